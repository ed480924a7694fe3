//! The quotient by a homogeneous ideal whose generators arrive degree by degree.
//!
//! This does the work of a truncated Gröbner basis under grevlex, with tables in place of polynomials. A degree is *opened*
//! on the monomials all of whose divisors are standard. It takes relations among those, from S-pairs and from new
//! generators, and is *closed* on the monomials that are left.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use gb_core::__private::{Monitor, WordMap, sort_by};
use gb_core::{Field, Result};

use super::orbits::Exponents;

/// Coefficients of some of a degree's monomials, by increasing index.
type Vector<F> = Rc<[(u32, <F as Field>::Element)]>;

struct Degree<F: Field> {
    /// Increasing.
    monomials: Vec<Exponents>,
    indices: WordMap<Exponents, u32>,
    /// For each monomial of the degree before, its product with each variable.
    products: Vec<Vector<F>>,
    normal_forms: WordMap<Exponents, Vector<F>>,
}

impl<F: Field> Degree<F> {
    fn new(monomials: Vec<Exponents>, products: Vec<Vector<F>>) -> Self {
        Self {
            indices: monomials.iter().cloned().zip(0..).collect(),
            monomials,
            products,
            normal_forms: WordMap::default(),
        }
    }
}

pub struct Coinvariants<'a, F: Field> {
    field: &'a F,
    monitor: &'a Monitor<'a>,
    variables: usize,
    degrees: Vec<Degree<F>>,
    /// For each monomial of the open degree that a relation leads with, what it equals.
    rules: Vec<Option<Vector<F>>>,
    leads: Vec<Exponents>,
    /// The common multiples of pairs of those, by degree.
    pairs: BTreeMap<u32, BTreeSet<Exponents>>,
    bytes: usize,
}

fn shifted(monomial: &[u32], variable: usize, change: i32) -> Exponents {
    let mut shifted = monomial.to_vec();
    shifted[variable] = shifted[variable].wrapping_add_signed(change);
    shifted
}

fn support(monomial: &[u32]) -> impl DoubleEndedIterator<Item = usize> {
    (0..monomial.len()).filter(|&variable| monomial[variable] > 0)
}

impl<'a, F: Field> Coinvariants<'a, F> {
    pub fn new(field: &'a F, variables: usize, monitor: &'a Monitor<'a>) -> Self {
        let degrees = vec![Degree::new(vec![vec![0; variables]], Vec::new())];
        Self {
            field,
            monitor,
            variables,
            degrees,
            rules: Vec::new(),
            leads: Vec::new(),
            pairs: BTreeMap::new(),
            bytes: 0,
        }
    }

    /// Opens the next degree, and gives its standard monomials so far.
    pub fn open(&mut self) -> Result<Vec<Exponents>> {
        let (n, degree) = (self.variables, self.degrees.len());
        self.monitor.reach_degree(degree as u64)?;
        let before = &self.degrees[degree - 1];
        let mut products: Vec<_> =
            before.monomials.iter().flat_map(|m| (0..n).map(|variable| shifted(m, variable, 1))).zip(0..).collect();
        self.monitor.charge(16 * n * products.len())?;
        sort_by(&mut products, |(a, _), (b, _)| b.iter().rev().cmp(a.iter().rev()));
        let reducible_by =
            |m: &[u32]| support(m).find(|&variable| !before.indices.contains_key(&shifted(m, variable, -1)));
        let distinct: Vec<_> =
            products.chunk_by(|a, b| a.0 == b.0).map(|same| (same, reducible_by(&same[0].0))).collect();
        let monomials =
            distinct.iter().filter(|(_, variable)| variable.is_none()).map(|(same, _)| same[0].0.clone()).collect();
        self.degrees.push(Degree::new(monomials, vec![Rc::from([]); products.len()]));
        // Each product is rewritten in smaller ones, which are in the table by then.
        for (same, variable) in distinct {
            let vector = match variable {
                None => Rc::from([(self.degrees[degree].indices[&same[0].0], self.field.one())]),
                Some(variable) => self.through(&same[0].0, variable)?,
            };
            same.iter().for_each(|&(_, place): &(_, usize)| self.degrees[degree].products[place] = vector.clone());
        }
        self.rules = vec![None; self.degrees[degree].monomials.len()];
        for multiple in self.pairs.remove(&(degree as u32)).unwrap_or_default() {
            self.resolve(&multiple)?;
        }
        let standard = self.degrees[degree].monomials.iter().zip(&self.rules).filter(|(_, rule)| rule.is_none());
        Ok(standard.map(|(monomial, _)| monomial.clone()).collect())
    }

    /// Sets equal the ways to rewrite a monomial. Two ways agree already if they meet in a monomial that is not standard.
    fn resolve(&mut self, multiple: &[u32]) -> Result<()> {
        let degree = self.degrees.len() - 1;
        let is_reducible = |m: &Exponents, below: usize| !self.degrees[degree - below].indices.contains_key(m);
        let mut ways: Vec<_> = support(multiple).filter(|&i| is_reducible(&shifted(multiple, i, -1), 1)).collect();
        let mut different = Vec::new();
        while let Some(way) = ways.pop() {
            let mut agreeing = vec![way];
            while let Some(i) = agreeing.pop() {
                agreeing
                    .extend(ways.extract_if(.., |&mut j| is_reducible(&shifted(&shifted(multiple, i, -1), j, -1), 2)));
            }
            different.push(way);
        }
        for pair in different.windows(2) {
            let mut sum = self.zero(degree);
            for (&variable, sign) in pair.iter().zip([self.field.one(), self.field.neg(&self.field.one())]) {
                let vector = self.through(multiple, variable)?;
                self.add_multiple(&mut sum, &sign, &vector)?;
            }
            self.insert(sum)?;
        }
        Ok(())
    }

