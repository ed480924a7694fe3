//! Systems of invariant equations. The generating invariants take one set of values on each orbit of solutions, and
//! different ones on different orbits.

use gb_core::__private::{OneCall, fibres};
use gb_core::{Certainty, Error, ErrorKind, Field, Ideal, Lex, Order, Q, Result, RuntimeOrder, Solution};

use super::InvariantRing;
use crate::names::power;

/// The solutions that a group takes to each other.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Orbit {
    /// One of them, which is real if any is.
    pub solution: Solution,
    /// How many they are.
    pub size: usize,
    /// The values of the generating invariants on them.
    pub invariants: Solution,
    /// Whether the list of orbits is proved, or probable.
    pub certainty: Certainty,
}

impl<F: Field> InvariantRing<F> {
    /// The equations in the generators' names, with the relations among those. It has one solution for each orbit of the
    /// ideal's solutions over the algebraic closure.
    ///
    /// # Errors
    /// Those of [`rewrite`](Self::rewrite), for each generator of the ideal.
    pub fn rewrite_ideal<O: Order>(&self, ideal: &Ideal<O, F>) -> Result<Ideal<Lex, F>> {
        let call = OneCall::new(ideal.options());
        let this = self.under(&call.options);
        let equations = ideal.generators().iter().map(|f| this.rewrite(f)).collect::<Result<Vec<_>>>()?;
        let parameters = ideal.variables().iter().filter(|name| !self.group.variables.contains(name));
        this.relations()?.sum(Ideal::new_in(equations, &Lex, ideal.field())?)?.with_variables(parameters)
    }
}

impl InvariantRing {
    /// The solutions of invariant equations, orbit by orbit, within the ideal's limits.
    ///
    /// ```
    /// use gb_dsl::{Group, ideal};
    ///
    /// let ring = "Symmetric(x, y)".parse::<Group>()?.invariant_ring()?;
    /// let orbits = ring.solve(&ideal!(x + y = 3, x^2 + y^2 = 5))?;
    /// assert_eq!((orbits[0].solution.to_string(), orbits[0].size), ("x = 1, y = 2".into(), 2));
    /// # Ok::<(), gb_dsl::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`rewrite_ideal`](Self::rewrite_ideal), or [`NotZeroDimensional`](ErrorKind::NotZeroDimensional).
    pub fn solve<O: Order>(&self, ideal: &Ideal<O, Q>) -> Result<Vec<Orbit>> {
        let call = OneCall::new(ideal.options());
        let ideal = ideal.to_order(&Lex)?.with_variables(&self.group.variables)?.with_options(call.options.clone());
        let below = self.rewrite_ideal(&ideal)?.solve()?;
        let images = below.points()?;
        // Each solution is to end with its image's coordinates. A parameter is among both, so its second copy needs a name.
        let copies: Vec<_> = (0..below.variables().len()).map(gb_core::__private::fresh(ideal.variables())).collect();
        let order = RuntimeOrder::grevlex(ideal.variables().iter().chain(&copies))?;
        let mut graph = ideal.to_order(&order)?;
        for (name, copy) in below.variables().iter().zip(&copies) {
            graph =
                graph.sum(power(copy, 1, &order, &Q)? - self.expand(&power(name, 1, &Lex, &Q)?)?.to_order(&order)?)?;
        }
        let above = graph.solve()?;
        let certainty = below.certainty().and(above.certainty());
        let orbit = |(fibre, image): (Vec<Solution>, &Solution)| {
            let refuted =
                || Error::new(ErrorKind::NotABasis, "the probable solutions were wrong; solve again with `certified`");
            Ok(Orbit {
                solution: fibre.first().ok_or_else(refuted)?.clone(),
                size: fibre.len(),
                invariants: image.clone(),
                certainty,
            })
        };
        fibres(above.into_points()?, images)?.into_iter().zip(images).map(orbit).collect()
    }
}
