//! Algebraic extensions of the rationals or of a prime field.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dashu_int::IBig;
use dashu_int::ops::RemEuclid;
use gb_base::coefficient::Random;
use gb_base::coefficient::integer::{bits, clear_denominators, fraction, gcd, to_big_int, to_ibig, words};
use gb_base::control::{Monitor, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::limits::MAX_EXTENSION_DEGREE;
use gb_base::monomial::Ranking;
use gb_base::raw::{Printer, Product, Rationals, RawField, Terms};
use gb_factor::{General, Line};
use gb_text::names::variable::joined;
use gb_text::names::{Notation, Variable};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::LargePrime;

/// A root of a polynomial over the ground field.
#[derive(Clone, PartialEq, Eq)]
pub struct Generator {
    pub name: Variable,
    /// Constant term first. It is primitive with a positive leading coefficient, or else is monic residues.
    pub modulus: Vec<IBig>,
}

impl Generator {
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }
}

/// The ground field with one named generator, or with independent square roots. Its basis is the products of their powers,
/// with the first generator's exponent changing fastest.
#[derive(Clone)]
pub struct Tower(Arc<Definition>);

struct Definition {
    prime: Option<LargePrime>,
    generators: Vec<Generator>,
    /// Those of the generators that are words, and so cannot be variables.
    reserved: Vec<Variable>,
    /// For one named generator over the rationals, its place among the roots as `solve` lists them.
    root: Option<usize>,
    name: String,
}

/// An element of a `NumberField` or of a `GaloisField`. It prints as a polynomial in the field's generators.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Algebraic {
    /// The coordinates over one denominator, in lowest terms, with no zero at the end.
    pub(crate) numerators: Vec<IBig>,
    pub(crate) denominator: IBig,
    /// `None` for an element of the ground field.
    tower: Option<Tower>,
}

impl Default for Algebraic {
    fn default() -> Self {
        Self { numerators: Vec::new(), denominator: IBig::ONE, tower: None }
    }
}

impl Algebraic {
    /// The coefficients of 1, `a`, `a^2` and so on, up to the last that is not zero. With square roots, coefficient `i`
    /// is that of the product of the roots whose bits are set in `i`.
    pub fn coordinates(&self) -> Vec<BigRational> {
        self.numerators.iter().map(|c| fraction(c, &self.denominator)).collect()
    }

    fn text(&self, is_latex: bool) -> String {
        let generators = self.tower.as_ref().map_or(&[][..], Tower::generators);
        let spell = |generator: &Generator| match generator.name.name().strip_prefix("sqrt(") {
            Some(rest) if is_latex => format!("\\sqrt{{{}}}", rest.trim_end_matches(')')),
            _ if is_latex => gb_text::names::typeset::latex_name(generator.name.name()),
            _ => generator.name.to_string(),
        };
        let (mut out, terms) = (String::new(), terms(generators, &self.coordinates()));
        Printer::new(generators.iter().map(spell).collect(), is_latex).polynomial(&mut out, &Rationals, &terms);
        out
    }
}

/// The polynomial in the generators that has these coordinates, under grevlex.
pub fn terms(generators: &[Generator], coordinates: &[BigRational]) -> Terms<BigRational> {
    let mut terms = Terms::zero(generators.len());
    for (mut index, c) in coordinates.iter().enumerate().filter(|(_, c)| !Rationals.is_zero(c)) {
        let mut next_digit = |generator: &Generator| {
            let digit = index % generator.degree();
            index /= generator.degree();
            digit as u32
        };
        terms.push(&generators.iter().map(&mut next_digit).collect::<Vec<_>>(), c.clone());
    }
    terms.sorted(&Ranking::grevlex(generators.len()))
}

impl fmt::Display for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(false))
    }
}

impl fmt::Debug for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl PartialEq for Tower {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.name == other.0.name
    }
}

impl Eq for Tower {}

impl Hash for Tower {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.name.hash(state);
    }
}

