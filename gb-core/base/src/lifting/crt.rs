//! Chinese remaindering of many values for one list of primes.

use dashu_int::{IBig, Sign, UBig, Word};

use crate::coefficient::Modulus;
use crate::linear::{Kernel, STRIP};

/// Up to this many primes, a table of cofactors beats a product tree.
const LEAF: usize = 400;

/// The table cuts numbers into *pieces* of this many bits, so that a leaf's products with weights add up within a word.
const PIECE_BITS: usize = 24;

/// The pieces that the kernel takes at once.
type Strip = [u32; STRIP];
const STRIP_WORDS: usize = STRIP * PIECE_BITS / Word::BITS as usize;

pub struct Crt {
    primes: Vec<Modulus>,
    /// For each prime `p`, the inverse of `product / p` modulo `p`.
    inverses: Vec<u64>,
    tree: Node,
}

struct Node {
    product: IBig,
    count: usize,
    kind: NodeKind,
}

enum NodeKind {
    /// For each strip, that of `product / p` for each prime `p`, and then that of `-product` in two's complement.
    Leaf(Vec<Strip>, Kernel),
    Split(Box<[Node; 2]>),
}

impl Crt {
    /// `cofactors[i]` is the product of the other primes modulo `primes[i]`.
    pub fn new(primes: &[Modulus], cofactors: &[u64]) -> Self {
        debug_assert!(primes.iter().all(|prime| prime.prime() < 1 << 31), "weights are held in 32 bits");
        let inverses = primes.iter().zip(cofactors).map(|(prime, &cofactor)| prime.inverse(cofactor)).collect();
        Self { primes: primes.to_vec(), inverses, tree: Node::new(primes) }
    }

    pub fn product(&self) -> &IBig {
        &self.tree.product
    }

    /// What [`Crt::combine`] needs in order to multiply every value by `factor`.
    pub fn scaling(&self, factor: &IBig) -> Vec<Scale> {
        let scale = |(prime, &inverse): (&Modulus, &u64)| {
            let value = prime.mul(prime.integer(factor), inverse);
            Scale {
                prime: prime.prime() as u32,
                value: value as u32,
                ratio: ((u128::from(value) << 64) / u128::from(prime.prime())) as u64,
            }
        };
        self.primes.iter().zip(&self.inverses).map(scale).collect()
    }

    /// The integer nearest zero with these residues, times the factor of `scaling`. If it is near
    /// half the product, it may be the next nearest.
    pub fn combine(&self, residues: impl Iterator<Item = u64>, scaling: &[Scale], weights: &mut Vec<u32>) -> IBig {
        // The sum of `weight / prime`, in fixed point, is how many times the product is taken off.
        let mut multiples = 1 << 31;
        weights.clear();
        weights.extend(residues.zip(scaling).map(|(residue, scale)| {
            let estimate = u128::from(residue) * u128::from(scale.ratio);
            multiples += estimate as u64 >> 32;
            (residue as u32).wrapping_mul(scale.value).wrapping_sub(((estimate >> 64) as u32).wrapping_mul(scale.prime))
        }));
        self.tree.sum(weights, (multiples >> 32) as u32)
    }
}

/// A factor modulo one prime, with `2^64 * value / prime` to multiply by it without dividing.
pub struct Scale {
    prime: u32,
    value: u32,
    ratio: u64,
}

impl Node {
    fn new(primes: &[Modulus]) -> Self {
        let count = primes.len();
        if count > LEAF {
            let halves = [Self::new(&primes[..count / 2]), Self::new(&primes[count / 2..])];
            return Self {
                product: &halves[0].product * &halves[1].product,
                count,
                kind: NodeKind::Split(Box::new(halves)),
            };
        }
        let product = primes.iter().fold(UBig::ONE, |product, prime| product * prime.prime());
        // A sum is within `2 * count` times the product, and has a sign.
        let strips = (product.as_words().len() + 1).div_ceil(STRIP_WORDS);
        let negative = (UBig::ONE << (strips * STRIP_WORDS * Word::BITS as usize)) - &product;
        let mut table = vec![Strip::default(); strips * (count + 1)];
        for (row, number) in primes.iter().map(|prime| &product / prime.prime()).chain([negative]).enumerate() {
            for (index, bytes) in number.to_le_bytes().chunks(PIECE_BITS / 8).enumerate() {
                table[index / STRIP * (count + 1) + row][index % STRIP] =
                    bytes.iter().rev().fold(0, |high, &low| high << 8 | u32::from(low));
            }
        }
        Self { product: product.into(), count, kind: NodeKind::Leaf(table, Kernel::best()) }
    }

