//! Fixes. Each is applied to a copy of the grammar and analysed again, and is offered only if it works.

use super::edit::{edit_elements, edit_sequences};
use super::restate;
use crate::analysis::{Analysis, Conflict};
use crate::diagnostic::Site;
use crate::model::{ElementKind, Grammar, Notation, Rule, RuleId};
use crate::plain::{Choice, Origin};
use crate::support::{Set, TerminalSet};
use ll1_tables::MAX_LOOKAHEAD;

/// The symbols that may be analysed in all to check fixes, and the steps of lookahead for each check.
const BUDGET: usize = 500_000;
const LOOKAHEAD_STEPS: usize = 20_000;
/// A restated rule longer than this is no help, and one wider than that gets a line for each alternative.
const MAX_PRINTED: usize = 600;
const MAX_WIDTH: usize = 100;

const OPERATORS: &str = "declare the operators, with a higher level for one that binds tighter";

pub(super) struct Checker<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    faulty: Set<RuleId>,
    /// What one check costs at least.
    size: usize,
    budget: usize,
}

/// What the two sides of a conflict make of its example.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Readings {
    /// Both match the same input.
    Ambiguous,
    /// As far as is known, each has inputs of its own.
    Distinct,
}

/// What has to go away.
#[derive(Clone, Copy)]
enum Target<'a> {
    Conflict(&'a Conflict),
    /// Every fault of these rules, which are sorted.
    Cycle(&'a [RuleId]),
}

fn size(analysis: &Analysis) -> usize {
    1000 + analysis.plain.productions().map(|(.., production)| 1 + production.symbols.len()).sum::<usize>()
}

fn origins<'a>(analysis: &'a Analysis, conflict: &Conflict) -> [&'a Origin; 2] {
    conflict.productions.map(|index| &analysis.plain.nonterminals[conflict.nonterminal].productions[index].origin)
}

