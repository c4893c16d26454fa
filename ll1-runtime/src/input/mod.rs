//! An input that can be read again from any place, for the calls that look back and forth in it.
//!
//! Places are counted in bytes of a text, or in tokens of the user's own lexer. [`Input::span`] makes offsets of both.

mod text;
mod tokens;

use crate::error::Error;
use crate::lexer::Position;
use crate::machine::{Outlook, Token};
use core::ops::Range;
use ll1_tables::{Situation, Table, TerminalId, Vocabulary};
pub(crate) use text::TextInput;
pub(crate) use tokens::StoredTokens;

pub(crate) trait Input {
    /// The grammar's table. Coming from here, it is a constant in the driver.
    fn table(&self) -> &'static Table;

    /// The token or skipped text at `at`.
    fn lexeme(&mut self, at: Position, outlook: &dyn Outlook) -> Token;

    /// The place at which the input ends.
    fn end(&self) -> usize;

    /// The text, which is empty for the user's own tokens.
    fn text(&self) -> &str;

    /// The offsets of what lies between two places.
    fn span(&self, places: Range<usize>) -> Range<usize>;

    /// Adds to an error what the lexer knows, and puts it in terms of offsets. `gap` lies before the token at fault.
    fn diagnose(&self, vocabulary: &'static Vocabulary, gap: Range<usize>, error: &mut Error);

    /// Forgets what the lexer has found out, before reading goes back to an earlier place.
    fn rewind(&mut self) {}

    /// How many bytes the lexer has read beyond its matches since this was last asked.
    fn take_wasted_bytes(&mut self) -> usize {
        0
    }

    /// The lexeme at `start`, where the parser has no use for it. Pieces of garbage that touch are one.
    fn stray(&mut self, start: usize) -> Token {
        let mut stray = self.lexeme(Position::after_skip(start), &NoParser);
        let mut piece = stray;
        while piece.terminal == TerminalId::INVALID && !piece.is_caret() {
            stray.end = closing_quote(self.text(), piece).unwrap_or(piece.end);
            piece = self.lexeme(Position::after_skip(stray.end), &NoParser);
            if self.span(stray.start..stray.end).end < self.span(piece.start..piece.end).start {
                break;
            }
        }
        stray
    }
}

/// The outlook in which no contextual token exists.
struct NoParser;

impl Outlook for NoParser {
    fn situation(&self) -> Situation {
        Situation::After(TerminalId::END)
    }

    fn takes(&self, _: TerminalId) -> bool {
        false
    }
}

#[inline]
pub(crate) fn is_quote(byte: u8) -> bool {
    matches!(byte, b'"' | b'\'')
}

/// Where a quoted token that broke off at a bad character would have ended on its line. Lexing on from the bad
/// character instead would turn every later string inside out.
fn closing_quote(text: &str, broken: Token) -> Option<usize> {
    let quote = *text.as_bytes().get(broken.start)?;
    if !is_quote(quote) || broken.end == broken.start + 1 && quote == b'\'' {
        return None;
    }
    let mut line = text.as_bytes()[broken.end..].iter().take_while(|&&byte| byte != b'\n');
    line.position(|&byte| byte == quote).map(|index| broken.end + index + 1)
}
