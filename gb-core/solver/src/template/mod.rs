//! The search for a small elimination template.
//!
//! A *basis* is a set of monomials that is a basis of the quotient ring. Multiplying it by the *action*
//! unknown gives a few more monomials, the *reducible* ones. The template is a set of multiples of the
//! equations whose span writes each of those in the basis. Its other monomials are *excessive*.
//!
//! All multiples up to some degree are enough. Most of them are not needed, and which are depends on
//! the basis (Larsson et al., "Beyond Gröbner bases: basis selection for minimal solvers", 2018), so
//! many bases are tried.

mod macaulay;
mod row_space;

use gb_base::coefficient::Random;
use gb_base::control::Monitor;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::linear::{Arithmetic, Subspace, Word, WordPrime};
use gb_base::monomial::exponents::degree;
use gb_base::sorting::{ascending, sort_by_key};

use self::macaulay::{Macaulay, Preference};
pub use self::macaulay::{Shift, product};
use self::row_space::Sparse;
use crate::quotient::Quotient;

/// The search goes on for about this many steps, which an unoptimised macro takes in half a second.
const SEARCH_STEPS: u64 = 400_000;
const MOST_BASES: usize = 60;

/// The runtime holds the template on the stack, in 8 bytes an entry.
const MOST_ENTRIES: usize = 80_000;

pub struct Template {
    pub rows: Vec<Shift>,
    /// The excessive monomials that are needed, the reducible ones, and the basis with 1 last.
    pub columns: Vec<Vec<u32>>,
    pub reducible: usize,
    /// The unknowns whose weighted sum is the eigenvalue.
    pub action: Vec<usize>,
    /// The number of different solutions. It is less than the size of the basis if some are always repeated.
    pub distinct: usize,
}

/// A template by indices into a Macaulay matrix.
struct Candidate {
    rows: Vec<usize>,
    reducible: Vec<usize>,
    basis: Vec<usize>,
    action: Vec<usize>,
}

impl Template {
    pub fn find(quotient: &Quotient, monitor: &Monitor) -> Result<Self> {
        let all: Vec<usize> = (0..quotient.equations[0].variables).collect();
        let (distinct, mut actions) = (quotient.distinct_values(&all, monitor)?, Vec::new());
        for &unknown in &all {
            if quotient.distinct_values(&[unknown], monitor)? == distinct {
                actions.push(vec![unknown]);
            }
        }
        if actions.is_empty() {
            actions.push(all);
        }
        let mut top = quotient.equations.iter().map(|f| f.degree()).max().unwrap_or(1);
        loop {
            let macaulay = Macaulay::new(quotient, top, monitor)?;
            if let Some(best) = search(quotient, &macaulay, &actions, monitor)? {
                return Self::new(&macaulay, best, distinct, monitor);
            }
            top += 1;
        }
    }

    fn new(macaulay: &Macaulay, candidate: Candidate, distinct: usize, monitor: &Monitor) -> Result<Self> {
        let Candidate { rows, reducible, mut basis, action } = candidate;
        let (height, width) = (rows.len(), rows.len() + basis.len());
        if height * width > MOST_ENTRIES {
            let message = format!(
                "the smallest template found is {height} by {width}, past the limit of {MOST_ENTRIES} entries; try fewer unknowns"
            );
            return Err(Error::new(ErrorKind::TooLarge, message));
        }

        basis.reverse();
        let excessive = macaulay.independent_columns(&rows, &[&reducible[..], &basis].concat(), monitor)?;
        if excessive.len() + reducible.len() != height {
            // The rows are independent even without the basis, unless one of the random choices was a coincidence.
            return Err(Error::new(
                ErrorKind::InvalidArgument,
                "the search for a template was unlucky; reorder the unknowns",
            ));
        }
        let (mut template, monomials) = (
            Self { rows: Vec::new(), columns: Vec::new(), reducible: reducible.len(), action, distinct },
            &macaulay.monomials,
        );
        for row in rows {
            template.rows.push(macaulay.shifts[row].clone());
        }
        for column in [excessive, reducible, basis].concat() {
            template.columns.push(monomials[column].clone());
        }
        Ok(template)
    }
}

