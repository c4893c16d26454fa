//! Running the lexer's automaton as data, in linear time: a start state and an offset go in, and a [`Run`] comes out.
//!
//! Falling back to an earlier match throws away what was read beyond it. Done naively that is quadratic: with the
//! tokens `a` and `a+b`, every `a` of a long run reads to the run's end. So the states of runs that came to nothing
//! are carried along the text, and a later run stops as soon as it is in one of them at the same offset. This is Reps's
//! maximal munch in linear time, with a set that moves in place of a table.

use crate::stack::Stack;
use ll1_tables::{Dfa, DfaStateId, PatternId, Spelling, TerminalId, Vocabulary};

/// How far the automaton gets from one offset.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    /// The longest match and its end.
    pub matched: Option<(PatternId, usize)>,
    pub state: DfaStateId,
    pub end: usize,
    /// The state at the end of the text, if it is still going there.
    pub last: Option<DfaStateId>,
}

impl Run {
    pub fn new(dfa: &Dfa, from: DfaStateId, text: &str, start: usize) -> Self {
        Self::until(dfa, from, text, start, |_| None)
    }

    /// A run that gives up where it is doomed. The plain lexer's goes on while it has no match, to find the mistake.
    pub(super) fn avoiding(mut doomed: Option<Doomed>, dfa: &Dfa, from: DfaStateId, text: &str, start: usize) -> Self {
        Self::until(dfa, from, text, start, |run| {
            let doomed = doomed.as_mut().filter(|_| run.matched.is_some() || from != DfaStateId::START)?;
            doomed.advance(dfa, text, run.end);
            if doomed.at > run.end {
                return None;
            }
            doomed.runs.iter().find(|&&(state, _)| state == run.state).map(|&(_, last)| Self { last, ..*run })
        })
    }

    /// Runs until no token goes on, or until `foresee`, which is asked in each state that accepts nothing, knows the end.
    #[inline(always)]
    fn until(
        dfa: &Dfa,
        from: DfaStateId,
        text: &str,
        start: usize,
        mut foresee: impl FnMut(&Self) -> Option<Self>,
    ) -> Self {
        let mut run = Self { matched: None, state: from, end: start, last: None };
        for character in text[start..].chars() {
            let Some(next) = dfa.next(run.state, dfa.class(character)) else { return run };
            (run.state, run.end) = (next, run.end + character.len_utf8());
            if let Some(pattern) = dfa.accepted(next) {
                run.matched = Some((pattern, run.end));
            } else if let Some(outcome) = foresee(&run) {
                return outcome;
            }
        }
        Self { last: Some(run.state), ..run }
    }

    /// Whether `word`, which is all the text that this ran on, can be a token of `terminal`, as it is or with more.
    #[inline(never)]
    pub fn could_become(&self, dfa: &Dfa, vocabulary: &Vocabulary, word: &str, terminal: TerminalId) -> bool {
        let Some(last) = self.last else { return false };
        // A keyword of the plain lexer has no states of its own.
        let info = &vocabulary.terminals[terminal.index()];
        let prefix = info.name.get(..word.len()).filter(|_| info.spelling == Spelling::Literal);
        dfa.prospects.contains(usize::from(last.0), terminal.index())
            || prefix
                .is_some_and(|prefix| dfa.spells(terminal, prefix, word) && dfa.start_of(terminal) == DfaStateId::START)
    }
}

/// Whether `word` is a closed string or comment that could still take in any text after it, as `"a"` could under
/// `"(?s:.)*"`. It is not so where only a doubled quote opens a string again: `'a''b` is open.
pub(crate) fn is_closed(dfa: &Dfa, from: DfaStateId, word: &str) -> bool {
    let mut state = from;
    let mut was_open = false;
    for character in word.chars() {
        was_open |= dfa.enclosing(state).is_some();
        let Some(next) = dfa.next(state, dfa.class(character)) else { return false };
        state = next;
    }
    let takes_in = |filler| dfa.next(state, dfa.class(filler)).is_some_and(|next| dfa.enclosing(next).is_some());
    was_open && dfa.accepted(state).is_some() && (takes_in(' ') || takes_in('a'))
}

/// Whether `holds` for any terminal, skipped text included. All its callers share this one copy of the loop.
#[inline(never)]
pub(super) fn any_terminal(vocabulary: &Vocabulary, holds: &dyn Fn(TerminalId) -> bool) -> bool {
    let mut terminals = (0..vocabulary.terminals.len()).map(|index| TerminalId(index as u16));
    terminals.any(|terminal| terminal != TerminalId::INVALID && holds(terminal))
}

/// States from which, at offset `at`, nothing more will be accepted, each with [`Run::last`] of its run.
#[derive(Clone, Default)]
pub(super) struct Doomed {
    runs: Stack<(DfaStateId, Option<DfaStateId>), 8>,
    pub at: usize,
}

impl Doomed {
    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    pub fn insert(&mut self, state: DfaStateId, last: Option<DfaStateId>) {
        if !self.runs.iter().any(|&(other, _)| other == state) {
            // With no room, forgetting a state costs time only.
            self.runs.push((state, last)).ok();
        }
    }

    /// Moves on to the offset `to`, unless it is there or beyond. It is beyond when tokens are read again, as the one
    /// that ends a record is, and then a run meets it further on.
    pub fn advance(&mut self, dfa: &Dfa, text: &str, to: usize) {
        let Some(passed) = text.get(self.at..to) else { return };
        self.at = to;
        for character in passed.chars() {
            if self.is_empty() {
                return;
            }
            let class = dfa.class(character);
            for &(state, last) in core::mem::take(&mut self.runs).iter() {
                if let Some(next) = dfa.next(state, class) {
                    self.insert(next, last);
                }
            }
        }
    }
}
