//! The fixes that are worth a trial for each fault, and their wording.

use super::edit::{edit_elements, edit_sequences};
use super::restate;
use super::sides::{origins, sides};
use super::trials::{Checker, Target};
use crate::analysis::Conflict;
use crate::diagnostic::Site;
use crate::model::{ElementKind, Grammar, Notation, Rule, RuleId};
use crate::plain::{Choice, Origin};
use ll1_tables::{MAX_LOOKAHEAD, TerminalId};

/// A restated rule longer than this is no help, and one wider than that gets a line for each alternative.
const MAX_PRINTED: usize = 600;
const MAX_WIDTH: usize = 100;

/// The other repetitions of a rule on which `#[greedy]` is tried.
const MAX_OTHERS: usize = 4;

const OPERATORS: &str = "declare the operators, with a higher level for one that binds tighter";

/// What the two sides of a conflict make of its example.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Readings {
    /// Both match the same input.
    Ambiguous,
    /// As far as is known, each has inputs of its own.
    Distinct,
}

impl<'a> Checker<'a> {
    /// The name of a rule as it is declared, which for an instance is without the arguments.
    fn declared_name(&self, id: RuleId) -> &'a str {
        &self.grammar.kinds[self.grammar.alternatives[self.grammar.rules[id].alternatives[0].id]]
    }

    /// Whether an attribute works. It reaches every instance of the rule.
    fn attribute_works(&mut self, id: RuleId, target: Target, put: impl Fn(&mut Rule)) -> bool {
        let site = self.grammar.rules[id].site;
        self.works(target, &|rule| Some(rule).filter(|rule| rule.site == site).into_iter().for_each(&put))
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

    /// The rule's own attribute may not be enough, since the rule that uses it can be the one that has to change.
    fn rewritten(&mut self, id: RuleId, target: Target) -> Option<String> {
        if !self.grammar.rules[id].rewrite && self.attribute_works(id, target, |rule| rule.rewrite = true) {
            let name = self.declared_name(id);
            return Some(format!("put `#[rewrite]` on `{name}`, and keep the rule and its actions as they are"));
        }
        let advice = "put `#[rewrite]` on the module, and keep the rules and their actions as they are";
        self.rewriting_all_works(target).then(|| advice.into())
    }

    fn with_lookahead(&mut self, id: RuleId, conflict: &Conflict) -> Option<String> {
        let Rule { site, lookahead, .. } = self.grammar.rules[id];
        let mut decides = |k: &usize| {
            self.works_past_recursion(conflict, &|rule| {
                rule.lookahead = if rule.site == site { *k } else { rule.lookahead }
            })
        };
        // Try the smallest `k` first, since it is the likeliest and the cheapest. Then try the largest: if that fails,
        // so do all between.
        let mut longer = lookahead + 1..=MAX_LOOKAHEAD;
        let k = longer.next().filter(&mut decides).or_else(|| {
            let most = longer.next_back().filter(&mut decides)?;
            Some(longer.find(decides).unwrap_or(most))
        })?;
        let name = self.declared_name(id);
        Some(format!("put `#[lookahead({k})]` on `{name}`: {k} tokens of lookahead would decide this"))
    }

    /// Tries `#[prefer]` or `#[greedy]`: first on the side that consumes a token, then on the other. Under `#[rewrite]`
    /// it tries the rule's later repetitions too, since an ambiguity may lie there.
    fn with_priority(&mut self, id: RuleId, conflict: &Conflict, readings: Readings) -> Option<String> {
        let Self { analysis, .. } = *self;
        let mut sides = sides(analysis, conflict, conflict.terminals.iter().next().unwrap_or(TerminalId::END));
        if sides.each_ref().map(|side| analysis.sets.first_of(&side.symbols).1) == [true, false] {
            sides.reverse();
        }
        let is_later = |origin: &&Origin| {
            origin.choice == Choice::Repeat && sides.iter().all(|side| side.origin.site < origin.site)
        };
        let own = analysis
            .plain
            .productions()
            .filter(|it| analysis.plain.nonterminals[it.0].owner == id && analysis.plain.nonterminals[it.0].rewrite);
        let later = own.map(|(.., production)| &production.origin).filter(is_later).take(MAX_OTHERS);
        let origins = sides.iter().map(|side| &side.origin).filter(|origin| origin.choice != Choice::Stop);
        let Origin { text, choice, .. } = origins
            .chain(later)
            .find(|origin| self.works(Target::Conflict(conflict), &|rule| favour(rule, origin.site, origin.choice)))?;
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

    /// `home` is the rule in which the conflict is written.
    pub fn for_conflict(&mut self, conflict: &Conflict, home: RuleId, readings: Readings) -> Vec<String> {
        self.focused(conflict, home, &|checker, conflict| checker.fixes(conflict, home, readings))
    }

    fn fixes(&mut self, conflict: &Conflict, id: RuleId, readings: Readings) -> Vec<String> {
        let (target, sites) = (Target::Conflict(conflict), origins(self.analysis, conflict).map(|origin| origin.site));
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
                self.with_lookahead(id, conflict),
            ]);
        }
        // Priority drops sentences or readings, so it is the last resort.
        if fixes.iter().all(Option::is_none) {
            fixes.push(self.with_priority(id, conflict, readings));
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
