//! Waiting for the instructions that shape a tree.

use super::tape::Tape;
use ll1_tables::{Lists, ShapeOp, Wait};

/// Puts [`ShapeOp`]s into the order of the grammar as written, each with the place `P` at which it came due.
#[derive(Clone)]
pub(crate) struct ShapeTape<P>(Tape<(Option<ShapeOp>, P), 0>);

impl<P: Copy> ShapeTape<P> {
    pub const EMPTY: Self = Self(Tape::EMPTY);

    /// Takes the next instruction. `receive` gets those that are then certain, and never a [`ShapeOp::Wait`].
    pub fn feed(&mut self, scripts: Lists, op: ShapeOp, place: P, mut receive: impl FnMut(ShapeOp, P)) {
        // With an allocator the tape is never full. The script numbered 0 is empty.
        let _ = match op {
            ShapeOp::Wait(word) => Wait::decode(word).map_or(Ok(()), |it| self.0.wait(it, scripts, (None, place))),
            _ if self.0.is_waiting() => self.0.note(0, (Some(op), place)),
            _ => return receive(op, place),
        };
        while let Some((script, (op, place))) = self.0.next_due() {
            let ops = scripts.get(script as usize).iter().map(ShapeOp::decode);
            ops.chain(op).for_each(|op| receive(op, place));
        }
    }

    /// Whether several readings are alive. If not, only a [`ShapeOp::Wait`] has to be fed.
    #[inline(always)]
    pub fn is_waiting(&self) -> bool {
        self.0.is_waiting()
    }
}
