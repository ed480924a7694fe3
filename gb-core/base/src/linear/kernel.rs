//! Which instructions the inner loops use.

use dashu_int::Word;

/// The entries in a row of [`Kernel::weighted_sum`], whose sums all stay in registers.
pub const STRIP: usize = 32;

/// An instruction set that this processor runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kernel {
    Portable,
    #[cfg(target_arch = "x86_64")]
    X86(super::x86::Level),
}

impl Kernel {
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }

    /// Runs `work`, which should be `#[inline(always)]`, vectorised for these instructions.
    #[inline]
    pub fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        match self {
            Self::Portable => work(),
            #[cfg(target_arch = "x86_64")]
            Self::X86(level) => level.enable(work),
        }
    }

    /// `Σ weights[i] * rows[i]`, which must fit.
    #[inline]
    pub fn weighted_sum(self, weights: &[u32], rows: &[[u32; STRIP]]) -> [u64; STRIP] {
        match self {
            Self::Portable => weights.iter().zip(rows).fold([0; STRIP], |sums, (&weight, row)| {
                std::array::from_fn(|i| sums[i] + u64::from(weight) * u64::from(row[i]))
            }),
            #[cfg(target_arch = "x86_64")]
            Self::X86(level) => level.weighted_sum(weights, rows),
        }
    }

    /// The product of the factors and some power of 2, modulo an odd number, if these instructions have a quick way to it.
    #[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
    pub fn long_product(self, factors: &[&[Word]], modulus: &[Word]) -> Option<Vec<Word>> {
        match self {
            Self::Portable => None,
            #[cfg(target_arch = "x86_64")]
            Self::X86(level) => level.long_product(factors, modulus),
        }
    }

    /// Those that this processor runs, best last.
    pub fn available() -> impl Iterator<Item = Self> {
        let kernels = [Self::Portable].into_iter();
        #[cfg(target_arch = "x86_64")]
        let kernels = kernels.chain(super::x86::Level::available().map(Self::X86));
        kernels
    }
}
