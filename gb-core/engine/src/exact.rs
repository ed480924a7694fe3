//! Exact algorithms on a list of polynomials, over any field. Over the rationals they run on integers.

use dashu_int::IBig;
use gb_base::coefficient::integer::{clear_denominators, remove_content};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::lifting::push_in_lowest_terms;
use gb_base::monomial::Ranking;
use gb_base::raw::{Integers, Over, RawField, Reducers, Terms};
use num_rational::BigRational;

use crate::basis::monic;
use crate::buchberger::{complete, failing_pair, interreduce};

type List<C> = Vec<Terms<C>>;

/// A list of polynomials, each up to a constant factor, in the form that reduces quickest.
pub trait Exact<C>: Send + Sync {
    /// The remainder of `f` on division by the list.
    fn remainder(&self, ranking: &Ranking, f: Terms<C>, monitor: &Monitor) -> Result<Terms<C>>;

    /// Two indices whose S-polynomial leaves a remainder, or `None` for a Gröbner basis.
    fn failing_pair(&self, ranking: &Ranking, monitor: &Monitor) -> Result<Option<[usize; 2]>>;

    /// The reduced form of a Gröbner basis, monic.
    fn interreduce(self: Box<Self>, ranking: &Ranking, monitor: &Monitor) -> Result<List<C>>;

    /// A minimal basis, and apart from it the remainders whose leading monomials are `set_aside`. All are monic.
    fn complete(
        self: Box<Self>,
        ranking: &Ranking,
        set_aside: fn(&[u32]) -> bool,
        monitor: &Monitor,
    ) -> Result<(List<C>, List<C>)>;
}

/// The list as it is.
pub struct InField<F: RawField>(pub F, pub List<F::Element>);

impl<F: RawField> Exact<F::Element> for InField<F> {
    fn remainder(&self, ranking: &Ranking, f: Terms<F::Element>, monitor: &Monitor) -> Result<Terms<F::Element>> {
        Reducers::new(&Over(&self.0), ranking, &self.1).remainder(f, monitor)
    }

    fn failing_pair(&self, ranking: &Ranking, monitor: &Monitor) -> Result<Option<[usize; 2]>> {
        failing_pair(&Over(&self.0), ranking, &self.1, monitor)
    }

    fn interreduce(self: Box<Self>, ranking: &Ranking, monitor: &Monitor) -> Result<List<F::Element>> {
        interreduce(&Over(&self.0), ranking, self.1, monitor)
    }

    fn complete(
        self: Box<Self>,
        ranking: &Ranking,
        set_aside: fn(&[u32]) -> bool,
        monitor: &Monitor,
    ) -> Result<(List<F::Element>, List<F::Element>)> {
        complete(&Over(&self.0), ranking, self.1, set_aside, monitor)
    }
}

/// Rational polynomials, by their multiples with coprime whole coefficients.
pub struct Primitive(pub(crate) List<IBig>);

impl Primitive {
    pub fn new(list: &mut dyn Iterator<Item = Terms<BigRational>>) -> Self {
        let primitive = |f: Terms<BigRational>| {
            let (mut coefficients, _) = clear_denominators(&f.coefficients);
            remove_content(&mut coefficients);
            Terms { variables: f.variables, exponents: f.exponents, coefficients }
        };
        Self(list.map(primitive).collect())
    }
}

fn all_monic(list: List<IBig>) -> List<BigRational> {
    list.iter().map(monic).collect()
}

impl Exact<BigRational> for Primitive {
    fn remainder(&self, ranking: &Ranking, f: Terms<BigRational>, monitor: &Monitor) -> Result<Terms<BigRational>> {
        let (numerators, mut denominator) = clear_denominators(&f.coefficients);
        let remainder = Reducers::new(&Integers, ranking, &self.0).divide(
            f.with_coefficients(numerators),
            monitor,
            &mut |step| {
                step.scale.into_iter().for_each(|scale| denominator *= scale);
                Ok(())
            },
        )?;
        let mut coefficients = Vec::with_capacity(remainder.len());
        push_in_lowest_terms(&remainder.coefficients, &denominator, &mut coefficients, monitor)?;
        Ok(remainder.with_coefficients(coefficients))
    }

    fn failing_pair(&self, ranking: &Ranking, monitor: &Monitor) -> Result<Option<[usize; 2]>> {
        failing_pair(&Integers, ranking, &self.0, monitor)
    }

    fn interreduce(self: Box<Self>, ranking: &Ranking, monitor: &Monitor) -> Result<List<BigRational>> {
        interreduce(&Integers, ranking, self.0, monitor).map(all_monic)
    }

    fn complete(
        self: Box<Self>,
        ranking: &Ranking,
        set_aside: fn(&[u32]) -> bool,
        monitor: &Monitor,
    ) -> Result<(List<BigRational>, List<BigRational>)> {
        complete(&Integers, ranking, self.0, set_aside, monitor)
            .map(|(basis, aside)| (all_monic(basis), all_monic(aside)))
    }
}
