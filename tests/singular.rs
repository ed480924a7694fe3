//! Compares every operation on ideals with Singular, which must be on the path, on seeded random
//! input: `cargo test --test singular`.

use std::fmt::{Display, Write};
use std::sync::{Arc, Mutex};

use gb_dsl::__private::Method;
use gb_dsl::Event;
use gb_dsl::prelude::*;
use proptest::prelude::{Rng, RngExt};
use proptest::test_runner::{RngAlgorithm, TestRng};

const ROUNDS: usize = 300;
const LARGE_ROUNDS: usize = 40;
const XYZ: [&str; 3] = ["x", "y", "z"];

const PRELUDE: &str = r#"LIB "elim.lib"; LIB "primdec.lib"; option(redSB); int checks = 0;
proc check(int holds, string what) { checks++; if (!holds) { "DIFFERS: " + what; } }
proc same(def a, def b) { return(size(reduce(a, std(b))) == 0 && size(reduce(b, std(a))) == 0); }
proc saturated(ideal a, ideal b) { def s = sat(a, b); if (typeof(s) == "list") { return(s[1]); } return(s); }
proc equal(ideal a, ideal b) { a = sort(a)[1]; b = sort(b)[1]; return(size(a) == size(b) && matrix(a) == matrix(b)); }
proc total(ideal a) { poly t; for (int i = 1; i <= ncols(a); i++) { t = t + a[i]; } return(t); }
proc monic(poly f) { if (f == 0) { return(f); } return(f / leadcoef(f)); }
"#;

fn random<F: Field>(
    rng: &mut impl Rng,
    field: &F,
    names: &[&str],
    terms: usize,
    degree: u32,
) -> Polynomial<GrevLex, F> {
    let mut term = |_| {
        let factors =
            (0..rng.random_range(0..=degree)).map(|_| names[rng.random_range(0..names.len())]).collect::<Vec<_>>();
        format!("+{}*{}", rng.random_range(-5..=5), [&["1"], &factors[..]].concat().join("*"))
    };
    Polynomial::parse_in(&(0..terms).map(&mut term).collect::<String>(), &GrevLex, field).unwrap()
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().fold("0".to_owned(), |list, item| format!("{list}, {item}"))
}

