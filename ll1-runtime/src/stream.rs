//! Validating text that comes in chunks.

use crate::error::{Error, ErrorKind, Locator};
use crate::language::TextLanguage;
use crate::lexer::{self, Extent, Memory};
use crate::machine::{Ignore, Machine, Outlook, Source, Token};
use crate::parser::Settings;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug};
use ll1_tables::TerminalId;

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
    /// The text from the first unconsumed token on.
    buffer: String,
    /// The offset and the location of the buffer in the whole text.
    offset: usize,
    locator: Locator,
    /// The first bytes of a character.
    partial: Vec<u8>,
    /// The length that the buffer must reach before it is worth lexing again.
    threshold: usize,
    failed: Option<Error>,
}

/// The tokens of the buffer that no more input can change, with offsets in the whole text.
struct Settled<'a, L> {
    language: L,
    text: &'a str,
    offset: usize,
    extent: Extent,
    position: usize,
    memory: Memory,
}

impl<L: TextLanguage> Settled<'_, L> {
    #[inline(always)]
    fn token(&mut self) -> Option<Token> {
        loop {
            let token = lexer::lexeme(self.language, self.text, self.position, &mut self.memory)?;
            if token.end == self.text.len() && !self.extent.has_end {
                return None;
            }
            if token.terminal != TerminalId::SKIP {
                return Some(Token { start: token.start + self.offset, end: token.end + self.offset, ..token });
            }
            self.position = token.end;
        }
    }
}

impl<L: TextLanguage> Source for Settled<'_, L> {
    #[inline(always)]
    fn current(&mut self, _: impl Outlook) -> Option<Token> {
        self.token()
    }

    #[inline(never)]
    fn ahead(&mut self, current: Token, distance: usize, _: impl Outlook) -> Option<Token> {
        let mut scratch = Self { memory: self.memory.clone(), ..*self };
        let found = (0..distance).try_fold(current, |token, _| {
            scratch.advance(token);
            scratch.token()
        });
        self.memory.cut_short = scratch.memory.cut_short;
        found
    }

    #[inline(always)]
    fn advance(&mut self, current: Token) {
        self.position = current.end - self.offset;
    }
}

impl<L: TextLanguage> Stream<L> {
    pub(crate) fn new(settings: Settings<L>) -> Self {
        let (machine, buffer, partial) = (settings.job().machine(), String::new(), Vec::new());
        Self { settings, machine, buffer, offset: 0, locator: Locator::START, partial, threshold: 0, failed: None }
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
        if self.offset.checked_add(self.buffer.len() + PIECE_BYTES + 4).is_none() {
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
            Ok(text) => self.buffer.push_str(text),
            Err(error) => {
                let (valid, rest) = bytes.split_at(error.valid_up_to());
                self.buffer.push_str(core::str::from_utf8(valid).unwrap_or_default());
                if error.error_len().is_some() {
                    self.parse_buffer(Extent::PART)?;
                    return Err(self.error_after_buffer(ErrorKind::InvalidUtf8));
                }
                self.partial = rest.to_vec();
            }
        }
        if self.buffer.len() >= self.threshold { self.parse_buffer(Extent::PART) } else { Ok(()) }
    }

    fn parse_buffer(&mut self, extent: Extent) -> Result<(), Error> {
        let (job, language, offset) = (self.settings.job(), self.settings.language, self.offset);
        let (text, extent) = (self.buffer.as_str(), Extent { has_start: offset == 0, ..extent });
        let mut source = Settled { language, text, offset, extent, position: 0, memory: Memory::new(extent) };
        if let Err(fault) = self.machine.run(job.table, &mut source, &mut Ignore) {
            let mut error = self.machine.explain(job.table, job.vocabulary, fault);
            error.set_span(error.span().start - offset..error.span().end - offset);
            lexer::diagnose(language.dfa(), job.vocabulary, text, source.memory.cut_short, &mut error);
            error.locate(self.locator.locate(text, error.span().start));
            error.set_span(error.span().start + offset..error.span().end + offset);
            return Err(error);
        }
        let consumed = source.position;
        self.locator.pass(&text[..consumed]);
        self.buffer.drain(..consumed);
        self.offset += consumed;
        self.threshold = if self.buffer.len() < EAGER_BYTES { 0 } else { 2 * self.buffer.len() };
        Ok(())
    }

    fn error_after_buffer(&self, kind: ErrorKind) -> Error {
        let at = self.offset + self.buffer.len();
        let mut error = Error::new(kind, at..at);
        error.locate(self.locator.locate(&self.buffer, self.buffer.len()));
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
        f.debug_struct("Stream").field("offset", &self.offset).field("failed", &self.failed).finish_non_exhaustive()
    }
}

/// Why validating a reader failed.
#[cfg(feature = "std")]
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    /// Reading failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The text is not valid.
    #[error(transparent)]
    Parse(#[from] Error),
}
