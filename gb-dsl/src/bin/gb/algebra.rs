//! The commands that take polynomials and no file.

use gb_dsl::prelude::*;
use serde_json::json;

use crate::arguments::Algebra;
use crate::choice::Task;
use crate::failure::Failure;
use crate::fields::FileField;
use crate::progress::Progress;
use gb_dsl::NumberField;

pub struct Job<'a> {
    pub command: &'a Algebra,
    pub text: &'a str,
    pub options: &'a Options,
    pub progress: &'a Progress,
    pub out: &'a mut dyn std::io::Write,
}

impl Task for Job<'_> {
    fn square_roots(&self) -> Result<Option<NumberField>, Failure> {
        let has_root = self.text.contains("qrt") || self.text.contains('√');
        Ok(has_root.then(|| NumberField::for_text(self.text, &Lex)).transpose()?)
    }

    fn run<F: FileField>(&mut self, field: &F) -> Result<(), Failure> {
        let result = run_over(field, self.command, self.text, self.options)?;
        self.progress.clear();
        Ok(writeln!(self.out, "{result}")?)
    }
}

/// What the command prints for this text.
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
