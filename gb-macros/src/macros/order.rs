use gb_text::names::{Order, RuntimeOrder};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::emit::{generated_at, name_list};
use crate::errors::Errors;
use crate::input::{Call, Types, is_punct, spelled_order, split_preamble, ungrouped};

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

/// An order that a macro knows, with its type and what must come before that is named.
pub struct Chosen {
    pub order: RuntimeOrder,
    pub path: TokenStream,
    pub preamble: TokenStream,
}

/// The order of a header `Lex(y, x)`, which gets a type of its own, or `Mine = Lex(y, x)`.
pub fn spelled(call: &Call, tokens: &[TokenTree]) -> Result<Option<Chosen>, Errors> {
    if let Some(equals) = tokens.iter().position(|token| is_punct(token, '=')).filter(|&equals| equals > 0) {
        let (order, path) =
            (spelled_order(&tokens[equals + 1..])?, tokens[..equals].iter().cloned().collect::<TokenStream>());
        let (span, spelling) = (tokens[0].span(), order.to_string());
        let root = call.root_at(span);
        let preamble =
            quote_spanned!(generated_at(span)=> const { #root::__private::check_spelling::<#path>(#spelling) };);
        return Ok(Some(Chosen { order, path, preamble }));
    } else if let [TokenTree::Ident(_), TokenTree::Group(_)] = tokens {
        let (order, name) = (spelled_order(tokens)?, Ident::new("SpelledOrder", Span::mixed_site()));
        return Ok(Some(Chosen {
            preamble: declare(call, &TokenStream::new(), &name, &order),
            path: quote!(#name),
            order,
        }));
    }
    Ok(None)
}

/// The types of a literal's header, whose order may be spelled out.
pub fn header_types(call: &Call, header: &[TokenTree]) -> Result<Types, Errors> {
    let (order, rest) = header.split_at(header.iter().position(|token| is_punct(token, ',')).unwrap_or(header.len()));
    let order = ungrouped(order.iter().cloned());
    // An equation before a misplaced `;` is not an order.
    let is_spelled = matches!(&order[..], [.., TokenTree::Ident(_), TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis);
    let Some(Chosen { path, preamble, order }) = (if is_spelled { spelled(call, &order)? } else { None }) else {
        return Types::read(header);
    };
    let with_inferred: Vec<TokenTree> = quote!(_ #(#rest)*).into_iter().collect();
    Ok(Types {
        order: Some(path),
        declaration: preamble,
        listed: Some(order.list().to_vec()),
        ..Types::read(&with_inferred)?
    })
}