impl<'a> Checker<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        let faulty = analysis.faults().map(|(rule, _)| rule).collect();
        Self { grammar, analysis, faulty, size: size(analysis), budget: BUDGET }
    }

    /// Takes one pass over the grammar out of the budget. False if there is not enough left.
    pub fn spend_a_pass(&mut self) -> bool {
        self.budget.checked_sub(self.size).map(|left| self.budget = left).is_some()
    }

    /// Whether making `change` to each rule removes the target, and breaks nothing that was sound.
    fn works(&mut self, target: Target, change: impl Fn(&mut Rule)) -> bool {
        if !self.spend_a_pass() {
            return false;
        }
        let mut grammar = self.grammar.clone();
        grammar.rules.ids().for_each(|id| change(&mut grammar.rules[id]));
        let after = crate::analyse_within(&grammar, LOOKAHEAD_STEPS);
        self.budget = self.budget.saturating_sub(size(&after).saturating_sub(self.size) + after.work);

        let is_gone = match target {
            Target::Cycle(rules) => after.faults().all(|(rule, _)| rules.binary_search(&rule).is_err()),
            Target::Conflict(conflict) => self.is_settled(conflict, &after),
        };
        is_gone
            && after.flaws.lowering_errors.len() <= self.analysis.flaws.lowering_errors.len()
            && after.faults().all(|(rule, _)| self.faulty.contains(&rule))
    }

    /// Whether the conflict's rule is left with nothing but other conflicts that it had before. Factoring alternatives
    /// that match the same input only moves their conflict to another token.
    fn is_settled(&self, target: &Conflict, after: &Analysis) -> bool {
        let owner = |analysis: &Analysis, conflict: &Conflict| analysis.plain.nonterminals[conflict.nonterminal].owner;
        let sites = |analysis: &Analysis, conflict: &Conflict| origins(analysis, conflict).map(|origin| origin.site);
        let (before, rule) = (self.analysis, owner(self.analysis, target));
        let (mut other_sites, mut other_terminals) = (Set::default(), TerminalSet::default());
        for other in before.prediction.conflicts.iter().filter(|it| owner(before, it) == rule) {
            if sites(before, other) != sites(before, target) {
                other_sites.insert(sites(before, other));
                other_terminals.add_all(&other.terminals);
            }
        }
        let is_old = |conflict: &Conflict| {
            let terminals = &conflict.terminals;
            let on_other_terminals = !terminals.is_empty()
                && terminals.iter().all(|it| other_terminals.contains(it) && !target.terminals.contains(it));
            on_other_terminals || other_sites.contains(&sites(after, conflict))
        };
        after.faults().all(|(faulty, terminals)| faulty != rule || terminals.is_some())
            && after.prediction.conflicts.iter().filter(|it| owner(after, it) == rule).all(is_old)
    }

    /// The name of a rule as it is declared, which for an instance is without the arguments.
    fn declared_name(&self, id: RuleId) -> &'a str {
        &self.grammar.kinds[self.grammar.alternatives[self.grammar.rules[id].alternatives[0].id]]
    }

    /// Whether an attribute works. It reaches every instance of the rule.
    fn attribute_works(&mut self, id: RuleId, target: Target, put: impl Fn(&mut Rule)) -> bool {
        let site = self.grammar.rules[id].site;
        self.works(target, |rule| Some(rule).filter(|rule| rule.site == site).into_iter().for_each(&put))
    }

    fn restated(
        &mut self,
        id: RuleId,
        target: Target,
        advice: &str,
        restate: impl FnOnce(&Grammar, RuleId) -> Option<Rule>,
    ) -> Option<String> {
        let rule = &self.grammar.rules[id];
        // An instance cannot be declared, and a long rule is not worth the work.
        if rule.name != self.declared_name(id) || self.grammar.print_rule(rule).len() > MAX_PRINTED {
            return None;
        }
        let changed = restate(self.grammar, id)?;
        let printed = Some(self.print(id, &changed)).filter(|printed| printed.len() <= MAX_PRINTED)?;
        self.attribute_works(id, target, |rule| rule.clone_from(&changed)).then(|| format!("{advice}:\n  {printed}"))
    }

    fn print(&self, id: RuleId, rule: &Rule) -> String {
        if self.grammar.notation == Notation::Textbook {
            return self.grammar.print_rule(rule);
        }
        let visibility = if self.grammar.entries.contains(&id) { "pub " } else { "" };
        let line = format!("{visibility}{}", self.grammar.print_rule(rule));
        if line.len() <= MAX_WIDTH {
            return line;
        }
        let alternatives: Vec<_> = rule.alternatives.iter().map(|it| self.grammar.print_alternative(it)).collect();
        format!("{visibility}rule {} =\n        {};", rule.name, alternatives.join("\n      | "))
    }

    fn rewritten(&mut self, id: RuleId, target: Target) -> Option<String> {
        let works = !self.grammar.rules[id].rewrite && self.attribute_works(id, target, |rule| rule.rewrite = true);
        let name = self.declared_name(id);
        works.then(|| format!("put `#[rewrite]` on `{name}`, and keep the rule and its actions as they are"))
    }

    fn with_lookahead(&mut self, id: RuleId, target: Target) -> Option<String> {
        let mut longer = self.grammar.rules[id].lookahead + 1..=MAX_LOOKAHEAD;
        let k = longer.find(|&k| self.attribute_works(id, target, |rule| rule.lookahead = k))?;
        let name = self.declared_name(id);
        Some(format!("put `#[lookahead({k})]` on `{name}`: {k} tokens of lookahead would decide this"))
    }

    /// Priority goes to the side that consumes, if it can.
    fn with_priority(&mut self, conflict: &Conflict, readings: Readings) -> Option<String> {
        let productions = &self.analysis.plain.nonterminals[conflict.nonterminal].productions;
        let mut sides = conflict.productions.map(|index| &productions[index]);
        if sides.map(|side| self.analysis.sets.first_of(&side.symbols).1) == [true, false] {
            sides.reverse();
        }
        let mut origins = sides.into_iter().map(|side| &side.origin).filter(|origin| origin.choice != Choice::Stop);
        let Origin { text, choice, .. } = origins
            .find(|origin| self.works(Target::Conflict(conflict), |rule| favour(rule, origin.site, origin.choice)))?;
        let cost = if readings == Readings::Distinct { ", which rules out the other choice" } else { "" };
        Some(match choice {
            Choice::Repeat => format!("if `{text}` should always go on when it can, put `#[greedy]` on it{cost}"),
            _ => format!("if `{text}` should always win, put `#[prefer]` on it{cost}"),
        })
    }

    pub fn for_left_recursion(&mut self, id: RuleId, cycle: &[RuleId]) -> Vec<String> {
        let target = Target::Cycle(cycle);
        let as_repetition = |grammar: &Grammar, id| restate::without_left_recursion(grammar, id, cycle);
        alternatives([
            self.restated(id, target, OPERATORS, restate::with_operators),
            self.restated(id, target, "write it as a repetition", as_repetition),
            self.rewritten(id, target),
        ])
    }

    pub fn for_conflict(&mut self, conflict: &Conflict, readings: Readings) -> Vec<String> {
        let (id, target) = (self.analysis.plain.nonterminals[conflict.nonterminal].owner, Target::Conflict(conflict));
        let sites = origins(self.analysis, conflict).map(|origin| origin.site);
        let mut fixes = vec![self.restated(id, target, OPERATORS, restate::with_operators)];
        if readings == Readings::Ambiguous {
            let once = |grammar: &Grammar, id| restate::without_duplicate(grammar, id, sites);
            fixes.push(self.restated(id, target, "write the alternative once", once));
        } else {
            let factored = |grammar: &Grammar, id| restate::factored(grammar, id, sites);
            let trailing = "`%%` allows a separator after the last item";
            fixes.extend([
                self.restated(id, target, trailing, restate::with_trailing_separator),
                self.restated(id, target, "factor out the common start", factored),
                self.rewritten(id, target),
                self.with_lookahead(id, target),
            ]);
        }
        // Priority drops sentences or readings, so it is the last resort.
        if fixes.iter().all(Option::is_none) {
            fixes.push(self.with_priority(conflict, readings));
        }
        alternatives(fixes)
    }
}

fn alternatives(fixes: impl IntoIterator<Item = Option<String>>) -> Vec<String> {
    let worded = |(index, fix)| if index == 0 { fix } else { format!("or {fix}") };
    fixes.into_iter().flatten().enumerate().map(worded).collect()
}

/// Puts `#[prefer]` or `#[greedy]` on what is written at `site`.
fn favour(rule: &mut Rule, site: Site, choice: Choice) {
    if choice == Choice::Repeat {
        edit_elements(rule, &mut |element| match &mut element.kind {
            ElementKind::Repeat(repeat) if element.site == site => repeat.greedy = Some(site),
            _ => {}
        });
    } else {
        edit_sequences(rule, &mut |sequence| {
            sequence.prefer = sequence.prefer.or(Some(site).filter(|&site| site == sequence.site));
        });
    }
}
