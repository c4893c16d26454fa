//! What the runtime asks of a grammar's generated actions: the traits that they implement, and what goes in and out.

use crate::error::{Error, ErrorKind, Message, SourceOf};
use crate::stack::Full;
use core::convert::Infallible;
use core::fmt::Display;
use core::ops::Range;
use ll1_tables::Evaluation;

/// The offsets around the lookahead token, from which generated code makes text and spans.
#[derive(Clone, Copy)]
pub struct Offsets {
    /// The end of the last consumed token.
    pub previous_end: usize,
    /// The start of the lookahead token.
    pub start: usize,
    /// The end of the lookahead token.
    pub end: usize,
}

/// The span from a first token's `start` to a last token's `end`, in a text that starts at `origin` in the whole input.
/// For an empty match those are the next token's start and the previous one's end, so `start` is clamped.
#[inline]
pub fn span(origin: usize, start: usize, end: usize) -> Range<usize> {
    origin + start.min(end)..origin + end
}

/// Any `Display` error of a fallible action. It is not `Display` itself, so that `?` can convert all the others.
pub struct AnyError(pub(crate) Message);

impl<T: Display> From<T> for AnyError {
    #[cold]
    fn from(error: T) -> Self {
        Self(Message::of(&error))
    }
}

/// Converts the error of an action's result.
#[inline]
pub fn any_error<T, E: Display>(result: Result<T, E>) -> Result<T, AnyError> {
    result.map_err(AnyError::from)
}

/// Why building values stopped.
pub enum Failure<E> {
    /// An action failed, in a grammar that declares no error type.
    Action(AnyError, Range<usize>),
    /// An action failed with the grammar's own error type.
    Custom(E, SourceOf<E>, Range<usize>),
    /// A value stack is full.
    Full,
}

impl<E> Failure<E> {
    /// The error of the action that failed, if that is the cause. It has no line and column yet.
    pub(crate) fn into_error(self) -> Option<Error<E>> {
        match self {
            Self::Action(message, span) => Some(Error::new(ErrorKind::Action(message.0), span)),
            Self::Custom(error, source_of, span) => Some(Error::custom(error, source_of, span)),
            Self::Full => None,
        }
    }
}

impl<E> From<Full> for Failure<E> {
    #[inline]
    fn from(_: Full) -> Self {
        Self::Full
    }
}

impl<E> From<Infallible> for Failure<E> {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

/// A grammar's value stacks. `Input` is the text, or an `Option` that holds the user's lookahead token.
pub trait Values<Input, State: ?Sized, E>: Default {
    /// Says where the text starts in the whole input, if that is not at 0.
    fn set_origin(&mut self, origin: usize);

    /// Runs the actions of one cell. Cells that consume their token and those that keep it have a `match` each.
    ///
    /// # Errors
    /// When an action fails or a stack is full.
    fn run<const CONSUMES: bool>(
        &mut self,
        script: u32,
        input: &mut Input,
        at: Offsets,
        state: &mut State,
    ) -> Result<(), Failure<E>>;
}

/// The same stacks for `parse_recovering`, which after an error takes one step on them at a time.
#[allow(clippy::missing_errors_doc, reason = "they are those of `Values::run`")]
pub trait Pieces<Input, State: ?Sized, E> {
    /// Whether an action can wait for a reading to win and then fail, when later tokens have given up their payloads.
    const CAN_FAIL_LATE: bool;

    /// Runs one operation.
    fn operate(&mut self, operation: u32, input: &mut Input, at: Offsets, state: &mut State) -> Result<(), Failure<E>>;
    /// Pushes the value of a rule's `!`.
    fn fall_back(&mut self, rule: u32, span: Range<usize>, state: &mut State) -> Result<(), Full>;
    /// Pushes a span as a value.
    fn push_span(&mut self, span: Range<usize>) -> Result<(), Full>;
    /// Drops the top value of a stack.
    fn discard(&mut self, stack: u32);
    /// How many steps the scripts had taken, an action that failed included.
    fn steps_taken(&self) -> usize;
}

/// An entry point with its types. They are parameters of the trait, because an associated type could not be one that is
/// private to the user's crate.
#[diagnostic::on_unimplemented(
    message = "this call does not fit the grammar's types",
    note = "a grammar that declares `state` is called with `parse_with(input, &mut state)`, any other with `parse(input)`",
    note = "the result is `Result<T, ll1::Error>`, where `T` is the type of the rule"
)]
pub trait Entry<const ENTRY: usize, Input, State: ?Sized, E, Output> {
    /// The value stacks.
    type Values: Values<Input, State, E>;

    /// The same for `parse_recovering`: they count their steps, and lose no value when an action fails.
    type Resumable: Values<Input, State, E>;
    /// What those are turned into when their scripts have run as far as they can.
    type Pieces: Pieces<Input, State, E> + From<Self::Resumable>;

    /// Takes the entry rule's value after the input was accepted.
    fn output(values: &mut Self::Values) -> Output;
    /// The same after recovery.
    fn salvaged(pieces: &mut Self::Pieces) -> Output;
    /// The tables that say which step to take on the pieces.
    fn evaluation(self) -> &'static Evaluation;
}

/// The type of an entry point's value for a text that lives for `'input`, so that a function can take it for any text.
/// `Key` is that type for `'static`. Having it in the trait lets the type be private to the user's crate.
#[diagnostic::on_unimplemented(
    message = "`read_each` cannot lend the value of this rule",
    note = "its type may borrow from `'input`, but from no other lifetime"
)]
pub trait Lends<'input, const ENTRY: usize, Key> {
    /// The value.
    type Value;
}
