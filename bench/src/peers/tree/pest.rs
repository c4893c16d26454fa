//! pest's pairs, which have no leaves for punctuation or space.

use pest::iterators::Pairs;

use crate::peers::json::pest::Rule;
pub use crate::peers::json::pest::pairs as parse;

pub fn scalars(pairs: Pairs<'_, Rule>) -> Vec<&str> {
    pairs
        .flatten()
        .filter(|pair| matches!(pair.as_rule(), Rule::string | Rule::number | Rule::null | Rule::boolean))
        .map(|pair| pair.as_str())
        .collect()
}
