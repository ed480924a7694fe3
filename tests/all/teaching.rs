use gb_dsl::prelude::*;
use insta::assert_snapshot;

use crate::generators::*;

#[test]
#[rustfmt::skip::macros(poly)]
fn division_steps() -> Result<(), Error> {
    let steps = poly!(Lex; x^2*y + x*y^2 + y^2).division_steps(&[poly!(x*y - 1), poly!(y^2 - 1)])?;
    assert_snapshot!(format!("{steps}\n\n{}", steps.to_latex()));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn buchberger_steps() -> Result<(), Error> {
    let steps = ideal!(GrLex; x^3 - 2*x*y, x^2*y - 2*y^2 + x).buchberger_steps()?;
    assert_snapshot!(format!("{steps}\n\n{}", steps.to_latex()));
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn latex_escapes_names() {
    assert_eq!(
        poly!(Lex; -a_1_2^10 + 2*big_name - λ/3 + _u + é2).to_latex(),
        r"\mathit{\_u} - a_{1,2}^{10} + 2 \mathit{big}_{\mathit{name}} + \text{é}_{2} - \frac{1}{3} \lambda"
    );
    assert_eq!(ideal!(x^2, 0).to_latex(), r"\left\langle x^{2},\; 0 \right\rangle");
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn staircase() -> Result<(), Error> {
    assert_snapshot!(ideal!(λ^2, λ*μ, μ^3).groebner_basis()?.staircase_svg()?);
    assert!(ideal!(x^2000000000, y).groebner_basis()?.staircase_svg()?.len() < 3000);
    assert_eq!(kind(ideal!(x).groebner_basis()?.staircase_svg()), ErrorKind::InvalidArgument);
    Ok(())
}
