//! Text as other systems print it. Each kind of misreading has its right value here.

use gb_dsl::prelude::*;
use gb_dsl::{BigUint, Element, System};
use insta::assert_snapshot;
use proptest::prelude::*;

use crate::generators::*;

#[track_caller]
fn assert_reads(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let read = Polynomial::<Lex>::parse_list(text).map(|list| format!("{list:?}"));
        assert_eq!(read, Ok(format!("[{expected}]")), "{text}");
    }
}

#[test]
fn indices() {
    assert_reads(&[
        ("x^2_1, x^{2}_{1}, x²₁, x^2_{1}y, x_{1}^{2}", "x_1^2, x_1^2, x_1^2, x_1^2*y, x_1^2"),
        ("x^12_34 + x^{2}_{100} + y^2_i", "x_34^12 + x_100^2 + y_i^2"),
        ("x^1_000 + 1_0", "x^1000 + 10"),
        ("x[[1]]^2 + x[[2]], a[[1, 2]]", "x_1^2 + x_2, a_1_2"),
        ("x_(1,2), x_(i), x_[3], x(1)(2), lambda(1), theta[2]", "x_1_2, x_i, x_3, x_1_2, lambda_1, theta_2"),
        (r"x_{i}^2, a_{i,j}, x_{\alpha}, x_\beta", "x_i^2, a_i_j, x_alpha, x_beta"),
        (r"Subscript[x, 1]^2 Subscript[a, 1, 2] + \[Alpha]", "a_1_2*x_1^2 + α"),
        ("x[(y + 1)^2 - 1], x[y + 1]", "x*y^2 + 2*x*y, x*y + x"),
        ("x_*_1 + x__2^2", "_1*x_ + x__2^2"),
    ]);
}

#[test]
fn labels() {
    assert_reads(&[
        ("_[1]=9*z^2-8\n_[2]=-y+x2*z", "9*z^2 - 8, x2*z - y"),
        ("_[1]=x1+x2", "x1 + x2"),
        ("poly f = x^2-y;", "x^2 - y"),
        ("poly f = x; poly g=y;\nideal i = x*y,\n  z;", "x, y, x*y, z"),
        ("Out[3]= {x^2 - y, 2 x y}", "x^2 - y, 2*x*y"),
        ("Out[4]//InputForm= x", "x"),
        ("In[1]:= x == 1", "x - 1"),
        ("Out[12]: [x**2]", "x^2"),
        ("o3 = x^2 - y\n\no3 : R", "x^2 - y"),
        ("o4 = ideal (x, y)\n\no4 : Ideal of R\n", "x, y"),
        ("(%o2) [x, y]", "x, y"),
        ("F := [x^2 - y,\n  x*y]:", "x^2 - y, x*y"),
        ("eq1 := x = y: eq[2] := -x;", "x - y, -x"),
        ("G = GroebnerBasis([x, y], x, y, domain='ZZ', order='lex')", "x, y"),
        // These are equations.
        ("y = x^2", "-x^2 + y"),
        ("o1 = x, o2 = y", "o1 - x, o2 - y"),
        ("o1 = x\no1*y = 1", "o1 - x, o1*y - 1"),
        ("x[1] = t\nx[2] = t^2", "-t + x_1, -t^2 + x_2"),
        ("x[1]=1\nx[2]=x[1]*t", "x_1 - 1, -t*x_1 + x_2"),
        ("poly\nideal", "poly, ideal"),
    ]);
}

#[test]
fn numbers_and_calls() {
    assert_reads(&[
        ("S(1)/2*x, x/S(3), Integer(3)*x, QQ(1,2), ZZ(-4)", "1/2*x, 1/3*x, 3*x, 1/2, -4"),
        ("Rational(1, 3)*x + Rational(-1, 2)**2, Rational[1, 2] y", "1/3*x + 1/4, 1/2*y"),
        ("[Eq(x**2, y - 1), Eq(2*x, -(y + 1))]", "x^2 - y + 1, 2*x + y + 1"),
        ("Poly(x**2 - 1/2*y, x, y, domain='QQ')", "x^2 - 1/2*y"),
        ("[Poly(a*x, x, domain='ZZ[a,b]'), Poly(y, y, domain=ZZ)]", "a*x, y"),
        ("2//3*x + (1//2)y + z//4", "2/3*x + 1/2*y + 1/4*z"),
        ("x == 1 && y^2 == x", "x - 1, -x + y^2"),
        ("1.5*^3 x + 2*^-1", "1500*x + 1/5"),
        ("1.0e20*y, .1e21*y, 2.5D+01", "100000000000000000000*y, 100000000000000000000*y, 25"),
        ("gamma x + sin^2*Eq", "Eq*sin^2 + gamma*x"),
    ]);
    let modular = "Poly(x - 1, x, modulus=7)";
    assert_eq!(modular.parse(), Ok(poly!(Lex, Gf<7>; x + 6)));
    assert_eq!(kind(modular.parse::<Polynomial>()), ErrorKind::Mismatch);
    assert_eq!(kind("Poly(x, x, domain='GF(5)')".parse::<Polynomial<Lex, Gf<7>>>()), ErrorKind::Mismatch);
    assert_eq!("Poly(x, x, y)".parse::<Ideal>().unwrap().variables(), ["x", "y"]);
}

