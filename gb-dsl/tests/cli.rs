//! The `gb` program, as a shell sees it.

use std::io::Write;
use std::process::{Child, Command, Stdio};

const CURVES: &str = "x,y\n0\ny^2 - x^3 + x,\ny^3 - x^2\n";
const SMALL: &str = "x,y\n0\nx^2 + y,\nx^2*y + 1\n";

fn start(arguments: &str, input: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gb"));
    let mut child = command
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A usage error ends the program before it reads.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

/// The exit status, the output and the errors.
fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let output = start(arguments, input).wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[track_caller]
fn output(arguments: &str, input: &str) -> String {
    let (status, output, errors) = run(arguments, input);
    assert_eq!((status, &errors[..]), (0, ""));
    output
}

#[test]
fn basis() {
    assert_eq!(output("basis -", SMALL), "y^2 - 1\nx^2 + y\n");
    assert_eq!(
        output("basis - --order lex --certify --threads 1", CURVES),
        "y^9 - 2*y^6 - y^4 + y^3\nx - y^7 + y^4 + y^2\n"
    );
    assert_eq!(output("basis - --order weights:1,3", SMALL), "y + x^2\nx^4 - 1\n");
    assert_eq!(output("basis - --order block:1,1", "y,x\n7\nx^2 + y, x^2*y + 1"), "x^4 + 6\ny + x^2\n");
    assert_eq!(output("basis -", "x\n0\n0*x"), "");
    let file = output("basis - --format msolve", SMALL);
    assert_eq!(file, "x,y\n0\ny^2 - 1,\nx^2 + y\n");
    assert_eq!(output("basis - --format latex", &file), "\\left\\{ y^{2} - 1,\\; x^{2} + y \\right\\}\n");
}

#[test]
fn symmetrize() {
    assert_eq!(output("symmetrize -x^2-y^2", ""), "-e1^2 + 2*e2\n");
    assert_eq!(output("symmetrize (a*b+r#ab)*x*y --vars x,y", ""), "a*b*e2 + ab*e2\n");
    assert_eq!(output("symmetrize x^2+y --remainder", ""), "e1^2 - 2*e2\n-y^2 + y\n");
    assert_eq!(output("symmetrize - --vars x,y --basis power", "\u{feff}2a x y\r\n"), "a*p1^2 - a*p2\n");
    assert_eq!(
        output("symmetrize (x[1]+x[2])*u*v --vars x[1],x[2] --vars u,v --basis complete", ""),
        "hu1^2*hx1 - hu2*hx1\n"
    );
}

#[test]
fn ideal_commands() {
    assert_eq!(output("reduce - x^4+y", SMALL), "y + 1\n");
    assert_eq!(output("reduce - y^2 --cofactors", SMALL), "1\ny\n-1\n");
    assert_eq!(output("eliminate - --vars y", SMALL), "x^4 - 1\n");
    assert_eq!(
        output("info -", "x,y,z\n0\nx*y, x*z, y*z"),
        "dimension: 1\ndegree: 3\nHilbert series: (1 + 2*t)/(1 - t)\n"
    );
    let unit: serde_json::Value = serde_json::from_str(&output("info - --json", "x\n5\n1")).unwrap();
    assert_eq!((&unit["dimension"], &unit["degree"]), (&(-1).into(), &0.into()));
    assert_eq!(output("fan - --count", SMALL), "2\n");
    assert_eq!(output("fan -", SMALL), "weights:1,1 [y^2 - 1, x^2 + y]\nweights:1,3 [y + x^2, x^4 - 1]\n");
}

#[test]
fn info_gives_a_degree_past_64_bits() {
    let names: Vec<String> = (0..70).map(|i| format!("x{i}")).collect();
    let squares = format!("{}\n2\n{}^2", names.join(","), names.join("^2,"));
    assert!(output("info -", &squares).starts_with("dimension: 0\ndegree: 1180591620717411303424\n"));
    let report: serde_json::Value = serde_json::from_str(&output("info - --json", &squares)).unwrap();
    assert_eq!(report["degree"], "1180591620717411303424");
}

#[test]
fn solve() {
    assert_eq!(
        output("solve - --real --digits 3", CURVES),
        "x = -0.471, y = 0.605\nx = 0, y = 0 (multiplicity 3)\nx = 1.46, y = 1.29\n"
    );
    assert_eq!(output("solve - --real", "x\n0\nx^2 + 1"), "no real solutions\n");
    assert_eq!(output("solve -", "x\n7\nx^3 - 1"), "x = 1\nx = 2\nx = 4\n");
    assert!(output("solve -", "x,y\n0\ny - 1").contains("dimension 1, with x free"));
    let report: serde_json::Value =
        serde_json::from_str(&output("solve - --json --digits 4", "y,x\n0\n3*y - 1, x^2 + 2")).unwrap();
    let point =
        serde_json::json!([{"re": "0.3333", "im": "0", "exact": "1/3"}, {"re": "0", "im": "1.414", "exact": null}]);
    assert_eq!(report["solutions"][1], serde_json::json!({"real": false, "multiplicity": 1, "point": point}));
    assert_eq!(
        (&report["variables"][0], &report["degree"], &report["certainty"]),
        (&"y".into(), &2.into(), &"proved".into())
    );
}

#[test]
fn the_exit_status_tells_a_refusal_from_bad_input() {
    for (arguments, input, expected, message) in [
        ("basis - --timeout 0", CURVES, 1, "time limit"),
        ("basis - --max-memory 10B", CURVES, 1, "memory cap"),
        ("basis - --max-degree 2", CURVES, 1, "past the cap of 2"),
        ("symmetrize x^2+y", "", 1, "swapping `x` and `y`"),
        ("basis -", "x\n0\nx + 1/0", 2, "standard input: line 3, column 7"),
        ("symmetrize --hlep", "", 2, "no such option"),
        ("symmetrize -vars", "", 2, "no such option"),
        ("reduce - --cofactor", SMALL, 2, "no such option"),
        ("solve - --digits 10000000 --timeout 0.2", "x\n0\nx^2 - 2", 1, "time limit"),
        ("basis -", "x\n6\nx", 2, "not a prime"),
        ("basis no-such-file", "", 2, "cannot read no-such-file"),
        ("basis - --order weights:1", SMALL, 2, "2 variables"),
        ("basis - --order block:1,2", SMALL, 2, "add up"),
        ("basis - --order revlex", SMALL, 2, "expected grevlex"),
        ("eliminate - --vars z", SMALL, 2, "`z` is not among"),
        ("solve - --real", "x\n7\nx", 2, "characteristic 0"),
        ("solve - --digits 0", SMALL, 2, "--digits"),
    ] {
        let (status, output, errors) = run(arguments, input);
        assert!(
            status == expected && output.is_empty() && errors.contains(message),
            "gb {arguments}: {status}, {errors}"
        );
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let mut child = start("basis -", "x,y,z\n0\n(x + y + z + 1)^40");
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &[][..]));
}