    /// Adds a polynomial of the open degree to the ideal, and says whether that changes it.
    pub fn add(&mut self, terms: &[(Exponents, F::Element)]) -> Result<bool> {
        // Terms are collected by a variable that divides them, so that the largest table is used only once for each.
        let degree = self.degrees.len() - 1;
        let mut quotients = vec![self.zero(degree - 1); self.variables];
        for (monomial, c) in terms {
            let variable = support(monomial).next_back().expect("the degree is positive");
            let vector = self.normal_form(&shifted(monomial, variable, -1))?;
            self.add_multiple(&mut quotients[variable], c, &vector)?;
        }
        let mut sum = self.zero(degree);
        for (variable, quotient) in quotients.into_iter().enumerate() {
            self.add_product(&mut sum, degree, variable, &self.sparse(quotient))?;
        }
        self.insert(sum)
    }

    /// Whether the open degree has no standard monomial left. Then neither has any later one.
    pub fn is_full(&self) -> bool {
        self.rules.iter().all(Option::is_some)
    }

    pub fn close(&mut self) -> Result<()> {
        let open = self.degrees.pop().expect("a degree is open");
        let (rules, mut monomials, mut values) = (std::mem::take(&mut self.rules), Vec::new(), Vec::<Vector<F>>::new());
        let zero = vec![self.field.zero(); rules.iter().filter(|rule| rule.is_none()).count()];
        let rewritten = |this: &Self, vector: &Vector<F>, values: &[Vector<F>]| {
            let mut sum = zero.clone();
            vector.iter().try_for_each(|(index, c)| this.add_multiple(&mut sum, c, &values[*index as usize]))?;
            Result::Ok(this.sparse(sum))
        };
        for (monomial, rule) in open.monomials.into_iter().zip(rules) {
            if let Some(rule) = rule {
                values.push(rewritten(self, &rule, &values)?);
                self.add_lead(monomial)?;
            } else {
                values.push(Rc::from([(monomials.len() as u32, self.field.one())]));
                monomials.push(monomial);
            }
        }
        let products = open.products.iter().map(|vector| rewritten(self, vector, &values)).collect::<Result<_>>()?;
        self.degrees.push(Degree::new(monomials, products));
        Ok(())
    }

    fn add_lead(&mut self, lead: Exponents) -> Result<()> {
        self.monitor.charge(self.leads.len() * self.variables)?;
        for other in self.leads.iter().filter(|other| support(&lead).any(|variable| other[variable] > 0)) {
            let multiple: Exponents = lead.iter().zip(other).map(|(a, b)| *a.max(b)).collect();
            self.pairs.entry(multiple.iter().sum()).or_default().insert(multiple);
        }
        self.leads.push(lead);
        Ok(())
    }

    /// Reduces a relation of the open degree by the rules, and makes a rule of anything that is left.
    fn insert(&mut self, mut sum: Vec<F::Element>) -> Result<bool> {
        while let Some(c) = sum.pop() {
            let lead = sum.len();
            if self.field.is_zero(&c) {
            } else if let Some(rule) = &self.rules[lead] {
                self.add_multiple(&mut sum, &c, rule)?;
            } else {
                let factor = self.field.neg(&self.field.inverse(&c).expect("it is not zero"));
                self.rules[lead] = Some(self.sparse(sum.iter().map(|c| self.field.mul(c, &factor)).collect()));
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn normal_form(&mut self, monomial: &[u32]) -> Result<Vector<F>> {
        let degree = monomial.iter().sum::<u32>() as usize;
        if let Some(&index) = self.degrees[degree].indices.get(monomial) {
            return Ok(Rc::from([(index, self.field.one())]));
        } else if let Some(known) = self.degrees[degree].normal_forms.get(monomial) {
            return Ok(known.clone());
        }
        let vector = self.through(monomial, support(monomial).next_back().expect("1 is standard"))?;
        self.degrees[degree].normal_forms.insert(monomial.to_vec(), vector.clone());
        Ok(vector)
    }

    /// A monomial, as one of its variables times the normal form of the rest.
    fn through(&mut self, monomial: &[u32], variable: usize) -> Result<Vector<F>> {
        let degree = monomial.iter().sum::<u32>() as usize;
        let (rest, mut sum) = (self.normal_form(&shifted(monomial, variable, -1))?, self.zero(degree));
        self.add_product(&mut sum, degree, variable, &rest)?;
        let vector = self.sparse(sum);
        self.bytes += size_of_val(&*vector) + 64 + size_of_val(monomial);
        self.monitor.hold(self.bytes).map(|()| vector)
    }

    fn add_product(&self, sum: &mut [F::Element], degree: usize, variable: usize, vector: &Vector<F>) -> Result<()> {
        let products = &self.degrees[degree].products;
        vector.iter().try_for_each(|(index, c)| {
            self.add_multiple(sum, c, &products[*index as usize * self.variables + variable])
        })
    }

    fn add_multiple(&self, sum: &mut [F::Element], factor: &F::Element, vector: &Vector<F>) -> Result<()> {
        for (index, c) in vector.iter() {
            sum[*index as usize] = self.field.add(&sum[*index as usize], &self.field.mul(factor, c));
        }
        self.monitor.charge(1 + vector.len())
    }

    fn zero(&self, degree: usize) -> Vec<F::Element> {
        vec![self.field.zero(); self.degrees[degree].monomials.len()]
    }

    fn sparse(&self, dense: Vec<F::Element>) -> Vector<F> {
        (0..).zip(dense).filter(|(_, c)| !self.field.is_zero(c)).collect()
    }
}
