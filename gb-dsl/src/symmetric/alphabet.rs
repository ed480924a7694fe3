use gb_core::__private::distinct;
use gb_core::{BigInt, BigRational, Error, ErrorKind, Field, Lex, Options, Polynomial, Result, Variable};

use crate::names::{one, power};

/// The symmetric polynomials in which an answer is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SymmetricBasis {
    /// `e1`, `e2`, …: the sums of the products of distinct variables.
    #[default]
    Elementary,
    /// `p1`, `p2`, …: the sums of the powers. The characteristic must be 0, or above the number of variables.
    PowerSum,
    /// `h1`, `h2`, …: the sums of all the monomials of a degree.
    Complete,
}

/// A set of variables in which a polynomial is symmetric, and how to write the answer.
///
/// By default the names are `e1`, `e2`, … (or `p…`, `h…`). Among several alphabets, each adds the
/// letters of its first variable: `ex1` for `x1, x2` and `ey1` for `y1, y2`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Alphabet {
    variables: Vec<String>,
    basis: SymmetricBasis,
    names: Option<Vec<String>>,
}

fn owned(names: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    names.into_iter().map(|name| name.as_ref().to_owned()).collect()
}

impl Alphabet {
    /// These variables. [`Symmetrizer::new`](crate::Symmetrizer::new) checks the names.
    pub fn new(variables: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self { variables: owned(variables), basis: SymmetricBasis::default(), names: None }
    }

    /// Writes the answer in this basis.
    pub fn basis(self, basis: SymmetricBasis) -> Self {
        Self { basis, ..self }
    }

    /// Names the generators of degree 1, 2, …, one for each variable.
    pub fn names(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        Self { names: Some(owned(names)), ..self }
    }

    /// Names the generators by a prefix and their degree.
    pub fn prefix(self, prefix: &str) -> Self {
        let degrees = 1..=self.variables.len();
        self.names(degrees.map(|k| format!("{prefix}{k}")))
    }

    pub(super) fn checked(self, is_alone: bool) -> Result<Checked> {
        let Some(names) = &self.names else {
            let letter = match self.basis {
                SymmetricBasis::Elementary => 'e',
                SymmetricBasis::PowerSum => 'p',
                SymmetricBasis::Complete => 'h',
            };
            let first = self.variables.first().filter(|_| !is_alone);
            let prefix = format!(
                "{letter}{}",
                first.map_or("", |name| name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'))
            );
            return self.prefix(&prefix).checked(is_alone);
        };
        if names.len() != self.variables.len() {
            let message =
                format!("{} variables need as many names, and there are {}", self.variables.len(), names.len());
            return Err(Error::new(ErrorKind::InvalidArgument, message));
        }
        Ok(Checked { variables: distinct(&self.variables)?, basis: self.basis, names: distinct(names)? })
    }
}

#[derive(Clone, Debug)]
pub(super) struct Checked {
    pub variables: Vec<Variable>,
    pub basis: SymmetricBasis,
    pub names: Vec<Variable>,
}

impl Checked {
    pub fn check_field(&self, field: &impl Field) -> Result<()> {
        let (characteristic, n) = (field.characteristic(), self.variables.len());
        if self.basis != SymmetricBasis::PowerSum || characteristic == 0u8.into() || characteristic > n.into() {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::UnsupportedField,
            format!(
                "power sums do not generate the symmetric polynomials in {n} variables in characteristic {characteristic}: Newton's identities divide by {characteristic}; use the elementary or the complete ones"
            ),
        ))
    }

    /// The next elementary polynomial in this basis, after `e_0`, `e_1`, ….
    pub fn next_elementary<F: Field>(
        &self,
        before: &[Polynomial<Lex, F>],
        options: &Options,
    ) -> Result<Polynomial<Lex, F>> {
        let (k, field) = (before.len(), before[0].field());
        if self.basis == SymmetricBasis::Elementary {
            return power(&self.names[k - 1], 1, &Lex, field);
        }
        // e_k = Σ (-1)^(i-1) h_i e_(k-i), and Newton's identities are the same in p with a factor 1/k.
        let mut sum = Polynomial::zero_in(&Lex, field);
        for i in (1..=k).rev() {
            sum = power(&self.names[i - 1], 1, &Lex, field)?.mul_with(&before[k - i], options)? - sum;
        }
        let divisor = if self.basis == SymmetricBasis::PowerSum { k } else { 1 };
        sum.scale(&field.rational(&BigRational::new(BigInt::from(1), divisor.into()))?)
    }

    /// Takes `f`, in which the names stand for the elementary polynomials, to this basis.
    pub fn change_basis<F: Field>(&self, f: Polynomial<Lex, F>, options: &Options) -> Result<Polynomial<Lex, F>> {
        let Some(last) = self
            .names
            .iter()
            .rposition(|name| f.variables().contains(name))
            .filter(|_| self.basis != SymmetricBasis::Elementary)
        else {
            return Ok(f);
        };
        let mut elementary = vec![one(&Lex, f.field())];
        for _ in 0..=last {
            elementary.push(self.next_elementary(&elementary, options)?);
        }
        f.substitute_with(&self.names.iter().zip(elementary.into_iter().skip(1)).collect::<Vec<_>>(), options)
    }
}
