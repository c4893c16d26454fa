//! The error of validating a reader. It displays as its cause does, and has that cause's source.

use crate::error::Error;
use std::io;

/// Why validating a reader failed.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    /// Reading failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The text is not valid.
    #[error(transparent)]
    Parse(#[from] Error),
}
