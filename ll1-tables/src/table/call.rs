//! The frames of the driver's stack.

use super::StateId;

/// A return position: the one word that the driver copies to its stack as a frame.
///
/// ```text
/// bit  31                  30      29 .. 0
///      | the chain goes on | nests | state |
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Call(pub(super) u32);

impl Call {
    const NESTS: u32 = 1 << 30;
    const MORE: u32 = 1 << 31;

    /// Returns to `state`.
    pub const fn to(state: StateId) -> Self {
        Self(state.0)
    }

    /// The same call, counted as one level of nesting.
    pub const fn nesting(self) -> Self {
        Self(self.0 | Self::NESTS)
    }

    /// The same call, with the next one in the array to be pushed after it.
    pub const fn continued(self) -> Self {
        Self(self.0 | Self::MORE)
    }

    /// Whether the next call in the array is pushed after it.
    #[inline]
    pub const fn is_continued(self) -> bool {
        self.0 & Self::MORE != 0
    }

    /// Where the machine goes on return.
    #[inline]
    pub const fn state(self) -> StateId {
        StateId(self.0 & !(Self::NESTS | Self::MORE))
    }

    /// The levels of nesting that it counts for: 0 or 1.
    #[inline]
    pub const fn depth(self) -> usize {
        (self.0 & Self::NESTS != 0) as usize
    }

    /// The stored form.
    pub const fn encode(self) -> [u8; 4] {
        self.0.to_le_bytes()
    }
}
