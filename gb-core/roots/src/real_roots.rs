//! Isolates real roots by Descartes' rule of signs on Bernstein coefficients (Eigenwillig et al.,
//! "A Descartes algorithm for polynomials with bit-stream coefficients", 2005).
//!
//! With `x = t / (1 - t)`, the positive axis is `0 < t < 1`, and the Bernstein coefficients there
//! are `a_i / C(n, i)`. De Casteljau's averaging halves an interval, and adds at most one unit of
//! error. So coefficients are rounded, and an interval is recomputed more finely only if a sign that
//! matters is lost.
//!
//! A halving costs as much as dozens of evaluations. So where roots are many it is cheaper to sample for them, and where
//! they are very close it is cheaper to part them by the roots of derivatives.

use dashu_int::IBig;

use super::ball::{Ball, Dyadic, shifted};
use super::cluster::{has_no_root, roots_by_derivatives};
use super::root::{Bracket, Root};
use gb_base::coefficient::integer::{abs, bits, fraction, is_negative};
use gb_base::control::{Monitor, Stage};
use gb_base::error::Result;

/// The real roots of a squarefree polynomial, increasing, each to `accuracy` bits.
pub fn real_roots(f: &[IBig], accuracy: usize, monitor: &Monitor) -> Result<Vec<Root>> {
    let mirrored: Vec<IBig> = f.iter().enumerate().map(|(i, c)| if i % 2 == 1 { -c } else { c.clone() }).collect();
    let is_symmetric = [0, 1].into_iter().any(|first| f.iter().skip(first).step_by(2).all(IBig::is_zero));
    let sides = [f, &mirrored];
    let found = monitor.map(if is_symmetric { 1 } else { 2 }, f.len().pow(2) * 8, &|side| {
        let mut roots = positive_roots(sides[side], monitor)?;
        roots.iter_mut().try_for_each(|root| root.ball(sides[side], &[], accuracy, monitor).map(drop))?;
        Ok(roots)
    })?;
    // An odd polynomial changes its sign with the variable's.
    let below =
        found[found.len() - 1].iter().rev().map(|root| root.mirrored(is_symmetric && f.len().is_multiple_of(2)));
    let zero = f[0].is_zero().then(|| Root::Rational(fraction(&IBig::ZERO, &IBig::ONE)));
    Ok(below.chain(zero).chain(found[0].iter().cloned()).collect())
}

/// The interval of `t` from `index / 2^depth` to the next such number.
#[derive(Clone)]
struct Cell {
    index: IBig,
    depth: usize,
}

impl Cell {
    /// The numerator and denominator of `x` at one end.
    fn end(&self, side: u8) -> (IBig, IBig) {
        let t = &self.index + side;
        (t.clone(), (IBig::ONE << self.depth) - t)
    }

    fn half(&self, side: u8) -> Self {
        Self { index: (&self.index << 1) + side, depth: self.depth + 1 }
    }
}

impl Cell {
    /// `x` at `steps / 2^bits` of the way through, rounded down by far less than a step.
    fn point(&self, steps: IBig, bits: usize) -> Dyadic {
        let (numerator, denominator) = Self { index: (&self.index << bits) + steps, depth: self.depth + bits }.end(0);
        Dyadic::ratio(&numerator, &denominator, -((self.depth + bits + 2) as i64))
    }

    /// Binary fractions inside the ends, by `2^-margin` of the width.
    fn inner_ends(&self, margin: usize) -> [Dyadic; 2] {
        [self.point(IBig::ONE, margin), self.point((IBig::ONE << margin) - 1, margin)]
    }

    /// The one root that is known to be inside.
    fn root(&self, f: &[IBig], loss: &mut usize, monitor: &Monitor) -> Result<Root> {
        let mut margin = 4;
        loop {
            if let Some(root) = Bracket::between(f, self.inner_ends(margin), loss, monitor)? {
                return Ok(root);
            }
            margin *= 2;
        }
    }

