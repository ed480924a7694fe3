use gb_dsl::prelude::*;
use proptest::prelude::*;

use crate::generators::*;

#[track_caller]
fn divides<O: StaticOrder>(f: &str, divisors: &str, quotients: &str, remainder: &str) {
    let list = |text| Polynomial::<O>::parse_list(text).unwrap();
    let division = list(f)[0].divide(&list(divisors)).unwrap();
    assert_eq!((division.quotients, vec![division.remainder]), (list(quotients), list(remainder)));
}

#[test]
#[rustfmt::skip::macros(poly)]
fn textbook_divisions() {
    divides::<Lex>("x^4 + y^4", "x^2 + y, x^2*y + 1", "x^2 - y, 0", "y^4 + y^2");
    divides::<Lex>("x^4 + y^4", "x^2*y + 1, x^2 + y", "-1, x^2", "y^4 + 1");
    divides::<Lex>("x^2*y + x*y^2 + y^2", "x*y - 1, y^2 - 1", "x + y, 1", "x + y + 1");
    divides::<Lex>("x^2*y + x*y^2 + y^2", "y^2 - 1, x*y - 1", "x + 1, x", "2*x + 1");
    divides::<Lex>("x*y^2 - x", "x*y - 1, y^2 - 1", "y, 0", "-x + y");
    divides::<Lex>("x*y^2 - x", "y^2 - 1, x*y - 1", "x, 0", "0");
    divides::<Lex>("2*x^3 + 8*x^2 - 3", "x + 3", "2*x^2 + 2*x - 6", "15");
    divides::<Lex>("x + 1", "", "", "x + 1");
    divides::<GrLex>(
        "x^2*y^2",
        "1/2*x^2*y + 3*x^2 - 2*x*y - 4*y, 1/2*x*y^2 - 2*x*y + 3*y^2 - 4*x",
        "2*y - 12, 8",
        "36*x^2 - 8*x*y - 16*y^2 + 32*x - 48*y",
    );
    assert_eq!(kind(poly!(x).divide(&[poly!(x), poly!(0)])), ErrorKind::DivisionByZero);
}

#[test]
#[rustfmt::skip::macros(poly)]
fn textbook_s_polynomials() -> Result<(), Error> {
    assert_eq!(poly!(Lex; x^2 + y).s_polynomial(&poly!(x^2*y + 1))?, poly!(y^2 - 1));
    assert_eq!(poly!(Lex; x^3*y + x*y^3 - y^5).s_polynomial(&poly!(x*y^2 - y^4))?, poly!(x^2*y^4 + x*y^4 - y^6));
    assert_eq!(poly!(Lex; 3*x^3*y^2*z - z).s_polynomial(&poly!(5*x*y^3*z^2 - x))?, poly!(1/5*x^3 - 1/3*y*z^2));
    assert_eq!(kind(poly!(x).s_polynomial(&poly!(0))), ErrorKind::DivisionByZero);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(poly)]
fn textbook_gcds() -> Result<(), Error> {
    let f = poly!(Lex; x^3 - 2*x^2 + x - 2);
    assert_eq!(f.gcd(&poly!(x^5 - 2*x^4 + 5*x - 10))?, poly!(x - 2));
    assert_eq!(f.gcd(&poly!(x^5 - 2*x^4 - 10))?, poly!(1));
    assert_eq!(
        (poly!(0).gcd(&poly!(0))?, poly!(0).gcd(&poly!(2*x*y))?, poly!(4).gcd(&poly!(6))?),
        (poly!(0), poly!(x*y), poly!(1))
    );
    assert_eq!((poly!(x*y).lcm(&poly!(2*y*z))?, poly!(x).lcm(&poly!(0))?), (poly!(x*y*z), poly!(0)));
    assert_eq!(kind(poly!(x).bezout(&poly!(y))), ErrorKind::InvalidArgument);
    Ok(())
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn division_adds_up_and_agrees_with_its_steps(f in polynomial::<GrLex, Q>(&XYZ, 40, 5), mut divisors in prop::collection::vec(polynomial(&XYZ, 4, 2), 0..4)) {
        divisors.retain(|g| !g.is_zero());
        let division = f.divide(&divisors)?;
        prop_assert_eq!(&(division.quotients.iter().zip(&divisors).map(|(q, g)| q * g).sum::<Polynomial<GrLex>>() + &division.remainder), &f);
        for (monomial, _) in division.remainder.terms() {
            prop_assert!(divisors.iter().all(|g| !g.leading_monomial().unwrap().divides(&monomial)));
        }
        prop_assert_eq!(f.division_steps(&divisors)?.result, division);
    }

    #[test]
    fn bezout_cofactors_give_the_gcd([f, g, common] in prop::array::uniform3(polynomial::<Lex, Q>(&["x"], 4, 5))) {
        let (f, g) = (f * &common, g * &common);
        let bezout = f.bezout(&g)?;
        prop_assert_eq!(&bezout.gcd, &f.gcd(&g)?);
        prop_assert_eq!(bezout.cofactors.0 * f + bezout.cofactors.1 * g, bezout.gcd);
    }

    #[test]
    fn a_common_factor_shows_in_the_gcd([f, g, common] in prop::array::uniform3(polynomial::<Lex, Gf<101>>(&XYZ, 3, 2))) {
        prop_assert_eq!((&f * &common).gcd(&(&g * &common))?, (f.gcd(&g)? * common).monic());
        prop_assert_eq!(f.gcd(&g)? * f.lcm(&g)?, (f * g).monic());
    }
}
