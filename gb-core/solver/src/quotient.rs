//! The system at random parameters modulo a prime, which has the shape that it has for general ones.

use gb_base::coefficient::Random;
use gb_base::control::Monitor;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::linear::{Arithmetic, Word, WordPrime};
use gb_base::monomial::Ranking;
use gb_base::monomial::exponents::unit;
use gb_base::raw::{Family, Terms};
use gb_engine::finite::{Algebra, Border};

use crate::equations::Equations;

/// The eigenproblem of more solutions than this is too inaccurate in `f64`, and too large for the stack.
const MOST_SOLUTIONS: usize = 128;

pub struct Quotient {
    pub word: Word,
    pub equations: Vec<Terms<i32>>,
    pub border: Border,
    basis: Family<i32>,
    pub random: Random,
}

impl Quotient {
    /// Refuses a system unless it has finitely many solutions, and at least one.
    pub fn new(system: &Equations, monitor: &Monitor) -> Result<Self> {
        let mut random = Random::seeded_by("general parameters");
        let (modulus, results) = loop {
            monitor.charge(system.program.steps.len())?;
            let modulus = random.prime();
            if let Some(results) = system.program.sample(modulus, &mut random) {
                break (modulus, results);
            }
        };
        let (n, word, mut generators) = (system.unknowns(), Word::new(modulus), Vec::new());
        for terms in system.polynomials() {
            let mut f = Terms::zero(n);
            for (monomial, value) in terms {
                let size = results[value.step as usize];
                f.push(&monomial, if value.negative { modulus.neg(size) } else { size });
            }
            generators.push(f);
        }
        let basis_of = |n: usize, generators: &[Terms<u64>]| {
            let (ranking, first): (_, Vec<_>) = (Ranking::grevlex(n), (0..n).map(Some).collect());
            let generators: Vec<_> =
                generators.iter().map(|f| f.clone().gathered(&first).normalized(&modulus, &ranking)).collect();
            let (basis, _) = gb_engine::prime_basis(modulus, &ranking, &Family::new(n, generators.clone()), monitor)?;
            Ok::<_, Error>((basis, generators))
        };
        let (mut basis, mut equations) = basis_of(n, &generators)?;
        refuse_unless_finite(system, &basis, monitor)?;
        // Where `!=` excludes nothing for general parameters, the template can do without its unknowns.
        if !system.nonzero.is_empty() && !system.zero.is_empty() {
            let unconditional = basis_of(system.names.len(), &generators[..system.zero.len()])?;
            let size = |basis: &Family<u64>| basis.shape.staircase().dimension_and_degree(monitor);
            if size(&unconditional.0)? == size(&basis)? {
                (basis, equations) = unconditional;
            }
        }
        let equations = equations.iter().map(|f| f.map(|&residue| word.scalar(residue))).collect();
        let border = Border::new(&basis.shape, monitor)?;
        Ok(Self { word, equations, border, basis: basis.map(|&residue| word.scalar(residue)), random })
    }

    /// Runs `work` with multiplication in the quotient ring.
    pub fn with_algebra<T>(&self, monitor: &Monitor, work: impl FnOnce(&mut Algebra<Word>) -> T) -> T {
        work(&mut Algebra::new(
            self.word,
            &self.border,
            &|element| self.basis.coefficients[element][1..].to_vec(),
            monitor,
        ))
    }

    /// At how many different values the sum of these unknowns, with random weights, is found at the solutions.
    pub fn distinct_values(&self, unknowns: &[usize], monitor: &Monitor) -> Result<usize> {
        let (mut form, mut random) = (Terms::zero(self.basis.shape.variables), self.random.clone());
        for &unknown in unknowns {
            let weight = if unknowns.len() == 1 { 1 } else { random.below(self.word.modulus().prime()) };
            form.push(&unit(form.variables, unknown), self.word.scalar(weight));
        }
        self.with_algebra(monitor, |algebra| {
            let operator = algebra.operator(&form)?;
            let minimal = algebra.minimal_polynomial(&operator)?;
            // The derivative of the minimal polynomial, at the form, is zero at just the repeated roots.
            let mut slope = vec![0; algebra.one().len()];
            for (power, &coefficient) in minimal.iter().enumerate().skip(1).rev() {
                slope = algebra.apply(&operator, &slope)?;
                let residue = self.word.modulus().mul(self.word.residue(coefficient), power as u64);
                slope[0] = self.word.add(slope[0], self.word.scalar(residue));
            }
            // Its multiples then span one dimension for each distinct root.
            let mut span = gb_base::linear::Subspace::new(self.word, self.border.dimension)?;
            Ok(algebra.krylov(&operator, slope, &mut span)?.len() - 1)
        })
    }
}

fn refuse_unless_finite(system: &Equations, basis: &Family<u64>, monitor: &Monitor) -> Result<()> {
    let staircase = basis.shape.staircase();
    let (kind, message) = match staircase.dimension_and_degree(monitor)? {
        None => (
            ErrorKind::InvalidArgument,
            "for general parameters these equations have no solutions; if one follows from the others only for your data, leave it out".to_owned(),
        ),
        Some((0, count)) if count <= MOST_SOLUTIONS.into() => return Ok(()),
        Some((0, count)) => {
            (ErrorKind::TooLarge, format!("these equations have {count} solutions, and a solver takes up to {MOST_SOLUTIONS}"))
        }
        Some((dimension, _)) => {
            let free = free_unknowns(system, basis, dimension, monitor)?;
            let message = format!(
                "for general parameters these equations have infinitely many solutions, with {free} free; add an equation, or exclude the surplus with `!=`"
            );
            (ErrorKind::NotZeroDimensional, message)
        }
    };
    Err(Error::new(kind, message))
}

/// The names of `dimension` unknowns that can take almost any values.
fn free_unknowns(system: &Equations, basis: &Family<u64>, dimension: usize, monitor: &Monitor) -> Result<String> {
    let mut names = String::new();
    for index in basis.shape.staircase().free_variables(dimension, monitor)? {
        names += if names.is_empty() { "" } else { ", " };
        names +=
            &system.names.get(index).map_or("the value of a `!=` condition".to_owned(), |name| format!("`{name}`"));
    }
    Ok(names)
}
