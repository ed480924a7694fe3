//! Exact algorithms over any field. Over the rationals they run on integers.

use dashu_int::IBig;
use num_rational::BigRational;

use super::{buchberger, monic};
use crate::coefficient::integer::{clear_denominators, remove_content};
use crate::coefficient::{Builtin, Field, cast, cast_ref};
use crate::control::Monitor;
use crate::error::Result;
use crate::monomial::Ranking;
use crate::polynomial::raw::{Integers, Over, Reducers, Terms};

pub type List<F> = Vec<Terms<<F as Field>::Element>>;

/// A list of polynomials, each up to a constant factor, in the form that reduces quickest.
pub enum Exact<F: Field> {
    Integers(Vec<Terms<IBig>>),
    Elements(F, List<F>),
}

/// Evaluates `$body` in whichever domain the list is held.
macro_rules! in_domain {
    ($exact:expr, |$domain:ident, $list:ident, $back:pat_param| $body:expr) => {
        match $exact {
            Exact::Integers($list) => {
                let $domain = &Integers;
                let $back = |list: Vec<Terms<IBig>>| -> List<F> { cast(list.iter().map(monic).collect::<Vec<_>>()) };
                $body
            }
            Exact::Elements(field, $list) => {
                let $domain = &Over::<F>(&field);
                let $back = |list: List<F>| list;
                $body
            }
        }
    };
}

impl<F: Field> Exact<F> {
    pub fn new(field: &F, list: impl IntoIterator<Item = Terms<F::Element>>) -> Self {
        let Builtin::Rationals = field.builtin() else {
            return Self::Elements(field.clone(), list.into_iter().collect());
        };
        let primitive = |f: Terms<F::Element>| {
            let (mut numerators, _) = clear_denominators(cast_ref::<_, Vec<BigRational>>(&f.coefficients));
            remove_content(&mut numerators);
            f.with_coefficients(numerators)
        };
        Self::Integers(list.into_iter().map(primitive).collect())
    }

    /// The remainder of `f` on division by the list.
    pub fn remainder(&self, ranking: &Ranking, f: Terms<F::Element>, monitor: &Monitor) -> Result<Terms<F::Element>> {
        match self {
            Self::Elements(field, list) => {
                Reducers::new(&Over(field), ranking, list.iter().enumerate()).remainder(f, monitor)
            }
            Self::Integers(list) => rational_remainder(list, ranking, cast_ref(&f), monitor).map(cast),
        }
    }

    /// See [`buchberger::failing_pair`].
    pub fn failing_pair(&self, ranking: &Ranking, monitor: &Monitor) -> Result<Option<[usize; 2]>> {
        in_domain!(self, |domain, list, _| buchberger::failing_pair(domain, ranking, list, monitor))
    }

    /// The reduced form of a Gröbner basis, monic.
    pub fn interreduce(self, ranking: &Ranking, monitor: &Monitor) -> Result<List<F>> {
        in_domain!(self, |domain, list, back| buchberger::interreduce(domain, ranking, list, monitor).map(back))
    }

    /// See [`buchberger::complete`]. Both lists are monic.
    pub fn complete(
        self,
        ranking: &Ranking,
        set_aside: fn(&[u32]) -> bool,
        monitor: &Monitor,
    ) -> Result<(List<F>, List<F>)> {
        in_domain!(self, |domain, list, back| {
            buchberger::complete(domain, ranking, list, set_aside, monitor)
                .map(|(basis, aside)| (back(basis), back(aside)))
        })
    }
}

fn rational_remainder(
    list: &[Terms<IBig>],
    ranking: &Ranking,
    f: &Terms<BigRational>,
    monitor: &Monitor,
) -> Result<Terms<BigRational>> {
    let (numerators, mut denominator) = clear_denominators(&f.coefficients);
    let remainder = Reducers::new(&Integers, ranking, list.iter().enumerate()).divide(
        f.with_coefficients(numerators),
        monitor,
        |step| {
            step.scale.into_iter().for_each(|scale| denominator *= scale);
            Ok(())
        },
    )?;
    let mut coefficients = Vec::with_capacity(remainder.len());
    super::modular::push_in_lowest_terms(&remainder.coefficients, &denominator, &mut coefficients, monitor)?;
    Ok(remainder.with_coefficients(coefficients))
}
