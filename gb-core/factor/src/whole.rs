//! Polynomials over the integers or a prime field, in one type.

use dashu_int::IBig;
use gb_base::coefficient::integer::{abs, gcd, is_negative, remove_content, to_ibig, words};
use gb_base::coefficient::{Modulus, Random};
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_base::raw::{Printer, Product, RawField, Terms, multiply};
use num_bigint::{BigInt, BigUint};

use crate::finite::Prime;
use crate::multivariate::{self, Depth, Integers};

/// Under lex. Modulo a prime the coefficients are the residues.
pub type Poly = Terms<IBig>;

/// The integers, or those modulo this prime. It passes for a field in which only units have inverses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Whole(pub Option<Modulus>);

impl Whole {
    pub fn reduce(self, n: IBig) -> IBig {
        match self.0 {
            Some(modulus) => modulus.integer(&n).into(),
            None => n,
        }
    }

    pub fn constant(self, variables: usize, value: IBig) -> Poly {
        Terms::constant(&self, variables, self.reduce(value))
    }

    pub fn sum(self, f: Poly, g: Poly) -> Poly {
        let lex = Ranking::lex(f.variables);
        f.plus(g, &self, &lex)
    }

    pub fn product(self, f: &Poly, g: &Poly, monitor: &Monitor) -> Result<Poly> {
        multiply(&self, &Ranking::lex(f.variables), f, g, monitor)
    }

    /// `f / g`, if that is exact. `g` is not zero.
    pub fn quotient(self, f: &Poly, g: &Poly, monitor: &Monitor) -> Result<Option<Poly>> {
        if f.is_empty() || (g.degree() == 0 && g.coefficients[0].is_one()) {
            return Ok(Some(f.clone()));
        }
        let Some(modulus) = self.0 else { return multivariate::exact_quotient(Integers, f, g, monitor) };
        let quotient = multivariate::exact_quotient(Prime::new(modulus), &residues(f), &residues(g), monitor)?;
        Ok(quotient.map(|quotient| quotient.map(|&c| c.into())))
    }

    /// The same where it is known to be exact.
    pub fn over(self, f: &Poly, g: &Poly, monitor: &Monitor) -> Result<Poly> {
        Ok(self.quotient(f, g, monitor)?.expect("the divisor divides"))
    }

    /// The unit by which a polynomial that is not zero is multiplied to make it monic, or else to make it lead with a positive term.
    pub fn normalizer(self, f: &Poly) -> IBig {
        self.0.map_or_else(
            || f.coefficients[0].signum(),
            |modulus| modulus.inverse(modulus.integer(&f.coefficients[0])).into(),
        )
    }

    /// The multiple that is monic, or else primitive with a positive leading term.
    pub fn primitive(self, mut f: Poly) -> Poly {
        if self.0.is_some() && !f.is_empty() {
            return f.scaled(&self, &self.normalizer(&f));
        }
        remove_content(&mut f.coefficients);
        f
    }

    /// The gcd of two polynomials that are not zero, with that of their contents, in the form that `normalizer` gives.
    pub fn gcd(self, f: &Poly, g: &Poly, monitor: &Monitor) -> Result<Poly> {
        let mut content = if self.0.is_some() { IBig::ONE } else { IBig::ZERO };
        for c in g.coefficients.iter().chain(&f.coefficients) {
            if content.is_one() {
                break;
            }
            content = gcd(&content, c);
        }
        if f.degree() == 0 || g.degree() == 0 {
            return Ok(self.constant(f.variables, content));
        }
        let random = &mut Random::seeded_by(&(&f.coefficients, &g.coefficients));
        let [f, g] = [f, g].map(|f| self.primitive(f.clone()));
        let divisor = match self.0 {
            _ if f == g => f,
            None => multivariate::gcd(Integers, f, g, random, monitor)?,
            Some(modulus) => {
                multivariate::gcd(Prime::new(modulus), residues(&f), residues(&g), random, monitor)?.map(|&c| c.into())
            }
        };
        Ok(self.in_lex(divisor).scaled(&self, &content))
    }

