//! Adding to a syntax error what only the lexer knows: an error with its expected set goes in, and is restated in place.
//!
//! `expected a value, found an unknown token` becomes `unterminated string`. A token that could not come there is never
//! the explanation.

use super::memory::CutShort;
use super::run::{Run, any_terminal};
use crate::error::{Error, ErrorKind, Message, Terminal};
use core::ops::Range;
use ll1_tables::{Dfa, DfaStateId, Presence, TerminalId, Vocabulary};

const QUOTED_CHARACTERS: usize = 24;

/// The error that the lexer gives in place of the parser's.
type Restated<E> = Option<(ErrorKind<E>, Range<usize>)>;

/// The type of [`consult_contextual`].
type Consult<E> = fn(&Dfa, &'static Vocabulary, &str, bool, &Error<E>, &mut Run) -> Restated<E>;

/// `cut_short` is that of the lexer's memory, and `touches` says whether nothing was skipped before the culprit. It is
/// inlined so that only a grammar with contextual tokens links their part.
#[inline(always)]
pub(crate) fn diagnose<E>(
    dfa: &Dfa,
    vocabulary: &'static Vocabulary,
    text: &str,
    cut_short: Option<CutShort>,
    touches: bool,
    error: &mut Error<E>,
) {
    let consult = (!dfa.contenders.is_empty()).then_some(consult_contextual as Consult<E>);
    examine(dfa, vocabulary, text, cut_short, touches, consult, error);
}

#[cold]
#[inline(never)]
fn examine<E>(
    dfa: &Dfa,
    vocabulary: &'static Vocabulary,
    text: &str,
    cut_short: Option<CutShort>,
    touches: bool,
    consult: Option<Consult<E>>,
    error: &mut Error<E>,
) {
    let found = match error.kind() {
        ErrorKind::UnexpectedToken { found } | ErrorKind::UnexpectedSpace { before: found } => found.id(),
        ErrorKind::UnexpectedEnd => TerminalId::END,
        _ => return,
    };
    let span = error.span();

    // A `/*` with no end is lexed as `/` and `*`. Report the open comment, and not the syntax error that those tokens
    // cause.
    if let Some(CutShort { start, within, .. }) = cut_short.filter(|it| it.start <= span.start) {
        error.mark_incomplete();
        if let Some(pattern) = within {
            return error.restate(ErrorKind::Unterminated { what: dfa.pattern(pattern).noun }, start..text.len());
        }
    }

    let mut run = Run::new(dfa, DfaStateId::START, &text[..span.end], span.start);
    let is_welcome = |terminal| if terminal == TerminalId::SKIP { error.allows_gap() } else { error.expects(terminal) };
    let could_grow_into = |terminal| {
        let longer = |class| Run { last: run.last.and_then(|it| dfa.next(it, class)), ..run };
        (0..dfa.classes).any(|class| longer(class).could_become(dfa, vocabulary, &text[span.start..], terminal))
    };
    let mut is_incomplete =
        span.end == text.len() && any_terminal(vocabulary, &|it| is_welcome(it) && could_grow_into(it));
    let mut restated = consult.and_then(|consult| consult(dfa, vocabulary, text, touches, error, &mut run));

    if found == TerminalId::INVALID && restated.is_none() {
        let row = usize::from(run.state.0);
        let invalid = |span: Range<usize>| (ErrorKind::InvalidToken { text: quote(&text[span.clone()]) }, span);
        let is_prospect = |it: TerminalId| is_welcome(it) && dfa.prospects.contains(row, it.index());
        let within = dfa.enclosing(run.state).filter(|_| any_terminal(vocabulary, &is_prospect));
        restated = Some(match (run.matched, within.map(|id| dfa.pattern(id).noun), text[run.end..].chars().next()) {
            // A match is invalid only because its `then` function found no end.
            (Some((id, end)), ..) if is_welcome(dfa.pattern(id).terminal) => {
                is_incomplete = true;
                (ErrorKind::Unterminated { what: dfa.pattern(id).noun }, span.start..end)
            }
            (None, Some(what), None | Some('\n' | '\r')) => (ErrorKind::Unterminated { what }, span),
            (None, Some(within), Some(character)) => {
                (ErrorKind::InvalidCharacter { character, within }, run.end..run.end + character.len_utf8())
            }
            (matched, ..) => invalid(span.start..matched.map_or(span.end, |(_, end)| end)),
        });
    }
    if is_incomplete {
        error.mark_incomplete();
    }
    if let Some((kind, span)) = restated {
        error.restate(kind, span);
    }
}

/// The start of `word`, for a message.
fn quote(word: &str) -> Message {
    let mut starts = (0..word.len()).filter(|&at| word.is_char_boundary(at));
    Message::of(&&word[..starts.nth(QUOTED_CHARACTERS).unwrap_or(word.len())])
}

/// Makes `run` the one that says most about the culprit: that of an expected contextual token, if it got as far as the
/// plain one. Returns the error if all that is wrong is a space before a token that has to touch.
fn consult_contextual<E>(
    dfa: &Dfa,
    vocabulary: &'static Vocabulary,
    text: &str,
    touches: bool,
    error: &Error<E>,
    run: &mut Run,
) -> Restated<E> {
    let (span, mut restated) = (error.span(), None);
    for contender in
        dfa.contenders.iter().filter(|it| it.presence != Presence::Everywhere && error.expects(it.terminal))
    {
        let own = Run::new(dfa, contender.start, &text[..span.end], span.start);
        if contender.presence == Presence::Touching && !touches {
            if own.matched.is_some() && restated.is_none() {
                let before = Terminal::new(vocabulary, contender.terminal);
                restated = Some((ErrorKind::UnexpectedSpace { before }, span.clone()));
            }
        } else if own.matched.is_some() || own.end >= run.end && run.matched.is_none() && is_broken(dfa, &own, text) {
            *run = own;
        }
    }
    restated
}

/// Whether a run with no match ends at a character that it cannot take, and not merely where the culprit does.
fn is_broken(dfa: &Dfa, run: &Run, text: &str) -> bool {
    text[run.end..].chars().next().is_some_and(|next| dfa.next(run.state, dfa.class(next)).is_none())
}
