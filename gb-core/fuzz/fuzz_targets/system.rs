//! Any file gives an error, or an ideal whose basis holds its generators and reads back.
#![no_main]

use gb_core::{Field, Options, PrimeField, Q, Result, RuntimeOrder, System};

fn check<F: Field>(system: &System, field: &F) -> Result<()> {
    let order = RuntimeOrder::lex(system.variables())?;
    let ideal = system.ideal_with(&order, field, &Options::new().max_steps(100_000).max_memory(1 << 22))?;
    let basis = ideal.groebner_basis()?;
    for generator in ideal.generators() {
        assert!(basis.try_contains(generator)?);
    }
    if !system.variables().is_empty() && !basis.is_empty() {
        let written: System = basis.system_file().to_string().parse().unwrap();
        assert_eq!(written.ideal(&order, field).unwrap().generators(), basis.polynomials());
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let outcome = System::from_bytes(bytes).and_then(|system| match system.characteristic() {
        0 => check(&system, &Q),
        prime => check(&system, &PrimeField::new(prime).unwrap()),
    });
    assert!(outcome.err().is_none_or(|error| !error.to_string().is_empty()));
});
