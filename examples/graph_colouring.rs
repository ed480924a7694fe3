//! Colours graphs with three colours, as the elements of GF(3).

use gb_dsl::prelude::*;

#[rustfmt::skip::macros(poly)]
fn colourings(edges: &[(usize, usize)]) -> Result<Ideal<GrevLex, Gf<3>>, Error> {
    let mut equations = Vec::new();
    for (i, j) in edges {
        let a: Polynomial<GrevLex, Gf<3>> = Polynomial::variable(format!("v{i}"))?;
        let b = Polynomial::variable(format!("v{j}"))?;
        // Both ends have a colour, and the difference is 1 or -1.
        equations.extend([
            poly!(_, Gf<3>; {a}^3 = {a}),
            poly!(_, Gf<3>; {b}^3 = {b}),
            poly!(_, Gf<3>; ({a} - {b})^2 = 1),
        ]);
    }
    Ok(Ideal::new(equations))
}

fn main() -> Result<(), Error> {
    let petersen: Vec<_> = (0..5).flat_map(|i| [(i, (i + 1) % 5), (i, i + 5), (i + 5, (i + 2) % 5 + 5)]).collect();
    let solutions = colourings(&petersen)?.solve()?;
    println!("The Petersen graph has {} colourings, such as\n{}", solutions.degree(), solutions.points()?[0]);

    let wheel: Vec<_> = (0..5).flat_map(|i| [(i, (i + 1) % 5), (i, 5)]).collect();
    println!("A wheel with five spokes has the basis {}, so it has none.", colourings(&wheel)?.groebner_basis()?);
    Ok(())
}
