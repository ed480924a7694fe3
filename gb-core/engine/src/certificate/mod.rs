//! Proofs of rational bases.
//!
//! That `G` is a Gröbner basis whose ideal holds the generators is checked by exact reduction, or
//! with finitely many solutions by [`normal_forms`] modulo enough primes. The
//! converse is Arnold's theorem ("Modular algorithms for computing Gröbner bases", 2003): for a
//! homogeneous ideal it follows if `G` also has the leading monomials of the basis modulo some
//! prime, since reduction modulo a prime can only raise the Hilbert function. It fails for other
//! ideals, so the generators are homogenised first.

mod normal_forms;

use dashu_int::IBig;

use super::buchberger::{failing_pair, interreduce};
use super::homogeneous::{dehomogenize, homogenize};
use super::modular::{integral, modular_basis};
use gb_base::coefficient::Random;
use gb_base::control::{Method, Monitor};
use gb_base::error::{Error, Result};
use gb_base::monomial::{Basic, Ranking};
use gb_base::raw::{Family, Integers, Rationals, Reducers, Terms};

/// The proved reduced basis, in primitive multiples. The monitor's options must be `certified`, so
/// that the run at the first prime is exact.
pub fn certified_basis(
    ranking: &Ranking,
    generators: &Family<IBig>,
    random: &mut Random,
    monitor: &Monitor,
) -> Result<Vec<Terms<IBig>>> {
    let (grevlex, projective) = (Ranking::grevlex(ranking.variables()), Ranking::grevlex(ranking.variables() + 1));
    let homogeneous = homogenize(generators).ok_or_else(Error::exponent_overflow)?;
    let proved = loop {
        let candidate =
            integral(&modular_basis(&projective, &homogeneous, 0, random, monitor)?.without_zeros(&Rationals));
        if candidate.shape.leads().all(|lead| lead[ranking.variables()] == 0) {
            // With the new variable in no leading monomial, every reduction goes as it does without it.
            let affine = dehomogenize(candidate);
            if covers(&grevlex, &affine, generators, monitor)? {
                break affine.polynomials().collect();
            }
        } else if covers(&projective, &candidate, &homogeneous, monitor)? {
            break interreduce(&Integers, &grevlex, dehomogenize(candidate).polynomials().collect(), monitor)?;
        }
    };
    if ranking.as_basic() == Some(Basic::GrevLex) {
        return Ok(proved);
    }
    loop {
        let candidate = integral(&modular_basis(ranking, generators, 0, random, monitor)?.without_zeros(&Rationals));
        if is_basis_of(ranking, &candidate, generators, &proved, monitor)? {
            return Ok(candidate.polynomials().collect());
        }
    }
}

/// Whether `candidate` is a Gröbner basis of the ideal that has these generators and this grevlex basis.
fn is_basis_of(
    ranking: &Ranking,
    candidate: &Family<IBig>,
    generators: &Family<IBig>,
    grevlex: &[Terms<IBig>],
    monitor: &Monitor,
) -> Result<bool> {
    Ok(all_reduce_to_zero(&Ranking::grevlex(ranking.variables()), grevlex, candidate, monitor)?
        && covers(ranking, candidate, generators, monitor)?)
}

/// Whether `candidate` is a Gröbner basis of an ideal that holds the generators.
fn covers(ranking: &Ranking, candidate: &Family<IBig>, generators: &Family<IBig>, monitor: &Monitor) -> Result<bool> {
    monitor.choose(Method::Certificate, "the options ask for a proof");
    let basis: Vec<_> = candidate.polynomials().collect();
    if !all_reduce_to_zero(ranking, &basis, generators, monitor)? {
        return Ok(false);
    }
    match normal_forms::is_basis(ranking, candidate, &mut Random::seeded_by(candidate), monitor)? {
        Some(verdict) => Ok(verdict),
        None => Ok(failing_pair(&Integers, ranking, &basis, monitor)?.is_none()),
    }
}

