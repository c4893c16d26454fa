//! Saying why a grammar is not LL(1): its analysis goes in, and errors come out in the names that its author wrote.
//!
//! ```text
//! rule s = "a" "x" | "a" "y";      FIRST/FIRST conflict in `s`: `"a" "x"` and `"a" "y"` can both start with `"a"`
//!                                  help: factor out the common start: rule s = "a" ("x" | "y");
//! ```
//!
//! [`sides`] traces a conflict back to the grammar as written, and [`example`] and [`continuation`] find inputs that
//! show it. [`fixes`] proposes changes, and offers only those that [`trials`] has seen to work.

mod conflict;
mod continuation;
mod edit;
mod example;
mod fixes;
mod recursion;
mod restate;
mod sides;
mod trials;

use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Site};
use crate::lexer::Samples;
use crate::limits;
use crate::model::{Count, ElementKind, Grammar, RuleId, TerminalKind};
use crate::plain::{Choice, NonterminalId, Origin, Standing};
use crate::support::{Id, Map, Set};
use example::Router;
use ll1_tables::TerminalId;
use trials::Checker;

struct Explainer<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    samples: &'a Samples,
    router: Router<'a>,
    checker: Checker<'a>,
    /// The rule in which each alternative and each element is written.
    homes: Map<Site, RuleId>,
}

pub(crate) fn errors(grammar: &Grammar, analysis: &Analysis, samples: &Samples) -> Vec<Diagnostic> {
    let (router, checker) = (Router::new(analysis), Checker::new(grammar, analysis));
    let mut this = Explainer { grammar, analysis, samples, router, checker, homes: homes(grammar) };
    let mut errors = analysis.flaws.lowering_errors.clone();

    // The rules that match nothing, repeat something empty or are left-recursive. Their conflicts follow from that
    // fault, and are not reported.
    let mut tainted = Set::default();
    // Lowering leaves out an operator that has an error, which can make its rule seem to match nothing.
    for &id in analysis.flaws.barren.iter().filter(|_| analysis.flaws.lowering_errors.is_empty()) {
        let rule = &grammar.rules[id];
        let error =
            Diagnostic::error(rule.site, format!("the rule `{}` matches no input: it can never end", rule.name));
        errors.push(error.help("add an alternative that does not lead back to it"));
    }
    tainted
        .extend(grammar.rules.ids().filter(|&id| analysis.shortest.length(NonterminalId::new(id.index())).is_none()));
    for repetition in &analysis.flaws.empty_repetitions {
        tainted.insert(repetition.owner);
        let (problem, help) = match repetition.count {
            Count::Optional => {
                ("there are two ways to match nothing", "remove the `?`, or make its body match at least one token")
            }
            Count::Any | Count::AtLeastOne if repetition.is_separated => (
                "an empty item cannot be told from no item",
                "write `+ %` with a separator that cannot be empty, or make the item match at least one token",
            ),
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
            let is_shown = errors.len() < limits::ERRORS;
            errors.push(if is_shown {
                this.left_recursion(members)
            } else {
                this.in_brief("left recursion", members[0])
            });
        }
        tainted.extend(owners);
    }

    let (mut seen, mut rivalries) = (Set::default(), Set::default());
    for conflict in &analysis.prediction.conflicts {
        // One construct can be lowered to several nonterminals, or copied into its callers, each with the same conflict.
        if tainted.contains(&this.owner(conflict.nonterminal))
            || !conflict.terminals.is_empty() && conflict.terminals.iter().all(|it| this.is_placeholder(it))
            || !seen.insert(sides::place(analysis, conflict))
        {
            continue;
        }
        if seen.len() > 2 * limits::ERRORS || errors.len() >= limits::ERRORS {
            errors.push(this.in_brief("conflict", conflict.nonterminal));
        } else if rivalries.insert((
            conflict.nonterminal,
            conflict.productions[0],
            Vec::from_iter(conflict.terminals.iter()),
        )) {
            errors.extend(this.conflict(conflict));
        } else {
            errors.extend(this.further_rival(conflict));
        }
    }
    errors.extend(this.priority_errors(&tainted));

    // Instances of one parameterised rule can repeat an error word for word.
    let mut said = Set::default();
    errors.retain(|error| said.insert((error.site, error.message.clone())));
    errors
}

/// What is doubtful in a grammar, and no fault.
pub(crate) fn warnings(grammar: &Grammar, analysis: &Analysis) -> Vec<Diagnostic> {
    let mut seen = Set::default();
    let warnings = analysis.prediction.muted.iter().filter(|it| seen.insert(it.option.site)).map(|muted| {
        let (option, token) = (bare(&muted.option), grammar.print_terminal(muted.terminal));
        let message = format!("this takes every `{token}`, so the `{option}` after it is never taken");
        Diagnostic::warning(muted.attribute, message).help("remove it, and `#[rewrite]` lets a later token decide")
    });
    warnings.collect()
}

