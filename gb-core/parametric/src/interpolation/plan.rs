//! The degrees of the functions, and which have the same denominator, from one line along each axis.

use gb_base::coefficient::{Random, WordMap};
use gb_base::error::Result;
use gb_base::linear::{Scalars, WordPrime};

use super::nodes::{Nodes, draw_points};
use super::{Sampler, Values};

/// Functions with one denominator in lowest terms.
pub struct Group {
    pub members: Vec<usize>,
    /// Along each axis.
    pub lines: Vec<Line>,
}

/// Lengths are one more than degrees.
pub struct Line {
    pub denominator: usize,
    /// The member with the shortest numerator, which tells the denominator from the fewest points, and that length.
    pub witness: (usize, usize),
    pub longest_numerator: usize,
    /// How many points tell all the members. If they are too few for the witness, the `committee` tells the denominator.
    pub points: usize,
}

impl Line {
    pub fn points_for_witness(&self) -> usize {
        self.witness.1 + self.denominator - 1
    }
}

impl Group {
    /// The members that are asked for the denominator together.
    pub fn committee(&self) -> Vec<usize> {
        /// More would save under a sixteenth of the points.
        const MOST: usize = 8;
        self.members.iter().copied().step_by(self.members.len().div_ceil(MOST)).collect()
    }
}

/// The groups of the functions that are not zero. `rows` are the lengths of stretches that share most of their denominators.
pub fn groups(sampler: &Sampler, rows: &[usize], random: &mut Random) -> Result<Option<Vec<Group>>> {
    let anchor = sampler.random_point(random);
    let (mut axes, mut samples) = (Vec::new(), Vec::new());
    for axis in 0..anchor.len() {
        let Some((found, sample)) = along(sampler, (&anchor, axis), rows, random)? else { return Ok(None) };
        axes.push(found);
        samples.push(sample);
    }
    // Two denominators that agree along every axis through a random point are the same.
    let (mut places, mut classes) = (WordMap::<Vec<&[i32]>, usize>::default(), Vec::<Vec<usize>>::new());
    for function in (0..rows.iter().sum()).filter(|&function| axes.iter().any(|axis| axis[function].0 > 0)) {
        let class = *places.entry(axes.iter().map(|axis| &axis[function].1[..]).collect()).or_insert(classes.len());
        classes.resize_with(classes.len().max(class + 1), Vec::new);
        classes[class].push(function);
    }
    let group = |members: Vec<usize>| {
        let line = |axis: &Vec<(usize, Vec<i32>)>| {
            let numerators = || members.iter().map(|&member| (member, axis[member].0));
            let witness = numerators().min_by_key(|&(_, length)| length).expect("a class has a member");
            let (denominator, longest_numerator) =
                (axis[witness.0].1.len(), numerators().map(|(_, length)| length).max().unwrap_or(0));
            Line { denominator, witness, longest_numerator, points: longest_numerator.max(witness.1 + denominator - 1) }
        };
        Group { lines: axes.iter().map(line).collect(), members }
    };
    let mut groups: Vec<Group> = classes.into_iter().map(group).collect();
    for (axis, sample) in samples.iter().enumerate() {
        save_points(sampler, &mut groups, axis, sample)?;
    }
    Ok(Some(groups))
}

/// Coordinates along a line, and the values there.
type Sample = (Vec<u64>, Values);

/// Lowers the points of the groups that need most, where a trial shows that their committees can do with fewer.
fn save_points(sampler: &Sampler, groups: &mut [Group], axis: usize, (points, values): &Sample) -> Result<()> {
    /// With fewer points, a linear system costs more than it saves.
    const FEWEST: usize = 24;
    let mut needed = groups.iter().map(|group| group.lines[axis].longest_numerator + 1).fold(FEWEST, usize::max);
    for group in groups {
        let (committee, line) = (group.committee(), &mut group.lines[axis]);
        let mut conditions = line.denominator.div_ceil(committee.len()) + 1;
        while needed < line.points {
            needed = needed.max(line.longest_numerator + conditions).min(line.points);
            let Some(points) = points.get(..needed).filter(|_| needed < line.points) else { break };
            let nodes = Nodes::new(sampler.dense, points.to_vec())?.expect("the points are distinct");
            let found = nodes.shared_denominator(values, &committee, line.longest_numerator, line.denominator)?;
            if found.is_some_and(|found| found.len() == line.denominator) {
                line.points = needed;
            }
            conditions *= 2;
        }
    }
    Ok(())
}

/// A function on a line: the length of its numerator, and its monic denominator.
type Restriction = (usize, Vec<i32>);

fn along(
    sampler: &Sampler,
    (anchor, axis): (&[u64], usize),
    rows: &[usize],
    random: &mut Random,
) -> Result<Option<(Vec<Restriction>, Sample)>> {
    /// A fraction is believed once it has predicted this many values.
    const SPARE_POINTS: usize = 3;
    let (dense, word) = (sampler.dense, sampler.dense.arithmetic);
    let (mut points, mut values) = (Vec::new(), Vec::<Vec<i32>>::new());
    let mut found: Vec<Option<Vec<Restriction>>> = vec![None; rows.len()];
    while found.contains(&None) {
        let count = (points.len() * 3 / 2 + 1).next_multiple_of(8);
        if 4 * count as u64 > word.modulus().prime() {
            return Ok(None);
        }
        draw_points(&mut points, count, word, random);
        let Some(more) = sampler.on_lines(&[anchor.to_vec()], axis, &points[values.len()..])? else { return Ok(None) };
        values.extend(more);
        let nodes = Nodes::new(dense, points.clone())?.expect("the points are distinct");
        let starts = rows.iter().scan(0, |next, &length| Some(std::mem::replace(next, *next + length)..*next));
        for (row, functions) in found.iter_mut().zip(starts).filter(|(row, _)| row.is_none()) {
            // A random combination has the least common denominator.
            let weights: Vec<i32> =
                functions.clone().map(|_| word.scalar(random.below(word.modulus().prime()))).collect();
            let combined = |at_point: &Vec<i32>| {
                word.settle(
                    at_point[functions.clone()]
                        .iter()
                        .zip(&weights)
                        .fold(0, |sum, (&a, &b)| word.add_product(sum, a, b)),
                )
            };
            let fit = |above: usize, below: usize| above + below + SPARE_POINTS <= count + 1;
            let Some(common) = nodes.denominator(values.iter().map(combined), fit)? else { continue };
            let (common, mut restrictions) = (dense.gcd(&common, &[])?, Vec::new());
            let scales = nodes.evaluate(&common);
            for function in functions {
                let numerator = nodes.interpolate(
                    values.iter().zip(&scales).map(|(at_point, &scale)| word.mul(at_point[function], scale)),
                )?;
                let shared = dense.gcd(&common, &numerator)?;
                let [denominator, _] = dense.divide(&common, &shared)?;
                restrictions.push(((numerator.len() + 1).saturating_sub(shared.len()), denominator));
            }
            *row = Some(restrictions);
        }
    }
    Ok(Some((found.into_iter().flatten().flatten().collect(), (points, values))))
}
