use std::collections::BTreeMap;
use std::ops::Range;

use gb_core::__private::{Method, Monitor, OneCall, changing_swap, distinct};
use gb_core::{Field, GrevLex, Lex, Monomial, Options, Order, Polynomial, Q, Result, Variable};

use super::alphabet::Checked;
use super::orbits::Orbits;
use super::power_sums::PowerSums;
use super::{Alphabet, SymmetricBasis, SymmetricRing};
use crate::names::refuse_clash;

/// Rewrites polynomials that are symmetric in one or several [`Alphabet`]s. Any other variable is
/// a parameter, and is left alone.
///
/// ```
/// use gb_dsl::prelude::*;
///
/// let sums = Alphabet::new(["x", "y"]).basis(SymmetricBasis::PowerSum);
/// let roots = Alphabet::new(["u", "v"]).names(["sum", "product"]);
/// let symmetrizer = Symmetrizer::new([sums.prefix("p"), roots])?;
///
/// let f = poly!(Lex; 2*x*y + a*u*v);
/// assert_eq!(symmetrizer.rewrite(&f)?, poly!(p1^2 - p2 + a*product));
/// assert_eq!(symmetrizer.expand(&symmetrizer.rewrite(&f)?)?, f);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Symmetrizer {
    alphabets: Vec<Checked>,
    options: Options,
}

/// A polynomial as a symmetric part and a remainder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split<O: Order = GrevLex, F: Field = Q> {
    /// The symmetric part, rewritten.
    pub symmetric: Polynomial<Lex, F>,
    /// The rest, in the old variables. It has no term whose exponents descend along every alphabet,
    /// so it is zero exactly when the polynomial is symmetric.
    pub remainder: Polynomial<O, F>,
}

impl Symmetrizer {
    /// A rewriter for these alphabets.
    ///
    /// # Errors
    /// If a name is invalid or has two uses, or an alphabet has the wrong number of names.
    pub fn new(alphabets: impl IntoIterator<Item = Alphabet>) -> Result<Self> {
        let alphabets: Vec<Alphabet> = alphabets.into_iter().collect();
        let is_alone = alphabets.len() == 1;
        let alphabets = alphabets.into_iter().map(|alphabet| alphabet.checked(is_alone)).collect::<Result<Vec<_>>>()?;
        let variables = distinct(alphabets.iter().flat_map(|alphabet| &alphabet.variables))?;
        refuse_clash(&distinct(alphabets.iter().flat_map(|alphabet| &alphabet.names))?, &variables)?;
        Ok(Self { alphabets, options: Options::new() })
    }

    /// The same rewriter within limits.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Whether no permutation within an alphabet changes `f`.
    pub fn is_symmetric<O: Order, F: Field>(&self, f: &Polynomial<O, F>) -> bool {
        self.alphabets.iter().all(|alphabet| changing_swap(f, &alphabet.variables).is_none())
    }

    /// `f` in the alphabets' generators. The answer is exact, and there is only one.
    ///
    /// # Errors
    /// [`NotSymmetric`](crate::ErrorKind::NotSymmetric), naming a swap that changes `f`;
    /// [`NameClash`](crate::ErrorKind::NameClash) if `f` uses a generator's name;
    /// [`UnsupportedField`](crate::ErrorKind::UnsupportedField) for power sums in too small a
    /// characteristic; or a limit of the options.
    pub fn rewrite<O: Order, F: Field>(&self, f: &Polynomial<O, F>) -> Result<Polynomial<Lex, F>> {
        self.alphabets
            .iter()
            .find_map(|alphabet| changing_swap(f, &alphabet.variables))
            .map_or_else(|| self.symmetric_part(f), Err)
    }