#[test]
fn latex() {
    assert_reads(&[
        (r"\frac{1}{2} x \cdot \left(y + 1\right)^{2}", "1/2*x*y^2 + x*y + 1/2*x"),
        (r"$\dfrac{x + \frac12}{3} \times \lambda (y)^2$", "1/3*lambda*x*y^2 + 1/6*lambda*y^2"),
        (r"\left\langle x,\; \mathit{ab} \, y \right\rangle", "x, ab*y"),
        (r"\[ \left\{ x^2\frac{1}{2} \right\} \]", "1/2*x^2"),
    ]);
}

#[test]
fn what_could_be_misread_is_refused() {
    let texts = [
        " 2\nx  - y",
        "2\nx  - y",
        "      2    2\no3 = x  + y",
        "x  + y\n 1",
        "    y\nx + -\n    2",
        "x\n─\n2",
        "(x + 1)^2_1",
        "x^2_100",
        "(x)_1",
        "x_{i+1}",
        "x[i]",
        "x[n + 1]",
        "f(x) = x^2",
        "binomial(4,2)",
        "gamma(5)",
        "Cot[x]",
        "Prime[3]",
        "sin^2 x",
        "1 + x + O(x^2)",
        "S(1)*S(2)",
        "x and y",
        "poly f = x; ideal i = f, y;",
        "int n = 3;",
        "G[1]=x^2-y\nG[2]=y^2",
        "_[1]=9z2-8",
        "Eq(x)",
        "Poly(sin(x), sin(x))",
        "x/2//3",
        "x // 2",
        "2.5e1 + e2",
        r"2\frac{1}{2}",
        r"\frac{1}{x}",
        r"\sqrt{2}",
    ];
    let report = texts.map(|text| format!("{text:?}\n{:?}", Polynomial::<Lex>::parse_list(text).expect_err(text)));
    assert_snapshot!(report.join("\n\n"));
    assert_reads(&[("x^2 +\n     y,\nx*\n  2,\nx\n- y,\nz", "x^2 + y, 2*x, x - y, z"), ("x\n1", "x, 1")]);
}

#[test]
fn a_listed_name_is_always_a_variable() -> Result<(), Error> {
    for (names, body, expected) in [
        ("o3,x", "o3 = x", "o3 - x"),
        ("Out[3],x", "Out[3]= x", "Out_3 - x"),
        ("poly f", "poly f = 1", "poly*f - 1"),
        ("sin x and", "sin x + sin(x) + x and x", "x^2*and + 2*sin*x"),
        ("S(1),S(2)", "S(1)/2 + S(2)", "1/2*S_1 + S_2"),
        ("QQ(1,2), binomial(4,2), Cot, x", "QQ(1,2)*binomial(4,2)*Cot[x]", "QQ_1_2*binomial_4_2*Cot*x"),
        ("Eq,Integer,x", "Eq(x + 1) + Integer(x)", "Eq*x + Integer*x + Eq"),
        ("e20,x_", "1.0e20 + x_(e20 + 1)", "e20*x_ + e20 + x_"),
        ("x_i,y", "x[i]*y", "x_i*y"),
        // A name that is not listed can only be a label.
        ("x,y", "G[1]=x^2\nG[2]=-y", "x^2, -y"),
    ] {
        let system: System = format!("{names}\n0\n{body}").parse()?;
        let ideal = system.ideal(&RuntimeOrder::grlex(system.variables())?, &Q)?;
        assert_eq!(ideal.to_string(), format!("[{expected}]"));
    }
    Ok(())
}

