//! The standard families of systems.

use gb_dsl::prelude::*;

pub fn x(i: usize) -> Polynomial {
    Polynomial::variable(format!("x{i}")).expect("this is a name")
}

fn sum(terms: impl Iterator<Item = Polynomial>) -> Polynomial {
    terms.sum()
}

#[rustfmt::skip::macros(poly)]
pub fn family(name: &str, n: usize) -> Ideal {
    match name {
        "cyclic" => {
            let product =
                |start: usize, length: usize| (start..start + length).map(|i| x(i % n)).product::<Polynomial>();
            (1..n)
                .map(|length| sum((0..n).map(|start| product(start, length))))
                .chain([product(0, n) - poly!(1)])
                .collect()
        }
        "katsura" => {
            let u = |i: isize| if i.unsigned_abs() <= n { x(i.unsigned_abs()) } else { poly!(0) };
            let all = || -(n as isize)..=n as isize;
            let quadrics = (0..n as isize).map(|m| sum(all().map(|i| u(i) * u(m - i))) - u(m));
            [sum(all().map(u)) - poly!(1)].into_iter().chain(quadrics).collect()
        }
        "eco" => {
            let cubic = |k: usize| poly!(({x(k)} + {sum((1..n - k).map(|i| x(i) * x(i + k)))})*{x(n)} - {k});
            (1..n).map(cubic).chain([sum((1..n).map(x)) + poly!(1)]).collect()
        }
        "noon" => {
            (0..n).map(|i| poly!(10*{x(i)}*({sum((0..n).map(|j| x(j).pow(2)))} - {x(i)}^2) - 11*{x(i)} + 10)).collect()
        }
        _ => (2..=n as u32 + 1)
            .map(|k| sum((0..n).map(|i| poly!({2 - 4 * (i as i64 % 2)}*{x(i)}^{k}))) - poly!(1))
            .collect(),
    }
}
