//! The error of validating a reader. It displays as its cause does, and has that cause's source.

use crate::error::Error;
use core::fmt::{self, Display};
use std::io;

/// Why validating a reader failed.
#[derive(Debug)]
pub enum ReadError {
    /// Reading failed.
    Io(io::Error),
    /// The text is not valid.
    Parse(Error),
}

impl ReadError {
    fn inner(&self) -> &(dyn core::error::Error + 'static) {
        match self {
            Self::Io(error) => error,
            Self::Parse(error) => error,
        }
    }
}

impl Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self.inner(), f)
    }
}

impl core::error::Error for ReadError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.inner().source()
    }
}

impl From<io::Error> for ReadError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<Error> for ReadError {
    fn from(error: Error) -> Self {
        Self::Parse(error)
    }
}
