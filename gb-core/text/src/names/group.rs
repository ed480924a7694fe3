//! Reading a group that permutes variables, and perhaps changes their signs.

use gb_base::coefficient::WordMap;
use gb_base::error::{Error, ErrorKind, Result};
use gb_base::limits::MAX_GROUP_VARIABLES;
use gb_base::raw::Terms;
use num_rational::BigRational;

use super::Variable;
use super::variable::joined;

/// The index of a variable, and whether it is negated.
pub type Letter = (usize, bool);

/// Generators, each as the image of every variable.
pub struct SignedPermutations {
    pub variables: Vec<Variable>,
    pub generators: Vec<Vec<Letter>>,
}

type Cycles<'a> = Vec<Vec<&'a str>>;

fn malformed(message: impl std::fmt::Display) -> Error {
    Error::new(
        ErrorKind::Syntax,
        format!("{message}; a group is written as `(1,2,3)(4,5); (1,2)` or `Cyclic(x, y, z)`"),
    )
}

impl SignedPermutations {
    pub fn read(text: &str) -> Result<Self> {
        let mut depth = 0isize;
        let between_generators = |c: char| {
            depth += isize::from(c == '(') - isize::from(c == ')');
            depth == 0 && matches!(c, ';' | ',')
        };
        let mut written: Vec<Cycles> = Vec::new();
        for piece in text.split(between_generators).map(str::trim).filter(|piece| !piece.is_empty()) {
            if piece.starts_with('(') {
                written.push(piece.split_inclusive(')').map(letters).collect::<Result<_>>()?);
            } else {
                piece.split('*').try_for_each(|factor| named(factor).map(|generators| written.extend(generators)))?;
            }
        }
        let names: Vec<&str> = written.iter().flatten().flatten().map(|letter| unsigned(letter).0).collect();
        let (variables, are_numbered) = variables_of(&names)?;
        let letter = |text: &str| {
            let (name, is_negated) = unsigned(text);
            let index = if are_numbered {
                name.parse::<usize>().ok().map(|k| k - 1)
            } else {
                variables.iter().position(|known| known == name)
            };
            (index.expect("every letter has a variable"), is_negated)
        };
        let generators =
            written.iter().map(|cycles| images(cycles, variables.len(), &letter)).collect::<Result<_>>()?;
        Ok(Self { variables, generators })
    }

    /// Checks that no generator changes `f`, whose indices have these names.
    pub fn check_invariant(&self, f: &Terms<BigRational>, names: &[Variable]) -> Result<()> {
        let others = names.iter().filter(|name| !self.variables.contains(name));
        let all: Vec<_> = self.variables.iter().chain(others).cloned().collect();
        let f = f.clone().gathered(&super::variable::places(&all, names));
        let coefficients: WordMap<&[u32], &BigRational> = f.iter().collect();
        for generator in &self.generators {
            let is_kept = |(monomial, c): (&[u32], &BigRational)| {
                let (mut image, mut is_negated) = (monomial.to_vec(), false);
                for (&exponent, &(index, sign)) in monomial.iter().zip(generator) {
                    image[index] = exponent;
                    is_negated ^= sign && exponent % 2 == 1;
                }
                coefficients.get(&image[..]).is_some_and(|&other| *other == if is_negated { -c } else { c.clone() })
            };
            if !f.iter().all(is_kept) {
                let image =
                    |&(index, sign): &Letter| format!("{}{}", if sign { "-" } else { "" }, self.variables[index]);
                return Err(not_invariant(&self.variables, generator.iter().map(image)));
            }
        }
        Ok(())
    }
}

/// The error for a polynomial that is changed by the substitution with these images.
pub fn not_invariant(variables: &[Variable], images: impl Iterator<Item = String>) -> Error {
    let moved = variables.iter().zip(images).filter(|(name, image)| name.name() != image);
    let substitution = joined(moved.map(|(name, image)| format!("{name} -> {image}")), ", ");
    Error::new(ErrorKind::NotSymmetric, format!("the polynomial is not invariant: `{substitution}` changes it"))
}