    /// Splits any `f` into a symmetric part and a remainder. It has the other errors of
    /// [`rewrite`](Self::rewrite).
    ///
    /// ```
    /// use gb_dsl::prelude::*;
    ///
    /// let split = Symmetrizer::new([Alphabet::new(["x", "y"])])?.split(&poly!(x^2 + y))?;
    /// assert_eq!((split.symmetric, split.remainder), (poly!(e1^2 - 2*e2), poly!(y - y^2)));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn split<O: Order, F: Field>(&self, f: &Polynomial<O, F>) -> Result<Split<O, F>> {
        let call = OneCall::new(&self.options);
        let this = self.clone().with_options(call.options.clone());
        let symmetric = this.symmetric_part(f)?;
        let remainder = f.try_sub(&this.expand(&symmetric)?.to_order(f.order())?)?;
        Ok(Split { symmetric, remainder })
    }

    /// Puts the generators back in place of their names.
    ///
    /// # Errors
    /// If the result is too large, or a limit of the options is reached.
    pub fn expand<O: Order, F: Field>(&self, f: &Polynomial<O, F>) -> Result<Polynomial<Lex, F>> {
        let (call, mut images) = (OneCall::new(&self.options), Vec::new());
        for Checked { variables, basis, names } in &self.alphabets {
            let ring = SymmetricRing::new_in(variables, &Lex, f.field())?.with_options(call.options.clone());
            for (name, k) in names.iter().zip(1..).filter(|(name, _)| f.variables().contains(name)) {
                images.push((
                    name,
                    match basis {
                        SymmetricBasis::Elementary => ring.elementary(k)?,
                        SymmetricBasis::PowerSum => ring.power_sum(k)?,
                        SymmetricBasis::Complete => ring.complete(k)?,
                    },
                ));
            }
        }
        f.to_order(&Lex)?.substitute_with(&images, &call.options)
    }

    /// The rewriting of the symmetric polynomial that agrees with `f` where exponents descend.
    fn symmetric_part<O: Order, F: Field>(&self, f: &Polynomial<O, F>) -> Result<Polynomial<Lex, F>> {
        let call = OneCall::new(&self.options);
        let (field, monitor) = (f.field(), Monitor::new(&call.options));
        // The columns are each alphabet in turn, then the parameters. Rewriting renames an alphabet's.
        let (mut old, mut new, mut ranges) = (Vec::<&Variable>::new(), Vec::<&Variable>::new(), Vec::new());
        for alphabet in &self.alphabets {
            alphabet.check_field(field)?;
            refuse_clash(&alphabet.names, f.variables())?;
            ranges.push(old.len()..old.len() + alphabet.variables.len());
            old.extend(&alphabet.variables);
            new.extend(&alphabet.names);
        }
        new.extend(f.variables().iter().filter(|variable| !old.contains(variable)));
        old.extend(&new[old.len()..]);
        let sources: Vec<_> =
            old.iter().map(|&name| f.variables().iter().position(|variable| variable == name)).collect();
        let (mut terms, mut row) = (Vec::new(), Vec::new());
        for (exponents, coefficient) in f.exponent_terms() {
            monitor.charge(1)?;
            row.clear();
            row.extend(sources.iter().map(|source| source.map_or(0, |i| exponents[i])));
            if ranges.iter().all(|range| row[range.clone()].is_sorted_by(|a, b| a >= b)) {
                terms.push((row.clone(), coefficient.clone()));
            }
        }
        let orbits = Descending { names: new, ranges, terms, field };
        call.first_to_finish(&[
            (GAUSS_TURN, &|options| self.by_gauss(&orbits, options).map(Some)),
            (POWER_SUM_TURN, &|options| self.by_power_sums(&orbits, options)),
        ])
    }

    fn by_gauss<F: Field>(&self, f: &Descending<F>, options: &Options) -> Result<Polynomial<Lex, F>> {
        let (monitor, mut terms) = (Monitor::new(options), f.terms.clone());
        for range in &f.ranges {
            let mut groups = BTreeMap::<Vec<u32>, BTreeMap<_, _>>::new();
            for (mut others, coefficient) in std::mem::take(&mut terms) {
                let partition: Vec<u32> = others.drain(range.clone()).collect();
                groups.entry(others).or_default().insert(partition, coefficient);
            }
            let mut orbits = Orbits::new(&monitor);
            for (others, group) in groups {
                let (before, after) = others.split_at(range.start);
                let rewritten = orbits.rewrite(f.field, group)?.into_iter();
                terms.extend(rewritten.map(|(exponents, c)| ([before, &exponents, after].concat(), c)));
            }
        }
        let named = terms.into_iter().map(|(row, c)| Ok((monomial(&f.names, &row)?, c)));
        let elementary = Polynomial::from_terms_in(named.collect::<Result<Vec<_>>>()?, &Lex, f.field)?;
        self.alphabets.iter().try_fold(elementary, |answer, alphabet| alphabet.change_basis(answer, options))
    }

    fn by_power_sums<F: Field>(&self, f: &Descending<F>, options: &Options) -> Result<Option<Polynomial<Lex, F>>> {
        let (monitor, parameters) = (Monitor::new(options), f.ranges.last().map_or(0, |range| range.end));
        let mut rewriters: Vec<_> = self.alphabets.iter().map(|alphabet| PowerSums::new(alphabet, options)).collect();
        let mut sum = Polynomial::zero_in(&Lex, f.field);
        monitor.choose(Method::PowerSums, "Gauss's algorithm did not finish in its turn");
        for (row, coefficient) in &f.terms {
            let outer = monomial(&f.names[parameters..], &row[parameters..])?;
            let mut term = Polynomial::from_terms_in([(outer, coefficient.clone())], &Lex, f.field)?;
            for (rewriter, partition) in rewriters.iter_mut().zip(f.ranges.iter().map(|range| &row[range.clone()])) {
                if partition.iter().filter(|&part| Some(part) > partition.last()).count() > PowerSums::MOST_PARTS {
                    return Ok(None);
                }
                monitor.reach_degree(partition.iter().map(|&part| u64::from(part)).sum())?;
                term = term.mul_with(&rewriter.orbit(partition)?.to_field(f.field)?, options)?;
            }
            monitor.charge(4 * (sum.term_count() + term.term_count()))?;
            sum += term;
        }
        Ok(Some(sum))
    }
}

/// The first turns of the two methods. Gauss's is the better on many orbits, where a step of the other is also the slower.
const GAUSS_TURN: u64 = 400_000;
const POWER_SUM_TURN: u64 = 2_000_000;

/// The terms of a polynomial whose exponents descend along every alphabet.
struct Descending<'a, F: Field> {
    /// For each column, its name in the answer.
    names: Vec<&'a Variable>,
    /// The columns of each alphabet. The parameters come after them.
    ranges: Vec<Range<usize>>,
    terms: Vec<(Vec<u32>, F::Element)>,
    field: &'a F,
}

fn monomial(names: &[&Variable], exponents: &[u32]) -> Result<Monomial> {
    Monomial::new(names.iter().zip(exponents.iter().copied()).filter(|&(_, e)| e > 0))
}
