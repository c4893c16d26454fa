//! Lossless syntax trees. Storage is flat, so nothing here recurses.
//!
//! [`build`] makes an [`arena`] from the cells that the driver takes. A [`Node`] or a [`Leaf`] is an index into that.

mod arena;
mod build;
mod child;
mod field;
mod handle;
mod leaf;
mod matching;
mod node;
mod owned;
mod walk;

use crate::error::{Error, Escaped};
use alloc::vec::Vec;
pub use arena::LeafKind;
pub(crate) use arena::{Arena, MAX_TEXT, Noted};
pub(crate) use build::{Builder, Snapshot};
pub use child::Child;
use core::fmt::{self, Debug, Display};
use core::ops::Range;
pub use field::{all_bound, first_bound, pattern_of, terminal_of};
pub(crate) use handle::Handle;
pub use leaf::Leaf;
use ll1_tables::{Outline, Vocabulary};
pub use node::Node;
pub use owned::OwnedTree;
pub use walk::Event;

/// Beyond this depth a printed tree gives the depth as a number, or its size would be quadratic.
const MAX_INDENT: usize = 64;

/// The syntax tree of any text, valid or not. Its leaves concatenate to the text.
///
/// There is a node for each use of a rule that is not `#[hidden]`, in the shape of the grammar as written. `K` is the module's `RuleKind`.
/// It displays as an outline, a node or leaf to a line.
#[derive(Clone)]
pub struct Tree<'input, K: 'static> {
    pub(crate) text: &'input str,
    pub(crate) syntax: Syntax<K>,
}

/// All of a tree but its text.
#[derive(Clone)]
pub(crate) struct Syntax<K: 'static> {
    pub arena: Arena,
    pub errors: Vec<Error>,
    pub kinds: &'static [K],
    pub outline: &'static Outline,
    pub vocabulary: &'static Vocabulary,
}

impl Tree<'static, ()> {
    /// A tree of which only the shape is used, so that it needs no text and no kinds.
    pub(crate) fn bare(arena: Arena, outline: &'static Outline, vocabulary: &'static Vocabulary) -> Self {
        Self { text: "", syntax: Syntax { arena, errors: Vec::new(), kinds: &[], outline, vocabulary } }
    }
}

impl<'input, K> Tree<'input, K> {
    pub(crate) fn handle(&self) -> Handle<'_, 'input, K> {
        Handle { syntax: &self.syntax, text: self.text }
    }

    /// Every error, in source order. The first is the one that `validate` reports.
    pub fn errors(&self) -> &[Error] {
        &self.syntax.errors
    }

    /// The node of the entry rule. It spans the whole text.
    pub fn root(&self) -> Node<'_, 'input, K> {
        self.handle().root()
    }

    /// Every leaf in source order, skipped text too.
    pub fn tokens(
        &self,
    ) -> impl Iterator<Item = Leaf<'_, 'input, K>> + DoubleEndedIterator + ExactSizeIterator + Clone {
        self.root().tokens()
    }

    /// The leaf that covers the byte at `offset`.
    pub fn token_at(&self, offset: usize) -> Option<Leaf<'_, 'input, K>> {
        self.handle().token_at(offset)
    }

    /// The smallest node whose span covers `range`, or `None` if that is not within the text.
    ///
    /// For an empty range, such as a cursor, it is the shorter of the nodes that hold the bytes on either side.
    pub fn covering_node(&self, range: Range<usize>) -> Option<Node<'_, 'input, K>> {
        self.handle().covering_node(range)
    }
}

impl<K> Display for Tree<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_outline(f, self.root())
    }
}

fn write_outline<K>(f: &mut fmt::Formatter<'_>, root: Node<'_, '_, K>) -> fmt::Result {
    let indent = |f: &mut fmt::Formatter<'_>, depth: usize| {
        write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
        if depth > MAX_INDENT { write!(f, "[{depth}] ") } else { Ok(()) }
    };
    let mut depth = 0;
    for event in root.walk() {
        match event {
            Event::Enter(node) => {
                indent(f, depth)?;
                writeln!(f, "{node:?}")?;
                depth += 1;
            }
            Event::Leaf(leaf) => {
                indent(f, depth)?;
                writeln!(f, "{leaf:?}")?;
            }
            Event::Exit(_) => depth -= 1,
        }
    }
    Ok(())
}

impl<K> Debug for Tree<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl<K> Debug for Node<'_, '_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?}", Escaped(self.name()), self.span())
    }
}
