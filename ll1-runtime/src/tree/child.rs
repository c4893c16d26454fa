//! Nodes and leaves side by side, as the children of a node.

use super::{Leaf, Node};
use core::fmt::{self, Debug};
use core::iter;
use core::ops::Range;

/// What a node holds.
pub enum Child<'tree, 'input, K: 'static> {
    /// A rule.
    Node(Node<'tree, 'input, K>),
    /// A token or skipped text.
    Leaf(Leaf<'tree, 'input, K>),
}

impl<'tree, 'input, K> Child<'tree, 'input, K> {
    /// The node, if it is one.
    pub fn as_node(self) -> Option<Node<'tree, 'input, K>> {
        if let Self::Node(node) = self { Some(node) } else { None }
    }

    /// The leaf, if it is one.
    pub fn as_leaf(self) -> Option<Leaf<'tree, 'input, K>> {
        if let Self::Leaf(leaf) = self { Some(leaf) } else { None }
    }

    /// Its bytes in the text.
    pub fn span(self) -> Range<usize> {
        match self {
            Self::Node(node) => node.span(),
            Self::Leaf(leaf) => leaf.span(),
        }
    }

    /// Its text.
    pub fn text(self) -> &'input str {
        match self {
            Self::Node(node) => node.text(),
            Self::Leaf(leaf) => leaf.text(),
        }
    }

    /// The node that holds it. `None` for the root.
    pub fn parent(self) -> Option<Node<'tree, 'input, K>> {
        match self {
            Self::Node(node) => node.parent(),
            Self::Leaf(leaf) => Some(leaf.parent()),
        }
    }

    /// The node or leaf after it among its parent's [`children`](Node::children).
    pub fn next_sibling(self) -> Option<Self> {
        let parent = self.parent()?;
        let (leaf, node) = match self {
            Self::Node(node) => (node.data().end_leaf, node.next_sibling()),
            Self::Leaf(leaf) => {
                (leaf.index + 1, parent.child_before(leaf).map_or(parent.child_nodes().next(), Node::next_sibling))
            }
        };
        parent.earlier_of(leaf, node)
    }

    /// The node or leaf before it among its parent's [`children`](Node::children).
    pub fn prev_sibling(self) -> Option<Self> {
        let parent = self.parent()?;
        let (start, node) = match self {
            Self::Node(node) => (node.data().first_leaf, node.prev_sibling()),
            Self::Leaf(leaf) => (leaf.index, parent.child_before(leaf)),
        };
        let leaf = (start > parent.data().first_leaf).then(|| Self::Leaf(Leaf { tree: parent.tree, index: start - 1 }));
        node.filter(|node| node.data().end_leaf == start).map(Self::Node).or(leaf)
    }
}

impl<'tree, 'input, K> Node<'tree, 'input, K> {
    /// The nodes and leaves directly within it, in source order.
    pub fn children(self) -> impl Iterator<Item = Child<'tree, 'input, K>> + Clone {
        let (mut leaf, mut node) = (self.data().first_leaf, self.child_nodes().next());
        iter::from_fn(move || {
            let child = self.earlier_of(leaf, node)?;
            match child {
                Child::Node(taken) => (leaf, node) = (taken.data().end_leaf, taken.next_sibling()),
                Child::Leaf(_) => leaf += 1,
            }
            Some(child)
        })
    }

    /// Its next child, where `leaf` and `node` are the next of each sort.
    fn earlier_of(self, leaf: u32, node: Option<Self>) -> Option<Child<'tree, 'input, K>> {
        match node {
            Some(node) if node.data().first_leaf <= leaf => Some(Child::Node(node)),
            _ => (leaf < self.data().end_leaf).then_some(Child::Leaf(Leaf { tree: self.tree, index: leaf })),
        }
    }

    fn child_before(self, leaf: Leaf<'_, '_, K>) -> Option<Self> {
        self.link(self.tree.arena.child_before(self.index, leaf.index))
    }
}

impl<K> Clone for Child<'_, '_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Child<'_, '_, K> {}

impl<K> PartialEq for Child<'_, '_, K> {
    fn eq(&self, other: &Self) -> bool {
        self.as_node() == other.as_node() && self.as_leaf() == other.as_leaf()
    }
}

impl<K> Eq for Child<'_, '_, K> {}

impl<K> Debug for Child<'_, '_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => node.fmt(f),
            Self::Leaf(leaf) => leaf.fmt(f),
        }
    }
}
