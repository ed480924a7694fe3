//! The product of many long integers modulo another, by Montgomery's method, with eight factors side by side in limbs.

use std::arch::x86_64::{
    __m512i, _mm512_add_epi64 as add, _mm512_and_si512 as and, _mm512_madd52hi_epu64 as add_high_product,
    _mm512_madd52lo_epu64 as add_low_product, _mm512_permutexvar_epi64 as permute, _mm512_set1_epi64 as splat,
    _mm512_setzero_si512 as zero, _mm512_srli_epi64 as shift_right,
};
use std::array::from_fn;

use super::avx512::{load, store};
use super::limbs::{BITS, MASK, SIDE_BY_SIDE, limb};
use crate::coefficient::integer::inverse_modulo_word;

/// A sum takes four halves of products for each limb of the modulus, and has 12 bits to spare.
pub const MOST_MODULUS_WORDS: usize = 800;

/// The limbs that hold twice a number of so many words.
fn limbs_for(words: usize) -> usize {
    (64 * words + 1).div_ceil(BITS)
}

/// A number that is the product times a power of 2, modulo the odd `modulus`.
#[target_feature(enable = "avx512f,avx512bw,avx512ifma")]
pub fn long_product(factors: &[&[u64]], modulus: &[u64]) -> Vec<u64> {
    let limbs: Vec<u64> = (0..limbs_for(modulus.len())).map(|index| limb(modulus, index)).collect();
    let (mut products, mut factor, mut sums) = (vec![zero(); limbs.len()], Vec::new(), Vec::new());
    products[0] = splat(1);
    for chunk in factors.chunks(SIDE_BY_SIDE) {
        let lanes: [&[u64]; SIDE_BY_SIDE] = from_fn(|lane| chunk.get(lane).copied().unwrap_or(&[1]));
        factor.clear();
        for index in 0..limbs_for(lanes.iter().fold(0, |most, words| words.len().max(most))) {
            factor.push(load(&lanes.map(|words| limb(words, index))));
        }
        multiply(&mut products, &factor, &limbs, &mut sums);
    }
    for distance in [4, 2, 1] {
        let partners = load(&from_fn::<u64, SIDE_BY_SIDE, _>(|lane| lane as u64 ^ distance));
        factor.clear();
        factor.extend(products.iter().map(|&limb| permute(partners, limb)).chain([zero()]));
        multiply(&mut products, &factor, &limbs, &mut sums);
    }
    let (mut words, mut lanes) = (vec![0; modulus.len() + 2], [0u64; SIDE_BY_SIDE]);
    for (index, &limb) in products.iter().enumerate() {
        store(&mut lanes, limb);
        let (word, shifted) = (BITS * index / 64, u128::from(lanes[0]) << (BITS * index % 64));
        words[word] |= shifted as u64;
        words[word + 1] |= (shifted >> 64) as u64;
    }
    words
}

/// Multiplies, and divides by `2^52` for each limb of the factor. The factor's top bit is clear, which keeps the products
/// below twice the modulus.
#[target_feature(enable = "avx512f,avx512bw,avx512ifma")]
fn multiply(products: &mut [__m512i], factor: &[__m512i], modulus: &[u64], sums: &mut Vec<__m512i>) {
    let minus_inverse = splat(inverse_modulo_word(modulus[0]).wrapping_neg() as i64);
    sums.clear();
    sums.resize(factor.len() + modulus.len(), zero());
    for (place, &digit) in factor.iter().enumerate() {
        let sums = &mut sums[place..=place + modulus.len()];
        // This multiple of the modulus clears the lowest limb.
        let multiple = add_low_product(zero(), add_low_product(sums[0], products[0], digit), minus_inverse);
        let mut high = zero();
        for ((sum, &product), &limb) in sums.iter_mut().zip(&*products).zip(modulus) {
            let limb = splat(limb as i64);
            *sum = add_low_product(add_low_product(add(*sum, high), product, digit), limb, multiple);
            high = add_high_product(add_high_product(zero(), product, digit), limb, multiple);
        }
        sums[modulus.len()] = high;
        sums[1] = add(sums[1], shift_right::<{ BITS as u32 }>(sums[0]));
    }
    let mut carry = zero();
    for (product, &sum) in products.iter_mut().zip(&sums[factor.len()..]) {
        let sum = add(sum, carry);
        (*product, carry) = (and(sum, splat(MASK as i64)), shift_right::<{ BITS as u32 }>(sum));
    }
}

#[cfg(test)]
mod tests {
    use dashu_int::UBig;

    use super::super::Level;
    use super::*;
    use crate::coefficient::Random;

    #[test]
    fn the_product_is_right_but_for_a_power_of_two() {
        let mut random = Random::seeded_by("long products");
        let cases = [(1, 1, 3usize), (3, 1, 8), (2, 13, 17), (13, 13, 40), (40, 26, 9), (MOST_MODULUS_WORDS, 810, 9)];
        for (level, is_full) in Level::available().flat_map(|level| [(level, false), (level, true)]) {
            for (length, factor_length, count) in cases {
                let mut number = |length| {
                    (0..length).map(|_| if is_full { u64::MAX } else { random.word() | 1 }).collect::<Vec<_>>()
                };
                let (mut modulus, factors) =
                    (number(length), Vec::from_iter((0..count).map(|_| number(factor_length))));
                modulus[0] ^= 2;
                let found = level.long_product(&Vec::from_iter(factors.iter().map(Vec::as_slice)), &modulus);
                assert_eq!(found.is_some(), level.ifma);
                let Some(found) = found else { continue };
                // Each of the eight lanes is divided alike, and then each of the seven products of lanes.
                let halvings = 8 * count.div_ceil(8) * limbs_for(factor_length) + 7 * (limbs_for(length) + 1);
                let restored = (UBig::from_words(&found) << (BITS * halvings)) % UBig::from_words(&modulus);
                let plain = factors.iter().map(|words| UBig::from_words(words)).product::<UBig>();
                assert_eq!(restored, plain % UBig::from_words(&modulus), "{length} words");
            }
        }
    }
}
