//! Validating text that comes in chunks.
//!
//! Each chunk is added to a buffer, the driver runs over the tokens that no more input can change, and their text is
//! dropped. The machine keeps its stack in between:
//!
//! ```text
//! feed "[1, tr"      consumes [ 1 ,       keeps "tr"
//! feed "ue] "        consumes true ]
//! ```

mod piece;
mod settled;

use crate::error::{Error, ErrorKind, Location, Locator};
use crate::language::TextLanguage;
use crate::lexer::{Extent, Memory, Position};
use crate::machine::{Fault, Machine};
use crate::queue::Queue;
#[cfg(feature = "std")]
use crate::read_error::ReadError;
use crate::settings::Settings;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Debug};
use ll1_tables::MAX_LOOKAHEAD;
pub(crate) use piece::{PIECE_BYTES, Piece};
pub(crate) use settled::Settled;

/// An unfinished token shorter than this is lexed again with every chunk. A longer one waits until the buffer has
/// doubled, which keeps time linear however small the chunks are.
const EAGER_BYTES: usize = 256;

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
    /// The end of the last consumed token, if the grammar has contextual tokens.
    consumed_end: usize,
    /// Where that token and the held ones end, once the buffer is past them. An error at a gap is placed there.
    ends: Vec<(usize, Location)>,
    /// The first bytes of a character.
    partial: Vec<u8>,
    /// The length that the buffer must reach before it is worth lexing again.
    threshold: usize,
    failed: Option<Error>,
    /// Those of the text before the buffer.
    #[cfg(feature = "miette")]
    long_lines: crate::error::LongLines,
}

impl<L: TextLanguage> Stream<L> {
    pub(crate) fn new(settings: Settings<L>) -> Self {
        Self {
            settings,
            machine: settings.job().machine(),
            buffer: Piece { text: String::new(), offset: 0, locator: Locator::START },
            touches: true,
            peeked: Queue::new(),
            held: Vec::new(),
            consumed_end: 0,
            ends: Vec::new(),
            partial: Vec::new(),
            threshold: 0,
            failed: None,
            #[cfg(feature = "miette")]
            long_lines: Default::default(),
        }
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
        if !self.buffer.has_room() {
            return Err(self.error_after_buffer(ErrorKind::TooLarge));
        }
        if !self.buffer.extend(&mut self.partial, piece) {
            self.parse_buffer(Extent::PART)?;
            return Err(self.error_after_buffer(ErrorKind::InvalidUtf8));
        }
        if self.buffer.text.len() >= self.threshold { self.parse_buffer(Extent::PART) } else { Ok(()) }
    }

    fn parse_buffer(&mut self, extent: Extent) -> Result<(), Error> {
        let (language, offset) = (self.settings.language, self.buffer.offset);
        let (text, at) = (self.buffer.text.as_str(), Position { offset: 0, touches: self.touches });
        let mut memory = Memory::new(Extent { has_start: offset == 0, ..extent });
        memory.peeked = self.peeked.clone();
        let source = Settled { language, text, offset, at, consumed_end: &mut self.consumed_end, memory: &mut memory };
        let (at, outcome) = source.drive(&mut self.machine);
        if let Err(fault) = outcome {
            return Err(self.explain(fault, &memory));
        }

        let waiting = || (0..MAX_LOOKAHEAD).map_while(|distance| memory.peeked.get(distance));
        self.held.retain(|piece| waiting().any(|token| token.start == piece.offset));
        self.held.extend(waiting().filter(|token| token.start >= offset).map(|token| self.buffer.around(token)));
        if L::CONTEXTUAL {
            let ends = waiting().map(|token| token.end).chain([self.consumed_end]);
            let passed = ends.filter(|&end| end < offset + at.offset);
            self.ends = passed.map(|end| (end, self.locate_end(end))).collect();
        }
        (self.peeked, self.touches) = (memory.peeked, at.touches);
        #[cfg(feature = "miette")]
        self.long_lines.pass(&self.buffer.text[..at.offset]);
        self.buffer.drop_first(at.offset);
        self.threshold = if self.buffer.text.len() < EAGER_BYTES { 0 } else { 2 * self.buffer.text.len() };
        Ok(())
    }

    /// The error for a fault, with all that the lexer knows of it.
    fn explain(&self, fault: Fault<Infallible>, memory: &Memory) -> Error {
        let (job, language) = (self.settings.job(), self.settings.language);
        let gap = fault.gap(self.consumed_end);
        let mut error = self.machine.explain(job.table, job.vocabulary, fault);
        match self.held.iter().find(|piece| piece.offset == error.span().start) {
            Some(piece) => piece.explain(language, None, gap.is_empty(), &mut error),
            None => self.buffer.explain(language, memory.cut_short, gap.is_empty(), &mut error),
        }
        if L::CONTEXTUAL {
            error.blame_gap(gap.clone());
            if error.span() == gap {
                error.locate(self.locate_end(gap.start));
            }
        }
        #[cfg(feature = "miette")]
        self.avoid_long_lines(&mut error);
        error
    }

    /// The error has no text to make a window of, so it has to know which of its labels miette can draw.
    #[cfg(feature = "miette")]
    fn avoid_long_lines(&self, error: &mut Error) {
        let mut long_lines = self.long_lines.clone();
        long_lines.pass(&self.buffer.text[..error.span().start.saturating_sub(self.buffer.offset)]);
        error.avoid(&long_lines);
    }

    /// The location of the end of the last consumed token, or of a later one.
    fn locate_end(&self, end: usize) -> Location {
        match self.ends.iter().find(|&&(offset, _)| offset == end) {
            Some(&(_, location)) => location,
            None => self.buffer.locate(end),
        }
    }

    fn error_after_buffer(&self, kind: ErrorKind) -> Error {
        let at = self.buffer.offset + self.buffer.text.len();
        let mut error = Error::new(kind, at..at);
        error.locate(self.buffer.locate(at));
        #[cfg(feature = "miette")]
        self.avoid_long_lines(&mut error);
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