fn all_reduce_to_zero(
    ranking: &Ranking,
    basis: &[Terms<IBig>],
    family: &Family<IBig>,
    monitor: &Monitor,
) -> Result<bool> {
    let reducers = Reducers::new(&Integers, ranking, basis);
    for f in family.polynomials() {
        if !reducers.remainder(f.sorted(ranking), monitor)?.is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use gb_base::control::Options;

    /// Polynomials in `x` and `y`, each term as its coefficient and exponents.
    fn family(ranking: &Ranking, list: &[&[(i32, u32, u32)]]) -> Family<IBig> {
        let polynomial = |terms: &&[(i32, u32, u32)]| {
            let mut f = Terms::zero(2);
            terms.iter().for_each(|&(c, i, j)| f.push(&[i, j], c.into()));
            f.sorted(ranking)
        };
        Family::new(2, list.iter().map(polynomial))
    }

    #[test]
    fn each_way_for_a_candidate_to_be_wrong_is_caught() {
        let (lex, options) = (Ranking::lex(2), Options::new());
        let (f, g, h) = (&[(1, 2, 0), (1, 0, 1)][..], &[(1, 2, 1), (1, 0, 0)][..], &[(1, 0, 2), (-1, 0, 0)][..]);
        let grevlex: Vec<_> = family(&Ranking::grevlex(2), &[h, f]).polynomials().collect();
        let passes = |candidate: &[&[(i32, u32, u32)]]| {
            is_basis_of(&lex, &family(&lex, candidate), &family(&lex, &[f, g]), &grevlex, &Monitor::new(&options))
                .unwrap()
        };
        assert!(passes(&[h, f]));
        assert!(!passes(&[g, f]), "it generates the ideal, but is no Gröbner basis");
        assert!(!passes(&[f]), "its ideal is too small");
        assert!(!passes(&[&[(1, 0, 1), (-1, 0, 0)], &[(1, 2, 0), (1, 0, 0)]]), "its ideal is too large");
        assert!(!passes(&[&[(1, 0, 2), (-2, 0, 0)], f]), "one coefficient is off");
    }

    #[test]
    fn normal_forms_agree_with_exact_reduction() {
        let (options, mut random, grevlex) = (Options::new(), Random::seeded_by("dense"), Ranking::grevlex(3));
        let monitor = &Monitor::new(&options);
        for degree in [2, 3] {
            let mut dense = || {
                let mut f = Terms::zero(3);
                for monomial in (0..64).map(|k| [k % 4, k / 4 % 4, k / 16]).filter(|m| m.iter().sum::<u32>() <= degree)
                {
                    f.push(&monomial, IBig::from(1 + random.below(1000)));
                }
                f.sorted(&grevlex)
            };
            let generators = Family::new(3, [dense(), dense(), dense()]);
            let basis = integral(&modular_basis(&grevlex, &generators, 0, &mut random, monitor).unwrap());
            // An error that is a multiple of the first primes to be drawn is seen only by the bound on the height.
            let mut drawn = Random::seeded_by("primes");
            let hidden: IBig = (0..40).map(|_| IBig::from(drawn.prime().prime())).product();
            for (error, element) in [(IBig::ZERO, 0), (IBig::ONE, 0), (IBig::ONE, basis.len() - 1), (hidden, 2)] {
                let mut candidate = basis.clone();
                *candidate.coefficients[element].last_mut().unwrap() += &error;
                let exact =
                    failing_pair(&Integers, &grevlex, &candidate.polynomials().collect::<Vec<_>>(), monitor).unwrap();
                let modular =
                    normal_forms::is_basis(&grevlex, &candidate, &mut Random::seeded_by("primes"), monitor).unwrap();
                assert_eq!((modular, exact.is_none()), (Some(error.is_zero()), error.is_zero()));
            }
        }
    }
}
