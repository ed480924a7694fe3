//! Minimal primes.
//!
//! The set of solutions is cut into *pieces*, first by factoring polynomials, which is cheap. A piece that has nothing left
//! to factor goes to its generic fibre. Pieces of higher dimension are taken first, so a prime is minimal unless it contains
//! one that was found before it.

use std::collections::HashMap;

use gb_base::control::{Method, OneCall};
use gb_base::error::Result;

use super::fibre::Fibre;
use super::{Equation, Working};
use crate::field::Field;

/// The components of `ideal` on which none of `nonzero` vanishes. The others belong to other pieces.
struct Piece<F: Field> {
    ideal: Working<F>,
    nonzero: Vec<Equation<F>>,
}

struct Search<F: Field> {
    /// The pieces of each dimension.
    pending: Vec<Vec<Piece<F>>>,
    primes: Vec<Working<F>>,
    /// By Krull's theorem no component has a lower dimension than this.
    least_dimension: usize,
    known_factors: HashMap<Equation<F>, Vec<Equation<F>>>,
}

/// The ideal's options are those of a call.
pub fn minimal_primes<F: Field>(ideal: &Working<F>) -> Result<Vec<Working<F>>> {
    let n = ideal.ring.len();
    let mut search = Search {
        pending: (0..=n).map(|_| Vec::new()).collect(),
        primes: Vec::new(),
        least_dimension: n.saturating_sub(ideal.generators().len()),
        known_factors: HashMap::new(),
    };
    search.add(vec![Piece { ideal: ideal.clone(), nonzero: Vec::new() }])?;
    while let Some(piece) = search.pending.iter_mut().rev().find_map(Vec::pop) {
        search.take(piece)?;
    }
    super::sort(&mut search.primes, |prime| prime)?;
    Ok(search.primes)
}

impl<F: Field> Search<F> {
    /// Files pieces by their dimension. One whose basis does not come at once is first split by its generators.
    fn add(&mut self, mut pieces: Vec<Piece<F>>) -> Result<()> {
        /// Some milliseconds. A quick basis is worth having, since it shows most pieces to be empty.
        const QUICK_BASIS: u64 = 400_000;
        while let Some(piece) = pieces.pop() {
            let ideal = &piece.ideal;
            if let Some(parts) = self.split(&piece, &[], ideal.generators())?
                && OneCall::new(ideal.options())
                    .attempt(QUICK_BASIS, |options| ideal.under(&options).grevlex_basis())?
                    .is_none()
            {
                pieces.extend(parts);
            } else if let Some(dimension) = ideal.dimension()?.filter(|&dimension| dimension >= self.least_dimension) {
                self.pending[dimension].push(piece);
            }
        }
        Ok(())
    }

    fn take(&mut self, piece: Piece<F>) -> Result<()> {
        if self.is_covered(&piece.ideal, &piece.nonzero)? {
            return Ok(());
        }
        if let Some(parts) = self.split(&piece, &[], piece.ideal.generators())? {
            return self.add(parts);
        }
        // The generators stay, since a few short ones give the next basis sooner than this basis would.
        let basis = piece.ideal.grevlex_basis()?;
        if let Some(parts) = self.split(&piece, piece.ideal.generators(), basis.polynomials())? {
            return self.add(parts);
        }
        let Piece { ideal, mut nonzero } = piece;
        let (primes, rest) = if basis.len() <= 1 {
            (vec![ideal.clone()], Vec::new())
        } else if ideal.dimension()? == Some(0) {
            (ideal.finite_parts()?.into_iter().map(|(_, prime)| prime).collect(), Vec::new())
        } else {
            let (fibre, rest) = Fibre::new(&ideal)?;
            (fibre.primes()?, rest)
        };
        for prime in primes {
            if !self.is_covered(&prime, &nonzero)? {
                self.primes.push(prime.simplified()?);
            }
        }
        for (before, factor) in rest {
            self.add(vec![Piece { ideal: before.sum(&factor)?, nonzero: nonzero.clone() }])?;
            nonzero.push(factor);
        }
        Ok(())
    }

    /// Whether the ideal's solutions lie in another piece, or in a known component.
    fn is_covered(&self, ideal: &Working<F>, nonzero: &[Equation<F>]) -> Result<bool> {
        let basis = ideal.grevlex_basis()?;
        for f in nonzero {
            if basis.try_contains(f)? {
                return Ok(true);
            }
        }
        for prime in &self.primes {
            if prime.generators().iter().try_fold(true, |so_far, f| Result::Ok(so_far && basis.try_contains(f)?))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Pieces in which some `members` give way to their factors, or `None` if none has any. The other generators are
    /// `fixed`, or the other members if that is empty.
    ///
    /// Repeated factors, and those that are not zero, are dropped first. Then the shortest product gives a piece for each factor.
    fn split(
        &mut self,
        piece: &Piece<F>,
        fixed: &[Equation<F>],
        members: &[Equation<F>],
    ) -> Result<Option<Vec<Piece<F>>>> {
        let (ideal, mut whole, mut shrunk, mut products) = (&piece.ideal, Vec::new(), Vec::new(), Vec::new());
        for f in members {
            if f.degree() > Some(1) && !self.known_factors.contains_key(f) {
                let product = f.within(ideal.options()).factor()?;
                self.known_factors.insert(f.clone(), product.factors().iter().map(|(g, _)| g.monic()).collect());
            }
        }
        for f in members {
            let factors = self.known_factors.get(f).map_or(std::slice::from_ref(f), Vec::as_slice);
            let factors: Vec<_> = factors.iter().filter(|factor| !piece.nonzero.contains(factor)).collect();
            match factors[..] {
                [] => return Ok(Some(Vec::new())),
                [only] if only.degree() < f.degree() => shrunk.push(only.clone()),
                [_] => whole.push(f.clone()),
                _ => products.push((f, factors)),
            }
        }
        let with = |new: &[Equation<F>], nonzero: &[Equation<F>]| {
            let unsplit =
                products.iter().filter(|(_, factors)| !new.iter().any(|f| factors.contains(&f))).map(|(f, _)| *f);
            let old: Vec<_> =
                if fixed.is_empty() { whole.iter().chain(unsplit).cloned().collect() } else { fixed.to_vec() };
            Piece { ideal: ideal.derived(ideal.ring.clone(), [&old, new].concat()), nonzero: nonzero.to_vec() }
        };
        if !shrunk.is_empty() {
            return Ok(Some(vec![with(&shrunk, &piece.nonzero)]));
        }
        let Some((_, factors)) = products.iter().min_by_key(|(f, factors)| (factors.len(), f.degree())) else {
            return Ok(None);
        };
        ideal.monitor().choose(Method::Splitting, "a polynomial of the ideal factors");
        let (mut nonzero, mut parts) = (piece.nonzero.clone(), Vec::new());
        for &factor in factors {
            parts.push(with(std::slice::from_ref(factor), &nonzero));
            nonzero.push(factor.clone());
        }
        Ok(Some(parts))
    }
}
