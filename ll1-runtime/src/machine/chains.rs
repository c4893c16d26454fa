//! Counting the links of chains, for `max_chain`.
//!
//! A chain takes no stack to parse, but its value is as deep as it is long. So this follows the scripts of the tree
//! builder, and keeps one number in place of each open node: the most links that wrap any one phrase within it.
//!
//! ```text
//! 1 + 2 + 3            2
//! (1 + 2) + (3 + 4)    2    chains side by side do not add up
//! ((1 + 2) + 3) + 4    3    chains around one another do
//! ```

use crate::waiting::ShapeTape;
use alloc::vec::Vec;
use ll1_tables::{CellId, Outline, ShapeOp};

#[derive(Clone)]
pub(crate) struct Chains {
    pub limit: usize,
    outline: &'static Outline,
    /// A number for each mark of the tree builder.
    links: Vec<usize>,
    /// Scripts that wait for a tail call to return, each with the height of the machine's stack at the call.
    deferred: Vec<(usize, u32)>,
    height: usize,
    tape: ShapeTape<()>,
    pub is_exceeded: bool,
}

impl Chains {
    pub fn new(outline: &'static Outline, limit: usize) -> Self {
        Self {
            limit,
            outline,
            links: Vec::new(),
            deferred: Vec::new(),
            height: 0,
            tape: ShapeTape::EMPTY,
            is_exceeded: false,
        }
    }

    /// Follows one cell, and says whether all chains are still within the limit.
    #[cold]
    #[inline(never)]
    pub fn allow(&mut self, cell: CellId) -> bool {
        self.run(self.outline.script_of_cell.get(cell.0 as usize));
        !self.is_exceeded
    }

    /// A deferred script defers no other, so this recurses once at most.
    fn run(&mut self, script: u32) {
        let outline = self.outline;
        for op in outline.scripts.get(script as usize).iter().map(ShapeOp::decode) {
            match op {
                ShapeOp::Call => self.height += 1,
                ShapeOp::Defer(script) => self.deferred.push((self.height, script)),
                ShapeOp::Return => {
                    while let Some((_, script)) = self.deferred.pop_if(|(height, _)| *height == self.height) {
                        self.run(script);
                    }
                    self.height -= 1;
                }
                ShapeOp::Shift | ShapeOp::Wrap(_) => {}
                _ => self.tape.feed(outline.scripts, op, (), |op, ()| {
                    self.is_exceeded |= mark(&mut self.links, op, outline) > self.limit;
                }),
            }
        }
    }

    /// The cost of a clone, in stack entries.
    pub fn size(&self) -> usize {
        self.links.len() + self.deferred.len() + self.tape.len()
    }
}

/// Does to the numbers what `op` does to the builder's marks. Returns the number of the phrase that it ends, if any.
#[inline]
fn mark(links: &mut Vec<usize>, op: ShapeOp, outline: &Outline) -> usize {
    let own = match op {
        ShapeOp::Close(alternative) => outline.is_link.get(alternative as usize) as usize,
        ShapeOp::Forget => 0,
        ShapeOp::Begin | ShapeOp::Again => {
            links.push(links.last().copied().filter(|_| op == ShapeOp::Again).unwrap_or(0));
            return 0;
        }
        _ => return 0,
    };
    let ended = links.pop().unwrap_or(0) + own;
    if let Some(outer) = links.last_mut() {
        *outer = ended.max(*outer);
    }
    ended
}
