//! Longest match on the automaton as data, in linear time.
//!
//! Falling back to an earlier match throws away what was read beyond it. Done naively that is quadratic: with the
//! tokens `a` and `a+b`, every `a` of a long run reads to the run's end. So the states of runs that came to nothing
//! are carried along the text, and a later run stops as soon as it is in one of them at the same offset.

use crate::language::TextLanguage;
use crate::machine::Token;
use crate::stack::Stack;
use ll1_tables::{Dfa, DfaStateId, PatternId, TerminalId};

pub(crate) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// An overshoot this short is cheaper to repeat than to remember.
const FORGETTABLE_BYTES: usize = 32;

/// What part of the input a text is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Extent {
    pub has_start: bool,
    pub has_end: bool,
}

impl Extent {
    pub const WHOLE: Self = Self { has_start: true, has_end: true };
    #[cfg(feature = "alloc")]
    pub const PART: Self = Self { has_start: true, has_end: false };
}

/// States from which, at offset `at`, nothing more will be accepted.
#[derive(Clone, Default)]
struct Doomed {
    states: Stack<DfaStateId, 8>,
    at: usize,
}

impl Doomed {
    fn contains(&self, state: DfaStateId) -> bool {
        self.states.iter().any(|&other| other == state)
    }

    fn insert(&mut self, state: DfaStateId) {
        if !self.contains(state) {
            // With no room, forgetting a state costs time only.
            self.states.push(state).ok();
        }
    }

    fn advance(&mut self, dfa: &Dfa, text: &str, to: usize) {
        for character in text[self.at..to].chars() {
            let class = dfa.class(character);
            let before = core::mem::take(&mut self.states);
            before.iter().filter_map(|&state| dfa.next(state, class)).for_each(|next| self.insert(next));
        }
        self.at = to;
    }
}

/// What the lexer keeps between tokens.
#[derive(Clone)]
pub(crate) struct Memory {
    extent: Extent,
    doomed: Option<Doomed>,
    /// The start of the first token that fell back because the input ended within a longer one.
    pub cut_short: Option<usize>,
}

impl Memory {
    #[inline]
    pub fn new(extent: Extent) -> Self {
        Self { extent, doomed: None, cut_short: None }
    }

    /// Whether a doomed run covers the next token, so that the generated code must not read ahead again.
    #[inline(always)]
    pub fn is_wary(&self) -> bool {
        self.doomed.is_some()
    }
}

/// How far the automaton gets from one offset.
pub(super) struct Run {
    /// The longest match, with the state and the offset at its end.
    pub matched: Option<(PatternId, DfaStateId, usize)>,
    pub state: DfaStateId,
    pub end: usize,
}

impl Run {
    pub fn new(dfa: &Dfa, text: &str, start: usize) -> Self {
        Self::until(dfa, text, start, |_, _| false)
    }

    fn until(dfa: &Dfa, text: &str, start: usize, mut is_doomed: impl FnMut(DfaStateId, usize) -> bool) -> Self {
        let mut run = Self { matched: None, state: DfaStateId::START, end: start };
        for character in text[start..].chars() {
            let Some(next) = dfa.next(run.state, dfa.class(character)) else { break };
            (run.state, run.end) = (next, run.end + character.len_utf8());
            if let Some(pattern) = dfa.accepted(next) {
                run.matched = Some((pattern, next, run.end));
            } else if run.matched.is_some() && is_doomed(next, run.end) {
                break;
            }
        }
        run
    }
}

/// The token or skipped text at `start`, or `None` if more input could change it.
#[cold]
#[inline(never)]
pub(super) fn lexeme<L: TextLanguage>(language: L, text: &str, start: usize, memory: &mut Memory) -> Option<Token> {
    let dfa = language.dfa();
    let token = |terminal, end| Some(Token { terminal, start, end });
    let Some(first) = text[start..].chars().next() else {
        return token(TerminalId::END, start).filter(|_| memory.extent.has_end);
    };

    let mut doomed = memory.doomed.take().filter(|doomed| L::REWINDS && doomed.at <= start);
    let run = match &mut doomed {
        Some(doomed) => {
            doomed.advance(dfa, text, start);
            let mut ahead = doomed.clone();
            Run::until(dfa, text, start, |state, at| {
                ahead.advance(dfa, text, at);
                ahead.contains(state)
            })
        }
        None => Run::new(dfa, text, start),
    };
    if run.end == text.len() && !memory.extent.has_end {
        return None;
    }

    let Some((id, state, end)) = run.matched else {
        if start == 0 && memory.extent.has_start && text.starts_with(BYTE_ORDER_MARK) {
            return token(TerminalId::SKIP, BYTE_ORDER_MARK.len());
        }
        // Covering all that was read keeps lexing linear on garbage too.
        memory.doomed = doomed;
        return token(TerminalId::INVALID, run.end.max(start + first.len_utf8()));
    };
    if end < run.end && run.end == text.len() {
        memory.cut_short.get_or_insert(start);
    }
    if L::REWINDS && run.end - end > FORGETTABLE_BYTES {
        let doomed = doomed.get_or_insert_with(|| Doomed { at: end, ..Doomed::default() });
        doomed.advance(dfa, text, end);
        doomed.insert(state);
    }
    memory.doomed = doomed.filter(|doomed| !doomed.states.is_empty());

    let (pattern, word) = (dfa.pattern(id), &text[start..end]);
    if pattern.has_scanner {
        let rest = &text[end..];
        return match language.extend(id, word, rest).filter(|&more| rest.is_char_boundary(more)) {
            Some(more) if more < rest.len() || memory.extent.has_end => token(pattern.terminal, end + more),
            None if memory.extent.has_end => token(TerminalId::INVALID, text.len()),
            _ => None,
        };
    }
    let keyword = pattern.keywords.iter().find(|keyword| {
        let name = language.vocabulary().terminals[keyword.index()].name;
        if dfa.ignore_case { name.eq_ignore_ascii_case(word) } else { name == word }
    });
    token(*keyword.unwrap_or(&pattern.terminal), end)
}
