//! The macros that build values from polynomials as written.

use gb_text::Grammar;
use gb_text::names::{SignedPermutations, Variable, check_symmetric};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::field::with_square_roots;
use super::order::header_types;
use crate::emit::{Reporting, Writer, constant, has_splice, literal, name_list, standalone, typed, warning};
use crate::errors::Errors;
use crate::input::{Body, Call, Types, is_punct, split, split_header, ungrouped};
use crate::tensor::has_tensor;

/// The types of a header, and the body as they let it be read.
fn typed_body(
    call: &Call,
    (header, tokens): (&[TokenTree], &[TokenTree]),
    read: impl FnOnce(Grammar) -> Result<Body, Errors>,
) -> Result<(Types, Body), Errors> {
    let types = with_square_roots(call, header_types(call, header)?, tokens)?;
    let body = read(types.grammar())?;
    Ok((Types { parameters: body.names_in_divisors(), ..types }, body))
}

pub fn poly(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let (header, tokens) = split_header(tokens);
    let (types, mut body) = typed_body(call, (header, tokens), |grammar| Body::single(tokens, grammar))?;
    let (values, divisors) = body.evaluate(call, &mut |evaluator, item| Writer::scalar(evaluator, item))?;
    if types.order.is_none() && types.field.is_none() && !body.items.iter().any(has_splice) {
        return Ok(standalone(call, &body.names(), &values[0]));
    }
    Ok(typed(call, &types, &body.names(), &divisors, Reporting::First, &values[0]))
}

