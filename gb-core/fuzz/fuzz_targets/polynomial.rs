//! Any text gives an error that prints, or a polynomial that prints as text for the same value.
#![no_main]

use gb_core::{Field, Gf, GrevLex, Options, Polynomial, Q};

fn check<F: Field>(text: &str, field: &F) {
    let options = Options::new().max_steps(20_000).max_memory(1 << 20);
    match Polynomial::parse_with(text, &GrevLex, field, &options) {
        Ok(f) => assert_eq!(Polynomial::parse_in(&f.to_string(), &GrevLex, field), Ok(f)),
        Err(error) => assert!(error.to_string().starts_with("line ")),
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(text, &Q);
    check(text, &Gf::<7>);
});
