//! A polynomial as straight-line code, by Horner's rule in each variable.

use std::collections::BTreeMap;

use gb_text::names::Variable;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use crate::errors::Errors;
use crate::input::{Body, Call, is_punct, split, ungrouped};

const SHAPE: &str = "expected a closure with typed parameters, as in `poly_fn!(|x: f64, y: f64| x*y - 1)`";

/// Exponents in the order of the parameters, and a coefficient.
type Term = (Vec<u32>, BigRational);

pub fn poly_fn(call: &Call, tokens: &[TokenTree]) -> Result<TokenStream, Errors> {
    let close =
        tokens.iter().skip(1).position(|token| is_punct(token, '|')).filter(|&i| i > 0 && is_punct(&tokens[0], '|'));
    let (head, tokens) = tokens.split_at(close.ok_or_else(|| Errors::on(tokens, SHAPE))? + 2);
    let (parameters, number) = parameters(&ungrouped(head[1..head.len() - 1].iter().cloned()))?;
    let mut body = Body::single(tokens, gb_text::Grammar::LITERAL)?;
    let f = body.constant(call)?.0;
    Errors::gather(body.names().into_iter().filter(|(name, _)| !parameters.contains(name)).map(|(name, span)| {
        Err::<(), _>(Errors::at(
            span,
            format!("`{name}` is not a parameter; add `{name}: {}` between the bars", number.name),
        ))
    }))?;
    let mut terms: Vec<Term> =
        f.terms_in(&parameters).iter().map(|(monomial, c)| (monomial.to_vec(), c.clone())).collect();
    gb_base::sorting::sort_by(&mut terms, |a, b| b.0.cmp(&a.0));

    let mut writer = Writer { number: &number, statements: Vec::new(), powers: BTreeMap::new() };
    let value = writer.polynomial(terms).map_err(|message| Errors::on(tokens, message))?;
    let (arguments, statements) = ((0..parameters.len()).map(argument), writer.statements);
    let primitive = Ident::new(&number.name, Span::mixed_site());
    let primitive = quote!(::core::primitive::#primitive);
    // Each `let` opens a scope, and thousands of those overflow the compiler's stack when it writes debug information.
    let (temporaries, types) = ((0..statements.len()).map(temporary), vec![&primitive; statements.len()]);
    Ok(quote!({
        #[inline]
        const fn polynomial(#(#arguments: #primitive),*) -> #primitive { let (#(#temporaries,)*): (#(#types,)*); #(#statements)* #value }
        polynomial
    }))
}

fn argument(index: usize) -> Ident {
    Ident::new(&format!("_x{index}"), Span::mixed_site())
}

fn temporary(index: usize) -> Ident {
    Ident::new(&format!("t{index}"), Span::mixed_site())
}

fn parameters(tokens: &[TokenTree]) -> Result<(Vec<Variable>, Number), Errors> {
    let (mut names, mut number) = (Vec::new(), None::<Number>);
    for parameter in split(tokens, ',')? {
        let [TokenTree::Ident(name), colon, kind] = parameter else { return Err(Errors::on(parameter, SHAPE)) };
        let name = Variable::new(name.to_string().trim_start_matches("r#"))
            .ok()
            .filter(|name| !names.contains(name) && is_punct(colon, ':'));
        names.push(name.ok_or_else(|| Errors::on(parameter, "expected a new name and its type, as in `x: f64`"))?);
        let this = Number::named(kind.to_string())
            .ok_or_else(|| Errors::at(kind.span(), "expected `f64`, `f32` or a primitive integer type"))?;
        if let Some(first) = number.replace(this).filter(|first| first.name != kind.to_string()) {
            return Err(Errors::at(
                kind.span(),
                format!("all parameters must have one type; make this `{}`", first.name),
            ));
        }
    }
    Ok((names, number.ok_or_else(|| Errors::on(tokens, SHAPE))?))
}

/// A primitive type.
struct Number {
    name: String,
    /// The bits of an integer's absolute value; `None` for a float.
    integer_bits: Option<u64>,
}

impl Number {
    fn named(name: String) -> Option<Self> {
        let integer_bits = match name.split_at_checked(1)? {
            ("f", "32" | "64") => None,
            (sign @ ("i" | "u"), size @ ("8" | "16" | "32" | "64" | "128" | "size")) => {
                Some(size.parse().unwrap_or(64) - u64::from(sign == "i"))
            }
            _ => return None,
        };
        Some(Self { name, integer_bits })
    }

    /// A literal for a value that is not negative.
    fn literal(&self, value: &BigRational) -> Result<TokenStream, String> {
        let is_faithful = |x: &f64| x.is_finite() && (*x != 0.0 || *value.numer() == BigInt::ZERO);
        let literal = match self.integer_bits {
            Some(_) if !value.is_integer() => {
                return Err(format!("the coefficient {value} is not whole, so this needs `f64` or `f32`"));
            }
            Some(bits) => {
                value.numer().to_u128().filter(|_| value.numer().bits() <= bits).map(Literal::u128_unsuffixed)
            }
            None if self.name == "f32" => {
                value.to_f32().filter(|x| is_faithful(&f64::from(*x))).map(Literal::f32_suffixed)
            }
            None => value.to_f64().filter(is_faithful).map(Literal::f64_suffixed),
        };
        literal
            .map(ToTokens::into_token_stream)
            .ok_or_else(|| format!("a coefficient is out of the range of `{}`", self.name))
    }
}

/// A value up to sign. `None` is 1, which needs no multiplication.
struct Value {
    negative: bool,
    size: Option<TokenStream>,
}

struct Writer<'a> {
    number: &'a Number,
    statements: Vec<TokenStream>,
    powers: BTreeMap<(usize, u32), TokenStream>,
}

impl Writer<'_> {
    fn bind(&mut self, expression: TokenStream) -> TokenStream {
        let name = temporary(self.statements.len());
        self.statements.push(quote!(#name = #expression;));
        name.into_token_stream()
    }

    fn size(&self, value: Value) -> Result<TokenStream, String> {
        value.size.map_or_else(|| self.number.literal(&BigRational::one()), Ok)
    }

    fn polynomial(&mut self, terms: Vec<Term>) -> Result<TokenStream, String> {
        if self.number.name.starts_with('u') {
            // An unsigned sum must not dip below zero on the way, so it subtracts once, at the end.
            let (positive, negative): (Vec<_>, Vec<_>) = terms.into_iter().partition(|(_, c)| c.is_positive());
            let (plus, minus) = (self.horner(&positive, 0)?, self.horner(&negative, 0)?);
            let (plus, minus) = (self.size(plus)?, self.size(minus)?);
            return Ok(if negative.is_empty() { plus } else { quote!(#plus - #minus) });
        }
        let value = self.horner(&terms, 0)?;
        let (sign, size) = (value.negative.then(|| quote!(-)), self.size(value)?);
        Ok(quote!(#sign #size))
    }

    /// The terms descend, and agree in the variables before this one.
    fn horner(&mut self, terms: &[Term], variable: usize) -> Result<Value, String> {
        let Some((exponents, coefficient)) = terms.first() else {
            return Ok(Value { negative: false, size: Some(self.number.literal(&BigInt::ZERO.into())?) });
        };
        let Some(variable) = (variable..exponents.len()).find(|&i| exponents[i] > 0) else {
            let size = (!coefficient.abs().is_one()).then(|| self.number.literal(&coefficient.abs())).transpose()?;
            return Ok(Value { negative: coefficient.is_negative(), size });
        };
        let groups: Vec<&[Term]> = terms.chunk_by(|a, b| a.0[variable] == b.0[variable]).collect();
        let mut value = self.horner(groups[0], variable + 1)?;
        for (i, group) in groups.iter().enumerate() {
            if i > 0 {
                let next = self.horner(group, variable + 1)?;
                let (signs, a, b) = ((value.negative, next.negative), self.size(value)?, self.size(next)?);
                let sum = match signs {
                    (false, true) => quote!(#a - #b),
                    (true, false) => quote!(#b - #a),
                    _ => quote!(#a + #b),
                };
                value = Value { negative: signs.0 && signs.1, size: Some(self.bind(sum)) };
            }
            let drop = group[0].0[variable] - groups.get(i + 1).map_or(0, |next| next[0].0[variable]);
            if drop > 0 {
                let power = self.power(variable, drop);
                value.size = Some(value.size.map_or(power.clone(), |size| self.bind(quote!(#size * #power))));
            }
        }
        Ok(value)
    }

    fn power(&mut self, variable: usize, exponent: u32) -> TokenStream {
        if exponent == 1 {
            return argument(variable).into_token_stream();
        } else if let Some(known) = self.powers.get(&(variable, exponent)) {
            return known.clone();
        }
        let part = if exponent.is_multiple_of(2) { exponent / 2 } else { 1 };
        let (a, b) = (self.power(variable, exponent - part), self.power(variable, part));
        let power = self.bind(quote!(#a * #b));
        self.powers.insert((variable, exponent), power.clone());
        power
    }
}
