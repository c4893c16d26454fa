//! What a script says while `#[rewrite]` has several readings of the input alive.
//!
//! The readings are numbered afresh at each *step*. A table of steps is a [`Lists`](crate::Lists) with two words for
//! each reading after the step: the reading that it continues, and the script that it runs on the way.

/// One instruction to the tape on which scripts wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wait {
    /// The readings of a phrase part at this step. All that follows waits.
    Open(u32),
    /// The readings of the innermost undecided phrase take this step.
    Step(u32),
    /// Only this reading of the innermost undecided phrase is left.
    Settle(u32),
}

impl Wait {
    /// The stored form. It is never a multiple of four, which leaves those for plain scripts.
    pub const fn encode(self) -> u32 {
        match self {
            Self::Open(step) => step << 2 | 1,
            Self::Step(step) => step << 2 | 2,
            Self::Settle(reading) => reading << 2 | 3,
        }
    }

    /// The inverse of [`encode`](Self::encode). The error is the script that stands in a word instead.
    ///
    /// # Errors
    /// If the word is that of [`Wait::script`].
    #[inline]
    pub const fn decode(word: u32) -> Result<Self, u32> {
        match word & 3 {
            1 => Ok(Self::Open(word >> 2)),
            2 => Ok(Self::Step(word >> 2)),
            3 => Ok(Self::Settle(word >> 2)),
            _ => Err(word >> 2),
        }
    }

    /// A stored wait for a table in which the steps start at `first`.
    pub const fn moved(word: u32, first: u32) -> u32 {
        if matches!(Self::decode(word), Ok(Self::Open(_) | Self::Step(_))) { word + (first << 2) } else { word }
    }

    /// The stored form of a plain script among waits.
    pub const fn script(script: u32) -> u32 {
        script << 2
    }
}
