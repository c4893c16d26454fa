//! What may be typed at a place: the text before it goes in, and the terminals that can come next come out.
//!
//! A token that nothing accepts is put at the place. The error that it causes has the exact expected set, and recovery
//! gets past any mistakes before it. A word that is still being typed is set aside first, and narrows the candidates.

use crate::error::{BYTE_ORDER_MARK, Terminal, boundary};
use crate::language::TextLanguage;
use crate::lexed::{Lexed, Origin};
use crate::lexer::Run;
use crate::machine::Token;
use crate::recovery::Recovery;
use crate::settings::Job;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Dfa, Outline, Spelling, TerminalId, Vocabulary};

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
        let mut lexed = Lexed::text(job, language, text);
        lexed.lexemes.pop();

        let last = lexed.lexemes.last().filter(|token| is_word(dfa, vocabulary, token.terminal, &text[token.start..]));
        let mut start = last.map_or(text.len(), |token| token.start);
        if let Origin::Text { cut_short, .. } = &mut lexed.origin {
            start = cut_short.take().map_or(start, |it| it.start);
        }
        lexed.lexemes.truncate(lexed.lexemes.partition_point(|token| token.start < start));
        let touches = lexed.lexemes.last().is_none_or(|last| last.terminal != TerminalId::SKIP);

        let (word, mut expected) = (&text[start..], expected_after(job, language.outline(), lexed, start));
        expected.retain(|terminal| touches || !terminal.is_touching());
        let fits = |terminal: &Terminal| {
            let run = Run::new(dfa, dfa.start_of(terminal.id()), word, 0);
            // Beyond its opening, the automaton knows nothing of a token that a `then` function finishes.
            let opened = run.matched.map(|(id, _)| dfa.pattern(id)).filter(|pattern| pattern.has_scanner);
            opened.is_some_and(|pattern| pattern.terminal == terminal.id())
                || !terminal.is_end() && run.could_become(dfa, vocabulary, word, terminal.id())
        };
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

/// Whether the lexeme that the text ends with is something that is being typed, and not one that is finished.
fn is_word(dfa: &Dfa, vocabulary: &Vocabulary, terminal: TerminalId, text: &str) -> bool {
    let run = Run::new(dfa, dfa.start_of(terminal), text, 0);
    let after = |class| run.last.and_then(|last| dfa.next(last, class));
    let is_regex = run
        .matched
        .is_some_and(|(id, _)| vocabulary.terminals[dfa.pattern(id).terminal.index()].spelling != Spelling::Literal);
    let is_lettered = text.contains(char::is_alphanumeric);
    match terminal {
        TerminalId::INVALID => true,
        _ if text == BYTE_ORDER_MARK || text.trim().is_empty() => false,
        // A line comment goes on, and a closed one does not.
        TerminalId::SKIP => after(dfa.class('a')).is_some(),
        _ if text.ends_with(|last: char| last.is_alphanumeric() || last == '_') => true,
        // A name is whatever its regex says. A closed string is finished, though a doubled quote could open it again.
        _ if is_regex => (0..dfa.classes).filter_map(after).any(|next| dfa.enclosing(next).is_none()),
        // A literal with letters is a keyword, unless it ends in punctuation that nothing continues, as `url(` does.
        _ => {
            is_lettered
                && (!text.ends_with(|last: char| last.is_ascii()) || (0..dfa.classes).any(|it| after(it).is_some()))
        }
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
