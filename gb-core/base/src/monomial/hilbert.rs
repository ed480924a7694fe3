//! The Hilbert series of a monomial ideal.

use dashu_int::IBig;

use super::exponents::{degree, support, unit};
use super::staircase::{Series, minimal};
use crate::control::Monitor;
use crate::error::Result;
use crate::sorting::sort_by_key;

/// The numerator over `(1 - t)^n`, for minimal generators.
pub fn numerator(n: usize, corners: Vec<Vec<u32>>, monitor: &Monitor) -> Result<Series> {
    let mut sum = Series::new();
    let mut pending = vec![(corners, Series::from([(0, IBig::ONE)]))];
    while let Some((corners, mut factor)) = pending.pop() {
        monitor.charge(corners.len() * n + 1)?;
        let mut parts = independent_parts(n, corners);
        // The largest stays in this loop, so the recursion is only as deep as halving makes it.
        let largest = parts.pop_if(|part| part.len() > 1);
        for part in parts {
            let own = match &part[..] {
                [corner] if degree(corner) == 0 => Series::new(),
                [corner] => Series::from([(0, IBig::ONE), (degree(corner), IBig::NEG_ONE)]),
                _ => numerator(n, part, monitor)?,
            };
            factor = product(&factor, &own, monitor)?;
        }
        let Some(mut corners) = largest else {
            factor.into_iter().for_each(|(e, c)| *sum.entry(e).or_default() += c);
            continue;
        };
        let (variable, power) = pivot(n, &corners);
        let mut colon = corners.clone();
        colon.iter_mut().for_each(|m| m[variable] = m[variable].saturating_sub(power));
        let shifted = factor.iter().map(|(e, c)| (e + u64::from(power), c.clone())).collect();
        pending.push((minimal(colon, monitor)?, shifted));
        corners.retain(|m| m[variable] < power);
        corners.push(unit(n, variable).iter().map(|e| e * power).collect());
        pending.push((corners, factor));
    }
    sum.retain(|_, c| !c.is_zero());
    Ok(sum)
}

fn product(a: &Series, b: &Series, monitor: &Monitor) -> Result<Series> {
    let mut product = Series::new();
    for (shift, factor) in b {
        monitor.charge(4 * a.len())?;
        monitor.hold(64 * (product.len() + a.len()))?;
        a.iter().for_each(|(e, c)| *product.entry(e + shift).or_default() += c * factor);
    }
    Ok(product)
}

/// The monomials in groups that share no variable, the largest last.
fn independent_parts(n: usize, corners: Vec<Vec<u32>>) -> Vec<Vec<Vec<u32>>> {
    // Each variable leads to a lesser one of its part, and the least leads to itself.
    let mut links: Vec<usize> = (0..=n).collect();
    let least = |links: &[usize], mut variable: usize| {
        while links[variable] != variable {
            variable = links[variable];
        }
        variable
    };
    let first = |corner: &[u32]| corner.iter().position(|&e| e > 0).unwrap_or(n);
    for corner in &corners {
        let start = first(corner);
        for variable in (start + 1..n).filter(|&variable| corner[variable] > 0) {
            let (ours, theirs) = (least(&links, start), least(&links, variable));
            (links[ours], links[theirs]) = (ours.min(theirs), ours.min(theirs));
        }
    }
    let mut parts = vec![Vec::new(); n + 1];
    corners.into_iter().for_each(|corner| parts[least(&links, first(&corner))].push(corner));
    parts.retain(|part| !part.is_empty());
    sort_by_key(&mut parts, |part| part.len() as u64);
    parts
}

/// A power of one of the commonest variables, which is not in the ideal. Some variable is in two corners.
fn pivot(n: usize, corners: &[Vec<u32>]) -> (usize, u32) {
    /// Where a variable is in more corners, the ideal is unlikely to fall apart.
    const MOST_USES_IF_SPARSE: usize = 8;
    let uses: Vec<usize> = (0..n).map(|variable| corners.iter().filter(|m| m[variable] > 0).count()).collect();
    let most = uses.iter().copied().max().unwrap_or(0);
    let by_distance = match most <= MOST_USES_IF_SPARSE {
        true => nearest_first(
            n,
            corners,
            nearest_first(n, corners, support(&corners[0], n)[0]).pop().expect("the start is listed"),
        ),
        false => (0..n).collect(),
    };
    // From one end of a chain, the middle one cuts it most evenly.
    let commonest: Vec<usize> = by_distance.into_iter().filter(|&variable| uses[variable] == most).collect();
    let variable = commonest[commonest.len() / 2];
    let mixed = corners.iter().filter(|m| m[variable] > 0 && u64::from(m[variable]) < degree(m));
    let mut exponents: Vec<u32> = mixed.map(|m| m[variable]).collect();
    sort_by_key(&mut exponents, |&e| e.into());
    (variable, exponents[exponents.len() / 2])
}

/// The variables in the order of a breadth-first search, in which those of one corner are neighbours.
fn nearest_first(n: usize, corners: &[Vec<u32>], start: usize) -> Vec<usize> {
    let (mut found, mut is_found, mut next) = (vec![start], vec![false; n], 0);
    is_found[start] = true;
    while let Some(&variable) = found.get(next) {
        for corner in corners.iter().filter(|corner| corner[variable] > 0) {
            found.extend((0..n).filter(|&other| corner[other] > 0 && !std::mem::replace(&mut is_found[other], true)));
        }
        next += 1;
    }
    found
}
