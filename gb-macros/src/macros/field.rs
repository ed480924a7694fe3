//! Fields declared as types.

use gb_base::coefficient::Modulus;
use gb_base::raw::RawField;
use gb_base::sorting::sort_by;
use gb_factor::Whole;
use gb_parametric::Fractions;
use gb_text::names::variable::distinct;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::emit::{generated_at, name_list};
use crate::errors::Errors;
use crate::input::{Call, is_punct, split, split_preamble, ungrouped};

const SHAPE: &str = "expected a name and a field, as in `field!(Mine = Q(a, b))` or `field!(Mine = Gf<7>(t))`";

pub fn field(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let equals = tokens.iter().position(|token| is_punct(token, '=')).unwrap_or(tokens.len());
    let declaration = ungrouped(tokens[..equals].iter().cloned());
    let Some((TokenTree::Ident(name), preamble)) = declaration.split_last() else {
        return Err(Errors::on(tokens, SHAPE));
    };
    split_preamble(preamble).ok_or_else(|| Errors::on(tokens, SHAPE))?;
    let spelled = &ungrouped(tokens.iter().skip(equals + 1).cloned());
    let functions = with_parameters(spelled)?.ok_or_else(|| Errors::on(tokens, SHAPE))?;
    Ok(declare_functions(call, &quote!(#(#preamble)*), name, &functions))
}

/// `Q`, as `None`, or `Gf<7>` with the prime in digits.
pub fn base_field(tokens: &[TokenTree]) -> Result<Option<Modulus>, Errors> {
    let spelled: String = tokens.iter().map(ToString::to_string).collect();
    match spelled.strip_prefix("Gf<").and_then(|rest| rest.strip_suffix('>')?.replace('_', "").parse().ok()) {
        Some(prime) => Modulus::checked(prime).map(Some).map_err(|error| Errors::on(tokens, error.message())),
        None if spelled == "Q" => Ok(None),
        None => Err(Errors::on(
            tokens,
            "a macro cannot see inside a type or a constant; write `Q`, or `Gf<7>` with the prime in digits",
        )),
    }
}

fn base_path(call: &Call, prime: Option<Modulus>) -> TokenStream {
    let root = &call.root;
    prime.map(Modulus::prime).map_or_else(|| quote!(#root::Q), |prime| quote!(#root::Gf<#prime>))
}

/// The field `Q(a, b)` or `Gf<7>(t)`, if the tokens end in round brackets.
fn with_parameters(tokens: &[TokenTree]) -> Result<Option<Fractions>, Errors> {
    let [base @ .., TokenTree::Group(list)] = tokens else { return Ok(None) };
    if list.delimiter() != Delimiter::Parenthesis {
        return Ok(None);
    }
    let inside = ungrouped(list.stream());
    let name = |piece: &[TokenTree]| match piece {
        [TokenTree::Ident(name)] => Ok(name.to_string().trim_start_matches("r#").to_owned()),
        _ => Err(Errors::on(piece, "expected the name of one parameter")),
    };
    let mut names = distinct(Errors::gather(split(&inside, ',')?.into_iter().map(name))?)
        .map_err(|error| Errors::at(list.span(), error.message()))?;
    sort_by(&mut names, Ord::cmp);
    Ok(Some(Fractions { ring: Whole(base_field(base)?), names: names.into() }))
}

fn declare_functions(call: &Call, preamble: &TokenStream, name: &Ident, field: &Fractions) -> TokenStream {
    let (root, base, names) = (&call.root, base_path(call, field.ring.0), name_list(field.names.iter()));
    let (spelling, prime) = (field.name(), field.ring.0.map_or(0, Modulus::prime));
    let documentation = format!("The field `{spelling}`.\n");
    quote! {
        #[doc = #documentation]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #preamble struct #name;

        impl #root::__private::Declared for #name {
            type Runtime = #root::FunctionField<#base>;
            const PRIME: u64 = #prime;
            const GENERATORS: &'static [&'static str] = #names;
            const SPELLING: &'static str = #spelling;

            fn runtime() -> &'static Self::Runtime {
                static FIELD: ::std::sync::OnceLock<#root::FunctionField<#base>> = ::std::sync::OnceLock::new();
                FIELD.get_or_init(|| #root::__private::declared_functions(#names))
            }
        }
    }
}

/// A field that a macro knows, with its type and what must come before that is named. It may have no parameters.
pub struct KnownField {
    pub functions: Fractions,
    pub path: TokenStream,
    pub preamble: TokenStream,
}

/// The field of a header: a base field, `Q(a, b)`, which gets a type of its own, or `Mine = Q(a, b)`.
pub fn known_field(call: &Call, tokens: Option<&[TokenTree]>) -> Result<KnownField, Errors> {
    let equals = tokens.and_then(|tokens| tokens.iter().position(|token| is_punct(token, '=')));
    let (path, spelled) = tokens.unwrap_or_default().split_at(equals.map_or(0, |equals| equals + 1));
    let Some(functions) = with_parameters(spelled)? else {
        let prime = tokens.map(base_field).transpose()?.flatten();
        let functions = Fractions { ring: Whole(prime), names: Vec::new().into() };
        return Ok(KnownField { functions, path: base_path(call, prime), preamble: TokenStream::new() });
    };
    let [first, .., _equals] = path else {
        let name = Ident::new("SpelledField", Span::mixed_site());
        return Ok(KnownField {
            preamble: declare_functions(call, &TokenStream::new(), &name, &functions),
            path: quote!(#name),
            functions,
        });
    };
    let (root, spelling, path) =
        (call.root_at(first.span()), functions.name(), path[..path.len() - 1].iter().cloned().collect());
    let preamble = quote::quote_spanned!(generated_at(first.span())=> const { #root::__private::check_declaration::<#path>(#spelling) };);
    Ok(KnownField { functions, path, preamble })
}