    /// The roots inside, if sampling finds as many changes of sign as there can be `most` roots.
    fn roots_by_sampling(
        &self,
        f: &[IBig],
        most: usize,
        loss: &mut usize,
        monitor: &Monitor,
    ) -> Result<Option<Vec<Root>>> {
        /// The first and the last sample are this many bits nearer to the ends than to their neighbours.
        const MARGIN: usize = 8;
        let bits = (3 * most / 2).next_power_of_two().ilog2() as usize;
        let [first, last] = self.inner_ends(bits + MARGIN);
        let inner = (1..1usize << bits).map(|step| self.point(step.into(), bits));
        let points: Vec<Dyadic> = [first].into_iter().chain(inner).chain([last]).collect();
        Ok(Bracket::all_between(f, &points, loss, monitor)?.filter(|roots| roots.len() == most))
    }

    /// The roots inside, if they are a cluster of at most this many. The cell does not reach infinity.
    fn roots_of_cluster(&self, f: &[IBig], most: usize, monitor: &Monitor) -> Result<Option<Vec<Root>>> {
        // Near a cluster of `k` roots, values shrink like the `k`-th power of the distance.
        let margin = 2 * most * self.depth + f.len();
        let (ends, outer) = (
            self.inner_ends(margin),
            [self.point(IBig::NEG_ONE, margin), self.point((IBig::ONE << margin) + 2, margin)],
        );
        for (inner, outer) in ends.iter().zip(&outer) {
            if !has_no_root(f, &Ball::holding(inner, outer), monitor)? {
                return Ok(None);
            }
        }
        roots_by_derivatives(f, most, &ends, monitor)
    }
}

struct Node {
    cell: Cell,
    /// Each is off by at most `cell.depth + 1`.
    coefficients: Vec<IBig>,
    precision: usize,
    /// Whether each end is a root.
    zero_ends: [bool; 2],
    /// For how many levels the sign changes have not been parted.
    stalled: usize,
    /// Whether none were lost in the last halving, as some are near roots that are not real.
    is_lossless: bool,
}

impl Node {
    fn sign(&self, index: usize) -> Option<bool> {
        let coefficient = &self.coefficients[index];
        (bits(coefficient) > 64 || abs(coefficient) > IBig::from(self.cell.depth + 1)).then(|| is_negative(coefficient))
    }