    /// The primitive parts of a polynomial that is not zero, with their multiplicities.
    pub fn decompose(self, f: &Poly, depth: Depth, monitor: &Monitor) -> Result<Vec<(Poly, u32)>> {
        let (random, f) = (&mut Random::seeded_by(&f.coefficients), self.primitive(f.clone()));
        let parts = match self.0 {
            _ if f.degree() == 0 => Vec::new(),
            _ if f.degree() == 1 => vec![(f, 1)],
            None => multivariate::decompose(Integers, f, depth, random, monitor)?,
            Some(modulus) => {
                let parts = multivariate::decompose(Prime::new(modulus), residues(&f), depth, random, monitor)?;
                parts.into_iter().map(|(part, count)| (part.map(|&c| c.into()), count)).collect()
            }
        };
        Ok(parts.into_iter().map(|(part, count)| (self.in_lex(part), count)).collect())
    }

    /// Its distinct irreducible factors.
    pub fn factors(self, f: &Poly, monitor: &Monitor) -> Result<Vec<Poly>> {
        Ok(self.decompose(f, Depth::Irreducible, monitor)?.into_iter().map(|(factor, _)| factor).collect())
    }

    /// The resultant in the first variable, in which both have positive degree.
    pub fn resultant(self, f: &Poly, g: &Poly, monitor: &Monitor) -> Result<Poly> {
        let random = &mut Random::seeded_by(&f.coefficients);
        let resultant = match self.0 {
            None => multivariate::resultant(Integers, f.clone(), g.clone(), random, monitor)?,
            Some(modulus) => multivariate::resultant(Prime::new(modulus), residues(f), residues(g), random, monitor)?
                .map(|&c| c.into()),
        };
        Ok(resultant.sorted(&Ranking::lex(f.variables)))
    }

    /// The primitive multiple of terms in any order.
    pub fn in_lex(self, f: Poly) -> Poly {
        let lex = Ranking::lex(f.variables);
        self.primitive(f.sorted(&lex))
    }
}

fn residues(f: &Poly) -> Terms<u64> {
    f.map(|c| u64::try_from(c).expect("a residue is below the prime"))
}

impl RawField for Whole {
    type Element = IBig;

    fn name(&self) -> String {
        self.0.map_or("Q".to_owned(), |modulus| modulus.name())
    }

    fn characteristic(&self) -> BigUint {
        self.0.map_or(0, Modulus::prime).into()
    }

    fn zero(&self) -> IBig {
        IBig::ZERO
    }

    fn one(&self) -> IBig {
        IBig::ONE
    }

    fn is_zero(&self, a: &IBig) -> bool {
        a.is_zero()
    }

    fn integer(&self, n: &BigInt) -> IBig {
        self.reduce(to_ibig(n))
    }

    fn add(&self, a: &IBig, b: &IBig) -> IBig {
        self.reduce(a + b)
    }

    fn neg(&self, a: &IBig) -> IBig {
        self.reduce(-a)
    }

    fn mul(&self, a: &IBig, b: &IBig) -> IBig {
        self.reduce(a * b)
    }

    fn inverse(&self, a: &IBig) -> Option<IBig> {
        match self.0 {
            Some(modulus) => RawField::inverse(&modulus, &modulus.integer(a)).map(IBig::from),
            None => abs(a).is_one().then(|| a.clone()),
        }
    }

    fn write(&self, a: &IBig, printer: &mut Printer, out: &mut String) {
        printer.signed(out, is_negative(a), &abs(a));
    }

    fn words(&self, a: &IBig) -> usize {
        words(a)
    }

    fn convolve(&self, product: &Product, a: &Poly, b: &Poly) -> Result<Poly> {
        product.integral(a, b, &|sum| Some(self.reduce(sum)).filter(|c| !c.is_zero()))
    }
}
