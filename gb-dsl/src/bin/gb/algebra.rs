//! The commands that take polynomials and no file.

use gb_dsl::prelude::*;
use serde_json::json;

use crate::arguments::Algebra;

/// What the command prints for this text.
pub fn run(command: &Algebra, text: &str, options: &Options) -> Result<String, Error> {
    match command.operands().1 {
        0 => run_over(&Q, command, text, options),
        prime => run_over(&PrimeField::new(prime)?, command, text, options),
    }
}

fn run_over<F: Field>(field: &F, command: &Algebra, text: &str, options: &Options) -> Result<String, Error> {
    let list = || Ideal::parse_with(text, &Lex, field, options);
    let result = match command {
        Algebra::Factor { json, .. } => {
            let f = Polynomial::parse_with(text, &Lex, field, options)?;
            let product = f.within(options).factor()?;
            if !json {
                return Ok(product.to_plain_text());
            }
            let unit = Polynomial::from_terms_in([(Monomial::default(), product.unit())], &Lex, field)?;
            let factors = product
                .factors()
                .iter()
                .map(|(factor, count)| json!({ "factor": factor.to_plain_text(), "multiplicity": count }));
            return Ok(format!("{:#}", json!({ "unit": unit.to_string(), "factors": factors.collect::<Vec<_>>() })));
        }
        Algebra::Gcd { .. } => {
            list()?.generators().iter().try_fold(Polynomial::zero_in(&Lex, field), |gcd, f| gcd.gcd_with(f, options))?
        }
        Algebra::Resultant { var, .. } => match list()?.generators() {
            [f, g] => f.within(options).resultant(g, var)?,
            all => {
                return Err(Error::new(
                    ErrorKind::InvalidArgument,
                    format!("a resultant takes two polynomials, and there are {}", all.len()),
                ));
            }
        },
    };
    Ok(result.to_plain_text())
}
