//! Chinese remaindering of many values for one list of primes.

use dashu_int::{IBig, Sign, UBig, Word};

use crate::coefficient::Modulus;

/// Up to this many primes, a table of cofactors beats a product tree.
const LEAF: usize = 64;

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
    /// Word `i` of `product / p`, for each prime `p`, is at `[i * count..]`.
    Leaf(Vec<Word>),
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
        self.tree.sum(weights, multiples >> 32)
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
        let mut table = vec![0; count * product.as_words().len()];
        for (column, prime) in primes.iter().enumerate() {
            (&product / prime.prime())
                .as_words()
                .iter()
                .enumerate()
                .for_each(|(i, &word)| table[i * count + column] = word);
        }
        Self { product: product.into(), count, kind: NodeKind::Leaf(table) }
    }

    /// `Σ weights[i] * product / primes[i] - multiples * product`.
    fn sum(&self, weights: &[u32], multiples: u64) -> IBig {
        let table = match &self.kind {
            NodeKind::Leaf(table) => table,
            NodeKind::Split(halves) => {
                let [left, right] = &**halves;
                let (low, high) = weights.split_at(left.count);
                return left.sum(low, multiples) * &right.product + right.sum(high, 0) * &left.product;
            }
        };
        let product = self.product.as_sign_words().1;
        let (mut buffer, mut carry) = ([0; LEAF + 2], 0i128);
        let words = &mut buffer[..product.len() + 2];
        let mut rows = table.chunks_exact(self.count).zip(product);
        for word in &mut *words {
            if let Some((row, &whole)) = rows.next() {
                let sum: u128 = row.iter().zip(weights).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum();
                carry += sum as i128 - i128::from(whole) * i128::from(multiples);
            }
            (*word, carry) = (carry as Word, carry >> Word::BITS);
        }
        if carry == 0 {
            return IBig::from_sign_words(Sign::Positive, words);
        }
        words.iter_mut().for_each(|word| *word = !*word);
        IBig::from_sign_words(Sign::Negative, words) - IBig::ONE
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::coefficient::Random;

    #[test]
    fn residues_give_back_the_integer_on_both_sides_of_a_leaf() {
        let mut random = Random::seeded_by("remainders");
        for count in [1, 2, 3, LEAF, LEAF + 1, 3 * LEAF] {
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