impl Tower {
    pub(crate) fn new(
        prime: Option<LargePrime>,
        generators: Vec<Generator>,
        root: Option<usize>,
        name: String,
    ) -> Self {
        let reserved = generators.iter().filter_map(|generator| Variable::new(generator.name.name()).ok()).collect();
        Self(Arc::new(Definition { prime, generators, reserved, root, name }))
    }

    /// The caller has checked that the modulus is irreducible.
    pub fn simple(prime: Option<LargePrime>, generator: Generator, root: Option<usize>) -> Self {
        let ground = prime.as_ref().map_or("Q".to_owned(), RawField::name);
        let (mut modulus, names) = (String::new(), [generator.name.clone()]);
        Notation::Declared.printer(&names).polynomial(&mut modulus, &Rationals, &generator.polynomial());
        let name = format!(
            "{ground}[{}]/({modulus}){}",
            generator.name,
            joined(root.map(|root| format!(", root {root}")), "")
        );
        Self::new(prime, vec![generator], root, name)
    }

    pub fn check_degree(degree: usize) -> Result<()> {
        if degree > MAX_EXTENSION_DEGREE {
            let message = format!("this field would have a degree past the limit of {MAX_EXTENSION_DEGREE}");
            return Err(Error::new(ErrorKind::TooLarge, message));
        }
        Ok(())
    }

    pub fn prime(&self) -> Option<&LargePrime> {
        self.0.prime.as_ref()
    }

    pub fn generators(&self) -> &[Generator] {
        &self.0.generators
    }

    pub fn reserved(&self) -> &[Variable] {
        &self.0.reserved
    }

    pub fn root(&self) -> Option<usize> {
        self.0.root
    }

    /// Whether the generators are `sqrt(n)` and `I`, which need no declaring.
    pub fn has_surds(&self) -> bool {
        self.0.prime.is_none() && self.0.root.is_none()
    }

    pub fn degree(&self) -> usize {
        self.generators().iter().map(Generator::degree).product()
    }

    /// The element with these coordinates over a denominator that is not zero in the field.
    pub fn reduced(&self, mut numerators: Vec<IBig>, mut denominator: IBig) -> Algebraic {
        if let Some(prime) = self.prime() {
            let inverse = if denominator.is_one() {
                IBig::ONE
            } else {
                to_ibig(&prime.inverse(&prime.integer(&to_big_int(&denominator))).expect("it is not zero").into())
            };
            let modulus = to_ibig(&prime.characteristic().into());
            numerators.iter_mut().for_each(|c| *c = (&*c * &inverse).rem_euclid(&modulus).into());
            denominator = IBig::ONE;
        } else if !denominator.is_one() {
            let common = numerators.iter().fold(denominator.clone(), |common, c| gcd(&common, c));
            let common = gcd(&common, &common) * denominator.sign();
            numerators.iter_mut().chain([&mut denominator]).for_each(|c| *c /= &common);
        }
        numerators.truncate(numerators.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1));
        Algebraic { tower: (numerators.len() > 1).then(|| self.clone()), numerators, denominator }
    }

    pub fn with_coordinates(&self, coordinates: &[BigRational]) -> Algebraic {
        let (numerators, denominator) = clear_denominators(coordinates);
        self.reduced(numerators, denominator)
    }

    /// The element at this place in the basis.
    pub fn basis_element(&self, index: usize) -> Algebraic {
        self.reduced((0..=index).map(|i| u8::from(i == index).into()).collect(), IBig::ONE)
    }

    pub fn generator(&self, index: usize) -> Algebraic {
        match &self.generators()[index].modulus[..] {
            [constant, lead] => self.reduced(vec![-constant], lead.clone()),
            _ => self.basis_element(self.generators()[..index].iter().map(Generator::degree).product()),
        }
    }

    /// A caller's element, if it is of this field.
    pub fn admit(&self, a: Algebraic) -> Result<Algebraic> {
        match &a.tower {
            Some(other) if other != self => {
                Err(Error::new(ErrorKind::Mismatch, format!("`{a}` is in {}, not in {}", other.name(), self.name())))
            }
            Some(_) => Ok(a),
            None => a.coordinates().first().map_or(Ok(a), |value| self.rational(value)),
        }
    }
}

