//! Fixes. Each is applied to a copy of the grammar and analysed again, and is offered only if it works.

use super::restate;
use crate::analysis::{Analysis, Conflict};
use crate::diagnostic::Site;
use crate::model::{Element, ElementKind, Grammar, Rule, RuleId, Sequence};
use crate::plain::Choice;
use crate::support::TerminalSet;
use ll1_tables::MAX_LOOKAHEAD;

/// The productions that may be analysed in all to check fixes, and the steps of lookahead for each check.
const BUDGET: usize = 60_000;
const LOOKAHEAD_STEPS: usize = 20_000;
/// A restated rule longer than this is no help.
const MAX_PRINTED: usize = 600;

pub(super) struct Checker<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    budget: usize,
}

/// What has to go away.
struct Target<'a> {
    rules: &'a [RuleId],
    /// `None` for every conflict of those rules.
    terminals: Option<&'a TerminalSet>,
}

impl<'a> Checker<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        Self { grammar, analysis, budget: BUDGET }
    }

    /// Whether putting `changed` in place of the rule removes the target, and breaks no rule that was sound.
    fn works(&mut self, id: RuleId, changed: Rule, target: &Target) -> bool {
        let Some(left) = self.budget.checked_sub(self.analysis.plain.productions().count() + 500) else { return false };
        self.budget = left;
        let mut grammar = self.grammar.clone();
        grammar.rules[id] = changed;
        let after = Analysis::within(&grammar, LOOKAHEAD_STEPS);
        let faulty_before: crate::support::Set<_> = self.analysis.faults().map(|(rule, _)| rule).collect();
        let is_bad = |(rule, terminals): (RuleId, Option<&TerminalSet>)| match (
            target.rules.contains(&rule),
            terminals,
            target.terminals,
        ) {
            (true, Some(terminals), Some(targeted)) => terminals.is_empty() || terminals.overlaps(targeted),
            (true, ..) => true,
            (false, ..) => !faulty_before.contains(&rule),
        };
        after.lowering_errors.len() <= self.analysis.lowering_errors.len() && !after.faults().any(is_bad)
    }

    fn restated(&mut self, id: RuleId, changed: Option<Rule>, target: &Target, advice: &str) -> Option<String> {
        let printed =
            Some(self.grammar.print_rule(changed.as_ref()?)).filter(|printed| printed.len() <= MAX_PRINTED)?;
        self.works(id, changed?, target).then(|| format!("{advice}:\n  {printed}"))
    }

    fn rewritten(&mut self, id: RuleId, target: &Target) -> Option<String> {
        let rule = &self.grammar.rules[id];
        let works = !rule.rewrite && self.works(id, Rule { rewrite: true, ..rule.clone() }, target);
        works.then(|| format!("put `#[rewrite]` on `{}`, and keep the rule and its actions as they are", rule.name))
    }

    pub fn for_left_recursion(&mut self, id: RuleId, cycle: &[RuleId]) -> Vec<String> {
        let target = Target { rules: cycle, terminals: None };
        let fixes = [
            self.restated(
                id,
                restate::with_operators(self.grammar, id),
                &target,
                "declare the operators, with a higher level for one that binds tighter",
            ),
            self.restated(
                id,
                restate::without_left_recursion(self.grammar, id, cycle),
                &target,
                "write it as a repetition",
            ),
            self.rewritten(id, &target),
        ];
        alternatives(fixes)
    }

    pub fn for_conflict(&mut self, conflict: &Conflict) -> Vec<String> {
        let nonterminal = &self.analysis.plain.nonterminals[conflict.nonterminal];
        let (id, rule) = (nonterminal.owner, &self.grammar.rules[nonterminal.owner]);
        let target = Target { rules: &[id], terminals: Some(&conflict.terminals) };

        let operators = self.restated(
            id,
            restate::with_operators(self.grammar, id),
            &target,
            "declare the operators, with a higher level for one that binds tighter",
        );
        let factored = self.restated(id, restate::factored(self.grammar, id), &target, "factor out the common start");
        let rewritten = self.rewritten(id, &target);
        let k = (rule.lookahead + 1..=MAX_LOOKAHEAD)
            .find(|&lookahead| self.works(id, Rule { lookahead, ..rule.clone() }, &target));
        let lookahead =
            k.map(|k| format!("{k} tokens of lookahead would decide this: put `#[lookahead({k})]` on `{}`", rule.name));

        // Priority drops sentences or readings, so it is the last resort. It goes to the side that consumes.
        let productions = conflict.productions.map(|index| &nonterminal.productions[index]);
        let mut candidates = productions.map(|it| (self.analysis.sets.first_of(&it.symbols).1, &it.origin));
        candidates.sort_by_key(|&(nullable, _)| nullable);
        let needs_priority = operators.is_none() && factored.is_none() && rewritten.is_none() && lookahead.is_none();
        let priority = candidates.into_iter().filter(|_| needs_priority).find_map(|(_, origin)| {
            let mut changed = rule.clone();
            changed
                .alternatives
                .iter_mut()
                .for_each(|alternative| favour(&mut alternative.sequence, origin.site, origin.choice));
            self.works(id, changed, &target).then(|| match origin.choice {
                Choice::Repeat => {
                    format!("if `{}` should always go on when it can, put `#[greedy]` on it", origin.text)
                }
                _ => format!("if `{}` should always win, put `#[prefer]` on it", origin.text),
            })
        });
        alternatives([operators, factored, rewritten, lookahead, priority])
    }
}

fn alternatives(fixes: impl IntoIterator<Item = Option<String>>) -> Vec<String> {
    fixes
        .into_iter()
        .flatten()
        .enumerate()
        .map(|(index, fix)| if index == 0 { fix } else { format!("or {fix}") })
        .collect()
}

/// Puts `#[prefer]` or `#[greedy]` on what is written at `site`.
fn favour(sequence: &mut Sequence, site: Site, choice: Choice) {
    fn within(element: &mut Element, site: Site, choice: Choice) {
        match &mut element.kind {
            ElementKind::Terminal(_) | ElementKind::Rule(_) => {}
            ElementKind::Group(sequences) => sequences.iter_mut().for_each(|it| favour(it, site, choice)),
            ElementKind::Repeat(repeat) if element.site == site && choice == Choice::Repeat => {
                repeat.greedy = Some(site)
            }
            ElementKind::Repeat(repeat) => {
                within(&mut repeat.item, site, choice);
                repeat.separator.iter_mut().for_each(|(separator, _)| within(separator, site, choice));
            }
            ElementKind::Text(inner) | ElementKind::Spanned(inner) => within(inner, site, choice),
        }
    }
    if sequence.site == site && matches!(choice, Choice::Alternative | Choice::Extend) {
        sequence.prefer = Some(site);
    }
    sequence.elements.iter_mut().for_each(|element| within(element, site, choice));
}
