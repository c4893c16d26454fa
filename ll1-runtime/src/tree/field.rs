//! The children that an alternative binds to a name, for `field` and for the views of `#[nodes]`.

use super::{Child, Leaf, LeafKind, Node};
use crate::lexer::Run;
use alloc::vec::Vec;
use ll1_tables::{Dfa, DfaStateId};

impl<'tree, 'input, K> Node<'tree, 'input, K> {
    /// The children that its alternative binds as `name:`, in source order. It takes one pass over the children.
    ///
    /// They are those that make the binding's value, so a list gives its items without its separators. Where the text
    /// lacks a token or a whole rule, there is a leaf of the kind [`Missing`](LeafKind::Missing).
    pub fn field(
        self,
        name: &str,
    ) -> impl Iterator<Item = Child<'tree, 'input, K>> + DoubleEndedIterator + Clone + use<'tree, 'input, K> {
        Vec::from_iter(self.bound_to(name)).into_iter()
    }

    fn bound_to(self, name: &str) -> impl Iterator<Item = Child<'tree, 'input, K>> + Clone {
        let bindings = self.tree.outline.fields.bindings;
        let is_wanted = move |binding: usize| binding > 0 && bindings[binding].split(' ').any(|it| it == name);
        self.matches().filter(move |found| is_wanted(found.binding)).map(|found| found.child)
    }
}

/// What a method of a view gives: the children that are bound to `name` and that the text has. `unwrap` takes the leaf or
/// the node out of each, and `cast` makes its view.
pub fn all_bound<'tree, 'input, K, Inner, View>(
    node: Node<'tree, 'input, K>,
    name: &'static str,
    unwrap: fn(Child<'tree, 'input, K>) -> Option<Inner>,
    cast: fn(Inner) -> Option<View>,
) -> impl Iterator<Item = View> + Clone {
    let is_present = |child: &Child<'_, '_, K>| child.as_leaf().is_none_or(|leaf| leaf.kind() != LeafKind::Missing);
    node.bound_to(name).filter(is_present).filter_map(move |child| cast(unwrap(child)?))
}

/// The first of [`all_bound`].
pub fn first_bound<'tree, 'input, K, Inner, View>(
    node: Node<'tree, 'input, K>,
    name: &'static str,
    unwrap: fn(Child<'tree, 'input, K>) -> Option<Inner>,
    cast: fn(Inner) -> Option<View>,
) -> Option<View> {
    all_bound(node, name, unwrap, cast).next()
}

/// The index of the terminal of a leaf that the text has.
pub fn terminal_of<K>(leaf: Leaf<'_, '_, K>) -> Option<usize> {
    (leaf.kind() != LeafKind::Missing).then(|| leaf.data().terminal.index())
}

/// The index of the lexer's pattern that matches a leaf. A tree does not store which `skip` made a leaf, so its text is
/// lexed again.
pub fn pattern_of<K>(leaf: Leaf<'_, '_, K>, dfa: &Dfa) -> Option<usize> {
    let (pattern, _) = Run::new(dfa, DfaStateId::START, leaf.text(), 0).matched?;
    Some(usize::from(pattern.0))
}
