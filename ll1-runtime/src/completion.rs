//! What may be typed at a place.

use crate::error::{Terminal, boundary};
use crate::language::TextLanguage;
use crate::lexed::{Lexed, Origin};
use crate::lexer::{BYTE_ORDER_MARK, could_become, goes_on};
use crate::machine::Token;
use crate::parser::Job;
use crate::recovery::Recovery;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Outline, TerminalId};

/// The terminals that may come at an offset, and the partly typed word before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion<'input> {
    expected: Vec<Terminal>,
    candidates: Vec<Terminal>,
    word: &'input str,
    start: usize,
}

impl<'input> Completion<'input> {
    pub(crate) fn of_text(job: Job, language: impl TextLanguage, text: &'input str, offset: usize) -> Self {
        let text = &text[..boundary(text, offset)];
        let (dfa, vocabulary) = (language.dfa(), job.vocabulary);
        let mut lexed = Lexed::text(language, text);
        lexed.lexemes.pop();

        let unfinished = |token: &&Token| {
            let word = &text[token.start..];
            match token.terminal {
                TerminalId::INVALID => true,
                TerminalId::SKIP => word != BYTE_ORDER_MARK && !word.trim().is_empty() && goes_on(dfa, word),
                _ => word.ends_with(|last: char| last.is_alphanumeric() || last == '_'),
            }
        };
        let mut start = lexed.lexemes.last().filter(unfinished).map_or(text.len(), |token| token.start);
        if let Origin::Text { cut_short, .. } = &mut lexed.origin {
            start = cut_short.take().unwrap_or(start);
        }
        lexed.lexemes.truncate(lexed.lexemes.partition_point(|token| token.start < start));

        let (word, expected) = (&text[start..], expected_after(job, language.outline(), lexed, start));
        let fits = |terminal: &Terminal| !terminal.is_end() && could_become(dfa, vocabulary, word, terminal.id());
        Self { candidates: expected.iter().copied().filter(fits).collect(), expected, word, start }
    }

    /// `lexed` ends with the end of input.
    pub(crate) fn of_tokens(job: Job, outline: &'static Outline, mut lexed: Lexed<'_>) -> Self {
        let start = lexed.lexemes.pop().map_or(0, |end| end.start);
        let expected = expected_after(job, outline, lexed, start);
        Self { candidates: expected.iter().copied().filter(|it| !it.is_end()).collect(), expected, word: "", start }
    }

    /// Every terminal that may come where the word starts, and no other. Mistakes before it are recovered from.
    pub fn expected(&self) -> impl Iterator<Item = Terminal> + Clone + '_ {
        self.expected.iter().copied()
    }

    /// Those expected terminals that the word is a beginning of: what to offer.
    pub fn candidates(&self) -> impl Iterator<Item = Terminal> + Clone + '_ {
        self.candidates.iter().copied()
    }

    /// The name, keyword, number, open string or comment that ends at the offset. Empty if there is none.
    pub fn word(&self) -> &'input str {
        self.word
    }

    /// The bytes of the word, which a chosen candidate replaces.
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.word.len()
    }
}

/// Puts a token that nothing accepts at `offset`, and asks the error what was expected.
fn expected_after(job: Job, outline: &'static Outline, mut lexed: Lexed<'_>, offset: usize) -> Vec<Terminal> {
    lexed.lexemes.push(Token { terminal: TerminalId::INVALID, start: offset, end: offset });
    let mut recovery = Recovery::new(job, outline, &lexed);
    while let Some(finding) = recovery.scout() {
        if finding.is_at_last_token {
            return finding.error.expected().collect();
        }
        if !recovery.mend(&finding) {
            break;
        }
    }
    Vec::new()
}
