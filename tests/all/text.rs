use gb_dsl::System;
use gb_dsl::prelude::*;
use insta::assert_snapshot;

use crate::generators::*;

#[test]
#[rustfmt::skip::macros(poly)]
fn pasted_text_reads_as_meant() {
    for (text, expected) in [
        ("x**2*y/2 - 3", poly!(1/2*x^2*y - 3)),
        ("2x y + (x+1)(x-1) - x(y+1)", poly!(x^2 + x*y - x - 1)),
        ("3x² − 2·x × y¹⁰", poly!(3*x^2 - 2*x*y^10)),
        ("𝑥ˆ2 – 1", poly!(x^2 - 1)),
        ("x^{10} == 1e-3 + .5 + 1_000", poly!(x^10 - 1000.501)),
        ("x[1] + x_1 + x_{1} + x₁ + x(1) + a[1, 2]", poly!(5*x_1 + a_1_2)),
        ("-x^2 - -2^2 + 2^3x", poly!(8*x + 4 - x^2)),
        ("(1/3)*x^(1 + 1) # a comment\n + 12\\\n34;", poly!(x^2/3 + 1234)),
        ("x*y + r#xy", poly!(x*y + r#xy)),
        ("0^0 + x^0", poly!(2)),
    ] {
        assert_eq!(text.parse::<Polynomial>(), Ok(expected), "{text}");
    }
}

#[test]
fn a_list_of_variables_settles_what_is_ambiguous_without_one() -> Result<(), Error> {
    let read = |text, order: &str| {
        Ok::<_, Error>(Polynomial::parse_in(text, &order.parse::<RuntimeOrder>()?, &Q)?.to_string())
    };
    assert_eq!(read("2e1", "Lex(x)")?, "20");
    assert_eq!(read("2e1", "Lex(e1)")?, "2*e1");
    assert_eq!(read("xy + x + y", "Lex(x, y, xy)")?, "x + y + xy");
    assert_eq!(kind(read("2e-1", "Lex(e)")), ErrorKind::Ambiguous);
    assert_eq!(
        read("xy", "Lex(x, y)").unwrap_err().message(),
        "`xy` is not among the variables (x, y); for the product, write `x*y`"
    );
    Ok(())
}

#[test]
fn errors_name_the_cause_and_the_place() {
    let texts = [
        "",
        "x +",
        "x + * y",
        "(x + 1",
        "x + 1)",
        "[x)",
        "x = y = z",
        "x, y",
        "x $ y",
        "x 2",
        "x\ny",
        "x/(y + 1)",
        "x/(2 - 2)",
        "x/14",
        "x^-1",
        "x^(1/2)",
        "x^y",
        "x^2^3",
        "1/2x",
        "2e1",
        "2e-1 + e",
        "0x1f",
        "x^2 + 2xy + y^2",
        "x(2) + x",
        "sqrt(2)*x",
        "Sin[x]",
        "x^2147483648",
        "x^2147483647*x",
    ];
    let report = texts.map(|text| format!("{text:?}\n{:?}", text.parse::<Polynomial<Lex, Gf<7>>>().unwrap_err()));
    assert_snapshot!(report.join("\n\n"));
}

#[test]
fn input_past_the_limits_is_refused() {
    let many_variables = (0..=10_000).map(|i| format!("x{i}")).collect::<Vec<_>>().join("+");
    for (text, expected) in [
        (&"(".repeat(1_000_000)[..], ErrorKind::TooLarge),
        ("(x + y + z)^1000000", ErrorKind::TooLarge),
        ("(x + 1)^1000000", ErrorKind::TooLarge),
        ("9^9^9", ErrorKind::Ambiguous),
        ("9^(9^9)", ErrorKind::TooLarge),
        ("1e999999999", ErrorKind::Ambiguous),
        ("1e+999999999", ErrorKind::TooLarge),
        ("1e-99999999999999999999999", ErrorKind::TooLarge),
        ("x^(2^64)", ErrorKind::ExponentOverflow),
        (&many_variables, ErrorKind::TooLarge),
    ] {
        assert_eq!(kind(text.parse::<Polynomial>()), expected, "{text:.20}");
    }
}

#[test]
#[rustfmt::skip::macros(poly)]
fn input_within_the_limits_is_read() -> Result<(), Error> {
    assert_eq!(format!("{}x{}", "-(".repeat(200), ")^1".repeat(200)).parse(), Ok(poly!(x)));
    assert_eq!(format!("{}x", "-".repeat(100_001)).parse(), Ok(poly!(-x)));
    let long_sum: Polynomial =
        (0..100_000).map(|i| format!("+{i}*x^{}*y^{}", i % 317, i / 317)).collect::<String>().parse()?;
    assert_eq!(long_sum.term_count(), 99_999);
    let chain: Ideal<Lex> = (0..999).map(|i| format!("x{i} - x{},", i + 1)).collect::<String>().parse()?;
    assert!(chain.groebner_basis()?.contains(&poly!(x0 - x999)));
    Ok(())
}

fn read_file(bytes: &[u8]) -> Result<String, Error> {
    let system = System::from_bytes(bytes)?;
    Ok(system.ideal(&RuntimeOrder::lex(system.variables())?, &Q)?.to_string())
}

#[test]
fn untidy_files_read_like_the_clean_one() {
    let clean = "y,x\n0\nx^2 - y,\n2*x*y + 1\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{clean}");
    let mut files =
        vec![utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), utf16(clean, u16::to_le_bytes)];
    files.push([b"# caf\xe9\n", clean.as_bytes()].concat());
    files.extend(
        [
            &marked,
            &clean.replace('\n', "\r\n"),
            &clean.replace('\n', "\r"),
            "\n# title\n y, x # names\n\n0\n\nx^2 - y, # first\n\n2*x*y + 1",
            "y,x,\n0,\nx^2 - y,\n2*x*y + 1,\n",
            "y,x\n0\nx^2\n- y,\n2*x*\ny\n+ 1\n",
            "y,x\n0\nx^2 - y\n2*x*y + 1\n",
            "y,x\n0\nx^2 -\n y\n2*x*y\n + 1\n",
            "y x\n0\nx^2 = y; 2x y = -1;",
            "#Reduced Groebner basis data\n#---\n#field characteristic: 0\n#variable order:       y, x\n#---\n[1*x^2-1*y^1,\n2*y^1*x^1+1]:\n",
        ]
        .map(|text| text.as_bytes().to_vec()),
    );
    for file in files {
        assert_eq!(read_file(&file).as_deref(), Ok("[-y + x^2, 2*y*x + 1]"), "{}", String::from_utf8_lossy(&file));
    }
}

