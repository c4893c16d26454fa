//! The nodes of a tree.

use super::Handle;
use super::arena::NodeData;
use core::iter;
use core::ops::Range;

/// One use of a rule in a [`Tree`](super::Tree).
pub struct Node<'tree, 'input, K: 'static> {
    pub(super) tree: Handle<'tree, 'input, K>,
    pub(crate) index: u32,
}

impl<'tree, 'input, K> Node<'tree, 'input, K> {
    pub(super) fn data(self) -> NodeData {
        self.tree.arena.nodes[self.index as usize]
    }

    pub(super) fn link(self, index: Option<u32>) -> Option<Self> {
        index.map(|index| Self { tree: self.tree, index })
    }

    pub(crate) fn rule(self) -> usize {
        self.tree.outline.rule_of_alternative.get(self.data().alternative as usize) as usize
    }

    /// The number of its alternative, among those of all rules and instances.
    pub(crate) fn alternative(self) -> usize {
        self.data().alternative as usize
    }

    pub(crate) fn leaves(self) -> Range<u32> {
        self.data().first_leaf..self.data().end_leaf
    }

    /// Its rule.
    pub fn kind(self) -> K
    where
        K: Copy,
    {
        self.tree.kinds[self.rule()]
    }

    /// The name of its rule.
    pub fn name(self) -> &'static str {
        self.tree.outline.rule_names[self.rule()]
    }

    /// The number of the alternative that matched, counted from 1 through the whole grammar.
    pub fn production(self) -> usize {
        self.tree.outline.written_alternative.get(self.data().alternative as usize) as usize + 1
    }

    /// Its bytes in the text, from its first token to its last.
    pub fn span(self) -> Range<usize> {
        self.tree.offset(self.data().first_leaf)..self.tree.offset(self.data().end_leaf)
    }

    /// Its text.
    pub fn text(self) -> &'input str {
        &self.tree.text[self.span()]
    }

    /// The node that holds it. `None` for the root.
    pub fn parent(self) -> Option<Self> {
        self.link(self.tree.arena.parent(self.index))
    }

    /// The nodes that hold it, from its parent to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        iter::successors(self.parent(), |node| node.parent())
    }

    /// The next node within its parent. [`Child::next_sibling`](super::Child::next_sibling) gives leaves too.
    pub fn next_sibling(self) -> Option<Self> {
        self.link(self.tree.arena.next_sibling(self.index))
    }

    /// The previous node within its parent. [`Child::prev_sibling`](super::Child::prev_sibling) gives leaves too.
    pub fn prev_sibling(self) -> Option<Self> {
        self.link(self.tree.arena.previous_sibling(self.index))
    }

    /// The nodes directly within it, in source order.
    pub fn child_nodes(self) -> impl Iterator<Item = Self> + Clone {
        iter::successors(self.link(self.tree.arena.first_child(self.index)), |node| node.next_sibling())
    }
}

impl<'tree, 'input, K> Handle<'tree, 'input, K> {
    pub fn root(self) -> Node<'tree, 'input, K> {
        self.node(self.arena.nodes.len() as u32 - 1)
    }

    pub fn node(self, index: u32) -> Node<'tree, 'input, K> {
        Node { tree: self, index }
    }
}

impl<K> Clone for Node<'_, '_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Node<'_, '_, K> {}

/// Nodes are equal if they are the same node of the same tree.
impl<K> PartialEq for Node<'_, '_, K> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree.syntax, other.tree.syntax) && self.index == other.index
    }
}

impl<K> Eq for Node<'_, '_, K> {}
