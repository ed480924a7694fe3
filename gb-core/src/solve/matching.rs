//! Telling which solution of one system is the image of a solution of another.

use gb_base::error::{Error, ErrorKind, Result};

use super::{Coordinate, Enclosure, Solution};

/// Sorts points by their last coordinates, which are those of one of the `images`, and drops those coordinates.
pub fn fibres(points: Vec<Solution>, images: &[Solution]) -> Result<Vec<Vec<Solution>>> {
    let mut fibres = vec![Vec::new(); images.len()];
    for mut point in points {
        let kept = point.coordinates.len() - images.first().map_or(0, |image| image.coordinates.len());
        let image = identify(&point.coordinates.split_off(kept), images)?;
        fibres[image].push(Solution { variables: point.variables[..kept].into(), ..point });
    }
    Ok(fibres)
}

/// Which of the candidates has these coordinates. One has, so refinement rules out the others.
pub(super) fn identify(coordinates: &[Coordinate], candidates: &[Solution]) -> Result<usize> {
    let overlap =
        |a: Enclosure, b: Enclosure| [(a.re, b.re), (a.im, b.im)].iter().all(|(a, b)| a.0 <= b.1 && b.0 <= a.1);
    let (mut left, mut digits): (Vec<usize>, _) = ((0..candidates.len()).collect(), 15);
    while left.len() > 1 {
        'candidates: for index in std::mem::take(&mut left) {
            for (ours, theirs) in coordinates.iter().zip(&candidates[index].coordinates) {
                if !overlap(ours.enclosure(digits)?, theirs.enclosure(digits)?) {
                    continue 'candidates;
                }
            }
            left.push(index);
        }
        digits *= 2;
    }
    left.pop().ok_or_else(|| {
        Error::new(ErrorKind::NotABasis, "the probable solutions were wrong; solve again with `certified`")
    })
}
