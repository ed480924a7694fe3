//! Every kernel against plain big integers.

use num_bigint::BigUint;

use super::kernel::Kernel;
use super::*;
use crate::coefficient::{Modulus, Random};

/// Polynomials modulo a prime and a monic polynomial, which is given without its leading 1. A prime field has `[0]`.
struct Model {
    prime: BigUint,
    lower: Vec<BigUint>,
}

impl Model {
    fn add_product(&self, sum: &[BigUint], a: &[BigUint], b: &[BigUint]) -> Vec<BigUint> {
        let (degree, mut long) = (self.lower.len(), [sum, &vec![BigUint::ZERO; sum.len()]].concat());
        (0..degree * degree).for_each(|n| long[n / degree + n % degree] += &a[n / degree] * &b[n % degree]);
        while long.len() > degree {
            let (top, start) = (long.pop().unwrap(), long.len() - degree);
            long[start..].iter_mut().zip(&self.lower).for_each(|(sum, c)| *sum += &top * (&self.prime - c));
        }
        long.iter().map(|c| c % &self.prime).collect()
    }
}

fn number(words: &[u64]) -> BigUint {
    words.iter().rev().fold(BigUint::ZERO, |high, &low| (high << 64) + low)
}

/// Random scalars, and then pairs of the `extremes`, which would overflow a sum first.
fn agrees<A: Arithmetic>(field: A, model: &Model, extremes: &[A::Scalar], digits: impl Fn(&[u64]) -> Vec<BigUint>) {
    let plain = |a: A::Scalar| digits(&field.write_all(&[a]));
    let (mut random, zero) = (Random::seeded_by("kernels"), plain(A::Scalar::default()));
    let longest = if size_of::<A::Scalar>() <= 4 { 70_000 } else { 2100 };
    for (count, width) in [(0, 16), (1, 48), (7, 112), (8, 64), (33, 32), (300, 80), (longest, 16)] {
        for fixed in extremes.iter().map(|&b| Some([extremes[0], b])).chain([None]) {
            let mut draw = |side: usize| fixed.map_or_else(|| field.random(&mut random), |pair| pair[side]);
            let rows: Vec<_> = (0..width + 50).map(|_| draw(0)).collect();
            let terms: Vec<_> = (0..count).map(|i| Term { offset: i * 7 % 51, coefficient: draw(1) }).collect();
            let mut out = vec![field.one(); width];
            field.combine(&terms, &rows, &mut out);
            for (j, &value) in out.iter().enumerate().step_by(if count > 33 { 15 } else { 1 }) {
                let pairs = || terms.iter().map(|term| (term.coefficient, rows[term.offset as usize + j]));
                let expected = pairs().fold(zero.clone(), |sum, (a, b)| model.add_product(&sum, &plain(a), &plain(b)));
                let sparse = field.settle(pairs().fold(A::Sum::default(), |sum, (a, b)| field.add_product(sum, a, b)));
                assert_eq!((plain(field.neg(value)), plain(sparse)), (expected.clone(), expected), "{count} terms");
                assert!(A::is_zero(field.add(value, sparse)));
                assert!(A::is_zero(sparse) || plain(field.mul(sparse, field.inverse(sparse))) == plain(field.one()));
            }
        }
    }
    assert_eq!(plain(field.one())[0], 1u8.into());
    panels_agree_with_combine(field, extremes);
}

fn panels_agree_with_combine<A: Arithmetic>(field: A, extremes: &[A::Scalar]) {
    let mut random = Random::seeded_by("panels");
    for (count, lanes, repeats) in [
        (1, 3, 300),
        (2, 16, 9),
        (3, 56, 3),
        (4, 8, 3),
        (7, 24, 9),
        (9, 40, 2),
        (33, 104, 2),
        (5, 264, 3),
        (1100, 8, 2),
    ] {
        for fixed in extremes.iter().map(|&b| Some([extremes[0], b])).chain([None]) {
            let mut draw = |side: usize| fixed.map_or_else(|| field.random(&mut random), |pair| pair[side]);
            let (width, height) = (padded(lanes), 2 * count);
            let multipliers: Vec<_> = (0..count * width).map(|_| draw(0)).collect();
            let coefficients: Vec<_> = (0..8 * height).map(|_| draw(1)).collect();
            let slots: Vec<u32> = (0..count as u32).map(|i| 2 * i + 1).collect();
            // Enough positions for a patch and a few more. Wide scalars have no patches, and are slow.
            let columns = [u32::MAX, 5, 0, 3, u32::MAX, 1, 2, 4];
            let columns = &columns[if count > 9 && size_of::<A::Scalar>() > 4 { 7 } else { 0 }..];
            let panel = Panel { first_row: 1, slots: &slots, coefficients: &coefficients, stride: height, columns };
            let mut numbers = field.accumulator();
            numbers.reset((count + 1, 7), lanes).unwrap();
            multipliers.chunks(width).zip(1..).for_each(|(multipliers, row)| numbers.assign(row, multipliers));
            (0..repeats).for_each(|_| numbers.add(&panel));
            let (mut expected, mut found) = (vec![field.one(); width], vec![field.one(); width]);
            for (&column, coefficients) in columns.iter().zip(coefficients.chunks(height)).filter(|(c, _)| **c < 6) {
                let term = |i: usize| Term { offset: (i * width) as u32, coefficient: coefficients[2 * i + 1] };
                let terms: Vec<_> = (0..repeats * count).map(|i| term(i % count)).collect();
                field.combine(&terms, &multipliers, &mut expected);
                numbers.negated(column as usize, &mut found);
                let [found, expected] = [&found, &expected].map(|values| field.write_all(&values[..lanes]));
                assert_eq!(found, expected, "{count} rows in {lanes} lanes");
            }
            assert!(!numbers.cancel(6, 0));
            assert_eq!(numbers.cancel(4, 0), expected[..lanes].iter().any(|&x| !A::is_zero(x)));
            numbers.add(&Panel { first_row: 0, slots: &[0], coefficients: &[field.one()], stride: 1, columns: &[4] });
            numbers.negated(4, &mut found);
            assert!(found[..lanes].iter().all(|&x| A::is_zero(x)));
        }
    }
}

