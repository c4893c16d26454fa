//! Building a tree: the cells that the driver takes go in, and an [`Arena`] comes out.
//!
//! Each cell has a script of [`ShapeOp`]s. `Begin` pushes a *mark*, the place where a node will start, and `Close`
//! makes a node of all since the top mark. A node is made when it ends, so it can wrap nodes that are finished already,
//! as left recursion needs. For `e = e "-" e | N` on `1-2`:
//!
//! ```text
//! Begin  Begin Shift Close       a mark, and the node e(1)
//! Shift  Begin Shift Close       the leaf -, and the node e(2)
//! Again Close                    e(e(1) - e(2)) from a copy of the mark, since another - may follow
//! Forget                         none does
//! ```

use super::arena::{Arena, LeafData, LeafKind, NodeData, Noted};
use crate::machine::Token;
use crate::waiting::ShapeTape;
use alloc::vec::Vec;
use core::ops::Range;
use ll1_tables::{CellId, Outline, ShapeOp, TerminalId, Words};

/// Where a node starts in the two arrays.
#[derive(Clone, Copy)]
struct Mark {
    leaf: u32,
    node: u32,
}

/// A builder as it once was, with the sizes of its arrays in place of the arrays.
pub(crate) struct Snapshot {
    builder: Builder,
    end: Mark,
}

#[derive(Clone)]
pub(crate) struct Builder {
    outline: &'static Outline,
    arena: Arena,
    marks: Vec<Mark>,
    /// Scripts that wait for a tail call to return, each with the height of the machine's stack at the call.
    deferred: Vec<(usize, u32)>,
    height: usize,
    /// What waits for one of several readings to win, with the number of leaves and `settled` as they then were.
    tape: ShapeTape<(u32, u32)>,
    /// The leaves up to the last token. What is skipped after it lies outside the nodes that end there.
    settled: u32,
    /// The length of the text, to guess the size of the tree from.
    length: usize,
    /// The runs of leaves that start with a missing one and have no token of the text.
    made_up: Vec<Range<u32>>,
    keeps_made_up_nodes: bool,
    /// The alternative of the last phrase that got no node for being made up, and the empty nodes within it.
    last_left_out: (u32, Vec<NodeData>),
}

impl Builder {
    pub fn new(outline: &'static Outline, length: usize) -> Self {
        Self {
            outline,
            arena: Arena::default(),
            marks: Vec::new(),
            deferred: Vec::new(),
            height: 0,
            tape: ShapeTape::EMPTY,
            settled: 0,
            length,
            made_up: Vec::new(),
            keeps_made_up_nodes: false,
            last_left_out: (0, Vec::new()),
        }
    }

    /// The builder of a tree for `parse_recovering`, whose notes count on there being a node for every phrase.
    pub fn for_values(outline: &'static Outline, length: usize) -> Self {
        Self { keeps_made_up_nodes: true, ..Self::new(outline, length) }
    }

    /// Where the last leaf ends.
    pub fn end(&self) -> usize {
        self.arena.leaves.last().map_or(0, |leaf| leaf.end as usize)
    }

    /// Notes that the next leaf is read on a guess.
    pub fn mark_guess(&mut self) {
        self.arena.guesses.push(self.arena.leaves.len() as u32);
    }

    /// How many entries a snapshot copies. What waits on the tape has no bound.
    pub fn snapshot_size(&self) -> usize {
        if self.tape.is_waiting() { usize::MAX } else { self.marks.len() + self.deferred.len() }
    }

    pub fn snapshot(&mut self) -> Snapshot {
        let (end, arena) = (self.here(), core::mem::take(&mut self.arena));
        let builder = self.clone();
        self.arena = arena;
        Snapshot { builder, end }
    }

    /// Forgets what was built since. A node that loses its parent is linked afresh when it gets another.
    pub fn back_to(mut self, Snapshot { builder, end }: Snapshot) -> Self {
        self.arena.leaves.truncate(end.leaf as usize);
        self.arena.nodes.truncate(end.node as usize);
        Self { arena: self.arena, ..builder }
    }

    #[inline]
    pub fn add_leaf(&mut self, terminal: TerminalId, kind: LeafKind, end: usize) {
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
        // Grow by at least a quarter, to keep time linear, and at most fifteenfold, since the start of a text may be
        // unlike the rest.
        let eighths = (rest + 1).clamp(2, 8 * 15);
        extrapolate(&mut self.arena.leaves, eighths);
        extrapolate(&mut self.arena.nodes, eighths);
    }

    /// Does what the cell did to the tree.
    #[inline(always)]
    pub fn apply(&mut self, cell: CellId, token: Token) {
        let script = self.outline.scripts.get(self.outline.script_of_cell.get(cell.0 as usize) as usize);
        if self.tape.is_waiting() { self.run_waiting(script, token) } else { self.run::<false>(script, token) }
    }

    #[cold]
    #[inline(never)]
    fn run_waiting(&mut self, script: Words, token: Token) {
        self.run::<true>(script, token);
    }

