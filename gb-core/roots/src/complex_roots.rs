//! Isolates the roots that are not real (Bini and Robol, "Solving secular and polynomial equations:
//! a multiprecision algorithm", 2014).
//!
//! For any distinct points `z_i` let `w_i = f(z_i) / (lead * Π (z_i - z_j))`. The roots of `f` are
//! those of `1 + Σ w_i / (x - z_i)`, which Aberth's iteration finds in floats, and they become the
//! next points. The proof is separate from the search: if the discs of radius `n * |w_i|` round the
//! points are disjoint, each holds exactly one root (Gerschgorin).

use dashu_int::IBig;
use num_complex::Complex64;

use super::ball::{Ball, Dyadic, value_at};
use super::float::Float;
use super::root::{Disc, Root};
use gb_base::coefficient::Random;
use gb_base::coefficient::integer::bits;
use gb_base::control::{Monitor, Stage};
use gb_base::error::Result;

/// The roots off the real axis of a squarefree polynomial with `real` roots on it.
pub fn non_real_roots(f: &[IBig], real: usize, monitor: &Monitor) -> Result<Vec<Root>> {
    let (n, mut random) = (f.len() - 1, Random::seeded_by(f));
    if real == n {
        return Ok(Vec::new());
    }
    monitor.hold(n.saturating_mul(n).saturating_mul(size_of::<Float>()))?;
    let log_n = (n as f64).log2();
    let mut points = starting_points(f, &mut random);
    let (mut values, mut losses) = (vec![None; n], vec![0; n]);
    loop {
        let mut gaps = vec![Float::default(); n * n];
        for i in 0..n {
            monitor.charge(16 * i)?;
            for j in 0..i {
                gaps[i * n + j] = points[i].minus(&points[j]).to_float();
                gaps[j * n + i] = Float::default() - gaps[i * n + j];
            }
            if values[i].is_none() {
                values[i] = Some(value_at(f, &points[i], 56, &mut losses[i], monitor)?.center.to_float());
            }
        }
        let others =
            |i: usize| gaps[i * n..][..n].iter().enumerate().filter(move |&(j, _)| j != i).map(|(_, &gap)| gap);
        let lead = Dyadic::real(f[n].clone(), 0).to_float();
        let weights: Vec<Float> = (0..n)
            .map(|i| values[i].expect("each point has been evaluated") * others(i).fold(lead, |p, gap| p * gap).recip())
            .collect();
        // One spare bit covers all the rounding in a weight.
        let radii: Vec<f64> = weights.iter().map(|weight| weight.log2() + log_n + 1.0).collect();
        let nearest =
            (0..n).map(|i| monitor.charge(4 * n).map(|()| others(i).map(Float::log2).fold(f64::INFINITY, f64::min)));
        let nearest: Vec<f64> = nearest.collect::<Result<_>>()?;
        let is_isolated = |i: usize| radii[i] + log_n + 4.0 < nearest[i];
        let is_above_axis = |&i: &usize| points[i].im > IBig::ZERO && points[i].parts()[1].log2() > radii[i] + 1.0;
        let upper: Vec<usize> = (0..n).filter(is_above_axis).collect();
        if (0..n).all(is_isolated) && 2 * upper.len() + real == n {
            let disc = |&i: &usize| {
                Disc::new(Ball { center: points[i].clone(), radius: radii[i] }, nearest[i] - 1.0, losses[i])
            };
            return Ok(upper.iter().map(disc).flat_map(|disc| [disc.conjugate(), disc]).map(Root::NonReal).collect());
        }

        let is_settled = |i: usize| weights[i].is_zero() || radii[i] + log_n + 40.0 < nearest[i];
        let moving: Vec<usize> = (0..n).filter(|&i| !is_settled(i)).collect();
        monitor.report(Stage::Roots, n - moving.len(), Some(moving.len()));
        for (i, step) in aberth(&gaps, &weights, moving, monitor)? {
            // The jitter keeps two points from ever landing on each other.
            let jitter = Float::new(Complex64::from_polar(1.0, random.below(1 << 20) as f64), -50);
            let step = if step.mantissa.is_finite() && !step.is_zero() { step } else { jitter * points[i].to_float() };
            points[i] = points[i].plus(&Dyadic::from_float(step + step * jitter));
            values[i] = None;
        }
    }
}

/// The offset of each moving point to a root of the secular equation.
fn aberth(gaps: &[Float], weights: &[Float], moving: Vec<usize>, monitor: &Monitor) -> Result<Vec<(usize, Float)>> {
    const ROUNDS: usize = 60;
    let n = weights.len();
    let (mut offsets, mut unsettled) = (vec![Float::default(); n], moving.clone());
    for _ in 0..ROUNDS {
        for i in std::mem::take(&mut unsettled) {
            monitor.charge(4 * n)?;
            let (offset, mut sum, mut noise) = (offsets[i], Float::ONE, Float::ONE);
            let (mut slope, mut pull) = (Float::default(), Float::default());
            for j in (0..n).filter(|&j| j != i) {
                let gap = gaps[i * n + j] + offset;
                let inverse = gap.recip();
                let term = weights[j] * inverse;
                (sum, noise, slope) = (sum + term, noise + term.size(), slope - term * inverse);
                pull = pull + inverse - (gap - offsets[j]).recip();
            }
            let residual = offset * sum + weights[i];
            let step = ((sum + offset * slope) * residual.recip() + pull).recip();
            if residual.log2() > (offset.size() * noise + weights[i].size()).log2() - 48.0 && step.mantissa.is_finite()
            {
                offsets[i] = offset - step;
                unsettled.extend((step.log2() > offsets[i].log2() - 48.0).then_some(i));
            }
        }
    }
    Ok(moving.into_iter().map(|i| (i, offsets[i])).collect())
}

/// Points on circles whose radii the upper hull of the coefficients' sizes predicts.
fn starting_points(f: &[IBig], random: &mut Random) -> Vec<Dyadic> {
    let slope = |i: usize, j: usize| (bits(&f[j]) as f64 - bits(&f[i]) as f64) / (j - i) as f64;
    let mut hull: Vec<usize> = Vec::new();
    for k in (0..f.len()).filter(|&k| !f[k].is_zero()) {
        while matches!(hull[..], [.., i, j] if slope(i, j) <= slope(j, k)) {
            hull.pop();
        }
        hull.push(k);
    }
    let mut points = vec![Dyadic::default(); hull[0]];
    for edge in hull.windows(2) {
        let (count, radius, turn) = (edge[1] - edge[0], -slope(edge[0], edge[1]), random.below(1 << 20) as f64);
        for angle in (0..count).map(|k| turn + std::f64::consts::TAU * k as f64 / count as f64) {
            points.push(Dyadic::from_float(Float::new(
                Complex64::from_polar(radius.fract().exp2(), angle),
                radius as i64,
            )));
        }
    }
    points
}