#[test]
fn info_needs_no_dense_series() {
    let expected = "dimension: 0\ndegree: 500000000\nHilbert series: (1 - t^500000000)/(1 - t)\n";
    assert_eq!(output("info -", "x\n0\nx^500000000"), expected);
}

#[test]
fn solve_gives_more_digits_than_a_format_string_can() {
    let line = output("solve - --digits 70000", "x\n0\nx^3 - 2");
    assert!(line.starts_with("x = 1.25992104989") && line.lines().next().unwrap().len() == "x = .".len() + 70_000);
}

#[test]
fn a_file_that_msolve_would_misread_comes_with_a_warning() {
    for (input, warning) in [("x\n0\n0", "zero ideal"), ("x\n2147483659\nx", "2^31"), ("x\n7\nx^65536", "65,535")] {
        let (status, output, errors) = run("basis - --format msolve", input);
        assert!(status == 0 && output.trim() == input && errors.contains(warning), "{errors}");
    }
    assert_eq!(output("basis - --format msolve", "x\n2147483647\nx^65535"), "x\n2147483647\nx^65535\n");
}

/// The cyclic roots of unity in `n` variables.
fn cyclic(n: usize, characteristic: u32) -> String {
    let name = |i: usize| format!("x{}", i % n);
    let product = |start: usize, length: usize| (start..start + length).map(name).collect::<Vec<_>>().join("*");
    let sums: String =
        (1..n).map(|length| (0..n).map(|start| product(start, length)).collect::<Vec<_>>().join("+") + ",").collect();
    format!("{}\n{characteristic}\n{sums}{}-1", (0..n).map(name).collect::<Vec<_>>().join(","), product(0, n))
}

