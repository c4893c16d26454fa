//! A tree that owns its text, so that it can be kept.

use super::{Handle, Leaf, Node, Syntax, Tree};
use crate::error::Error;
use alloc::string::String;
use core::fmt::{self, Debug, Display};
use core::ops::Range;

/// A [`Tree`] with its own copy of the text, as a server keeps one for each open file. It is `Send` and `Sync`.
///
/// It has the same calls and the same nodes, whose texts borrow from it.
#[derive(Clone)]
pub struct OwnedTree<K: 'static> {
    text: String,
    syntax: Syntax<K>,
}

impl<K> Tree<'_, K> {
    /// The same tree with a copy of the text. Nothing else is copied.
    pub fn into_owned(self) -> OwnedTree<K> {
        OwnedTree { text: self.text.into(), syntax: self.syntax }
    }
}

impl<K> OwnedTree<K> {
    fn handle(&self) -> Handle<'_, '_, K> {
        Handle { syntax: &self.syntax, text: &self.text }
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// See [`Tree::errors`].
    pub fn errors(&self) -> &[Error] {
        &self.syntax.errors
    }

    /// See [`Tree::root`].
    pub fn root(&self) -> Node<'_, '_, K> {
        self.handle().root()
    }

    /// See [`Tree::tokens`].
    pub fn tokens(&self) -> impl Iterator<Item = Leaf<'_, '_, K>> + DoubleEndedIterator + ExactSizeIterator + Clone {
        self.root().tokens()
    }

    /// See [`Tree::token_at`].
    pub fn token_at(&self, offset: usize) -> Option<Leaf<'_, '_, K>> {
        self.handle().token_at(offset)
    }

    /// See [`Tree::covering_node`].
    pub fn covering_node(&self, range: Range<usize>) -> Option<Node<'_, '_, K>> {
        self.handle().covering_node(range)
    }
}

impl<K> Display for OwnedTree<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        super::write_outline(f, self.root())
    }
}

impl<K> Debug for OwnedTree<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
