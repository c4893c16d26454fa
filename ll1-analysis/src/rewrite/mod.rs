//! `#[rewrite]`: removing left recursion, then left-factoring.

mod factor;
mod left_corner;
mod stages;

use crate::model::RuleId;
use crate::plain::Plain;
pub use stages::Stages;

/// A grammar after `#[rewrite]`.
pub(crate) struct Rewritten {
    pub plain: Plain,
    /// The rules that were left as they were, because rewriting them went past its limits.
    pub abandoned: Vec<RuleId>,
}

pub(crate) fn rewrite(plain: Plain) -> Rewritten {
    let mut rewritten = Rewritten { plain, abandoned: Vec::new() };
    if rewritten.plain.nonterminals.iter().any(|nonterminal| nonterminal.rewrite) {
        let mut budget = crate::limits::REWRITTEN_SYMBOLS;
        left_corner::remove_left_recursion(&mut rewritten, &mut budget);
        factor::factor(&mut rewritten, &mut budget);
    }
    rewritten
}
