//! What only the compiler can show: each mistake's error, and that literals agree with `parse`.

use std::fmt::Write;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

/// Text that is valid both as a literal and for `parse`, over the rationals and modulo 101.
fn expression() -> impl Strategy<Value = String> {
    let leaf = prop_oneof!["[xyz]", "x[1-9]", "e1|λ", "[0-9]", "[1-9][0-9]{0,30}", "[0-9]\\.[0-9]{1,3}"];
    leaf.prop_recursive(5, 24, 2, |inner| {
        prop_oneof![
            (inner.clone(), " \\+ | - |\\*| \\* -", inner.clone())
                .prop_map(|(a, operator, b)| format!("{a}{operator}{b}")),
            (inner.clone(), "\\^|\\*\\*", 0..4).prop_map(|(a, operator, e)| format!("({a}){operator}{e}")),
            (inner.clone(), 1..100).prop_map(|(a, divisor)| format!("{a}/{divisor}")),
            inner.prop_map(|a| format!("-{a}")),
        ]
    })
}

#[test]
fn mistakes_do_not_compile_and_literals_agree_with_parse() {
    let (mut runner, mut program) =
        (TestRunner::deterministic(), String::from("use gb_dsl::prelude::*;\nfn main() {\n"));
    for types in ["Lex, Q", "GrevLex, Gf<101>"].repeat(100) {
        let text = expression().new_tree(&mut runner).unwrap().current();
        writeln!(program, "assert_eq!({text:?}.parse(), Ok(poly!({types}; {text})));").unwrap();
    }
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("random_literals.rs");
    std::fs::write(&path, program + "}\n").unwrap();

    // With a passing case the others are built, not just checked, as inferred orders need.
    let cases = trybuild::TestCases::new();
    cases.pass(path);
    cases.compile_fail("tests/ui/*.rs");
}
