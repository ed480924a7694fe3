//! Real roots that are too close for halving to part them.
//!
//! By Rolle's theorem there is at most one between two neighbouring roots of the derivative. Those are found in the same
//! way, and refining one doubles its digits at each step.

use dashu_int::IBig;
use gb_base::coefficient::integer::bits;
use gb_base::control::Monitor;
use gb_base::error::Result;

use super::ball::{Ball, Dyadic};
use super::root::{Bracket, Root};

/// Whether the polynomial is shown not to vanish in the ball.
pub fn has_no_root(f: &[IBig], ball: &Ball, monitor: &Monitor) -> Result<bool> {
    let value = ball.apply(f, ball.accuracy().max(0.0) as usize + 32, monitor)?;
    Ok(value.accuracy() > 0.0 && !value.center.is_zero())
}

/// The roots between two positive points, increasing. `None` unless the derivative of this order is shown to have none
/// there, and no two neighbouring derivatives seem to share one.
pub fn roots_by_derivatives(
    f: &[IBig],
    order: usize,
    ends: &[Dyadic; 2],
    monitor: &Monitor,
) -> Result<Option<Vec<Root>>> {
    let mut derivatives = vec![f.to_vec()];
    for k in 0..order {
        monitor.charge(f.len())?;
        derivatives.push(derivatives[k].iter().enumerate().skip(1).map(|(i, c)| c * i).collect());
    }
    if !has_no_root(&derivatives[order], &Ball::holding(&ends[0], &ends[1]), monitor)? {
        return Ok(None);
    }
    // A multiple of the bound on how close roots can be. Past it, halving goes on.
    let most_accuracy = 2 * order * f.len() * (f.iter().map(bits).max().unwrap_or(0) + bits(&f.len().into()));
    let mut roots: Vec<Root> = Vec::new();
    for pair in derivatives.windows(2).rev() {
        let mut points = vec![ends[0].clone()];
        for mut turning_point in roots {
            let mut accuracy = 64;
            points.push(loop {
                let ball = turning_point.ball(&pair[1], &[], accuracy, monitor)?;
                if has_no_root(&pair[0], &ball, monitor)? {
                    break ball.center;
                } else if accuracy > most_accuracy {
                    return Ok(None);
                }
                accuracy *= 2;
            });
        }
        points.push(ends[1].clone());
        let Some(found) = Bracket::all_between(&pair[0], &points, &mut 0, monitor)? else { return Ok(None) };
        roots = found;
    }
    Ok(Some(roots))
}
