//! From expressions to code. Whatever has no Rust value in it is expanded now, and only the rest is
//! left for run time.

use gb_base::raw::{Rationals, Terms};
use gb_text::{Expr, Node};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{constant, generated_at, literal};
use crate::errors::Errors;
use crate::fractions::cleared;
use crate::input::{Evaluator, Splice};
use crate::polynomial::Polynomial;
use crate::tensor::{self, Scalars, Tensor, has_tensor};

pub fn has_splice(expr: &Expr) -> bool {
    expr.find(|node| matches!(node, Node::Splice(_))).is_some()
}

/// Whether part of the work must wait until the types are known.
fn is_deferred(expr: &Expr) -> bool {
    has_splice(expr) || expr.has_fraction()
}

/// Writes the code for one item of a literal.
pub struct Writer<'a, 'b> {
    evaluator: &'a mut Evaluator<'b>,
    /// Each entry of a matrix is used many times, so it gets a name.
    statements: Vec<TokenStream>,
}

#[derive(Clone)]
pub enum Entry {
    Known(Polynomial),
    Named(Ident),
}

impl<'a, 'b> Writer<'a, 'b> {
    /// One polynomial.
    pub fn scalar(evaluator: &'a mut Evaluator<'b>, expr: &Expr) -> Result<TokenStream, Errors> {
        let mut writer = Self { evaluator, statements: Vec::new() };
        if !has_tensor(expr) {
            return writer.expression(expr);
        }
        let value = tensor::evaluate(&mut writer, expr)?;
        writer.evaluator.require_scalar(&value, expr)?;
        let (value, statements) = (value.entries[0].code(), writer.statements);
        Ok(quote!({ #(#statements)* #value }))
    }

    /// An array of the entries, and their shape.
    pub fn entries(evaluator: &'a mut Evaluator<'b>, expr: &Expr) -> Result<(TokenStream, Vec<usize>), Errors> {
        let mut writer = Self { evaluator, statements: Vec::new() };
        let Tensor { shape, entries } = tensor::evaluate(&mut writer, expr)?;
        let (entries, statements) = (entries.iter().map(Entry::code), writer.statements);
        Ok((quote!({ #(#statements)* [#(#entries),*] }), shape))
    }

    /// Two arrays for an item that may divide by anything: the polynomials that are to be zero, and those that are not.
    pub fn conditions(evaluator: &'a mut Evaluator<'b>, expr: &Expr) -> Result<TokenStream, Errors> {
        let mut writer = Self { evaluator, statements: Vec::new() };
        let (is_equation, difference) =
            if let Node::Nonzero(inner) = &expr.node { (false, &**inner) } else { (true, expr) };
        let (mut zero, mut nonzero) = cleared(&mut writer, difference)?;
        if nonzero.iter().any(|divisor| matches!(divisor, Entry::Known(f) if f.terms.is_empty())) {
            return Err(writer.error(expr.span, "division by zero"));
        } else if !is_equation && zero.len() > 1 {
            return Err(writer.error(expr.span, "`!=` takes polynomials; name the entry that is not zero"));
        } else if !is_equation {
            nonzero.append(&mut zero);
        }
        let (zero, nonzero, statements) =
            (zero.iter().map(Entry::code), nonzero.iter().map(Entry::code), writer.statements);
        Ok(quote!({ #(#statements)* (::std::vec![#(#zero),*], ::std::vec![#(#nonzero),*]) }))
    }

    /// The polynomials of an item `..{list}`, if this is one.
    pub fn spread(evaluator: &Evaluator, expr: &Expr) -> Option<TokenStream> {
        let Node::Splice(index) = expr.node else { return None };
        let Splice::Spread(group) = evaluator.body.splice(index) else { return None };
        let (literal, list, root) = (literal(), group.stream(), &evaluator.call.root);
        let items = quote_spanned!(generated_at(group.span())=> #literal.spread((#list).spread_in_literal()));
        Some(quote!({
            use #root::__private::{SpreadCollection as _, SpreadIterator as _};
            #items
        }))
    }

    fn expression(&mut self, expr: &Expr) -> Result<TokenStream, Errors> {
        let literal = literal();
        let value = match &expr.node {
            _ if !is_deferred(expr) => return Ok(constant(&self.evaluator.polynomial(expr)?)),
            Node::Sum(terms) => {
                let mut parts =
                    Errors::gather(terms.iter().filter(|term| is_deferred(term)).map(|term| self.expression(term)))?;
                let known = Errors::gather(
                    terms.iter().filter(|term| !is_deferred(term)).map(|term| self.evaluator.polynomial(term)),
                )?;
                if let Some(first) = known.first() {
                    let mut sum = Terms::zero(first.variables.len());
                    known.iter().for_each(|part| sum.append(part.terms.clone()));
                    parts.push(constant(&first.with(sum.normalized(&Rationals, &first.ranking()))));
                }
                quote!(#literal.sum(&[#(#parts),*]))
            }
            Node::Product(factors) => {
                let parts = Errors::gather(factors.iter().map(|factor| self.expression(factor)))?;
                quote!(#literal.product(&[#(#parts),*]))
            }
            Node::Power(parts) => {
                let (exponent, base) = (self.exponent(&parts[1])?, self.expression(&parts[0])?);
                quote!(#base.pow(#exponent))
            }
            &Node::Splice(index) => self.splice(index, expr)?,
            Node::Reciprocal(divisor) if !has_splice(divisor) => {
                if !divisor.has_fraction() {
                    let value = self.evaluator.polynomial(divisor)?;
                    self.evaluator.note_divisor(&value, divisor.span)?;
                }
                let divisor = self.expression(divisor)?;
                quote!(#literal.reciprocal(&#divisor))
            }
            _ => return Err(self.error(expr.span, DIVISOR)),
        };
        Ok(if expr.negative { quote!(::core::ops::Neg::neg(#value)) } else { value })
    }

    fn exponent(&mut self, expr: &Expr) -> Result<TokenStream, Errors> {
        if let Node::Splice(index) = expr.node
            && let (Splice::Value(group), false) = (self.evaluator.body.splice(index), expr.negative)
        {
            let (value, root) = (group.stream(), &self.evaluator.call.root);
            let exponent = quote_spanned!(generated_at(group.span())=> #root::__private::Exponent(&(#value)).get());
            return Ok(quote!({ use #root::__private::AnyExponent as _; #exponent }));
        } else if has_splice(expr) {
            return Err(self.error(expr.span, "put the whole exponent in the braces, as in `x^{n + 1}`"));
        }
        Ok(self.evaluator.exponent(expr)?.into_token_stream())
    }

    fn splice(&self, index: u32, expr: &Expr) -> Result<TokenStream, Errors> {
        let (literal, root) = (literal(), &self.evaluator.call.root);
        match self.evaluator.body.splice(index) {
            Splice::Value(group) => {
                let value = group.stream();
                Ok(quote_spanned!(generated_at(group.span())=> #literal.splice(&(#value))))
            }
            Splice::Indexed { stem, indices } => {
                Ok(quote!(#literal.splice(&#root::__private::indexed(#stem, &[#(&(#indices)),*]))))
            }
            Splice::Spread(_) => Err(self.error(expr.span, "`..{list}` stands alone between the commas of `ideal!`")),
        }
    }

    fn named(&mut self, value: TokenStream) -> Entry {
        let name = Ident::new(&format!("_entry{}", self.statements.len()), Span::mixed_site());
        self.statements.push(quote!(let #name = #value;));
        Entry::Named(name)
    }

    /// A call of `sum` or `product` at run time.
    fn combined(&mut self, method: TokenStream, a: &Entry, b: &Entry) -> Entry {
        let (literal, a, b) = (literal(), a.code(), b.code());
        self.named(quote!(#literal.#method(&[#a, #b])))
    }
}

const DIVISOR: &str =
    "a Rust value could be zero, so a literal cannot divide by it; divide the result with `/` instead";

impl Entry {
    fn code(&self) -> TokenStream {
        match self {
            Self::Known(f) => constant(f),
            Self::Named(name) => quote!(::core::clone::Clone::clone(&#name)),
        }
    }
}

impl Scalars for Writer<'_, '_> {
    type Value = Entry;

    fn leaf(&mut self, expr: &Expr) -> Result<Option<Tensor<Entry>>, Errors> {
        Ok(match (has_tensor(expr), is_deferred(expr)) {
            (true, _) => None,
            (false, false) => Some(Entry::Known(self.evaluator.polynomial(expr)?)),
            (false, true) => Some(self.expression(expr).map(|value| self.named(value))?),
        }
        .map(Tensor::scalar))
    }

    fn integer(&mut self, value: u32) -> Entry {
        Entry::Known(self.evaluator.integer(value))
    }

    fn add(&mut self, a: &Entry, b: &Entry, at: gb_text::Span) -> Result<Entry, Errors> {
        Ok(match (a, b) {
            (Entry::Known(a), Entry::Known(b)) => Entry::Known(self.evaluator.add(a, b, at)?),
            (Entry::Known(zero), other) if zero.terms.is_empty() => other.clone(),
            _ => self.combined(quote!(sum), a, b),
        })
    }

    fn mul(&mut self, a: &Entry, b: &Entry, at: gb_text::Span) -> Result<Entry, Errors> {
        Ok(match (a, b) {
            (Entry::Known(a), Entry::Known(b)) => Entry::Known(self.evaluator.mul(a, b, at)?),
            _ => self.combined(quote!(product), a, b),
        })
    }

    fn neg(&mut self, a: &Entry) -> Entry {
        match a {
            Entry::Known(a) => Entry::Known(a.with(a.terms.clone().negated(&Rationals))),
            Entry::Named(name) => self.named(quote!(::core::ops::Neg::neg(&#name))),
        }
    }

    fn reciprocal(&mut self, a: &Entry, at: gb_text::Span) -> Result<Entry, Errors> {
        let Entry::Known(a) = a else { return Err(self.error(at, DIVISOR)) };
        if a.terms.degree() == 0 {
            return self.evaluator.reciprocal(a, at).map(Entry::Known);
        }
        self.evaluator.note_divisor(a, at)?;
        let (literal, divisor) = (literal(), constant(a));
        Ok(self.named(quote!(#literal.reciprocal(&#divisor))))
    }

    fn whole_number(&mut self, expr: &Expr) -> Result<u32, Errors> {
        self.evaluator.exponent(expr)
    }

    fn error(&self, at: gb_text::Span, message: &str) -> Errors {
        self.evaluator.body.error(at, message)
    }
}
