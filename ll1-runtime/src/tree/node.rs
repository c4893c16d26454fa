//! The nodes of a tree.

use super::build::{NONE, NodeData};
use super::{Leaf, Tree};
use core::fmt::{self, Debug};
use core::iter;
use core::ops::Range;

/// One use of a rule in a [`Tree`].
pub struct Node<'tree, 'input, K: 'static> {
    pub(super) tree: &'tree Tree<'input, K>,
    pub(super) index: u32,
}

/// What a node holds.
#[derive(Clone, Copy)]
pub enum Child<'tree, 'input, K: 'static> {
    /// A rule.
    Node(Node<'tree, 'input, K>),
    /// A token or skipped text.
    Leaf(Leaf<'tree, 'input, K>),
}

impl<'tree, 'input, K> Node<'tree, 'input, K> {
    pub(super) fn data(self) -> NodeData {
        self.tree.arena.nodes[self.index as usize]
    }

    pub(super) fn link(self, index: u32) -> Option<Self> {
        (index != NONE).then_some(Self { tree: self.tree, index })
    }

    fn rule(self) -> usize {
        self.tree.outline.rule_of_alternative.get(self.data().alternative as usize) as usize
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
        self.data().alternative as usize + 1
    }

    /// Its bytes in the text, from its first token to its last.
    pub fn span(self) -> Range<usize> {
        let NodeData { first_leaf, end_leaf, .. } = self.data();
        if first_leaf < end_leaf {
            return self.tree.offset(first_leaf)..self.tree.offset(end_leaf);
        }
        // An empty node sits after the token before it, unless that is outside the node that holds it.
        let holder = iter::successors(self.parent(), |node| node.parent())
            .map(Self::data)
            .find(|data| data.first_leaf < data.end_leaf);
        let at = self.tree.offset(holder.map_or(first_leaf, |holder| holder.first_leaf.max(first_leaf)));
        at..at
    }

    /// Its text.
    pub fn text(self) -> &'input str {
        &self.tree.text[self.span()]
    }

    /// The node that holds it. `None` for the root.
    pub fn parent(self) -> Option<Self> {
        self.link(self.data().parent)
    }

    /// The nodes and leaves directly within it, in source order.
    pub fn children(self) -> impl Iterator<Item = Child<'tree, 'input, K>> + Clone {
        let mut leaf = self.data().first_leaf;
        let mut nodes = self.child_nodes().peekable();
        iter::from_fn(move || {
            if let Some(node) = nodes.next_if(|node| node.data().first_leaf <= leaf) {
                leaf = leaf.max(node.data().end_leaf);
                return Some(Child::Node(node));
            }
            (leaf < self.data().end_leaf).then(|| {
                leaf += 1;
                Child::Leaf(Leaf { tree: self.tree, index: leaf - 1 })
            })
        })
    }

    /// The nodes directly within it, in source order.
    pub fn child_nodes(self) -> impl Iterator<Item = Self> + Clone {
        iter::successors(self.link(self.data().first_child), |node| node.link(node.data().next_sibling))
    }

    /// Every leaf within it, at any depth.
    pub fn tokens(self) -> impl DoubleEndedIterator<Item = Leaf<'tree, 'input, K>> + ExactSizeIterator + Clone {
        (self.data().first_leaf..self.data().end_leaf).map(move |index| Leaf { tree: self.tree, index })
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
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<K> Eq for Node<'_, '_, K> {}

impl<K> Debug for Child<'_, '_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => node.fmt(f),
            Self::Leaf(leaf) => leaf.fmt(f),
        }
    }
}
