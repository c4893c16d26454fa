//! Pushing a run of frames as one.
//!
//! A specification reaches a number through one rule for each level of operators, and each leaves a frame that mostly
//! has nothing to do. Their rests are joined end to end into one state, which a single cell can leave:
//!
//! ```text
//! before   push ("||" and)*, push ("&&" sum)*, read NUMBER, go to ("+" NUMBER)*     then three returns
//! after    read NUMBER, go to ("+" NUMBER)* ¦ ("&&" sum)* ¦ ("||" and)*             then one
//! ```
//!
//! The seams (¦) are kept. When an operator does come, the layers below its own are pushed after all, so a joined
//! state never grows, and the states of the operands are the usual ones.

use super::{Frame, Item, RestId, Rests, Run, Simulator, Source, first_of, is_hollow};
use crate::support::CollectVec;
use ll1_tables::Step;

/// Fewer layers than this are not worth the cells that joining them adds.
const LEAST_LAYERS: usize = 3;
/// The cells that joined states may have in all, which bounds what they add to the time of expansion.
const JOINED_CELLS: usize = 2_000;

impl Simulator<'_> {
    /// The machine in `state`: the layers that were joined in it are frames again.
    pub(super) fn parted(&mut self, state: RestId) -> Run {
        if !self.rests.iter(state).any(|item| item.is_seam) {
            return Run { rest: state, ..Run::default() };
        }
        let items = self.rests.iter(state).copied().collect_vec();
        let mut run = Run::default();
        for &item in items.iter().rev() {
            run.rest = self.rests.prepend(&[Item { is_seam: false, ..item }], run.rest);
            if item.is_seam {
                run.frames.push(Frame { rest: run.rest, nests: false, source: Source::Parted });
                run.rest = Rests::empty();
            }
        }
        run
    }

    /// Joins what can be joined among the frames of a finished run, and the state that it ends in.
    pub(super) fn join_layers(&mut self, run: &mut Run, step: Step) {
        if run.frames.len() + 1 < LEAST_LAYERS {
            return;
        }
        let mut frames = std::mem::take(&mut run.frames);
        let takes_state = step == Step::Shift && self.is_layer(run.rest);
        frames.extend(takes_state.then_some(Frame { rest: run.rest, nests: false, source: Source::Callee }));

        let mut start = 0;
        while start < frames.len() {
            // A frame that counts as nesting has to stay on the stack until its callee ends, so nothing above it is
            // joined to it.
            let mut end = start + 1;
            while end < frames.len()
                && frames[end].source == frames[start].source
                && !frames[end - 1].nests
                && !is_hollow(&self.rests, &frames[start])
                && self.is_layer(frames[end - 1].rest)
                && self.is_layer(frames[end].rest)
            {
                end += 1;
            }
            match self.joined(&frames[start..end]) {
                Some(rest) => run.frames.push(Frame { rest, ..frames[end - 1] }),
                None => run.frames.extend(&frames[start..end]),
            }
            start = end;
        }
        if let Some(state) = run.frames.pop_if(|_| takes_state) {
            run.rest = state.rest;
        }
    }

    /// Whether a rest can be empty, and no fork decides that.
    fn is_layer(&mut self, rest: RestId) -> bool {
        *self.layers.get_or_insert_with(rest, || {
            let (first, nullable) = first_of(self.analysis, &self.rests, rest);
            nullable && !first.overlaps(&self.analysis.prediction.uncertain)
        })
    }

    /// The rests of `frames`, the innermost first, unless that is not worth it or the table has no more room.
    fn joined(&mut self, frames: &[Frame]) -> Option<RestId> {
        if frames.iter().filter(|frame| !is_hollow(&self.rests, frame)).count() < LEAST_LAYERS {
            return None;
        }
        let parts = frames.iter().map(|frame| frame.rest).collect_vec();
        if let Some(&known) = self.joins.get(&parts) {
            return Some(known);
        }
        if self.joined_cells >= JOINED_CELLS {
            return None;
        }
        let mut items = Vec::new();
        for (layer, &part) in parts.iter().rev().enumerate() {
            let seamed = |(at, &item): (usize, &Item)| Item { is_seam: layer > 0 && at == 0, ..item };
            items.extend(self.rests.iter(part).enumerate().map(seamed));
        }
        let rest = self.rests.prepend(&items, Rests::empty());
        self.joined_cells += 1 + first_of(self.analysis, &self.rests, rest).0.len();
        self.joins.insert(parts, rest);
        Some(rest)
    }
}