    /// Leaves never wait, since all readings have the same ones. `WAITS` says whether nodes may have to.
    #[inline(always)]
    fn run<const WAITS: bool>(&mut self, script: Words, token: Token) {
        let mut ops = script.iter().map(ShapeOp::decode);
        while let Some(op) = ops.next() {
            match op {
                ShapeOp::Wait(_) if !WAITS => {
                    return self.run_waiting(Words(&script.0[script.0.len() - ops.len() - 1..]), token);
                }
                ShapeOp::Wrap(alternative) if WAITS => {
                    self.mark_in_turn(ShapeOp::Begin);
                    self.shift(token);
                    self.mark_in_turn(ShapeOp::Close(alternative));
                }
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
                        self.run_deferred::<WAITS>();
                    }
                    self.height -= 1;
                }
                _ if WAITS => self.mark_in_turn(op),
                _ => self.mark(op, self.here()),
            }
        }
    }

    #[inline(always)]
    fn shift(&mut self, token: Token) {
        if token.is_made_up() {
            return self.missing(token.terminal);
        }
        self.add_leaf(token.terminal, LeafKind::Token, token.end);
        self.settled = self.arena.leaves.len() as u32;
    }

    #[inline(always)]
    fn here(&self) -> Mark {
        Mark { leaf: self.arena.leaves.len() as u32, node: self.arena.nodes.len() as u32 }
    }

    fn run_deferred<const WAITS: bool>(&mut self) {
        while let Some((_, script)) = self.deferred.pop_if(|(height, _)| *height == self.height) {
            for op in self.outline.scripts.get(script as usize).iter().map(ShapeOp::decode) {
                if WAITS { self.mark_in_turn(op) } else { self.mark(op, self.here()) }
            }
        }
    }

    /// Puts `op` on the tape, and does whatever is certain then.
    fn mark_in_turn(&mut self, op: ShapeOp) {
        let (mut tape, now) = (core::mem::replace(&mut self.tape, ShapeTape::EMPTY), (self.here().leaf, self.settled));
        tape.feed(self.outline.scripts, op, now, |op, (leaf, settled)| {
            self.settled = settled;
            self.mark(op, Mark { leaf, ..self.here() });
        });
        (self.tape, self.settled) = (tape, now.1);
    }

    #[inline(always)]
    fn mark(&mut self, op: ShapeOp, here: Mark) {
        match op {
            ShapeOp::Begin => self.marks.push(here),
            ShapeOp::Again => self.marks.push(self.marks.last().copied().unwrap_or(here)),
            ShapeOp::Forget => drop(self.marks.pop()),
            ShapeOp::Close(alternative) => {
                let start = self.marks.pop().unwrap_or(here);
                self.close(alternative, start);
            }
            ShapeOp::Note(note) => self.note(note, here),
            _ => {}
        }
    }

    /// Ends the phrase that began at `start`.
    #[inline(always)]
    fn close(&mut self, alternative: u32, start: Mark) {
        if !self.made_up.is_empty() && self.is_made_up(start) {
            // A rule that the text lacks is a missing leaf, and no node of an alternative that recovery happened to pick.
            self.last_left_out = (alternative, self.arena.nodes.split_off(start.node as usize));
        } else {
            self.add_node(alternative, start);
        }
    }

    #[inline(always)]
    fn add_node(&mut self, alternative: u32, start: Mark) {
        self.arena.add_node(alternative, start.leaf.min(self.settled)..self.settled, start.node);
    }

    #[cold]
    fn note(&mut self, note: u32, here: Mark) {
        self.arena.notes.push(Noted { note, leaves: here.leaf, settled: self.settled, nodes: here.node });
    }

    #[cold]
    fn missing(&mut self, terminal: TerminalId) {
        let (index, end) = (self.arena.leaves.len() as u32, self.end() as u32);
        self.arena.leaves.push(LeafData { end, terminal, kind: LeafKind::Missing });
        match self.made_up.last_mut() {
            Some(run) if run.end == self.settled => run.end = index + 1,
            _ if self.keeps_made_up_nodes => {}
            _ => self.made_up.push(index..index + 1),
        }
        self.settled = index + 1;
    }

    /// Whether the phrase that began at `start` has only tokens that recovery made up.
    fn is_made_up(&self, start: Mark) -> bool {
        let run = self.made_up.binary_search_by(|run| run.end.cmp(&self.settled)).unwrap_or_else(|later| later);
        let is_within = |run: &Range<u32>| run.start <= start.leaf && start.leaf < self.settled;
        self.made_up.get(run).is_some_and(is_within)
    }

    /// The root also takes what was skipped at both ends.
    pub fn finish(mut self) -> Arena {
        if self.arena.nodes.is_empty() {
            // A tree has a root, even if all of it is made up.
            let alternative;
            (alternative, self.arena.nodes) = core::mem::take(&mut self.last_left_out);
            self.add_node(alternative, Mark { leaf: 0, node: 0 });
        }
        let end_leaf = self.arena.leaves.len() as u32;
        if let [others @ .., root] = &mut self.arena.nodes[..] {
            // Its empty children before the first token move to the start with it.
            let leading = others.iter().take_while(|node| node.end_leaf <= root.first_leaf);
            let children = leading.enumerate().filter(|(_, node)| node.parent as usize == others.len());
            let moved = children.last().map_or(0, |(index, _)| index + 1);
            others[..moved].iter_mut().for_each(|empty| (empty.first_leaf, empty.end_leaf) = (0, 0));
            (root.first_leaf, root.end_leaf) = (0, end_leaf);
        }
        self.arena.index();
        self.arena
    }
}
