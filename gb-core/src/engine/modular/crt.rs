//! Chinese remaindering of many values for one list of primes.

use dashu_int::{IBig, UBig, Word};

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
        let inverses = primes.iter().zip(cofactors).map(|(prime, &cofactor)| prime.inverse(cofactor)).collect();
        Self { primes: primes.to_vec(), inverses, tree: Node::new(primes) }
    }

    pub fn product(&self) -> &IBig {
        &self.tree.product
    }

    /// What [`Crt::combine`] needs in order to multiply every value by `factor`.
    pub fn scaling(&self, factor: &IBig) -> Vec<u64> {
        self.primes
            .iter()
            .zip(&self.inverses)
            .map(|(prime, &inverse)| prime.mul(prime.integer(factor), inverse))
            .collect()
    }

    /// The integer nearest zero with these residues, times the factor of `scaling`.
    pub fn combine(&self, residues: impl Iterator<Item = u64>, scaling: &[u64], weights: &mut Vec<u32>) -> IBig {
        let mut multiples = 0.5;
        weights.clear();
        for ((prime, residue), &scale) in self.primes.iter().zip(residues).zip(scaling) {
            let weight = prime.reduce(residue * scale) as u32;
            multiples += f64::from(weight) / prime.prime() as f64;
            weights.push(weight);
        }
        self.tree.sum(weights) - &self.tree.product * (multiples as u64)
    }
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

    /// `Σ weights[i] * product / primes[i]`.
    fn sum(&self, weights: &[u32]) -> IBig {
        match &self.kind {
            NodeKind::Split(halves) => {
                let [left, right] = &**halves;
                left.sum(&weights[..left.count]) * &right.product + right.sum(&weights[left.count..]) * &left.product
            }
            NodeKind::Leaf(table) => {
                let (mut words, mut carry) = ([0; LEAF + 2], 0u128);
                let length = table.len() / self.count + 2;
                let mut rows = table.chunks_exact(self.count);
                for word in &mut words[..length] {
                    let row = rows.next().unwrap_or_default();
                    carry += row.iter().zip(weights).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum::<u128>();
                    (*word, carry) = (carry as Word, carry >> Word::BITS);
                }
                UBig::from_words(&words[..length]).into()
            }
        }
    }
}
