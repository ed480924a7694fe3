//! Monomial orders under which a variable may be less than 1.

use std::fmt;

use gb_base::error::Result;
use gb_base::monomial::Ranking;
use gb_text::names::variable::{distinct, joined};
use gb_text::names::{RuntimeOrder, Variable};

/// A monomial order under which variables may be less than 1: all of them in a local order, and some in a mixed one.
/// It is no well-ordering, so it gives a [`StandardBasis`](crate::StandardBasis) and no Gröbner basis.
///
/// Each constructor fails for an invalid or a repeated name.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LocalOrder {
    variables: Vec<Variable>,
    pub(super) ranking: Ranking,
    spelling: String,
}

impl LocalOrder {
    /// The lower total degree is greater, with ties as in grevlex. Singular calls it `ds`.
    pub fn negative_grevlex(variables: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let variables = distinct(variables)?;
        let ranking = Ranking::grevlex(variables.len()).after_weights(vec![-1; variables.len()]);
        Ok(Self { spelling: format!("NegativeGrevLex({})", joined(&variables, ", ")), variables, ranking })
    }

    /// The reverse of lex. Singular calls it `ls`.
    pub fn negative_lex(variables: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let variables = distinct(variables)?;
        let reversed = Ranking::lex(1).after_weights(vec![-1]);
        let ranking = variables.iter().fold(Ranking::lex(0), |ranking, _| ranking.then(&reversed));
        Ok(Self { spelling: format!("NegativeLex({})", joined(&variables, ", ")), variables, ranking })
    }

    /// Weighted degree, with ties broken by lex. The variables with negative weights are less than 1.
    pub fn weighted(weights: impl IntoIterator<Item = (impl AsRef<str>, i64)>) -> Result<Self> {
        let (names, weights): (Vec<_>, Vec<i64>) = weights.into_iter().unzip();
        let variables = distinct(names)?;
        let entries = variables.iter().zip(&weights).map(|(variable, weight)| format!("{variable}: {weight}"));
        let spelling = format!("Weighted({})", joined(entries, ", "));
        Ok(Self { ranking: Ranking::matrix(vec![weights], variables.len()), variables, spelling })
    }

    /// Compares by the first order, then the second, and so on. A [`RuntimeOrder`] converts to a block with `into`.
    pub fn block(blocks: impl IntoIterator<Item = Self>) -> Result<Self> {
        let blocks: Vec<Self> = blocks.into_iter().collect();
        Ok(Self {
            variables: distinct(blocks.iter().flat_map(Self::variables))?,
            ranking: blocks.iter().fold(Ranking::lex(0), |ranking, block| ranking.then(&block.ranking)),
            spelling: format!("Block({})", joined(&blocks, ", ")),
        })
    }

    /// The variables, as they were listed.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }
}

impl From<RuntimeOrder> for LocalOrder {
    fn from(order: RuntimeOrder) -> Self {
        Self { variables: order.list().to_vec(), ranking: order.ranking().clone(), spelling: order.to_string() }
    }
}

impl fmt::Display for LocalOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.spelling)
    }
}

impl fmt::Debug for LocalOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.spelling)
    }
}
