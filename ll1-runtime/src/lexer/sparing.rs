//! The source for phrases that follow one another, which does not read the same text for each of them.
//!
//! The token after a record is lexed with that record's outlook, and then again with the next one's. With contextual
//! tokens the first can be far the longer:
//!
//! ```text
//! contextual DIGIT; record = DIGIT;       in 12345, what follows 1 is the unknown word 2345, then 345, and so on
//! ```
//!
//! That would take quadratic time. So within text that was read before, a glance at the first characters comes first.
//! If they cannot continue a phrase that may end there, it ends, and nothing is lexed.

use super::memory::FORGETTABLE_BYTES;
use super::run::{Run, any_terminal};
use super::source::TextSource;
use crate::evaluator::Payloads;
use crate::language::TextLanguage;
use crate::machine::{Outlook, Source, Token};
use ll1_tables::{DfaStateId, TerminalId};

pub(crate) struct Sparing<'t, 'm, L> {
    pub source: TextSource<'t, 'm, L>,
    /// Where the phrase starts.
    pub start: usize,
    /// The end of the furthest token that was read for any phrase.
    pub furthest: usize,
}

impl<L: TextLanguage> Sparing<'_, '_, L> {
    /// Whether the phrase ends with the token that ends at `offset`, as far as that is worth finding out.
    #[inline(always)]
    fn ends_at(&self, offset: usize, outlook: impl Outlook) -> bool {
        L::CONTEXTUAL
            && offset + FORGETTABLE_BYTES < self.furthest
            && offset > self.start
            && outlook.takes(TerminalId::END)
            && !may_continue(self.source.language, &self.source.text[offset..], &outlook)
    }

    #[inline(always)]
    fn note(&mut self, token: Token) -> Token {
        if L::CONTEXTUAL {
            self.furthest = self.furthest.max(token.end);
        }
        token
    }
}

impl<L: TextLanguage> Source for Sparing<'_, '_, L> {
    #[inline(always)]
    fn current(&mut self, outlook: impl Outlook + Copy) -> Option<Token> {
        let offset = self.source.position;
        if self.ends_at(offset, outlook) && self.source.memory.peeked.get(0).is_none() {
            return Some(Token { terminal: TerminalId::END, start: offset, end: offset });
        }
        self.source.current(outlook).map(|token| self.note(token))
    }

    #[inline(always)]
    fn ahead(&mut self, current: Token, distance: usize, outlook: impl Outlook + Copy) -> Option<Token> {
        let offset = self.source.memory.peeked.get(distance - 1).unwrap_or(current).end;
        if self.ends_at(offset, outlook) && self.source.memory.peeked.get(distance).is_none() {
            return Some(Token { terminal: TerminalId::END, start: offset, end: offset });
        }
        self.source.ahead(current, distance, outlook).map(|token| self.note(token))
    }

    #[inline(always)]
    fn advance(&mut self, current: Token) {
        self.source.advance(current);
    }
}

impl<'t, L> Payloads for Sparing<'t, '_, L> {
    type Input = &'t str;

    #[inline(always)]
    fn payloads(&mut self) -> (&mut &'t str, usize) {
        self.source.payloads()
    }
}

/// False if the first few characters of `rest` show that its first token is none that the parser can take.
#[cold]
#[inline(never)]
fn may_continue(language: impl TextLanguage, rest: &str, outlook: &dyn Outlook) -> bool {
    let (dfa, vocabulary) = (language.dfa(), language.vocabulary());
    let glance = &rest[..crate::error::boundary(rest, FORGETTABLE_BYTES)];
    let may_find = |from: DfaStateId, wanted: &dyn Fn(TerminalId) -> bool| {
        let run = Run::new(dfa, from, glance, 0);
        let is_prospect = |terminal| run.could_become(dfa, vocabulary, glance, terminal) && wanted(terminal);
        let is_match = |(id, _)| {
            let pattern = dfa.pattern(id);
            wanted(pattern.terminal) || pattern.keywords.iter().any(|&keyword| wanted(keyword))
        };
        run.matched.is_some_and(is_match) || any_terminal(vocabulary, &is_prospect)
    };

    let takes = |terminal| terminal != TerminalId::END && terminal != TerminalId::SKIP && outlook.takes(terminal);
    if !any_terminal(vocabulary, &takes) {
        return false;
    }
    // Any token may come after skipped text, and a soft keyword may serve as another token.
    let leads_on = |terminal| {
        terminal == TerminalId::SKIP || takes(terminal) || language.table().softened(terminal).is_some_and(takes)
    };
    may_find(DfaStateId::START, &leads_on) || dfa.contenders.iter().any(|it| may_find(it.start, &takes))
}
