//! Building a tree from the cells that the driver takes.

use crate::language::TextLanguage;
use crate::lexer::{Skips, TextSource};
use crate::machine::{Observer, Token};
use crate::tree::LeafKind;
use alloc::vec::Vec;
use core::convert::Infallible;
use ll1_tables::{CellId, Outline, ShapeOp, StoredCell, TerminalId};

/// Stands for no node.
pub(crate) const NONE: u32 = u32::MAX;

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
    pub first_leaf: u32,
    pub end_leaf: u32,
    /// Until the parent is built, this is the index of the node's first descendant.
    pub parent: u32,
    pub first_child: u32,
    pub next_sibling: u32,
}

/// A tree as two arrays. Nodes are in the order in which they end, so the root is the last.
#[derive(Clone, Default)]
pub(crate) struct Arena {
    pub leaves: Vec<LeafData>,
    pub nodes: Vec<NodeData>,
}

/// Where a node starts in the two arrays.
#[derive(Clone, Copy)]
struct Mark {
    leaf: u32,
    node: u32,
}

pub(crate) struct Builder {
    outline: &'static Outline,
    arena: Arena,
    marks: Vec<Mark>,
    /// Scripts that wait for a tail call to return, each with the height of the machine's stack at the call.
    deferred: Vec<(usize, u32)>,
    height: usize,
    /// The leaves up to the last token. What is skipped after it lies outside the nodes that end there.
    settled: u32,
    /// The length of the text, to guess the size of the tree from.
    length: usize,
}

impl Builder {
    pub fn new(outline: &'static Outline, length: usize) -> Self {
        Self {
            outline,
            arena: Arena::default(),
            marks: Vec::new(),
            deferred: Vec::new(),
            height: 0,
            settled: 0,
            length,
        }
    }

    /// Adds a leaf that the grammar does not see.
    #[inline]
    pub fn pass(&mut self, terminal: TerminalId, kind: LeafKind, end: usize) {
        if self.arena.leaves.len() == self.arena.leaves.capacity() {
            self.grow(end);
        }
        self.arena.leaves.push(LeafData { end: end as u32, terminal, kind });
    }

    /// Makes room for the whole tree at the density seen up to `offset`. Doubling would copy it all once more.
    #[cold]
    fn grow(&mut self, offset: usize) {
        fn extrapolate<T>(items: &mut Vec<T>, eighths: usize) {
            items.reserve_exact((items.len().saturating_mul(eighths) / 8).max(8));
        }
        let rest = self.length.saturating_sub(offset).saturating_mul(9) / offset.max(1);
        // A small sample is no guide to a large text, and a tiny step would not keep time linear.
        let eighths = (rest + 1).clamp(2, 8 * 15);
        extrapolate(&mut self.arena.leaves, eighths);
        extrapolate(&mut self.arena.nodes, eighths);
    }

    /// Does what the cell did to the tree.
    #[inline(always)]
    pub fn apply(&mut self, cell: CellId, token: Token) {
        let script = self.outline.script_of_cell.get(cell.0 as usize);
        for op in self.outline.scripts.get(script as usize).iter().map(ShapeOp::decode) {
            match op {
                ShapeOp::Shift => self.shift(token),
                ShapeOp::Wrap(alternative) => {
                    let start = self.here();
                    self.shift(token);
                    self.close(alternative, start);
                }
                ShapeOp::Missing(terminal) => self.missing(terminal),
                ShapeOp::Call => self.height += 1,
                ShapeOp::Defer(script) => self.deferred.push((self.height, script)),
                ShapeOp::Return => {
                    if !self.deferred.is_empty() {
                        self.run_deferred();
                    }
                    self.height -= 1;
                }
                _ => self.mark(op),
            }
        }
    }

    #[inline(always)]
    fn shift(&mut self, token: Token) {
        if token.start == Token::NOWHERE {
            return self.missing(token.terminal);
        }
        self.pass(token.terminal, LeafKind::Token, token.end);
        self.settled = self.arena.leaves.len() as u32;
    }

    #[inline(always)]
    fn here(&self) -> Mark {
        Mark { leaf: self.arena.leaves.len() as u32, node: self.arena.nodes.len() as u32 }
    }

    fn run_deferred(&mut self) {
        while let Some((_, script)) = self.deferred.pop_if(|(height, _)| *height == self.height) {
            self.outline.scripts.get(script as usize).iter().for_each(|op| self.mark(ShapeOp::decode(op)));
        }
    }

    #[inline(always)]
    fn mark(&mut self, op: ShapeOp) {
        let here = self.here();
        match op {
            ShapeOp::Begin => self.marks.push(here),
            ShapeOp::Again => self.marks.push(self.marks.last().copied().unwrap_or(here)),
            ShapeOp::Forget => drop(self.marks.pop()),
            ShapeOp::Close(alternative) => {
                let start = self.marks.pop().unwrap_or(here);
                self.close(alternative, start);
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn close(&mut self, alternative: u32, start: Mark) {
        let nodes = &mut self.arena.nodes;
        let index = nodes.len() as u32;
        let (mut unadopted, mut first_child) = (index, NONE);
        while unadopted > start.node {
            let child = &mut nodes[unadopted as usize - 1];
            (child.next_sibling, first_child) = (first_child, unadopted - 1);
            (unadopted, child.parent) = (child.parent, index);
        }
        let (first_leaf, end_leaf) = (start.leaf.min(self.settled), self.settled);
        nodes.push(NodeData { alternative, first_leaf, end_leaf, parent: start.node, first_child, next_sibling: NONE });
    }

    #[cold]
    fn missing(&mut self, terminal: TerminalId) {
        let end = self.arena.leaves.last().map_or(0, |leaf| leaf.end);
        self.arena.leaves.push(LeafData { end, terminal, kind: LeafKind::Missing });
        self.settled = self.arena.leaves.len() as u32;
    }

    /// The root also takes what was skipped at both ends.
    pub fn finish(mut self) -> Arena {
        let end_leaf = self.arena.leaves.len() as u32;
        if let Some(root) = self.arena.nodes.last_mut() {
            *root = NodeData { first_leaf: 0, end_leaf, parent: NONE, ..*root };
        }
        self.arena
    }
}

impl Skips for Builder {
    #[inline(always)]
    fn skipped(&mut self, end: usize) {
        self.pass(TerminalId::SKIP, LeafKind::Skipped, end);
    }
}

/// The observer that feeds the builder within a source.
pub(crate) struct Build;

impl<L: TextLanguage> Observer<TextSource<'_, '_, L, Builder>> for Build {
    type Failure = Infallible;

    #[inline(always)]
    fn observe<const CONSUMES: bool>(
        &mut self,
        source: &mut TextSource<'_, '_, L, Builder>,
        cell: StoredCell,
        token: Token,
    ) -> Result<(), Infallible> {
        source.skips.apply(cell.id, token);
        Ok(())
    }
}
