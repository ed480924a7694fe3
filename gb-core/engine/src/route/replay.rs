//! The computations that led to a basis, repeated at other primes.

use std::sync::Arc;

use gb_base::coefficient::Random;
use gb_base::control::{Certainty, Monitor};
use gb_base::error::Result;
use gb_base::linear::{Batch, Image, Word, WordPrime};

use gb_base::raw::Shape;

use super::conversion::Conversion;
use crate::f4::{Run, Trace};

enum Leg {
    F4(Trace),
    /// With the shape that it gave.
    Fglm(Conversion, Arc<Shape>),
}

/// The computations that led to a basis, to repeat at other primes.
pub struct Route {
    legs: Vec<Leg>,
    pub certainty: Certainty,
}

impl Route {
    pub(super) fn new() -> Self {
        Self { legs: Vec::new(), certainty: Certainty::Proved }
    }

    pub(super) fn through_conversion(mut self, conversion: Conversion, shape: Arc<Shape>) -> Self {
        self.legs.push(Leg::Fglm(conversion, shape));
        self
    }

    pub(super) fn through(mut self, run: Run) -> Self {
        let (trace, certainty) = run.into_trace();
        self.legs.push(Leg::F4(trace));
        Self { certainty: self.certainty.and(certainty), ..self }
    }

    pub fn needs_confirming(&self) -> bool {
        self.legs.iter().any(|leg| matches!(leg, Leg::F4(trace) if trace.needs_confirming()))
    }

    /// The coefficients at another prime, as in [`Trace::confirm`].
    pub fn confirm(&self, word: Word, input: Image, monitor: &Monitor) -> Result<Option<Image>> {
        self.legs.iter().try_fold(Some(input), |image, leg| match (image, leg) {
            (None, _) => Ok(None),
            (Some(image), Leg::F4(trace)) => trace.confirm(word, &image, monitor),
            (Some(image), Leg::Fglm(conversion, shape)) => convert(conversion, shape, word, &image, monitor),
        })
    }

    /// The coefficients at several primes, as in [`Trace::replay`].
    pub fn replay(
        &self,
        words: [Word; Batch::PRIMES],
        input: Vec<Image>,
        mut confirming: Option<&mut Random>,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Image>>> {
        let in_lanes = |images: &[Image], row: usize| {
            (0..images[0][row].len())
                .map(|i| std::array::from_fn(|lane| words[lane].residue(images[lane][row][i]) as u32))
                .collect()
        };
        self.legs.iter().try_fold(Some(input), |images, leg| match (images, leg) {
            (None, _) => Ok(None),
            (Some(images), Leg::Fglm(conversion, shape)) => words
                .iter()
                .zip(&images)
                .map(|(&word, image)| convert(conversion, shape, word, image, monitor))
                .collect(),
            (Some(images), Leg::F4(trace)) => {
                let lanes = (0..images[0].len()).map(|row| in_lanes(&images, row)).collect();
                let batch = Batch::new(words.map(Word::modulus));
                let Some(rows) = trace.replay(batch, &lanes, confirming.as_deref_mut(), monitor)? else {
                    return Ok(None);
                };
                let mut images = vec![Image::new(); Batch::PRIMES];
                for row in rows {
                    for (lane, image) in images.iter_mut().enumerate() {
                        image.push(row.iter().map(|residues| words[lane].scalar(residues[lane].into())).collect());
                    }
                }
                Ok(Some(images))
            }
        })
    }
}

fn convert(
    conversion: &Conversion,
    shape: &Arc<Shape>,
    word: Word,
    image: &Image,
    monitor: &Monitor,
) -> Result<Option<Image>> {
    let basis = conversion.run(word, &|element| image[element][1..].to_vec(), monitor)?;
    Ok(basis.filter(|basis| basis.shape == *shape).map(|basis| basis.coefficients))
}