fn saved(name: &str, text: &str) -> String {
    let path = format!("{}/{name}.ms", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&path, text).unwrap();
    path
}

#[test]
fn verbose_logs_methods_and_matrices() {
    let (status, basis, log) = run("basis - --verbose", &cyclic(6, 32003));
    assert_eq!((status, basis), (0, output("basis -", &cyclic(6, 32003))));
    assert!(
        log.contains("gb: F4 by signatures: the order is grevlex") && log.contains("gb: matrix of degree 5: "),
        "{log}"
    );
}

#[test]
fn threads_that_cannot_start_are_done_without() {
    let file = saved("threads", &cyclic(6, 0));
    for threads in ["0", "2"] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gb"));
        let result = command
            .args(["basis", &file, "--threads", threads])
            .env("RUST_MIN_STACK", "1000000000000000")
            .output()
            .unwrap();
        assert_eq!((result.status.code(), result.stdout), (Some(0), output("basis -", &cyclic(6, 0)).into_bytes()));
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_erases_the_spinner_and_kills_by_the_signal() {
    use std::io::Read;
    use std::os::unix::process::ExitStatusExt;

    use rustix::process::{Pid, Signal, kill_process};
    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

    let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
    grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
    let terminal = std::fs::File::options().write(true).open(ptsname(&screen, []).unwrap().to_str().unwrap()).unwrap();
    let file = saved("endless", &cyclic(11, 32003));
    let mut child = Command::new(env!("CARGO_BIN_EXE_gb"))
        .args(["basis", &file, "--timeout", "120"])
        .stderr(terminal)
        .spawn()
        .unwrap();

    let (mut screen, mut shown) = (std::fs::File::from(screen), vec![0]);
    screen.read_exact(&mut shown).unwrap();
    kill_process(Pid::from_child(&child), Signal::INT).unwrap();
    // Linux reports the end of a terminal as an error.
    let _ = screen.read_to_end(&mut shown);
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
    let shown = String::from_utf8(shown).unwrap();
    assert!(shown.contains("pairs reduced") && shown.ends_with("\r\x1b[2K"), "{shown:?}");
}

#[test]
fn a_written_solver_compiles_without_std_and_solves() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("written_solver");
    let source = output("solver - --parameters r,m --name meet", "x,y\n0\nx^2 + y^2 - r^2, y - m*x");
    assert_eq!(source, output("solver - --parameters r,m --name meet", "x,y,m,r\n0\nx^2 + y^2 - r^2, y - m*x"));
    let program = "fn main() {
        for [x, y] in solver::meet(5.0, 0.75) { println!(\"{:.9} {:.9}\", x.abs(), y.abs()) }
        println!(\"{}\", solver::meet::complex(0.0, 1.0).len());
    }";
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("solver.rs"), format!("#![no_std]\n#![forbid(unsafe_code)]\n{source}")).unwrap();
    std::fs::write(folder.join("main.rs"), program).unwrap();
    for arguments in ["--crate-type lib solver.rs", "--extern solver=libsolver.rlib main.rs"] {
        let mut rustc = Command::new("rustc");
        let built = rustc
            .args(["--edition", "2021", "-Dwarnings"])
            .args(arguments.split(' '))
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    }
    let printed = Command::new(folder.join("main")).output().unwrap().stdout;
    assert_eq!(String::from_utf8(printed).unwrap(), "4.000000000 3.000000000\n4.000000000 3.000000000\n1\n");

    let (status, _, errors) = run("solver -", "x,y,r\n0\nx^2 - r, y - r");
    assert!(status == 1 && errors.contains("infinitely many"), "{errors}");
    assert_eq!(run("solver - --parameters r", "x\n7\nx^2 - r").0, 2);
}

#[test]
fn factor_gcd_and_resultant() {
    assert_eq!(output("factor -x^3*y+x*y^3", ""), "-x*y*(x - y)*(x + y)\n");
    let report: serde_json::Value =
        serde_json::from_str(&output("factor - --characteristic 3 --json", "2*x^3 + 2")).unwrap();
    assert_eq!(report, serde_json::json!({ "unit": "2", "factors": [{ "factor": "x + 1", "multiplicity": 3 }] }));
    assert_eq!(output("gcd -", "2*x^2 - 2*y^2, 0, (x + y)^2"), "x + y\n");
    assert_eq!(output("resultant x-a,x-b --var x", ""), "a - b\n");
    assert_eq!(output("resultant 0,x --var x", ""), "0\n");
    assert_eq!(
        ["resultant x --var x", "factor x --characteristic 4", "factor x^2000000000-1"].map(|line| run(line, "").0),
        [2, 2, 1]
    );
    assert_eq!(
        output("solve - --real --exact --digits 3", "x,y\n0\nx^2 - 2, y^3 - 2"),
        "x = -sqrt(2), y = 1.26 (root of y^3 - 2)\nx = sqrt(2), y = 1.26 (root of y^3 - 2)\n"
    );
}

#[test]
fn a_small_field_gives_its_points_without_a_long_count() {
    let mut state = 1u64;
    let mut term = |(i, j): (usize, usize)| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        format!("+{}*x{i}*x{j}", state >> 63)
    };
    let pairs = || (0..14).flat_map(|i| (i..14).map(move |j| (i, j)));
    let quadrics: Vec<String> =
        (0..14).map(|i| format!("x{i}{}", pairs().map(&mut term).collect::<String>())).collect();
    let names: Vec<String> = (0..14).map(|i| format!("x{i}")).collect();
    let (status, output, errors) = run("solve - --json", &format!("{}\n2\n{}", names.join(","), quadrics.join(",")));
    assert!(status == 0 && errors.contains("--closure finds them"), "{errors}");
    // No equation has a constant term, so the origin is a point.
    assert!(output.contains("\"degree\": null") && output.matches("\"re\": \"0\"").count() >= 14, "{output}");
}

