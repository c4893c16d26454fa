//! `#[rewrite]`: removing left recursion, then left-factoring.

mod expose;
mod factor;
mod left_corner;
mod stages;

use crate::diagnostic::Site;
use crate::model::RuleId;
use crate::plain::Plain;
use crate::support::Set;
pub use factor::Reach;
pub use stages::Stages;

/// A grammar after `#[rewrite]`.
pub(crate) struct Rewritten {
    pub plain: Plain,
    /// The rules that were left as they were, because rewriting them went past its limits.
    pub abandoned: Vec<RuleId>,
    /// Where the symbols of common prefixes are written.
    pub merged: Set<Site>,
}

impl Rewritten {
    fn new(plain: Plain) -> Self {
        Self { plain, abandoned: Vec::new(), merged: Set::default() }
    }
}

pub(crate) fn rewrite(plain: Plain) -> Rewritten {
    let mut rewritten = Rewritten::new(plain);
    if rewritten.plain.nonterminals.iter().any(|nonterminal| nonterminal.rewrite) {
        let mut budget = crate::limits::REWRITTEN_SYMBOLS;
        left_corner::remove_left_recursion(&mut rewritten, &mut budget);
        factor::factor(&mut rewritten, Reach::LeadingRules, &mut budget);
    }
    rewritten
}
