//! Parameters near the given ones, which are in general position even if those are not.

use super::number::greatest;

/// Each nearby system moves the parameters by this fraction. Those that are zero move by that fraction of the
/// least or of the greatest parameter, since their own unit is not known.
pub const NUDGES: [(f64, Unit); 6] = [
    (1e-4, Unit::Least),
    (1e-2, Unit::Least),
    (1e-4, Unit::Greatest),
    (1e-6, Unit::Least),
    (1e-1, Unit::Least),
    (1e-2, Unit::Greatest),
];

#[derive(Clone, Copy)]
pub enum Unit {
    Least,
    Greatest,
}

/// The parameters, each moved in a way that depends only on its index and the round.
pub fn nudged<const P: usize>(parameters: &[f64; P], fraction: f64, unit: Unit, round: usize) -> [f64; P] {
    // What is this small beside the greatest parameter may be a zero that was rounded, as `cos(π/2)` is.
    const ROUNDED_ZERO: f64 = 1e-12;
    let greatest = greatest(parameters);
    let (zero, size_of_zero) = match unit {
        _ if greatest == 0.0 => (0.0, 1.0),
        Unit::Least => (0.0, parameters.iter().filter(|&&x| x != 0.0).fold(greatest, |least, x| least.min(x.abs()))),
        Unit::Greatest => (ROUNDED_ZERO * greatest, greatest),
    };
    let mut state = round as u64;
    parameters.map(|x| {
        // Knuth's linear congruential generator.
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let direction = (0.5 + (state >> 40 & 0xffff) as f64 / 65536.0) * if state >> 63 == 0 { 1.0 } else { -1.0 };
        x + fraction * direction * if x.abs() <= zero { size_of_zero } else { x.abs() }
    })
}
