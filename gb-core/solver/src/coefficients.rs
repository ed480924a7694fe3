//! The source of the function that takes the parameters `p` to the coefficients `c`.

use std::fmt::Write;

use gb_base::error::{Error, ErrorKind, Result};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::program::{Program, Step, Value};

/// A longer program is stored as data and interpreted, since the optimiser's time grows faster than the length.
const MOST_STATEMENTS: usize = 6000;

/// The place of a coefficient, by its monomial and its equation, and its value.
pub type Store = (usize, usize, Value);

pub fn body(program: &Program, needed: &[bool], stores: &[Store]) -> Result<String> {
    let mut code = String::from("    let _ = p;\n");
    let is_short = needed.iter().filter(|&&is_needed| is_needed).count() <= MOST_STATEMENTS;
    let names = if is_short {
        statements(program, needed, &mut code)?
    } else {
        instructions(program, needed, stores, &mut code)?
    };
    for (monomial, equation, value) in stores {
        writeln!(code, "    c[{monomial}][{equation}] = {}{};", value.sign(), names[value.step as usize]).ok();
    }
    Ok(code)
}

fn literal(value: &BigRational) -> Result<String> {
    let float = value.to_f64().filter(|x| x.is_normal());
    Ok(format!(
        "{:?}_f64",
        float.ok_or_else(|| Error::new(ErrorKind::TooLarge, "a constant is outside the range of `f64`"))?
    ))
}

/// Writes a statement for each step, and gives their names.
fn statements(program: &Program, needed: &[bool], code: &mut String) -> Result<Vec<String>> {
    let (mut names, mut assignments) = (String::new(), String::new());
    for (index, step) in program.steps.iter().enumerate().filter(|&(index, _)| needed[index]) {
        let value = match step {
            Step::Parameter(parameter) => format!("p[{parameter}]"),
            Step::Constant(value) => literal(value)?,
            Step::Operation(a, operator, b) => format!("v{a} {operator} v{b}"),
        };
        write!(names, "v{index},").ok();
        writeln!(assignments, "    v{index} = {value};").ok();
    }
    // Each `let` opens a scope, and thousands of those overflow the compiler's stack when it writes debug information.
    write!(code, "    let ({names});\n{assignments}").ok();
    Ok((0..needed.len()).map(|index| format!("v{index}")).collect())
}

/// Writes a call of `runtime::interpret`, and gives the register that each step's result is in.
fn instructions(program: &Program, needed: &[bool], stores: &[Store], code: &mut String) -> Result<Vec<String>> {
    let steps = || program.steps.iter().enumerate().filter(|&(index, _)| needed[index]);
    let mut last_use = vec![0; needed.len()];
    for (index, step) in steps() {
        if let &Step::Operation(a, _, b) = step {
            (last_use[a as usize], last_use[b as usize]) = (index, index);
        }
    }
    stores.iter().for_each(|(_, _, value)| last_use[value.step as usize] = usize::MAX);

    let (mut registers, mut free, mut count) = (vec![0u16; needed.len()], Vec::new(), 0u16);
    let (mut loads, mut bytes) = (String::new(), Vec::new());
    for (index, step) in steps() {
        // Inputs are loaded before the first instruction, so each needs a register that nothing has used.
        let reused = if matches!(step, Step::Operation(..)) { free.pop() } else { None };
        registers[index] = reused.unwrap_or(count);
        count = (count.checked_add(u16::from(reused.is_none())))
            .ok_or_else(|| Error::new(ErrorKind::TooLarge, "the coefficients take too many steps to compute"))?;
        match step {
            Step::Parameter(parameter) => loads += &format!("    r[{}] = p[{parameter}];\n", registers[index]),
            Step::Constant(value) => loads += &format!("    r[{}] = {};\n", registers[index], literal(value)?),
            &Step::Operation(a, operator, b) => {
                let (a, b) = (a as usize, b as usize);
                bytes.push(operator as u8);
                bytes.extend([a, b, index].iter().flat_map(|&step| registers[step].to_le_bytes()));
                let operands = if a == b { &[a][..] } else { &[a, b] };
                free.extend(operands.iter().filter(|&&step| last_use[step] == index).map(|&step| registers[step]));
            }
        }
    }
    write!(
        code,
        "    let mut r = [0.0; {count}];\n{loads}    runtime::interpret(b\"{}\", &mut r);\n",
        bytes.escape_ascii()
    )
    .ok();
    Ok(registers.iter().map(|register| format!("r[{register}]")).collect())
}
