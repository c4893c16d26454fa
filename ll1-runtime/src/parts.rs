//! Parsing part of a text: one phrase at its start, or phrases that follow one another.
//!
//! The driver runs as usual until it refuses a token. If the input could have ended there, that token is made the end
//! of input and the driver goes on, so nothing is read twice but the token itself:
//!
//! ```text
//! 1 + 2 } x     `}` is refused, the end would do     the value of `1 + 2`, and the rest ` } x`
//! 1 + } x       `}` is refused, and so is the end    an error at `}`
//! ```

use crate::error::Error;
use crate::evaluator::{Evaluator, Payloads};
use crate::language::{Language, TextLanguage};
use crate::lexer::{Extent, Memory, Sparing, TextSource};
use crate::machine::{Fault, Machine, Observer, Outlook, Progress, Source, Token};
use crate::parser::{Parser, text_error};
use crate::queue::Queue;
use crate::settings::Settings;
use crate::values::{Entry, Failure, Values};
use core::iter::{self, FusedIterator};
use core::marker::PhantomData;
use ll1_tables::TerminalId;

/// What is asked of a phrase.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Prefix,
    /// One of many: there is none at the end of input, and it is never empty, or there would be no end of them.
    Record,
}

/// A source that ends where the phrase does, once that is known.
struct Phrase<'a, S> {
    source: &'a mut S,
    /// Whether a record is wanted and has no token yet.
    needs_token: bool,
    /// How many tokens are left before the end.
    remaining: Option<usize>,
}

impl<S> Phrase<'_, S> {
    #[inline(always)]
    fn cut(&self, distance: usize, token: Token) -> Token {
        let is_beyond = self.remaining.is_some_and(|remaining| remaining <= distance);
        if is_beyond { Token { terminal: TerminalId::END, end: token.start, ..token } } else { token }
    }
}

impl<S: Source> Source for Phrase<'_, S> {
    #[inline(always)]
    fn current(&mut self, outlook: impl Outlook + Copy) -> Option<Token> {
        let token = self.source.current(outlook)?;
        (token.terminal != TerminalId::END || !self.needs_token).then(|| self.cut(0, token))
    }

    #[inline(always)]
    fn ahead(&mut self, current: Token, distance: usize, outlook: impl Outlook + Copy) -> Option<Token> {
        self.source.ahead(current, distance, outlook).map(|token| self.cut(distance, token))
    }

    #[inline(always)]
    fn advance(&mut self, current: Token) {
        (self.needs_token, self.remaining) = (false, self.remaining.map(|remaining| remaining - 1));
        self.source.advance(current);
    }
}

impl<S: Payloads> Payloads for Phrase<'_, S> {
    type Input = S::Input;

    #[inline(always)]
    fn payloads(&mut self) -> (&mut S::Input, usize) {
        self.source.payloads()
    }
}

/// Reads one phrase from `source`, and returns its value. `None` if a record is wanted and the input has ended.
/// The spans that actions get are counted from `origin`.
pub(crate) fn phrase<L, const ENTRY: usize, S: Source + Payloads, State: ?Sized, E, T>(
    language: L,
    machine: &mut Machine,
    source: &mut S,
    wanted: Wanted,
    origin: usize,
    state: &mut State,
) -> Result<Option<T>, Fault<Failure<E>>>
where
    L: Language + Entry<ENTRY, S::Input, State, E, T>,
{
    let mut values = L::Values::default();
    values.set_origin(origin);
    let mut phrase = Phrase { source, needs_token: wanted == Wanted::Record, remaining: None };
    let progress =
        run(language, machine, &mut phrase, &mut Evaluator { values: &mut values, state, error: PhantomData })?;
    Ok((progress == Progress::Accepted).then(|| L::output(&mut values)))
}

#[inline]
fn run<'a, S: Source, O: Observer<Phrase<'a, S>>>(
    language: impl Language,
    machine: &mut Machine,
    phrase: &mut Phrase<'a, S>,
    observer: &mut O,
) -> Result<Progress, Fault<O::Failure>> {
    loop {
        let outcome = machine.run_with(language, language.table(), phrase, observer);
        let may_end = |before: &[TerminalId]| machine.probe(language.table()).expects(before, TerminalId::END);
        match outcome {
            Err(Fault::Syntax(window)) if phrase.remaining.is_none() => {
                let before = &window.terminals()[..window.terminals().len() - 1];
                if phrase.needs_token && before.is_empty() || !may_end(before) {
                    return outcome;
                }
                phrase.remaining = Some(before.len());
            }
            // Where the phrase may end, its last actions were right to run whatever token comes next, so a failure of
            // theirs is the error.
            Err(Fault::Observer(failure, step, token)) if may_end(&[]) => {
                return Err(Fault::Observer(failure, step, Token { terminal: TerminalId::END, ..token }));
            }
            _ => return outcome,
        }
    }
}

/// A text, and how much of it has been read.
pub(crate) struct Reader<'t, L> {
    settings: Settings<L>,
    text: &'t str,
    /// Where the text starts in the whole input.
    origin: usize,
    pub position: usize,
    /// The end of the furthest token that was looked at.
    furthest: usize,
    memory: Memory,
}