#[test]
fn parameters_and_fractions() {
    let line = "x,a\n0\na*x - b";
    assert_eq!(output("basis - --parameters a,b", line), "x - b/a\n");
    assert_eq!(
        output("basis - --parameters a,b --cases", line),
        "if a != 0: [x - b/a]\nif a = 0, b != 0: [1]\nif b = 0, a = 0: []\n"
    );
    assert_eq!(
        output("solve - --parameters a,b", line),
        "solutions, with multiplicity, for general parameters: 1\nx = b/a\n"
    );
    assert_eq!(output("reduce - x^2 --parameters a,b", line), "b^2/a^2\n");
    let file = output("basis - --parameters a,b --format msolve", line);
    assert_eq!(output("basis - --parameters a,b", &file), "x - b/a\n");
    assert_eq!(output("eliminate - --vars x --parameters t", "x,y\n7\nt*x - 1, y - x^2"), "y + 6/t^2\n");
    assert_eq!(output("solve -", "u,v\n0\n3/u + 4/v = 2, 6/u - 4/v = 1"), "u = 3, v = 4\n");
    let (status, _, errors) = run("basis -", line);
    assert!(status == 2 && errors.contains("--parameters"), "{errors}");
}

#[test]
fn wide_primes_and_extensions() {
    const GOLDILOCKS: &str = "18446744069414584321";
    assert_eq!(output("solve -", &format!("x\n{GOLDILOCKS}\nx^2 - 1")), "x = 1\nx = 18446744069414584320\n");
    assert_eq!(output("solve - --any", &format!("x,y\n{GOLDILOCKS}\nx - y - 1")), "x = 1, y = 0\n");
    assert_eq!(output(&format!("gcd x^2-1,x+1 --characteristic {GOLDILOCKS}"), ""), "x + 1\n");
    assert_eq!(output("solve - --digits 4", "x\n0\nx^2 - 2*sqrt(2)*x + 2"), "x = 1.414 (multiplicity 2)\n");
    assert_eq!(output("solve - --real", "x\n0\n(x - I)*(x - 1)"), "x = 1\n");
    assert_eq!(output("solve - --digits 3 --extension r^3-2 --near -1-1i", "x\n0\nx - r"), "x = -0.630 - 1.09i\n");
    assert_eq!(output("factor x^2+x+1 --characteristic 2 --extension a^2+a+1", ""), "(x + a)*(x + (a + 1))\n");
    let file = output("basis - --extension a^2+a+1 --format msolve", "x\n2\na*x + 1");
    assert_eq!(file, "x,a\n2\na^2 + a + 1,\nx + (a + 1)\n");
    assert_eq!(output("solve - --extension a^2+a+1", &file), "x = a + 1\n");
    assert_eq!(run("basis - --extension a^2+1", "x\n2\nx").0, 2);
    assert_eq!(run("basis -", "x\n18446744073709551617\nx").0, 2);
}

