#![deny(clippy::pedantic)]

use gb_dsl::prelude::*;

use crate::generators::rational;

order!(Plane = Lex(y, x));

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn the_syntax_of_literals() {
    let shown = |f: Polynomial<Lex>| f.to_string();
    assert_eq!(shown(poly!(-x^2 + x**3 - -1)), "x^3 - x^2 + 1");
    assert_eq!(shown(poly!(0.1*x = 1_000/(2 + 2))), "1/10*x - 250");
    assert_eq!(shown(poly!(340282366920938463463374607431768211457*x)), "340282366920938463463374607431768211457*x");
    assert_eq!(shown(poly!(in*fn + λ + r#type)), "fn*in + type + λ");
    assert_eq!(shown(poly!(x*y + r#xy)), "x*y + r#xy");
    assert_eq!(shown(poly!((x^2)^3 + 2^(1 + 2),)), "x^6 + 8");
    assert_eq!(shown(poly!("3e + x² − 2x[1]")), "3*e + x^2 - 2*x_1");
    assert_eq!(ideal!(Lex; "x² − y, 2y = 1").generators(), [poly!(x^2 - y), poly!(2*y - 1)]);
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn types_are_named_or_inferred() {
    assert_eq!(poly!(x + y^2).to_string(), "y^2 + x");
    let inferred: Vec<Polynomial<Plane>> = vec![poly!(x^2 + y), poly!(1)];
    assert_eq!(inferred[0].to_string(), "y + x^2");
    assert_eq!(poly!(Lex, Gf<7>; 8*x + 1/2), poly!(_, Gf<{3 + 4}>; x + 4));
    assert_eq!(poly!(Lex, Gf<7>; 7*x + y), poly!(_, _; y));
    assert_eq!(ideal!(Plane; x).variables(), ["y", "x"]);
    assert_eq!(ideal!(x, 0*z).variables(), ["x", "z"]);
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn braces_borrow_rust_values() {
    let (base, half, big, count) = (poly!(Lex; x + 1), rational(1, 2), BigInt::from(10).pow(30), 3);
    assert_eq!(poly!(-{base}^{count - 1} + {half}*y/2 + {&big} - {count}), poly!(-(x + 1)^2 + y/4 + 10^30 - 3));
    assert_eq!(poly!(-(2*{base} - x)^2*{-1i8}*{base.derivative("x")}), poly!((x + 2)^2));
    assert_eq!(poly!(_, Gf<5>; {7}*x^{1 + 1}), poly!(_, Gf<5>; 2*x^2));
    assert_eq!(ideal!({base} = y, 0*z).variables(), ["x", "y", "z"]);
    let literal = 2;
    assert_eq!(poly!({literal}*x), poly!(2*x));
}

#[test]
#[rustfmt::skip::macros(poly)]
fn literals_work_in_generic_functions() {
    fn square<O: StaticOrder, F: StaticField>(f: &Polynomial<O, F>) -> Polynomial<O, F> {
        poly!(O, F; ({f} + x/2)^2) - poly!(_, F; y)
    }
    assert_eq!(square(&poly!(Plane, Gf<3>; x)), poly!(_, Gf<3>; -y));
}

#[test]
#[rustfmt::skip::macros(poly)]
fn a_fragment_of_another_macro_acts_as_if_in_brackets() {
    macro_rules! scaled_square {
        ($order:ty, $name:ident, $scale:literal, $value:expr) => {
            poly!($order; $scale*$name*$value^2)
        };
    }
    macro_rules! from_text {
        ($text:expr) => {
            poly!($text)
        };
    }
    assert_eq!(scaled_square!(Lex, y, -3, x + 1), poly!(-3*y*(x + 1)^2));
    assert_eq!(from_text!("2x"), poly!(2*x));
}

/// The macros under another name for the crate, and with nothing in scope.
#[rustfmt::skip::macros(groebner, ideal, poly, poly_fn, prove, rewrite, symmetric)]
mod renamed {
    #![no_implicit_prelude]
    extern crate gb_dsl as algebra;

    algebra::order!(Mine = Weighted(y: 2, x: 1));
    algebra::prove!(x = 1 => x^2 = 1);

    #[test]
    fn every_macro_expands() {
        let f = algebra::poly!(Mine, algebra::Gf<5>; -{3}*x^{2} + y/2);
        ::std::assert_eq!(algebra::ideal!(_, algebra::Gf<5>; {f}).generators(), [f]);
        ::std::assert_eq!(
            algebra::groebner!(Mine = Weighted(y: 2, x: 1); x, y).len(),
            algebra::groebner!(Lex(y, x); x, y).len()
        );
        ::std::assert_eq!(*algebra::symmetric!(x + y), algebra::poly!(x + y));
        ::std::assert_eq!(algebra::poly_fn! { |x: i32| x^2 }(3), 9);
        ::std::assert!(algebra::rewrite!(x^2; s = x).is_ok());
    }
}

#[rustfmt::skip::macros(groebner, ideal, poly, poly_fn, prove, symmetric)]
mod without_the_front_door {
    gb_macros::order!(Mine = Lex(y, x));
    gb_macros::prove!(x = 1 => x^2 = 1);

    #[test]
    fn every_macro_expands() {
        let basis = gb_macros::ideal!(Mine; x - y).groebner_basis().unwrap();
        assert_eq!(basis, gb_macros::groebner!(Mine = Lex(y, x); x - y));
        assert_eq!(*gb_macros::symmetric!(gb_core::Lex; x*y), gb_macros::poly!(x * y));
        assert_eq!(gb_macros::poly_fn!(|x: u8| x + 1)(1), 2);
    }
}
