//! The rational univariate representation (Rouillier, 1999), computed modulo primes.
//!
//! If a linear form `t` has a squarefree minimal polynomial `f` whose degree is the dimension of
//! the quotient ring, then the ideal is radical, `t` separates the solutions, and every variable is
//! a polynomial in `t`. That is checked, never assumed.
//!
//! With repeated solutions it is enough that the minimal polynomial of `t` has as many roots, and as high a degree, as
//! that of a random form. That is not a proof, so for one the ideal is replaced by its radical. The multiplicities are
//! read off the characteristic polynomial of `t`.

use dashu_int::IBig;
use num_rational::BigRational;

use crate::field::{Field, Q};
use crate::ideal::Ideal;
use crate::polynomial::{Polynomial, Ring};
use gb_base::coefficient::Random;
use gb_base::coefficient::integer::{clear_denominators, fraction};
use gb_base::control::{Certainty, Monitor};
use gb_base::error::Result;
use gb_base::lifting::lift_from_any;
use gb_base::linear::{Image, Scalars, Word};
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::{degree, unit};
use gb_base::raw::Terms;
use gb_engine::finite::{Algebra, Operator, RationalQuotient};
use gb_factor::univariate::{Dense, Residues, Splitting, derivative, image};
use gb_text::names::{Lex, RuntimeOrder, Variable};

/// Variable `i` is `numerators[i](t) / (scales[i] * f'(t))`, at each root `t` of `f`.
pub struct Representation {
    pub form: Terms<BigRational>,
    /// Primitive and squarefree.
    pub f: Vec<IBig>,
    pub derivative: Vec<IBig>,
    pub numerators: Vec<Vec<IBig>>,
    pub scales: Vec<IBig>,
    /// The commonest multiplicity, and the roots of each other one.
    pub usual_multiplicity: u64,
    pub multiple: Vec<(u64, Splitting)>,
    /// For each variable, the minimal polynomials of its irrational values, once they have been asked for.
    pub irreducible: Vec<std::sync::OnceLock<Vec<Vec<IBig>>>>,
    /// The ring of the ideal or, for a proof, of its radical.
    pub quotient: RationalQuotient,
    /// How many primes it took, as a measure of the problem.
    pub primes: usize,
    pub certainty: Certainty,
}

impl Representation {
    /// The ideal has finitely many solutions, and at least one.
    pub fn new(ideal: &Ideal<RuntimeOrder>) -> Result<Self> {
        let (basis, monitor) = (ideal.grevlex_basis()?, &ideal.monitor());
        let (mut quotient, mut certainty) = (RationalQuotient::new(basis.family(), monitor)?, basis.certainty());
        let (n, degree) = (ideal.variables().len(), quotient.dimension());
        let (mut random, mut original, mut generic, mut tries) = (quotient.random(), None, None, 0);
        if n == 1 {
            let candidate = Self::of_own_roots(&basis.family().polynomial(0), quotient);
            if candidate.is_squarefree(&mut random, monitor)? {
                return Ok(Self { certainty, ..candidate });
            }
            quotient = candidate.quotient;
        }
        loop {
            let form = linear_form(n, tries, &mut random);
            let profile = Profile::of(&quotient, &form, &mut random, monitor)?;
            tries += 1;
            if monitor.certified() && profile.roots < profile.degree && original.is_none() {
                let basis = ideal.radical()?.grevlex_basis()?;
                original = Some(std::mem::replace(&mut quotient, RationalQuotient::new(basis.family(), monitor)?));
                (certainty, tries) = (basis.certainty(), 0);
                continue;
            }
            let is_enough = match monitor.certified() {
                true => profile.roots == quotient.dimension(),
                false if profile.degree == degree => true,
                false => {
                    let known = generic.map_or_else(|| Profile::generic(&quotient, n, &mut random, monitor), Ok)?;
                    profile >= *generic.insert(known)
                }
            };
            if !is_enough {
                continue;
            }
            let mut candidate = Self::lift(quotient, form, profile, &mut random, monitor)?;
            if candidate.is_squarefree(&mut random, monitor)? && (!monitor.certified() || candidate.solves(ideal)?) {
                if candidate.derivative.len() < degree {
                    let ring = original.as_ref().unwrap_or(&candidate.quotient);
                    (candidate.usual_multiplicity, candidate.multiple) =
                        candidate.multiplicities(ring, &mut random, monitor)?;
                }
                return Ok(Self {
                    certainty: if monitor.certified() { certainty } else { Certainty::Probable },
                    ..candidate
                });
            }
            quotient = candidate.quotient;
        }
    }

