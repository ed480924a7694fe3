use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use gb_dsl::{Error, ErrorKind, Options, Result, RuntimeOrder, SymmetricBasis, Variable};

/// Gröbner bases, ideals and polynomial systems.
///
/// A FILE has the variables on its first line, greatest first, the characteristic on its second,
/// and then polynomials separated by commas. `-` is standard input.
///
/// Exit status: 0 done, 1 a limit or a mathematical refusal, 2 bad input or usage.
#[derive(Parser)]
#[command(name = "gb", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Log each method chosen, with the reason, and each matrix
    #[arg(long, global = true)]
    pub verbose: bool,
    #[command(flatten, next_help_heading = "Limits")]
    pub limits: Limits,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a symmetric polynomial in e1, e2, …
    Symmetrize {
        /// The polynomial, or `-` for standard input
        #[arg(allow_hyphen_values = true, value_parser = polynomial)]
        polynomial: String,
        /// The symmetric variables, as `x,y`; the rest are parameters. Repeat it for several sets
        #[arg(long, value_name = "NAMES", value_parser = names)]
        vars: Vec<Names>,
        /// The polynomials to write it in
        #[arg(long, value_enum, default_value_t)]
        basis: Basis,
        /// Take any polynomial: print its symmetric part, and on a second line what remains
        #[arg(long)]
        remainder: bool,
        /// Write it in the invariants g1, g2, … of this group, and then print those
        #[arg(long, conflicts_with_all = ["vars", "basis", "remainder"])]
        group: Option<String>,
    },
    /// Print a minimal set of generators of the polynomials that a group fixes
    Invariants {
        /// Generators as cycles, as `(1,2,3)(4,5); (1,2)`, or a name, as `Dihedral(a,b,c,d)`
        group: String,
        /// Compute modulo this prime
        #[arg(long, value_name = "P", default_value_t = 0)]
        characteristic: u64,
        /// Print Molien's series instead
        #[arg(long, conflicts_with = "relations")]
        molien: bool,
        /// Print the relations among the generators g1, g2, … instead
        #[arg(long)]
        relations: bool,
    },
    /// Print a Rust function that solves the system in floats, and needs no dependency
    Solver {
        /// The system, or `-` for standard input
        file: PathBuf,
        /// The variables that the function takes, as `a,b`; the rest are the unknowns
        #[arg(long, value_name = "NAMES", value_parser = names)]
        parameters: Option<Names>,
        /// The name of the function
        #[arg(long, default_value = "solve")]
        name: String,
    },
    #[command(flatten)]
    OnFile(FileCommand),
    #[command(flatten)]
    Algebra(Algebra),
}