    /// `Σ weights[i] * product / primes[i] - multiples * product`.
    fn sum(&self, weights: &[u32], multiples: u32) -> IBig {
        let (table, kernel) = match &self.kind {
            NodeKind::Leaf(table, kernel) => (table, kernel),
            NodeKind::Split(halves) => {
                let [left, right] = &**halves;
                let (low, high) = weights.split_at(left.count);
                return left.sum(low, multiples) * &right.product + right.sum(high, 0) * &left.product;
            }
        };
        let length = self.product.as_sign_words().1.len() + 1;
        let (mut on_stack, mut on_heap) = ([0; 2 * STRIP_WORDS], Vec::new());
        let words = on_stack.get_mut(..length).unwrap_or_else(|| {
            on_heap.resize(length, 0);
            &mut on_heap
        });
        // A piece starts at most 56 bits into a word, so this holds it.
        let mut carry = 0u128;
        for (rows, words) in table.chunks_exact(self.count + 1).zip(words.chunks_mut(STRIP_WORDS)) {
            let (sums, negative, mut piece) = (kernel.weighted_sum(weights, rows), &rows[self.count], 0);
            for (index, word) in words.iter_mut().enumerate() {
                let start = index * Word::BITS as usize;
                while piece * PIECE_BITS < start + Word::BITS as usize {
                    let sum = sums[piece] + u64::from(multiples) * u64::from(negative[piece]);
                    (carry, piece) = (carry + (u128::from(sum) << (piece * PIECE_BITS - start)), piece + 1);
                }
                (*word, carry) = (carry as Word, carry >> Word::BITS);
            }
        }
        if words[length - 1].leading_zeros() > 0 {
            return IBig::from_sign_words(Sign::Positive, words);
        }
        let mut has_carried = true;
        words.iter_mut().for_each(|word| (*word, has_carried) = (!*word).overflowing_add(has_carried.into()));
        IBig::from_sign_words(Sign::Negative, words)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::Random;

    #[test]
    fn every_kernel_sums_a_full_leaf() {
        let (weights, row) = ([u32::MAX >> 1; LEAF], std::array::from_fn(|i| (1 << PIECE_BITS) - 1 - i as u32));
        let expected = row.map(|piece| LEAF as u64 * u64::from(weights[0]) * u64::from(piece));
        Kernel::available().for_each(|kernel| assert_eq!(kernel.weighted_sum(&weights, &[row; LEAF]), expected));
    }

    #[test]
    fn residues_give_back_the_integer_on_both_sides_of_a_leaf() {
        let mut random = Random::seeded_by("remainders");
        for count in [1, 2, 3, 23, 24, 25, 26, 50, LEAF, LEAF + 1, 3 * LEAF] {
            let primes: Vec<Modulus> = (0..count).map(|_| random.prime()).collect();
            let product: IBig = primes.iter().map(|prime| IBig::from(prime.prime())).product();
            let cofactors: Vec<u64> = primes.iter().map(|prime| prime.integer(&(&product / prime.prime()))).collect();
            let crt = Crt::new(&primes, &cofactors);
            assert_eq!(crt.product(), &product);
            let factor = IBig::from(-1000);
            let mut values = vec![IBig::ZERO, IBig::ONE, &product / 2001];
            values.extend((0..20).map(|_| &product / (2001 + random.below(1 << 20))));
            for value in values.iter().flat_map(|value| [value.clone(), -value]) {
                let residues = primes.iter().map(|prime| prime.integer(&value));
                assert_eq!(
                    crt.combine(residues, &crt.scaling(&factor), &mut Vec::new()),
                    value * &factor,
                    "{count} primes"
                );
            }
        }
    }
}
