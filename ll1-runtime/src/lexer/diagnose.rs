//! Saying what is wrong with text that is no token, or that the input ends within.

use super::careful::Run;
use crate::error::{Error, ErrorKind, Message, Terminal};
use ll1_tables::{Dfa, Spelling, TerminalId, Vocabulary};

const QUOTED_CHARACTERS: usize = 24;

/// Whether `word`, as it is or with more text, can be a token of `terminal`.
pub(crate) fn could_become(dfa: &Dfa, vocabulary: &Vocabulary, word: &str, terminal: TerminalId) -> bool {
    let info = &vocabulary.terminals[terminal.index()];
    if info.spelling == Spelling::Literal {
        let prefix = info.name.get(..word.len());
        if prefix.is_some_and(|prefix| prefix == word || dfa.ignore_case && prefix.eq_ignore_ascii_case(word)) {
            return true;
        }
    }
    let run = Run::new(dfa, word, 0);
    run.end == word.len() && dfa.prospects.contains(usize::from(run.state.0), terminal.index())
}

/// Adds to a syntax error what only the lexer knows. `cut_short` is that of the lexer's memory.
#[cold]
pub(crate) fn diagnose<E>(
    dfa: &Dfa,
    vocabulary: &'static Vocabulary,
    text: &str,
    cut_short: Option<usize>,
    error: &mut Error<E>,
) {
    let found = match error.kind() {
        ErrorKind::UnexpectedToken { found } => *found,
        ErrorKind::UnexpectedEnd => Terminal::new(vocabulary, TerminalId::END),
        _ => return,
    };
    let span = error.span();

    // `/*` with no end falls back to `/`, and what the parser then trips over is no help to anyone.
    if let Some(start) = cut_short.filter(|&start| start <= span.start) {
        error.mark_incomplete();
        if let Some(pattern) = dfa.enclosing(Run::new(dfa, text, start).state) {
            return error.restate(ErrorKind::Unterminated { what: dfa.pattern(pattern).noun }, start..text.len());
        }
    }

    let word = &text[span.clone()];
    let could_be = |terminal| could_become(dfa, vocabulary, word, terminal);
    if span.end == text.len() && (error.expected_ids().any(could_be) || could_be(TerminalId::SKIP)) {
        error.mark_incomplete();
    }
    if found.id() != TerminalId::INVALID {
        return;
    }

    let run = Run::new(dfa, text, span.start);
    if let Some((id, _, end)) = run.matched {
        // A match is invalid only because its `then` function found no end.
        let pattern = dfa.pattern(id);
        if pattern.terminal == TerminalId::SKIP || error.expected_ids().any(|id| id == pattern.terminal) {
            error.mark_incomplete();
        }
        return error.restate(ErrorKind::Unterminated { what: pattern.noun }, span.start..end);
    }
    match (dfa.enclosing(run.state).map(|id| dfa.pattern(id).noun), text[run.end..].chars().next()) {
        (Some(what), None | Some('\n' | '\r')) => error.restate(ErrorKind::Unterminated { what }, span),
        (Some(within), Some(character)) => {
            error.restate(ErrorKind::InvalidCharacter { character, within }, run.end..run.end + character.len_utf8());
        }
        (None, _) => {
            let quoted = word.char_indices().nth(QUOTED_CHARACTERS).map_or(word, |(end, _)| &word[..end]);
            error.restate(ErrorKind::InvalidToken { text: Message::of(&quoted) }, span);
        }
    }
}

/// Whether more text could still belong to `word`, a whole lexeme. It could to a line comment, say.
#[cfg(feature = "alloc")]
pub(crate) fn goes_on(dfa: &Dfa, word: &str) -> bool {
    let run = Run::new(dfa, word, 0);
    run.end == word.len() && dfa.next(run.state, dfa.class('a')).is_some()
}
