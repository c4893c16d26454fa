//! Leftmost derivations. One is stored as the syntax tree, whose nodes in preorder are the productions that it applies.

use crate::error::{Error, Escaped};
use crate::input::Input;
use crate::recovery::Replay;
use crate::settings::Job;
use crate::tree::{Builder, Child, LeafKind, Node, Tree};
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display};
use ll1_tables::Outline;

/// The leftmost derivation of a sentence, in the grammar as written. It displays as its sentential forms.
#[derive(Clone)]
pub struct Derivation {
    tree: Tree<'static, ()>,
}

impl Derivation {
    pub(crate) fn new(job: Job, outline: &'static Outline, input: &mut impl Input) -> Result<Self, Error> {
        let arena = Replay::new(job, Builder::new(outline, input.end())).finish_strictly(job, input)?;
        Ok(Self { tree: Tree::bare(arena, outline, job.vocabulary) })
    }

    /// The alternatives applied, in order. They are numbered from 1 in source order, through the whole grammar.
    pub fn productions(&self) -> impl Iterator<Item = usize> + Clone + '_ {
        self.tree.root().descendants().map(Node::production)
    }
}

impl Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |child: &Child<'_, '_, ()>| match child {
            Child::Node(node) => node.name(),
            Child::Leaf(leaf) => leaf.terminal().map_or("", |terminal| terminal.name()),
        };
        let mut matched = Vec::new();
        // The rest of the sentential form, its first symbol last.
        let mut pending = alloc::vec![Child::Node(self.tree.root())];
        write!(f, "   {}", Escaped(self.tree.root().name()))?;
        while let Some(child) = pending.pop() {
            let Child::Node(node) = child else {
                matched.push(name(&child));
                continue;
            };
            let rest = pending.len();
            pending.extend(
                node.children().filter(|child| !matches!(child, Child::Leaf(leaf) if leaf.kind() != LeafKind::Token)),
            );
            pending[rest..].reverse();
            f.write_str(if matched.is_empty() && pending.is_empty() { "\n=> ε" } else { "\n=>" })?;
            let mut form = matched.iter().copied().chain(pending.iter().rev().map(name));
            form.try_for_each(|symbol| write!(f, " {}", Escaped(symbol)))?;
        }
        Ok(())
    }
}

impl Debug for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.productions()).finish()
    }
}

/// Derivations are equal if they apply the same productions.
impl PartialEq for Derivation {
    fn eq(&self, other: &Self) -> bool {
        self.productions().eq(other.productions())
    }
}

impl Eq for Derivation {}
