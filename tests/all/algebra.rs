use std::collections::HashSet;

use gb_dsl::prelude::*;
use proptest::prelude::*;

use crate::generators::*;

order!(Heavy = Weighted(z: 7, y: 4, x: 3));
order!(Blocks = Block(GrLex(y), GrevLex(z, x)));
order!(Skew = Matrix(x, y, z; [1, 0, 2], [-5, 1, 0], [0, 0, 1]));

fn ring_laws<O: StaticOrder, F: StaticField>([f, g, h]: [Polynomial<O, F>; 3]) {
    assert_eq!(&f + &g, &g + &f);
    assert_eq!(&f * &g, &g * &f);
    assert_eq!((&f + &g) + &h, &f + (&g + &h));
    assert_eq!((&f * &g) * &h, &f * (&g * &h));
    assert_eq!(&f * (&g - &h), &f * &g - &f * &h);
    assert_eq!(&f + -&f, Polynomial::zero());
    assert_eq!(&f * Polynomial::one(), f);
    assert_eq!(f.pow(5), [&f; 5].into_iter().product());
    assert_eq!((&f * &g).derivative("y"), f.derivative("y") * &g + &f * g.derivative("y"));
    assert_eq!(f.to_string().parse(), Ok(f.clone()));
    assert_eq!((&f * &g).to_order(&Lex), Ok(f.to_order(&Lex).unwrap() * g.to_order(&Lex).unwrap()));
    let monomials: Vec<_> = f.terms().map(|(monomial, _)| monomial).collect();
    assert!(monomials.is_sorted_by(|a, b| f.order().compare(a, b).unwrap().is_gt()));
}

/// The product with one term of `g` at a time, which takes none of the fast paths.
fn plain_product<O: StaticOrder, F: StaticField>(f: &Polynomial<O, F>, g: &Polynomial<O, F>) -> Polynomial<O, F> {
    g.terms().map(|(monomial, c)| f * Polynomial::from_terms([(monomial, c.clone())]).unwrap()).sum()
}

macro_rules! for_each_type {
    ($($name:ident: $order:ty, $field:ty;)*) => {$(
        proptest! {
            #![proptest_config(seeded(40))]

            #[test]
            fn $name(
                small in prop::array::uniform3(polynomial::<$order, $field>(&XYZ, 6, 3)),
                dense in prop::array::uniform2(polynomial::<$order, $field>(&XYZ, 60, 3)),
                sparse in prop::array::uniform2(polynomial::<$order, $field>(&XYZ, 30, 1 << 12)),
                wide in prop::array::uniform2(polynomial::<$order, $field>(&XYZ, 30, 1 << 29)),
            ) {
                ring_laws(small);
                for [f, g] in [dense, sparse, wide] {
                    prop_assert_eq!(&f * &g, plain_product(&f, &g));
                }
            }
        }
    )*};
}

for_each_type! {
    laws_in_lex_over_q: Lex, Q;
    laws_in_grevlex_over_gf2: GrevLex, Gf<2>;
    laws_in_grlex_over_gf3: GrLex, Gf<3>;
    laws_in_a_block_order_over_a_large_prime: Blocks, Gf<9_223_372_036_854_775_783>;
    laws_in_a_matrix_order_over_q: Skew, Q;
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn substitution_commutes_with_evaluation([f, g, h] in prop::array::uniform3(polynomial::<Heavy, Q>(&XYZ, 6, 3)), values in [-5i64..5, -5..5, -5..5]) {
        let point: Vec<_> = XYZ.into_iter().zip(values.map(|value| rational(value, 2))).collect();
        let moved = [("x", g.evaluate(&point)?), point[1].clone(), ("z", h.evaluate(&point)?)];
        prop_assert_eq!(f.substitute(&[("z", h), ("x", g)])?.evaluate(&point)?, f.evaluate(&moved)?);
    }

    #[test]
    fn reduction_modulo_a_prime_is_a_homomorphism([f, g] in prop::array::uniform2(polynomial::<Lex, Q>(&XYZ, 12, 3))) {
        let field = PrimeField::new(7)?;
        prop_assert_eq!((&f * &g).to_field(&field)?, f.to_field(&field)? * g.to_field(&field)?);
    }
}

#[test]
#[rustfmt::skip::macros(poly)]
fn large_products_agree_with_plain_ones_across_word_sizes_and_windows() {
    let dense = poly!((1 + x + y + z + t)^6);
    let long =
        Polynomial::from_terms((0..300).map(|i| (Monomial::new([("x", 151 * i)]).unwrap(), rational(i.into(), 7))))
            .unwrap();
    let sparse = poly!((1 + x + 2*y^20 + 3*z^300 + 5*t^7)^6);
    for scale in [BigInt::from(1), BigInt::from(1) << 53, BigInt::from(1) << 54, BigInt::from(3).pow(90)] {
        for (f, g) in [(&dense, &dense), (&sparse, &dense), (&long, &long)] {
            let (f, g) = (poly!({scale}*{f} + 1), poly!({scale}*{g} - x));
            assert_eq!(&f * &g, plain_product(&f, &g));
        }
    }
}

