//! The commands on symmetric and invariant polynomials. Each gives its lines.

use gb_dsl::prelude::*;
use gb_dsl::{Group, Result};

use crate::arguments::{Basis, Names};

pub fn symmetrized(
    f: &Polynomial<Lex>,
    vars: &[Names],
    basis: Basis,
    remainder: bool,
    options: &Options,
) -> Result<Vec<String>> {
    let sets: Vec<&[Variable]> =
        if vars.is_empty() { vec![f.variables()] } else { vars.iter().map(|names| &names.0[..]).collect() };
    let symmetrizer = Symmetrizer::new(sets.into_iter().map(|set| Alphabet::new(set).basis(basis.into())))?;
    let symmetrizer = symmetrizer.with_options(options.clone());
    let lines = match remainder {
        true => symmetrizer.split(f).map(|split| vec![split.symmetric, split.remainder])?,
        false => vec![symmetrizer.rewrite(f)?],
    };
    Ok(lines.iter().map(Polynomial::to_plain_text).collect())
}

/// The rewriting, and then the meaning of each name in it.
pub fn in_invariants(f: &Polynomial<Lex>, group: &str, options: &Options) -> Result<Vec<String>> {
    let group = Group::parse_in(group, &Q)?.with_options(options.clone());
    group.check_invariant(f)?;
    let ring = group.invariant_ring()?;
    let rewritten = ring.rewrite(f)?;
    let used = ring.names().iter().zip(ring.generators()).filter(|(name, _)| rewritten.variables().contains(name));
    Ok([rewritten.to_plain_text()]
        .into_iter()
        .chain(used.map(|(name, g)| format!("{name} = {}", g.to_plain_text())))
        .collect())
}

pub fn invariants<F: Field>(
    group: Group<F>,
    molien: bool,
    relations: bool,
    options: &Options,
) -> Result<(Vec<String>, Certainty)> {
    let (group, lines) = (group.with_options(options.clone()), |list: &[Polynomial<Lex, F>]| {
        list.iter().map(Polynomial::to_plain_text).collect()
    });
    if molien {
        return Ok((vec![group.molien_series()?.to_string()], Certainty::Proved));
    }
    let ring = group.invariant_ring()?;
    if relations {
        let relations = ring.relations()?;
        return Ok((lines(relations.generators()), relations.certainty().and(ring.certainty())));
    }
    Ok((lines(ring.generators()), ring.certainty()))
}
