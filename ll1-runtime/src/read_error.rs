//! The error of reading. It displays as its cause does, and has that cause's source.

use crate::error::Error;
use std::io;

/// Why `validate_reader` or `read_each` failed.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    /// Reading failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The text is not valid.
    #[error(transparent)]
    Parse(#[from] Error),
}
