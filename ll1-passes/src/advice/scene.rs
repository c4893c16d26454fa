//! Looking into a conflict: it goes in, and comes out as a [`Clash`], with its two sides as they were written, why they
//! claim the same cells, and a shortest way there.

use super::example::{Route, Router};
use super::sides::sides;
use crate::analysis::{Analysis, Conflict};
use crate::diagnostic::{Diagnostic, listed};
use crate::lexer::Samples;
use crate::losses::Built;
use crate::model::{Grammar, RuleId, TerminalKind};
use crate::plain::{NonterminalId, Production};
use crate::support::{CollectVec, sort_by_rank};
use ll1_tables::TerminalId;

/// The items that a message lists. The rest are counted.
const LISTED: usize = 5;

/// What every message about a grammar draws on.
pub(super) struct Scene<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub samples: &'a Samples,
    pub router: Router<'a>,
}

/// Why two productions claim the same cells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Overlap {
    FirstFirst,
    /// The first production starts with what can follow the second, which is empty.
    FirstFollow,
    BothEmpty,
}

/// A conflict, looked into.
pub(super) struct Clash<'a> {
    pub overlap: Overlap,
    pub sides: [Production; 2],
    /// Whether those are in the other order than the conflict's productions.
    pub is_swapped: bool,
    /// The terminals that the message names, and the one that its example has.
    pub terminals: Vec<TerminalId>,
    pub next: TerminalId,
    pub route: Route<'a>,
}

/// Joins items as in "a, b or 7 more".
pub(super) fn listed_briefly(mut items: Vec<String>, conjunction: &str) -> String {
    if items.len() > LISTED {
        let rest = items.split_off(LISTED);
        items.push(format!("{} more", rest.len()));
    }
    listed(&items, conjunction)
}

impl<'a> Scene<'a> {
    pub fn new(Built { grammar, analysis, samples, .. }: Built<'a>) -> Self {
        Self { grammar, analysis, samples, router: Router::new(analysis) }
    }

    pub fn owner(&self, id: NonterminalId) -> RuleId {
        self.analysis.plain.nonterminals[id].owner
    }

    pub fn name(&self, rule: RuleId) -> &'a str {
        &self.grammar.rules[rule].name
    }

    /// Whether the terminal stands for something that has an error of its own.
    pub fn is_placeholder(&self, id: TerminalId) -> bool {
        id == TerminalId::INVALID || self.grammar.terminals[id].kind == TerminalKind::Placeholder
    }

    /// Adds why `#[rewrite]` left the rule alone, if it went past a limit.
    pub fn note_abandoned(&self, error: Diagnostic, rule: RuleId) -> Diagnostic {
        if !self.analysis.plain.history.abandoned.contains(&rule) {
            return error;
        }
        error.note("`#[rewrite]` gave up: it would have to write out rules without end, or beyond its limits")
    }

    /// `None` if the conflict only results from a repetition whose body can be empty, which has an error of its own.
    pub fn clash(&self, conflict: &Conflict) -> Option<Clash<'a>> {
        let (id, analysis) = (conflict.nonterminal, self.analysis);
        let [one, other] = conflict.productions.map(|index| &analysis.plain.nonterminals[id].productions[index]);
        let [(one_first, one_nullable), (other_first, other_nullable)] =
            [one, other].map(|side| analysis.sets.first_of(&side.symbols));
        let common = one_first.intersection(&other_first).intersection(&conflict.terminals);
        let (overlap, is_swapped) = match (one_nullable, other_nullable) {
            _ if !common.is_empty() => (Overlap::FirstFirst, false),
            (true, true) => (Overlap::BothEmpty, false),
            (true, false) => (Overlap::FirstFollow, true),
            (false, _) => (Overlap::FirstFollow, false),
        };

        let mut terminals = if common.is_empty() { &conflict.terminals } else { &common }.iter().collect_vec();
        sort_by_rank(&mut terminals, &|&it| 2 * u64::from(self.is_placeholder(it)) + u64::from(it == TerminalId::END));
        let next = terminals.first().copied().unwrap_or(TerminalId::END);
        let route = if common.is_empty() { self.router.to_follow(id, next) } else { self.router.to_start(id, next) };
        let is_echo = analysis.flaws.empty_repetitions.iter().any(|it| Some(it.site) == route.follower);
        let mut sides = sides(analysis, conflict, next);
        sides.rotate_left(usize::from(is_swapped));
        (!is_echo).then_some(Clash { overlap, sides, is_swapped, terminals, next, route })
    }

    pub fn tokens(&self, terminals: &[TerminalId]) -> String {
        let name = |&terminal: &TerminalId| match terminal {
            TerminalId::END => "the end of input".into(),
            _ => format!("`{}`", self.grammar.print_terminal(terminal)),
        };
        let names = terminals.iter().map(name).collect_vec();
        listed_briefly(names, "or")
    }
}