pub fn ideal(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let (header, tokens) = split_header(tokens);
    let (types, mut body) = typed_body(call, (header, tokens), |grammar| Body::list(tokens, grammar))?;
    // Each item gives one polynomial or, as a matrix or a list does, several.
    let (items, divisors) = body.evaluate(call, &mut |evaluator, item| match Writer::spread(evaluator, item) {
        Some(list) => Ok((list, true)),
        None if has_tensor(item) => Ok((Writer::entries(evaluator, item)?.0, true)),
        None => Ok((Writer::scalar(evaluator, item)?, false)),
    })?;
    let generators = if items.iter().any(|(_, is_several)| *is_several) {
        let parts =
            items.iter().map(|(item, is_several)| if *is_several { quote!(&#item[..]) } else { quote!(&[#item][..]) });
        quote!([#(#parts),*].concat())
    } else {
        let parts = items.iter().map(|(item, _)| item);
        quote!([#(#parts),*])
    };
    let (literal, names, warning) = (literal(), body.names(), misplaced_order(header, tokens));
    let list = name_list(names.iter().map(|(name, _)| name));
    Ok(typed(call, &types, &names, &divisors, Reporting::All, &quote!(#warning #literal.ideal(#list, &#generators))))
}

pub fn equations(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let (header, tokens) = split_header(tokens);
    let types = with_square_roots(call, header_types(call, header)?, tokens)?;
    let mut body = Body::list(tokens, Grammar { has_surds: types.may_have_parameters(), ..Grammar::EQUATIONS })?;
    let (items, divisors) = body.evaluate(call, &mut |evaluator, item| match Writer::spread(evaluator, item) {
        Some(list) => Ok(quote!((#list, ::std::vec::Vec::new()))),
        None => Writer::conditions(evaluator, item),
    })?;
    let (literal, names, warning) = (literal(), body.names(), misplaced_order(header, tokens));
    let (list, count) = (name_list(names.iter().map(|(name, _)| name)), items.len());
    let [all, zero, nonzero] =
        ["items", "zero", "nonzero"].map(|name| proc_macro2::Ident::new(name, proc_macro2::Span::mixed_site()));
    let value = quote! {
        #warning
        let #all: [(::std::vec::Vec<_>, ::std::vec::Vec<_>); #count] = [#(#items),*];
        let (#zero, #nonzero): (::std::vec::Vec<_>, ::std::vec::Vec<_>) = ::core::iter::Iterator::unzip(::core::iter::IntoIterator::into_iter(#all));
        #literal.equations(#literal.ideal(#list, &#zero.concat()), &#nonzero.concat())
    };
    Ok(typed(call, &types, &names, &divisors, Reporting::All, &value))
}

pub fn poly_matrix(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let (header, tokens) = split_header(tokens);
    let ((types, mut body), literal) =
        (typed_body(call, (header, tokens), |grammar| Body::single(tokens, grammar))?, literal());
    let (values, divisors) = body.evaluate(call, &mut |evaluator, item| {
        let (entries, shape) = Writer::entries(evaluator, item)?;
        match shape[..] {
            [_] => Ok(quote!(#literal.matrix(1, &#entries))),
            [_, columns] => Ok(quote!(#literal.matrix(#columns, &#entries))),
            _ => Err(evaluator
                .body
                .error(item.span, "expected a matrix such as `[[a, b], [c, d]]`, or a column such as `[a, b]`")),
        }
    })?;
    Ok(typed(call, &types, &body.names(), &divisors, Reporting::First, &values[0]))
}

/// A warning for a list that starts `Lex,`. It is valid, with a variable of that name, and is never what was meant.
pub fn misplaced_order(header: &[TokenTree], tokens: &[TokenTree]) -> Option<TokenStream> {
    let [TokenTree::Ident(first), comma, ..] = &ungrouped(tokens.iter().take(2).cloned())[..] else { return None };
    let name = first.to_string();
    // `order!` makes types, and Rust names those by words that start with a capital.
    let is_type_name = name.len() > 2
        && name.starts_with(|c: char| c.is_ascii_uppercase())
        && name.chars().all(|c| c.is_ascii_alphabetic())
        && name.contains(|c: char| c.is_ascii_lowercase());
    let is_used_again = tokens[1..].iter().any(|token| mentions(token, &name));
    let message = format!(
        "`{name}` is read as a variable here; for an order write `{name}; …` with a semicolon, or `r#{name}` for the variable"
    );
    (header.is_empty() && is_punct(comma, ',') && is_type_name && !is_used_again)
        .then(|| warning(first.span(), &message))
}

fn mentions(token: &TokenTree, name: &str) -> bool {
    match token {
        TokenTree::Ident(ident) => ident == name,
        TokenTree::Group(group) => group.stream().into_iter().any(|inner| mentions(&inner, name)),
        _ => false,
    }
}

pub fn symmetric(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let opens_group =
        |three: &[TokenTree]| is_punct(&three[0], ',') && three[1].to_string() == "group" && is_punct(&three[2], '=');
    let (tokens, group) =
        tokens.windows(3).position(opens_group).map_or((tokens, None), |i| (&tokens[..i], Some(&tokens[i + 3..])));
    let (header, tokens) = split_header(tokens);
    let (types, mut body) = (header_types(call, header)?, Body::single(tokens, Grammar::LITERAL)?);
    let (value, divisors) = body.constant(call)?;
    let checked = value.trimmed();
    let (literal, root, value) = (literal(), &call.root, constant(&checked));
    let (verdict, value) = match group {
        None => (check_symmetric(&checked.terms, &checked.variables), quote!(#literal.symmetric(#value))),
        Some(group) => {
            let spelling = quote!(#(#group)*).to_string();
            let read = SignedPermutations::read(&spelling).map_err(|error| Errors::on(group, error.message()))?;
            (
                read.check_invariant(&checked.terms, &checked.variables),
                quote!(#root::__private::invariant(#value, #spelling)),
            )
        }
    };
    verdict.map_err(|error| Errors::on(tokens, error.message()))?;
    Ok(typed(call, &types, &body.names(), &divisors, Reporting::First, &value))
}

pub fn rewrite(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let (header, subject, generators) = match split(tokens, ';')?[..] {
        [subject, generators] => (&[][..], subject, generators),
        [header, subject, generators] => (header, subject, generators),
        _ => {
            return Err(Errors::on(
                tokens,
                "expected a polynomial, `;` and named generators: `rewrite!(x^4; s = x^2)`",
            ));
        }
    };
    let generators = Errors::gather(split(generators, ',')?.into_iter().map(named))?;
    let pieces: Vec<_> = [subject].into_iter().chain(generators.iter().map(|(_, _, value)| *value)).collect();
    let (types, mut body) = typed_body(call, (header, tokens), |grammar| Ok(Body::pieces(&pieces, grammar)))?;
    let ((values, divisors), written) =
        (body.evaluate(call, &mut |evaluator, item| Writer::scalar(evaluator, item))?, body.names());
    Errors::gather(generators.iter().enumerate().map(|(i, (name, token, _))| {
        let is_taken =
            written.iter().any(|(known, _)| known == name) || generators[..i].iter().any(|(known, ..)| known == name);
        if is_taken {
            Err(Errors::at(token.span(), format!("`{name}` is already in use; give this generator another name")))
        } else {
            Ok(())
        }
    }))?;
    let (root, subject, values, names) =
        (&call.root, &values[0], &values[1..], generators.iter().map(|(name, ..)| name.name()));
    Ok(typed(
        call,
        &types,
        &written,
        &divisors,
        Reporting::First,
        &quote!(#root::__private::rewrite(&#subject, &[#((#names, #values)),*])),
    ))
}

fn named(tokens: &[TokenTree]) -> Result<(Variable, &TokenTree, &[TokenTree]), Errors> {
    if let [name, equals, value @ ..] = tokens
        && let [TokenTree::Ident(ident)] = &ungrouped([name.clone()])[..]
        && let Ok(variable) = Variable::new(ident.to_string().trim_start_matches("r#"))
        && is_punct(equals, '=')
        && !value.is_empty()
    {
        return Ok((variable, name, value));
    }
    Err(Errors::on(tokens, "expected a name and its generator, as in `s = x^2`"))
}