/// The smallest template within this matrix, if the first few bases give any.
fn search(
    quotient: &Quotient,
    macaulay: &Macaulay,
    actions: &[Vec<usize>],
    monitor: &Monitor,
) -> Result<Option<Candidate>> {
    /// If so many bases fail, the degree is too low.
    const FIRST_BASES: usize = 12;
    let before = monitor.steps();
    let (mut spaces, mut random) =
        (vec![macaulay.row_space(Preference::NoTrivialSyzygy, monitor)?], quotient.random.clone());
    let (mut best, mut tried, start) = (None::<Candidate>, Vec::new(), monitor.steps());
    // With redundant rows a span costs several times as much.
    let can_afford_more_spaces = start - before < SEARCH_STEPS / 8;
    let mut round = 0;
    while if best.is_none() {
        round < FIRST_BASES
    } else {
        round < MOST_BASES && monitor.steps() - start < SEARCH_STEPS
    } {
        if best.is_some() && spaces.len() == 1 && can_afford_more_spaces {
            spaces.push(macaulay.row_space(Preference::SmallMultiplier, monitor)?);
            spaces.push(macaulay.row_space(Preference::SmallLead, monitor)?);
            (round, tried) = (0, Vec::new());
        }
        // The first basis is that of grevlex. The others follow random weights.
        let weights: Vec<u64> =
            macaulay.monomials[0].iter().map(|_| if round < 2 { 1 } else { 4 + random.below(12) }).collect();
        let chosen = choose_basis(macaulay, &weights, round % 2 == 1, monitor)?;
        round += 1;
        let Some((basis, mut span)) = chosen.filter(|(basis, _)| !tried.contains(basis)) else { continue };
        for action in actions {
            let Some(reducible) = reducible(macaulay, &basis, action) else { continue };
            let relation = general_relation(macaulay, (&basis, &mut span), &reducible, &mut random, monitor)?;
            for space in &spaces {
                let rows = space.rows_for(&relation, monitor)?;
                if let Some(rows) = rows.filter(|rows| best.as_ref().is_none_or(|best| rows.len() < best.rows.len())) {
                    best = Some(Candidate {
                        rows,
                        reducible: reducible.clone(),
                        basis: basis.clone(),
                        action: action.clone(),
                    });
                }
            }
        }
        tried.push(basis);
    }
    Ok(best)
}

/// The lightest monomials that are independent in the quotient ring, and their span, if they are a basis.
fn choose_basis(
    macaulay: &Macaulay,
    weights: &[u64],
    prefers_written: bool,
    monitor: &Monitor,
) -> Result<Option<(Vec<usize>, Subspace<Word>)>> {
    monitor.charge(2 * macaulay.monomials.len())?;
    let mut keys = Vec::new();
    for (index, monomial) in macaulay.monomials.iter().enumerate() {
        let weight: u64 = monomial.iter().zip(weights).map(|(&exponent, weight)| u64::from(exponent) * weight).sum();
        // The multiples of a monomial of the top degree are not in the matrix.
        let is_last_resort =
            degree(monomial) == macaulay.degree || (prefers_written && !macaulay.divides_written[index]);
        keys.push((is_last_resort, weight));
    }
    let (mut basis, mut span) = (Vec::new(), Subspace::new(macaulay.word, macaulay.solutions)?);
    for index in ascending(keys.len(), &|a, b| keys[a].cmp(&keys[b])) {
        if span.insert(&macaulay.normal_forms[index as usize], monitor)?.is_none() {
            basis.push(index as usize);
        }
        if basis.len() == macaulay.solutions {
            return Ok(Some((basis, span)));
        }
    }
    Ok(None)
}

/// The monomials to be written in the basis. They include the unknowns, so that a solution can be read from an
/// eigenvector. `None` if one is outside the matrix.
fn reducible(macaulay: &Macaulay, basis: &[usize], action: &[usize]) -> Option<Vec<usize>> {
    let mut reducible = Vec::new();
    for unknown in 0..macaulay.monomials[0].len() {
        // The first of the basis is 1.
        for &monomial in if action.contains(&unknown) { basis } else { &basis[..1] } {
            let product = macaulay.times(monomial, unknown)?;
            if !basis.contains(&product) && !reducible.contains(&product) {
                reducible.push(product);
            }
        }
    }
    sort_by_key(&mut reducible, |&column| !(column as u64));
    Some(reducible)
}

/// A random sum of the reducible monomials, less its value in the basis. It needs every row that any of them does.
fn general_relation(
    macaulay: &Macaulay,
    (basis, span): (&[usize], &mut Subspace<Word>),
    reducible: &[usize],
    random: &mut Random,
    monitor: &Monitor,
) -> Result<Sparse> {
    let (word, modulus) = (macaulay.word, macaulay.word.modulus());
    let (mut relation, mut normal_form) = (Sparse::new(), vec![0; basis.len()]);
    monitor.charge(basis.len() * (1 + reducible.len() / 4))?;
    for &monomial in reducible {
        let weight = random.below(modulus.prime());
        relation.push((monomial, weight));
        for (sum, &entry) in normal_form.iter_mut().zip(&macaulay.normal_forms[monomial]) {
            *sum = word.add(*sum, word.scalar(modulus.mul(weight, word.residue(entry))));
        }
    }
    let coefficients = span.relation(&normal_form, monitor)?.expect("the basis spans the quotient ring");
    relation.extend(basis.iter().zip(coefficients).map(|(&column, coefficient)| (column, word.residue(coefficient))));
    Ok(relation)
}
