//! Recovers the key of five rounds of the cipher MiMC over BN254 from one known block.

use gb_dsl::prelude::*;
use gb_dsl::{BigUint, Bn254};

const ROUND_CONSTANTS: [u64; 5] = [0, 4_242, 1_729, 31_337, 271_828];

/// The real cipher takes fifth or seventh powers, and some hundred rounds. Cubes keep this quick.
fn encrypt(block: &BigUint, key: &BigUint) -> BigUint {
    let prime = Bn254.characteristic();
    let round = |state: BigUint, constant: &u64| (state + key + constant).pow(3) % &prime;
    (ROUND_CONSTANTS.iter().fold(block.clone(), round) + key) % &prime
}

#[rustfmt::skip::macros(poly)]
fn main() -> Result<(), Error> {
    let (secret, block) = (BigUint::from(7u8).pow(80), BigUint::from(2026u32));
    let (encrypted, last) = (encrypt(&block, &secret), ROUND_CONSTANTS.len());

    let mut equations =
        vec![poly!(GrevLex, Bn254; s_0 = {block.clone()}), poly!(GrevLex, Bn254; s_{last} + k = {encrypted})];
    for (i, constant) in ROUND_CONSTANTS.into_iter().enumerate() {
        equations.push(poly!(GrevLex, Bn254; s_{i + 1} = (s_{i} + k + {constant})^3));
    }

    let solutions = Ideal::new(equations).solve()?;
    println!("{} keys over the closure, and in the field:", solutions.degree());
    solutions.iter().for_each(|point| println!("{}", point["k"]));
    assert!(solutions.iter().any(|point| point["k"] == secret));
    Ok(())
}
