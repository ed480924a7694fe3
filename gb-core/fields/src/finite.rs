//! Finite fields on the engine's kernels.

use std::array::from_fn;

use dashu_int::IBig;
use gb_base::control::{Certainty, Monitor};
use gb_base::error::Result;
use gb_base::linear::{Binary, Extension, Montgomery};
use gb_base::monomial::Ranking;
use gb_base::raw::{Family, Terms};
use gb_engine::Ground;
use gb_engine::finite::Parametrization;
use gb_factor::General;
use num_bigint::BigUint;

use crate::{Algebraic, LargePrime, Tower};

/// A field whose elements a [`Ground`] may take, spelled in words.
pub trait Spelled: General {
    /// `None` if no kernel suits this field.
    fn ground(&self) -> Option<Ground>;
    /// The words are zero at first.
    fn spell(&self, a: &Self::Element, words: &mut [u64]);
    fn unspell(&self, words: &[u64]) -> Self::Element;

    fn spell_all(&self, ground: &Ground, elements: &[Self::Element]) -> Vec<u64> {
        let mut words = vec![0; elements.len() * ground.words()];
        words.chunks_exact_mut(ground.words()).zip(elements).for_each(|(words, a)| self.spell(a, words));
        words
    }

    fn unspell_all(&self, ground: &Ground, words: &[u64]) -> Vec<Self::Element> {
        words.chunks_exact(ground.words()).map(|words| self.unspell(words)).collect()
    }

    fn spell_family(&self, ground: &Ground, family: &Family<Self::Element>) -> Family<u64> {
        Family {
            shape: family.shape.clone(),
            coefficients: family.coefficients.iter().map(|row| self.spell_all(ground, row)).collect(),
        }
    }

    fn f4_basis(
        &self,
        ground: &Ground,
        ranking: &Ranking,
        generators: &Family<Self::Element>,
        monitor: &Monitor,
    ) -> Result<(Family<Self::Element>, Certainty)> {
        let (Family { shape, coefficients }, certainty) =
            ground.basis(ranking, self.spell_family(ground, generators), monitor)?;
        monitor.hold(shape.terms() * (size_of::<Self::Element>() + 8 * ground.words()))?;
        let row = |words: Vec<u64>| monitor.charge(words.len()).map(|()| self.unspell_all(ground, &words));
        let coefficients = coefficients.into_iter().map(row).collect::<Result<_>>()?;
        Ok((Family { shape, coefficients }.without_zeros(self), certainty))
    }

    /// As [`Ground::minimal_polynomial`], if there is a kernel.
    fn quick_minimal_polynomial(
        &self,
        basis: &Family<Self::Element>,
        f: &Terms<Self::Element>,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Self::Element>>> {
        let Some(ground) = &self.ground() else { return Ok(None) };
        let f = f.with_coefficients(self.spell_all(ground, &f.coefficients));
        Ok(Some(self.unspell_all(ground, &ground.minimal_polynomial(&self.spell_family(ground, basis), &f, monitor)?)))
    }

    /// As [`Ground::parametrize`], if there is a kernel.
    fn quick_parametrization(
        &self,
        basis: &Family<Self::Element>,
        monitor: &Monitor,
    ) -> Result<Option<Parametrization<Self::Element>>> {
        let Some(ground) = &self.ground() else { return Ok(None) };
        Ok(ground.parametrize(&self.spell_family(ground, basis), monitor)?.map(|found| Parametrization {
            minimal: self.unspell_all(ground, &found.minimal),
            coordinates: found.coordinates.iter().map(|words| self.unspell_all(ground, words)).collect(),
        }))
    }
}

impl Spelled for LargePrime {
    /// Each width is one more copy of F4's linear algebra, so there are only those of the primes in common use.
    #[cfg_attr(not(feature = "precompiled"), inline)]
    #[cfg_attr(feature = "precompiled", inline(never))]
    fn ground(&self) -> Option<Ground> {
        let digits = self.prime().to_u64_digits();
        let word = |i: usize| digits.get(i).copied().unwrap_or(0);
        Some(match (self.modulus(), digits.len()) {
            (Some(modulus), _) => modulus.into(),
            (_, 1) => Ground::new(Montgomery::<1>::new(from_fn(word))),
            (_, 2) => Ground::new(Montgomery::<2>::new(from_fn(word))),
            (_, 3..=4) => Ground::new(Montgomery::<4>::new(from_fn(word))),
            (_, 5..=6) => Ground::new(Montgomery::<6>::new(from_fn(word))),
            _ => Ground::new(Montgomery::<16>::new(from_fn(word))),
        })
    }

    fn spell(&self, a: &BigUint, words: &mut [u64]) {
        words.iter_mut().zip(a.iter_u64_digits()).for_each(|(word, digit)| *word = digit);
    }

    fn unspell(&self, words: &[u64]) -> BigUint {
        match words {
            &[word] => word.into(),
            _ => BigUint::new(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect()),
        }
    }
}

fn word(residue: &IBig) -> u64 {
    u64::try_from(residue).expect("there is a kernel only for a prime of one word")
}

impl Tower {
    fn is_binary(&self) -> bool {
        self.prime().is_some_and(|prime| prime.prime().bits() == 2 && !prime.prime().bit(0))
    }
}

impl Spelled for Tower {
    #[cfg_attr(not(feature = "precompiled"), inline)]
    #[cfg_attr(feature = "precompiled", inline(never))]
    fn ground(&self) -> Option<Ground> {
        let (prime, modulus) = (self.prime()?.modulus()?.prime(), &self.generators().first()?.modulus);
        let lower: Vec<u64> = modulus[..self.degree()].iter().map(word).collect();
        match self.degree() {
            ..=64 if prime == 2 => {
                Some(Ground::new(Binary::new(lower.iter().rev().fold(1, |high, &bit| high << 1 | u128::from(bit)))))
            }
            ..=4 => Some(Ground::new(Extension::<4>::new(prime, &lower))),
            5..=12 => Some(Ground::new(Extension::<12>::new(prime, &lower))),
            _ => None,
        }
    }

    fn spell(&self, a: &Algebraic, words: &mut [u64]) {
        if self.is_binary() {
            words[0] = a.numerators.iter().rev().fold(0, |high, bit| high << 1 | word(bit));
        } else {
            words.iter_mut().zip(&a.numerators).for_each(|(slot, c)| *slot = word(c));
        }
    }

    fn unspell(&self, words: &[u64]) -> Algebraic {
        if self.is_binary() {
            self.element(&words[0].into())
        } else {
            self.reduced(words.iter().map(|&c| c.into()).collect(), IBig::ONE)
        }
    }
}
