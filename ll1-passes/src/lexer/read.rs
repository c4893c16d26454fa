//! Lexing at compile time, for examples and for checking fixes: a text goes in, and its first terminal comes out.
//!
//! As at run time, the longest match among the contenders that the parser can take wins if a contextual one matches at
//! all, and otherwise the plain lexer decides. No `then` function is called.

use super::{LexState, Lexer, PatternIndex};
use crate::model::Grammar;
use crate::support::Id;
use ll1_tables::{Presence, TerminalId};

/// A token or a piece of skipped text.
#[derive(Clone, Copy)]
pub struct Lexeme {
    /// What it is.
    pub terminal: TerminalId,
    /// The pattern that matched. For a keyword, that is its host.
    pub pattern: PatternIndex,
    /// Its length in bytes.
    pub length: usize,
}

impl Lexer {
    /// The state after a character.
    pub(crate) fn step(&self, state: LexState, character: char) -> Option<LexState> {
        self.states.get(state.index())?.next[self.alphabet.class(character)]
    }

    /// Where the automaton that finds a terminal starts.
    pub fn start_of(&self, terminal: TerminalId) -> LexState {
        let own = self.contenders.iter().find(|it| it.terminal == terminal && it.presence != Presence::Everywhere);
        own.map_or(LexState::default(), |it| it.start)
    }

    /// The plain terminal that all of `text` is a token of.
    pub fn terminal_of(&self, grammar: &Grammar, text: &str) -> Option<TerminalId> {
        self.terminal_from(grammar, LexState::default(), text)
    }

    /// The same by the automaton that begins at `start`.
    pub fn terminal_from(&self, grammar: &Grammar, start: LexState, text: &str) -> Option<TerminalId> {
        let lexeme = self.longest(grammar, start, text)?;
        (lexeme.length == text.len()).then_some(lexeme.terminal)
    }

    /// The first lexeme of `text`, where the parser `takes` what it does. If a pattern with a `then` function is in the
    /// race, that is the result, since nobody knows how far it would go.
    pub fn read(
        &self,
        grammar: &Grammar,
        text: &str,
        touches: bool,
        takes: &dyn Fn(TerminalId) -> bool,
    ) -> Option<Lexeme> {
        let rank = |lexeme: Lexeme| (self.patterns[lexeme.pattern].scanner.is_some(), lexeme.length);
        let (mut best, mut is_contextual) = (None, false);
        for contender in self.contenders.iter().filter(|it| touches || it.presence != Presence::Touching) {
            if let Some(found) = self.longest(grammar, contender.start, text)
                && takes(contender.terminal)
            {
                is_contextual |= contender.presence != Presence::Everywhere;
                if best.is_none_or(|best| rank(best) < rank(found)) {
                    best = Some(found);
                }
            }
        }
        if is_contextual { best } else { self.longest(grammar, LexState::default(), text) }
    }

    fn longest(&self, grammar: &Grammar, start: LexState, text: &str) -> Option<Lexeme> {
        let (mut state, mut matched) = (start, None::<(PatternIndex, &str)>);
        for (at, character) in text.char_indices() {
            let Some(next) = self.step(state, character) else { break };
            state = next;
            matched = self.states[state].accepts.map(|it| (it, &text[..at + character.len_utf8()])).or(matched);
        }
        let (pattern, word) = matched?;
        let spells = |&keyword: &TerminalId| {
            let name = &grammar.terminals[keyword].name;
            name.eq_ignore_ascii_case(word) && (name == word || grammar.ignores_case(keyword))
        };
        let keywords = if start == LexState::default() { &self.patterns[pattern].keywords[..] } else { &[] };
        let terminal = keywords.iter().copied().find(spells).unwrap_or(self.patterns[pattern].terminal);
        Some(Lexeme { terminal, pattern, length: word.len() })
    }
}
