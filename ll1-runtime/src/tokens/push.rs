//! Push parsing: the driver simply pauses when it has no token.

use super::Lexeme;
use crate::error::{Error, ErrorKind, Message};
use crate::evaluator::Evaluator;
use crate::language::{TokenLanguage, classify};
use crate::machine::{Ignore, Machine, Observer, Token};
use crate::queue::Queue;
use crate::settings::Settings;
use crate::values::{Entry, Failure};
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use ll1_tables::TerminalId;

/// A paused machine and the tokens that it has yet to consume.
pub(super) struct Feeder<L, T> {
    settings: Settings<L>,
    machine: Machine,
    queue: Queue<T>,
    /// The end of the last token that was fed.
    end: usize,
    /// Still set after an action has panicked, which leaves a cell half done.
    is_running: bool,
}

impl<L: TokenLanguage<T>, T> Feeder<L, T> {
    pub fn new(settings: Settings<L>) -> Self {
        Self { settings, machine: settings.job().machine(), queue: Queue::new(), end: 0, is_running: false }
    }

    pub fn feed<E>(
        &mut self,
        lexeme: impl Lexeme<T>,
        observer: &mut impl Observer<Queue<T>, Failure: Into<Failure<E>>>,
    ) -> Result<(), Error<E>> {
        self.check_intact()?;
        let (token, span) = lexeme.into_parts();
        let (language, touches) = (self.settings.language, span.start <= self.end);
        let terminal = token.as_ref().map_or(TerminalId::INVALID, |token| classify(language, token, touches));
        let (payload, message) = token.map_or_else(|message| (None, Some(message)), |token| (Some(token), None));
        self.end = span.end;
        self.queue.push(Token { terminal, start: span.start, end: span.end }, payload);
        self.resume(message, observer)
    }

    pub fn finish<E>(
        &mut self,
        observer: &mut impl Observer<Queue<T>, Failure: Into<Failure<E>>>,
    ) -> Result<(), Error<E>> {
        self.check_intact()?;
        self.queue.push(self.end_of_input(), None);
        self.resume(None, observer)
    }

    fn check_intact<E>(&self) -> Result<(), Error<E>> {
        let panicked = || Error::new(ErrorKind::Action(Message::of(&"an earlier action panicked")), self.end..self.end);
        if self.is_running { Err(panicked()) } else { Ok(()) }
    }

    fn end_of_input(&self) -> Token {
        Token { terminal: TerminalId::END, start: self.end, end: self.end }
    }

    /// `message` is the lexer's error, if that is what was fed last.
    fn resume<E>(
        &mut self,
        message: Option<Message>,
        observer: &mut impl Observer<Queue<T>, Failure: Into<Failure<E>>>,
    ) -> Result<(), Error<E>> {
        let job = self.settings.job();
        self.is_running = true;
        let outcome = self.machine.run(job.table, &mut self.queue, observer);
        self.is_running = false;
        let Err(fault) = outcome else { return Ok(()) };
        let gap = fault.gap(self.queue.consumed_end());
        let mut error = self.machine.explain(job.table, job.vocabulary, fault);
        if let (Some(message), ErrorKind::UnexpectedToken { .. }) = (message, error.kind()) {
            error.restate(ErrorKind::Lexer(message), error.span());
        }
        error.blame_gap(gap);
        Err(error)
    }
}

/// A parse that is given its tokens one at a time, from [`TokenParser::push`](super::TokenParser::push).
///
/// After a call has failed, every later one returns the same error.
#[must_use]
pub struct PushParser<L, const ENTRY: usize, Token, State: ?Sized, E, T>
where
    L: Entry<ENTRY, Option<Token>, State, E, T>,
{
    feeder: Feeder<L, Token>,
    values: L::Values,
    failed: Option<Error<E>>,
}

impl<L, const ENTRY: usize, Token, State: ?Sized, E, T> PushParser<L, ENTRY, Token, State, E, T>
where
    L: TokenLanguage<Token> + Entry<ENTRY, Option<Token>, State, E, T>,
{
    pub(super) fn new(settings: Settings<L>) -> Self {
        Self { feeder: Feeder::new(settings), values: L::Values::default(), failed: None }
    }

    /// Takes the next token and runs the actions that it completes, which see `state`.
    ///
    /// # Errors
    /// When the input is wrong, whatever may follow.
    pub fn feed_with(&mut self, lexeme: impl Lexeme<Token>, state: &mut State) -> Result<(), Error<E>>
    where
        E: Clone,
    {
        self.take(lexeme, state).cloned().map_or(Ok(()), Err)
    }

    pub(super) fn take(&mut self, lexeme: impl Lexeme<Token>, state: &mut State) -> Option<&Error<E>> {
        if self.failed.is_none() {
            let mut evaluator = Evaluator { values: &mut self.values, state, error: PhantomData };
            self.failed = self.feeder.feed(lexeme, &mut evaluator).err();
        }
        self.failed.as_ref()
    }

    /// Ends the input and returns the value. The last actions see `state`.
    ///
    /// # Errors
    /// When the input is wrong or incomplete, or an action fails.
    pub fn finish_with(mut self, state: &mut State) -> Result<T, Error<E>> {
        self.failed.map_or(Ok(()), Err)?;
        self.feeder.finish(&mut Evaluator { values: &mut self.values, state, error: PhantomData })?;
        Ok(L::output(&mut self.values))
    }

    /// Whether the tokens so far are a whole sentence. If they are not and no call has failed, they begin one.
    pub fn is_complete(&self) -> bool {
        self.failed.is_none() && !self.feeder.is_running && {
            let mut queue = self.feeder.queue.bare();
            queue.push(self.feeder.end_of_input(), None);
            self.feeder.machine.clone().run(self.feeder.settings.job().table, &mut queue, &mut Ignore).is_ok()
        }
    }
}

impl<L, const ENTRY: usize, Token, E, T> PushParser<L, ENTRY, Token, (), E, T>
where
    L: TokenLanguage<Token> + Entry<ENTRY, Option<Token>, (), E, T>,
{
    /// Takes the next token and runs the actions that it completes.
    ///
    /// # Errors
    /// When the input is wrong, whatever may follow.
    pub fn feed(&mut self, lexeme: impl Lexeme<Token>) -> Result<(), Error<E>>
    where
        E: Clone,
    {
        self.feed_with(lexeme, &mut ())
    }

    /// Ends the input and returns the value.
    ///
    /// # Errors
    /// When the input is wrong or incomplete, or an action fails.
    pub fn finish(self) -> Result<T, Error<E>> {
        self.finish_with(&mut ())
    }
}

impl<L, const ENTRY: usize, Token, State: ?Sized, E, T> Debug for PushParser<L, ENTRY, Token, State, E, T>
where
    L: Entry<ENTRY, Option<Token>, State, E, T>,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PushParser").field("offset", &self.feeder.end).finish_non_exhaustive()
    }
}
