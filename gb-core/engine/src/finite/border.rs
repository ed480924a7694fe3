//! The standard monomials of a zero-dimensional basis, and where each variable takes them.

use gb_base::coefficient::WordMap;
use gb_base::control::Monitor;
use gb_base::error::Result;
use gb_base::raw::Shape;

/// A standard monomial times a variable.
#[derive(Clone, Copy, Debug)]
pub enum Product {
    Standard(u32),
    Border(u32),
}

/// How a monomial just outside the staircase gets its normal form.
#[derive(Clone, Copy, Debug)]
pub enum Origin {
    /// It leads this element of the basis.
    Lead(u32),
    /// It is a variable times a smaller border monomial.
    Multiple { variable: u32, border: u32 },
}

/// It holds no coefficients, so it serves every prime. Standard monomial 0 is 1.
pub struct Border {
    pub dimension: usize,
    /// By variable, then by standard monomial.
    pub products: Vec<Vec<Product>>,
    pub origins: Vec<Origin>,
    /// For each standard monomial but 1, a variable and an earlier monomial with that product.
    pub parents: Vec<(usize, usize)>,
    /// For each element of the basis, the standard monomials in its tail.
    pub tails: Vec<Vec<u32>>,
}

impl Border {
    /// `shape` is that of a reduced basis with finitely many solutions, and at least one.
    pub fn new(shape: &Shape, monitor: &Monitor) -> Result<Self> {
        let n = shape.variables;
        let (table, dimension) = shape.staircase().standard_monomials(n * (4 * n + 48), monitor)?;
        let monomial = |i: usize| &table[i * n..][..n];
        let standard: WordMap<&[u32], u32> = (0..dimension).map(monomial).zip(0..).collect();
        let mut border: WordMap<Vec<u32>, u32> = WordMap::default();
        let mut parents = vec![(0, 0); dimension];
        let mut products = vec![Vec::with_capacity(dimension); n];
        for (variable, products) in products.iter_mut().enumerate() {
            for i in 0..dimension {
                monitor.charge(8 + n / 4)?;
                let mut product = monomial(i).to_vec();
                product[variable] += 1;
                let next = border.len() as u32;
                products.push(match standard.get(&product[..]) {
                    Some(&index) => {
                        parents[index as usize] = (variable, i);
                        Product::Standard(index)
                    }
                    None => Product::Border(*border.entry(product).or_insert(next)),
                });
            }
        }
        let mut origins = vec![Origin::Lead(0); border.len()];
        for (monomial, &index) in &border {
            monitor.charge(8 + n)?;
            let mut divisor = monomial.clone();
            for variable in (0..n).filter(|&variable| monomial[variable] > 0) {
                divisor[variable] -= 1;
                if let Some(&border) = border.get(&divisor) {
                    origins[index as usize] = Origin::Multiple { variable: variable as u32, border };
                }
                divisor[variable] += 1;
            }
        }
        shape.leads().zip(0..).for_each(|(lead, element)| origins[border[lead] as usize] = Origin::Lead(element));
        let places: Vec<u32> =
            (0..shape.table_len() as u32).map(|m| standard.get(shape.monomial(m)).copied().unwrap_or(0)).collect();
        let tails =
            shape.supports.iter().map(|support| support[1..].iter().map(|&m| places[m as usize]).collect()).collect();
        Ok(Self { dimension, products, origins, parents, tails })
    }
}
