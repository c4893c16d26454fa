//! `#[rewrite]`: from a plain grammar to one with the same language and the same markers in the same order, which
//! is LL(1) more often. There are four steps, in this order, and each leaves to the next what it cannot do.
//!
//! | Step | Before | After |
//! |---|---|---|
//! | [`left_corner`] removes left recursion | `l -> l "a" \| "b"` | `l -> "b" l'`, `l' -> "a" l' \| ε` |
//! | [`factor`] joins common starts | `s -> e "x" \| e "y"` | `s -> e s'`, `s' -> "x" \| "y"` |
//! | The analysis looks up to four tokens ahead | `s -> ("a" "b")? "a"` | the same, with a fork in the cell for `"a"` |
//! | [`subsets`] runs choices side by side | `s -> "a"* "x" \| "a"+ "y"` | `s -> "x" \| "a" s'`, `s' -> "a" s' \| "x" \| "y"` |
//!
//! If lookahead settles the whole grammar, that is the result. Otherwise the last step also takes over the cells that
//! lookahead decides, since a state is quicker than a fork, and leaves to lookahead only those that it gives up on.

mod expose;
mod factor;
mod left_corner;
mod stages;
mod subsets;

use crate::diagnostic::Site;
use crate::limits;
use crate::lower::{Lowered, lower};
use crate::model::Grammar;
use crate::plain::Plain;
use crate::support::Set;
pub use factor::Reach;
pub use stages::Stages;
pub(crate) use subsets::run_side_by_side;

/// The first step alone. Priorities have not yet taken anything away, so this has all the sentences of the grammar.
pub(crate) fn unwound(grammar: &Grammar) -> Plain {
    let mut plain = lower(grammar, &Set::default()).plain;
    let mut budget = limits::REWRITTEN_SYMBOLS;
    left_corner::remove_left_recursion(&mut plain, &mut budget);
    plain
}

/// The first two steps, and the permission for the third.
pub(crate) fn unwind_and_factor(grammar: &Grammar, lowered: Lowered) -> Plain {
    let Lowered { mut plain, needless, .. } = lowered;
    if !plain.nonterminals.iter().any(|nonterminal| nonterminal.rewrite) {
        return plain;
    }
    let attempt = |plain: &mut Plain| -> Set<Site> {
        let mut budget = limits::REWRITTEN_SYMBOLS;
        left_corner::remove_left_recursion(plain, &mut budget);
        factor::factor(plain, Reach::LeadingRules, &mut budget)
    };
    // Only factoring shows which unused lists share a prefix with a used one. The others are not to be collected.
    let merged = attempt(&mut plain);
    let apart = needless.iter().filter(|it| !it.parts.iter().any(|site| merged.contains(site)));
    let spared: Set<_> = apart.map(|it| it.site).collect();
    if !spared.is_empty() {
        plain = lower(grammar, &spared).plain;
        attempt(&mut plain);
    }
    allow_lookahead(grammar, &mut plain);
    plain
}

/// Says where lookahead is the third step. In a nonterminal with priorities it is not: there it would decide before they
/// do and so change the language, and only what factoring got stuck on looks ahead.
fn allow_lookahead(grammar: &Grammar, plain: &mut Plain) {
    for nonterminal in plain.nonterminals.iter_mut().filter(|it| !it.has_priorities()) {
        let asked_for = grammar.rules[nonterminal.owner].lookahead;
        nonterminal.may_look_ahead = nonterminal.rewrite || nonterminal.lookahead > asked_for;
        nonterminal.lookahead = asked_for;
    }
}
