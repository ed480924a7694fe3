//! Vectors and matrices in a macro's expressions, worked out entry by entry.

use std::collections::BTreeMap;

use gb_text::{Expr, Function, Node, Span};

use crate::errors::Errors;

/// A scalar, a vector, a matrix or an array of those.
#[derive(Clone)]
pub struct Tensor<V> {
    /// Empty for a scalar.
    pub shape: Vec<usize>,
    /// With the last index running fastest.
    pub entries: Vec<V>,
}

impl<V> Tensor<V> {
    pub fn scalar(value: V) -> Self {
        Self { shape: Vec::new(), entries: vec![value] }
    }

    pub fn described(&self) -> String {
        match self.shape[..] {
            [] => "a scalar".to_owned(),
            [length] => format!("a vector of length {length}"),
            [rows, columns] => format!("a {rows} by {columns} matrix"),
            _ => format!("an array of shape {:?}", self.shape),
        }
    }
}

/// Whether an expression needs more than scalars.
pub fn has_tensor(expr: &Expr) -> bool {
    expr.find(|node| matches!(node, Node::List(_) | Node::Index(_) | Node::Call(..))).is_some()
}

type Outcome<S> = Result<Tensor<<S as Scalars>::Value>, Errors>;

/// The arithmetic of entries. `at` is the place to blame.
pub trait Scalars: Sized {
    type Value: Clone;

    /// The value of an expression that is not to be taken apart further, or else `None`.
    fn leaf(&mut self, expr: &Expr) -> Result<Option<Tensor<Self::Value>>, Errors>;
    fn integer(&mut self, value: u32) -> Self::Value;
    fn add(&mut self, a: &Self::Value, b: &Self::Value, at: Span) -> Result<Self::Value, Errors>;
    fn mul(&mut self, a: &Self::Value, b: &Self::Value, at: Span) -> Result<Self::Value, Errors>;
    fn neg(&mut self, a: &Self::Value) -> Self::Value;
    fn reciprocal(&mut self, a: &Self::Value, at: Span) -> Result<Self::Value, Errors>;
    /// An exponent or an index.
    fn whole_number(&mut self, expr: &Expr) -> Result<u32, Errors>;
    fn error(&self, at: Span, message: &str) -> Errors;
}

pub fn evaluate<S: Scalars>(scalars: &mut S, expr: &Expr) -> Outcome<S> {
    if let Some(value) = scalars.leaf(expr)? {
        return Ok(value);
    }
    let mut value = match &expr.node {
        // A plain 0 fits any shape, as in `m = 0`.
        Node::Sum(terms) => fold(scalars, terms.iter().filter(|term| !matches!(term.node, Node::Integer(0))), sum)?,
        Node::Product(factors) => fold(scalars, factors.iter(), product)?,
        Node::Reciprocal(divisor) => match evaluate(scalars, divisor)? {
            Tensor { shape, entries } if shape.is_empty() => {
                Tensor::scalar(scalars.reciprocal(&entries[0], expr.span)?)
            }
            other => return Err(scalars.error(expr.span, &format!("cannot divide by {}", other.described()))),
        },
        Node::Power(parts) => {
            let (base, exponent) = (evaluate(scalars, &parts[0])?, scalars.whole_number(&parts[1])?);
            power(scalars, base, exponent, expr.span)?
        }
        Node::List(parts) => list(scalars, parts)?,
        Node::Index(parts) => index(scalars, &parts[0], &parts[1])?,
        Node::Call(function, arguments) => {
            let arguments = Errors::gather(arguments.iter().map(|argument| evaluate(scalars, argument)))?;
            call(scalars, *function, &arguments, expr.span)?
        }
        _ => return Err(scalars.error(expr.span, "this cannot stand here")),
    };
    if expr.negative {
        value.entries.iter_mut().for_each(|entry| *entry = scalars.neg(entry));
    }
    Ok(value)
}

type Operation<S> = fn(&mut S, &Tensor<<S as Scalars>::Value>, &Tensor<<S as Scalars>::Value>, Span) -> Outcome<S>;

