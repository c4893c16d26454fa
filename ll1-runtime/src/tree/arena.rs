//! A tree as two flat arrays, and the searches in them.
//!
//! Leaves are in source order. Nodes are in the order in which they end (postorder), so a node's descendants lie just
//! before it, and the root is the last. For `e = e "-" e | N` and the text `1-2`:
//!
//! ```text
//! leaves  0: 1   1: -   2: 2
//! nodes   0: e, leaves 0..1   1: e, leaves 2..3   2: e, leaves 0..3, descendants from node 0
//! ```

use alloc::vec::Vec;
use core::iter;
use core::ops::Range;
use ll1_tables::{Outline, TerminalId};

/// The longest text whose offsets fit.
pub(crate) const MAX_TEXT: usize = u32::MAX as usize - 1;
/// Stands for no node.
const NONE: u32 = u32::MAX;
/// How many nodes or blocks make a block of [`Arena::earliest`].
const BLOCK: usize = 32;
/// How many ancestors are tried before a search by blocks. Most searches end among them.
const NEAR: usize = 4;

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

/// A leaf starts where the one before it ends.
#[derive(Clone, Copy)]
pub(crate) struct LeafData {
    pub end: u32,
    pub terminal: TerminalId,
    pub kind: LeafKind,
}

#[derive(Clone, Copy)]
pub(crate) struct NodeData {
    pub alternative: u32,
    /// Its leaves, at any depth. They lie within its parent's, also where there are none.
    pub first_leaf: u32,
    pub end_leaf: u32,
    /// Its own index if it has no descendant.
    pub first_descendant: u32,
    pub parent: u32,
    /// Siblings form a ring: the last one, which lies just before their parent, leads back to the first.
    pub next: u32,
}

/// An encoded [`Note`](ll1_tables::Note), and how far the tree had got when it was logged.
#[derive(Clone, Copy)]
pub(crate) struct Noted {
    pub note: u32,
    pub leaves: u32,
    /// The leaves up to the last token.
    pub settled: u32,
    /// How many nodes had ended, which is the index of the next to end.
    pub nodes: u32,
}

#[derive(Clone, Default)]
pub(crate) struct Arena {
    pub leaves: Vec<LeafData>,
    pub nodes: Vec<NodeData>,
    /// Empty unless the tree is built for `parse_recovering`.
    pub notes: Vec<Noted>,
    /// The leaves at which a fork looked at something that recovery made up, in order.
    pub guesses: Vec<u32>,
    /// The least `first_leaf` in each block of nodes, then in each block of those blocks, and so on: a range-minimum
    /// tree. A parent in each leaf would answer the same question, and make every tree slower to build.
    earliest: Vec<Vec<u32>>,
}

impl Arena {
    /// Adds a node. Its children are the nodes from `first_descendant` on that have no parent yet.
    #[inline(always)]
    pub(super) fn add_node(&mut self, alternative: u32, leaves: Range<u32>, first_descendant: u32) {
        let nodes = &mut self.nodes;
        let (index, first_leaf, end_leaf) = (nodes.len() as u32, leaves.start, leaves.end);
        if index > first_descendant
            && let Some((last, earlier)) = nodes.split_last_mut()
        {
            let (mut child, mut unadopted) = (index - 1, last.first_descendant);
            while unadopted > first_descendant {
                let previous = &mut earlier[unadopted as usize - 1];
                (previous.parent, previous.next) = (index, child);
                (child, unadopted) = (unadopted - 1, previous.first_descendant);
            }
            (last.parent, last.next) = (index, child);
            if nodes[first_descendant as usize].end_leaf < first_leaf {
                // An empty node sits after the token before it, unless that is outside the node that holds it.
                let outside = nodes[first_descendant as usize..].iter_mut().take_while(|it| it.end_leaf < first_leaf);
                outside.for_each(|empty| (empty.first_leaf, empty.end_leaf) = (first_leaf, first_leaf));
            }
        }
        nodes.push(NodeData { alternative, first_leaf, end_leaf, first_descendant, parent: NONE, next: 0 });
    }