fn round<F: Field>(script: &mut String, rng: &mut impl Rng, field: &F, number: usize) -> Result<(), Error> {
    let mut draw = |names: &[&str], terms, degree| random(rng, field, names, terms, degree);
    let ideal = |generators: Vec<_>| Ideal::new_in(generators, &GrevLex, field)?.with_variables(XYZ);
    let (f, g, common) = (draw(&XYZ, 3, 2), draw(&XYZ, 3, 3), draw(&XYZ, 2, 2));
    let mut generators: Vec<_> = (0..2 + number % 2).map(|_| draw(&XYZ, 3, 3)).collect();
    generators[0] *= &f;
    let (a, b) = (ideal(generators)?, ideal(vec![f.clone(), draw(&XYZ, 2, 2)])?);
    let power = |name: &str| Polynomial::parse_in(&format!("{name}^2"), &GrevLex, field);
    let finite = ideal(vec![
        (power("x")? + draw(&XYZ, 2, 1)).pow(2),
        power("y")? + draw(&XYZ, 2, 1),
        power("z")? + draw(&XYZ, 1, 1),
    ])?;
    let (u, v, images) = (draw(&["x"], 4, 5), draw(&["x"], 4, 4), [draw(&["z"], 3, 3), draw(&["z"], 3, 3)]);
    let of = |ideal: &Ideal<GrevLex, F>| format!("ideal({})", list(ideal.generators()));
    let exactly = a.generators().iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    let characteristic = field.characteristic();
    writeln!(
        script,
        "ring r{number} = {characteristic}, (x, y, z), dp; ideal a = {exactly}; ideal b = {}; ideal c = {};",
        of(&b),
        of(&finite)
    )
    .unwrap();
    writeln!(script, "poly f = {f}; poly g = {g}; ideal s = std(a); ideal sc = std(c);").unwrap();
    let mut check =
        |what: &str, claim: String| writeln!(script, "check({claim}, \"{what} in round {number}\");").unwrap();

    let (basis, member) = (a.groebner_basis()?, &a.generators()[0] * &g + &a.generators()[1]);
    check("basis", format!("same({}, a) && size(s) == {}", of(&basis.ideal()), basis.len()));
    check("leading ideal", format!("same({}, lead(s))", of(&a.leading_ideal()?)));
    check("normal form", format!("reduce(g^2, s) == {}", basis.normal_form(&g.pow(2))));
    check("membership", format!("(reduce(g, s) == 0) == {}", u8::from(a.contains(&g)?)));
    let cofactors = a.cofactors(&member)?.expect("it is a member");
    check(
        "cofactors",
        format!(
            "{} == {member}",
            cofactors.iter().zip(1..).fold("0".to_owned(), |sum, (c, i)| format!("{sum} + ({c})*a[{i}]"))
        ),
    );
    check("containment", format!("(size(reduce(a, std(b))) == 0) == {}", u8::from(b.contains_ideal(&a)?)));
    check("equality", format!("same(a, a + g) == {}", u8::from(a.equals(&a.sum(&g)?)?)));
    let vector = |entries: &Vec<Polynomial<GrevLex, F>>| format!("{entries:?}");
    check("syzygies", format!("same(module({}), syz(a))", list(a.syzygies()?.iter().map(vector))));
    check("elimination", format!("same({}, eliminate(a, y))", of(&a.eliminate(["y"])?)));
    let curve = Ideal::implicitize(&[("x", images[0].clone()), ("y", images[1].clone())])?;
    check(
        "implicitization",
        format!("same({}, eliminate(ideal(x - ({}), y - ({})), z))", of(&curve), images[0], images[1]),
    );
    check("sum", format!("same({}, a + b)", of(&a.sum(&b)?)));
    check("product", format!("same({}, a * b)", of(&a.product(&b)?)));
    check("intersection", format!("same({}, intersect(a, b))", of(&a.intersection(&b)?)));
    check("quotient", format!("same({}, quotient(a, b))", of(&a.quotient(&b)?)));
    check("saturation", format!("same({}, saturated(a, b))", of(&a.saturation(&b)?)));
    check("radical", format!("same({}, radical(c))", of(&finite.radical()?)));
    for candidate in [&f, &finite.radical()?.generators()[0]] {
        check(
            "radical membership",
            format!("(reduce({candidate}, std(radical(c))) == 0) == {}", u8::from(finite.radical_contains(candidate)?)),
        );
    }
    let (left, right, bezout) = (&f * &common, &g * &common, u.bezout(&v)?);
    check("gcd", format!("monic(gcd({left}, {right})) == {}", left.gcd(&right)?));
    check("lcm", format!("same(ideal({}), intersect(ideal({left}), ideal({right})))", left.lcm(&right)?));
    check(
        "bezout",
        format!("monic(gcd(poly({u}), poly({v}))) == ({})*({u}) + ({})*({v})", bezout.cofactors.0, bezout.cofactors.1),
    );
    check("dimension", format!("dim(s) == {}", a.dimension()?.map_or(-1, |dimension| dimension as i64)));
    check("degree", format!("mult(s) == {}", a.degree()?));
    let series = a.hilbert_series()?;
    for degree in [0, 2, 3, 5, 9] {
        check("Hilbert function", format!("size(kbase(std(lead(s)), {degree})) == {}", series.coefficient(degree)));
    }
    let standard = finite.standard_monomials()?;
    check(
        "standard monomials",
        format!("total(ideal({})) == total(kbase(sc)) && vdim(sc) == {}", list(&standard), standard.len()),
    );
    let ring = finite.quotient_ring()?;
    check("power", format!("reduce(g^5, sc) == {}", ring.pow(&g, 5)?));
    check(
        "inverse",
        ring.inverse(&g).map_or("dim(std(c + g)) >= 0".to_owned(), |inverse| format!("reduce(g*({inverse}), sc) == 1")),
    );
    let minimal = ring.minimal_polynomial(&Polynomial::parse_in("z", &GrevLex, field)?, "z")?;
    check("minimal polynomial", format!("same(ideal({minimal}), eliminate(c, x*y))"));
    let points: Vec<_> = (0..5).map(|_| [(); 3].map(|()| field.integer(&rng.random_range(-2..3).into()))).collect();
    let maximal =
        points.iter().map(|[p, q, r]| format!("ideal(x - ({p}), y - ({q}), z - ({r}))")).collect::<Vec<_>>().join(", ");
    check(
        "points",
        format!(
            "same({}, intersect({maximal}))",
            of(&Ideal::of_points_with(XYZ, &points, &GrevLex, field, &Options::new())?)
        ),
    );
    Ok(())
}

