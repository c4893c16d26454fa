//! The markers of a step that several readings take side by side.
//!
//! Markers that all the readings have take effect as usual. Where they differ, the step goes on a tape with all that
//! follows it, until one reading is left:
//!
//! ```text
//! {Some} e  |  {None} e       becomes       {open [Some, None]} e  ...  {settle 0}
//! ```
//!
//! Values and trees wait apart, so `parse` does not wait where only the nodes of the tree differ.

use crate::plain::{Channel, Marker, StepId, Stride};
use crate::support::{Id, Interner};
use ll1_tables::Wait;

/// What has waited since the readings parted. Trees wait for every marker, since error recovery makes values from them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Hash)]
pub(super) enum Waiting {
    Nothing,
    Trees,
    TreesAndValues,
}

fn for_values(stride: &Stride) -> impl Iterator<Item = &Marker> {
    stride.markers.iter().filter(|marker| !marker.is_for_trees())
}

/// The markers that stand for `strides`, one for each reading after the step, and what is waiting then.
pub(super) fn step(
    steps: &mut Interner<StepId, Vec<Stride>>,
    mut strides: Vec<Stride>,
    mut before: Waiting,
) -> (Vec<Marker>, Waiting) {
    const CHANNELS: [(Channel, Waiting); 2] =
        [(Channel::Tree, Waiting::Trees), (Channel::Span, Waiting::TreesAndValues)];
    let (first, mut markers) = (strides[0].clone(), Vec::new());
    if strides.iter().all(|stride| stride.source == first.source) {
        for (channel, _) in CHANNELS.into_iter().filter(|&(_, level)| before >= level) {
            markers.push(Marker::Wait(channel, Wait::Settle(first.source as u32)));
        }
        before = Waiting::Nothing;
    }

    let differing = if !strides.iter().all(|stride| for_values(stride).eq(for_values(&first))) {
        Waiting::TreesAndValues
    } else if !strides.iter().all(|stride| stride.markers == first.markers) {
        Waiting::Trees
    } else {
        markers.extend(&first.markers);
        strides.iter_mut().for_each(|stride| stride.markers.clear());
        Waiting::Nothing
    };
    let is_renumbered = strides.iter().enumerate().any(|(position, stride)| stride.source != position);
    let noted = if is_renumbered && before > differing { before } else { differing };
    if noted != Waiting::Nothing {
        let step = steps.intern(strides);
        for (channel, level) in CHANNELS {
            let wait = if before >= level { Wait::Step } else { Wait::Open };
            markers.push(if noted >= level {
                Marker::Wait(channel, wait(step.index() as u32))
            } else {
                Marker::Shared(step)
            });
        }
    }
    (markers, if before > differing { before } else { differing })
}
