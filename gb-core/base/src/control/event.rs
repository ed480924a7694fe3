//! What the engine tells of its work.

use std::fmt;
use std::time::Duration;

/// Something that a computation did, as `Progress` reports it. It prints as a
/// line of a log. Which events come, and their words, may change between versions.
///
/// ```
/// use gb_core::{Ideal, Options};
///
/// let logging = Options::new().on_progress(|progress| progress.event.iter().for_each(|event| eprintln!("{event}")));
/// "x^2 + y, x^2*y + 1".parse::<Ideal>()?.with_options(logging).groebner_basis()?;
/// # Ok::<(), gb_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A method was chosen.
    #[non_exhaustive]
    Method {
        /// For tests.
        #[doc(hidden)]
        method: Method,
        /// Which, as in "F4 by pairs".
        name: &'static str,
        /// Why, as a clause.
        reason: &'static str,
    },
    /// F4 reduced a matrix.
    #[non_exhaustive]
    Matrix {
        /// The degree of its pairs or signatures.
        degree: u64,
        /// The rows to be reduced and their reducers.
        rows: usize,
        /// The monomials in those rows.
        columns: usize,
        /// The rank of the rows once reduced, which is the number of new polynomials.
        rank: usize,
        /// The time taken to build and reduce it.
        time: Duration,
    },
}

/// A method of computing. These come and go with the engine, so users see only their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Method {
    /// A basis that was already known is used.
    Reuse,
    /// Buchberger's algorithm.
    Buchberger,
    /// F4, with rows chosen by signatures.
    F4BySignatures,
    /// F4, with rows from critical pairs.
    F4ByPairs,
    /// Pairs are dropped because the Hilbert function shows that they reduce to zero.
    HilbertBound,
    /// A matrix takes only the smallest pairs of its degree.
    SmallestPairsFirst,
    /// A matrix takes all the pairs that are left, of several degrees.
    LastPairsTogether,
    /// Several threads reduce the same rows of a matrix.
    SharedSweep,
    /// F4 under the wanted order takes turns with other ways to that basis.
    Race,
    /// A grevlex basis is converted by linear algebra.
    Fglm,
    /// Rational numbers are rebuilt from their images modulo primes.
    MultiModular,
    /// A probable result is proved in exact arithmetic.
    Certificate,
    /// Generators whose leading variables are in no other are set aside, and reduced last.
    BackSubstitution,
    /// A basis in one variable is a greatest common divisor.
    Gcd,
    /// A resultant is shown to generate an elimination ideal.
    Resultant,
    /// Every variable is written in one, from linear recurrences (sparse FGLM).
    ShapePosition,
    /// A problem is cut into smaller ones: by the factors of a polynomial, or a matrix by its gradings.
    Splitting,
    /// `x^p - x` is added for each variable, to leave only the points in the field.
    FieldEquations,
    /// Cofactors are traced back through the matrices of F4.
    Derivation,
    /// A symmetric polynomial is rewritten through power sums.
    PowerSums,
    /// Rational functions are rebuilt from their values at many points.
    Interpolation,
    /// The parameters are treated as variables, below the others in a block order.
    ParametersAsVariables,
    /// A number field is seen through primes at which it splits into copies of the prime field.
    SplitPrimes,
    /// A field's generators are treated as variables, with their equations, below the others in a block order.
    GeneratorsAsVariables,
    /// Equations that each give a variable are put into one another, which leaves a single variable.
    Substitution,
    /// A test for a prime ideal, with its free variables set to numbers.
    SpecialFibre,
    /// A tangent cone, read off the lowest terms of the generators.
    InitialForms,
    /// A standard basis, from a Gröbner basis of the homogenised generators (Lazard).
    Homogenizing,
    /// A standard basis, by division that ends under a local order.
    Mora,
    /// Generating invariants, degree by degree.
    King,
    /// A rewriting in invariants, by linear algebra in each degree.
    DegreeByDegree,
}

impl Method {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Reuse => "reuse",
            Self::Buchberger => "Buchberger's algorithm",
            Self::F4BySignatures => "F4 by signatures",
            Self::F4ByPairs => "F4 by pairs",
            Self::HilbertBound => "Hilbert bound",
            Self::SmallestPairsFirst => "smallest pairs first",
            Self::LastPairsTogether => "last pairs together",
            Self::SharedSweep => "shared sweep",
            Self::Race => "race",
            Self::Fglm => "FGLM",
            Self::MultiModular => "multi-modular method",
            Self::Certificate => "certificate",
            Self::BackSubstitution => "back substitution",
            Self::Gcd => "gcd",
            Self::Resultant => "resultant",
            Self::ShapePosition => "shape position",
            Self::Splitting => "splitting",
            Self::FieldEquations => "field equations",
            Self::Derivation => "derivation",
            Self::PowerSums => "power sums",
            Self::Interpolation => "interpolation",
            Self::ParametersAsVariables => "parameters as variables",
            Self::SplitPrimes => "split primes",
            Self::GeneratorsAsVariables => "generators as variables",
            Self::Substitution => "substitution",
            Self::SpecialFibre => "special fibre",
            Self::InitialForms => "initial forms",
            Self::Mora => "Mora's algorithm",
            Self::King => "King's algorithm",
            Self::DegreeByDegree => "degree by degree",
            Self::Homogenizing => "homogenising",
        }
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Method { name, reason, .. } => write!(f, "{name}: {reason}"),
            Self::Matrix { degree, rows, columns, rank, time } => {
                write!(f, "matrix of degree {degree}: {rows} x {columns}, rank {rank}, {time:.1?}")
            }
        }
    }
}
