//! A text that messages can point into.

/// A text, and what messages call it.
pub struct File {
    pub name: String,
    pub text: String,
}

impl File {
    /// The line and column of a byte, counted from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let before = &self.text[..offset];
        (1 + before.matches('\n').count(), 1 + before.chars().rev().take_while(|&it| it != '\n').count())
    }
}
