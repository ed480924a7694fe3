//! Residues of one word or several, in Montgomery's form.

use std::array::from_fn;

use super::accumulator::Plain;
use super::kernel::Kernel;
use super::products::{Triple, WordByWord};
use super::{Accumulator, Arithmetic, Scalars, Term, WordPrime};
use crate::coefficient::integer::inverse_modulo_word;
use crate::coefficient::{Modulus, Random};

/// An odd prime of up to `N` words, least first. A residue `a` is held as `a * R`, for `R = 2^(64 * (N + 1))`. The spare word
/// of `R` lets any number of products be added up before one reduction.
#[derive(Clone, Copy, Debug)]
pub struct Montgomery<const N: usize> {
    prime: [u64; N],
    /// `-1 / prime` modulo `2^64`.
    inverse: u64,
    /// `R` and `R^2` modulo the prime.
    one: [u64; N],
    square: [u64; N],
    pub(super) kernel: Kernel,
}

/// A number of `2 * N + 1` words.
#[derive(Clone, Copy)]
pub struct LongSum<const N: usize> {
    pub(super) halves: [[u64; N]; 2],
    pub(super) top: u64,
}

impl<const N: usize> Default for LongSum<N> {
    #[inline]
    fn default() -> Self {
        Self { halves: [[0; N]; 2], top: 0 }
    }
}

impl<const N: usize> LongSum<N> {
    /// Adds one lane of what [`WordByWord::sums`] gives.
    #[inline(always)]
    fn add_words(&mut self, products: &[Triple], lane: usize, lanes: usize) {
        let mut column = Triple::default();
        for (k, word) in self.halves.as_flattened_mut().iter_mut().enumerate() {
            ((k + 1).saturating_sub(N)..N.min(k + 1))
                .for_each(|i| column.add(products[(i * lanes + lane) * N + k - i]));
            column.add(Triple { low: (*word).into(), top: 0 });
            *word = column.pop();
        }
        self.top += column.pop();
    }
}