fn unsigned(letter: &str) -> (&str, bool) {
    letter.strip_prefix('-').map_or((letter, false), |name| (name.trim(), true))
}

fn letters(cycle: &str) -> Result<Vec<&str>> {
    let inside = cycle.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let inside =
        inside.ok_or_else(|| malformed(format_args!("expected letters in brackets, and found `{}`", cycle.trim())))?;
    Ok(inside.trim().split_terminator(',').map(str::trim).collect())
}

/// The generators of a group by name. One that fixes each letter comes first, so that the letters keep their order.
fn named(text: &str) -> Result<Vec<Cycles<'_>>> {
    let (name, list) = text.split_at(text.find('(').unwrap_or(text.len()));
    let kinds = ["Cyclic", "Dihedral", "Alternating", "Symmetric"];
    if !kinds.contains(&name.trim()) {
        return Err(malformed(format_args!("`{}` is not one of {}", name.trim(), kinds.join(", "))));
    }
    let all = letters(list)?;
    let (n, mut generators) = (all.len(), vec![all.iter().map(|&letter| vec![letter]).collect()]);
    if (1..n).any(|i| i > MAX_GROUP_VARIABLES || all[..i].contains(&all[i])) {
        return Err(malformed(format_args!(
            "`{}` needs at most {MAX_GROUP_VARIABLES} letters, all different",
            name.trim()
        )));
    }
    match name.trim() {
        "Cyclic" => generators.push(vec![all]),
        "Dihedral" => generators.extend([(0..n / 2).map(|i| vec![all[i], all[n - 1 - i]]).collect(), vec![all]]),
        "Alternating" => generators.extend(all.windows(3).map(|three| vec![three.to_vec()])),
        _ => generators.extend(all.windows(2).map(|two| vec![two.to_vec()])),
    }
    Ok(generators)
}

/// Names in the order of their first use, or `x1` up to the greatest number. Then whether they were numbers.
fn variables_of(names: &[&str]) -> Result<(Vec<Variable>, bool)> {
    let too_many =
        || Error::new(ErrorKind::TooLarge, format!("a group acts on at most {MAX_GROUP_VARIABLES} variables"));
    let numbers: Vec<usize> = names.iter().filter_map(|name| name.parse().ok()).collect();
    if names.is_empty() {
        return Err(malformed("there are no letters"));
    } else if numbers.contains(&0) || (1..names.len()).contains(&numbers.len()) {
        return Err(malformed("letters are all names, or all numbers from 1"));
    } else if let Some(&greatest) = numbers.iter().max() {
        let numbered = (1..=greatest).map(|k| Variable::trusted(&format!("x{k}")));
        return if greatest > MAX_GROUP_VARIABLES { Err(too_many()) } else { Ok((numbered.collect(), true)) };
    }
    let mut variables = Vec::new();
    for name in names {
        let variable = Variable::new(name)?;
        variables.extend((!variables.contains(&variable)).then_some(variable));
        if variables.len() > MAX_GROUP_VARIABLES {
            return Err(too_many());
        }
    }
    Ok((variables, false))
}

/// Each letter goes to the next in its cycle, and its negative to the negative of that.
fn images(cycles: &Cycles, count: usize, letter: &dyn Fn(&str) -> Letter) -> Result<Vec<Letter>> {
    let (mut images, mut seen) = (vec![None; count], Vec::new());
    for cycle in cycles {
        for (from, to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let ((source, source_sign), (target, target_sign)) = (letter(from), letter(to));
            let image = (target, source_sign != target_sign);
            if seen.contains(&(source, source_sign)) || *images[source].get_or_insert(image) != image {
                return Err(malformed(format_args!("one generator moves `{from}` twice")));
            }
            seen.push((source, source_sign));
        }
    }
    Ok(images.into_iter().enumerate().map(|(index, image)| image.unwrap_or((index, false))).collect())
}