    /// The number of sign changes, if every sign is known.
    fn variations(&self) -> Option<usize> {
        let indices = usize::from(self.zero_ends[0])..self.coefficients.len() - usize::from(self.zero_ends[1]);
        let signs: Vec<bool> = indices.map(|index| self.sign(index)).collect::<Option<_>>()?;
        Some(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
    }
}

/// The positive roots, increasing.
fn positive_roots(whole: &[IBig], monitor: &Monitor) -> Result<Vec<Root>> {
    /// Below this degree, halving is cheap enough.
    const LEAST_DEGREE_FOR_SHORTCUTS: usize = 40;
    /// So many samples cost about as much as two halvings.
    const MOST_SAMPLED_ROOTS: usize = 40;
    /// Roots that stay together for this many levels are taken for a cluster, and again at each double of it.
    const FIRST_STALL: usize = 8;
    let f = &whole[usize::from(whole[0].is_zero())..];
    let node = |cell: Cell, precision: usize, zero_ends, stalled| {
        Ok(Node {
            coefficients: bernstein(f, &cell, precision, monitor)?,
            cell,
            precision,
            zero_ends,
            stalled,
            is_lossless: false,
        })
    };
    let mut pending: Vec<Node> = vec![node(Cell { index: IBig::ZERO, depth: 0 }, 64 + f.len() / 2, [false; 2], 0)?];
    let (mut roots, mut loss) = (Vec::new(), 0);
    while let Some(current) = pending.pop() {
        monitor.report(Stage::Roots, roots.len(), None);
        let (cell, variations) = (&current.cell, current.variations());
        let is_stalled = current.stalled >= FIRST_STALL && current.stalled.is_power_of_two();
        let inside = match variations {
            Some(0) => Some(Vec::new()),
            Some(1) => Some(vec![cell.root(whole, &mut loss, monitor)?]),
            _ if f.len() <= LEAST_DEGREE_FOR_SHORTCUTS => None,
            Some(most) if is_stalled && cell.end(1).1 > IBig::ZERO => cell.roots_of_cluster(whole, most, monitor)?,
            Some(most @ ..=MOST_SAMPLED_ROOTS) if current.is_lossless && current.stalled == 0 => {
                cell.roots_by_sampling(whole, most, &mut loss, monitor)?
            }
            _ => None,
        };
        if let Some(inside) = inside {
            roots.extend(current.zero_ends[0].then(|| Root::Rational(fraction(&cell.end(0).0, &cell.end(0).1))));
            roots.extend(inside);
            continue;
        }
        let Node { cell, coefficients, precision, zero_ends, stalled, .. } = current;
        monitor.hold((pending.len() + 2) * f.len() * (precision / 8 + 24))?;
        let [left, right] = halve(coefficients, monitor)?;
        let mut right = Node {
            cell: cell.half(1),
            coefficients: right,
            precision,
            zero_ends: [false, zero_ends[1]],
            stalled: 0,
            is_lossless: false,
        };
        if right.sign(0).is_none() {
            right.zero_ends[0] = vanishes_at(f, &right.cell.end(0), monitor)?;
            if !right.zero_ends[0] {
                pending.push(node(cell, 2 * precision, zero_ends, stalled)?);
                continue;
            }
        }
        let left =
            Node { cell: cell.half(0), coefficients: left, zero_ends: [zero_ends[0], right.zero_ends[0]], ..right };
        let counts = [right.variations(), left.variations()];
        let is_lossless = variations.is_some() && counts.into_iter().sum::<Option<usize>>() == variations;
        for (half, count) in [right, left].into_iter().zip(counts) {
            let stays_together = count.is_none() || variations.is_none() || count == variations;
            pending.push(Node { stalled: if stays_together { stalled + 1 } else { 0 }, is_lossless, ..half });
        }
    }
    Ok(roots)
}

/// The coefficients on a cell, where on the whole axis the least would have `precision` bits.
fn bernstein(f: &[IBig], cell: &Cell, precision: usize, monitor: &Monitor) -> Result<Vec<IBig>> {
    let n = f.len() - 1;
    let mut binomials = vec![IBig::ONE];
    (0..n).for_each(|i| binomials.push(&binomials[i] * (n - i) / (i + 1)));
    let sizes = f
        .iter()
        .zip(&binomials)
        .filter(|(c, _)| !c.is_zero())
        .map(|(c, binomial)| bits(c) as i64 - bits(binomial) as i64);
    let unit = sizes.min().unwrap_or(0) - precision as i64;
    let mut coefficients = f.iter().zip(&binomials).map(|(c, binomial)| Dyadic::ratio(c, binomial, unit).re).collect();
    for level in (0..cell.depth).rev() {
        let [left, right] = halve(coefficients, monitor)?;
        coefficients = if ((&cell.index >> level) & IBig::ONE).is_zero() { left } else { right };
    }
    Ok(coefficients)
}

/// De Casteljau's algorithm. It keeps sums, not averages, so that each result is rounded once.
fn halve(mut row: Vec<IBig>, monitor: &Monitor) -> Result<[Vec<IBig>; 2]> {
    let (mut left, mut right) = (Vec::with_capacity(row.len()), Vec::with_capacity(row.len()));
    for level in 0..row.len() as i64 {
        monitor.charge(row.len() * (1 + bits(&row[0]) / 512))?;
        left.push(shifted(&row[0], -level));
        right.push(shifted(&row[row.len() - 1], -level));
        for i in 1..row.len() {
            let (before, after) = row.split_at_mut(i);
            before[i - 1] += &after[0];
        }
        row.pop();
    }
    right.reverse();
    Ok([left, right])
}

fn vanishes_at(f: &[IBig], (numerator, denominator): &(IBig, IBig), monitor: &Monitor) -> Result<bool> {
    let (mut value, mut power) = (IBig::ZERO, IBig::ONE);
    for coefficient in f.iter().rev() {
        monitor.charge(1 + bits(&value) * bits(coefficient) / 32768)?;
        value = value * numerator + coefficient * &power;
        power *= denominator;
    }
    Ok(value.is_zero())
}
