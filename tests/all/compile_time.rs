#![deny(clippy::pedantic)]

use gb_dsl::prelude::*;

order!(
    /// Eliminates `t`.
    pub(crate) DropT = Block(GrevLex(t), GrevLex(x, y))
);

prove! { a + b + c = 3, a^2 + b^2 + c^2 = 5, a^3 + b^3 + c^3 = 7 => a^4 + b^4 + c^4 = 9, a^5 + b^5 + c^5 = 29/3 }
prove! { (a^2 + b^2)*(c^2 + d^2) = (a*c - b*d)^2 + (a*d + b*c)^2 }
prove! { x^2 = 0 => x = 0 }
prove! { a*x = a*y, a != 0 => x = y }
prove! { x*y = 1 => x != 0 }
prove! { #[budget = 100_000] 1 != 2 }

#[test]
#[rustfmt::skip::macros(groebner, ideal, prove)]
fn an_embedded_basis_is_the_computed_one() -> Result<(), Error> {
    prove!(x = 1 => x^9 = 1);
    assert_eq!(groebner!(Lex; x^2 + y, x^2*y + 1), ideal!(x^2 + y, x^2*y + 1).groebner_basis()?);
    assert_eq!(groebner!(x10 - x2^2, x2*x10 - 1), ideal!(GrevLex; x10 - x2^2, x2*x10 - 1).groebner_basis()?);
    assert_eq!(groebner!(GrLex, Gf<7>; x^3 - y/2, x*y - 8), ideal!(_, Gf<7>; x^3 - y/2, x*y - 8).groebner_basis()?);
    assert_eq!(
        groebner!(DropT = Block(GrevLex(t), GrevLex(x, y)); x = t^2, y = t^3),
        ideal!(x = t^2, y = t^3).groebner_basis()?
    );
    assert_eq!(groebner!(Lex(y, x), Q; x^2 + y, x^2*y + 1).to_string(), "[x^4 - 1, y + x^2]");
    let empty = groebner!(Lex; 0*z);
    assert_eq!((empty.len(), empty.variables().len(), empty.certainty()), (0, 1, Certainty::Proved));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(groebner, poly)]
fn a_shadowed_name_cannot_mistype_a_basis() {
    type Lex = GrevLex;
    let basis: GroebnerBasis<gb_dsl::Lex> = groebner!(Lex; x - y^2);
    assert_eq!((basis.to_string(), poly!(Lex; x - y^2).to_string()), ("[x - y^2]".into(), "-y^2 + x".into()));
}

#[test]
#[rustfmt::skip::macros(poly, symmetric)]
fn a_symmetric_literal_rewrites_without_an_error() {
    assert_eq!(symmetric!(x^4 + y^4).to_elementary(), poly!(e1^4 - 4*e1^2*e2 + 2*e2^2));
    assert_eq!(symmetric!(Lex, Gf<2>; x^2 + y^2).to_elementary(), poly!(_, Gf<2>; e1^2));
    assert_eq!(symmetric!(7).to_elementary(), poly!(7));
}

#[test]
#[rustfmt::skip::macros(poly, poly_fn)]
fn a_function_has_the_polynomials_values() -> Result<(), Error> {
    const AT_TWO: i8 = poly_fn!(|x: i8| 1 - x^5)(2);
    let (f, function) = (
        poly!((x - 2*y)^5 - x^9*z + y*z - 7),
        poly_fn!(|z: i64, x: i64, y: i64, unused: i64| (x - 2*y)^5 - x^9*z + y*z - 7),
    );
    for point in (0..125).map(|i| [i % 5 - 2, i / 5 % 5 - 2, i / 25 - 2]) {
        let named: Vec<_> =
            ["x", "y", "z"].into_iter().zip(point.map(|value| BigRational::from_integer(value.into()))).collect();
        assert_eq!(f.evaluate(&named)?.to_integer(), function(point[2], point[0], point[1], 0).into());
    }
    assert_eq!(AT_TWO, -31);
    assert_eq!((0..4).map(poly_fn!(|n: u32| n^2 - 3*n + 2)).collect::<Vec<_>>(), [2, 0, 0, 2]);
    assert_eq!((poly_fn!(|x: i32| 0)(1), poly_fn!(|x: i32| -x)(1), poly_fn!(|x: i32| -1)(5)), (0, -1, -1));
    assert_eq!(poly_fn!(|x: f64, y: f64| (x + y)^3 - x/2)(1.0, 2.0).to_bits(), 26.5f64.to_bits());
    assert_eq!(poly_fn!(|x: f32| x/3)(1.0).to_bits(), (1.0f32 / 3.0).to_bits());
    Ok(())
}