    /// Takes out the nodes of `#[hidden]` rules, and gives their children to their parents. They are built first, since
    /// a derivation and the values of broken text need them.
    pub fn remove_hidden(&mut self, outline: &Outline) {
        let mut kept_before = Vec::with_capacity(self.nodes.len());
        for node in core::mem::take(&mut self.nodes) {
            kept_before.push(self.nodes.len() as u32);
            let rule = outline.rule_of_alternative.get(node.alternative as usize);
            if outline.hidden_rules.binary_search(&rule).is_err() {
                let first_descendant = kept_before[node.first_descendant as usize];
                self.add_node(node.alternative, node.first_leaf..node.end_leaf, first_descendant);
            }
        }
        self.index();
    }

    /// Makes the searches work, once all nodes are there.
    pub(super) fn index(&mut self) {
        fn minima<T>(items: &[T], first_leaf: impl Fn(&T) -> u32) -> Option<Vec<u32>> {
            let least = |block: &[T]| block.iter().map(&first_leaf).fold(u32::MAX, u32::min);
            (items.len() > BLOCK).then(|| items.chunks(BLOCK).map(least).collect())
        }
        let lowest = minima(&self.nodes, |node| node.first_leaf);
        self.earliest = iter::successors(lowest, |level| minima(level, |&least| least)).collect();
    }

    pub(super) fn parent(&self, node: u32) -> Option<u32> {
        Some(self.nodes[node as usize].parent).filter(|&parent| parent != NONE)
    }

    pub(super) fn last_child(&self, node: u32) -> Option<u32> {
        (self.nodes[node as usize].first_descendant < node).then(|| node - 1)
    }

    pub(super) fn first_child(&self, node: u32) -> Option<u32> {
        self.last_child(node).map(|last| self.nodes[last as usize].next)
    }

    pub(super) fn next_sibling(&self, node: u32) -> Option<u32> {
        Some(self.nodes[node as usize].next).filter(|&next| next > node)
    }

    pub(super) fn previous_sibling(&self, node: u32) -> Option<u32> {
        let NodeData { first_descendant, parent, .. } = self.nodes[node as usize];
        first_descendant.checked_sub(1).filter(|&previous| self.nodes[previous as usize].parent == parent)
    }

    /// How many nodes end before `leaf`.
    fn ended_before(&self, leaf: u32) -> u32 {
        self.nodes.partition_point(|node| node.end_leaf <= leaf) as u32
    }

    /// The last child of `parent` that comes before its `leaf`.
    pub(super) fn child_before(&self, parent: u32, leaf: u32) -> Option<u32> {
        self.ended_before(leaf).checked_sub(1).filter(|&node| self.nodes[node as usize].parent == parent)
    }

    /// The innermost node that holds the leaves from `first` to `last`. Of the nodes that end after `last`, it is the
    /// first that starts early enough. The root always does.
    pub(super) fn holder(&self, first: u32, last: u32) -> u32 {
        let starts_early = |level: usize, at: usize| match level.checked_sub(1) {
            None => self.nodes[at].first_leaf <= first,
            Some(level) => self.earliest[level][at] <= first,
        };
        let start = self.ended_before(last);
        let mut near = iter::successors(Some(start), |&node| self.parent(node)).take(NEAR);
        if let Some(node) = near.find(|&node| starts_early(0, node as usize)) {
            return node;
        }
        let (mut level, mut at) = (0, start as usize);
        loop {
            (level, at) = match starts_early(level, at) {
                true if level == 0 => return at as u32,
                true => (level - 1, at * BLOCK),
                false if (at + 1) % BLOCK == 0 && level < self.earliest.len() => (level + 1, (at + 1) / BLOCK),
                false => (level, at + 1),
            };
        }
    }
}
