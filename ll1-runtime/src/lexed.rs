//! An input lexed in advance, for the calls that look back and forth in it.

use crate::error::{Error, ErrorKind, Message};
use crate::language::TextLanguage;
use crate::lexer::{self, Extent, Memory};
use crate::machine::Token;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use ll1_tables::{Dfa, TerminalId, Vocabulary};

pub(crate) struct Lexed<'t> {
    /// Tokens and skipped text. The last is the end of input, or an invalid token at the place to complete.
    pub lexemes: Vec<Token>,
    pub origin: Origin<'t>,
}

/// Who can say what is wrong with an invalid token.
pub(crate) enum Origin<'t> {
    Text {
        dfa: &'static Dfa,
        text: &'t str,
        cut_short: Option<usize>,
    },
    /// The errors of the user's lexer, by index of lexeme.
    Foreign(BTreeMap<usize, Message>),
}

impl<'t> Lexed<'t> {
    pub fn text(language: impl TextLanguage, text: &'t str) -> Self {
        Self::text_from(language, text, 0)
    }

    /// The lexemes from the offset `start` on, which is the end of a token.
    pub fn text_from(language: impl TextLanguage, text: &'t str, start: usize) -> Self {
        let mut memory = Memory::new(Extent::WHOLE);
        let (mut lexemes, mut at) = (Vec::new(), start);
        loop {
            let token = lexer::lexeme(language, text, at, &mut memory).unwrap_or_default();
            lexemes.push(token);
            at = token.end;
            if token.terminal == TerminalId::END {
                break;
            }
            if let Some(end) = (token.terminal == TerminalId::INVALID).then(|| closing_quote(text, token)).flatten() {
                lexemes.push(Token { terminal: TerminalId::INVALID, start: at, end });
                at = end;
            }
        }
        Self { lexemes, origin: Origin::Text { dfa: language.dfa(), text, cut_short: memory.cut_short } }
    }

    /// Has the lexer add what it knows to an error at the lexeme `index`.
    pub fn diagnose(&self, vocabulary: &'static Vocabulary, index: usize, error: &mut Error) {
        match &self.origin {
            Origin::Text { dfa, text, cut_short } => lexer::diagnose(dfa, vocabulary, text, *cut_short, error),
            Origin::Foreign(messages) => {
                if let Some(message) = messages.get(&index) {
                    error.restate(ErrorKind::Lexer(message.clone()), error.span());
                }
            }
        }
    }

    /// Gives lines and columns to errors, in one pass over the text.
    pub fn locate<E>(&self, errors: &mut [Error<E>]) {
        if let Origin::Text { text, .. } = self.origin {
            Error::locate_all(errors, text);
        }
    }
}

/// Where a quoted token that broke off at a bad character would have ended on its line. Lexing on from the bad
/// character instead would turn every later string inside out.
fn closing_quote(text: &str, broken: Token) -> Option<usize> {
    let quote = text.as_bytes()[broken.start];
    if !matches!(quote, b'"' | b'\'') || broken.end == broken.start + 1 && quote == b'\'' {
        return None;
    }
    let mut line = text.as_bytes()[broken.end..].iter().take_while(|&&byte| byte != b'\n');
    line.position(|&byte| byte == quote).map(|index| broken.end + index + 1)
}
