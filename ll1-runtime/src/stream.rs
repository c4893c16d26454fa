//! Validating text that comes in chunks.
//!
//! Each chunk is added to a buffer, the driver runs over the tokens that no more input can change, and their text is
//! dropped. The machine keeps its stack in between:
//!
//! ```text
//! feed "[1, tr"      consumes [ 1 ,       keeps "tr"
//! feed "ue] "        consumes true ]
//! ```

use crate::error::{Error, ErrorKind, Locator};
use crate::language::TextLanguage;
use crate::lexer::{self, CutShort, Extent, Memory, Position};
use crate::machine::{Fault, Ignore, Machine, Outlook, Progress, Source, Token};
use crate::queue::Queue;
#[cfg(feature = "std")]
use crate::read_error::ReadError;
use crate::settings::Settings;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Debug};
use ll1_tables::{MAX_LOOKAHEAD, TerminalId};

/// An unfinished token shorter than this is lexed again with every chunk. A longer one waits until the buffer has
/// doubled, which keeps time linear however small the chunks are.
const EAGER_BYTES: usize = 256;
/// A larger chunk is taken in pieces, so that the buffer does not grow with it.
const PIECE_BYTES: usize = 1 << 16;

/// Validates text that comes in chunks, cut anywhere, even within a character.
///
/// Its memory is bounded by the nesting and the longest token. Errors are those that `validate` gives for the whole
/// text, with the same positions.
#[derive(Clone)]
#[must_use]
pub struct Stream<L> {
    settings: Settings<L>,
    machine: Machine,
    /// The text from the first token that has not been read, and whether it touches the last one that has.
    buffer: Piece,
    touches: bool,
    /// The tokens that a fork has looked at and not yet consumed, and their texts in case one of them is to blame.
    peeked: Queue<()>,
    held: Vec<Piece>,
    /// The first bytes of a character.
    partial: Vec<u8>,
    /// The length that the buffer must reach before it is worth lexing again.
    threshold: usize,
    failed: Option<Error>,
}

/// A piece of the text, with where it stands in the whole.
#[derive(Clone)]
struct Piece {
    text: String,
    offset: usize,
    locator: Locator,
}

impl Piece {
    /// Has the lexer add to an error that lies in this piece, and locates it.
    fn explain(&self, language: impl TextLanguage, cut_short: Option<CutShort>, error: &mut Error) {
        let Self { text, offset, locator } = self;
        error.set_span(error.span().start - offset..error.span().end - offset);
        lexer::diagnose(language.dfa(), language.vocabulary(), text, cut_short, error);
        error.locate(locator.locate(text, error.span().start));
        error.set_span(error.span().start + offset..error.span().end + offset);
    }

    /// The piece that is `token`, and one more character to show that the text goes on.
    fn around(&self, token: Token) -> Self {
        let (before, rest) = self.text.split_at(token.start - self.offset);
        let (word, after) = rest.split_at(token.end - token.start);
        let mut locator = self.locator;
        locator.pass(before);
        Self { text: word.chars().chain(after.chars().next()).collect(), offset: token.start, locator }
    }

    fn drop_first(&mut self, bytes: usize) {
        self.locator.pass(&self.text[..bytes]);
        self.text.drain(..bytes);
        self.offset += bytes;
    }
}

/// The tokens of the buffer that no more input can change, with offsets in the whole text.
struct Settled<'a, L> {
    language: L,
    text: &'a str,
    offset: usize,
    /// The end of all that has been read.
    at: Position,
    memory: &'a mut Memory,
}

impl<L: TextLanguage> Settled<'_, L> {
    /// Runs the machine as far as the tokens go. It is a function of its own, so that the loop has all the registers.
    #[inline(never)]
    fn drive(self, machine: &mut Machine) -> (Position, Result<Progress, Fault<Infallible>>) {
        let (language, mut source) = (self.language, Self { ..self });
        let outcome = machine.run_with(language, language.table(), &mut source, &mut Ignore);
        (source.at, outcome)
    }

    #[inline(always)]
    fn token(&mut self, outlook: impl Outlook + Copy) -> Option<Token> {
        loop {
            let token = lexer::lexeme::<L, true>(self.language, self.text, self.at, self.memory, outlook)?;
            if token.terminal != TerminalId::SKIP {
                return Some(Token { start: token.start + self.offset, end: token.end + self.offset, ..token });
            }
            self.at = Position::after_skip(token.end);
        }
    }

    #[inline(always)]
    fn peeked(&self, distance: usize) -> Option<Token> {
        if self.language.table().forks.is_empty() { None } else { self.memory.peeked.get(distance) }
    }

    fn keep(&mut self, token: Token) -> Token {
        self.memory.peeked.push(token, None);
        self.at = Position::after_token(token.end - self.offset);
        token
    }
}

impl<L: TextLanguage> Source for Settled<'_, L> {
    #[inline(always)]
    fn current(&mut self, outlook: impl Outlook + Copy) -> Option<Token> {
        match self.peeked(0) {
            None => self.token(outlook),
            peeked => peeked,
        }
    }

    #[inline(never)]
    fn ahead(&mut self, current: Token, distance: usize, outlook: impl Outlook + Copy) -> Option<Token> {
        if self.peeked(0).is_none() {
            self.keep(current);
        }
        self.peeked(distance).or_else(|| self.token(outlook).map(|token| self.keep(token)))
    }

    #[inline(always)]
    fn advance(&mut self, current: Token) {
        match self.peeked(0) {
            None => self.at = Position::after_token(current.end - self.offset),
            Some(_) => self.memory.peeked.advance(current),
        }
    }
}