/// GF(2^8), with its elements written in decimal or in hexadecimal, and a generator named `g`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Aes<const HEXADECIMAL: bool = false>;

impl<const HEXADECIMAL: bool> Field for Aes<HEXADECIMAL> {
    type Element = u8;
    fn characteristic(&self) -> BigUint {
        2u8.into()
    }
    fn zero(&self) -> u8 {
        0
    }
    fn one(&self) -> u8 {
        1
    }
    fn integer(&self, n: &BigInt) -> u8 {
        n.bit(0).into()
    }
    fn add(&self, a: &u8, b: &u8) -> u8 {
        a ^ b
    }
    fn neg(&self, a: &u8) -> u8 {
        *a
    }
    fn mul(&self, a: &u8, b: &u8) -> u8 {
        (0..8).rev().fold(0u8, |high, bit| (high << 1) ^ ((high >> 7) * 0x1b) ^ ((b >> bit & 1) * a))
    }
    fn inverse(&self, a: &u8) -> Option<u8> {
        (1..=255).find(|b| self.mul(a, b) == 1)
    }
    fn write_element(&self, a: &u8) -> String {
        if HEXADECIMAL { format!("{a:#x}") } else { a.to_string() }
    }
    fn read_element(&self, word: &str) -> Option<u8> {
        match word {
            "g" => Some(2),
            _ if HEXADECIMAL => u8::from_str_radix(word.strip_prefix("0x")?, 16).ok(),
            _ => word.parse().ok(),
        }
    }
}

impl<const HEXADECIMAL: bool> StaticField for Aes<HEXADECIMAL> {
    const CHARACTERISTIC: u64 = 2;
}

#[test]
#[rustfmt::skip::macros(poly, ideal)]
fn a_field_that_is_not_prime_writes_reads_and_splices_its_elements() -> Result<(), Error> {
    let basis = ideal!(Lex, Aes; {Element(0x53)}*x = 1).groebner_basis()?;
    assert_eq!(basis.to_string(), "[x + 202]");
    assert_eq!(Polynomial::parse_list(&basis.to_string())?, basis.polynomials());
    assert_eq!(poly!(Lex, Aes; {0x53u8}*x + {3usize}).to_string(), "83*x + 1");

    let f = poly!(Lex, Aes<true>; {Element(0x53)}*x^2 + {Element(0xca)} + {2u8});
    assert_eq!((f.to_string(), f.to_string().parse()?), ("0x53*x^2 + 0xca".to_owned(), f));
    assert_eq!("g^8*x/g + 2".parse::<Polynomial<Lex, Aes<true>>>()?.to_string(), "0x80*x");
    assert_eq!(kind("x^g".parse::<Polynomial<Lex, Aes>>()), ErrorKind::NotPolynomial);

    // Three points whose coordinates lie outside the prime field.
    let points = Ideal::<Lex, Aes>::of_points(["x", "y"], [[2, 3], [83, 202], [7, 3]])?;
    let same = points.to_order(&GrevLex)?.groebner_basis()?.ideal().to_order(&Lex)?;
    assert_eq!((same.degree()?, same.groebner_basis()?.polynomials()), (3, points.generators()));
    assert!(same.contains(&"(y + 3)*(y + 202)".parse()?)? && !same.contains(&"y + 3".parse()?)?);
    Ok(())
}

const AWKWARD: [&str; 14] = ["x", "y", "xy", "x1", "a_1_2", "λ", "mu_i", "sin", "_1", "x_", "é", "o3", "e2", "ab_max"];

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn text_and_latex_read_back_whatever_the_names(f in polynomial::<Lex, Q>(&AWKWARD, 4, 2), g in polynomial(&AWKWARD, 2, 1)) {
        prop_assert_eq!(&f.to_string().parse::<Polynomial<Lex>>()?, &f);
        let order = RuntimeOrder::lex(AWKWARD)?;
        let ideal = Ideal::new([f, g]).to_order(&order)?;
        for text in [ideal.to_latex(), ideal.to_string()] {
            prop_assert_eq!(&Polynomial::parse_list_in(&text, &order, &Q)?[..], ideal.generators(), "{}", text);
        }
    }
}

#[test]
fn a_dollar_sign_that_closes_nothing_is_blamed() {
    let at = "x +\n $".parse::<Polynomial>().unwrap_err().location().unwrap();
    assert_eq!((at.line, at.column), (2, 2));
    assert!("x + 1$".parse::<Polynomial>().is_err());
}
