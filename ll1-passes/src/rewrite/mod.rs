//! `#[rewrite]`: from a plain grammar to one with the same language and the same markers in the same order, which
//! is LL(1) more often. There are five steps, in this order, and it stops after the first that leaves no conflict.
//!
//! | Step | Before | After |
//! |---|---|---|
//! | 1. [`left_corner`] removes left recursion | `l -> l "a" \| "b"` | `l -> "b" l'`, `l' -> "a" l' \| ε` |
//! | 2. [`factor`] joins common starts | `s -> e "x" \| e "y"` | `s -> e s'`, `s' -> "x" \| "y"` |
//! | 3. What factoring got stuck on looks up to four tokens ahead | `s -> ("a" "b")? "a"` | the same, with a fork in the cell for `"a"` |
//! | 4. [`subsets`] runs choices side by side | `s -> "a"* "x" \| "a"+ "y"` | `s -> "x" \| "a" s'`, `s' -> "a" s' \| "x" \| "y"` |
//! | 5. The rules that step 4 gave up on look ahead too, and it runs on the rest | | |
//!
//! Step 4 also takes over the cells that step 3 has decided, where it can, since a state is quicker than a fork. With
//! `#[prefer]` or `#[greedy]` the order bears on the language, so it must not change.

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

/// Turns the lookahead that factoring has asked for into a permission, so that the fourth step still sees those
/// conflicts. Where there are priorities it stays as it is: it decides before they do, which bears on the language.
fn allow_lookahead(grammar: &Grammar, plain: &mut Plain) {
    for nonterminal in plain.nonterminals.iter_mut().filter(|it| !it.has_priorities()) {
        let asked_for = grammar.rules[nonterminal.owner].lookahead;
        nonterminal.may_look_ahead = nonterminal.lookahead > asked_for;
        nonterminal.lookahead = asked_for;
    }
}
