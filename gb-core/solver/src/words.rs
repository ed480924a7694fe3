//! A system with parameters as two strings, which cost a user's compiler nothing to read.
//!
//! The program has a word for each step: `$i` for a parameter, a fraction, or an operator and two steps, as `*3,4`.
//! Each equation has a word for each term and ends with `;`. A term is a step with its sign and then the
//! exponents, as `-5,2,0`.

use gb_base::error::{Error, ErrorKind, Result};
use gb_base::raw::{Rationals, Terms};
use num_rational::BigRational;
use num_traits::Zero;

use crate::equations::Polynomial;
use crate::program::{Program, Step, apply};

/// A step that is not needed is written `0`.
pub fn write_program(program: &Program, needed: &[bool]) -> String {
    let mut words = String::new();
    for (step, is_needed) in program.steps.iter().zip(needed) {
        words += &match step {
            _ if !is_needed => "0 ".to_owned(),
            Step::Parameter(index) => format!("${index} "),
            Step::Constant(value) => format!("{value} "),
            Step::Operation(a, operator, b) => format!("{operator}{a},{b} "),
        };
    }
    words
}

pub fn write_equations(polynomials: &[Polynomial]) -> String {
    let mut words = String::new();
    for polynomial in polynomials {
        for (monomial, value) in polynomial {
            words += &format!("{}{}", value.sign(), value.step);
            monomial.iter().for_each(|exponent| words += &format!(",{exponent}"));
            words.push(' ');
        }
        words.push(';');
    }
    words
}

fn number(digits: &str) -> u32 {
    digits.parse().expect("the generator wrote a number")
}

/// The equations at these parameters, with their terms in no order.
pub fn specialize(program: &str, equations: &str, parameters: &[BigRational]) -> Result<Vec<Terms<BigRational>>> {
    let (results, mut polynomials) = (run(program, parameters)?, Vec::new());
    for equation in equations.split_terminator(';') {
        let unknowns = equation.split(' ').next().map_or(0, |term| term.matches(',').count());
        let mut f = Terms::zero(unknowns);
        for term in equation.split_terminator(' ') {
            let numbers: Vec<u32> = term.trim_start_matches('-').split(',').map(number).collect();
            let size = &results[numbers[0] as usize];
            if !size.is_zero() {
                f.push(&numbers[1..], if term.starts_with('-') { -size } else { size.clone() });
            }
        }
        polynomials.push(f);
    }
    Ok(polynomials)
}

/// The result of each step.
fn run(program: &str, parameters: &[BigRational]) -> Result<Vec<BigRational>> {
    let mut results: Vec<BigRational> = Vec::new();
    for word in program.split_terminator(' ') {
        let (first, rest) = (char::from(word.as_bytes()[0]), &word[1..]);
        results.push(match rest.split_once(',') {
            Some((a, b)) => apply(&Rationals, &results[number(a) as usize], first, &results[number(b) as usize])
                .ok_or_else(|| {
                    Error::new(ErrorKind::DivisionByZero, "the equations divide by zero at these parameters")
                })?,
            None if first == '$' => parameters[number(rest) as usize].clone(),
            None => word.parse().expect("the generator wrote a fraction"),
        });
    }
    Ok(results)
}