    /// For one equation in one variable, if it is squarefree.
    fn of_own_roots(equation: &Terms<BigRational>, quotient: RationalQuotient) -> Self {
        let (degree, mut f) = (quotient.dimension(), vec![IBig::ZERO; quotient.dimension() + 1]);
        let (whole, _) = clear_denominators(&equation.coefficients);
        equation.exponents.iter().zip(whole).for_each(|(&exponent, c)| f[exponent as usize] = c);
        // `t * f'` less `degree * f`.
        let mut numerator: Vec<IBig> = f.iter().zip(0..degree).map(|(c, i)| -c * (degree - i)).collect();
        numerator.truncate(numerator.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        Self {
            form: Terms::single(vec![1], Q.one()),
            derivative: derivative(&f),
            f,
            numerators: vec![numerator],
            scales: vec![IBig::ONE],
            usual_multiplicity: 1,
            multiple: Vec::new(),
            irreducible: vec![Default::default()],
            quotient,
            primes: 1,
            certainty: Certainty::Probable,
        }
    }

    /// The monic squarefree polynomial of a variable's values, constant term first. It is as certain as the solutions.
    pub fn values_of(&self, variable: usize, monitor: &Monitor) -> Result<Vec<BigRational>> {
        let (n, quotient) = (self.numerators.len(), &self.quotient);
        let x = Terms::single(unit(n, variable), Q.one());
        if x == self.form {
            return Ok(self.f.iter().map(|c| fraction(c, &self.f[self.f.len() - 1])).collect());
        } else if self.certainty == Certainty::Proved {
            return quotient.minimal_polynomial(&x, &Ranking::grevlex(n), true, monitor);
        }
        let image = |arithmetic: Word| {
            let dense = Dense { arithmetic, monitor };
            quotient.at(arithmetic, &x, monitor, |algebra, x| {
                Ok(Some(vec![dense.squarefree_part(&algebra.minimal_polynomial(x)?)?]))
            })
        };
        Ok(lift_from_any(&mut quotient.random(), monitor, &image)?.rows.swap_remove(0))
    }

    fn lift(
        quotient: RationalQuotient,
        form: Terms<BigRational>,
        profile: Profile,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<Self> {
        let images = |arithmetic: Word| {
            quotient.at(arithmetic, &form, monitor, |algebra, t| {
                shape_position(Dense { arithmetic, monitor }, algebra, t, form.variables, profile)
            })
        };
        let lifted = lift_from_any(random, monitor, &images)?;
        let mut rows = lifted.rows.into_iter().map(|row| row.into_iter().rev().collect::<Vec<_>>());
        let (f, lead) = clear_denominators(&rows.next().expect("the minimal polynomial comes first"));
        let (numerators, scales): (Vec<_>, _) = rows
            .map(|row| {
                let (numerator, denominator) = clear_denominators(&row);
                let common = gb_base::coefficient::integer::gcd(&denominator, &lead);
                let (factor, length) =
                    (&lead / &common, numerator.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
                (numerator[..length].iter().map(|c| c * &factor).collect(), denominator / common)
            })
            .unzip();
        let (derivative, primes) = (derivative(&f), lifted.primes);
        Ok(Self {
            irreducible: numerators.iter().map(|_| Default::default()).collect(),
            form,
            f,
            derivative,
            numerators,
            scales,
            usual_multiplicity: 1,
            multiple: Vec::new(),
            quotient,
            primes,
            certainty: Certainty::Probable,
        })
    }

    fn is_squarefree(&self, random: &mut Random, monitor: &Monitor) -> Result<bool> {
        let dense = Dense { arithmetic: Word::new(random.prime()), monitor };
        let reduced = image(dense, &self.f);
        Ok(reduced.len() == self.f.len() && dense.is_squarefree(&reduced)?)
    }

    /// `f`, `f'` and the numerators over `f'`, as polynomials in `t`.
    pub fn polynomials(&self, t: Variable) -> Result<[Vec<Polynomial<Lex>>; 2]> {
        let ring = Ring::new(&Lex, &Q, vec![t])?;
        let over = |coefficients: &[IBig], scale: &IBig| {
            let coefficients: Vec<_> = coefficients.iter().map(|c| fraction(c, scale)).collect();
            ring.collect(Terms { variables: 1, exponents: (0..coefficients.len() as u32).collect(), coefficients })
        };
        let numerators =
            self.numerators.iter().zip(&self.scales).map(|(numerator, scale)| over(numerator, scale)).collect();
        Ok([vec![over(&self.f, &IBig::ONE), over(&self.derivative, &IBig::ONE)], numerators])
    }

    /// Checks exactly that each root gives a solution at which the form is that root. There are as
    /// many roots as the radical has solutions, so none is missing.
    fn solves(&self, ideal: &Ideal<RuntimeOrder>) -> Result<bool> {
        let (n, t) = (self.numerators.len(), Variable::trusted("t"));
        let [defining, numerators] = self.polynomials(t.clone())?;
        let modulo = ideal.derived(Ring::of(&defining[0]), defining[..1].to_vec()).groebner_basis()?;
        let names: Vec<Variable> = (0..=n).map(|i| Variable::trusted(&format!("x{i}"))).collect();
        let (ring, images) = (
            Ring::new(&Lex, &Q, names.clone())?,
            names.iter().zip(numerators.into_iter().chain([defining[1].clone()])),
        );
        let images: Vec<_> = images.collect();
        // The polynomial at the point, with the denominator cleared.
        let at_point = |g: &Terms<BigRational>| {
            let (mut cleared, top) = (Terms::zero(n + 1), g.degree());
            g.iter().for_each(|(m, c)| cleared.push(&[m, &[(top - degree(m)) as u32]].concat(), c.clone()));
            ring.collect(cleared).substitute_with(&images, ideal.options())
        };
        for g in ideal.generators() {
            if !modulo.try_contains(&at_point(&ideal.ring.embed(g))?)? {
                return Ok(false);
            }
        }
        modulo.try_contains(&(at_point(&self.form)? - defining[0].variable_like(&t)? * &defining[1]))
    }

    /// Where `f` stays squarefree modulo a prime, each root keeps its multiplicity there. So factors
    /// that are lifted from there, and divide `f`, are proved.
    fn multiplicities(
        &self,
        original: &RationalQuotient,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<(u64, Vec<(u64, Splitting)>)> {
        let factors = |arithmetic: Word| {
            let dense = Dense { arithmetic, monitor };
            let reduced = image(dense, &self.f);
            if reduced.len() < self.f.len() || !dense.is_squarefree(&reduced)? {
                return Ok(None);
            }
            original.at(arithmetic, &self.form, monitor, |algebra, t| {
                by_multiplicity(dense, algebra, t, &reduced).map(Some)
            })
        };
        loop {
            let rows = lift_from_any(random, monitor, &factors)?.rows;
            let usual = 1 + rows.iter().position(Vec::is_empty).expect("one factor is left out") as u64;
            let repeated = (1..).zip(&rows).filter(|(_, row)| row.len() > 1);
            let splittings = repeated
                .map(|(multiplicity, row)| Ok(Splitting::by(&self.f, row, monitor)?.map(|s| (multiplicity, s))));
            if let Some(splittings) = splittings.collect::<Result<_>>()? {
                return Ok((usual, splittings));
            }
        }
    }
}

/// The last variable at first, as it is the cheapest, and then random forms with growing coefficients.
fn linear_form(variables: usize, tries: usize, random: &mut Random) -> Terms<BigRational> {
    let mut form = Terms::zero(variables);
    for i in 0..variables {
        let bound = 1i64 << tries.min(40);
        let coefficient = if i + 1 == variables {
            1
        } else if tries == 0 {
            0
        } else {
            random.below(2 * bound as u64 + 1) as i64 - bound
        };
        if coefficient != 0 {
            form.push(&unit(variables, i), Q.integer(&coefficient.into()));
        }
    }
    form
}

/// How many roots a form's minimal polynomial has, and its degree. Neither can be greater than for a random form.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Profile {
    roots: usize,
    degree: usize,
}

impl Profile {
    fn of(
        quotient: &RationalQuotient,
        form: &Terms<BigRational>,
        random: &mut Random,
        monitor: &Monitor,
    ) -> Result<Self> {
        loop {
            let dense = Dense { arithmetic: Word::new(random.prime()), monitor };
            if let Some(minimal) =
                quotient.at(dense.arithmetic, form, monitor, |algebra, t| algebra.minimal_polynomial(t).map(Some))?
            {
                return Ok(Self { roots: dense.squarefree_part(&minimal)?.len() - 1, degree: minimal.len() - 1 });
            }
        }
    }

    /// A random form fails with a chance of about `points^2 / 2^30`, so a second has its say unless the first is plainly right.
    fn generic(quotient: &RationalQuotient, variables: usize, random: &mut Random, monitor: &Monitor) -> Result<Self> {
        let mut draw = || Self::of(quotient, &linear_form(variables, usize::MAX, random), random, monitor);
        let first = draw()?;
        Ok(if first.degree == quotient.dimension() { first } else { first.max(draw()?) })
    }
}

/// The squarefree polynomial of the values of `t`, then each variable times its derivative, leading terms first.
fn shape_position(
    dense: Dense<Word>,
    algebra: &mut Algebra<Word>,
    t: &Operator<i32>,
    variables: usize,
    profile: Profile,
) -> Result<Option<Image>> {
    let Some(found) =
        algebra.parametrize(t, variables, usize::MAX)?.filter(|found| found.minimal.len() > profile.degree)
    else {
        return Ok(None);
    };
    let f = if profile.roots < profile.degree { dense.squarefree_part(&found.minimal)? } else { found.minimal };
    if f.len() <= profile.roots {
        return Ok(None);
    }
    let (residues, derivative, degree) = (Residues::new(dense, &f)?, dense.derivative(&f), f.len() - 1);
    let mut rows = vec![f];
    for coordinate in found.coordinates {
        let [_, coordinate] = dense.divide(&coordinate, &rows[0])?;
        let mut numerator = residues.mul(&coordinate, &derivative)?;
        numerator.resize(degree, 0);
        rows.push(numerator);
    }
    rows.iter_mut().for_each(|row| row.reverse());
    Ok(Some(rows))
}

/// The monic factors of `f` whose roots are eigenvalues of `t` once, twice, and so on. The longest is left empty, as
/// it is what the others leave.
fn by_multiplicity(dense: Dense<Word>, algebra: &mut Algebra<Word>, t: &Operator<i32>, f: &[i32]) -> Result<Image> {
    let mut characteristic = vec![dense.arithmetic.one()];
    for factor in algebra.characteristic_factors(t)?.iter().filter(|factor| factor.len() > 1) {
        characteristic = dense.mul(factor, &characteristic)?;
    }
    let (mut factors, mut remaining) = (Vec::new(), dense.gcd(f, &characteristic)?);
    while remaining.len() > 1 {
        [characteristic, _] = dense.divide(&characteristic, &remaining)?;
        let deeper = dense.gcd(&remaining, &characteristic)?;
        let [factor, _] = dense.divide(&remaining, &deeper)?;
        factors.push(factor);
        remaining = deeper;
    }
    factors.iter_mut().max_by_key(|factor| factor.len()).into_iter().for_each(Vec::clear);
    Ok(factors)
}

#[cfg(test)]
mod tests {
    use super::*;
    use gb_base::control::Options;

    #[test]
    fn a_representation_that_is_off_anywhere_does_not_solve_the_system() {
        let ideal = "x^2 + y^2 = 5, x*y = 1".parse::<Ideal>().unwrap().in_grevlex().unwrap();
        let solves_after = |change: fn(&mut Representation)| {
            let mut representation = Representation::new(&ideal).unwrap();
            change(&mut representation);
            representation.solves(&ideal).unwrap()
        };
        assert!(solves_after(|_| {}));
        assert!(!solves_after(|wrong| wrong.numerators[0][0] += 1));
        assert!(!solves_after(|wrong| wrong.f[0] += 1));
        // These are solutions, but the form does not take them back to their roots.
        assert!(!solves_after(|wrong| wrong.scales.iter_mut().for_each(|scale| *scale = -&*scale)));
    }

    #[test]
    fn a_wrong_minimal_polynomial_fails_the_exact_check() {
        let (ideal, options): (Ideal, _) = ("x^2 = 2, y^2 = 3".parse().unwrap(), Options::new());
        let quotient = Representation::new(&ideal.in_grevlex().unwrap()).unwrap().quotient;
        let sum = Terms { variables: 2, exponents: vec![1, 0, 0, 1], coefficients: vec![Q.one(), Q.one()] };
        let is_root = |polynomial: [i32; 5]| {
            let polynomial = polynomial.map(|c| Q.integer(&c.into()));
            quotient.is_root(&sum, &polynomial, &Ranking::grevlex(2), &Monitor::new(&options)).unwrap()
        };
        assert!(is_root([1, 0, -10, 0, 1]) && !is_root([2, 0, -10, 0, 1]));
    }
}