fn fold<'a, S: Scalars>(
    scalars: &mut S,
    mut parts: impl Iterator<Item = &'a Expr>,
    operation: Operation<S>,
) -> Outcome<S> {
    let Some(first) = parts.next() else { return Ok(Tensor::scalar(scalars.integer(0))) };
    let mut value = evaluate(scalars, first)?;
    for part in parts {
        let next = evaluate(scalars, part)?;
        value = operation(scalars, &value, &next, first.span.to(part.span))?;
    }
    Ok(value)
}

fn sum<S: Scalars>(scalars: &mut S, a: &Tensor<S::Value>, b: &Tensor<S::Value>, at: Span) -> Outcome<S> {
    if a.shape != b.shape {
        return Err(scalars.error(at, &format!("cannot add or equate {} and {}", a.described(), b.described())));
    }
    let mut entries = Vec::new();
    for (a, b) in a.entries.iter().zip(&b.entries) {
        entries.push(scalars.add(a, b, at)?);
    }
    Ok(Tensor { shape: a.shape.clone(), entries })
}

/// A vector is a column, unless it stands before a matrix with as many rows.
fn product<S: Scalars>(scalars: &mut S, a: &Tensor<S::Value>, b: &Tensor<S::Value>, at: Span) -> Outcome<S> {
    let (inner, shape) = match (&a.shape[..], &b.shape[..]) {
        ([], shape) | (shape, []) => (1, shape.to_vec()),
        (&[rows, inner], &[height, columns]) if inner == height => (inner, vec![rows, columns]),
        (&[1, inner], &[length]) if inner == length => (inner, Vec::new()),
        (&[rows, inner], &[length]) if inner == length => (inner, vec![rows]),
        (&[rows], &[1, columns]) => (1, vec![rows, columns]),
        (&[length], &[inner, columns]) if inner == length => (inner, vec![columns]),
        _ => {
            let hint =
                if a.shape.len() == 1 && a.shape == b.shape { "; write `dot(u, v)` or `cross(u, v)`" } else { "" };
            return Err(scalars.error(at, &format!("cannot multiply {} by {}{hint}", a.described(), b.described())));
        }
    };
    let (columns, mut entries) = (b.entries.len() / inner, Vec::new());
    for row in a.entries.chunks(inner) {
        for column in 0..columns {
            entries.push(dot(scalars, row, &mut b.entries[column..].iter().step_by(columns), at)?);
        }
    }
    Ok(Tensor { shape, entries })
}

fn dot<S: Scalars>(
    scalars: &mut S,
    a: &[S::Value],
    b: &mut dyn Iterator<Item = &S::Value>,
    at: Span,
) -> Result<S::Value, Errors> {
    let mut total = scalars.integer(0);
    for (a, b) in a.iter().zip(b) {
        let term = scalars.mul(a, b, at)?;
        total = scalars.add(&total, &term, at)?;
    }
    Ok(total)
}

pub fn power<S: Scalars>(scalars: &mut S, base: Tensor<S::Value>, exponent: u32, at: Span) -> Outcome<S> {
    let side = match base.shape[..] {
        [] => 1,
        [rows, columns] if rows == columns => rows,
        _ => return Err(scalars.error(at, &format!("{} has no powers", base.described()))),
    };
    let Some(top) = exponent.checked_ilog2() else {
        let identity = (0..side * side).map(|i| scalars.integer(u32::from(i % (side + 1) == 0)));
        return Ok(Tensor { entries: identity.collect(), ..base });
    };
    let mut value = base.clone();
    for bit in (0..top).rev() {
        value = product(scalars, &value, &value, at)?;
        if exponent >> bit & 1 == 1 {
            value = product(scalars, &value, &base, at)?;
        }
    }
    Ok(value)
}

fn list<S: Scalars>(scalars: &mut S, parts: &[Expr]) -> Outcome<S> {
    let values = Errors::gather(parts.iter().map(|part| evaluate(scalars, part)))?;
    if let Some(odd) = values.iter().position(|value| value.shape != values[0].shape) {
        let message =
            format!("this is {}, and the first in its list is {}", values[odd].described(), values[0].described());
        return Err(scalars.error(parts[odd].span, &message));
    }
    let shape = [&[values.len()], &values[0].shape[..]].concat();
    Ok(Tensor { shape, entries: values.into_iter().flat_map(|value| value.entries).collect() })
}

