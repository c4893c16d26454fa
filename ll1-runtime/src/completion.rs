//! What may be typed at a place: the text before it goes in, and the terminals that can come next come out.
//!
//! A token that nothing accepts is put at the place. The error that it causes has the exact expected set, and recovery
//! gets past any mistakes before it. A word that is still being typed is set aside first, and narrows the candidates.

use crate::error::{BYTE_ORDER_MARK, Terminal, boundary};
use crate::language::TextLanguage;
use crate::lexed::{Lexed, Origin};
use crate::lexer::{CutShort, Run, is_closed};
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

        let start = start_of_word(job, language, text, &mut lexed);
        lexed.lexemes.truncate(lexed.lexemes.partition_point(|token| token.start < start));
        let touches = lexed.lexemes.last().is_none_or(|last| last.terminal != TerminalId::SKIP);

        let (word, mut expected) = (&text[start..], prospect(job, language.outline(), &mut lexed, start).expected);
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
        let expected = prospect(job, outline, &mut lexed, start).expected;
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

/// Where the word that is being typed starts, or the end of the text if there is none.
fn start_of_word(job: Job, language: impl TextLanguage, text: &str, lexed: &mut Lexed<'_>) -> usize {
    let Some(&last) = lexed.lexemes.last() else { return text.len() };
    let ends_in_word = is_word(language.dfa(), job.vocabulary, last.terminal, &text[last.start..]);
    let cut_short = match &mut lexed.origin {
        Origin::Text { cut_short, .. } => cut_short.take(),
        Origin::Foreign(_) => None,
    };
    let Some(CutShort { start, within, is_closed: false }) = cut_short else {
        return if ends_in_word { last.start } else { text.len() };
    };

    // The text ends within a longer token, such as `>>`. That is the word, unless the parser takes the text as it is
    // and it ends in punctuation. Punctuation further within an open string or comment is only part of that.
    let is_within_text = within.is_some() && last.start > start;
    if ends_in_word || last.terminal == TerminalId::SKIP || is_within_text {
        return start;
    }
    let last_mistake = prospect(job, language.outline(), lexed, text.len()).last_mistake;
    if last_mistake.is_some_and(|offset| offset >= start) { start } else { text.len() }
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
        _ if is_closed(dfa, dfa.start_of(terminal), text) => false,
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

/// How the parser stands at the end of some lexemes.
#[derive(Default)]
struct Prospect {
    expected: Vec<Terminal>,
    /// The offset of the last mistake on the way there.
    last_mistake: Option<usize>,
}

/// Puts a token that nothing accepts at `offset` for a while, and asks the error what was expected.
fn prospect(job: Job, outline: &'static Outline, lexed: &mut Lexed<'_>, offset: usize) -> Prospect {
    lexed.lexemes.push(Token { terminal: TerminalId::INVALID, start: offset, end: offset });
    let mut prospect = Prospect::default();
    let mut recovery = Recovery::new(job, outline, lexed);
    while let Some(finding) = recovery.scout() {
        if finding.is_at_last_token {
            prospect.expected = finding.error.expected().collect();
            break;
        }
        prospect.last_mistake = Some(finding.error.span().start);
        if !recovery.mend(&finding) {
            break;
        }
    }
    lexed.lexemes.pop();
    prospect
}
