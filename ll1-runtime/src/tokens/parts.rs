//! Part of the user's tokens: one phrase at their start, or phrases that follow one another.

use super::{Lexeme, TokenParser};
use crate::error::{Error, ErrorKind, Message};
use crate::evaluator::Payloads;
use crate::language::{Language, TokenLanguage, classify};
use crate::machine::{Outlook, Source, Token};
use crate::parts::{Wanted, phrase, records};
use crate::queue::Queue;
use crate::settings::Settings;
use crate::values::Entry;
use core::iter::{Fuse, FusedIterator};
use core::ops::Range;
use ll1_tables::TerminalId;

/// A source that takes tokens from an iterator as the driver asks for them.
struct Pull<L, T, I> {
    settings: Settings<L>,
    tokens: Fuse<I>,
    queue: Queue<T>,
    /// The end of the last token that was taken.
    end: usize,
    /// The lexer's error, if that is what was taken last. The driver never looks beyond one.
    message: Option<Message>,
}

impl<L: TokenLanguage<T>, T, I: Iterator<Item: Lexeme<T>>> Pull<L, T, I> {
    fn new(settings: Settings<L>, tokens: I) -> Self {
        Self { settings, tokens: tokens.fuse(), queue: Queue::new(), end: 0, message: None }
    }

    fn get(&mut self, distance: usize) -> Token {
        if let Some(token) = self.queue.get(distance) {
            return token;
        }
        let Some((payload, Range { start, end })) = self.tokens.next().map(Lexeme::into_parts) else {
            return Token { terminal: TerminalId::END, start: self.end, end: self.end };
        };
        let touches = start <= core::mem::replace(&mut self.end, end);
        let terminal = payload.as_ref().map_or(TerminalId::INVALID, |it| classify(self.settings.language, it, touches));
        let token = Token { terminal, start, end };
        self.queue.push(token, payload.map_err(|message| self.message = Some(message)).ok());
        token
    }

    fn read<const ENTRY: usize, State: ?Sized, E, V>(
        &mut self,
        wanted: Wanted,
        state: &mut State,
    ) -> Result<Option<V>, Error<E>>
    where
        L: Entry<ENTRY, Option<T>, State, E, V>,
    {
        let job = self.settings.job();
        let mut machine = job.machine();
        phrase::<L, ENTRY, _, _, _, _>(self.settings.language, &mut machine, self, wanted, 0, state).map_err(|fault| {
            let gap = fault.gap(self.queue.consumed_end());
            let mut error = machine.explain(job.table, job.vocabulary, fault);
            if let (Some(message), ErrorKind::UnexpectedToken { .. }) = (self.message.take(), error.kind()) {
                error.restate(ErrorKind::Lexer(message), error.span());
            }
            error.blame_gap(gap);
            error
        })
    }

    /// The tokens that were looked at and not consumed, and then all the others.
    fn into_rest(self) -> impl Iterator<Item = (Result<T, Message>, Range<usize>)> {
        let Self { mut queue, mut message, tokens, .. } = self;
        let waiting = core::iter::from_fn(move || {
            let (token, payload) = (queue.get(0)?, queue.payloads().0.take());
            queue.advance(token);
            Some((payload.map(Ok).or_else(|| message.take().map(Err))?, token.start..token.end))
        });
        waiting.chain(tokens.map(Lexeme::into_parts))
    }
}

impl<L: TokenLanguage<T>, T, I: Iterator<Item: Lexeme<T>>> Source for Pull<L, T, I> {
    fn current(&mut self, _: impl Outlook) -> Option<Token> {
        Some(self.get(0))
    }

    fn ahead(&mut self, _: Token, distance: usize, _: impl Outlook) -> Option<Token> {
        Some(self.get(distance))
    }

    fn advance(&mut self, current: Token) {
        self.queue.advance(current);
    }
}

impl<L, T, I> Payloads for Pull<L, T, I> {
    type Input = Option<T>;

    fn payloads(&mut self) -> (&mut Option<T>, usize) {
        self.queue.payloads()
    }
}

impl<L: Language, const ENTRY: usize> TokenParser<L, ENTRY> {
    /// Parses a phrase at the start of `tokens`, and returns its value and the tokens that follow it, which any call
    /// takes again. See [`Parser::parse_prefix`](crate::Parser::parse_prefix).
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    #[expect(clippy::type_complexity, reason = "the rest is an iterator of lexemes")]
    pub fn parse_prefix<Token, T, E>(
        self,
        tokens: impl IntoIterator<Item = impl Lexeme<Token>>,
    ) -> Result<(T, impl Iterator<Item = (Result<Token, Message>, Range<usize>)>), Error<E>>
    where
        L: TokenLanguage<Token> + Entry<ENTRY, Option<Token>, (), E, T>,
    {
        self.parse_prefix_with(tokens, &mut ())
    }

    /// [`parse_prefix`](Self::parse_prefix) for a grammar with `state`.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    #[expect(clippy::type_complexity, reason = "the rest is an iterator of lexemes")]
    pub fn parse_prefix_with<Token, T, State: ?Sized, E, I: IntoIterator<Item: Lexeme<Token>>>(
        self,
        tokens: I,
        state: &mut State,
    ) -> Result<
        (T, impl Iterator<Item = (Result<Token, Message>, Range<usize>)> + use<L, ENTRY, Token, T, State, E, I>),
        Error<E>,
    >
    where
        L: TokenLanguage<Token> + Entry<ENTRY, Option<Token>, State, E, T>,
    {
        let mut pull = Pull::new(self.0, tokens.into_iter());
        let value = pull.read::<ENTRY, _, _, _>(Wanted::Prefix, state)?;
        Ok((value.unwrap_or_else(|| unreachable!("only a record can be absent")), pull.into_rest()))
    }

    /// Parses phrases that follow one another, one at each call of `next`. See
    /// [`Parser::parse_each`](crate::Parser::parse_each).
    pub fn parse_each<Token, T, E>(
        self,
        tokens: impl IntoIterator<Item = impl Lexeme<Token>>,
    ) -> impl Iterator<Item = Result<T, Error<E>>> + FusedIterator
    where
        L: TokenLanguage<Token> + Entry<ENTRY, Option<Token>, (), E, T>,
    {
        let mut pull = Pull::new(self.0, tokens.into_iter());
        records(move || pull.read::<ENTRY, _, _, _>(Wanted::Record, &mut ()))
    }

    /// [`parse_each`](Self::parse_each) for a grammar with `state`, which all the phrases share.
    pub fn parse_each_with<Token, T, State: ?Sized, E>(
        self,
        tokens: impl IntoIterator<Item = impl Lexeme<Token>>,
        state: &mut State,
    ) -> impl Iterator<Item = Result<T, Error<E>>> + FusedIterator
    where
        L: TokenLanguage<Token> + Entry<ENTRY, Option<Token>, State, E, T>,
    {
        let mut pull = Pull::new(self.0, tokens.into_iter());
        records(move || pull.read::<ENTRY, _, _, _>(Wanted::Record, state))
    }
}
