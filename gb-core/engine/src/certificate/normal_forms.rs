//! Buchberger's criterion modulo primes, for a reduced basis with finitely many solutions.
//!
//! A table holds the normal form `N(m)` of each monomial that is a variable times a standard one, or lies on a path from a
//! leading monomial up to the common multiple of a pair. Each *link* from `m` to `x*m` is an identity,
//! `N(x*m) = Σ N(m)[b] * N(x*b)`, and if all hold then every pair reduces to zero.
//!
//! The identities have degree 2 in the entries. So if they hold modulo some primes, and the entries are fractions of `h`
//! bits over one denominator, they hold exactly once the primes have a little over `2*h` bits.

use dashu_int::IBig;
use gb_base::coefficient::integer::{bits, gcd};
use gb_base::coefficient::{Random, WordMap};
use gb_base::control::{Method, Monitor, Stage};
use gb_base::error::Result;
use gb_base::lifting::height;
use gb_base::linear::{Arithmetic, Rows, Scalars, Word, WordPrime, padded};
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::lcm;
use gb_base::raw::Family;

use crate::buchberger::needed_pairs;

/// Past this many bytes of residues, exact reduction is the lesser evil.
const MOST_BYTES: usize = 2 << 30;

/// Where a monomial is: among the standard ones, or in the table. Both are by increasing monomial.
#[derive(Clone, Copy)]
enum Place {
    Standard(usize),
    Row(usize),
}

struct Row {
    /// How many standard monomials are smaller.
    length: usize,
    /// The element that it leads, or else its links, each as a variable and an earlier row.
    element: Option<usize>,
    links: Vec<(usize, usize)>,
}

struct Table<'a> {
    basis: &'a Family<IBig>,
    dimension: usize,
    rows: Vec<Row>,
    /// By variable, then by standard monomial.
    products: Vec<Vec<Place>>,
    /// For each monomial of the basis.
    places: Vec<Option<Place>>,
}

/// Whether `basis` is a Gröbner basis, or `None` if this method does not suit it.
pub fn is_basis(
    ranking: &Ranking,
    basis: &Family<IBig>,
    random: &mut Random,
    monitor: &Monitor,
) -> Result<Option<bool>> {
    let Some(table) = Table::new(ranking, basis, monitor)? else { return Ok(None) };
    monitor.choose(Method::Certificate, "there are finitely many solutions, so normal forms modulo primes will do");
    let leads = || basis.coefficients.iter().map(|row| &row[0]);
    let mut denominator = leads().fold(IBig::ONE, |multiple, lead| lead / gcd(&multiple, lead) * multiple);
    let given = basis.coefficients.iter().flatten().map(bits).max().unwrap_or(0);
    let (entries, margin) =
        (table.rows.iter().map(|row| row.length).sum::<usize>(), 2 + (table.dimension + 1).ilog2() as usize);
    let (mut images, mut product, mut wanted) =
        (Vec::<(Word, Vec<i32>)>::new(), IBig::ONE, given.max(bits(&denominator)) + 32);
    loop {
        while bits(&product) <= 2 * wanted + margin {
            if 4 * entries * (2 * wanted / 29) > MOST_BYTES {
                return Ok(None);
            }
            monitor.report(Stage::Certificate, images.len(), None);
            monitor.hold(4 * entries * (images.len() + 2))?;
            let mut words = Vec::new();
            while words.len() < monitor.parallelism(entries) {
                let prime = random.prime();
                if prime.integer(&product) != 0 && leads().all(|lead| prime.integer(lead) != 0) {
                    product *= prime.prime();
                    words.push(Word::new(prime));
                }
            }
            for (image, &word) in
                monitor.map(words.len(), entries, &|i| table.image(words[i], monitor))?.into_iter().zip(&words)
            {
                let Some(image) = image else { return Ok(Some(false)) };
                images.push((word, image));
            }
        }
        let most = (bits(&product) - 1 - margin) / 2;
        let found = height(&images, &mut denominator, most, monitor)?;
        if found <= most {
            return Ok(Some(true));
        }
        wanted = found + found / 16;
    }
}