#[test]
#[rustfmt::skip::macros(poly)]
fn orders_compare_as_in_the_textbook() -> Result<(), Error> {
    let is_greater = |a: &str, b: &str| {
        let (a, b) = (a.parse()?, b.parse()?);
        Ok::<_, Error>(
            [Lex.compare(&a, &b)?, GrLex.compare(&a, &b)?, GrevLex.compare(&a, &b)?].map(|ordering| ordering.is_gt()),
        )
    };
    assert_eq!(is_greater("x^3", "x^2*y^2")?, [true, false, false]);
    assert_eq!(is_greater("x^2*y*z^2", "x*y^3*z")?, [true, true, false]);
    assert_eq!(poly!(Lex; x10 + y + x2 + B + x + a).to_string(), "a + B + x + x2 + x10 + y");
    assert_eq!(poly!(Heavy; y^3 + z^2 + x^5).to_string(), "x^5 + z^2 + y^3");
    assert_eq!(poly!(Blocks; z^9 + y + x^10).to_string(), "y + x^10 + z^9");
    Ok(())
}

#[test]
fn what_is_no_monomial_order_is_refused() {
    assert_eq!(kind(RuntimeOrder::matrix(["x", "y"], [[1, -1], [0, 1]])), ErrorKind::InvalidOrder);
    assert_eq!(kind(RuntimeOrder::matrix(["x", "y"], [[1, 2], [2, 4]])), ErrorKind::InvalidOrder);
    assert_eq!(kind(RuntimeOrder::matrix(["x", "y"], [[1]])), ErrorKind::InvalidOrder);
    assert_eq!(kind(RuntimeOrder::weighted([("x", -1)])), ErrorKind::InvalidOrder);
    assert_eq!(kind(RuntimeOrder::lex(["x", "x"])), ErrorKind::NameClash);
    assert_eq!(kind(RuntimeOrder::lex(["2x"])), ErrorKind::InvalidName);
    assert_eq!(kind("Lex(x".parse::<RuntimeOrder>()), ErrorKind::InvalidOrder);
    for characteristic in [0, 1, 91, u64::MAX - 58] {
        assert_eq!(kind(PrimeField::new(characteristic)), ErrorKind::InvalidCharacteristic);
    }
}

#[test]
#[rustfmt::skip::macros(poly)]
fn a_polynomial_is_not_its_function() -> Result<(), Error> {
    let f = poly!(_, Gf<2>; x^3 - x);
    assert!(!f.is_zero());
    assert_eq!((f.evaluate(&[("x", 0)])?, f.evaluate(&[("x", 1)])?, f.evaluate(&[("x", u64::MAX)])?), (0, 0, 0));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly)]
fn equal_values_are_equal_and_hash_alike_however_they_arose() {
    let values: HashSet<Polynomial> =
        [poly!(x), poly!(x + 0*y), poly!(x + z) - poly!(z), poly!(x*y).derivative("y")].into();
    assert_eq!(values.len(), 1);
    fn is_thread_safe<T: Send + Sync>() {}
    is_thread_safe::<(Polynomial, Ideal<RuntimeOrder, PrimeField>, GroebnerBasis, gb_dsl::Solutions, Error, Subalgebra)>(
    );
}

#[test]
#[rustfmt::skip::macros(poly)]
fn parts_of_a_polynomial() -> Result<(), Error> {
    let f = poly!(Lex; 3*x^2*y - y^5 + 1/2);
    assert_eq!((f.degree(), f.degree_in("x"), f.degree_in("w"), f.term_count()), (Some(5), Some(2), Some(0), 3));
    assert_eq!((f.leading_term(), f.leading_coefficient()), (Some(poly!(3*x^2*y)), Some(&rational(3, 1))));
    assert_eq!((f.coefficient(&"y^5".parse()?), f.coefficient(&"w".parse()?)), (rational(-1, 1), rational(0, 1)));
    assert_eq!(f.coefficient_in("y", 1), poly!(3*x^2));
    assert_eq!((poly!(0).degree(), poly!(0).leading_monomial(), poly!(0).pow(0)), (None, None, poly!(1)));
    assert_eq!(poly!(_, Gf<3>; x + y).pow(3u32.pow(15)), poly!(_, Gf<3>; x^(3^15) + y^(3^15)));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly)]
fn arithmetic_without_a_result_is_an_error() -> Result<(), Error> {
    let huge = poly!(x^2147483647 + y);
    assert_eq!(kind(huge.try_mul(&poly!(x))), ErrorKind::ExponentOverflow);
    assert_eq!(kind(huge.try_mul(&poly!((x + y + 1)^9))), ErrorKind::ExponentOverflow);
    assert_eq!(kind(huge.try_pow(2)), ErrorKind::ExponentOverflow);
    assert_eq!(kind(poly!(x + y + z).try_pow(1_000_000)), ErrorKind::TooLarge);
    assert_eq!(kind(huge.evaluate(&[("x", rational(10, 1).pow(999)), ("y", rational(0, 1))])), ErrorKind::TooLarge);
    assert_eq!(kind(poly!(x/7).to_field(&Gf::<7>)), ErrorKind::DivisionByZero);
    assert_eq!(kind(poly!(w).to_order(&Heavy)), ErrorKind::UnknownVariable);
    assert_eq!(kind(Polynomial::<Lex>::constant(BigRational::new_raw(1.into(), 0.into()))), ErrorKind::DivisionByZero);
    let over = |prime| Polynomial::parse_in("x", &Lex, &PrimeField::new(prime)?);
    assert_eq!(kind(over(5)?.try_add(&over(7)?)), ErrorKind::Mismatch);
    Ok(())
}

#[test]
#[should_panic = "the orders differ: Lex(x, y) and Lex(y, x)"]
fn an_operator_on_different_run_time_orders_names_both() {
    let under = |order: &str| Polynomial::parse_in("x", &order.parse::<RuntimeOrder>().unwrap(), &Q).unwrap();
    let _ = under("Lex(x, y)") + under("Lex(y, x)");
}
