//! Buchberger's algorithm with the Gebauer–Möller criteria and the sugar strategy. It is exact and
//! works over any [`Domain`].

use super::packed::Layout;
use super::pairs::Pairs;
use gb_base::control::{Monitor, Stage};
use gb_base::error::Result;
use gb_base::limits::MAX_EXPONENT;
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::{is_one, lcm, support_mask};
use gb_base::monomial::minimal::are_minimal;
use gb_base::raw::{Domain, Reducers, Terms, s_polynomial};
use gb_base::sorting::sort_by;

type List<D> = Vec<Terms<<D as Domain>::Value>>;

/// The reduced basis, in standard multiples, by increasing leading monomial.
pub fn buchberger<D: Domain>(domain: &D, ranking: &Ranking, generators: List<D>, monitor: &Monitor) -> Result<List<D>> {
    let (basis, _) = complete(domain, ranking, generators, |_| false, monitor)?;
    interreduce(domain, ranking, basis, monitor)
}

/// A minimal basis, and apart from it the remainders whose leading monomials are `set_aside`.
pub fn complete<D: Domain>(
    domain: &D,
    ranking: &Ranking,
    mut generators: List<D>,
    set_aside: fn(&[u32]) -> bool,
    monitor: &Monitor,
) -> Result<(List<D>, List<D>)> {
    let n = ranking.variables();
    let layout = Layout::holding(n, MAX_EXPONENT);
    let mut pairs = Pairs::new(layout, ranking.grading().unwrap_or_else(|| vec![1; n]));
    let (mut elements, mut aside): (List<D>, List<D>) = (Vec::new(), Vec::new());
    generators.retain(|f| !f.is_empty());
    sort_by(&mut generators, |f, g| ranking.compare(g.lead(), f.lead()));
    let (mut bytes, mut packed, mut masks) = (0, Vec::new(), Vec::new());
    for done in 0.. {
        let (f, sugar) = if let Some(f) = generators.pop() {
            let sugar = f.monomials().map(|m| pairs.degree(m.iter().copied())).max().unwrap_or(0);
            (f, sugar)
        } else if let Some(index) = next_pair(&pairs, ranking, &elements) {
            monitor.report(Stage::Pairs, done, Some(pairs.len()));
            let pair = pairs.take(index);
            let [f, g] = pair.elements.map(|element| &elements[element as usize]);
            (s_polynomial(domain, ranking, f, g)?, pair.sugar)
        } else {
            break;
        };
        monitor.reach_degree(f.degree())?;
        monitor.charge(pairs.insertion_steps())?;
        let active = pairs.active().iter().map(|&element| (masks[element as usize], &elements[element as usize]));
        let mut remainder = Reducers::with_masks(domain, ranking, active).remainder(f, monitor)?;
        if remainder.is_empty() {
            continue;
        }
        standardize(domain, &mut remainder, monitor)?;
        bytes += remainder.bytes(remainder.coefficients.iter().map(|c| domain.words(c)).sum());
        monitor.hold(bytes + pairs.bytes())?;
        if set_aside(remainder.lead()) {
            aside.push(remainder);
        } else if is_one(remainder.lead()) {
            return Ok((vec![remainder], aside));
        } else {
            packed.clear();
            layout.pack(remainder.lead(), &mut packed);
            pairs.insert(&packed, sugar);
            masks.push(support_mask(remainder.lead()));
            elements.push(remainder);
        }
    }
    let is_active = |(_, index): &(_, u32)| pairs.active().binary_search(index).is_ok();
    Ok((elements.into_iter().zip(0..).filter(is_active).map(|(f, _)| f).collect(), aside))
}

/// The pair of least sugar and, among those, of least common multiple.
fn next_pair<C>(pairs: &Pairs, ranking: &Ranking, elements: &[Terms<C>]) -> Option<usize> {
    let sugar = pairs.iter().map(|(pair, _)| pair.sugar).min()?;
    let candidates = pairs.iter().enumerate().filter(|(_, (pair, _))| pair.sugar == sugar).map(|(index, (pair, _))| {
        let [f, g] = pair.elements.map(|element| elements[element as usize].lead());
        (index, lcm(f, g))
    });
    candidates.min_by(|(_, a), (_, b)| ranking.compare(a, b)).map(|(index, _)| index)
}

