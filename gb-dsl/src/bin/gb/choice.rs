//! Which field a command computes over.

use gb_dsl::prelude::*;
use gb_dsl::{BigUint, FunctionField, GaloisField, NumberField, WidePrimeField};

use crate::arguments::Extension;
use crate::failure::Failure;
use crate::fields::FileField;

/// Work that can be done over any field.
pub trait Task {
    /// The field of the input's square roots, if it has any.
    fn square_roots(&self) -> Result<Option<NumberField>, Failure>;
    fn run<F: FileField>(&mut self, field: &F) -> Result<(), Failure>;
}

pub fn run(
    mut task: impl Task,
    characteristic: &BigUint,
    Extension { extension, near }: &Extension,
    parameters: &[Variable],
) -> Result<(), Failure> {
    let refuse = |message| Err(Error::new(ErrorKind::InvalidArgument, message).into());
    match (i64::try_from(characteristic).ok(), extension, parameters) {
        (None, _, [_, ..]) | (_, Some(_), [_, ..]) => {
            refuse("--parameters needs the rationals or a prime below 2^63, and no --extension")
        }
        (Some(0), None, []) => match task.square_roots()? {
            Some(field) => task.run(&field),
            None => task.run(&Q),
        },
        (Some(0), None, _) => task.run(&FunctionField::new(&Q, parameters)?),
        (Some(0), Some(modulus), _) => {
            task.run(&near.iter().try_fold(NumberField::new(modulus)?, |field, &guess| field.near(guess))?)
        }
        (_, Some(_), _) if near.is_some() => refuse("--near needs characteristic 0"),
        (_, Some(modulus), _) => task.run(&GaloisField::with_modulus(characteristic.clone(), modulus)?),
        (Some(prime), None, []) => task.run(&PrimeField::new(prime as u64)?),
        (Some(prime), None, _) => task.run(&FunctionField::new(&PrimeField::new(prime as u64)?, parameters)?),
        (None, None, _) => task.run(&WidePrimeField::new(characteristic.clone())?),
    }
}
