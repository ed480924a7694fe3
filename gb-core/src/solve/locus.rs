//! A solution as a root of the representation: its coordinates to any accuracy, and exact tests.

use std::sync::{Arc, Mutex, PoisonError};

use super::representation::Representation;
use gb_base::control::{Monitor, Options};
use gb_base::error::Result;
use gb_factor::univariate::Splitting;
use gb_roots::{Ball, Dyadic, Root};

pub struct Locus {
    pub representation: Arc<Representation>,
    pub options: Options,
    pub is_real: bool,
    state: Mutex<State>,
}

struct State {
    root: Root,
    /// How many more bits the root needed than a coordinate got.
    loss: usize,
    /// The derivative at the root, which every coordinate divides by, and the precision of that.
    denominator: Option<(usize, Ball)>,
}

impl Locus {
    pub fn new(representation: Arc<Representation>, root: Root, options: Options) -> Self {
        let is_real = !matches!(root, Root::NonReal(_));
        Self { representation, options, is_real, state: Mutex::new(State { root, loss: 0, denominator: None }) }
    }

    /// A coordinate that is not zero, to `accuracy` bits.
    pub fn coordinate(&self, index: usize, accuracy: usize, monitor: &Monitor) -> Result<Ball> {
        let Representation { form, f, derivative, numerators, scales, .. } = &*self.representation;
        let state = &mut *self.state.lock().unwrap_or_else(PoisonError::into_inner);
        if form.len() == 1 && form.lead()[index] == 1 {
            // The form is this variable. Going through its numerator would only lose digits.
            monitor.hold(8 * accuracy)?;
            return state.root.ball(f, derivative, accuracy + 2, monitor);
        }
        let scale = Ball::exact(Dyadic::real(scales[index].clone(), 0));
        loop {
            let precision = (state.loss + accuracy + 8).next_multiple_of(64);
            monitor.hold(8 * precision)?;
            let t = state.root.ball(f, derivative, precision, monitor)?;
            let denominator = match state.denominator.take() {
                Some((known, ball)) if known >= precision => ball,
                _ => t.apply(derivative, precision, monitor)?,
            };
            monitor.poll()?;
            let mut value = None;
            if denominator.accuracy() > 2.0 {
                value = t.apply(&numerators[index], precision, monitor)?.over(&denominator, accuracy + 8);
            }
            state.denominator = Some((precision, denominator));
            monitor.poll()?;
            match value.and_then(|value| value.over(&scale, accuracy + 8)) {
                Some(value) if value.accuracy() >= accuracy as f64 => return Ok(value),
                Some(value) if value.accuracy() > 2.0 => state.loss = precision - value.accuracy() as usize + 16,
                _ => state.loss = precision + precision / 2,
            }
        }
    }

    /// Whether this is a root of the factor. It is a root of exactly one side, so refinement ends.
    pub fn is_root_of(&self, splitting: &Splitting, monitor: &Monitor) -> Result<bool> {
        let Representation { f, derivative, .. } = &*self.representation;
        let state = &mut *self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let mut precision = 32;
        while splitting.factor.len() > 1 {
            let t = state.root.ball(f, derivative, precision, monitor)?;
            for (side, answer) in [(&splitting.factor, false), (&splitting.cofactor, true)] {
                let value = t.apply(side, precision, monitor)?;
                if value.accuracy() > 0.0 && !value.center.is_zero() {
                    return Ok(answer);
                }
            }
            precision *= 2;
        }
        Ok(false)
    }
}
