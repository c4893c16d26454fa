//! A whole text as the driver's [`Source`]: each token is lexed when it is asked for, with the parser's outlook.

use super::memory::{Memory, Position};
use super::next::lexeme;
use crate::evaluator::Payloads;
use crate::language::TextLanguage;
use crate::machine::{Outlook, Source, Token};
use ll1_tables::TerminalId;

/// The tokens of a whole text, lexed as the driver asks for them.
pub(crate) struct TextSource<'t, 'm, L> {
    pub language: L,
    pub text: &'t str,
    /// The end of the last consumed token.
    pub position: usize,
    /// Borrowed, so that the cold path does not force `position` out of its register.
    pub memory: &'m mut Memory,
}

#[inline(always)]
fn token_after<L: TextLanguage>(
    language: L,
    text: &str,
    end: usize,
    memory: &mut Memory,
    outlook: impl Outlook + Copy,
) -> Token {
    let mut at = Position::after_token(end);
    loop {
        // A whole text never has to wait for more.
        let token = lexeme::<L, false>(language, text, at, memory, outlook).unwrap_or_default();
        if token.terminal != TerminalId::SKIP {
            return token;
        }
        at = Position::after_skip(token.end);
    }
}

/// Lexes the token after `last`, and keeps it for when the driver gets there.
#[cfg_attr(not(debug_assertions), inline(always))]
fn peek<L: TextLanguage>(
    language: L,
    text: &str,
    last: Token,
    memory: &mut Memory,
    outlook: impl Outlook + Copy,
) -> Token {
    let token = token_after(language, text, last.end, memory, outlook);
    memory.peeked.push(token, None);
    token
}

impl<L: TextLanguage> TextSource<'_, '_, L> {
    #[inline(always)]
    fn has_forks(&self) -> bool {
        !self.language.table().forks.is_empty()
    }
}

impl<L: TextLanguage> Source for TextSource<'_, '_, L> {
    #[inline(always)]
    fn current(&mut self, outlook: impl Outlook + Copy) -> Option<Token> {
        if self.has_forks()
            && let Some(token) = self.memory.peeked.get(0)
        {
            return Some(token);
        }
        Some(token_after(self.language, self.text, self.position, self.memory, outlook))
    }

    #[inline(always)]
    fn ahead(&mut self, current: Token, distance: usize, outlook: impl Outlook + Copy) -> Option<Token> {
        if self.memory.peeked.get(0).is_none() {
            self.memory.peeked.push(current, None);
        }
        let last = self.memory.peeked.get(distance - 1)?;
        self.memory.peeked.get(distance).or_else(|| Some(peek(self.language, self.text, last, self.memory, outlook)))
    }

    #[inline(always)]
    fn advance(&mut self, current: Token) {
        if self.has_forks() && self.memory.peeked.get(0).is_some() {
            self.memory.peeked.advance(current);
        }
        self.position = current.end;
    }
}

impl<'t, L> Payloads for TextSource<'t, '_, L> {
    type Input = &'t str;

    #[inline(always)]
    fn payloads(&mut self) -> (&mut &'t str, usize) {
        (&mut self.text, self.position)
    }
}
