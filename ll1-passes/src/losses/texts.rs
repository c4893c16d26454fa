//! Texts of tokens that another match of the lexer runs into: a state of the lexer goes in, and the tokens that keep it
//! going come out.
//!
//! ```text
//! FLOAT = [0-9]+\.[0-9]+       after the INT `1`, the literal `.` keeps FLOAT running
//!                              after that, the INT `1` lets it win
//! ```
//!
//! It is a breadth-first search of two runs of the joint automaton, in which all patterns take part: one from the given
//! state, and one from the start for the token's own text.

use crate::lexer::{ClassId, DfaState, LexState, Lexer, Pattern};
use crate::model::{Grammar, TerminalKind};
use crate::support::{Graph, Id, IdVec, Map, Set, TerminalSet, propagate};
use ll1_tables::TerminalId;
use std::collections::VecDeque;

/// How a match stands that started before some text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Overrun {
    /// It has taken all of the text, and needs more.
    Running(LexState),
    /// It has matched some of the text.
    Won,
}

/// A text of a token.
#[derive(Clone)]
pub(super) struct Text {
    pub terminal: TerminalId,
    pub text: String,
    /// For a named token, the state after this text alone.
    pub state: LexState,
    pub overrun: Overrun,
}

pub(super) struct Texts<'a> {
    lexer: &'a Lexer,
    states: &'a [DfaState],
    characters: Vec<(ClassId, char)>,
    /// The terminals that each state can become after at least one more character.
    prospects: IdVec<LexState, TerminalSet>,
    /// In lower case. A token's text must not be one of these by chance.
    literals: Set<String>,
    literals_by_initial: Map<char, Vec<(TerminalId, &'a str)>>,
    /// Steps that have been taken.
    pub work: usize,
}

impl<'a> Texts<'a> {
    pub fn new(grammar: &'a Grammar, lexer: &'a Lexer) -> Self {
        let states = lexer.joint_states();
        let graph: Graph<LexState> = states.iter().map(DfaState::successors).collect();
        let mut this = Self {
            lexer,
            states,
            characters: lexer.representatives(),
            prospects: IdVec::default(),
            literals: Set::default(),
            literals_by_initial: Map::default(),
            work: 0,
        };
        for (id, literal) in grammar.terminals.entries().filter(|(_, it)| it.kind == TerminalKind::Literal) {
            this.literals.insert(literal.name.to_lowercase());
            let initial = literal.name.chars().next().unwrap_or_default();
            this.literals_by_initial.of(initial).push((id, &literal.name));
        }
        let matched_next = |successors: &Vec<LexState>| {
            successors.iter().flat_map(|&state| this.matches(state)).map(|pattern| pattern.terminal).collect()
        };
        let mut prospects = graph.map(matched_next);
        propagate(&graph, &mut prospects);
        this.prospects = prospects;
        this
    }

    /// The patterns that match in a state, the strongest first. What a `then` function does is unknown, so its pattern
    /// is left out.
    pub fn matches(&self, state: LexState) -> impl Iterator<Item = &'a Pattern> + use<'a> {
        let lexer = self.lexer;
        let patterns = self.states[state.index()].matched.iter().map(move |&pattern| &lexer.patterns[pattern]);
        patterns.filter(|pattern| pattern.scanner.is_none())
    }

    pub fn walk(&self, from: LexState, text: &str) -> Option<LexState> {
        text.chars().try_fold(from, |state, it| self.states.get(state.index())?.next[self.lexer.alphabet.class(it)])
    }

    /// Those of `rivals` that can match with more text.
    pub fn prospects(&self, state: LexState, rivals: &TerminalSet) -> TerminalSet {
        self.prospects[state].intersection(rivals)
    }

    /// Whether there is one.
    pub fn can_go_on(&self, state: LexState, rivals: &TerminalSet) -> bool {
        self.prospects[state].overlaps(rivals)
    }

    /// `None` if none of `rivals` can match any more.
    fn advance(&self, overrun: Overrun, class: ClassId, rivals: &TerminalSet) -> Option<Overrun> {
        let Overrun::Running(state) = overrun else { return Some(Overrun::Won) };
        let state = self.states[state.index()].next[class]?;
        if self.matches(state).any(|pattern| rivals.contains(pattern.terminal)) {
            return Some(Overrun::Won);
        }
        self.can_go_on(state, rivals).then_some(Overrun::Running(state))
    }

    /// The literals that `overrun` runs into, and whose first character is one that `may_start`.
    pub fn of_literals(
        &mut self,
        overrun: Overrun,
        rivals: &TerminalSet,
        may_start: &dyn Fn(char) -> bool,
    ) -> Vec<Text> {
        let mut found = Vec::new();
        for (&initial, literals) in self.literals_by_initial.iter() {
            if !may_start(initial) || self.advance(overrun, self.lexer.alphabet.class(initial), rivals).is_none() {
                continue;
            }
            self.work += literals.len();
            for &(terminal, text) in literals {
                let advance = |overrun, character| self.advance(overrun, self.lexer.alphabet.class(character), rivals);
                if let Some(overrun) = text.chars().try_fold(overrun, advance) {
                    found.push(Text { terminal, text: text.into(), state: LexState::default(), overrun });
                }
            }
        }
        found
    }

    /// A shortest text of each named token for each way in which `overrun` runs into it. Its first character is one
    /// that `may_start`.
    pub fn of_tokens(&mut self, overrun: Overrun, rivals: &TerminalSet, may_start: &dyn Fn(char) -> bool) -> Vec<Text> {
        let mut found = Vec::new();
        let mut seen = Set::default();
        let mut pending = VecDeque::from([(LexState::default(), overrun, String::new())]);
        while let Some((state, overrun, before)) = pending.pop_front() {
            self.work += self.characters.len() / 16 + 1;
            for &(class, character) in &self.characters {
                let Some(state) = self.states[state.index()].next[class] else { continue };
                if before.is_empty() && !may_start(character) {
                    continue;
                }
                let Some(overrun) = self.advance(overrun, class, rivals) else { continue };
                if seen.contains(&(state, overrun)) {
                    continue;
                }
                let text = format!("{before}{character}");
                if !self.literals.contains(&text.to_lowercase()) {
                    seen.insert((state, overrun));
                    for pattern in self.matches(state).filter(|pattern| !pattern.is_literal) {
                        found.push(Text { terminal: pattern.terminal, text: text.clone(), state, overrun });
                    }
                }
                pending.push_back((state, overrun, text));
            }
        }
        found
    }
}
