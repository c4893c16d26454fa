//! The places that an error points at besides its span.

use super::{Error, Terminal};
use core::fmt::{self, Display};
use core::ops::Range;

/// It displays as what is said of the place.
#[derive(Clone, Copy)]
pub(super) enum Remark {
    StillOpen(Terminal),
    UnfinishedFrom,
    UnfinishedUntil,
}

impl<E> Error<E> {
    /// The remarks in source order. An unfinished phrase says more than the open bracket, which may be an outer one.
    pub(super) fn remarks(&self) -> impl Iterator<Item = (Range<usize>, Remark)> + use<E> {
        let remarks = match (self.unfinished(), self.context.opener.zip(self.opener())) {
            (Some(Range { start, end }), _) => {
                [Some((start..start, Remark::UnfinishedFrom)), Some((end..end, Remark::UnfinishedUntil))]
            }
            (None, Some((opener, span))) => [Some((span, Remark::StillOpen(opener.terminal))), None],
            (None, None) => [None, None],
        };
        remarks.into_iter().flatten()
    }
}

impl Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::StillOpen(bracket) => write!(f, "this {bracket} is still open"),
            Self::UnfinishedFrom => f.write_str("what begins here is unfinished"),
            Self::UnfinishedUntil => f.write_str("it probably should end here"),
        }
    }
}
