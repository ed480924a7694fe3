//! Making an extension from its modulus or its name, with the checks that it is a field.

use dashu_int::IBig;
use gb_base::coefficient::Random;
use gb_base::coefficient::integer::{clear_denominators, remove_content, to_big_int, to_ibig};
use gb_base::control::{Monitor, Options};
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::monomial::Ranking;
use gb_base::raw::{Rationals, RawField, Terms};
use gb_factor::{Depth, Factoring, Line};
use gb_text::names::Variable;
use gb_text::{Reader, Text};
use num_bigint::BigUint;
use num_rational::BigRational;

use crate::{Generator, LargePrime, Tower};

impl Tower {
    /// The extension by a root of `modulus`, whose variables are `names`. Over the rationals it is the first root.
    pub fn by_modulus(prime: Option<LargePrime>, names: &[Variable], modulus: &Terms<BigRational>) -> Result<Self> {
        let misfit =
            || Error::new(ErrorKind::InvalidArgument, "a field's modulus must be a polynomial in one variable");
        let ([name], degree @ 1..) = (names, modulus.degree() as usize) else { return Err(misfit()) };
        Self::check_degree(degree)?;
        let mut dense = vec![Rationals.zero(); degree + 1];
        modulus.iter().for_each(|(monomial, c)| dense[degree - monomial[0] as usize] = c.clone());
        let mut modulus = match &prime {
            None => {
                let (mut whole, _) = clear_denominators(&dense);
                remove_content(&mut whole);
                whole
            }
            Some(prime) => {
                let mut residues = dense.iter().map(|c| prime.rational(c)).collect::<Result<Vec<_>>>()?;
                residues.drain(..residues.iter().take_while(|c| prime.is_zero(c)).count());
                let scale = prime.inverse(&residues.first().filter(|_| residues.len() > 1).ok_or_else(misfit)?.clone());
                residues
                    .iter()
                    .map(|c| to_ibig(&prime.mul(c, scale.as_ref().expect("it is not zero")).into()))
                    .collect()
            }
        };
        modulus.reverse();
        let root = prime.is_none().then_some(0);
        let tower = Self::simple(prime, Generator { name: name.clone(), modulus }, root);
        if !tower.generators()[0].is_irreducible(tower.prime())? {
            let message = format!("{} is not a field: its modulus factors", tower.name().trim_end_matches(", root 0"));
            return Err(Error::new(ErrorKind::Reducible, message));
        }
        Ok(tower)
    }

    /// GF(p^degree), by the first irreducible modulus when those with digits below 2, 3, … are counted through in turn.
    pub fn by_degree(prime: LargePrime, degree: usize, name: Variable) -> Result<Self> {
        Self::check_degree(degree)?;
        if degree == 0 {
            return Err(Error::new(ErrorKind::InvalidArgument, "the degree of a field is at least 1"));
        }
        let mut generator = Generator { name, modulus: (0..=degree).map(|i| u8::from(i == degree).into()).collect() };
        let mut base = IBig::from(2);
        while !generator.is_irreducible(Some(&prime))? {
            let carried = generator.modulus[..degree].iter().take_while(|&digit| digit + 1 == base).count();
            generator.modulus[..carried].fill(IBig::ZERO);
            *if carried < degree { &mut generator.modulus[carried] } else { &mut base } += 1;
        }
        Ok(Self::simple(Some(prime), generator, None))
    }

    /// Reads a field's name, or `GF(p^k)[a]`. The caller checks that the index after `root` is in range.
    pub fn parse(text: &str) -> Result<Self> {
        let malformed = || {
            let forms = "`GF(2)[a]/(a^2 + a + 1)`, `GF(2^8)[a]`, `Q[r]/(r^3 - 2)` or `Q[sqrt(2), I]`";
            Error::new(ErrorKind::Syntax, format!("expected a field such as {forms}"))
        };
        let (ground, rest) = text.split_once('[').ok_or_else(malformed)?;
        let (names, rest) = rest.split_once(']').ok_or_else(malformed)?;
        let (ground, names, rest) = (ground.replace(' ', ""), names.replace(' ', ""), rest.trim());
        let size = ground.strip_prefix("GF(").and_then(|size| size.strip_suffix(')'));
        let (prime, degree) = size.map_or(("", ""), |size| size.split_once('^').unwrap_or((size, "")));
        let prime = match ground == "Q" {
            true => None,
            false => Some(LargePrime::new(prime.parse::<BigUint>().map_err(|_| malformed())?)?),
        };
        match (prime, rest.strip_prefix('/')) {
            (None, None) if rest.is_empty() => {
                let radicands: Option<Vec<_>> = names.split_terminator(',').map(Self::radicand).collect();
                Self::of_square_roots(&radicands.ok_or_else(malformed)?)
            }
            (Some(prime), None) if rest.is_empty() => {
                Self::by_degree(prime, degree.parse().map_err(|_| malformed())?, Variable::new(&names)?)
            }
            (prime, Some(rest)) if degree.is_empty() => {
                let (modulus, root) = rest.split_once(", root ").filter(|_| prime.is_none()).unwrap_or((rest, "0"));
                let (names, options, mut terms) = ([Variable::new(&names)?], Options::new(), Terms::zero(1));
                let reader = Reader::new(Text::polynomial(modulus), Some(&names), &|_| false, &options)?;
                reader.expand(&Rationals, &names, &Ranking::lex(1), &mut |f| {
                    terms = f;
                    0
                })?;
                Ok(Self::by_modulus(prime, &names, &terms)?.at_root(root.parse().map_err(|_| malformed())?))
            }
            _ => Err(malformed()),
        }
    }

    /// The field with another root of the same modulus, if it has a choice of root.
    pub fn at_root(&self, root: usize) -> Self {
        self.root().map_or_else(|| self.clone(), |_| Self::simple(None, self.generators()[0].clone(), Some(root)))
    }
}

impl Generator {
    fn is_irreducible(&self, prime: Option<&LargePrime>) -> Result<bool> {
        let (options, f) = (Options::new(), self.polynomial());
        let monitor = &Monitor::new(&options);
        let Some(field) = prime else {
            return Ok(matches!(Rationals.decompose(&f, Depth::Irreducible, monitor)?[..], [(_, 1)]));
        };
        if let Some(modulus) = field.modulus() {
            let parts = modulus.decompose(&f.map(|c| modulus.big_int(c.numer())), Depth::Irreducible, monitor)?;
            return Ok(matches!(parts[..], [(_, 1)]));
        }
        let (line, f) =
            (Line { field, monitor }, self.modulus.iter().map(|c| field.integer(&to_big_int(c))).collect::<Vec<_>>());
        Ok(line.is_squarefree(&f)? && line.finite_factors(&f, &mut Random::seeded_by(&self.modulus))?.len() == 1)
    }
}
