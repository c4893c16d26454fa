//! Rewriting a whole grammar for `ll1 rewrite` to print: a grammar goes in, and a plain grammar for each step comes
//! out.
//!
//! Actions and trees are left out, so only the language has to be kept. That allows one more step than `#[rewrite]`
//! has, [`expose`](mod@super::expose).

use super::expose::expose;
use super::{Reach, factor, left_corner};
use crate::analysis::Sets;
use crate::limits;
use crate::lower::lower;
use crate::model::Grammar;
use crate::plain::Plain;
use crate::support::{Set, cyclic_components};

/// A grammar after each pass. A nonterminal has the same index in them all.
pub struct Stages {
    /// With groups, repetitions and operators written out.
    pub expanded: Plain,
    /// With no left recursion behind something that can be empty, and no rule that derives just itself.
    pub exposed: Plain,
    /// With left recursion removed.
    pub unwound: Plain,
    /// Left-factored as well.
    pub factored: Plain,
}

impl Stages {
    /// Rewrites every rule. There are no markers, since they would keep productions apart that read the same.
    pub fn new(grammar: &Grammar, reach: Reach) -> Self {
        let mut expanded = lower(grammar, &Set::default()).plain;
        for nonterminal in expanded.nonterminals.iter_mut() {
            nonterminal.rewrite = true;
            nonterminal.productions.iter_mut().for_each(|it| it.symbols.retain(|symbol| !symbol.is_marker()));
        }
        let unwind = |plain: &Plain| {
            let (mut rewritten, mut budget) = (plain.clone(), limits::REWRITTEN_SYMBOLS);
            left_corner::remove_left_recursion(&mut rewritten, &mut budget);
            (rewritten, budget)
        };
        let attempt = unwind(&expanded);
        let sets = Sets::new(&attempt.0);
        let is_stubborn = cyclic_components(&sets.corners).iter().flatten().any(|&id| sets.live[id]);
        let exposed = is_stubborn.then(|| expose(&expanded)).flatten();

        let (mut rewritten, mut budget) = exposed.as_ref().map_or(attempt, unwind);
        let exposed = exposed.unwrap_or_else(|| expanded.clone());
        let unwound = rewritten.clone();
        factor::factor(&mut rewritten, reach, &mut budget);
        Self { expanded, exposed, unwound, factored: rewritten }
    }
}
