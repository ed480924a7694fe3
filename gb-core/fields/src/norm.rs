//! Factors in one variable over a number field (Trager, 1976).
//!
//! If the product of the conjugates of `f` is squarefree, each of its factors over the rationals holds exactly one of `f`.
//! All but finitely many shifts of the variable make it so.

use gb_base::coefficient::Random;
use gb_base::error::Result;
use gb_base::raw::{Rationals, RawField, Terms};
use gb_factor::{Depth, Factoring, Line};
use num_rational::BigRational;

use crate::{Algebraic, Tower};

/// `f` is monic and squarefree.
#[inline]
pub fn factors(line: &Line<Tower>, f: &[Algebraic], random: &mut Random) -> Result<Vec<Vec<Algebraic>>> {
    let (tower, mut range) = (line.field, 1);
    loop {
        let mut multiple = |index| tower.mul(&tower.generator(index), &tower.integer(&random.below(range).into()));
        let shift = (0..tower.generators().len()).fold(tower.zero(), |sum, index| tower.add(&sum, &multiple(index)));
        let shifted = line.shifted(f, &shift)?;
        let parts = Rationals.decompose(&norm(line, &shifted)?, Depth::Irreducible, line.monitor)?;
        if parts.iter().all(|&(_, count)| count == 1) {
            let factor = |(part, _): &(Terms<BigRational>, u32)| {
                let part = line.at(&part.map(|c| tower.with_coordinates(std::slice::from_ref(c))), &[])?;
                line.shifted(&line.gcd(part, shifted.clone())?, &tower.neg(&shift))
            };
            return if parts.len() == 1 { Ok(vec![f.to_vec()]) } else { parts.iter().map(factor).collect() };
        }
        range += 1 + range / 2;
    }
}

/// The norm, up to a constant, by a resultant with each modulus.
fn norm(line: &Line<Tower>, f: &[Algebraic]) -> Result<Terms<BigRational>> {
    let tower = line.field;
    let dense = Terms { variables: 1, exponents: (0..f.len() as u32).collect(), coefficients: f.to_vec() };
    let generators_first: Vec<_> = (1..=tower.generators().len()).chain([0]).map(Some).collect();
    let mut norm = tower.flatten(&dense).gathered(&generators_first);
    for generator in tower.generators() {
        let n = norm.variables;
        let modulus = generator.polynomial().gathered(&(0..n).map(|i| (i == 0).then_some(0)).collect::<Vec<_>>());
        norm = if norm.bounds()[0] > 0 {
            Rationals.resultant(&modulus, &norm, line.monitor)?
        } else {
            let lex = gb_base::monomial::Ranking::lex(n);
            gb_base::raw::raise(&Rationals, &lex, &norm.sorted(&lex), generator.degree() as u32, line.monitor)?
        };
        norm = norm.gathered(&(1..n).map(Some).collect::<Vec<_>>());
    }
    Ok(norm)
}
