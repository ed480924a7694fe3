//! A finite group of linear substitutions.
//!
//! The images of the variables under all its elements are finitely many linear forms, which it permutes. So every group is
//! held as permutations of its *forms*, of which the variables come first.

use std::collections::HashMap;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use gb_core::__private::{Monitor, SignedPermutations, distinct, not_invariant};
use gb_core::limits::{MAX_GROUP_IMAGES, MAX_GROUP_VARIABLES};
use gb_core::{
    BigUint, Error, ErrorKind, Field, Lex, Options, Order, Polynomial, PolynomialMatrix, Q, Result, Variable,
};

use super::chain::{Chain, Permutation};
use crate::names::{power, refuse_clash};

/// A finite group that acts on some variables, by permuting them or by matrices. Any other variable is a parameter, and
/// is left alone.
///
/// ```
/// use gb_dsl::{Group, poly};
///
/// let rotations: Group = "Cyclic(x, y, z)".parse()?;
/// assert_eq!(rotations.order()?, 3u8.into());
/// assert_eq!(rotations.orbit_sum(&poly!(x^2*y))?, poly!(x^2*y + y^2*z + z^2*x));
/// # Ok::<(), gb_dsl::Error>(())
/// ```
///
/// | text | group |
/// |---|---|
/// | `(x, y, z)(u, v); (x, y)` | two generators, as cycles |
/// | `(1,2,3)(4,5); (1,2)` | the same on `x1`, …, `x5` |
/// | `(x, -x)(y, -y)`, `(x, y, -x, -y)` | a change of signs, and a quarter turn |
/// | `Cyclic(…)`, `Dihedral(…)`, `Alternating(…)`, `Symmetric(…)` | those groups on the listed letters |
/// | `Cyclic(x, y, z) * Symmetric(u, v)` | a product |
#[derive(Clone, Debug)]
pub struct Group<F: Field = Q> {
    pub(super) variables: Vec<Variable>,
    pub(super) field: F,
    pub(super) options: Options,
    pub(super) forms: Vec<Polynomial<Lex, F>>,
    pub(super) generators: Vec<Permutation>,
    chain: Arc<OnceLock<Chain>>,
}

/// The image of each variable.
type Substitution<F> = Vec<Polynomial<Lex, F>>;

impl<F: Field + Default> FromStr for Group<F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_in(text, &F::default())
    }
}

impl<F: Field> Group<F> {
    /// Reads a group as `parse` does, over a field chosen at run time.
    pub fn parse_in(text: &str, field: &F) -> Result<Self> {
        let SignedPermutations { variables, generators } = SignedPermutations::read(text)?;
        let image = |&(index, is_negated): &(usize, bool)| {
            power(&variables[index], 1, &Lex, field).map(|x| if is_negated { -x } else { x })
        };
        let generators = generators.iter().map(|g| g.iter().map(image).collect()).collect::<Result<Vec<_>>>()?;
        Self::generated(variables, &generators, field)
    }