fn index<S: Scalars>(scalars: &mut S, array: &Expr, index: &Expr) -> Outcome<S> {
    let value = evaluate(scalars, array)?;
    let Some((&length, shape)) = value.shape.split_first() else {
        return Err(scalars
            .error(index.span, "use `( )` to group, `x_1` for an indexed variable, or `{v[1]}` for a Rust value"));
    };
    match value.entries.chunks(value.entries.len() / length).nth(scalars.whole_number(index)? as usize) {
        Some(entries) => Ok(Tensor { shape: shape.to_vec(), entries: entries.to_vec() }),
        None => Err(scalars.error(index.span, &format!("this index is past the end of {}", value.described()))),
    }
}

fn call<S: Scalars>(scalars: &mut S, function: Function, arguments: &[Tensor<S::Value>], at: Span) -> Outcome<S> {
    let shapes: Vec<&[usize]> = arguments.iter().map(|argument| &argument.shape[..]).collect();
    let (u, v) = (&arguments[0].entries, &arguments[arguments.len() - 1].entries);
    Ok(match (function, &shapes[..]) {
        (Function::Det, &[&[rows, columns]]) if rows == columns => Tensor::scalar(determinant(scalars, u, rows, at)?),
        (Function::Trace, &[&[rows, columns]]) if rows == columns => {
            let ones = vec![scalars.integer(1); rows];
            Tensor::scalar(dot(scalars, &ones, &mut u.iter().step_by(rows + 1), at)?)
        }
        (Function::Transpose, &[&[length]]) => Tensor { shape: vec![1, length], entries: u.clone() },
        (Function::Transpose, &[&[rows, columns]]) => {
            let entries = (0..u.len()).map(|i| u[i % rows * columns + i / rows].clone());
            Tensor { shape: vec![columns, rows], entries: entries.collect() }
        }
        (Function::Dot, &[&[m], &[n]]) if m == n => Tensor::scalar(dot(scalars, u, &mut v.iter(), at)?),
        (Function::Cross, [[3], [3]]) => {
            let mut minor =
                |i: usize, j: usize| determinant(scalars, &[&u[i], &u[j], &v[i], &v[j]].map(Clone::clone), 2, at);
            Tensor { shape: vec![3], entries: vec![minor(1, 2)?, minor(2, 0)?, minor(0, 1)?] }
        }
        _ => {
            let wanted = match function {
                Function::Det | Function::Trace => "a square matrix",
                Function::Transpose => "a matrix or a vector",
                Function::Dot => "two vectors of one length",
                Function::Cross => "two vectors of length 3",
            };
            let found: Vec<String> = arguments.iter().map(Tensor::described).collect();
            return Err(scalars.error(at, &format!("this takes {wanted}, and is given {}", found.join(" and "))));
        }
    })
}

/// By Laplace's expansion, with each minor of the first rows found once. It needs no division.
fn determinant<S: Scalars>(scalars: &mut S, entries: &[S::Value], side: usize, at: Span) -> Result<S::Value, Errors> {
    /// The minors double with each row.
    const LARGEST: usize = 12;
    if side > LARGEST {
        return Err(scalars
            .error(at, &format!("a determinant here has at most {LARGEST} rows; use `PolynomialMatrix` at run time")));
    }
    // Each by the set of its columns.
    let mut minors = BTreeMap::from([(0u32, scalars.integer(1))]);
    for row in entries.chunks(side) {
        for (columns, minor) in std::mem::take(&mut minors) {
            for (column, entry) in row.iter().enumerate().filter(|(column, _)| columns >> column & 1 == 0) {
                let term = scalars.mul(&minor, entry, at)?;
                let is_odd = (columns >> column).count_ones() % 2 == 1;
                let term = if is_odd { scalars.neg(&term) } else { term };
                let sum = match minors.get(&(columns | 1 << column)) {
                    Some(sum) => scalars.add(sum, &term, at)?,
                    None => term,
                };
                minors.insert(columns | 1 << column, sum);
            }
        }
    }
    Ok(minors.into_values().next().expect("there is one minor with every column"))
}
