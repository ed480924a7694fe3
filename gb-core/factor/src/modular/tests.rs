use gb_base::coefficient::{Modulus, Random};
use gb_base::control::{Monitor, Options};

use super::quotient::{Composition, Quotient};
use super::*;
use crate::finite::Kind;

/// Runs over prime fields of each width, and over both kinds of extension.
fn over_each_field(test: impl Fn(Ring, &mut dyn FnMut(usize) -> Poly)) {
    let (options, mut random) = (Options::new(), Random::seeded_by("fields"));
    let (monitor, mut kinds) = (&Monitor::new(&options), [0; 3]);
    for (prime, bits) in
        [(2, 1), (3, 1), (32003, 1), ((1 << 31) - 1, 1), ((1 << 63) - 25, 1), (2, 9), (7, 9), (32003, 20)]
    {
        let field = &field_with(bits, Modulus::new(prime), &mut random, monitor).unwrap();
        kinds[match field.kind {
            Kind::Prime => 0,
            Kind::Logarithms(_) => 1,
            Kind::Digits(_) => 2,
        }] += 1;
        test(Ring { field, monitor }, &mut |degree| {
            let lead = field.random_unit(&mut random);
            (0..degree).map(|_| random.below(field.size)).chain([lead]).collect()
        });
    }
    assert_eq!(kinds, [5, 2, 1]);
}

#[test]
fn fields_obey_the_axioms() {
    over_each_field(|Ring { field, .. }, random| {
        for _ in 0..200 {
            let [a, b, c] = random(2)[..] else { unreachable!() };
            assert_eq!(field.mul(field.add(a, b), c), field.dot(&[a, b], &[c, c]));
            assert_eq!(
                (field.add(a, field.neg(a)), field.mul(c, field.inverse(c)), field.pow(a, field.size)),
                (0, 1, a)
            );
            let (modulus, [r, s]) = (field.prime.modulus, [a, b].map(|x| x % field.characteristic()));
            assert_eq!(field.residue(field.add(field.embed(r), field.embed(s))), Some(modulus.add(r, s)));
            assert_eq!(field.residue(field.mul(field.embed(r), field.embed(s))), Some(modulus.mul(r, s)));
        }
    });
}

#[test]
fn fast_products_and_quotients_agree_with_plain_ones() {
    over_each_field(|ring, random| {
        let (f, g) = (random(300), random(120));
        let reciprocal = ring.reciprocal(&product::reversed(&g), 200).unwrap();
        assert_eq!(ring.divide_by_reciprocal(&f, &g, &reciprocal).unwrap(), ring.long_division(&f, &g).unwrap());
        if let Kind::Prime = ring.field.kind {
            let greatest = vec![ring.field.size - 1; 255];
            for (f, g) in [(&g, &f), (&f, &f), (&greatest, &greatest)] {
                assert_eq!(ring.packed_product(f, g).unwrap(), ring.plain_product(f, g).unwrap());
            }
        }
    });
}

#[test]
fn the_half_gcd_reaches_the_remainders_of_euclid() {
    over_each_field(|ring, random| {
        let (f, g) = (random(400), random(390));
        let mut pair = [f.clone(), g.clone()];
        while pair[1].len() > 200 {
            pair = [pair[1].clone(), ring.remainder(&pair[0], &pair[1]).unwrap()];
        }
        assert_eq!(ring.apply(&ring.half_gcd(&f, &g).unwrap(), &f, &g).unwrap(), pair);
    });
}

#[test]
fn composition_evaluation_and_interpolation_agree_with_horner() {
    over_each_field(|ring, random| {
        let (quotient, inner, outer) = (Quotient::new(ring, random(40)).unwrap(), random(39), random(39));
        let horner =
            outer.iter().rev().fold(Poly::new(), |value, &c| ring.add(quotient.mul(&value, &inner).unwrap(), &[c]));
        assert_eq!(Composition::new(&quotient, &inner, 1).unwrap().apply(&outer).unwrap(), horner);
        for count in [1, 7, 150].into_iter().filter(|&count| count < ring.field.size) {
            let (nodes, f) = (Nodes::first(ring, count as usize).unwrap(), random(count as usize - 1));
            let values: Vec<u64> = (1..=count).map(|x| ring.value(&f, x)).collect();
            assert_eq!((nodes.evaluate(&f).unwrap(), nodes.interpolate(&values).unwrap()), (values, f));
        }
    });
}

#[test]
fn factors_multiply_back_and_are_irreducible() {
    over_each_field(|ring, random| {
        for degree in [1, 2, 3, 5, 8, 13, 30] {
            let f = std::iter::repeat_with(|| random(degree)).find(|f| ring.is_squarefree(f).unwrap()).unwrap();
            let factors = ring.factor(&f, &mut Random::seeded_by(&f)).unwrap();
            assert_eq!(factors.iter().fold(vec![1], |product, g| ring.mul(&product, g).unwrap()), ring.monic(&f));
            for g in factors {
                // Ben-Or's test.
                let (quotient, mut power) = (Quotient::new(ring, g.clone()).unwrap(), vec![0, 1]);
                for _ in 0..(g.len() - 1) / 2 {
                    power = quotient.pow(&power, ring.field.size).unwrap();
                    assert_eq!(ring.gcd(&g, &ring.sub(power.clone(), &[0, 1])).unwrap(), [1]);
                }
            }
        }
    });
}