    /// The group that these matrices generate. Row `i` holds the coefficients of the image of variable `i`.
    ///
    /// ```
    /// use gb_dsl::{Group, poly_matrix};
    ///
    /// assert_eq!(Group::from_matrices(["x", "y"], &[poly_matrix!([[0, -1], [1, -1]])])?.order()?, 3u8.into());
    /// assert!(Group::from_matrices(["x", "y"], &[poly_matrix!([[1, 1], [0, 1]])]).is_err());
    /// # Ok::<(), gb_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`TooLarge`](ErrorKind::TooLarge) if the group is infinite, or past [`MAX_GROUP_IMAGES`];
    /// [`NotInvertible`](ErrorKind::NotInvertible) for a singular matrix; and
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) unless there are matrices, all constant and of the right size.
    pub fn from_matrices<O: Order>(
        variables: impl IntoIterator<Item = impl AsRef<str>>,
        matrices: &[PolynomialMatrix<O, F>],
    ) -> Result<Self> {
        let variables = distinct(variables)?;
        let n = variables.len();
        let fits = |m: &PolynomialMatrix<O, F>| m.shape() == (n, n) && m.entries().iter().all(Polynomial::is_constant);
        let first = matrices.first().and_then(|m| m.get(0, 0)).filter(|_| matrices.iter().all(fits));
        let field = first
            .ok_or_else(|| {
                Error::new(ErrorKind::InvalidArgument, format!("expected one or more constant matrices of {n} by {n}"))
            })?
            .field();
        let form = |row: &[Polynomial<O, F>]| {
            row.iter().zip(&variables).try_fold(Polynomial::zero_in(&Lex, field), |sum, (entry, name)| {
                sum.try_add(&entry.to_order(&Lex)?.try_mul(&power(name, 1, &Lex, field)?)?)
            })
        };
        let generators = matrices.iter().map(|m| m.rows().map(form).collect()).collect::<Result<Vec<_>>>()?;
        Self::generated(variables, &generators, field)
    }

    /// The direct product, which acts on the variables of both.
    ///
    /// # Errors
    /// [`NameClash`](ErrorKind::NameClash) if they share a variable.
    pub fn product(&self, other: &Self) -> Result<Self> {
        refuse_clash(&other.variables, &self.variables)?;
        let left =
            self.generators.iter().map(|g| [self.images(g), other.forms[..other.variables.len()].to_vec()].concat());
        let right =
            other.generators.iter().map(|g| [self.forms[..self.variables.len()].to_vec(), other.images(g)].concat());
        let product = Self::generated(
            [&self.variables[..], &other.variables].concat(),
            &left.chain(right).collect::<Vec<_>>(),
            &self.field,
        )?;
        Ok(product.with_options(self.options.clone()))
    }

    fn generated(variables: Vec<Variable>, substitutions: &[Substitution<F>], field: &F) -> Result<Self> {
        if variables.len() > MAX_GROUP_VARIABLES {
            return Err(Error::new(
                ErrorKind::TooLarge,
                format!("a group acts on at most {MAX_GROUP_VARIABLES} variables"),
            ));
        }
        let mut forms = variables.iter().map(|name| power(name, 1, &Lex, field)).collect::<Result<Vec<_>>>()?;
        let mut places: HashMap<_, u32> = forms.iter().cloned().zip(0..).collect();
        let mut generators = vec![Permutation::new(); substitutions.len()];
        // The numbers of a finite group are about as long as its generators' are, while those of most infinite ones grow.
        let length =
            |f: &Polynomial<Lex, F>| f.exponent_terms().map(|(_, c)| field.write_element(c).len()).max().unwrap_or(0);
        let longest = 64 + 4 * substitutions.iter().flatten().map(length).sum::<usize>();
        let mut next = 0;
        while let Some(form) = forms.get(next).cloned() {
            if forms.len() > MAX_GROUP_IMAGES || length(&form) > longest {
                let message = "the matrices generate an infinite group, or one too large: the images of the variables keep growing";
                return Err(Error::new(ErrorKind::TooLarge, message));
            }
            for (images, generator) in substitutions.iter().zip(&mut generators) {
                let image = match images.get(next) {
                    Some(image) => image.clone(),
                    None => form.substitute(&variables.iter().zip(images.iter().cloned()).collect::<Vec<_>>())?,
                };
                generator.push(*places.entry(image).or_insert_with_key(|image| {
                    forms.push(image.clone());
                    forms.len() as u32 - 1
                }));
            }
            next += 1;
        }
        let is_onto = |g: &Permutation| g.iter().collect::<std::collections::HashSet<_>>().len() == g.len();
        if !generators.iter().all(is_onto) {
            return Err(Error::new(ErrorKind::NotInvertible, "a matrix is singular, so it is in no group"));
        }
        generators.retain(|g| !g.is_sorted());
        Ok(Self { variables, field: field.clone(), options: Options::new(), forms, generators, chain: Arc::default() })
    }

    /// The same group, with limits on what is computed from it.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The variables that it acts on.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The number of elements. They are not listed to find it.
    pub fn order(&self) -> Result<BigUint> {
        Ok(self.chain()?.order())
    }

    /// Whether no element changes `f`.
    pub fn is_invariant<O: Order>(&self, f: &Polynomial<O, F>) -> Result<bool> {
        Ok(self.changing_generator(f)?.is_none())
    }

    /// Checks that no element changes `f`.
    ///
    /// # Errors
    /// [`NotSymmetric`](ErrorKind::NotSymmetric), naming a generator that does.
    pub fn check_invariant<O: Order>(&self, f: &Polynomial<O, F>) -> Result<()> {
        let refusal = |g| Err(not_invariant(&self.variables, self.images(g).iter().map(Polynomial::to_plain_text)));
        self.changing_generator(f)?.map_or(Ok(()), refusal)
    }

    fn changing_generator<O: Order>(&self, f: &Polynomial<O, F>) -> Result<Option<&[u32]>> {
        let f = f.to_order(&Lex)?;
        for g in &self.generators {
            if self.moved(&f, g)? != f {
                return Ok(Some(g));
            }
        }
        Ok(None)
    }

    fn images(&self, g: &[u32]) -> Substitution<F> {
        g[..self.variables.len()].iter().map(|&form| self.forms[form as usize].clone()).collect()
    }

    pub(super) fn moved(&self, f: &Polynomial<Lex, F>, g: &[u32]) -> Result<Polynomial<Lex, F>> {
        f.substitute_with(&self.variables.iter().zip(self.images(g)).collect::<Vec<_>>(), &self.options)
    }

    pub(super) fn permutes_variables(&self) -> bool {
        self.forms.len() == self.variables.len()
    }

    pub(super) fn chain(&self) -> Result<&Chain> {
        if let Some(chain) = self.chain.get() {
            return Ok(chain);
        }
        let chain =
            Chain::new(&self.generators, (self.variables.len(), self.forms.len()), &Monitor::new(&self.options))?;
        Ok(self.chain.get_or_init(|| chain))
    }

    /// Refuses a field in which one cannot average over the group.
    pub(super) fn refuse_modular(&self) -> Result<()> {
        let characteristic = self.field.characteristic();
        if characteristic.bits() > 0 && (self.order()? % &characteristic).bits() == 0 {
            let message =
                format!("the characteristic {characteristic} divides the order of the group, {}", self.order()?);
            return Err(Error::new(ErrorKind::UnsupportedField, message));
        }
        Ok(())
    }
}
