//! What a node or a leaf holds of its tree, and the lookups that both kinds of tree share.

use super::{Leaf, Node, Syntax};
use core::ops::{Deref, Range};

/// A tree's syntax and its text. The text is borrowed apart, since it may outlive the tree or be owned by it.
pub(crate) struct Handle<'tree, 'input, K: 'static> {
    pub syntax: &'tree Syntax<K>,
    pub text: &'input str,
}

impl<'tree, 'input, K> Handle<'tree, 'input, K> {
    pub fn root(self) -> Node<'tree, 'input, K> {
        self.node(self.arena.nodes.len() as u32 - 1)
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

    pub fn node(self, index: u32) -> Node<'tree, 'input, K> {
        Node { tree: self, index }
    }

    pub fn leaf(self, index: usize) -> Option<Leaf<'tree, 'input, K>> {
        (index < self.arena.leaves.len()).then_some(Leaf { tree: self, index: index as u32 })
    }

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