fn prime_field_agrees<A: Arithmetic>(field: A, prime: BigUint, extremes: &[A::Scalar]) {
    agrees(field, &Model { prime, lower: vec![BigUint::ZERO] }, extremes, |words| vec![number(words)]);
}

#[test]
fn narrow_primes() {
    fn run<A: WordPrime>(field: A) {
        let p = field.modulus().prime();
        prime_field_agrees(field, p.into(), &[p / 2, p.div_ceil(2) % p, p - 1].map(|residue| field.scalar(residue)));
    }
    for kernel in Kernel::available() {
        for p in [2, 3, 251, 32003, 32771, 43691, 52433, 65521] {
            let mut field = Narrow::<i16>::new(Modulus::new(p));
            field.kernel = kernel;
            run(field);
        }
        for p in [65537, 1_073_741_827, 1_717_986_953, 2_147_483_647] {
            let mut field = Narrow::<i32>::new(Modulus::new(p));
            field.kernel = kernel;
            run(field);
        }
    }
}

#[test]
fn wide_primes() {
    fn run<const N: usize>(bits: u32, less: u64)
    where
        [u64; N]: Default,
    {
        let prime = (BigUint::from(1u8) << bits) - less;
        let words = |n: &BigUint| std::array::from_fn(|i| n.iter_u64_digits().nth(i).unwrap_or(0));
        for kernel in Kernel::available() {
            let mut field = Montgomery::<N>::new(words(&prime));
            field.kernel = kernel;
            assert_eq!(field.write_all(&[field.read(&words(&(&prime - 2u8)))]), words(&(&prime - 2u8)));
            prime_field_agrees(field, prime.clone(), &[words(&(&prime - 1u8))]);
        }
    }
    [(32, 5), (63, 25), (64, 59), (64, (1 << 32) - 1)].into_iter().for_each(|(bits, less)| run::<1>(bits, less));
    [(65, 49), (127, 1), (128, 159)].into_iter().for_each(|(bits, less)| run::<2>(bits, less));
    [(130, 5), (255, 19), (256, 189)].into_iter().for_each(|(bits, less)| run::<4>(bits, less));
    run::<6>(384, 317);
    run::<12>(768, 825);
    run::<16>(1024, 105);
}

#[test]
fn extensions() {
    fn run<const K: usize>(prime: u64, lower: &[u64])
    where
        [u64; K]: Default,
    {
        let digits = |words: &[u64]| words[..lower.len()].iter().map(|&c| c.into()).collect();
        let greatest = std::array::from_fn(|i| if i < lower.len() { prime - 1 } else { 0 });
        for kernel in Kernel::available() {
            let mut field = Extension::<K>::new(prime, lower);
            field.kernel = kernel;
            agrees(field, &Model { prime: prime.into(), lower: digits(lower) }, &[greatest], digits);
        }
    }
    let goldilocks = u64::MAX - (1 << 32) + 2;
    run::<4>(goldilocks, &[goldilocks - 7, 0]);
    run::<4>(2_013_265_921, &[2_013_265_910, 0, 0, 0]);
    run::<12>(3, &[1, 2, 0, 0, 0]);
    for modulus in [0b111, 0x11b, 1 << 64 | 0x1b] {
        let (field, degree) = (Binary::new(modulus), modulus.ilog2());
        let bits = |words: &[u64]| (0..degree).map(|i| (words[0] >> i & 1).into()).collect();
        let model = Model { prime: 2u8.into(), lower: bits(&[modulus as u64]) };
        if degree < 64 {
            agrees(field, &model, &[u64::MAX >> (64 - degree)], bits);
        }
        let (a, b) = (u64::MAX >> (64 - degree), 0x9e37_79b9_7f4a_7c15 >> (64 - degree));
        assert_eq!(bits(&[field.mul(a, b)]), model.add_product(&bits(&[0]), &bits(&[a]), &bits(&[b])));
        assert_eq!(field.mul(b, field.inverse(b)), 1);
    }
}

#[test]
fn each_level_of_vectors_has_an_accumulator_of_its_own() {
    let bytes = |kernel| {
        let (mut narrow, mut wide) = (Narrow::<i32>::new(Modulus::new(65537)), Montgomery::new([u64::MAX - 58]));
        (narrow.kernel, wide.kernel) = (kernel, kernel);
        [narrow.accumulator().lane_bytes((1, 1)), wide.accumulator().lane_bytes((1, 1))]
    };
    let [narrow, wide] = bytes(Kernel::Portable);
    assert_eq!(Narrow::<i16>::new(Modulus::new(2)).accumulator().lane_bytes((8, 8)), 2, "a bit for each");
    Kernel::available().skip(1).for_each(|kernel| assert!(bytes(kernel)[0] < narrow));
    assert_eq!(bytes(Kernel::best())[1] > wide, Kernel::available().count() == 4, "limbs take more room than words");
}