impl Generator {
    /// The modulus, in one variable.
    pub fn polynomial(&self) -> Terms<BigRational> {
        let coefficients = self.modulus.iter().rev().map(|c| fraction(c, &IBig::ONE)).collect();
        let dense = Terms { variables: 1, exponents: (0..self.modulus.len() as u32).rev().collect(), coefficients };
        dense.normalized(&Rationals, &Ranking::lex(1))
    }

    /// Rewrites the high powers of this generator, whose exponent moves by `stride` in the table of a product.
    /// Returns what the table was multiplied by to keep it whole.
    fn reduce(&self, table: &mut [IBig], stride: usize) -> IBig {
        let (degree, (lead, lower)) = (self.degree(), self.modulus.split_last().expect("it is not zero"));
        let scale = lead.pow(degree - 1);
        table.iter_mut().filter(|_| !scale.is_one()).for_each(|c| *c *= &scale);
        for index in (0..table.len()).rev().filter(|index| index / stride % (2 * degree - 1) >= degree) {
            let excess = std::mem::take(&mut table[index]) / lead;
            for (power, c) in lower.iter().enumerate().filter(|(_, c)| !excess.is_zero() && !c.is_zero()) {
                table[index - (degree - power) * stride] -= &excess * c;
            }
        }
        scale
    }
}

impl RawField for Tower {
    type Element = Algebraic;

    fn name(&self) -> String {
        self.0.name.clone()
    }
    fn characteristic(&self) -> BigUint {
        self.prime().map_or(BigUint::ZERO, RawField::characteristic)
    }
    fn zero(&self) -> Algebraic {
        Algebraic::default()
    }
    fn one(&self) -> Algebraic {
        Algebraic { numerators: vec![IBig::ONE], ..Algebraic::default() }
    }
    fn is_zero(&self, a: &Algebraic) -> bool {
        a.numerators.is_empty()
    }
    fn integer(&self, n: &BigInt) -> Algebraic {
        self.reduced(vec![to_ibig(n)], IBig::ONE)
    }

    fn add(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        let mut sum = vec![IBig::ZERO; a.numerators.len().max(b.numerators.len())];
        for (ours, theirs) in [(a, b), (b, a)] {
            sum.iter_mut().zip(&ours.numerators).for_each(|(sum, c)| *sum += c * &theirs.denominator);
        }
        self.reduced(sum, &a.denominator * &b.denominator)
    }

    fn neg(&self, a: &Algebraic) -> Algebraic {
        self.reduced(a.numerators.iter().map(|c| -c).collect(), a.denominator.clone())
    }

    fn mul(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        let mut denominator = &a.denominator * &b.denominator;
        if let ([scalar], others) | (others, [scalar]) = (&a.numerators[..], &b.numerators[..]) {
            return self.reduced(others.iter().map(|c| c * scalar).collect(), denominator);
        }
        // The table of the product has room for twice each exponent. These are the places of the basis in it.
        let (mut places, mut strides) = (vec![0], vec![1]);
        for generator in self.generators() {
            let stride = strides[strides.len() - 1];
            places = (0..generator.degree())
                .flat_map(|power| places.iter().map(move |place| place + power * stride))
                .collect();
            strides.push(stride * (2 * generator.degree() - 1));
        }
        let mut table = vec![IBig::ZERO; strides[strides.len() - 1]];
        for (ours, i) in a.numerators.iter().zip(&places).filter(|(c, _)| !c.is_zero()) {
            b.numerators.iter().zip(&places).for_each(|(theirs, j)| table[i + j] += ours * theirs);
        }
        self.generators()
            .iter()
            .zip(strides)
            .for_each(|(generator, stride)| denominator *= generator.reduce(&mut table, stride));
        self.reduced(places.into_iter().map(|place| std::mem::take(&mut table[place])).collect(), denominator)
    }

