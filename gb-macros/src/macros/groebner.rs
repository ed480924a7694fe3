//! A basis computed while compiling.
//!
//! A macro cannot see inside a type, so it never trusts a name. A built-in name expands to the
//! crate's own path, whatever that name means at the call, and a declared type comes with its
//! spelling, which a constant compares with the type's own.

use gb_base::coefficient::Modulus;
use gb_base::control::Monitor;
use gb_base::raw::{Family, RawField, Terms};
use gb_base::sorting::sort_by;
use gb_text::names::{Order, RuntimeOrder, Variable};
use num_rational::BigRational;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::literals::misplaced_order;
use super::order::{Chosen, spelled};
use crate::emit::{data, name_list};
use crate::errors::Errors;
use crate::input::{Body, Call, is_prime_field, split, split_header, ungrouped};
use crate::polynomial::Polynomial;

pub fn groebner(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let (header, tokens) = split_header(tokens);
    let header = ungrouped(header.iter().cloned());
    let mut arguments = split(&header, ',')?;
    if arguments.len() == 1 && is_prime_field(arguments[0]) {
        arguments.insert(0, &[]);
    }
    if arguments.len() > 2 {
        return Err(Errors::on(&header, "expected an order and perhaps a field before `;`"));
    }
    let mut body = Body::list(tokens)?;
    let ((generators, divisors), written) = (body.constants(call)?, body.names());
    let Chosen { order, path: order_path, preamble } = choose_order(call, arguments.first().copied(), &written)?;
    let prime = arguments.get(1).map(|tokens| choose_field(tokens)).transpose()?.flatten();

    Errors::gather(
        written.iter().map(|(name, span)| order.position(name).map_err(|error| Errors::at(*span, error.message()))),
    )?;
    Errors::gather(divisors.iter().map(|(divisor, span)| {
        match prime.filter(|field| field.big_int(&divisor.clone().into()) == 0) {
            Some(field) => Err(Errors::at(*span, format!("division by zero: {divisor} is 0 in {}", field.name()))),
            None => Ok(()),
        }
    }))?;
    let elements = basis(call, generators.iter().flat_map(|(entries, _)| entries), &order, prime)
        .map_err(|error| Errors::on(tokens, call.explain(&error, "`ideal!(…).groebner_basis()`")))?;

    let (root, variables) = (&call.root, order.variables().unwrap_or_default());
    let (names, elements) = (name_list(variables), elements.polynomials().map(|g| data(&g)));
    let field_path = prime.map(Modulus::prime).map_or_else(|| quote!(#root::Q), |prime| quote!(#root::Gf<#prime>));
    let warning = misplaced_order(&header, tokens);
    Ok(quote!({
        #warning
        #preamble
        #root::__private::named::<#order_path, #field_path>().basis(#names, &[#(#elements),*])
    }))
}

/// The basis, with residues as whole numbers.
fn basis<'a>(
    call: &Call,
    generators: impl Iterator<Item = &'a Polynomial>,
    order: &RuntimeOrder,
    prime: Option<Modulus>,
) -> gb_base::error::Result<Family<BigRational>> {
    let (options, ranking, n) = (call.options(), order.ranking(), order.list().len());
    let (monitor, generators) = (Monitor::new(&options), generators.map(|f| f.terms_in(order.list()).sorted(ranking)));
    let Some(modulus) = prime else {
        return Ok(gb_engine::rational_basis(ranking, &Family::new(n, generators.collect::<Vec<_>>()), &monitor)?.0);
    };
    // The caller has checked the divisors.
    let reduced = |f: Terms<BigRational>| f.filter_map(|_, c| modulus.rational(c).ok().filter(|&residue| residue != 0));
    let (basis, _) = gb_engine::prime_basis(
        modulus,
        ranking,
        &Family::new(n, generators.map(reduced).collect::<Vec<_>>()),
        &monitor,
    )?;
    Ok(basis.map(|&residue| BigRational::from_integer(residue.into())))
}

fn choose_order(call: &Call, tokens: Option<&[TokenTree]>, written: &[(Variable, Span)]) -> Result<Chosen, Errors> {
    let (root, tokens) = (&call.root, tokens.unwrap_or_default());
    if let Some(chosen) = spelled(call, tokens)? {
        return Ok(chosen);
    }
    let mut names: Vec<&Variable> = written.iter().map(|(name, _)| name).collect();
    sort_by(&mut names, Ord::cmp);
    let name: String = tokens.iter().map(ToString::to_string).collect();
    let (order, path) = match &name[..] {
        "Lex" => (RuntimeOrder::lex(names), "Lex"),
        "GrLex" => (RuntimeOrder::grlex(names), "GrLex"),
        "GrevLex" | "" => (RuntimeOrder::grevlex(names), "GrevLex"),
        _ => {
            let message = format!(
                "a macro cannot see inside the type `{name}`; name `Lex`, `GrLex` or `GrevLex`, or repeat the declaration: `{name} = Lex(x, y)`"
            );
            return Err(Errors::on(tokens, message));
        }
    };
    let (order, name) =
        (order.map_err(|error| Errors::on(tokens, error.message()))?, Ident::new(path, Span::mixed_site()));
    Ok(Chosen { order, path: quote!(#root::#name), preamble: TokenStream::new() })
}

/// `None` for the rationals.
fn choose_field(tokens: &[TokenTree]) -> Result<Option<Modulus>, Errors> {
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
