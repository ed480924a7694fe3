//! How an ideal holds its generators.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use crate::field::Field;
use crate::polynomial::{Polynomial, Ring};
use gb_base::error::Result;
use gb_base::raw::{Family, Interning};
use gb_text::Reader;
use gb_text::names::Order;

/// A polynomial has every exponent of every term. With this many variables and as many
/// polynomials, a table of the monomials that they share is far smaller.
const WORTH_A_TABLE: usize = 16;

#[derive(Clone)]
pub enum Generators<O: Order, F: Field> {
    Listed(Arc<[Polynomial<O, F>]>),
    /// In the variables of the ideal's ring, and spelled out only when asked for.
    Tabled(Arc<Table<O, F>>),
}

pub struct Table<O: Order, F: Field> {
    family: Arc<Family<F::Element>>,
    /// The places in the list, increasing, of the generators that are zero.
    zeros: Vec<usize>,
    polynomials: OnceLock<Vec<Polynomial<O, F>>>,
}

impl<O: Order, F: Field> Table<O, F> {
    pub fn new(family: Arc<Family<F::Element>>, zeros: Vec<usize>) -> Arc<Self> {
        Arc::new(Self { family, zeros, polynomials: OnceLock::new() })
    }

    pub fn polynomials(&self, ring: &Ring<O, F>) -> &[Polynomial<O, F>] {
        self.polynomials.get_or_init(|| {
            let mut list: Vec<_> = self.family.polynomials().map(|f| ring.wrap(f)).collect();
            self.zeros.iter().for_each(|&place| list.insert(place, Polynomial::zero_in(&ring.order, &ring.field)));
            list
        })
    }
}

impl<O: Order, F: Field> Generators<O, F> {
    /// The ring has every name in the text.
    pub fn read(reader: &Reader, ring: &Ring<O, F>) -> Result<Self> {
        if ring.len().min(reader.count()) < WORTH_A_TABLE {
            return Ok(Self::Listed(ring.read(reader)?.into()));
        }
        let (mut table, mut zeros, mut places, mut digits) = (Interning::new(ring.len()), Vec::new(), 0.., 0);
        let engine = ring.engine();
        engine.expand(reader, &ring.variables, &ring.ranking, &mut |f| {
            zeros.extend(places.next().filter(|_| f.is_empty()));
            if !f.is_empty() {
                digits += 8 * f.words(&*engine);
                table.push(f);
            }
            table.bytes() + digits
        })?;
        Ok(Self::Tabled(Table::new(table.finish().into(), zeros)))
    }

    pub fn polynomials(&self, ring: &Ring<O, F>) -> &[Polynomial<O, F>] {
        match self {
            Self::Listed(list) => list,
            Self::Tabled(table) => table.polynomials(ring),
        }
    }

    /// Those that are not zero, as the engine takes them.
    pub fn family(&self, ring: &Ring<O, F>) -> Cow<'_, Family<F::Element>> {
        match self {
            Self::Listed(list) => Cow::Owned(Family::new(ring.len(), list.iter().map(|f| ring.embed(f).into_owned()))),
            Self::Tabled(table) => Cow::Borrowed(&*table.family),
        }
    }

    /// The same polynomials in a ring with another order, or more variables.
    pub fn moved<P: Order>(&self, from: &Ring<O, F>, to: &Ring<P, F>) -> Generators<P, F> {
        match self {
            Self::Listed(list) => Generators::Listed(list.iter().map(|f| to.wrap(to.import(f))).collect()),
            Self::Tabled(table) => {
                let family = table.family.rearranged(&to.sources(&from.variables), &to.ranking);
                Generators::Tabled(Table::new(family.into(), table.zeros.clone()))
            }
        }
    }
}
