//! Turning the driver's fault into an error. Only a failed parse pays for this.

use super::probe::Expects;
use super::{Fault, Machine, Opening, Probe, Token, Window};
use crate::error::{Error, ErrorKind, Expected, Opener, Terminal};
use crate::values::Failure;
use ll1_tables::{Bracket, Step, Table, TerminalId, Vocabulary};

impl Machine {
    /// The error for `fault`, with no line and column yet.
    #[inline(always)]
    pub fn explain<E>(
        &self,
        table: &Table,
        vocabulary: &'static Vocabulary,
        fault: Fault<impl Into<Failure<E>>>,
    ) -> Error<E> {
        self.explain_with(Probe::expects_for(table), table, vocabulary, fault.map(Into::into))
    }

    #[cold]
    #[inline(never)]
    fn explain_with<E>(
        &self,
        expects: Expects,
        table: &Table,
        vocabulary: &'static Vocabulary,
        fault: Fault<Failure<E>>,
    ) -> Error<E> {
        let too_deep = |token: Token| Error::new(self.limit_reached(), token.start..token.end);
        let window = match fault {
            Fault::Syntax(window) => window,
            Fault::TooDeep(token) => return too_deep(token),
            // A phrase returns on any token that it has no cell for. If that token cannot come here at all, the phrase
            // may not have been finished, so report the syntax error and not its action's failure.
            Fault::Observer(_, Step::Return, token) if !expects(&mut self.probe(table), &[], token.terminal) => {
                Window::of(token)
            }
            Fault::Observer(failure, _, token) => return failure.into_error().unwrap_or_else(|| too_deep(token)),
        };
        self.refusal(expects, table, vocabulary, &window, &mut 0)
    }

    /// The limit that the input has gone beyond.
    fn limit_reached<E>(&self) -> ErrorKind<E> {
        #[cfg(feature = "alloc")]
        if let Some(chains) = self.chains.as_ref().filter(|chains| chains.is_exceeded) {
            return ErrorKind::TooDeep { limit: chains.limit as usize, is_chain: true };
        }
        // Without an allocator a stack can fill up before `max_depth` is reached.
        ErrorKind::TooDeep { limit: self.max_depth - self.room, is_chain: false }
    }

    /// The error for a `window` whose last token cannot come. The cost is added to `work`.
    #[cfg(feature = "alloc")]
    pub fn syntax_error(
        &self,
        table: &Table,
        vocabulary: &'static Vocabulary,
        window: &Window,
        work: &mut usize,
    ) -> Error {
        self.refusal(Probe::expects_for(table), table, vocabulary, window, work)
    }

    fn refusal<E>(
        &self,
        expects: Expects,
        table: &Table,
        vocabulary: &'static Vocabulary,
        window: &Window,
        work: &mut usize,
    ) -> Error<E> {
        let expected = self.expected(expects, table, vocabulary, window, work);
        let (found, opener) = (window.last, self.unclosed(vocabulary, window, &expected));
        let mut error = Error::new(ErrorKind::UnexpectedEnd, 0..0).expecting(expected, opener);
        error.blame(vocabulary, found.terminal, found.start..found.end);
        error
    }

    /// A table row holds terminals that the stack below may refuse, and lacks those that only it accepts. So the
    /// exact expected set comes from trying every terminal on the stack itself.
    fn expected(
        &self,
        expects: Expects,
        table: &Table,
        vocabulary: &'static Vocabulary,
        window: &Window,
        work: &mut usize,
    ) -> Expected {
        let before = &window.terminals[..window.len - 1];
        let mut expected = Expected::new(vocabulary);
        for terminal in vocabulary.ids() {
            let mut probe = self.probe(table);
            if expects(&mut probe, before, terminal) {
                expected.insert(terminal, probe.label.filter(|_| before.is_empty()));
            }
            *work += probe.work;
        }
        expected
    }

    /// The innermost bracket, if its closer is what the input lacks.
    fn unclosed(&self, vocabulary: &'static Vocabulary, window: &Window, expected: &Expected) -> Option<Opener> {
        let Opening { terminal, start } = self.innermost_bracket(window)?;
        let is_lacking = window.last.terminal == TerminalId::END || expected.has_closer_of(terminal);
        (start != Token::NOWHERE && is_lacking).then(|| Opener { terminal: Terminal::new(vocabulary, terminal), start })
    }

    /// The bracket that is open before the culprit. A fork may have looked at some that it has not consumed.
    fn innermost_bracket(&self, window: &Window) -> Option<Opening> {
        let mut closed = 0;
        for at in (0..window.len - 1).rev() {
            match window.brackets[at] {
                Some(Bracket::Opens) if closed == 0 => {
                    return Some(Opening { terminal: window.terminals[at], start: window.starts[at] });
                }
                Some(Bracket::Opens) => closed -= 1,
                Some(Bracket::Closes) => closed += 1,
                None => {}
            }
        }
        Some(self.openings.get(self.open_brackets.checked_sub(closed + 1)?))
    }
}
