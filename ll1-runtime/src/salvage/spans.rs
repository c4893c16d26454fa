//! Which bytes each phrase of a broken text spans: the leaves of its tree go in, and a span for any run of them comes
//! out. A missing token has no bytes, and dropped text counts only for the phrase that it breaks.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

pub(super) struct Spans {
    /// For the place before each leaf and after the last: where a phrase that starts there starts, and where one that
    /// ends there ends.
    starts: Vec<usize>,
    ends: Vec<usize>,
}

impl Spans {
    /// `extents` are the bytes that each leaf stands for, if any.
    pub fn new(extents: &[Option<Range<usize>>]) -> Self {
        let (mut starts, mut ends) = (vec![usize::MAX; extents.len() + 1], vec![0; extents.len() + 1]);
        for (leaf, extent) in extents.iter().enumerate() {
            ends[leaf + 1] = extent.as_ref().map_or(ends[leaf], |extent| extent.end);
        }
        for (leaf, extent) in extents.iter().enumerate().rev() {
            starts[leaf] = extent.as_ref().map_or(starts[leaf + 1], |extent| extent.start);
        }
        Self { starts, ends }
    }

    pub fn of(&self, leaves: Range<u32>) -> Range<usize> {
        crate::values::span(0, self.starts[leaves.start as usize], self.ends[leaves.end as usize])
    }
}