#[derive(Subcommand)]
pub enum Algebra {
    /// Print a polynomial as a product of irreducible ones
    Factor {
        /// The polynomial, or `-` for standard input
        #[arg(allow_hyphen_values = true, value_parser = polynomial)]
        polynomial: String,
        #[command(flatten)]
        field: FieldChoice,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print the monic greatest common divisor
    Gcd {
        #[command(flatten)]
        input: List,
    },
    /// Print the resultant of two polynomials
    Resultant {
        #[command(flatten)]
        input: List,
        /// The variable to eliminate
        #[arg(long, value_name = "NAME")]
        var: Variable,
    },
}

impl Algebra {
    /// The argument that holds the polynomials, and their field.
    pub fn operands(&self) -> (&str, &FieldChoice) {
        match self {
            Self::Factor { polynomial, field, .. } => (polynomial, field),
            Self::Gcd { input } | Self::Resultant { input, .. } => (&input.list, &input.field),
        }
    }
}

#[derive(Args)]
pub struct FieldChoice {
    /// Compute modulo this prime
    #[arg(long, value_name = "P", default_value = "0")]
    pub characteristic: gb_dsl::BigUint,
    #[command(flatten)]
    pub extension: Extension,
}

#[derive(Args)]
pub struct Extension {
    /// Adjoin a root of this irreducible polynomial, as `a^2 + a + 1`. Its variable names the root
    #[arg(long, value_name = "MODULUS")]
    pub extension: Option<gb_dsl::Polynomial>,
    /// Over the rationals, take the root nearest to this number, as `-0.6+1.1i`, and not the greatest real one
    #[arg(long, value_name = "NUMBER", requires = "extension", allow_hyphen_values = true)]
    pub near: Option<gb_dsl::Complex64>,
}

#[derive(Args)]
pub struct List {
    /// Polynomials between commas, or `-` for standard input
    #[arg(allow_hyphen_values = true, value_parser = polynomial)]
    list: String,
    #[command(flatten)]
    field: FieldChoice,
}

#[derive(Subcommand)]
pub enum FileCommand {
    /// Print the reduced Gröbner basis, one polynomial a line
    Basis {
        #[command(flatten)]
        input: OrderedInput,
        /// With --parameters: print a basis for each case of their values, the general one first
        #[arg(long, requires = "parameters", conflicts_with = "format")]
        cases: bool,
        /// Choose an order that makes the basis small, and print its weights first
        #[arg(long, conflicts_with_all = ["order", "cases", "format"])]
        dynamic: bool,
        /// How to print it
        #[arg(long, value_enum, default_value_t)]
        format: Format,
    },
    /// Print the normal form of a polynomial
    Reduce {
        #[command(flatten)]
        input: OrderedInput,
        /// The polynomial, or `-` for standard input
        #[arg(allow_hyphen_values = true, value_parser = polynomial)]
        polynomial: String,
        /// Then print a cofactor for each generator: POLYNOMIAL = normal form + Σ cofactor * generator
        #[arg(long)]
        cofactors: bool,
    },
    /// Eliminate variables, and print the reduced grevlex basis in the others
    Eliminate {
        #[command(flatten)]
        input: Input,
        /// The variables to eliminate, as `a,b`
        #[arg(long, value_name = "NAMES", value_parser = names)]
        vars: Names,
    },
    /// Print the reduced grevlex basis of the radical
    Radical {
        #[command(flatten)]
        input: Input,
    },
    /// Print the minimal primes: the irreducible components of the solutions
    Decompose {
        #[command(flatten)]
        input: Input,
        /// Print a primary decomposition, with all the associated primes
        #[arg(long)]
        primary: bool,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Draw the real curves and solutions of a system in two variables, as SVG
    Plot {
        #[command(flatten)]
        input: Input,
        /// The range of each variable, as `-2,2,-1,3`
        #[arg(long, value_name = "X0,X1,Y0,Y1", allow_hyphen_values = true, value_parser = window)]
        window: Option<[f64; 4]>,
    },
    /// Print the dimension, the degree and the Hilbert series
    Info {
        #[command(flatten)]
        input: Input,
        /// Describe only this point, as `0,1/2,1`: the dimension, the multiplicity and the tangent cone there
        #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
        at: Option<String>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Print every reduced basis, each with weights that give it
    Fan {
        #[command(flatten)]
        input: Input,
        /// Print only how many there are
        #[arg(long)]
        count: bool,
    },
    /// Print every solution, with its multiplicity
    Solve {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        style: SolveStyle,
    },
}

#[derive(Args)]
pub struct Input {
    /// The system, or `-` for standard input
    pub file: PathBuf,
    /// Names that are coefficients and not unknowns, as `a,b`. The file's header need not list them
    #[arg(long, value_name = "NAMES", value_parser = names)]
    pub parameters: Option<Names>,
    #[command(flatten)]
    pub extension: Extension,
}

#[derive(Args)]
pub struct OrderedInput {
    #[command(flatten)]
    pub input: Input,
    /// grevlex, lex, grlex, weights:3,4,7 (ties by lex) or block:2,3 (grevlex blocks)
    #[arg(long, default_value = "grevlex", value_parser = order)]
    pub order: OrderChoice,
}

#[derive(Args)]
pub struct SolveStyle {
    /// Only the real solutions
    #[arg(long)]
    pub real: bool,
    /// Write roots of quadratics with `sqrt`, and give other irrational numbers' minimal polynomials
    #[arg(long, conflicts_with = "json")]
    pub exact: bool,
    /// However long it takes, find the components, and over a small prime field the dimension, degree and multiplicities
    #[arg(long)]
    pub closure: bool,
    /// Over a finite field, print some one point in it, even of infinitely many
    #[arg(long, conflicts_with_all = ["real", "exact", "closure"])]
    pub any: bool,
    /// Significant digits
    #[arg(long, value_name = "N", default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..=gb_dsl::limits::MAX_DIGITS as i64))]
    pub digits: u32,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Limits {
    /// How many threads to use; 0 for every core
    #[arg(long, global = true, value_name = "N", default_value_t = 0)]
    threads: usize,
    /// Give up after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Give up past this much memory, as 512M or 2G; a bare number is in MiB
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes)]
    max_memory: Option<usize>,
    /// Give up past this total degree
    #[arg(long, global = true, value_name = "N")]
    max_degree: Option<u64>,
    /// Prove the result; without this, a large one is probable
    #[arg(long, global = true)]
    certify: bool,
}

impl Limits {
    pub fn options(&self) -> Options {
        let mut options = Options::new().threads(self.threads).certified(self.certify);
        options = self.timeout.into_iter().fold(options, Options::timeout);
        options = self.max_memory.into_iter().fold(options, Options::max_memory);
        self.max_degree.into_iter().fold(options, Options::max_degree)
    }
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Format {
    /// One polynomial a line
    #[default]
    Lines,
    /// A system file, which gb and msolve read
    Msolve,
    /// LaTeX
    Latex,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Basis {
    /// e1, e2, …
    #[default]
    Elementary,
    /// p1, p2, …
    Power,
    /// h1, h2, …
    Complete,
}

impl From<Basis> for SymmetricBasis {
    fn from(basis: Basis) -> Self {
        match basis {
            Basis::Elementary => Self::Elementary,
            Basis::Power => Self::PowerSum,
            Basis::Complete => Self::Complete,
        }
    }
}

#[derive(Clone)]
pub struct Names(pub Vec<Variable>);

#[derive(Clone)]
pub enum OrderChoice {
    GrevLex,
    Lex,
    GrLex,
    Weights(Vec<String>),
    Blocks(Vec<usize>),
}

impl OrderChoice {
    pub fn on(&self, mut variables: &[Variable]) -> Result<RuntimeOrder> {
        let count = variables.len();
        let misfit =
            |what: &str| Error::new(ErrorKind::InvalidOrder, format!("the file has {count} variables, so {what}"));
        match self {
            Self::GrevLex => RuntimeOrder::grevlex(variables),
            Self::Lex => RuntimeOrder::lex(variables),
            Self::GrLex => RuntimeOrder::grlex(variables),
            Self::Weights(weights) if weights.len() != count => Err(misfit("--order needs as many weights")),
            Self::Weights(weights) => {
                let entries = variables.iter().zip(weights).map(|(name, weight)| format!("{name}: {weight}"));
                format!("Weighted({})", gb_dsl::__private::joined(entries, ", ")).parse()
            }
            Self::Blocks(sizes) => {
                let blocks: Option<Vec<_>> = sizes.iter().map(|&size| variables.split_off(..size)).collect();
                let blocks = blocks
                    .filter(|_| variables.is_empty())
                    .ok_or_else(|| misfit("the sizes of the blocks must add up to that"))?;
                RuntimeOrder::block(blocks.into_iter().map(RuntimeOrder::grevlex).collect::<Result<Vec<_>>>()?)
            }
        }
    }
}

/// A polynomial may start with `-`, so a mistyped option would arrive here and be read as one.
fn polynomial(text: &str) -> Result<String, &'static str> {
    let is_long_option = text.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic));
    // A lone word could be a negated variable too, but no one writes `-vars` to mean that.
    let is_word = |word: &str| word.len() > 3 && word.bytes().all(|byte| byte.is_ascii_lowercase());
    if is_long_option || text.strip_prefix('-').is_some_and(is_word) {
        return Err("there is no such option; if it is a polynomial, put it in brackets");
    }
    Ok(text.to_owned())
}

fn names(text: &str) -> Result<Names> {
    gb_dsl::__private::read_names(text, 0).map(Names).map_err(|fault| fault.in_text(text))
}

fn order(text: &str) -> Result<OrderChoice, &'static str> {
    fn list<T: std::str::FromStr>(text: &str) -> Result<Vec<T>, &'static str> {
        text.split(',').map(|item| item.trim().parse().map_err(|_| "expected whole numbers between commas")).collect()
    }
    match text.split_once(':').unwrap_or((text, "")) {
        ("grevlex", "") => Ok(OrderChoice::GrevLex),
        ("lex", "") => Ok(OrderChoice::Lex),
        ("grlex", "") => Ok(OrderChoice::GrLex),
        ("weights", weights) if weights.contains("sqrt") => list(weights).map(OrderChoice::Weights),
        ("weights", weights) => list::<i64>(weights).and(list(weights)).map(OrderChoice::Weights),
        ("block", sizes) => list(sizes).map(OrderChoice::Blocks),
        _ => Err("expected grevlex, lex, grlex, weights:3,4,7 or block:2,3"),
    }
}

fn window(text: &str) -> Result<[f64; 4], &'static str> {
    let numbers: Option<Vec<f64>> = text.split(',').map(|number| number.trim().parse().ok()).collect();
    numbers.and_then(|numbers| numbers.try_into().ok()).ok_or("expected four numbers, as -2,2,-1,3")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim_end_matches('s').parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("expected a number of seconds, such as 30 or 0.5")
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    const EXPECTED: &str = "expected a size such as 512M or 2G";
    let (number, unit) = text.split_at(text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let power = match &unit.to_ascii_uppercase()[..] {
        "B" => 0,
        "K" | "KB" | "KIB" => 1,
        "" | "M" | "MB" | "MIB" => 2,
        "G" | "GB" | "GIB" => 3,
        "T" | "TB" | "TIB" => 4,
        _ => return Err(EXPECTED),
    };
    number
        .trim()
        .parse::<f64>()
        .ok()
        .filter(|&size| size > 0.0)
        .map(|size| (size * 1024f64.powi(power)) as usize)
        .ok_or(EXPECTED)
}
