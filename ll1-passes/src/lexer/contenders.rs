//! The terminals that take part when lexing follows the grammar, each with an automaton of its own.
//!
//! They are the contextual terminals, and the plain ones that can match as far as one of those does. With
//! `contextual TEXT;` and `TEXT = [^{]+|\{`, the literal `{{` is a contender, since it starts with the text `{`. The
//! runtime can race any set of them, so it is exact on any stack.

use super::{DfaState, LexState, Lexer, PatternIndex};
use crate::model::Grammar;
use crate::support::{CollectVec, Id, IdVec, Set, TerminalSet};
use ll1_tables::{Presence, TerminalId};

/// One of the terminals that compete where a contextual one can be taken.
#[derive(Clone, Debug)]
pub struct Contender {
    /// What a match is.
    pub terminal: TerminalId,
    /// Where it exists.
    pub presence: Presence,
    /// The start of its automaton, among [`Lexer::states`].
    pub start: LexState,
    pub(super) pattern: PatternIndex,
    /// For a plain one, the contextual terminals that it can match as far as.
    pub(super) outruns: TerminalSet,
}

pub(super) type States = IdVec<LexState, DfaState>;

impl Lexer {
    /// Takes those of `candidates` that matter, which are in order of priority.
    pub(super) fn add_contenders(&mut self, grammar: &Grammar, candidates: &[(PatternIndex, States)]) {
        let terminals = candidates.iter().map(|(pattern, _)| self.patterns[*pattern].terminal).collect_vec();
        let contextual = terminals.iter().zip(candidates).filter(|(it, _)| grammar.is_contextual(**it)).collect_vec();
        for (&terminal, (pattern, states)) in terminals.iter().zip(candidates) {
            let presence = match grammar.is_contextual(terminal) {
                true if grammar.is_touching(terminal) => Presence::Touching,
                true => Presence::Contextual,
                false => Presence::Everywhere,
            };
            let outrun =
                contextual.iter().filter(|(_, (_, it))| presence == Presence::Everywhere && outruns(states, it));
            let outruns: TerminalSet = outrun.map(|(terminal, _)| **terminal).collect();
            if presence != Presence::Everywhere || !outruns.is_empty() {
                let start = LexState::new(self.states.len());
                self.contenders.push(Contender { terminal, presence, start, pattern: *pattern, outruns });
                states.iter().for_each(|state| _ = self.states.add(state.shifted(start)));
            }
        }
    }
}

/// Whether some match of `other` begins a match of `one`: a search of the product automaton.
fn outruns(one: &States, other: &States) -> bool {
    let (mut seen, mut pending) = (Set::default(), vec![(LexState::default(), LexState::default())]);
    while let Some((ours, theirs)) = pending.pop() {
        if other[theirs].accepts.is_some() {
            return true;
        }
        for pair in one[ours].next.iter().zip(other[theirs].next.iter()) {
            if let (Some(ours), Some(theirs)) = pair
                && seen.insert((*ours, *theirs))
            {
                pending.push((*ours, *theirs));
            }
        }
    }
    false
}
