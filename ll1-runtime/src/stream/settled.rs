//! A stream's buffer as the driver's [`Source`].

use crate::language::TextLanguage;
use crate::lexer::{self, Memory, Position};
use crate::machine::{Fault, Ignore, Machine, Outlook, Progress, Source, Token};
use core::convert::Infallible;
use ll1_tables::TerminalId;

/// The tokens of the buffer that no more input can change, with offsets in the whole text.
pub(crate) struct Settled<'a, L> {
    pub language: L,
    pub text: &'a str,
    pub offset: usize,
    /// The end of all that has been read.
    pub at: Position,
    /// The end of the last consumed token in the whole text. It is kept only if a token may have to touch it.
    pub consumed_end: &'a mut usize,
    pub memory: &'a mut Memory,
}

impl<L: TextLanguage> Settled<'_, L> {
    /// Runs the machine as far as the tokens go. It is a function of its own, so that the loop has all the registers.
    #[inline(never)]
    pub fn drive(self, machine: &mut Machine) -> (Position, Result<Progress, Fault<Infallible>>) {
        let (language, mut source) = (self.language, Self { ..self });
        let outcome = machine.run_with(language, language.table(), &mut source, &mut Ignore);
        (source.at, outcome)
    }

    #[inline(always)]
    fn token(&mut self, outlook: impl Outlook + Copy) -> Option<Token> {
        loop {
            let token = lexer::lexeme::<L, true>(self.language, self.text, self.at, self.memory, outlook)?;
            if token.terminal != TerminalId::SKIP {
                return Some(Token { start: token.start + self.offset, end: token.end + self.offset, ..token });
            }
            self.at = Position::after_skip(token.end);
        }
    }

    #[inline(always)]
    fn peeked(&self, distance: usize) -> Option<Token> {
        if self.language.table().forks.is_empty() { None } else { self.memory.peeked.get(distance) }
    }

    fn keep(&mut self, token: Token) -> Token {
        self.memory.peeked.push(token, None);
        self.at = Position::after_token(token.end - self.offset);
        token
    }
}

impl<L: TextLanguage> Source for Settled<'_, L> {
    #[inline(always)]
    fn current(&mut self, outlook: impl Outlook + Copy) -> Option<Token> {
        match self.peeked(0) {
            None => self.token(outlook),
            peeked => peeked,
        }
    }

    #[inline(never)]
    fn ahead(&mut self, current: Token, distance: usize, outlook: impl Outlook + Copy) -> Option<Token> {
        if self.peeked(0).is_none() {
            self.keep(current);
        }
        self.peeked(distance).or_else(|| self.token(outlook).map(|token| self.keep(token)))
    }

    #[inline(always)]
    fn advance(&mut self, current: Token) {
        if L::CONTEXTUAL {
            *self.consumed_end = current.end;
        }
        match self.peeked(0) {
            None => self.at = Position::after_token(current.end - self.offset),
            Some(_) => self.memory.peeked.advance(current),
        }
    }
}