impl<'t, L: TextLanguage> Reader<'t, L> {
    pub fn of_part(settings: Settings<L>, text: &'t str, origin: usize) -> Self {
        let memory = Memory::new(Extent { has_start: origin == 0, has_end: true });
        Self { settings, text, origin, position: 0, furthest: 0, memory }
    }

    /// [`read`](Self::read), where the text is the whole input.
    fn read_located<const ENTRY: usize, State: ?Sized, E, T>(
        &mut self,
        wanted: Wanted,
        state: &mut State,
    ) -> Result<Option<T>, Error<E>>
    where
        L: Entry<ENTRY, &'t str, State, E, T>,
    {
        self.read::<ENTRY, _, _, _>(wanted, state).map_err(|mut error| {
            error.locate_in(self.text);
            error
        })
    }

    /// The next phrase. An error has offsets in this text, and no location.
    pub fn read<const ENTRY: usize, State: ?Sized, E, T>(
        &mut self,
        wanted: Wanted,
        state: &mut State,
    ) -> Result<Option<T>, Error<E>>
    where
        L: Entry<ENTRY, &'t str, State, E, T>,
    {
        let Self { settings, text, origin, position, furthest, .. } = *self;
        let (job, language) = (settings.job(), settings.language);
        // The token that ended the last record was read for that one.
        self.memory.peeked = Queue::new();
        self.memory.cut_short = None;
        let source = TextSource { language, text, position, memory: &mut self.memory };
        let mut source = Sparing { source, start: position, furthest };
        let mut machine = job.machine();
        let outcome = phrase::<L, ENTRY, _, _, _, _>(language, &mut machine, &mut source, wanted, origin, state);
        self.position = source.source.position;
        self.furthest = source.furthest;
        outcome.map_err(|mut fault| {
            if let Fault::Observer(Failure::Action(_, span) | Failure::Custom(_, _, span), ..) = &mut fault {
                *span = span.start - origin..span.end - origin;
            }
            text_error(settings, &machine, text, self.position, &self.memory, fault)
        })
    }
}

/// The records that `read` gives, up to the first error.
pub(crate) fn records<T, E>(mut read: impl FnMut() -> Result<Option<T>, E>) -> impl FusedIterator<Item = Result<T, E>> {
    let mut has_failed = false;
    iter::from_fn(move || (!has_failed).then(&mut read)?.inspect_err(|_| has_failed = true).transpose()).fuse()
}

impl<L: TextLanguage, const ENTRY: usize> Parser<L, ENTRY> {
    /// Parses a phrase at the start of `text`, and returns its value and all that follows its last token.
    ///
    /// The phrase goes on while the next token can continue it. The rest need not be made of tokens.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse). Nothing backtracks: `1 + }` is an error at `}`, though `1` is a phrase.
    pub fn parse_prefix<'input, T, E>(self, text: &'input str) -> Result<(T, &'input str), Error<E>>
    where
        L: Entry<ENTRY, &'input str, (), E, T>,
    {
        self.parse_prefix_with(text, &mut ())
    }

    /// [`parse_prefix`](Self::parse_prefix) for a grammar with `state`.
    ///
    /// # Errors
    /// As for [`parse_prefix`](Self::parse_prefix).
    pub fn parse_prefix_with<'input, T, State: ?Sized, E>(
        self,
        text: &'input str,
        state: &mut State,
    ) -> Result<(T, &'input str), Error<E>>
    where
        L: Entry<ENTRY, &'input str, State, E, T>,
    {
        let mut reader = Reader::of_part(self.0, text, 0);
        let value = reader.read_located::<ENTRY, _, _, _>(Wanted::Prefix, state)?;
        Ok((value.unwrap_or_else(|| unreachable!("only a record can be absent")), &text[reader.position..]))
    }

    /// Parses phrases that follow one another, as in JSON Lines, one at each call of `next`.
    ///
    /// Each is as long as [`parse_prefix`](Self::parse_prefix) makes it, and has at least one token. Offsets, lines and
    /// columns are those of the whole text. The iterator ends with the text, or after an error.
    pub fn parse_each<'input, T, E>(
        self,
        text: &'input str,
    ) -> impl Iterator<Item = Result<T, Error<E>>> + FusedIterator
    where
        L: Entry<ENTRY, &'input str, (), E, T>,
    {
        let mut reader = Reader::of_part(self.0, text, 0);
        records(move || reader.read_located::<ENTRY, _, _, _>(Wanted::Record, &mut ()))
    }

    /// [`parse_each`](Self::parse_each) for a grammar with `state`, which all the phrases share.
    pub fn parse_each_with<'input, T, State: ?Sized, E>(
        self,
        text: &'input str,
        state: &mut State,
    ) -> impl Iterator<Item = Result<T, Error<E>>> + FusedIterator
    where
        L: Entry<ENTRY, &'input str, State, E, T>,
    {
        let mut reader = Reader::of_part(self.0, text, 0);
        records(move || reader.read_located::<ENTRY, _, _, _>(Wanted::Record, state))
    }
}
