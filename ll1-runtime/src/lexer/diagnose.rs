//! Adding to a syntax error what only the lexer knows: an error with its expected set goes in, and is restated in place.
//!
//! `expected a value, found an unknown token` becomes `unterminated string`. A token that could not come there is never
//! the explanation.

use super::memory::CutShort;
use super::run::Run;
use crate::error::{Error, ErrorKind, Message, Terminal};
use core::ops::Range;
use ll1_tables::{Dfa, DfaStateId, PatternId, Presence, TerminalId, Vocabulary};

const QUOTED_CHARACTERS: usize = 24;

/// `cut_short` is that of the lexer's memory.
#[cold]
pub(crate) fn diagnose<E>(
    dfa: &Dfa,
    vocabulary: &'static Vocabulary,
    text: &str,
    cut_short: Option<CutShort>,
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
    if let Some(CutShort { start, within }) = cut_short.filter(|it| it.start <= span.start) {
        error.mark_incomplete();
        if let Some(pattern) = within {
            return error.restate(ErrorKind::Unterminated { what: dfa.pattern(pattern).noun }, start..text.len());
        }
    }

    let (word, is_last) = (&text[span.clone()], span.end == text.len());
    let plain = Run::new(dfa, DfaStateId::START, &text[..span.end], span.start);
    let welcome = || error.expected_ids().chain([TerminalId::SKIP]);
    let mut longer = (0..dfa.classes).map(|class| Run { last: plain.last.and_then(|it| dfa.next(it, class)), ..plain });
    let mut is_incomplete =
        is_last && longer.any(|run| welcome().any(|it| run.could_become(dfa, vocabulary, word, it)));

    // The run that says most about the culprit: that of an expected contextual token, if it got as far as the plain one.
    let (mut run, mut restated) = (plain, None);
    for contender in
        dfa.contenders.iter().filter(|it| it.presence != Presence::Everywhere && error.expects(it.terminal))
    {
        let own = Run::new(dfa, contender.start, &text[..span.end], span.start);
        if contender.presence == Presence::Touching && own.matched.is_some_and(|(id, _)| !is_unfinished(dfa, id, found))
        {
            let before = Terminal::new(vocabulary, contender.terminal);
            restated = restated.or(Some((ErrorKind::UnexpectedSpace { before }, span.clone())));
        } else if own.matched.is_some() || own.end >= run.end && run.matched.is_none() && is_broken(dfa, &own, text) {
            run = own;
        }
    }

    if found == TerminalId::INVALID && restated.is_none() {
        let row = usize::from(run.state.0);
        let invalid = |span: Range<usize>| {
            let word = &text[span.clone()];
            let quoted = word.char_indices().nth(QUOTED_CHARACTERS).map_or(word, |(end, _)| &word[..end]);
            (ErrorKind::InvalidToken { text: Message::of(&quoted) }, span)
        };
        let within = dfa.enclosing(run.state).filter(|_| welcome().any(|it| dfa.prospects.contains(row, it.index())));
        restated = Some(match (run.matched, within.map(|id| dfa.pattern(id).noun), text[run.end..].chars().next()) {
            // A match is invalid only because its `then` function found no end.
            (Some((id, end)), ..) if welcome().any(|it| it == dfa.pattern(id).terminal) => {
                is_incomplete = true;
                (ErrorKind::Unterminated { what: dfa.pattern(id).noun }, span.start..end)
            }
            (Some((_, end)), ..) => invalid(span.start..end),
            (_, Some(what), None | Some('\n' | '\r')) => (ErrorKind::Unterminated { what }, span),
            (_, Some(within), Some(character)) => {
                (ErrorKind::InvalidCharacter { character, within }, run.end..run.end + character.len_utf8())
            }
            (_, None, _) => invalid(span),
        });
    }
    if is_incomplete {
        error.mark_incomplete();
    }
    if let Some((kind, span)) = restated {
        error.restate(kind, span);
    }
}

/// Whether a match was refused for want of an end, and not for where it stands.
fn is_unfinished(dfa: &Dfa, pattern: PatternId, found: TerminalId) -> bool {
    dfa.pattern(pattern).has_scanner && found == TerminalId::INVALID
}

/// Whether a run with no match ends at a character that it cannot take. A contextual token that does not was never
/// tried, for want of touching, or the input would have been cut short within it.
fn is_broken(dfa: &Dfa, run: &Run, text: &str) -> bool {
    text[run.end..].chars().next().is_some_and(|next| dfa.next(run.state, dfa.class(next)).is_none())
}
