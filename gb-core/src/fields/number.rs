//! Number fields, as parts of the complex numbers.

use std::str::FromStr;

use gb_base::control::Options;
use gb_base::error::{Error, ErrorKind, Result};
use gb_fields::{Algebraic, Generator, Tower};
use gb_text::names::{Lex, Order, Variable};
use gb_text::{Reader, Text};
use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::field::Q;
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};
use crate::solve::Solution;

/// The rationals with one complex root of a polynomial, or with square roots, chosen at run time.
/// `field!(Mine = Q[r]/(r^3 - 2))` and `field!(Mine = Q[sqrt(2), I])` declare one as a type.
///
/// ```
/// use gb_core::{Ideal, Lex, NumberField};
///
/// let text = "x^2 = 2*sqrt(2)*x - 2";
/// let ideal = Ideal::parse_in(text, &Lex, &NumberField::for_text(text, &Lex)?)?;
/// assert_eq!(format!("{:.5}", ideal.solve()?), "x = 1.4142 (multiplicity 2)");
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct NumberField(pub(crate) Tower);

impl NumberField {
    /// The field of a root of `minimal_polynomial`, whose one variable names it. It is the greatest real root or, if there
    /// is none, the last that `solve` lists. [`near`](Self::near) picks another.
    ///
    /// # Errors
    /// [`Reducible`](ErrorKind::Reducible) if it factors. Also unless it has one variable, and a degree of at most
    /// [`MAX_EXTENSION_DEGREE`](crate::limits::MAX_EXTENSION_DEGREE).
    pub fn new<O: Order>(minimal_polynomial: &Polynomial<O>) -> Result<Self> {
        Self::at_usual_root(Tower::by_modulus(None, minimal_polynomial.variables(), minimal_polynomial.raw())?)
    }

    fn at_usual_root(tower: Tower) -> Result<Self> {
        let roots = conjugates(&tower.generators()[0], &Options::new())?;
        Ok(Self(tower.at_root(roots.iter().rposition(Solution::is_real).unwrap_or(roots.len() - 1))))
    }

    /// The field of that root of the same polynomial which is nearest to `guess`.
    ///
    /// # Errors
    /// [`Ambiguous`](ErrorKind::Ambiguous) unless one root is plainly the nearest, and
    /// [`InvalidArgument`](ErrorKind::InvalidArgument) for a field of square roots, whose signs are fixed.
    pub fn near(&self, guess: impl Into<Complex64>) -> Result<Self> {
        if self.0.has_surds() {
            return Err(Error::new(ErrorKind::InvalidArgument, format!("{self} has no root to choose")));
        }
        let (guess, roots) = (guess.into(), conjugates(&self.0.generators()[0], &Options::new())?);
        let distances: Vec<f64> = roots.iter().map(|root| (root.to_complex64()[0] - guess).norm()).collect();
        let least = distances.iter().copied().fold(f64::INFINITY, f64::min);
        let rounding = 1e-12 * (least + guess.norm());
        match (0..roots.len()).filter(|&i| distances[i] <= least + rounding).collect::<Vec<_>>()[..] {
            [nearest] => Ok(Self(self.0.at_root(nearest))),
            _ => Err(Error::new(ErrorKind::Ambiguous, format!("no one root is nearest to {guess}"))),
        }
    }

    /// The least field with the square roots of these numbers. That of -1 is `I`.
    ///
    /// # Errors
    /// [`TooLarge`](ErrorKind::TooLarge) past [`MAX_EXTENSION_DEGREE`](crate::limits::MAX_EXTENSION_DEGREE).
    pub fn with_square_roots(radicands: impl IntoIterator<Item = impl Into<num_bigint::BigInt>>) -> Result<Self> {
        let radicands: Vec<_> = radicands.into_iter().map(|n| BigRational::from_integer(n.into())).collect();
        Tower::of_square_roots(&radicands).map(Self)
    }

    /// The least field over which a text can be read under an order. It has each `sqrt(n)` of the text, and `I` if the order
    /// has a list of variables that lacks it.
    ///
    /// # Errors
    /// If the text is malformed, and that of [`with_square_roots`](Self::with_square_roots).
    pub fn for_text(text: &str, order: &impl Order) -> Result<Self> {
        Self::of_words(Text::list(text, 0), order.variables())
    }

    pub(crate) fn of_words(text: Text, variables: Option<&[Variable]>) -> Result<Self> {
        let is_surd = |word: &str| (word != "I" || variables.is_some()) && Tower::radicand(word).is_some();
        let options = Options::new();
        let mut words = Reader::new(text, variables, &is_surd, &options)?.elements().to_vec();
        gb_base::sorting::sort_by(&mut words, Ord::cmp);
        words.dedup();
        Tower::of_square_roots(&words.iter().filter_map(|word| Tower::radicand(word)).collect::<Vec<_>>()).map(Self)
    }

    /// The degree over the rationals.
    pub fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The named root, or else square roots of which none is a product of others.
    pub fn generators(&self) -> Vec<Algebraic> {
        (0..self.0.generators().len()).map(|index| self.0.generator(index)).collect()
    }

    /// An element's value, summed in floats from its coordinates.
    ///
    /// # Errors
    /// [`Mismatch`](ErrorKind::Mismatch) if it is of another field.
    pub fn to_complex64(&self, a: &Algebraic) -> Result<Complex64> {
        let mut basis = vec![Complex64::ONE];
        for generator in self.0.generators() {
            let root = conjugates(generator, &Options::new())?[self.chosen_root()].to_complex64()[0];
            basis = (0..generator.degree() as u32).flat_map(|e| basis.iter().map(move |b| b * root.powu(e))).collect();
        }
        Ok(self
            .0
            .admit(a.clone())?
            .coordinates()
            .iter()
            .zip(basis)
            .map(|(c, b)| b * c.to_f64().unwrap_or(f64::NAN))
            .sum())
    }

    /// The place of each generator among its [`conjugates`]. Of two square roots, the positive one comes second.
    pub(crate) fn chosen_root(&self) -> usize {
        self.0.root().unwrap_or(1)
    }
}

/// The roots of a generator's modulus.
pub fn conjugates(generator: &Generator, options: &Options) -> Result<Vec<Solution>> {
    let ring = Ring::new(&Lex, &Q, vec![Variable::trusted("t")])?;
    let modulus = ring.wrap(generator.polynomial());
    Ideal::from_parts(ring, vec![modulus]).with_options(options.clone()).solve()?.into_points()
}

super::engine::field_over_tower!(NumberField);

/// Reads the field as it prints: `Q[sqrt(2), I]`, or `Q[r]/(r^3 - 2), root 0`, which counts the roots as `solve` lists them.
/// Without `root` it is that of [`NumberField::new`].
impl FromStr for NumberField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let tower = Tower::parse(text)?;
        match tower.root() {
            _ if tower.prime().is_some() => {
                Err(Error::new(ErrorKind::Mismatch, format!("{text} is not a number field")))
            }
            Some(_) if !text.contains(", root ") => Self::at_usual_root(tower),
            Some(root) if root >= tower.degree() => Err(Error::new(
                ErrorKind::InvalidArgument,
                format!("the roots are counted from 0 to {}", tower.degree() - 1),
            )),
            _ => Ok(Self(tower)),
        }
    }
}
