//! Isolates real roots by Descartes' rule of signs on Bernstein coefficients (Eigenwillig et al.,
//! "A Descartes algorithm for polynomials with bit-stream coefficients", 2005).
//!
//! With `x = t / (1 - t)`, the positive axis is `0 < t < 1`, and the Bernstein coefficients there
//! are `a_i / C(n, i)`. De Casteljau's averaging halves an interval, and adds at most one unit of
//! error. So coefficients are rounded, and an interval is recomputed more finely only if a sign that
//! matters is lost.

use dashu_int::IBig;

use super::ball::{Dyadic, shifted};
use super::root::{Bracket, Root};
use gb_base::coefficient::integer::{abs, bits, fraction, is_negative};
use gb_base::control::{Monitor, Stage};
use gb_base::error::Result;

/// The real roots of a squarefree polynomial, increasing.
pub fn real_roots(f: &[IBig], monitor: &Monitor) -> Result<Vec<Root>> {
    let vanishes_at_zero = f[0].is_zero();
    let mirrored =
        |g: &[IBig]| g.iter().enumerate().map(|(i, c)| if i % 2 == 1 { -c } else { c.clone() }).collect::<Vec<_>>();
    let positive = &f[usize::from(vanishes_at_zero)..];
    let side = |sign: usize| {
        let sites = isolate(&if sign == 0 { mirrored(positive) } else { positive.to_vec() }, monitor)?;
        let mut loss = 0;
        sites
            .iter()
            .map(|site| site.root(f, if sign == 0 { -1 } else { 1 }, &mut loss, monitor))
            .collect::<Result<Vec<_>>>()
    };
    let [below, above] = monitor.map(2, f.len().pow(2) * 8, &side)?.try_into().expect("there are two sides");
    let zero = vanishes_at_zero.then(|| Root::Rational(fraction(&IBig::ZERO, &IBig::ONE)));
    Ok(below.into_iter().rev().chain(zero).chain(above).collect())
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

enum Site {
    Inside(Cell),
    AtStart(Cell),
}

impl Site {
    fn root(&self, f: &[IBig], sign: i8, loss: &mut usize, monitor: &Monitor) -> Result<Root> {
        let cell = match self {
            Self::AtStart(cell) => return Ok(Root::Rational(fraction(&(cell.end(0).0 * sign), &cell.end(0).1))),
            Self::Inside(cell) => cell,
        };
        // Take binary fractions just inside the ends, nearer each time, until the root is between.
        let mut margin = 4;
        loop {
            let near = |index: IBig| {
                let (numerator, denominator) = Cell { index, depth: cell.depth + margin }.end(0);
                Dyadic::ratio(&(numerator * sign), &denominator, -((cell.depth + margin + 2) as i64))
            };
            let ends = [near((&cell.index << margin) + 1), near(((&cell.index + 1) << margin) - 1)];
            if let Some(root) = Bracket::between(f, ends, loss, monitor)? {
                return Ok(root);
            }
            margin *= 2;
        }
    }
}

struct Node {
    cell: Cell,
    /// Each is off by at most `cell.depth + 1`.
    coefficients: Vec<IBig>,
    precision: usize,
    /// Whether each end is a root.
    zero_ends: [bool; 2],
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

/// The sites of the positive roots, increasing. The constant term is not zero.
fn isolate(f: &[IBig], monitor: &Monitor) -> Result<Vec<Site>> {
    let node = |cell: Cell, precision: usize, zero_ends| {
        Ok(Node { coefficients: bernstein(f, &cell, precision, monitor)?, cell, precision, zero_ends })
    };
    let mut pending: Vec<Node> = vec![node(Cell { index: IBig::ZERO, depth: 0 }, 64 + f.len() / 2, [false; 2])?];
    let mut sites = Vec::new();
    while let Some(current) = pending.pop() {
        monitor.report(Stage::Roots, sites.len(), None);
        if let Some(count @ (0 | 1)) = current.variations() {
            sites.extend(current.zero_ends[0].then(|| Site::AtStart(current.cell.clone())));
            sites.extend((count == 1).then_some(Site::Inside(current.cell)));
            continue;
        }
        let Node { cell, coefficients, precision, zero_ends } = current;
        monitor.hold((pending.len() + 2) * f.len() * (precision / 8 + 24))?;
        let [left, right] = halve(coefficients, monitor)?;
        let mut right = Node { cell: cell.half(1), coefficients: right, precision, zero_ends: [false, zero_ends[1]] };
        if right.sign(0).is_none() {
            right.zero_ends[0] = vanishes_at(f, &right.cell.end(0), monitor)?;
            if !right.zero_ends[0] {
                pending.push(node(cell, 2 * precision, zero_ends)?);
                continue;
            }
        }
        let left =
            Node { cell: cell.half(0), coefficients: left, precision, zero_ends: [zero_ends[0], right.zero_ends[0]] };
        pending.extend([right, left]);
    }
    Ok(sites)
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
