//! The error of a failed parse.

mod excerpt;
mod expected;
mod invisible;
mod kind;
mod location;
mod message;
#[cfg(feature = "miette")]
mod miette;
mod remark;
mod render;
mod source;
mod surroundings;
mod terminal;
#[cfg(feature = "miette")]
mod windows;

use core::convert::Infallible;
use core::fmt::{self, Display};
use core::ops::Range;
#[cfg(feature = "alloc")]
pub(crate) use excerpt::width;
pub(crate) use expected::{Expected, MAX_TERMINALS};
pub(crate) use invisible::Escaped;
pub use invisible::{Glyph, Glyphs};
pub use kind::ErrorKind;
use ll1_tables::{Contact, TerminalId, Vocabulary};
pub(crate) use location::{BYTE_ORDER_MARK, Locator, boundary};
pub use location::{Location, locate};
pub use message::Message;
pub use source::{AsError, SourceOf};
use surroundings::Surroundings;
pub use terminal::Terminal;
#[cfg(feature = "miette")]
pub(crate) use windows::LongLines;

/// Why and where a parse failed. `E` is the type that the grammar names with `error`, if it does.
///
/// It displays as one line of plain text, such as ``expected `,` or `}`, found a string at 1:9``. That line holds the
/// message of an `E`, so its `source` is the source of that `E`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error<E = Infallible> {
    kind: ErrorKind<E>,
    source_of: SourceOf<E>,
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
    /// Whether the input ends within a token or a character, which more input could finish.
    ends_within_token: bool,
    surroundings: Surroundings,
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

    /// The phrase that was left unfinished, from where it began to where it probably should end.
    ///
    /// Recovery finds that from the indentation of the text, so only its errors have one. Errors that differ only in
    /// this are equal.
    pub fn unfinished(&self) -> Option<Range<usize>> {
        self.context.surroundings.unfinished.clone()
    }

    /// Whether the input merely stops too early, so that a prompt should ask for more.
    pub fn is_incomplete(&self) -> bool {
        self.context.ends_within_token || matches!(self.kind, ErrorKind::UnexpectedEnd)
    }

    /// What the error displays as, without its place: for an editor, which shows that in its own way.
    pub fn message(&self) -> impl Display + '_
    where
        E: Display,
    {
        Cause(self)
    }

    /// Displays the error under the line of `text` that it is on.
    pub fn render<'a>(&'a self, text: &'a str) -> impl Display + 'a
    where
        E: Display,
    {
        render::Rendering { error: self, text }
    }

    /// Gives each of `errors` its line and column in `text`, in one pass over it.
    ///
    /// Errors from text have them already. This is for errors from the tokens of your own lexer: it makes their
    /// messages name lines, rendering them take no further pass, and `miette` cope with very long lines.
    #[cfg(feature = "alloc")]
    pub fn locate_all(errors: &mut [Self], text: &str) {
        Self::survey(errors, text, Self::locate);
    }

    /// Notes the surroundings of each error, and tells `found` its location.
    #[cfg(feature = "alloc")]
    pub(crate) fn survey(errors: &mut [Self], text: &str, found: fn(&mut Self, Location)) {
        let spans = |error: &Self| [error.span()].into_iter().chain(error.remarks().map(|(span, _)| span));
        let locations = surroundings::locations(text, errors.iter().flat_map(spans).map(|span| span.start));
        for error in errors.iter_mut() {
            let location = locations[&error.span().start];
            error.context.surroundings.line = Some(location.line);
            for (index, (span, _)) in error.remarks().enumerate() {
                error.context.surroundings.remark_lines[index] = Some(locations[&span.start].line);
            }
            found(error, location);
        }
        #[cfg(feature = "miette")]
        Self::choose_views(errors, text);
    }

    /// Gives the only error of `text` its line and column.
    pub(crate) fn locate_in(&mut self, text: &str) {
        #[cfg(feature = "miette")]
        Self::locate_all(core::slice::from_mut(self), text);
        #[cfg(not(feature = "miette"))]
        self.locate(Locator::START.locate(text, self.span().start));
    }

    #[inline(never)]
    pub(crate) fn new(kind: ErrorKind<E>, span: Range<usize>) -> Self {
        let surroundings = Surroundings::default();
        let context =
            Context { span, location: None, expected: None, opener: None, ends_within_token: false, surroundings };
        #[cfg(feature = "alloc")]
        let context = Boxed::new(context);
        Self { kind, source_of: SourceOf::NOTHING, context }
    }

    /// The error of an action that failed with the grammar's own error type.
    pub(crate) fn custom(error: E, source_of: SourceOf<E>, span: Range<usize>) -> Self {
        Self { source_of, ..Self::new(ErrorKind::Custom(error), span) }
    }

    pub(crate) fn expecting(mut self, expected: Expected, opener: Option<Opener>) -> Self {
        (self.context.expected, self.context.opener) = (Some(expected), opener);
        self
    }

    pub(crate) fn expects(&self, terminal: TerminalId) -> bool {
        self.context.expected.as_ref().is_some_and(|expected| expected.contains(terminal))
    }

    /// Makes a syntax error, which has its expected set, be about a token of `found` at `span`.
    pub(crate) fn blame(&mut self, vocabulary: &'static Vocabulary, found: TerminalId, span: Range<usize>) {
        let kind = match vocabulary.terminals[found.index()].contact {
            _ if found == TerminalId::END => ErrorKind::UnexpectedEnd,
            Contact::Plain { touching } if self.expects(touching) => {
                ErrorKind::UnexpectedSpace { before: Terminal::new(vocabulary, touching) }
            }
            _ => ErrorKind::UnexpectedToken { found: Terminal::new(vocabulary, found) },
        };
        self.restate(kind, span);
    }

    /// Whether anything that could have come may come after skipped text.
    pub(crate) fn allows_gap(&self) -> bool {
        self.expected().any(|terminal| !terminal.is_touching())
    }

    /// Makes a syntax error be about the `gap` before its token, if that token would do without it, or if no token
    /// would do with it. It comes last, since the lexer looks at the token.
    pub(crate) fn blame_gap(&mut self, gap: Range<usize>) {
        let Some(expected) = &self.context.expected else { return };
        // An error that starts before its token is about a string or a comment that is open around the gap.
        if gap.is_empty() || self.span().start < gap.end {
            return;
        }
        let before = match (&self.kind, expected.terminals().next()) {
            (ErrorKind::UnexpectedSpace { before }, _) => *before,
            (ErrorKind::Lexer(_), _) => return,
            (_, Some(first)) if !self.allows_gap() => first,
            _ => return,
        };
        // The end of input lacks every closer, but a gap only one that could have come.
        if self.context.opener.is_some_and(|opener| !expected.has_closer_of(opener.terminal.id())) {
            self.context.opener = None;
        }
        self.restate(ErrorKind::UnexpectedSpace { before }, gap);
    }

    /// Replaces the account of a syntax error with that of the lexer.
    pub(crate) fn restate(&mut self, kind: ErrorKind<E>, span: Range<usize>) {
        if !kind.is_about_a_token() && !matches!(kind, ErrorKind::UnexpectedSpace { .. }) {
            self.context.opener = None;
        }
        (self.kind, self.context.span) = (kind, span);
    }

    pub(crate) fn mark_incomplete(&mut self) {
        self.context.ends_within_token = true;
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn mark_unfinished(&mut self, phrase: Range<usize>) {
        self.context.surroundings.unfinished = Some(phrase);
    }

    /// Replaces the places of its span and its opener by the offsets that `span_of` gives for them.
    #[cfg(feature = "alloc")]
    pub(crate) fn map_places(&mut self, span_of: &dyn Fn(Range<usize>) -> Range<usize>) {
        self.context.span = span_of(self.span());
        if let Some(opener) = &mut self.context.opener {
            opener.start = span_of(opener.start..opener.start).start;
        }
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

impl<E: Display> Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {}", Cause(self), self.context.place())
    }
}

impl<E: fmt::Debug + Display> core::error::Error for Error<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match &self.kind {
            ErrorKind::Custom(error) => (self.source_of.0)(error),
            _ => None,
        }
    }
}

#[cfg(feature = "alloc")]
impl Error {
    pub(crate) fn widen<E>(self) -> Error<E> {
        Error { kind: self.kind.retyped(|never| match never {}), source_of: SourceOf::NOTHING, context: self.context }
    }
}

#[cfg(feature = "std")]
impl<E: Display> Error<E> {
    /// The same error with the message of a value of the grammar's `error` type in place of that value.
    pub(crate) fn with_message_only(self) -> Error {
        let kind = self.kind.retyped(|error| ErrorKind::Action(Message::of(&error)));
        Error { kind, source_of: SourceOf::NOTHING, context: self.context }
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

/// The message without its place. "expected ..., " goes before a kind that says "found ...".
struct Cause<'a, E>(&'a Error<E>);

impl<E: Display> Display for Cause<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.context.expected {
            Some(expected) if self.0.kind.is_about_a_token() && expected.terminals().next().is_some() => {
                write!(f, "expected {expected}, {}", self.0.kind)
            }
            _ => Escaped(&self.0.kind).fmt(f),
        }
    }
}
