//! Walking a tree depth first, along its links and with no stack.

use super::{Leaf, Node};
use core::iter;

/// One step of [`Node::walk`].
#[derive(Clone, Copy, Debug)]
pub enum Event<'tree, 'input, K: 'static> {
    /// A node starts.
    Enter(Node<'tree, 'input, K>),
    /// A token or skipped text.
    Leaf(Leaf<'tree, 'input, K>),
    /// A node ends.
    Exit(Node<'tree, 'input, K>),
}

impl<'tree, 'input, K> Node<'tree, 'input, K> {
    /// This node and all that is within it, in source order.
    pub fn walk(self) -> impl Iterator<Item = Event<'tree, 'input, K>> + Clone {
        let mut leaf = self.data().first_leaf;
        let (mut open, mut upcoming): (Option<Self>, _) = (None, Some(self));
        iter::from_fn(move || {
            if let Some(node) = upcoming.filter(|node| node.data().first_leaf <= leaf) {
                (open, upcoming) = (Some(node), node.child_nodes().next());
                return Some(Event::Enter(node));
            }
            let node = open?;
            if leaf < node.data().end_leaf {
                leaf += 1;
                return Some(Event::Leaf(Leaf { tree: self.tree, index: leaf - 1 }));
            }
            (open, upcoming) = if node == self { (None, None) } else { (node.parent(), node.next_sibling()) };
            Some(Event::Exit(node))
        })
    }

    /// This node and every node within it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        self.walk().filter_map(|event| if let Event::Enter(node) = event { Some(node) } else { None })
    }
}
