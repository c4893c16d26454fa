//! The leaves of a tree.

use super::build::LeafData;
use super::{Node, Tree};
use crate::error::Terminal;
use core::fmt::{self, Debug};
use core::ops::Range;
use ll1_tables::TerminalId;

/// The part that a leaf plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LeafKind {
    /// A token of the grammar.
    Token,
    /// White space or a comment.
    Skipped,
    /// A token that the text lacks. Its own text is empty.
    Missing,
    /// A token that has no place here, or text that is no token.
    Unexpected,
}

/// A token of a [`Tree`], or a piece of skipped text.
pub struct Leaf<'tree, 'input, K: 'static> {
    pub(super) tree: &'tree Tree<'input, K>,
    pub(super) index: u32,
}

impl<'tree, 'input, K> Leaf<'tree, 'input, K> {
    fn data(self) -> LeafData {
        self.tree.arena.leaves[self.index as usize]
    }

    /// The part that it plays.
    pub fn kind(self) -> LeafKind {
        self.data().kind
    }

    /// Its terminal. `None` for skipped text and for text that is no token.
    pub fn terminal(self) -> Option<Terminal> {
        let id = self.data().terminal;
        (id.index() >= TerminalId::RESERVED).then(|| Terminal::new(self.tree.vocabulary, id))
    }

    /// Its bytes in the text.
    pub fn span(self) -> Range<usize> {
        self.tree.offset(self.index)..self.tree.offset(self.index + 1)
    }

    /// Its text.
    pub fn text(self) -> &'input str {
        &self.tree.text[self.span()]
    }

    /// The innermost node that holds it.
    pub fn parent(self) -> Node<'tree, 'input, K> {
        // The first node to end after the leaf is its parent, or lies within a later child of its parent.
        let index = self.tree.arena.nodes.partition_point(|node| node.end_leaf <= self.index);
        let mut node = Node { tree: self.tree, index: index as u32 };
        while let Some(parent) = node.parent().filter(|_| node.data().first_leaf > self.index) {
            node = parent;
        }
        node
    }
}

impl<K> Clone for Leaf<'_, '_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Leaf<'_, '_, K> {}

impl<K> Debug for Leaf<'_, '_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.kind() {
            LeafKind::Token => "",
            LeafKind::Skipped => "skipped ",
            LeafKind::Missing => "missing ",
            LeafKind::Unexpected => "unexpected ",
        })?;
        match (self.terminal(), self.kind()) {
            (Some(terminal), LeafKind::Missing) if terminal.is_literal() => write!(f, "{:?} ", terminal.name())?,
            (Some(terminal), LeafKind::Missing) => write!(f, "{} ", terminal.name())?,
            (Some(terminal), _) if !terminal.is_literal() => write!(f, "{} {:?} ", terminal.name(), self.text())?,
            _ => write!(f, "{:?} ", self.text())?,
        }
        write!(f, "{:?}", self.span())
    }
}
