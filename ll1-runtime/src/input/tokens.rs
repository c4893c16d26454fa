//! The user's own tokens as an [`Input`]. The token at index `n` lies between the places `n` and `n + 1`.

use super::Input;
use crate::error::{Error, ErrorKind, Message};
use crate::lexer::Position;
use crate::machine::{Outlook, Token};
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Table, TerminalId, Vocabulary};

pub(crate) struct StoredTokens {
    pub table: &'static Table,
    /// Tokens and skipped text, with their offsets. The last is the end of input.
    pub lexemes: Vec<Token>,
    /// The errors of the user's lexer, each after the index of its lexeme, in order.
    pub messages: Vec<(usize, Message)>,
}

impl StoredTokens {
    /// The offset at which the lexeme before `place` ends.
    pub fn end_before(&self, place: usize) -> usize {
        self.lexemes[..place].last().map_or(0, |lexeme| lexeme.end)
    }
}

impl Input for StoredTokens {
    fn table(&self) -> &'static Table {
        self.table
    }

    #[inline]
    fn lexeme(&mut self, at: Position, _: &dyn Outlook) -> Token {
        let terminal = self.lexemes[at.offset].terminal;
        Token { terminal, start: at.offset, end: at.offset + usize::from(terminal != TerminalId::END) }
    }

    fn end(&self) -> usize {
        self.lexemes.len() - 1
    }

    fn text(&self) -> &'static str {
        ""
    }

    fn span(&self, places: Range<usize>) -> Range<usize> {
        let start = self.lexemes[places.start].start;
        start..if places.is_empty() { start } else { self.end_before(places.end) }
    }

    fn diagnose(&self, _: &'static Vocabulary, gap: Range<usize>, error: &mut Error) {
        let message = self.messages.binary_search_by_key(&error.span().start, |&(index, _)| index);
        error.map_places(&|places| self.span(places));
        if let Ok(found) = message {
            error.restate(ErrorKind::Lexer(self.messages[found].1.clone()), error.span());
        }
        error.blame_gap(self.end_before(gap.start)..self.lexemes[gap.end].start);
    }
}