fn standardize<D: Domain>(domain: &D, f: &mut Terms<D::Value>, monitor: &Monitor) -> Result<()> {
    let words = domain.words(&f.coefficients[0]);
    monitor.charge((f.len() + 4) * (1 + words.saturating_mul(words) / 16))?;
    domain.standardize(&mut f.coefficients);
    Ok(())
}

/// Sorts a Gröbner basis by leading monomial, and drops the elements that it does not need.
pub fn minimize<C>(ranking: &Ranking, mut basis: Vec<Terms<C>>, monitor: &Monitor) -> Result<Vec<Terms<C>>> {
    basis.retain(|f| !f.is_empty());
    sort_by(&mut basis, |f, g| ranking.compare(f.lead(), g.lead()));
    let mut verdicts = are_minimal(&basis.iter().map(Terms::lead).collect::<Vec<_>>(), monitor)?.into_iter();
    basis.retain(|_| verdicts.next() == Some(true));
    Ok(basis)
}

/// The reduced basis from any Gröbner basis.
pub fn interreduce<D: Domain>(domain: &D, ranking: &Ranking, basis: List<D>, monitor: &Monitor) -> Result<List<D>> {
    let (mut reduced, mut masks): (List<D>, Vec<u64>) = (Vec::with_capacity(basis.len()), Vec::new());
    for f in minimize(ranking, basis, monitor)? {
        let mut f = Reducers::with_masks(domain, ranking, masks.iter().copied().zip(&reduced)).remainder(f, monitor)?;
        masks.push(support_mask(f.lead()));
        standardize(domain, &mut f, monitor)?;
        reduced.push(f);
    }
    Ok(reduced)
}

/// Buchberger's criterion: two indices whose S-polynomial leaves a remainder, or `None` for a
/// Gröbner basis. Pairs that the criteria vouch for are not reduced.
pub fn failing_pair<D: Domain>(
    domain: &D,
    ranking: &Ranking,
    list: &[Terms<D::Value>],
    monitor: &Monitor,
) -> Result<Option<[usize; 2]>> {
    let nonzero: Vec<usize> = (0..list.len()).filter(|&i| !list[i].is_empty()).collect();
    let leads: Vec<_> = nonzero.iter().map(|&i| list[i].lead()).collect();
    let queue = needed_pairs(ranking, &leads, monitor)?;
    let reducers = Reducers::new(domain, ranking, list);
    let steps_each: usize = list.iter().map(Terms::len).sum();
    for (batch, done) in queue.chunks(16).zip((0..).step_by(16)) {
        monitor.report(Stage::Certificate, done, Some(queue.len() - done));
        let fails = monitor.map(batch.len(), 4 * steps_each, &|k| {
            let [i, j] = batch[k].map(|index| nonzero[index]);
            let s = s_polynomial(domain, ranking, &list[i], &list[j])?;
            monitor.reach_degree(s.degree())?;
            Ok((!reducers.remainder(s, monitor)?.is_empty()).then_some([i.min(j), i.max(j)]))
        })?;
        if let Some(pair) = fails.into_iter().flatten().next() {
            return Ok(Some(pair));
        }
    }
    Ok(None)
}

/// The pairs of these leading monomials that the criteria of Gebauer and Möller leave, by increasing degree.
pub fn needed_pairs(ranking: &Ranking, leads: &[&[u32]], monitor: &Monitor) -> Result<Vec<[usize; 2]>> {
    let layout = Layout::holding(ranking.variables(), MAX_EXPONENT);
    let mut pairs = Pairs::new(layout, vec![1; ranking.variables()]);
    // Descending, so that no leading monomial is a proper multiple of an earlier one.
    let mut indices: Vec<usize> = (0..leads.len()).collect();
    sort_by(&mut indices, |&i, &j| ranking.compare(leads[j], leads[i]));
    for &index in &indices {
        monitor.charge(pairs.insertion_steps())?;
        let mut packed = Vec::new();
        layout.pack(leads[index], &mut packed);
        pairs.insert(&packed, 0);
    }
    let mut queue: Vec<_> =
        pairs.iter().map(|(pair, _)| (pair.sugar, pair.elements.map(|e| indices[e as usize]))).collect();
    sort_by(&mut queue, Ord::cmp);
    Ok(queue.into_iter().map(|(_, pair)| pair).collect())
}
