use dashu_int::IBig;
use gb_base::coefficient::Modulus;
use gb_base::control::Options;
use gb_base::monomial::Ranking;

use super::ground::{Ground, reduced};
use super::remainders::wide_prime;
use super::resultant::Grid;
use super::subresultants::by_subresultants;
use super::*;

/// The terms `c * t^i * y^j`.
fn plane(terms: &[(i128, u32, u32)]) -> Terms<IBig> {
    let mut f = Terms::zero(2);
    terms.iter().for_each(|&(c, i, j)| f.push(&[i, j], c.into()));
    f.sorted(&Ranking::lex(2))
}

fn times(f: &Terms<IBig>, g: &Terms<IBig>) -> Terms<IBig> {
    Integers.product(f, g, &Monitor::new(&Options::new())).unwrap()
}

#[test]
fn a_gcd_survives_an_unlucky_first_prime_or_point() {
    let (options, random) = (Options::new(), Random::seeded_by("unlucky"));
    let (monitor, mut ahead) = (&Monitor::new(&options), random.clone());
    let modulus = wide_prime(&mut ahead);
    let (prime, y) = (i128::from(modulus.prime()), i128::from(Field::prime(modulus).random_unit(&mut ahead)));
    let (common, cofactor) = (plane(&[(3, 2, 0), (1, 1, 1), (5, 0, 0)]), plane(&[(1, 1, 0), (1, 0, 1)]));
    let cases = [
        // The cofactors agree modulo the prime, and then at the point.
        (common.clone(), plane(&[(1, 1, 0), (1, 0, 1), (prime, 0, 0)])),
        (common, plane(&[(1, 1, 0), (2, 0, 1), (-y, 0, 0)])),
        // The gcd loses its leading term, another term, and then a power of `t` at the point.
        (plane(&[(prime, 2, 0), (1, 0, 1)]), plane(&[(1, 1, 0), (7, 0, 0)])),
        (plane(&[(1, 2, 0), (prime, 1, 1), (1, 0, 0)]), plane(&[(1, 1, 0), (7, 0, 0)])),
        (plane(&[(1, 2, 0), (1, 1, 1), (-y, 1, 0), (1, 0, 0)]), plane(&[(1, 1, 0), (7, 0, 0)])),
    ];
    for (common, other) in cases {
        let mut random = random.clone();
        let found =
            gcd::over_integers(&times(&common, &cofactor), &times(&common, &other), &mut random, monitor).unwrap();
        assert_eq!(found, [common, cofactor.clone(), other]);
        assert_ne!(random.word(), ahead.clone().word(), "a second prime was needed");
    }
}

#[test]
fn factoring_survives_a_point_that_splits_an_irreducible_factor() {
    let (options, mut random) = (Options::new(), Random::seeded_by("unlucky"));
    let y = 2 + i128::from(random.clone().below(1 << 8));
    // At that point this is `t^2 - 1`.
    let (splits, other) = (plane(&[(1, 2, 0), (-1, 0, 1), (y - 1, 0, 0)]), plane(&[(1, 1, 0), (1, 0, 1), (5, 0, 0)]));
    let factors = irreducible::over_integers(&times(&splits, &other), &mut random, &Monitor::new(&options)).unwrap();
    assert!(factors.len() == 2 && factors.contains(&splits) && factors.contains(&other));
}

#[test]
fn interpolation_and_subresultants_give_one_resultant() {
    let (options, mut random) = (Options::new(), Random::seeded_by("resultants"));
    let (monitor, mut compared) = (&Monitor::new(&options), 0);
    for _ in 0..60 {
        let [f, g] = [(); 2].map(|()| {
            let mut f = Terms::single(vec![5 + random.below(3) as u32, random.below(2) as u32, 0], IBig::ONE);
            for power in (0..5).rev().filter(|_| random.below(4) > 0).collect::<Vec<_>>() {
                f.push(&[power, random.below(3) as u32, random.below(2) as u32], (1 + random.below(50)).into());
            }
            f
        });
        let Some(grid) = Grid::new(&f, &g) else { continue };
        let resultant = by_subresultants(Integers, &f, &g, monitor).unwrap();
        assert_eq!(grid.over_integers(&f, &g, &mut random, monitor).unwrap(), resultant);
        for modulus in [2, 7].map(Modulus::new) {
            let (prime, f, g) = (Prime::new(modulus), reduced(&f, modulus), reduced(&g, modulus));
            assert_eq!(grid.modulo_prime(prime, &f, &g, &mut random, monitor).unwrap(), reduced(&resultant, modulus));
            assert_eq!(by_subresultants(prime, &f, &g, monitor).unwrap(), reduced(&resultant, modulus));
        }
        compared += 1;
    }
    assert!(compared > 40, "only {compared} were dense");
}
