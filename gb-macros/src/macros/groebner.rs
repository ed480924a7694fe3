//! A basis computed while compiling.
//!
//! A macro cannot see inside a type, so it never trusts a name. A built-in name expands to the
//! crate's own path, whatever that name means at the call, and a declared type comes with its
//! spelling, which a constant compares with the type's own.

use gb_base::coefficient::Modulus;
use gb_base::coefficient::integer::{clear_denominators, fraction};
use gb_base::control::Monitor;
use gb_base::raw::{Family, RawField, Terms};
use gb_base::sorting::sort_by;
use gb_parametric::Fractions;
use gb_text::Grammar;
use gb_text::names::{RuntimeOrder, Variable};
use num_rational::BigRational;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::field::{KnownField, known_field};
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
    let KnownField { functions, path: field_path, preamble: declaration } =
        known_field(call, arguments.get(1).copied())?;
    let (prime, parameters) = (functions.ring.0, &functions.names[..]);
    let mut body = Body::list(tokens, Grammar { divides_by_names: !parameters.is_empty(), ..Grammar::LITERAL })?;
    let ((generators, divisors), mut written) = (body.numerators(call)?, body.names());
    written.retain(|(name, _)| !parameters.contains(name));
    let Chosen { order, path: order_path, preamble } = choose_order(call, arguments.first().copied(), &written)?;
    Errors::gather(
        written.iter().map(|(name, span)| order.position(name).map_err(|error| Errors::at(*span, error.message()))),
    )?;
    Errors::gather(body.names_in_divisors().into_iter().filter(|(name, _)| !parameters.contains(name)).map(
        |(name, span)| {
            Err::<(), _>(Errors::at(
                span,
                format!("a variable in a denominator does not make a polynomial, and `{name}` is not a parameter"),
            ))
        },
    ))?;
    if let Some(name) = parameters.iter().find(|name| order.list().contains(name)) {
        return Err(Errors::on(&header, format!("`{name}` cannot be both a variable and a parameter")));
    }
    Errors::gather(divisors.iter().map(|(divisor, span)| {
        match prime.filter(|field| field.big_int(&divisor.clone().into()) == 0) {
            Some(field) => Err(Errors::at(*span, format!("division by zero: {divisor} is 0 in {}", field.name()))),
            None => Ok(()),
        }
    }))?;
    let generators = generators.iter().flatten();
    let elements = if parameters.is_empty() {
        basis(call, generators, &order, prime)
    } else {
        flat_basis(call, generators, &order, &functions)
    };
    let elements =
        elements.map_err(|error| Errors::on(tokens, call.explain(&error, "`ideal!(…).groebner_basis()`")))?;
    let (root, names) = (&call.root, name_list(order.list().iter().chain(parameters)));
    let (elements, warning) = (elements.polynomials().map(|g| data(&g)), misplaced_order(&header, tokens));
    Ok(quote!({
        #warning
        #preamble
        #declaration
        #root::__private::named::<#order_path, #field_path>().basis(#names, &[#(#elements),*])
    }))
}

/// The basis over a field with parameters, each element with its denominators cleared.
fn flat_basis<'a>(
    call: &Call,
    generators: impl Iterator<Item = &'a Polynomial>,
    order: &RuntimeOrder,
    field: &Fractions,
) -> gb_base::error::Result<Family<BigRational>> {
    let (options, names) = (call.options(), [order.list(), &field.names].concat());
    let over_field = |f: &Polynomial| {
        let whole = f.terms_in(&names).with_coefficients(clear_denominators(&f.terms.coefficients).0);
        field.unflatten(
            &whole.filter_map(|_, c| Some(field.ring.reduce(c.clone())).filter(|c| !c.is_zero())),
            order.ranking(),
        )
    };
    let (generators, monitor) = (Family::new(order.list().len(), generators.map(over_field)), &Monitor::new(&options));
    let (basis, _) = field.basis(0, order.ranking(), &generators, monitor)?;
    let flat = basis.polynomials().map(|g| Ok(field.flatten(&g, monitor)?.0.map(|c| fraction(c, &1.into()))));
    Ok(Family::new(names.len(), flat.collect::<gb_base::error::Result<Vec<_>>>()?))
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
