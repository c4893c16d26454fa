//! A text that messages can point into.

use ll1_runtime::__private::locate;

/// A text, and what messages call it.
#[derive(Debug)]
pub struct File {
    pub name: String,
    pub text: String,
}

impl File {
    /// The line and column of a byte, counted from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let location = locate(&self.text, offset);
        (location.line, location.column)
    }
}