/// The text of a repetition without the attribute that a message is about.
fn bare(origin: &Origin) -> &str {
    origin.text.trim_start_matches("#[greedy] ")
}

fn homes(grammar: &Grammar) -> Map<Site, RuleId> {
    let mut homes = Map::default();
    for (id, rule) in grammar.rules.entries() {
        let mut sites: Vec<_> = rule.alternatives.iter().map(|it| it.sequence.site).collect();
        rule.walk(&mut |element| match &element.kind {
            ElementKind::Group(sequences) => sites.extend(sequences.iter().map(|it| it.site)),
            _ => sites.push(element.site),
        });
        sites.into_iter().for_each(|site| _ = homes.entry(site).or_insert(id));
    }
    homes
}

impl Explainer<'_> {
    fn owner(&self, id: NonterminalId) -> RuleId {
        self.analysis.plain.nonterminals[id].owner
    }

    /// The rule in which a production of `id` is written. `#[rewrite]` moves productions from one rule to another.
    fn home(&self, id: NonterminalId, site: Site) -> RuleId {
        let (rules, owner) = (&self.grammar.rules, self.owner(id));
        let is_moved =
            |home: &RuleId| self.analysis.plain.nonterminals[id].rewrite && rules[*home].site != rules[owner].site;
        self.homes.get(&site).copied().filter(is_moved).unwrap_or(owner)
    }

    fn name(&self, rule: RuleId) -> &str {
        &self.grammar.rules[rule].name
    }

    /// Whether the terminal stands for something that has an error of its own.
    fn is_placeholder(&self, id: TerminalId) -> bool {
        id == TerminalId::INVALID || self.grammar.terminals[id].kind == TerminalKind::Placeholder
    }

    /// An error that comes after so many others that it will only be counted.
    fn in_brief(&self, fault: &str, id: NonterminalId) -> Diagnostic {
        let rule = &self.grammar.rules[self.owner(id)];
        Diagnostic::error(rule.site, format!("{fault} in `{}`", rule.name))
    }

    /// Adds why `#[rewrite]` left the rule alone, if it went past a limit.
    fn note_abandoned(&self, error: Diagnostic, rule: RuleId) -> Diagnostic {
        if !self.analysis.plain.history.abandoned.contains(&rule) {
            return error;
        }
        error.note("`#[rewrite]` gave up: it would have to write out rules without end, or beyond its limits")
    }

    fn priority_errors(&self, tainted: &Set<RuleId>) -> Vec<Diagnostic> {
        const REMOVE: &str = "remove the attribute, to see the conflict and the other ways to fix it";
        let (plain, prediction) = (&self.analysis.plain, &self.analysis.prediction);
        let mut errors = Vec::new();
        // If part of the grammar had an error, the conflict that an attribute settles may be in that part, so none is
        // called idle.
        let is_whole = self.grammar.terminals.iter().all(|it| it.kind != TerminalKind::Placeholder);
        for &(id, index) in prediction.idle.iter().filter(|&&(id, _)| is_whole && !tainted.contains(&self.owner(id))) {
            let production = &plain.nonterminals[id].productions[index];
            let Standing::Preferred(site) = production.standing else { continue };
            let name = if production.origin.choice == Choice::Repeat { "greedy" } else { "prefer" };
            let message = format!("`#[{name}]` settles nothing: `{}` is in no conflict", bare(&production.origin));
            errors.push(Diagnostic::error(site, message).help("remove it, so that it cannot hide a conflict later"));
        }
        for &(id, index, site) in prediction.shadowed.iter().filter(|&&(id, ..)| !tainted.contains(&self.owner(id))) {
            let origin = &plain.nonterminals[id].productions[index].origin;
            let (loss, cause) = match origin.choice {
                Choice::Stop => ("can never end", "this makes it go on at every token that can follow it"),
                _ => ("can never be chosen", "this gives every token that would choose it to another alternative"),
            };
            let error = Diagnostic::error(origin.site, format!("`{}` {loss}", bare(origin)));
            errors.push(error.help(REMOVE).related(site, cause));
        }
        for starved in prediction.starved.iter().filter(|it| !tainted.contains(&self.owner(it.head))) {
            let origin = &plain.nonterminals[starved.head].productions[starved.production].origin;
            let token = self.grammar.print_terminal(starved.terminal);
            let message =
                format!("`{}` can never be completed: what comes before `{token}` always takes it", bare(origin));
            let error = Diagnostic::error(origin.site, message).help(REMOVE);
            errors.push(error.related(starved.attribute, format!("this makes it take every `{token}`")));
        }
        errors
    }
}
