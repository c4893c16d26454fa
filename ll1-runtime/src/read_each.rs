//! `read_each`: bytes from a reader go in, and the value of each record goes to a function.
//!
//! Values borrow from the buffer, so it cannot grow while actions run. Each record is therefore first parsed with no
//! actions, to see that no more input can change it:
//!
//! ```text
//! buffer   [1] [2] [3,          gives [1] and [2], keeps ` [3,` and reads on
//! ```

use crate::error::{Error, ErrorKind, Locator};
use crate::language::TextLanguage;
use crate::lexer::{Extent, Memory, Position};
use crate::parser::Parser;
use crate::parts::{Reader, Wanted};
use crate::queue::Queue;
use crate::read_error::ReadError;
use crate::settings::Settings;
use crate::stream::{PIECE_BYTES, Piece, Settled};
use crate::values::{Entry, Lends};
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::Display;
use core::ops::ControlFlow;
use std::io::{self, Read};

/// An unfinished record shorter than this is tried again after every read. A longer one waits until the buffer has
/// doubled, which keeps time linear however little each read gives.
const EAGER_BYTES: usize = 4096;

/// What the function of `read_each` returns: `()` to read every record, or a `ControlFlow<()>` to be able to stop.
pub trait Verdict {
    /// Whether to read no more records.
    fn stops(self) -> bool;
}

impl Verdict for () {
    fn stops(self) -> bool {
        false
    }
}

impl Verdict for ControlFlow<()> {
    fn stops(self) -> bool {
        self.is_break()
    }
}

impl<L: TextLanguage, const ENTRY: usize> Parser<L, ENTRY> {
    /// [`parse_each`](Self::parse_each) over all that `reader` gives, in memory bounded by the longest record.
    ///
    /// `each` gets the value of every record, which may borrow from the text but not outlive the call. It returns `()`,
    /// or `ControlFlow::Break(())` to stop early. Spans, lines and columns are those of the whole stream.
    ///
    /// # Errors
    /// The reader's error, or that of `parse_each`, or bytes that are not UTF-8. A value of the grammar's `error` type
    /// comes as its message.
    pub fn read_each<Key, E: Display, V: Verdict>(
        self,
        reader: impl Read,
        mut each: impl for<'input> FnMut(<L as Lends<'input, ENTRY, Key>>::Value) -> V,
    ) -> Result<(), ReadError>
    where
        L: for<'input> Lends<'input, ENTRY, Key>,
        L: for<'input> Entry<ENTRY, &'input str, (), E, <L as Lends<'input, ENTRY, Key>>::Value>,
    {
        self.read_each_with::<Key, (), E, V>(reader, &mut (), |value, ()| each(value))
    }

    /// [`read_each`](Self::read_each) for a grammar with `state`, which `each` is given too.
    ///
    /// # Errors
    /// As for [`read_each`](Self::read_each).
    pub fn read_each_with<Key, State: ?Sized, E: Display, V: Verdict>(
        self,
        reader: impl Read,
        state: &mut State,
        mut each: impl for<'input> FnMut(<L as Lends<'input, ENTRY, Key>>::Value, &mut State) -> V,
    ) -> Result<(), ReadError>
    where
        L: for<'input> Lends<'input, ENTRY, Key>,
        L: for<'input> Entry<ENTRY, &'input str, State, E, <L as Lends<'input, ENTRY, Key>>::Value>,
    {
        let mut buffer = Buffer::new(reader);
        loop {
            let ending = buffer.refill()?;
            let (text, origin) = (buffer.piece.text.as_str(), buffer.piece.offset);
            let mut records = Reader::of_part(self.0, text, origin);
            let mut memory = Memory::new(Extent { has_start: origin == 0, has_end: false });
            while ending == Ending::Finished || is_settled(self.0, text, records.position, &mut memory) {
                match records.read::<ENTRY, _, _, _>(Wanted::Record, state) {
                    Ok(Some(value)) => {
                        if each(value, state).stops() {
                            return Ok(());
                        }
                    }
                    Ok(None) => return Ok(()),
                    Err(error) => return Err(buffer.placed(error.with_message_only()).into()),
                }
            }
            if let Ending::Wrong(kind) = ending {
                return Err(buffer.error_at_end(kind).into());
            }
            let read = records.position;
            buffer.drop_first(read);
        }
    }
}

/// Whether no more input can change the record that starts at `start`, or its error. That is so once the driver
/// has refused a token.
fn is_settled<L: TextLanguage>(settings: Settings<L>, text: &str, start: usize, memory: &mut Memory) -> bool {
    memory.peeked = Queue::new();
    let (language, at) = (settings.language, Position::after_token(start));
    let source = Settled { language, text, offset: 0, at, consumed_end: &mut 0, memory };
    source.drive(&mut settings.job().machine()).1.is_err()
}

/// What comes after the text in the buffer.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    More,
    Finished,
    Wrong(Flaw),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Flaw {
    NotUtf8,
    EndsWithinCharacter,
    TooLarge,
}

/// The text from the first record that has not been read.
struct Buffer<R> {
    reader: R,
    chunk: Vec<u8>,
    piece: Piece,
    /// The first bytes of a character.
    partial: Vec<u8>,
    /// Those of the text before the buffer.
    #[cfg(feature = "miette")]
    long_lines: crate::error::LongLines,
}

impl<R: Read> Buffer<R> {
    fn new(reader: R) -> Self {
        Self {
            reader,
            chunk: vec![0; PIECE_BYTES],
            piece: Piece { text: String::new(), offset: 0, locator: Locator::START },
            partial: Vec::new(),
            #[cfg(feature = "miette")]
            long_lines: Default::default(),
        }
    }

    fn refill(&mut self) -> io::Result<Ending> {
        let kept = self.piece.text.len();
        let wanted = if kept < EAGER_BYTES { kept + 1 } else { 2 * kept };
        while self.piece.text.len() < wanted {
            if !self.piece.has_room() {
                return Ok(Ending::Wrong(Flaw::TooLarge));
            }
            match self.reader.read(&mut self.chunk) {
                Ok(0) if self.partial.is_empty() => return Ok(Ending::Finished),
                Ok(0) => return Ok(Ending::Wrong(Flaw::EndsWithinCharacter)),
                Ok(length) => {
                    if !self.piece.extend(&mut self.partial, &self.chunk[..length]) {
                        return Ok(Ending::Wrong(Flaw::NotUtf8));
                    }
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(Ending::More)
    }

    fn drop_first(&mut self, bytes: usize) {
        #[cfg(feature = "miette")]
        self.long_lines.pass(&self.piece.text[..bytes]);
        self.piece.drop_first(bytes);
    }

    fn error_at_end(&self, flaw: Flaw) -> Error {
        let kind = if flaw == Flaw::TooLarge { ErrorKind::TooLarge } else { ErrorKind::InvalidUtf8 };
        let mut error = Error::new(kind, self.piece.text.len()..self.piece.text.len());
        if flaw == Flaw::EndsWithinCharacter {
            error.mark_incomplete();
        }
        self.placed(error)
    }

    /// Moves an error from the buffer to the whole stream.
    fn placed(&self, mut error: Error) -> Error {
        let (start, origin) = (error.span().start, self.piece.offset);
        error.map_places(&|span| span.start + origin..span.end + origin);
        error.locate(self.piece.locate(start + origin));
        #[cfg(feature = "miette")]
        {
            let mut long_lines = self.long_lines.clone();
            long_lines.pass(&self.piece.text[..start]);
            error.avoid(&long_lines);
        }
        error
    }
}
