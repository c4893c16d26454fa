//! The error of a failed parse.

mod expected;
mod kind;
mod location;
mod message;
#[cfg(feature = "miette")]
mod miette;
mod render;
mod terminal;

use core::convert::Infallible;
use core::fmt::{self, Display};
use core::ops::Range;
pub(crate) use expected::Expected;
pub use kind::ErrorKind;
use ll1_tables::TerminalId;
pub use location::Location;
pub(crate) use location::Locator;
pub use message::Message;
#[cfg(feature = "alloc")]
pub(crate) use render::{boundary, width};
pub(crate) use terminal::Escaped;
pub use terminal::Terminal;

/// Why and where a parse failed. `E` is the type that the grammar names with `error`, if it does.
///
/// It displays as one line, such as ``expected `,` or `}`, found a string at 1:9``.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{kind} at {}", Lead(self), context.place())]
pub struct Error<E = Infallible> {
    kind: ErrorKind<E>,
    context: Boxed<Context>,
}

// Boxed where possible, to keep a `Result` small.
#[cfg(feature = "alloc")]
type Boxed<T> = alloc::boxed::Box<T>;
#[cfg(not(feature = "alloc"))]
type Boxed<T> = T;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Context {
    span: Range<usize>,
    location: Option<Location>,
    expected: Option<Expected>,
    opener: Option<Opener>,
    incomplete: bool,
}

/// A bracket that is still open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Opener {
    pub terminal: Terminal,
    pub start: usize,
}

impl<E> Error<E> {
    /// What went wrong.
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.kind
    }

    /// What went wrong, by value: the way to take an action's own error back.
    pub fn into_kind(self) -> ErrorKind<E> {
        self.kind
    }

    /// The bytes at fault, on character boundaries. At the end of input it is `len..len`.
    pub fn span(&self) -> Range<usize> {
        self.context.span.clone()
    }

    /// The line and column where the span starts. `None` for tokens from another lexer, which come without text.
    pub fn location(&self) -> Option<Location> {
        self.context.location
    }

    /// Every terminal that could have come here, and no other. Empty unless this is a syntax error.
    pub fn expected(&self) -> impl Iterator<Item = Terminal> + Clone + '_ {
        self.context.expected.iter().flat_map(Expected::terminals)
    }

    /// The opening bracket, when its closing bracket is what the input lacks.
    pub fn opener(&self) -> Option<Range<usize>> {
        self.context.opener.map(|opener| opener.start..opener.start.saturating_add(opener.terminal.name().len()))
    }

    /// Whether the input merely stops too early, so that a prompt should ask for more.
    pub fn is_incomplete(&self) -> bool {
        self.context.incomplete
    }

    /// Displays the error under the line of `text` that it is on.
    pub fn render<'a>(&'a self, text: &'a str) -> impl Display + 'a
    where
        E: Display,
    {
        render::Rendering { error: self, text }
    }

    pub(crate) fn new(kind: ErrorKind<E>, span: Range<usize>) -> Self {
        let incomplete = matches!(kind, ErrorKind::UnexpectedEnd);
        let context = Context { span, location: None, expected: None, opener: None, incomplete };
        #[cfg(feature = "alloc")]
        let context = Boxed::new(context);
        Self { kind, context }
    }

    pub(crate) fn expecting(mut self, expected: Expected, opener: Option<Opener>) -> Self {
        (self.context.expected, self.context.opener) = (Some(expected), opener);
        self
    }

    pub(crate) fn expected_ids(&self) -> impl Iterator<Item = TerminalId> + '_ {
        self.expected().map(Terminal::id)
    }

    /// Replaces the account of a syntax error with that of the lexer.
    pub(crate) fn restate(&mut self, kind: ErrorKind<E>, span: Range<usize>) {
        if !kind.is_about_a_token() {
            self.context.opener = None;
        }
        (self.kind, self.context.span) = (kind, span);
    }

    pub(crate) fn mark_incomplete(&mut self) {
        self.context.incomplete = true;
    }

    pub(crate) fn locate(&mut self, location: Location) {
        self.context.location = Some(location);
    }

    /// Moves the span, but not the opener, which the machine knows by its offset in the whole input.
    #[cfg(feature = "alloc")]
    pub(crate) fn set_span(&mut self, span: Range<usize>) {
        self.context.span = span;
    }
}

impl Error {
    pub(crate) fn widen<E>(self) -> Error<E> {
        Error { kind: self.kind.widen(), context: self.context }
    }
}

impl Context {
    fn place(&self) -> Place {
        self.location.map_or(Place::Offset(self.span.start), Place::Location)
    }
}

enum Place {
    Location(Location),
    Offset(usize),
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Location(location) => location.fmt(f),
            Self::Offset(offset) => write!(f, "offset {offset}"),
        }
    }
}

/// The "expected ..., " that goes before a kind that says "found ...".
struct Lead<'a, E>(&'a Error<E>);

impl<E> Display for Lead<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.context.expected {
            Some(expected) if self.0.kind.is_about_a_token() && expected.terminals().next().is_some() => {
                write!(f, "expected {expected}, ")
            }
            _ => Ok(()),
        }
    }
}