/// The difference, and whether it has wrapped.
#[inline(always)]
fn subtract<const N: usize>(a: [u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let (mut difference, mut borrow) = (a, false);
    for i in 0..N {
        (difference[i], borrow) = a[i].borrowing_sub(b[i], borrow);
    }
    (difference, borrow)
}

impl<const N: usize> Montgomery<N> {
    pub fn new(prime: [u64; N]) -> Self {
        let mut field = Self {
            prime,
            inverse: inverse_modulo_word(prime[0]).wrapping_neg(),
            one: from_fn(|i| u64::from(i == 0)),
            square: [0; N],
            kernel: Kernel::best(),
        };
        let times_r = |field: Self, a| (0..64 * (N + 1)).fold(a, |a, _| field.sum(a, a));
        field.one = times_r(field, field.one);
        field.square = times_r(field, field.one);
        field
    }

    /// A number below twice the prime, with its carry, reduced.
    #[inline(always)]
    fn corrected(&self, a: [u64; N], has_carried: bool) -> [u64; N] {
        let (less, has_wrapped) = subtract(a, &self.prime);
        std::hint::select_unpredictable(has_wrapped & !has_carried, a, less)
    }

    #[inline(always)]
    fn sum(&self, mut a: [u64; N], b: [u64; N]) -> [u64; N] {
        let mut carry = false;
        for i in 0..N {
            (a[i], carry) = a[i].carrying_add(b[i], carry);
        }
        self.corrected(a, carry)
    }

    /// `sum / R` modulo the prime. Each round adds the multiple of the prime that clears the lowest word, and drops that word.
    #[inline(always)]
    fn reduce(&self, LongSum { halves: [mut window, rest], top }: LongSum<N>) -> [u64; N] {
        let mut overflow = false;
        for round in 0..=N {
            let factor = window[0].wrapping_mul(self.inverse);
            let (_, mut carry) = factor.carrying_mul(self.prime[0], window[0]);
            for i in 1..N {
                (window[i - 1], carry) = factor.carrying_mul_add(self.prime[i], window[i], carry);
            }
            (window[N - 1], overflow) = carry.carrying_add(rest.get(round).copied().unwrap_or(top), overflow);
        }
        self.corrected(window, overflow)
    }
}

impl<const N: usize> Scalars for Montgomery<N>
where
    [u64; N]: Default,
{
    type Scalar = [u64; N];
    type Sum = LongSum<N>;
    const COST: usize = N * N;

    #[inline]
    fn one(self) -> [u64; N] {
        self.one
    }

    #[inline(always)]
    fn is_zero(a: [u64; N]) -> bool {
        a.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    fn neg(self, a: [u64; N]) -> [u64; N] {
        if Self::is_zero(a) { a } else { subtract(self.prime, &a).0 }
    }

    #[inline(always)]
    fn add_product(self, mut sum: LongSum<N>, a: [u64; N], b: [u64; N]) -> LongSum<N> {
        let (words, mut overflow) = (sum.halves.as_flattened_mut(), false);
        for i in 0..N {
            let mut carry = 0;
            for j in 0..N {
                (words[i + j], carry) = a[i].carrying_mul_add(b[j], words[i + j], carry);
            }
            (words[i + N], overflow) = words[i + N].carrying_add(carry, overflow);
        }
        sum.top += u64::from(overflow);
        sum
    }

    #[inline]
    fn settle(self, sum: LongSum<N>) -> [u64; N] {
        self.reduce(sum)
    }

    /// By Fermat's little theorem.
    fn try_inverse(self, a: [u64; N]) -> Option<[u64; N]> {
        let (exponent, _) = subtract(self.prime, &from_fn(|i| if i == 0 { 2 } else { 0 }));
        let step = |power, bit: u32| {
            let square = self.mul(power, power);
            if exponent[bit as usize / 64] >> (bit % 64) & 1 == 1 { self.mul(square, a) } else { square }
        };
        (!Self::is_zero(a)).then(|| if a == self.one { a } else { (0..=self.bits()).rev().fold(self.one, step) })
    }
}

impl<const N: usize> Arithmetic for Montgomery<N>
where
    [u64; N]: Default,
{
    const WORDS: usize = N;

    #[inline]
    fn read(self, words: &[u64]) -> [u64; N] {
        self.mul(from_fn(|i| words[i]), self.square)
    }

    #[inline]
    fn write(self, a: [u64; N], words: &mut [u64]) {
        words.copy_from_slice(&self.reduce(LongSum { halves: [a, [0; N]], top: 0 }));
    }

    fn bits(self) -> u32 {
        (0..N).rev().find_map(|i| Some(64 * i as u32 + self.prime[i].checked_ilog2()?)).expect("a prime is not zero")
    }

    #[inline]
    fn random(self, random: &mut Random) -> [u64; N] {
        let bits = self.bits() as usize;
        from_fn(|i| random.word().unbounded_shr((64 * (i + 1)).saturating_sub(bits) as u32))
    }

    #[inline]
    fn add(self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        self.sum(a, b)
    }

    fn combine(self, terms: &[Term<[u64; N]>], rows: &[[u64; N]], out: &mut [[u64; N]]) {
        let (mut room, lanes) = (WordByWord::default(), out.len());
        let products = room.sums(self.kernel, terms, rows, lanes, N);
        for (lane, out) in out.iter_mut().enumerate() {
            let mut sum = LongSum::default();
            sum.add_words(products, lane, lanes);
            *out = self.neg(self.reduce(sum));
        }
    }

    fn add_many(self, terms: &[Term<[u64; N]>], rows: &[[u64; N]], sums: &mut [LongSum<N>], room: &mut WordByWord) {
        let lanes = sums.len();
        let products = room.sums(self.kernel, terms, rows, lanes, N);
        sums.iter_mut().enumerate().for_each(|(lane, sum)| sum.add_words(products, lane, lanes));
    }

    fn accumulator(self) -> Box<dyn Accumulator<[u64; N]>> {
        match self.kernel {
            #[cfg(target_arch = "x86_64")]
            Kernel::X86(level) if let Some(limbs) = super::x86::Limbs::new(level, self) => Box::new(limbs),
            _ => Plain::boxed(self),
        }
    }
}

impl WordPrime for Montgomery<1> {
    #[inline]
    fn modulus(self) -> Modulus {
        Modulus::new(self.prime[0])
    }

    #[inline]
    fn scalar(self, residue: u64) -> [u64; 1] {
        self.read(&[residue])
    }

    #[inline]
    fn residue(self, a: [u64; 1]) -> u64 {
        self.reduce(LongSum { halves: [a, [0]], top: 0 })[0]
    }
}
