//! Rewriting a whole grammar for its language alone, to show it to people.

use super::{Rewritten, factor, left_corner};
use crate::lower::lower;
use crate::model::Grammar;
use crate::plain::Plain;
use crate::support::Set;

/// A grammar after each pass. A nonterminal has the same index in all three.
pub struct Stages {
    /// With groups, repetitions and operators written out.
    pub expanded: Plain,
    /// With left recursion removed, where it can be.
    pub unwound: Plain,
    /// Left-factored as well.
    pub factored: Plain,
}

impl Stages {
    /// Rewrites every rule. There are no markers, since they would keep productions apart that read the same.
    pub fn new(grammar: &Grammar) -> Self {
        let mut expanded = lower(grammar, &Set::default()).plain;
        for nonterminal in expanded.nonterminals.iter_mut() {
            nonterminal.rewrite = true;
            nonterminal.productions.iter_mut().for_each(|it| it.symbols.retain(|symbol| !symbol.is_marker()));
        }
        let mut rewritten = Rewritten::new(expanded.clone());
        let mut budget = crate::limits::REWRITTEN_SYMBOLS;
        left_corner::remove_left_recursion(&mut rewritten, &mut budget);
        let unwound = rewritten.plain.clone();
        factor::factor(&mut rewritten, &mut budget);
        Self { expanded, unwound, factored: rewritten.plain }
    }
}