#[test]
fn faulty_files_name_the_cause_and_the_place() {
    let files: [&[u8]; 12] = [
        b"",
        b"x,y\n",
        b"x^2 - y,\nx*y",
        b"x,x\n0\nx",
        b"x\n12\nx",
        b"x\nx^2 - 1\n",
        b"x,y\n0\nx + w",
        b"x,y\n0\nx^2\n-y + 1\n",
        b"x,y\n0\nx,\ny\nx*y",
        b"x\n0\nx,,x",
        b"x\n0\n0,5*x - 1,\nx^2",
        b"x\n0\nx\xb2",
    ];
    let report = files.map(|file| format!("{}\n{:?}", file.escape_ascii(), read_file(file).unwrap_err()));
    assert_snapshot!(report.join("\n\n"));
    assert_eq!(kind("x\n7\nx".parse::<System>().unwrap().ideal(&Lex, &Q)), ErrorKind::Mismatch);
}

#[test]
#[rustfmt::skip::macros(ideal)]
fn what_is_printed_reads_back() -> Result<(), Error> {
    let ideal = ideal!(Lex; x^2 - r#xy/3, y - 2*e1, -x*y + 1);
    let basis = ideal.groebner_basis()?;
    for text in [format!("{ideal}"), format!("{ideal:#}")] {
        assert_eq!(text.parse::<Ideal<Lex>>()?.generators(), ideal.generators());
    }
    for text in [format!("{basis}"), format!("{basis:#}")] {
        assert_eq!(Polynomial::parse_list(&text)?, basis.polynomials());
    }
    assert_eq!(basis.system_file().to_string().parse::<System>()?.ideal(&Lex, &Q)?.generators(), basis.polynomials());
    Ok(())
}
