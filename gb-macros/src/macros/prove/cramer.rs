//! The crossing of two lines, without case splits.

use gb_base::error::Result;
use gb_base::raw::Terms;
use gb_factor::Poly;

use super::region::{INTEGERS, Region, Search, split};

impl Search<'_> {
    /// Solves by Cramer's rule each pair of equations that is linear in two variables of its own, if the determinant is known
    /// not to vanish. Eliminating one variable and then the other would split on coefficients that do not matter.
    pub fn uncouple(&self, region: &mut Region) -> Result<()> {
        let degrees: Vec<Vec<u32>> = region.zero.iter().map(Terms::bounds).collect();
        let mut in_two = Vec::new();
        for x in 0..self.preferences.len() {
            let having: Vec<usize> = (0..degrees.len()).filter(|&index| degrees[index][x] > 0).collect();
            if let [i, j] = having[..] {
                in_two.push((x, [i, j]));
            }
        }
        for (place, &(x, [i, j])) in in_two.iter().enumerate() {
            for &(y, _) in in_two[..place].iter().filter(|(_, pair)| *pair == [i, j]) {
                if let Some(solved) = self.by_cramer([&region.zero[i], &region.zero[j]], [x, y], &region.nonzero)? {
                    [region.zero[i], region.zero[j]] = solved;
                }
            }
        }
        Ok(())
    }

    /// Equations with the same solutions where none of `nonzero` vanishes: one without `x`, and one without `y`.
    fn by_cramer(&self, [f, g]: [&Poly; 2], [x, y]: [usize; 2], nonzero: &[Poly]) -> Result<Option<[Poly; 2]>> {
        let is_linear_in_both = |f: &Poly| {
            let bounds = f.bounds();
            bounds[x] == 1 && bounds[y] == 1 && f.monomials().all(|monomial| monomial[x] + monomial[y] <= 1)
        };
        if !is_linear_in_both(f) || !is_linear_in_both(g) {
            return Ok(None);
        }
        let without = |z: usize| -> Result<Poly> {
            let [left, right] = [(f, g), (g, f)].map(|(f, g)| INTEGERS.product(f, &split(g, z).0, self.monitor));
            Ok(INTEGERS.sum(left?, right?.negated(&INTEGERS)))
        };
        let without_x = without(x)?;
        if without_x.bounds()[y] == 0 {
            return Ok(None);
        }
        let rest_of_determinant = self.stripped(split(&without_x, y).0, nonzero)?;
        if rest_of_determinant.degree() > 0 && !self.divides_any(&rest_of_determinant, nonzero)? {
            return Ok(None);
        }
        Ok(Some([self.stripped(without_x, nonzero)?, self.stripped(without(y)?, nonzero)?]))
    }
}

#[cfg(test)]
mod tests {
    use gb_base::control::{Monitor, Options};

    use super::*;

    /// From terms given as a sign and the indices of their variables.
    fn poly(terms: &[(i32, &[usize])]) -> Poly {
        let mut f = Terms::zero(6);
        for &(sign, variables) in terms {
            f.push(&std::array::from_fn::<_, 6, _>(|x| variables.contains(&x).into()), sign.into());
        }
        INTEGERS.in_lex(f)
    }

    #[test]
    fn lines_that_are_not_parallel_cross_in_one_case() {
        let [a, b, c, d, x, y] = [0, 1, 2, 3, 4, 5];
        let lines = vec![poly(&[(1, &[a, x]), (1, &[b, y]), (-1, &[])]), poly(&[(1, &[c, x]), (1, &[d, y]), (1, &[])])];
        let options = Options::new();
        let search = Search { preferences: &[0, 1, 2, 3, 4, 5], monitor: &Monitor::new(&options) };
        let uncoupled = |nonzero: Poly| {
            let mut region = Region::default();
            (region.zero, region.nonzero) = (lines.clone(), vec![nonzero]);
            search.uncouple(&mut region).unwrap();
            region.zero
        };
        let solved = [
            poly(&[(1, &[a, d, x]), (-1, &[b, c, x]), (-1, &[b]), (-1, &[d])]),
            poly(&[(1, &[a, d, y]), (-1, &[b, c, y]), (1, &[a]), (1, &[c])]),
        ];
        assert_eq!(uncoupled(poly(&[(1, &[a, d]), (-1, &[b, c])])), solved);
        assert_eq!(uncoupled(poly(&[(1, &[a, d]), (1, &[b, c])])), lines);
    }
}