    fn inverse(&self, a: &Algebraic) -> Option<Algebraic> {
        match &a.numerators[..] {
            [] => None,
            [scalar] => Some(self.reduced(vec![a.denominator.clone()], scalar.clone())),
            numerators if self.has_surds() => {
                // Times its conjugate, an element loses its last square root.
                let last = 1 << (numerators.len() - 1).ilog2();
                let flipped = numerators.iter().enumerate().map(|(i, c)| if i < last { c.clone() } else { -c });
                let conjugate = self.reduced(flipped.collect(), IBig::ONE);
                Some(self.mul(&conjugate, &self.inverse(&self.mul(a, &conjugate))?))
            }
            numerators => {
                let (options, scalars) = (Options::new(), |list: &[IBig]| -> Vec<_> {
                    list.iter().map(|c| self.reduced(vec![c.clone()], a.denominator.clone())).collect()
                });
                let line = Line { field: self, monitor: &Monitor::new(&options) };
                let inverse =
                    line.inverse_modulo(scalars(numerators), &scalars(&self.generators()[0].modulus)).ok()??;
                Some(self.with_coordinates(
                    &inverse.iter().map(|c| c.coordinates().pop().unwrap_or_default()).collect::<Vec<_>>(),
                ))
            }
        }
    }

    fn write(&self, a: &Algebraic, printer: &mut Printer, out: &mut String) {
        let text = a.text(printer.is_latex());
        match a.numerators.iter().filter(|c| !c.is_zero()).count() {
            0 | 1 => printer.signed(out, text.starts_with('-'), &text.trim_start_matches('-')),
            _ if printer.is_latex() => printer.signed(out, false, &format_args!("\\left({text}\\right)")),
            _ => printer.signed(out, false, &format_args!("({text})")),
        }
    }

    fn read(&self, word: &dyn ToString) -> Option<Algebraic> {
        let word = word.to_string();
        if self.has_surds() {
            return self.square_root(&Self::radicand(&word)?);
        }
        self.generators().iter().position(|generator| generator.name == *word).map(|index| self.generator(index))
    }

    fn words(&self, a: &Algebraic) -> usize {
        words(&a.denominator) + 2 * a.numerators.iter().map(words).sum::<usize>()
    }

    fn height(&self, coefficients: &[Algebraic]) -> f64 {
        let most_bits = |numbers: &[IBig]| numbers.iter().map(bits).max().unwrap_or(0);
        let of_moduli: usize = self.generators().iter().map(|generator| most_bits(&generator.modulus) - 1).sum();
        let of = |a: &Algebraic| {
            most_bits(&a.numerators) + bits(&a.denominator) + a.numerators.len().min(2) * (1 + of_moduli) / 2
        };
        coefficients.iter().filter(|_| self.prime().is_none()).map(|a| of(a).saturating_sub(2)).max().unwrap_or(0)
            as f64
    }

    #[inline]
    fn convolve(&self, product: &Product, a: &Terms<Algebraic>, b: &Terms<Algebraic>) -> Result<Terms<Algebraic>> {
        product.plain(self, a, b)
    }
}

impl General for Tower {
    fn size(&self) -> Option<BigUint> {
        Some(self.prime()?.prime().pow(self.degree() as u32))
    }

    /// The digits of the index in base `p` are the coordinates.
    fn element(&self, index: &BigUint) -> Algebraic {
        let (base, mut rest, mut digits) =
            (to_ibig(&self.characteristic().into()), to_ibig(&index.clone().into()), Vec::new());
        while !base.is_zero() && rest >= base {
            digits.push(&rest % &base);
            rest /= &base;
        }
        digits.push(rest);
        self.reduced(digits, IBig::ONE)
    }

    fn order(&self, a: &Algebraic, b: &Algebraic) -> Ordering {
        let key = |ours: &Algebraic, theirs: &Algebraic| {
            let padded = (0..self.degree())
                .rev()
                .map(|i| ours.numerators.get(i).map_or(IBig::ZERO, |c| c * &theirs.denominator));
            padded.collect::<Vec<_>>()
        };
        key(a, b).cmp(&key(b, a))
    }

    #[inline]
    fn factor_line(&self, f: &[Algebraic], random: &mut Random, monitor: &Monitor) -> Result<Vec<Vec<Algebraic>>> {
        let line = Line { field: self, monitor };
        if self.prime().is_some() { line.finite_factors(f, random) } else { crate::norm::factors(&line, f, random) }
    }
}
