//! Reading one lexeme: by generated code if it is a common case, and by the automaton as data if not.

use super::careful;
use super::memory::{FORGETTABLE_BYTES, Memory, Position};
use crate::language::TextLanguage;
use crate::machine::{Outlook, Token};
use ll1_tables::TerminalId;

/// The token or skipped text at `at`, or `None` if more input could change it. Only an `OPEN` text may lack its end.
#[inline(always)]
pub(crate) fn lexeme<L: TextLanguage, const OPEN: bool>(
    language: L,
    text: &str,
    at: Position,
    memory: &mut Memory,
    outlook: impl Outlook + Copy,
) -> Option<Token> {
    let scanned = match L::REWINDS && memory.is_wary() {
        true => (TerminalId::INVALID, at.offset),
        false => scan::<L, OPEN>(language, text, at, outlook),
    };
    let (terminal, end) = match scanned {
        (TerminalId::INVALID, _) => {
            // A copy, so that only this path has to put it in memory.
            careful::lexeme(language, text, at, memory, &{ outlook }).map(|it| (it.terminal, it.end))?
        }
        found => found,
    };
    Some(Token { terminal, start: at.offset, end })
}

#[inline(always)]
fn scan<L: TextLanguage, const OPEN: bool>(
    language: L,
    text: &str,
    at: Position,
    outlook: impl Outlook + Copy,
) -> (TerminalId, usize) {
    let start = at.offset;
    if L::CONTEXTUAL && !language.dfa().contenders.is_empty() {
        let mode = (outlook.situation(), at.touches);
        match language.scan_contextual(mode, move |terminal| outlook.takes(terminal), text, start) {
            (TerminalId::NONE, end) if end == start || end - start <= FORGETTABLE_BYTES && end < text.len() => {}
            // Leave it to `careful`: a long failure has to be remembered to keep lexing linear, and one at the end of
            // the text may be a token that is cut short.
            (TerminalId::NONE, _) => return (TerminalId::INVALID, start),
            (_, end) if OPEN && end == text.len() => return (TerminalId::INVALID, start),
            found => return found,
        }
    }
    language.scan::<OPEN>(text, start)
}
