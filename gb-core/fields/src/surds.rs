//! Fields of square roots. `sqrt(n)` is the positive root, and `I` times that of `-n` if `n` is negative.

use dashu_int::IBig;
use dashu_int::ops::{SquareRoot, UnsignedAbs};
use gb_base::coefficient::integer::{fraction, is_negative, to_ibig};
use gb_base::error::Result;
use gb_base::raw::RawField;
use gb_base::sorting::sort_by;
use gb_text::names::Variable;
use gb_text::names::variable::joined;
use num_rational::BigRational;

use crate::{Algebraic, Generator, Tower};

/// Squares of numbers up to this are taken out of a generator's radicand. Others only make it longer than it need be.
const SMALL_FACTORS: u32 = 1000;

impl Tower {
    /// The least field with the square roots of these numbers. A root that depends on smaller ones is no generator.
    pub fn of_square_roots(radicands: &[BigRational]) -> Result<Self> {
        let mut whole: Vec<IBig> = radicands.iter().map(|q| to_ibig(&(q.numer() * q.denom()))).collect();
        for n in whole.iter_mut().filter(|n| !n.is_zero()) {
            for square in (2..SMALL_FACTORS).map(|factor| factor * factor) {
                while (&*n % IBig::from(square)).is_zero() {
                    *n /= square;
                }
            }
        }
        sort_by(&mut whole, |a, b| (is_negative(a), a.unsigned_abs()).cmp(&(is_negative(b), b.unsigned_abs())));
        let mut tower = Self::new(None, Vec::new(), None, "Q[]".to_owned());
        for n in whole {
            if tower.square_root(&fraction(&n, &IBig::ONE)).is_none() {
                Self::check_degree(2 * tower.degree())?;
                let name = Variable::trusted(&if n == IBig::NEG_ONE { "I".to_owned() } else { format!("sqrt({n})") });
                let generators =
                    [tower.generators(), &[Generator { name, modulus: vec![-n, IBig::ZERO, IBig::ONE] }]].concat();
                let name = format!("Q[{}]", joined(generators.iter().map(|generator| &generator.name), ", "));
                tower = Self::new(None, generators, None, name);
            }
        }
        // A field that holds `I` has it as a generator, so that no variable can take the name.
        let minus_one = fraction(&IBig::NEG_ONE, &IBig::ONE);
        if tower.reserved().is_empty() && tower.square_root(&minus_one).is_some() {
            return Self::of_square_roots(&[radicands, &[minus_one]].concat());
        }
        Ok(tower)
    }

    /// The number under the root of a word such as `sqrt(3/2)` or `I`.
    pub fn radicand(word: &str) -> Option<BigRational> {
        if word == "I" { "-1" } else { word.strip_prefix("sqrt(")?.strip_suffix(')')? }.parse().ok()
    }

    /// It is in the field if some of the generators' radicands multiply it to a square.
    pub(crate) fn square_root(&self, radicand: &BigRational) -> Option<Algebraic> {
        let n = to_ibig(&(radicand.numer() * radicand.denom()));
        (0..self.degree()).find_map(|subset| {
            let chosen = || {
                self.generators()
                    .iter()
                    .enumerate()
                    .filter(move |(i, _)| subset >> i & 1 == 1)
                    .map(|(_, generator)| -&generator.modulus[0])
            };
            let product: IBig = chosen().product();
            let root = IBig::from((&n * &product).unsigned_abs().sqrt());
            (&root * &root == &n * &product).then(|| {
                // Each two imaginary roots multiply to a negative number.
                let sign = if chosen().filter(is_negative).count() % 4 < 2 { 1 } else { -1 };
                let scale = self.reduced(vec![root * sign], to_ibig(radicand.denom()) * product.unsigned_abs());
                self.mul(&scale, &self.basis_element(subset))
            })
        })
    }
}
