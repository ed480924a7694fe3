//! An order spelled out in tokens.

use std::collections::HashSet;

use gb_base::limits::MAX_NESTING;
use gb_base::monomial::Surd;
use gb_text::names::{RuntimeOrder, Variable};
use proc_macro2::{Delimiter, TokenTree};

use super::{is_punct, split, split_header, ungrouped};
use crate::errors::Errors;

const FORMS: &str = "expected `Lex(x, y)`, `GrLex(x, y)`, `GrevLex(x, y)`, `Weighted(x: 2, y: 3)`, \
    `Block(Lex(t), GrevLex(x, y))` or `Matrix(x, y; [1, 1], [0, -1])`";

pub fn spelled_order(tokens: &[TokenTree]) -> Result<RuntimeOrder, Errors> {
    order(&ungrouped(tokens.iter().cloned()), &mut HashSet::new(), 0)
}

fn order(tokens: &[TokenTree], seen: &mut HashSet<Variable>, depth: usize) -> Result<RuntimeOrder, Errors> {
    let [TokenTree::Ident(kind), TokenTree::Group(arguments)] = tokens else { return Err(Errors::on(tokens, FORMS)) };
    let inside = ungrouped(arguments.stream());
    if arguments.delimiter() != Delimiter::Parenthesis || inside.is_empty() || depth == MAX_NESTING {
        return Err(Errors::on(tokens, FORMS));
    }
    let mut names = |tokens| Errors::gather(split(tokens, ',')?.into_iter().map(|piece| name(piece, seen)));
    let built =
        match &kind.to_string()[..] {
            "Lex" => RuntimeOrder::lex(names(&inside)?),
            "GrLex" => RuntimeOrder::grlex(names(&inside)?),
            "GrevLex" => RuntimeOrder::grevlex(names(&inside)?),
            "Matrix" => {
                let (variables, rows) = split_header(&inside);
                RuntimeOrder::matrix(names(variables)?, Errors::gather(split(rows, ',')?.into_iter().map(row))?)
            }
            "Block" => RuntimeOrder::block(Errors::gather(
                split(&inside, ',')?.into_iter().map(|block| order(block, seen, depth + 1)),
            )?),
            "Weighted" => RuntimeOrder::weighted_by_surds(Errors::gather(split(&inside, ',')?.into_iter().map(
                |entry| match entry {
                    [_, colon, value @ ..] if is_punct(colon, ':') && !value.is_empty() => {
                        Ok((name(&entry[..1], seen)?, surd(value)?))
                    }
                    _ => Err(Errors::on(entry, "expected a variable and its weight, as in `x: 3`")),
                },
            ))?),
            _ => return Err(Errors::at(kind.span(), FORMS)),
        };
    built.map_err(|error| Errors::at(arguments.span(), error.message()))
}

fn name(tokens: &[TokenTree], seen: &mut HashSet<Variable>) -> Result<Variable, Errors> {
    let [TokenTree::Ident(ident)] = tokens else { return Err(Errors::on(tokens, "expected the name of one variable")) };
    let variable = Variable::new(ident.to_string().trim_start_matches("r#"))
        .map_err(|error| Errors::on(tokens, error.message()))?;
    if seen.insert(variable.clone()) {
        Ok(variable)
    } else {
        Err(Errors::on(tokens, format!("the variable `{variable}` is listed twice")))
    }
}

fn weight(tokens: &[TokenTree]) -> Result<i64, Errors> {
    let text: String = tokens.iter().map(ToString::to_string).collect();
    let is_one_number = tokens.len() == 1 + usize::from(is_punct(&tokens[0], '-'));
    text.replace('_', "")
        .parse()
        .ok()
        .filter(|_| is_one_number)
        .ok_or_else(|| Errors::on(tokens, "expected a whole number as a weight"))
}

fn surd(tokens: &[TokenTree]) -> Result<Surd, Errors> {
    if !tokens.iter().any(|token| token.to_string() == "sqrt") {
        return Ok(Surd { multiple: weight(tokens)?, radicand: 1 });
    }
    let text: String = tokens.iter().map(ToString::to_string).collect();
    Surd::read(&text.replace('_', ""))
        .ok_or_else(|| Errors::on(tokens, "expected a weight such as `sqrt(2)` or `2*sqrt(3)`"))
}

fn row(tokens: &[TokenTree]) -> Result<Vec<i64>, Errors> {
    match tokens {
        [TokenTree::Group(row)] if row.delimiter() == Delimiter::Bracket => {
            Errors::gather(split(&ungrouped(row.stream()), ',')?.into_iter().map(weight))
        }
        _ => Err(Errors::on(
            tokens,
            "expected a row of weights, such as `[1, 0]`; the variables come first, before a `;`",
        )),
    }
}
