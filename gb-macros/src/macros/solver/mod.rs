//! A system with parameters, as a function that solves it in floats and a module with its other forms.

mod statements;

use gb_base::control::Monitor;
use gb_solver::{Generated, Parameter, generate};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use crate::errors::Errors;
use crate::input::{Call, Signature};

/// The generator's steps are quicker than the other macros', so that this many also take a few seconds.
const DEFAULT_BUDGET: u64 = 20_000_000;

pub fn solver(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let is_body = |token: &TokenTree| matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
    let functions = if tokens.is_empty() { vec![tokens] } else { tokens.split_inclusive(is_body).collect() };
    Ok(functions.into_iter().map(|tokens| function(call, tokens).unwrap_or_else(Errors::into_items)).collect())
}

fn function(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let (mut signature, mut call) = (Signature::read(tokens)?, call.with_default_budget(DEFAULT_BUDGET));
    for attribute in std::mem::take(&mut signature.attributes).chunks(2) {
        if !call.read_budget(attribute)? {
            signature.attributes.extend_from_slice(attribute);
        }
    }
    let (equations, options) = (statements::read(&call, &signature)?, call.options());
    let parameters: Vec<Parameter> = signature.parameters.iter().map(|(_, parameter)| parameter.clone()).collect();
    let generated = generate(&signature.name.to_string(), &parameters, equations, &Monitor::new(&options));
    let generated =
        generated.map_err(|error| Errors::at(signature.name.span(), call.explain(&error, "`Ideal::solve_real`")))?;
    Ok(items(&call, &signature, &generated))
}

fn items(
    call: &Call,
    Signature { attributes, visibility, name, unknowns, .. }: &Signature,
    generated: &Generated,
) -> TokenStream {
    let Generated { summary, function, items, signature, entries, program, equations } = generated;
    let [function, items, signature, entries] = [function, items, signature, entries]
        .map(|source| source.parse::<TokenStream>().expect("the generator writes Rust"));
    let is_condition = |attribute: &&[TokenTree]| attribute[1].to_string().replace(' ', "").starts_with("[cfg(");
    let conditions = attributes.chunks(2).filter(is_condition).flatten();
    let (root, unknowns) = (&call.root, unknowns.iter().map(statements::plain));
    let about_module = format!(" The other forms of [`{name}()`]: complex solutions, and exact ones.");
    let (summary, allowed) = (format!("\n {summary}"), quote!(non_snake_case, clippy::too_many_arguments));
    quote! {
        #(#attributes)*
        #[doc = #summary]
        #[allow(#allowed)]
        #[inline]
        #(#visibility)* fn #function

        #(#conditions)*
        #[doc = #about_module]
        #[allow(#allowed, dead_code, clippy::approx_constant, clippy::eq_op)]
        #(#visibility)* mod #name {
            use #root::__private::solver as runtime;

            #items

            static EXACT: #root::__private::Equations =
                #root::__private::Equations { unknowns: &[#(#unknowns),*], program: #program, terms: #equations };

            /// The equations at the exact values of these floats, without what `!=` excludes.
            pub fn ideal(#signature) -> #root::Result<#root::Ideal<#root::RuntimeOrder>> {
                self::EXACT.ideal(&#entries)
            }

            /// The real solutions at the exact values of these floats, by exact arithmetic.
            pub fn exact(#signature) -> #root::Result<#root::Solutions> {
                self::EXACT.solve_real(&#entries)
            }
        }
    }
}
