use gb_dsl::prelude::*;
use serde_json::{from_str, to_string};

order!(Mine = Block(Lex(y), Weighted(z: 2, x: 1)));

/// Data as version 1 wrote it. Every later version must read this.
const POLYNOMIAL: &str =
    r#"{"version":1,"field":"GF(7)","order":"Lex","variables":["x","y"],"polynomials":["x + 4*y"],"probable":false}"#;
const IDEAL: &str = r#"{"version":1,"field":"Q","order":"Block(Lex(y), Weighted(z: 2, x: 1))","variables":["y","z","x"],"polynomials":["y - 1/2*x^2","0"],"probable":false}"#;

#[test]
#[rustfmt::skip::macros(ideal, poly)]
fn version_1_is_written_and_read() -> serde_json::Result<()> {
    let (f, ideal) = (poly!(Lex, Gf<7>; x + y/2), ideal!(Mine; y = x^2/2, 0));
    assert_eq!((to_string(&f)?, to_string(&ideal)?), (POLYNOMIAL.into(), IDEAL.into()));
    assert_eq!(from_str::<Polynomial<Lex, Gf<7>>>(POLYNOMIAL)?, f);
    assert_eq!(from_str::<Ideal<Mine>>(IDEAL)?.generators(), ideal.generators());
    assert_eq!(to_string(&from_str::<Polynomial<Lex, PrimeField>>(POLYNOMIAL)?)?, POLYNOMIAL);
    assert_eq!(to_string(&from_str::<Ideal<RuntimeOrder>>(IDEAL)?)?, IDEAL);
    Ok(())
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn an_ideal_keeps_its_variables_and_its_doubt() -> serde_json::Result<()> {
    let loaded: Ideal = from_str(&to_string(&ideal!(x*r#xy - y, 0*w))?.replace("false", "true"))?;
    assert_eq!(loaded.variables(), ["w", "x", "xy", "y"]);
    assert_eq!(loaded.certainty(), Certainty::Probable);
    Ok(())
}

#[test]
fn data_is_not_loaded_as_something_else() {
    fn refusal<T>(result: serde_json::Result<T>) -> String {
        result.map(drop).unwrap_err().to_string()
    }
    assert!(
        refusal(from_str::<Polynomial<Lex, Q>>(POLYNOMIAL)).contains("field is GF(7), and it cannot be loaded as Q")
    );
    assert!(refusal(from_str::<Polynomial<Lex, Gf<11>>>(POLYNOMIAL)).contains("as GF(11)"));
    assert!(refusal(from_str::<Polynomial<GrLex, Gf<7>>>(POLYNOMIAL)).contains("order is Lex"));
    assert!(refusal(from_str::<Ideal<Mine, PrimeField>>(IDEAL)).contains("field is Q"));
    assert!(refusal(from_str::<Polynomial<Mine>>(IDEAL)).contains("a list of 2"));
    assert!(refusal(from_str::<Ideal<Mine>>(&IDEAL.replace(":1,", ":2,"))).contains("version is 2"));
}
