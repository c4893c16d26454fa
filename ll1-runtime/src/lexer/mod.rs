//! Lexing: generated code for the common case, and the automaton as data for the rest.

mod careful;
mod diagnose;
pub mod scan;

use crate::language::TextLanguage;
use crate::machine::{Outlook, Source, Token};
use crate::values::Payloads;
pub(crate) use careful::{BYTE_ORDER_MARK, Extent, Memory};
pub(crate) use diagnose::diagnose;
#[cfg(feature = "alloc")]
pub(crate) use diagnose::{could_become, goes_on};
use ll1_tables::TerminalId;

/// The token or skipped text at `start`, or `None` if more input could change it.
#[inline(always)]
pub(crate) fn lexeme<L: TextLanguage>(language: L, text: &str, start: usize, memory: &mut Memory) -> Option<Token> {
    let scanned =
        if L::REWINDS && memory.is_wary() { (TerminalId::INVALID, start) } else { language.scan(text, start) };
    let (terminal, end) = match scanned {
        (TerminalId::INVALID, _) => careful::lexeme(language, text, start, memory).map(|it| (it.terminal, it.end))?,
        found => found,
    };
    Some(Token { terminal, start, end })
}

/// Where skipped text goes.
pub(crate) trait Skips {
    fn skipped(&mut self, end: usize);
}

impl Skips for () {
    #[inline(always)]
    fn skipped(&mut self, _: usize) {}
}

/// The tokens of a whole text, lexed as the driver asks for them.
pub(crate) struct TextSource<'t, 'm, L, S = ()> {
    pub language: L,
    pub text: &'t str,
    /// The end of the last consumed token.
    pub position: usize,
    /// Borrowed, so that the cold path does not force `position` out of its register.
    pub memory: &'m mut Memory,
    pub skips: S,
}

#[inline(always)]
fn token_from<L: TextLanguage>(
    language: L,
    text: &str,
    mut at: usize,
    memory: &mut Memory,
    skips: &mut impl Skips,
) -> Token {
    loop {
        // A whole text never has to wait for more.
        let token = lexeme(language, text, at, memory).unwrap_or_default();
        if token.terminal != TerminalId::SKIP {
            return token;
        }
        skips.skipped(token.end);
        at = token.end;
    }
}

#[inline(never)]
fn token_ahead<L: TextLanguage>(
    language: L,
    text: &str,
    mut token: Token,
    distance: usize,
    memory: &mut Memory,
) -> Token {
    let mut scratch = memory.clone();
    for _ in 0..distance {
        token = token_from(language, text, token.end, &mut scratch, &mut ());
    }
    memory.cut_short = scratch.cut_short;
    token
}

impl<L: TextLanguage, S: Skips> Source for TextSource<'_, '_, L, S> {
    #[inline(always)]
    fn current(&mut self, _: impl Outlook) -> Option<Token> {
        Some(token_from(self.language, self.text, self.position, self.memory, &mut self.skips))
    }

    #[inline]
    fn ahead(&mut self, current: Token, distance: usize, _: impl Outlook) -> Option<Token> {
        Some(token_ahead(self.language, self.text, current, distance, self.memory))
    }

    #[inline(always)]
    fn advance(&mut self, current: Token) {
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
