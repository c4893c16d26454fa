//! One error for an alternative that ends with its own rule and is no operator. Each operator of that rule is in
//! conflict because of it:
//!
//! ```text
//! e = "return" e? | #[left(1)] e "+" e | #[left(2)] e "*" e | N       (return x) + y   or   return (x + y)
//! ```

use super::Explainer;
use super::sides::{Place, place};
use super::trials::{Offer, Target};
use super::wording::{add_offers, quote};
use crate::analysis::Conflict;
use crate::diagnostic::{Diagnostic, listed};
use crate::fix::Fix;
use crate::model::{Alternative, ElementKind, Fixity, Grammar, Rule, RuleId};
use crate::support::{CollectVec, Set};

impl Explainer<'_> {
    /// The error for the open ends of a rule, if it has conflicts because of them. Those are added to `explained`.
    pub(super) fn open_ends(&mut self, id: RuleId, explained: &mut Set<Place>) -> Option<Diagnostic> {
        let (grammar, analysis) = (self.scene.grammar, self.scene.analysis);
        let rule = &grammar.rules[id];
        let open = rule.alternatives.iter().filter(|it| is_open(it, id)).collect_vec();
        let is_in_tail = |conflict: &&Conflict| {
            let tail = &analysis.plain.nonterminals[conflict.nonterminal];
            tail.owner == id && tail.is_operator_tail() && !explained.contains(&place(analysis, conflict))
        };
        if open.is_empty() || rule.alternatives.iter().all(|it| it.operator.is_none()) {
            return None;
        }
        let in_tail = analysis.prediction.conflicts.iter().filter(is_in_tail).collect_vec();
        if in_tail.is_empty() {
            return None;
        }
        let prefix = |it: &&Alternative| Fix::Prefix(id, it.sequence.site, level(grammar, rule, it));
        let fix = open.iter().map(prefix).reduce(|fix, more| fix.and(&more))?;
        let trial = self.checker.trial(&fix)?;
        let shown = in_tail.into_iter().find(|it| self.checker.is_mended(Target::Conflict(it), &trial.analysis))?;

        let left: Set<_> = trial.analysis.prediction.conflicts.iter().map(|it| place(&trial.analysis, it)).collect();
        explained
            .extend(analysis.prediction.conflicts.iter().map(|it| place(analysis, it)).filter(|it| !left.contains(it)));

        let quoted = open.iter().map(|it| format!("`{}`", quote(grammar, id, it.sequence.site))).collect_vec();
        let (quoted, name) = (listed(&quoted, "and"), &rule.name);
        let claim = if open.len() == 1 {
            format!("ends with `{name}` and is no operator")
        } else {
            format!("end with `{name}` and are no operators")
        };
        let message =
            format!("conflict in `{name}`: {quoted} {claim}, so an operator after that can go with either `{name}`");
        let mut error = Diagnostic::error(open[0].sequence.site, message);
        if let Some(clash) = self.scene.clash(shown) {
            let picture = self.scene.illustrate(shown, &clash);
            (error.notes, error.example) = (picture.notes, picture.example);
        }
        let offer = Offer { may_lose: false, ..self.checker.offer(fix, &trial, None) };
        // The level is needed whatever the optional operand loses, which then has a warning of its own.
        add_offers(grammar, vec![offer], &mut error.help);
        Some(error)
    }
}

fn is_open(alternative: &Alternative, id: RuleId) -> bool {
    let [first, .., last] = &alternative.sequence.elements[..] else { return false };
    alternative.operator.is_none() && first.rule() != Some(id) && last.operand() == Some(id)
}

/// A lone sign such as `-` binds tighter than all other operators, and anything longer such as `return` looser.
fn level(grammar: &Grammar, rule: &Rule, alternative: &Alternative) -> u32 {
    let operators = rule.alternatives.iter().filter_map(|it| it.operator);
    let is_sign = match &alternative.sequence.elements[..] {
        [sign, operand] if operand.rule().is_some() && !matches!(sign.kind, ElementKind::Rule(_)) => {
            !grammar.print_element(sign).contains(char::is_alphabetic)
        }
        _ => false,
    };
    let infix = operators.filter(|it| it.fixity != Fixity::Prefix);
    if is_sign {
        let levels = infix.filter(|it| it.fixity != Fixity::Postfix).map(|it| it.level);
        levels.max().map_or(0, |level| level.saturating_add(1))
    } else {
        infix.map(|it| it.level).min().map_or(0, |level| level.saturating_sub(1))
    }
}
