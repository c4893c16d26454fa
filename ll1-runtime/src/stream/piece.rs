//! The parts of a stream's text that it still holds.

use crate::error::{Error, Location, Locator};
use crate::language::TextLanguage;
use crate::lexer::{self, CutShort};
use crate::machine::Token;
use alloc::string::String;

/// A piece of the text, with where it stands in the whole.
#[derive(Clone)]
pub(super) struct Piece {
    pub text: String,
    pub offset: usize,
    pub locator: Locator,
}

impl Piece {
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
