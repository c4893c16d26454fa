//! `#[rewrite]`: from a plain grammar to one with the same language and the same markers in the same order, which
//! is LL(1) more often. Each step leaves to the next what it cannot do.
//!
//! | Step | Before | After |
//! |---|---|---|
//! | [`left_corner`] removes left recursion | `l -> l "a" \| "b"` | `l -> "b" l'`, `l' -> "a" l' \| ε` |
//! | [`factor`] joins common starts | `s -> e "x" \| e "y"` | `s -> e s'`, `s' -> "x" \| "y"` |
//! | [`subsets`] runs choices side by side | `s -> "a"* "x" \| "a"+ "y"` | `s -> "x" \| "a" s'`, `s' -> "a" s' \| "x" \| "y"` |

mod expose;
mod factor;
mod left_corner;
mod stages;
mod subsets;

use crate::diagnostic::Site;
use crate::limits;
use crate::lower::{Lowered, lower};
use crate::model::Grammar;
use crate::plain::{Plain, Standing};
use crate::support::Set;
pub use factor::Reach;
pub use stages::Stages;
pub(crate) use subsets::run_side_by_side;

/// The first two steps.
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
    hold_back_lookahead(grammar, &mut plain);
    plain
}

/// Factoring grants lookahead wherever it gets stuck. Unless that settles every conflict, running the choices side by
/// side has to see them all, so it is taken back for now. It stays where it has a say before priority or precedence
/// does, since the language would change.
fn hold_back_lookahead(grammar: &Grammar, plain: &mut Plain) {
    for id in plain.nonterminals.ids() {
        let nonterminal = &mut plain.nonterminals[id];
        let asked_for = grammar.rules[nonterminal.owner].lookahead;
        let is_plain = nonterminal.productions.iter().all(|it| it.standing == Standing::Ordinary && it.level.is_none());
        if nonterminal.lookahead > asked_for && is_plain {
            plain.history.spare_lookahead.push((id, std::mem::replace(&mut nonterminal.lookahead, asked_for)));
        }
    }
}