#[test]
fn components_and_single_points() {
    const PLANE_AND_POINTS: &str = "u,v,w\n0\nu*(u - 3), u*(v^2 - 4), u*(w - v)";
    const EMBEDDED: &str = "x,y\n0\nx^2, x*y";
    let json = |arguments, input| serde_json::from_str::<serde_json::Value>(&output(arguments, input)).unwrap();
    assert_eq!(
        output("solve -", PLANE_AND_POINTS).lines().skip(1).collect::<Vec<_>>(),
        [
            "dimension 2, degree 1: u = 0, with v, w free",
            "isolated: u = 3, v = -2, w = -2",
            "isolated: u = 3, v = 2, w = 2"
        ]
    );
    let solved = json("solve - --json", PLANE_AND_POINTS);
    assert_eq!(solved["components"][0], serde_json::json!({ "dimension": 2, "degree": 1, "prime": ["u"] }));
    assert_eq!(solved["isolated"][1]["point"][1]["exact"], "2");
    assert_eq!(output("radical -", EMBEDDED), "x\n");
    assert_eq!(output("decompose -", EMBEDDED), "dimension 1, degree 1: [x]\n");
    assert_eq!(json("decompose - --primary --json", EMBEDDED)["components"][1]["prime"], serde_json::json!(["y", "x"]));
    assert_eq!(
        output("info - --at -1,0", "x,y\n0\ny^2 = (x + 1)^3"),
        "dimension: 1\nmultiplicity: 2\ntangent cone: [y^2]\n"
    );
    assert_eq!(run("info - --at 0", EMBEDDED).0, 2);
    assert_eq!(output("solve - --real", "x,y\n0\nx^2 + y^2 + 1"), "no real solutions\n");
    assert!(output("solve - --real", "x,y\n0\nx*y - 1").ends_with("real sample: x = 1, y = 1\n"));
    assert!(output("plot - --window -1,1,-1,1", EMBEDDED).ends_with("</svg>\n"));
}

#[test]
fn groups_and_chosen_orders() {
    assert_eq!(output("invariants (1,2)", ""), "x1 + x2\nx1*x2\n");
    assert_eq!(output("invariants (x,-x)(y,-y) --relations", ""), "-g1*g3 + g2^2\n");
    assert_eq!(output("invariants (x,-x) --molien", ""), "1/(1 - t^2)\n");
    assert_eq!(run("invariants (1,2) --characteristic 2", "").0, 1);
    assert_eq!(run("invariants (1,2", "").0, 2);
    assert_eq!(output("symmetrize x^4+1 --group (x,-x)", ""), "g1^2 + 1\ng1 = x^2\n");
    assert_eq!(output("basis - --order weights:1,sqrt(2)", "x,y\n0\nx^2 + y, x^2*y + 1"), "x^2 + y\ny^2 - 1\n");
    assert!(output("basis - --dynamic", "x,y\n0\ny - x^2").ends_with("\ny - x^2\n"));
}
