//! The code that literals expand to: constant data, one call for each part, and the checks that
//! need the types.

mod values;

use gb_base::raw::Terms;
use gb_base::raw::encoding::encode;
use gb_text::names::Variable;
pub use values::{Writer, has_splice};

use num_rational::BigRational;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use crate::input::{Call, Divisor, Types};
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
    let declaration = &types.declaration;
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
    let both = types.order.as_ref().map(|order| quote!(#order, #field));
    for (name, span) in names {
        let name = name.name().to_token_stream();
        match types.may_have_parameters() {
            true => check(*span, "check_name_over", both.as_ref(), quote!(O, F), name),
            false => check(*span, "check_name", types.order.as_ref(), quote!(O), name),
        }
    }
    for (name, span) in &types.parameters {
        check(*span, "check_parameter", types.field.as_ref(), quote!(F), name.name().to_token_stream());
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
    quote!({ #declaration let #literal = #start; #named #inferred #value })
}
