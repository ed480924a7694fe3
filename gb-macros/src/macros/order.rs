use gb_text::names::{Order, RuntimeOrder};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use crate::emit::name_list;
use crate::errors::Errors;
use crate::input::{Call, is_punct, spelled_order, split_preamble, ungrouped};

const SHAPE: &str = "expected a name and an order, as in `order!(Mine = Lex(y, x))`";

pub fn order(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let equals = tokens.iter().position(|token| is_punct(token, '=')).unwrap_or(tokens.len());
    let declaration = ungrouped(tokens[..equals].iter().cloned());
    let Some((TokenTree::Ident(name), preamble)) = declaration.split_last() else {
        return Err(Errors::on(tokens, SHAPE));
    };
    let (_, visibility) = split_preamble(preamble).ok_or_else(|| Errors::on(tokens, SHAPE))?;
    let preamble = quote!(#(#preamble)*);
    Ok(match spelled_order(tokens.get(equals + 1..).unwrap_or_default()) {
        Ok(order) => declare(call, &preamble, name, &order),
        // The name still gets a type, so that its uses raise no further errors.
        Err(errors) => {
            let (root, errors) = (&call.root, errors.into_items());
            quote!(#errors #[allow(dead_code)] #(#visibility)* type #name = #root::Lex;)
        }
    })
}

/// The type `name` for an order, after attributes and a visibility.
pub fn declare(call: &Call, preamble: &TokenStream, name: &Ident, order: &RuntimeOrder) -> TokenStream {
    let (root, spelling, names) = (&call.root, order.to_string(), name_list(order.variables().unwrap_or_default()));
    let documentation = format!("The monomial order `{spelling}`.\n");
    quote! {
        #[doc = #documentation]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default)]
        #[derive(::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #preamble struct #name;

        impl #root::Order for #name {
            fn rule(&self) -> #root::__private::Rule<'_> {
                static ORDER: ::std::sync::OnceLock<#root::RuntimeOrder> = ::std::sync::OnceLock::new();
                #root::__private::Rule::Closed(ORDER.get_or_init(|| #root::__private::declared_order(#spelling)))
            }
        }

        impl #root::StaticOrder for #name {
            const NAMES: ::core::option::Option<&'static [&'static str]> = ::core::option::Option::Some(#names);
            const SPELLING: &'static str = #spelling;
        }
    }
}