impl<'a> Table<'a> {
    fn new(ranking: &Ranking, basis: &'a Family<IBig>, monitor: &Monitor) -> Result<Option<Self>> {
        let (n, staircase, leads) =
            (ranking.variables(), basis.shape.staircase(), basis.shape.leads().collect::<Vec<_>>());
        let Some((0, degree)) = staircase.dimension_and_degree(monitor)? else { return Ok(None) };
        // The table is dense, so it suits only a basis whose terms are a fair share of its size.
        if n == 0 || degree * leads.len() > IBig::from(8 * basis.shape.terms()) {
            return Ok(None);
        }
        let (standard, dimension) = staircase.standard_monomials(n * (4 * n + 48), monitor)?;
        let times = |monomial: &[u32], variable: usize| {
            (0..n).map(|i| monomial[i] + u32::from(i == variable)).collect::<Vec<_>>()
        };
        let mut links: WordMap<Vec<u32>, Vec<usize>> =
            standard.chunks(n).chain(leads.iter().copied()).map(|m| (m.to_vec(), Vec::new())).collect();
        for (monomial, variable) in
            standard.chunks(n).flat_map(|monomial| (0..n).map(move |variable| (monomial, variable)))
        {
            monitor.charge(8 + n)?;
            links.entry(times(monomial, variable)).or_default();
        }
        for [i, j] in needed_pairs(ranking, &leads, monitor)? {
            let top = lcm(leads[i], leads[j]);
            for mut monomial in [leads[i].to_vec(), leads[j].to_vec()] {
                while let Some(variable) = (0..n).rev().find(|&variable| monomial[variable] < top[variable]) {
                    monitor.charge(8 + n)?;
                    monomial[variable] += 1;
                    let own = links.entry(monomial.clone()).or_default();
                    own.extend((!own.contains(&variable)).then_some(variable));
                }
            }
        }
        let all: Vec<u32> = links.keys().flatten().copied().collect();
        let (mut places, mut rows, mut ascending) = (WordMap::<&[u32], Place>::default(), Vec::new(), Vec::new());
        for monomial in
            ranking.descending(&all, links.len()).into_iter().rev().map(|index| &all[index as usize * n..][..n])
        {
            monitor.charge(n * leads.len())?;
            if !staircase.contains(monomial) {
                places.insert(monomial, Place::Standard(ascending.len()));
                ascending.push(monomial);
                continue;
            }
            let link = |variable: usize| {
                let below: Vec<_> = (0..n).map(|i| monomial[i].wrapping_sub(u32::from(i == variable))).collect();
                if let Some(&Place::Row(row)) = places.get(&below[..]) { Some((variable, row)) } else { None }
            };
            let mut own: Vec<_> = links[monomial].iter().copied().filter_map(link).collect();
            own.extend(own.is_empty().then(|| (0..n).rev().find_map(link)).flatten());
            rows.push(Row {
                length: ascending.len(),
                element: leads.iter().position(|lead| *lead == monomial),
                links: own,
            });
            places.insert(monomial, Place::Row(rows.len() - 1));
        }
        let products = (0..n)
            .map(|variable| ascending.iter().map(|monomial| places[&times(monomial, variable)[..]]).collect())
            .collect();
        let places: Vec<_> =
            (0..basis.shape.table_len() as u32).map(|index| places.get(basis.shape.monomial(index)).copied()).collect();
        let is_reduced = rows.iter().filter(|row| row.element.is_some() && row.links.is_empty()).count() == leads.len()
            && basis
                .shape
                .supports
                .iter()
                .flat_map(|support| &support[1..])
                .all(|&m| matches!(places[m as usize], Some(Place::Standard(_))));
        Ok(is_reduced.then_some(Self { basis, dimension, rows, products, places }))
    }

    /// The entries modulo a prime, or `None` if two links disagree there.
    fn image(&self, word: Word, monitor: &Monitor) -> Result<Option<Vec<i32>>> {
        let mut table = Rows::<i32>::zeros(self.rows.len(), self.dimension)?;
        let (mut image, mut terms, mut value) = (Vec::new(), Vec::new(), vec![0; table.width()]);
        for (index, Row { length, element, links }) in self.rows.iter().enumerate() {
            if let &Some(element) = element {
                let mut residues =
                    self.basis.coefficients[element].iter().map(|c| word.scalar(word.modulus().integer(c)));
                let factor = word.neg(word.inverse(residues.next().expect("an element has a leading term")));
                for (&monomial, c) in self.basis.shape.supports[element][1..].iter().zip(residues) {
                    if let Some(Place::Standard(column)) = self.places[monomial as usize] {
                        table.row_mut(index)[column] = word.mul(c, factor);
                    }
                }
            }
            for (count, &(variable, below)) in links.iter().enumerate() {
                monitor.charge(length * (2 + length / 64))?;
                let pairs = || table.row(below)[..self.rows[below].length].iter().zip(&self.products[variable]);
                terms.clear();
                for (&c, &product) in pairs() {
                    if let (Place::Row(row), true) = (product, c != 0) {
                        terms.push(table.term(row, word.neg(c)));
                    }
                }
                word.combine(&terms, table.all(), &mut value[..padded(*length)]);
                for (&c, &product) in pairs() {
                    if let Place::Standard(column) = product {
                        value[column] = word.add(value[column], c);
                    }
                }
                if count == 0 {
                    table.row_mut(index)[..*length].copy_from_slice(&value[..*length]);
                } else if value[..*length]
                    .iter()
                    .zip(table.row(index))
                    .any(|(&a, &b)| word.residue(a) != word.residue(b))
                {
                    return Ok(None);
                }
            }
            image.extend_from_slice(&table.row(index)[..*length]);
        }
        Ok(Some(image))
    }
}