impl<L: TextLanguage> Stream<L> {
    pub(crate) fn new(settings: Settings<L>) -> Self {
        let buffer = Piece { text: String::new(), offset: 0, locator: Locator::START };
        let (machine, peeked, held, partial) = (settings.job().machine(), Queue::new(), Vec::new(), Vec::new());
        Self { settings, machine, buffer, touches: true, peeked, held, partial, threshold: 0, failed: None }
    }

    /// Takes the next chunk.
    ///
    /// # Errors
    /// When no more input can make the text valid. A mistake in or after the last token may come to light only with
    /// a later chunk. From then on, every call returns the same error.
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) -> Result<(), Error> {
        if self.failed.is_none() {
            self.failed = chunk.as_ref().chunks(PIECE_BYTES).try_for_each(|piece| self.take(piece)).err();
        }
        self.failed.clone().map_or(Ok(()), Err)
    }

    /// Ends the input.
    ///
    /// # Errors
    /// When the text is not valid.
    pub fn finish(mut self) -> Result<(), Error> {
        match self.failed {
            Some(error) => Err(error),
            None if self.partial.is_empty() => self.parse_buffer(Extent::WHOLE),
            None => {
                self.parse_buffer(Extent::PART)?;
                let mut error = self.error_after_buffer(ErrorKind::InvalidUtf8);
                error.mark_incomplete();
                Err(error)
            }
        }
    }

    /// What [`finish`](Self::finish) would say now, without ending the input.
    ///
    /// # Errors
    /// When the text so far is not valid. [`Error::is_incomplete`] tells whether more could mend it.
    pub fn check(&self) -> Result<(), Error> {
        self.clone().finish()
    }

    fn take(&mut self, piece: &[u8]) -> Result<(), Error> {
        if self.buffer.offset.checked_add(self.buffer.text.len() + PIECE_BYTES + 4).is_none() {
            return Err(self.error_after_buffer(ErrorKind::TooLarge));
        }
        let mut joined = core::mem::take(&mut self.partial);
        let bytes = if joined.is_empty() {
            piece
        } else {
            joined.extend_from_slice(piece);
            &joined
        };
        match core::str::from_utf8(bytes) {
            Ok(text) => self.buffer.text.push_str(text),
            Err(error) => {
                let (valid, rest) = bytes.split_at(error.valid_up_to());
                self.buffer.text.push_str(core::str::from_utf8(valid).unwrap_or_default());
                if error.error_len().is_some() {
                    self.parse_buffer(Extent::PART)?;
                    return Err(self.error_after_buffer(ErrorKind::InvalidUtf8));
                }
                self.partial = rest.to_vec();
            }
        }
        if self.buffer.text.len() >= self.threshold { self.parse_buffer(Extent::PART) } else { Ok(()) }
    }

    fn parse_buffer(&mut self, extent: Extent) -> Result<(), Error> {
        let (job, language, offset) = (self.settings.job(), self.settings.language, self.buffer.offset);
        let (text, at) = (self.buffer.text.as_str(), Position { offset: 0, touches: self.touches });
        let mut memory = Memory::new(Extent { has_start: offset == 0, ..extent });
        memory.peeked = self.peeked.clone();
        let source = Settled { language, text, offset, at, memory: &mut memory };
        let (at, outcome) = source.drive(&mut self.machine);
        if let Err(fault) = outcome {
            let mut error = self.machine.explain(job.table, job.vocabulary, fault);
            match self.held.iter().find(|piece| piece.offset == error.span().start) {
                Some(piece) => piece.explain(language, None, &mut error),
                None => self.buffer.explain(language, memory.cut_short, &mut error),
            }
            return Err(error);
        }

        let waiting = || (0..MAX_LOOKAHEAD).map_while(|distance| memory.peeked.get(distance));
        self.held.retain(|piece| waiting().any(|token| token.start == piece.offset));
        self.held.extend(waiting().filter(|token| token.start >= offset).map(|token| self.buffer.around(token)));
        (self.peeked, self.touches) = (memory.peeked, at.touches);
        self.buffer.drop_first(at.offset);
        self.threshold = if self.buffer.text.len() < EAGER_BYTES { 0 } else { 2 * self.buffer.text.len() };
        Ok(())
    }

    fn error_after_buffer(&self, kind: ErrorKind) -> Error {
        let at = self.buffer.offset + self.buffer.text.len();
        let mut error = Error::new(kind, at..at);
        error.locate(self.buffer.locator.locate(&self.buffer.text, self.buffer.text.len()));
        error
    }

    #[cfg(feature = "std")]
    pub(crate) fn read_all(mut self, mut reader: impl std::io::Read) -> Result<(), ReadError> {
        let mut chunk = alloc::vec![0; PIECE_BYTES];
        loop {
            match reader.read(&mut chunk) {
                Ok(0) => return Ok(self.finish()?),
                Ok(len) => self.feed(&chunk[..len])?,
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
        }
    }
}

impl<L> Debug for Stream<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("offset", &self.buffer.offset)
            .field("failed", &self.failed)
            .finish_non_exhaustive()
    }
}
