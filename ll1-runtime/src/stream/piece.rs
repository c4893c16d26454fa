//! The parts of a stream's text that it still holds.

use crate::error::{Error, Location, Locator};
use crate::language::TextLanguage;
use crate::lexer::{self, CutShort};
use crate::machine::Token;
use alloc::string::String;
use alloc::vec::Vec;

/// A larger chunk is taken in pieces, so that the buffer does not grow with it.
pub(crate) const PIECE_BYTES: usize = 1 << 16;

/// A piece of the text, with where it stands in the whole.
#[derive(Clone)]
pub(crate) struct Piece {
    pub text: String,
    pub offset: usize,
    pub locator: Locator,
}

impl Piece {
    /// Whether the offsets of [`PIECE_BYTES`] more, and of a character's first bytes, fit a `usize`.
    pub fn has_room(&self) -> bool {
        self.offset.checked_add(self.text.len() + PIECE_BYTES + 4).is_some()
    }

    /// Adds `partial` and `bytes` as far as they are UTF-8, and says whether they are. The first bytes of a character that
    /// is cut short are left in `partial`.
    pub fn extend(&mut self, partial: &mut Vec<u8>, bytes: &[u8]) -> bool {
        let mut joined = core::mem::take(partial);
        let bytes = if joined.is_empty() {
            bytes
        } else {
            joined.extend_from_slice(bytes);
            &joined
        };
        match core::str::from_utf8(bytes) {
            Ok(text) => {
                self.text.push_str(text);
                true
            }
            Err(error) => {
                let (valid, rest) = bytes.split_at(error.valid_up_to());
                self.text.push_str(core::str::from_utf8(valid).unwrap_or_default());
                *partial = rest.to_vec();
                error.error_len().is_none()
            }
        }
    }

    /// Has the lexer add to an error that lies in this piece, and locates it.
    pub fn explain(&self, language: impl TextLanguage, cut_short: Option<CutShort>, touches: bool, error: &mut Error) {
        let Self { text, offset, locator } = self;
        error.set_span(error.span().start - offset..error.span().end - offset);
        lexer::diagnose(language.dfa(), language.vocabulary(), text, cut_short, touches, error);
        error.locate(locator.locate(text, error.span().start));
        error.set_span(error.span().start + offset..error.span().end + offset);
    }

    /// The location of an offset of the whole text that lies in this piece.
    pub fn locate(&self, offset: usize) -> Location {
        self.locator.locate(&self.text, offset - self.offset)
    }

    /// The piece that is `token`, and one more character to show that the text goes on.
    pub fn around(&self, token: Token) -> Self {
        let (before, rest) = self.text.split_at(token.start - self.offset);
        let (word, after) = rest.split_at(token.end - token.start);
        let mut locator = self.locator;
        locator.pass(before);
        Self { text: word.chars().chain(after.chars().next()).collect(), offset: token.start, locator }
    }

    pub fn drop_first(&mut self, bytes: usize) {
        self.locator.pass(&self.text[..bytes]);
        self.text.drain(..bytes);
        self.offset += bytes;
    }
}
