//! What a node or a leaf holds of its tree.

use super::Syntax;
use core::ops::{Deref, Range};

/// A tree's syntax and its text. The text is borrowed apart, since it may outlive the tree or be owned by it.
pub(crate) struct Handle<'tree, 'input, K: 'static> {
    pub syntax: &'tree Syntax<K>,
    pub text: &'input str,
}

impl<K> Handle<'_, '_, K> {
    /// Where some leaves start and end.
    pub fn places(self, leaves: Range<usize>) -> Range<usize> {
        self.offset(leaves.start as u32)..self.offset(leaves.end as u32)
    }

    /// The offset at which the leaf at `index` starts.
    pub fn offset(self, index: u32) -> usize {
        match index.checked_sub(1).map(|previous| self.arena.leaves[previous as usize].end) {
            None => 0,
            // A text that is too large for 32 bits is a single leaf.
            Some(u32::MAX) => self.text.len(),
            Some(end) => end as usize,
        }
    }
}

impl<K> Deref for Handle<'_, '_, K> {
    type Target = Syntax<K>;

    fn deref(&self) -> &Syntax<K> {
        self.syntax
    }
}

impl<K> Clone for Handle<'_, '_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Handle<'_, '_, K> {}
