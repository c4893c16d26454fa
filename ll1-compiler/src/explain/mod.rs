//! Saying why a grammar is not LL(1), in the names that its author wrote.

mod conflict;
mod example;
mod fixes;
mod recursion;
mod restate;

use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::lexer::Samples;
use crate::limits;
use crate::model::{Count, Grammar, RuleId};
use crate::plain::{Choice, NonterminalId, Standing};
use crate::support::{Id, Set};
use fixes::Checker;

/// Beyond this many, conflicts are counted and not explained.
const EXPLAINED_CONFLICTS: usize = 50;

struct Explainer<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    samples: &'a Samples,
    checker: Checker<'a>,
}

pub(crate) fn explain(grammar: &Grammar, analysis: &Analysis, samples: &Samples) -> Vec<Diagnostic> {
    let mut this = Explainer { grammar, analysis, samples, checker: Checker::new(grammar, analysis) };
    let mut errors = analysis.lowering_errors.clone();

    // A rule with one of the first three faults is bound to have conflicts, and they would teach nothing.
    let mut tainted = Set::default();
    for &id in &analysis.barren {
        let rule = &grammar.rules[id];
        let error =
            Diagnostic::error(rule.site, format!("the rule `{}` matches no input: it can never end", rule.name));
        errors.push(error.help("add an alternative that does not lead back to it"));
    }
    tainted
        .extend(grammar.rules.ids().filter(|&id| analysis.shortest.length(NonterminalId::new(id.index())).is_none()));
    for repetition in &analysis.empty_repetitions {
        tainted.insert(repetition.owner);
        let (problem, help) = match repetition.count {
            Count::Optional => {
                ("there are two ways to match nothing", "remove the `?`, or make its body match at least one token")
            }
            Count::Any | Count::AtLeastOne => ("it could repeat for ever", "make its body match at least one token"),
        };
        errors.push(
            Diagnostic::error(repetition.site, format!("the body of `{}` can be empty, so {problem}", repetition.text))
                .help(help),
        );
    }
    for members in &analysis.left_recursion {
        let owners: Vec<_> = members.iter().map(|&id| this.owner(id)).collect();
        if !owners.iter().all(|owner| tainted.contains(owner)) {
            errors.push(this.left_recursion(members));
        }
        tainted.extend(owners);
    }

    let (mut seen, mut unexplained) = (Set::default(), 0);
    for conflict in &analysis.prediction.conflicts {
        let productions = &analysis.plain.nonterminals[conflict.nonterminal].productions;
        // One construct can be lowered to several nonterminals, each with the same conflict.
        if tainted.contains(&this.owner(conflict.nonterminal))
            || !seen.insert(conflict.productions.map(|it| productions[it].origin.site))
        {
            continue;
        }
        if seen.len() <= EXPLAINED_CONFLICTS {
            errors.push(this.conflict(conflict));
        } else {
            unexplained += 1;
        }
    }
    if unexplained > 0 {
        errors.push(Diagnostic::error(grammar.site, format!("{unexplained} more conflicts are not shown")));
    }
    errors.extend(this.priority_errors(&tainted));

    // Instances of one parameterised rule can repeat an error word for word.
    let mut said = Set::default();
    errors.retain(|error| said.insert((error.site, error.message.clone())));
    errors
}

impl Explainer<'_> {
    fn owner(&self, id: NonterminalId) -> RuleId {
        self.analysis.plain.nonterminals[id].owner
    }

    fn rule_name(&self, id: NonterminalId) -> &str {
        &self.grammar.rules[self.owner(id)].name
    }

    /// Adds why `#[rewrite]` left the rule alone, if it went past a limit.
    fn note_abandoned(&self, error: Diagnostic, rule: RuleId) -> Diagnostic {
        if !self.analysis.abandoned.contains(&rule) {
            return error;
        }
        let (each, all) = (limits::FACTORED_SYMBOLS, limits::REWRITTEN_SYMBOLS);
        error.note(format!(
            "`#[rewrite]` gave up: rewriting this does not end, or takes over {each} symbols ({all} for the grammar)"
        ))
    }

    fn priority_errors(&self, tainted: &Set<RuleId>) -> Vec<Diagnostic> {
        let (plain, prediction) = (&self.analysis.plain, &self.analysis.prediction);
        let mut errors = Vec::new();
        for &(id, index) in prediction.idle.iter().filter(|&&(id, _)| !tainted.contains(&self.owner(id))) {
            let production = &plain.nonterminals[id].productions[index];
            let Standing::Preferred(site) = production.standing else { continue };
            let name = if production.origin.choice == Choice::Repeat { "greedy" } else { "prefer" };
            let message = format!("`#[{name}]` settles nothing: `{}` is in no conflict", production.origin.text);
            errors.push(Diagnostic::error(site, message).help("remove it, so that it cannot hide a conflict later"));
        }
        for &(id, index, site) in prediction.shadowed.iter().filter(|&&(id, ..)| !tainted.contains(&self.owner(id))) {
            let origin = &plain.nonterminals[id].productions[index].origin;
            let loss = if origin.choice == Choice::Stop { "can never end" } else { "can never be chosen" };
            let error = Diagnostic::error(origin.site, format!("`{}` {loss}", origin.text));
            errors.push(error.related(site, "this takes every token on which it could"));
        }
        errors
    }
}
