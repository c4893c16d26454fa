//! What may be typed at a place: the text before it goes in, and the terminals that can come next come out.
//!
//! A token that nothing accepts is put at the place. The error that it causes has the exact expected set, and recovery
//! gets past any mistakes before it. A word that is still being typed is set aside first, and narrows the candidates.

use crate::error::{BYTE_ORDER_MARK, Error, Terminal, boundary};
use crate::input::{Input, StoredTokens, TextInput};
use crate::language::TextLanguage;
use crate::lexer::{CutShort, Position, Run, is_closed};
use crate::machine::{Outlook, Token};
use crate::recovery::Planner;
use crate::settings::Job;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{Dfa, Outline, Spelling, Table, TerminalId, Vocabulary};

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
        let start = start_of_word(job, language, text);
        let word = &text[start..];
        let Prospect { mut expected, touches, .. } =
            prospect(job, language.outline(), TextInput::new(language, text), start);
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

    pub(crate) fn of_tokens(job: Job, outline: &'static Outline, tokens: StoredTokens) -> Self {
        let end = tokens.end();
        let start = tokens.span(end..end).start;
        let expected = prospect(job, outline, tokens, end).expected;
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
fn start_of_word(job: Job, language: impl TextLanguage, text: &str) -> usize {
    // How the last lexeme is read depends on the parser, so the mistakes before it have to be repaired. A mistake in the
    // word itself is left as it is, since it may still be being typed.
    let mut input = UpToCaret { input: TextInput::new(language, text), caret: text.len(), last: None };
    let mut planner = Planner::new(job, language.outline(), &mut input);
    while let Some(mut finding) = planner.next_error()
        && finding.culprit.token.end < text.len()
        && planner.input().input.memory.cut_short.is_none_or(|it| it.is_closed)
        && planner.repair(&mut finding)
    {}
    let cut_short = input.input.memory.cut_short;
    let Some(last) = input.last else { return cut_short.map_or(text.len(), |it| it.start) };
    let ends_in_word = is_word(language.dfa(), job.vocabulary, last.terminal, &text[last.start..]);
    let Some(CutShort { start, within, is_closed: false }) = cut_short else {
        return if ends_in_word { last.start } else { text.len() };
    };

    // The text ends within a longer token, such as `>>`. That is the word, unless the parser takes the text as it is
    // and it ends in punctuation. Punctuation further within an open string or comment is only part of that.
    let is_within_text = within.is_some() && last.start > start;
    if ends_in_word || last.terminal == TerminalId::SKIP || is_within_text {
        return start;
    }
    let last_mistake = prospect(job, language.outline(), TextInput::new(language, text), text.len()).last_mistake;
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

/// How the parser stands at the caret.
#[derive(Default)]
struct Prospect {
    expected: Vec<Terminal>,
    /// Whether nothing was skipped since the last token.
    touches: bool,
    /// The offset of the last mistake on the way there.
    last_mistake: Option<usize>,
}

/// Ends the input at `caret` with a token that nothing accepts, and asks the error what was expected.
fn prospect(job: Job, outline: &'static Outline, input: impl Input, caret: usize) -> Prospect {
    let (mut input, mut prospect) = (UpToCaret { input, caret, last: None }, Prospect::default());
    let mut planner = Planner::new(job, outline, &mut input);
    while let Some(mut finding) = planner.next_error() {
        if finding.culprit.token.is_caret() {
            prospect.expected = finding.error.expected().collect();
            prospect.touches = finding.culprit.place == caret;
            break;
        }
        prospect.last_mistake = Some(finding.error.span().start);
        if !planner.repair(&mut finding) {
            break;
        }
    }
    prospect
}

/// An input that ends at the place to complete.
struct UpToCaret<I> {
    input: I,
    caret: usize,
    /// The lexeme that ends there, as it was last read.
    last: Option<Token>,
}

impl<I: Input> Input for UpToCaret<I> {
    fn table(&self) -> &'static Table {
        self.input.table()
    }

    fn lexeme(&mut self, at: Position, outlook: &dyn Outlook) -> Token {
        if at.offset >= self.caret {
            return Token { terminal: TerminalId::INVALID, start: self.caret, end: self.caret };
        }
        let mut lexeme = self.input.lexeme(at, outlook);
        if lexeme.end >= self.caret {
            lexeme.end = self.caret;
            self.last = Some(lexeme);
        }
        lexeme
    }

    fn end(&self) -> usize {
        self.caret
    }

    fn text(&self) -> &str {
        self.input.text().get(..self.caret).unwrap_or_default()
    }

    fn span(&self, places: Range<usize>) -> Range<usize> {
        self.input.span(places)
    }

    fn diagnose(&self, vocabulary: &'static Vocabulary, gap: Range<usize>, error: &mut Error) {
        self.input.diagnose(vocabulary, gap, error);
    }

    fn rewind(&mut self) {
        self.input.rewind();
    }

    fn take_wasted_bytes(&mut self) -> usize {
        self.input.take_wasted_bytes()
    }
}
