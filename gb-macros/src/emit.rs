//! The code that literals expand to: constant data, one call for each part, and the checks that
//! need the types.

use gb_base::raw::Terms;
use gb_base::raw::encoding::encode;
use gb_text::names::Variable;
use gb_text::{Expr, Node};
use num_rational::BigRational;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use crate::errors::Errors;
use crate::input::{Call, Divisor, Evaluator, Types};
use crate::polynomial::Polynomial;

/// The local value that fixes the literal's types.
pub fn literal() -> Ident {
    Ident::new("literal", Span::mixed_site())
}

/// Generated code that errors place at `span`, and that lints still know to be generated.
pub fn generated_at(span: Span) -> Span {
    Span::mixed_site().located_at(span)
}

pub fn name_list<'a>(variables: impl IntoIterator<Item = &'a Variable>) -> TokenStream {
    let names = variables.into_iter().map(Variable::name);
    quote!(&[#(#names),*])
}

pub fn data(f: &Terms<BigRational>) -> Literal {
    Literal::byte_string(&encode(f))
}

pub fn constant(f: &Polynomial) -> TokenStream {
    let f = f.trimmed();
    let (literal, names, data) = (literal(), name_list(f.variables.iter()), data(&f.terms));
    quote!(#literal.polynomial(#names, #data))
}

pub fn has_splice(expr: &Expr) -> bool {
    expr.find(|node| matches!(node, Node::Splice(_))).is_some()
}

/// Whatever has no splice in it is expanded now; only the rest is left for run time.
pub fn expression(evaluator: &mut Evaluator, expr: &Expr) -> Result<TokenStream, Errors> {
    let literal = literal();
    let value = match &expr.node {
        _ if !has_splice(expr) => return Ok(constant(&evaluator.polynomial(expr)?)),
        Node::Sum(parts) | Node::Product(parts) => {
            let is_sum = matches!(expr.node, Node::Sum(_));
            let (spliced, known): (Vec<&Expr>, Vec<&Expr>) = parts.iter().partition(|part| !is_sum || has_splice(part));
            let mut parts = Errors::gather(spliced.into_iter().map(|part| expression(evaluator, part)))?;
            if !known.is_empty() {
                let known = Errors::gather(known.into_iter().map(|part| evaluator.polynomial(part)))?;
                let mut sum = Terms::zero(known[0].variables.len());
                known.iter().for_each(|part| sum.append(part.terms.clone()));
                parts.push(constant(&Polynomial {
                    terms: sum.normalized(&gb_base::raw::Rationals, &known[0].ranking()),
                    ..known[0].clone()
                }));
            }
            if is_sum { quote!(#literal.sum(&[#(#parts),*])) } else { quote!(#literal.product(&[#(#parts),*])) }
        }
        Node::Power(parts) => {
            let [base, exponent] = &**parts;
            let exponent = match exponent.node {
                Node::Splice(index) if !exponent.negative => evaluator.body.splice(index).stream(),
                _ if has_splice(exponent) => {
                    return Err(evaluator.body.error(
                        exponent.span,
                        "put the whole exponent in the braces, as in `x^{n + 1}`; it is a `u32`",
                    ));
                }
                _ => evaluator.exponent(exponent)?.into_token_stream(),
            };
            let base = expression(evaluator, base)?;
            quote!(#base.pow(#exponent))
        }
        &Node::Splice(index) => {
            let group = evaluator.body.splice(index);
            let value = group.stream();
            quote_spanned!(generated_at(group.span())=> #literal.splice(&(#value)))
        }
        _ => {
            let message =
                "a Rust value could be zero, so a literal cannot divide by it; multiply by its inverse instead";
            return Err(evaluator.body.error(expr.span, message));
        }
    };
    Ok(if expr.negative { quote!(::core::ops::Neg::neg(#value)) } else { value })
}

/// A warning at `span`. On stable Rust a macro can only raise one by using something deprecated.
pub fn warning(span: Span, message: &str) -> TokenStream {
    let used = Ident::new("order_as_a_variable", span);
    quote!({
        #[deprecated(note = #message)]
        fn #used() {}
        #used();
    })
}

/// A rational polynomial of inferred order, which is by far the commonest literal. As a function
/// of its own it leaves the least for the caller's type inference, and is not rebuilt with it.
pub fn standalone(call: &Call, names: &[(Variable, Span)], value: &TokenStream) -> TokenStream {
    let (root, literal) = (&call.root, literal());
    let checks =
        names.iter().map(|(name, span)| check(call, *span, "check_name", &quote!(O), &name.name().to_token_stream()));
    quote!({
        fn polynomial<O: #root::StaticOrder>(_: impl #root::__private::Pick<O>) -> #root::Polynomial<O> {
            const { #(#checks)* };
            let #literal = #root::__private::named::<O, #root::Q>();
            #value
        }
        polynomial(0)
    })
}

/// A call of one of the library's constant checks, whose error lands at `span`.
fn check(call: &Call, span: Span, function: &str, subject: &TokenStream, arguments: &TokenStream) -> TokenStream {
    let (root, function) = (call.root_at(span), Ident::new(function, generated_at(span)));
    quote_spanned!(generated_at(span)=> #root::__private::#function::<#subject>(#arguments);)
}

/// How many of the names and divisors that do not suit the types are reported.
pub enum Reporting {
    First,
    All,
}

/// Wraps `value` in a block that fixes the types, and checks the names and divisors against them.
pub fn typed(
    call: &Call,
    types: &Types,
    names: &[(Variable, Span)],
    divisors: &[Divisor],
    reporting: Reporting,
    value: &TokenStream,
) -> TokenStream {
    let (root, literal) = (&call.root, literal());
    let field = types.field.as_ref().map_or_else(|| quote!(#root::Q), ToTokens::to_token_stream);
    let start = match &types.order {
        Some(order) => quote!(#root::__private::named::<#order, #field>()),
        None => quote!(#root::__private::inferred::<_, #field>(0)),
    };

    // A check on a named type is made by `cargo check`. One on an inferred type needs a generic
    // function, and is made when that is built.
    let (mut named, mut inferred) = (Vec::new(), Vec::new());
    let mut check =
        |span: Span, function: &str, written: Option<&TokenStream>, parameter: TokenStream, arguments: TokenStream| {
            let written = written
                .map(ToTokens::to_token_stream)
                .filter(|tokens| !tokens.clone().into_iter().any(|t| t.to_string() == "_"));
            let (place, subject) = written.map_or((&mut inferred, parameter), |tokens| (&mut named, tokens));
            place.push(check(call, span, function, &subject, &arguments));
        };
    for (name, span) in names {
        check(*span, "check_name", types.order.as_ref(), quote!(O), name.name().to_token_stream());
    }
    if let Some(first) = types.field.iter().flat_map(ToTokens::to_token_stream).next() {
        check(first.span(), "check_field", types.field.as_ref(), quote!(F), TokenStream::new());
    }
    let mut seen = std::collections::HashSet::new();
    for (divisor, span) in divisors.iter().filter(|(divisor, _)| types.field.is_some() && seen.insert(divisor)) {
        let (bytes, spelling) = (Literal::byte_string(&divisor.to_bytes_be()), divisor.to_string());
        check(*span, "check_divisor", types.field.as_ref(), quote!(F), quote!(#bytes, #spelling));
    }
    // A constant stops at its first error, but each costs compile time.
    let constants = |checks: &[TokenStream]| match reporting {
        Reporting::First if !checks.is_empty() => quote!(const { #(#checks)* };),
        _ => quote!(#(const { #checks };)*),
    };
    let (named, checks) = (constants(&named), constants(&inferred));
    let inferred = (!inferred.is_empty()).then(|| {
        quote!({
            fn check<O: #root::StaticOrder, F: #root::StaticField>(_: &#root::__private::Literal<O, F>) { #checks }
            check::<_, #field>(&#literal);
        })
    });
    quote!({ let #literal = #start; #named #inferred #value })
}
