//! The leaves of a tree.

use super::arena::{LeafData, LeafKind};
use super::{Handle, Node};
use crate::error::Terminal;
use core::fmt::{self, Debug};
use core::iter;
use core::ops::Range;
use ll1_tables::TerminalId;

/// A token of a [`Tree`](super::Tree), or a piece of skipped text.
pub struct Leaf<'tree, 'input, K: 'static> {
    pub(super) tree: Handle<'tree, 'input, K>,
    pub(crate) index: u32,
}

impl<'tree, 'input, K> Leaf<'tree, 'input, K> {
    pub(super) fn data(self) -> LeafData {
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
        Node { tree: self.tree, index: self.tree.arena.holder(self.index, self.index) }
    }

    /// The nodes that hold it, from its parent to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Node<'tree, 'input, K>> + Clone {
        iter::successors(Some(self.parent()), |node| node.parent())
    }

    /// The leaf after it in the text, of whatever kind and node.
    pub fn next_leaf(self) -> Option<Self> {
        self.tree.leaf(self.index as usize + 1)
    }

    /// The leaf before it in the text, of whatever kind and node.
    pub fn prev_leaf(self) -> Option<Self> {
        self.tree.leaf((self.index as usize).checked_sub(1)?)
    }
}

impl<'tree, 'input, K> Node<'tree, 'input, K> {
    /// Every leaf within it, at any depth.
    pub fn tokens(
        self,
    ) -> impl Iterator<Item = Leaf<'tree, 'input, K>> + DoubleEndedIterator + ExactSizeIterator + Clone {
        (self.data().first_leaf..self.data().end_leaf).map(move |index| Leaf { tree: self.tree, index })
    }
}

impl<'tree, 'input, K> Handle<'tree, 'input, K> {
    pub fn leaf(self, index: usize) -> Option<Leaf<'tree, 'input, K>> {
        (index < self.arena.leaves.len()).then_some(Leaf { tree: self, index: index as u32 })
    }

    pub fn token_at(self, offset: usize) -> Option<Leaf<'tree, 'input, K>> {
        self.leaf(self.arena.leaves.partition_point(|leaf| leaf.end as usize <= offset))
    }

    pub fn covering_node(self, Range { start, end }: Range<usize>) -> Option<Node<'tree, 'input, K>> {
        if start > end || end > self.text.len() {
            return None;
        }
        let (first, last) = (self.token_at(start), end.checked_sub(1).and_then(|last| self.token_at(last)));
        if start < end {
            return Some(self.node(self.arena.holder(first?.index, last?.index)));
        }
        let sides = [first, last].into_iter().flatten().map(Leaf::parent);
        sides.min_by_key(|node| node.span().len()).or(Some(self.root()))
    }
}

impl<K> Clone for Leaf<'_, '_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Leaf<'_, '_, K> {}

/// Leaves are equal if they are the same leaf of the same tree.
impl<K> PartialEq for Leaf<'_, '_, K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree.syntax, other.tree.syntax) && self.index == other.index
    }
}

impl<K> Eq for Leaf<'_, '_, K> {}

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