/// A system too large for Buchberger's first turn, whose reduced basis must equal Singular's.
fn large_round<F: Field>(
    script: &mut String,
    rng: &mut impl Rng,
    field: &F,
    number: usize,
    options: &Options,
) -> Result<(), Error> {
    let (is_lex, is_rational) = (number % 4 == 3, field.characteristic().bits() == 0);
    let count = if is_lex { 4 } else { 5 + number % 2 + usize::from(!is_rational) };
    let names = &["a", "b", "c", "d", "e", "f", "g"][..count];
    let (order, spelling) =
        if is_lex { (RuntimeOrder::lex(names)?, "lp") } else { (RuntimeOrder::grevlex(names)?, "dp") };
    let terms = if number.is_multiple_of(3) { 12 } else { 150 };
    let generators =
        names.iter().map(|_| random(rng, field, names, terms, 2).to_order(&order)).collect::<Result<Vec<_>, _>>()?;
    let basis = Ideal::new_in(generators.clone(), &order, field)?.with_options(options.clone()).groebner_basis()?;
    let (characteristic, names) = (field.characteristic(), names.join(", "));
    writeln!(
        script,
        "ring large{number} = {characteristic}, ({names}), {spelling}; ideal given = {};",
        list(generators)
    )
    .unwrap();
    writeln!(
        script,
        "ideal ours = {}; ideal theirs = simplify(groebner(given), 1); ours = simplify(ours, 2);",
        list(&basis)
    )
    .unwrap();
    writeln!(script, "check(equal(ours, theirs), \"large basis {number}\");").unwrap();
    Ok(())
}

#[test]
fn every_operation_agrees_with_singular() -> Result<(), Box<dyn std::error::Error>> {
    let (mut script, mut rng) = (PRELUDE.to_owned(), TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    for number in 0..ROUNDS {
        match [0, 32003, 0, 2, 7][number % 5] {
            0 => round(&mut script, &mut rng, &Q, number)?,
            prime => round(&mut script, &mut rng, &PrimeField::new(prime)?, number)?,
        }
    }
    let methods = Arc::new(Mutex::new(Vec::new()));
    let log = methods.clone();
    let options = Options::new().on_progress(move |progress| {
        if let Some(Event::Method { method, .. }) = progress.event {
            log.lock().unwrap().push(method);
        }
    });
    for number in 0..LARGE_ROUNDS {
        match [0, 32003, 2147483647, 0, 3][number % 5] {
            0 => large_round(&mut script, &mut rng, &Q, number, &options)?,
            prime => large_round(&mut script, &mut rng, &PrimeField::new(prime)?, number, &options)?,
        }
    }
    let methods = methods.lock().unwrap();
    assert!(methods.windows(2).any(|pair| pair == [Method::F4BySignatures, Method::F4ByPairs]), "no handover");
    for method in [Method::HilbertBound, Method::Fglm, Method::MultiModular] {
        assert!(methods.contains(&method), "no round reached {method:?}");
    }
    let (expected, path) =
        (script.matches("\ncheck(").count(), format!("{}/comparison.sing", env!("CARGO_TARGET_TMPDIR")));
    std::fs::write(&path, script + "checks; quit;\n")?;
    let output = std::process::Command::new("Singular").args(["-q", "--no-warn", &path]).output()?;
    assert_eq!(String::from_utf8(output.stdout)?.trim(), expected.to_string());
    Ok(())
}
