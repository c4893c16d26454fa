//! What errors note of their text while it is at hand, so that showing one needs no pass over it.

use core::fmt::{self, Debug};

/// It follows from the rest of the text, so it plays no part in comparing or debugging errors.
#[derive(Clone, Default)]
pub(super) struct Surroundings {
    pub line: Option<usize>,
    /// The line of each [`Remark`](super::remark::Remark).
    pub remark_lines: [Option<usize>; 2],
    /// The phrase that recovery found to be unfinished.
    pub unfinished: Option<core::ops::Range<usize>>,
    #[cfg(feature = "miette")]
    pub view: super::windows::View,
}

impl PartialEq for Surroundings {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Surroundings {}

impl Debug for Surroundings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

/// The locations of some offsets, which may come in any order, from one pass over the text.
#[cfg(feature = "alloc")]
pub(super) fn locations(
    text: &str,
    offsets: impl Iterator<Item = usize>,
) -> alloc::collections::BTreeMap<usize, super::Location> {
    let (mut locator, mut passed) = (super::location::Locator::START, 0);
    let mut found = alloc::collections::BTreeMap::new();
    offsets.for_each(|offset| _ = found.insert(offset, locator.locate("", 0)));
    for (&offset, location) in &mut found {
        let at = super::location::boundary(text, offset);
        locator.pass(&text[passed..at]);
        (*location, passed) = (locator.locate(&text[at..], 0), at);
    }
    found
}
