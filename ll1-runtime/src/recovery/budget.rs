//! What keeps recovery linear on any input: its work, counted in table cells, is limited by the input's length.

/// Small inputs get this much in any case, which is a fraction of a second.
const AT_LEAST: usize = 1 << 23;
const THOROUGH_PER_TOKEN: usize = 32;
/// These two pay for a quick repair at every few tokens. Each error tries every terminal.
const QUICK_PER_TOKEN: usize = 192;
const QUICK_PER_TOKEN_AND_TERMINAL: usize = 4;

/// How widely to search for a repair.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// How many tokens before the error an edit may be.
    pub look_back: usize,
    /// How many later mistakes may be repaired on trial to settle a tie. This bounds the search's recursion.
    pub foresight: usize,
    /// Whether to try pairs of terminals in place of text that is no token.
    pub splits: bool,
}

impl Effort {
    const THOROUGH: Self = Self { look_back: 12, foresight: 2, splits: true };
    const QUICK: Self = Self { look_back: 0, foresight: 0, splits: false };
}

pub(super) struct Budget {
    spent: usize,
    thorough_until: usize,
    quick_until: usize,
}

impl Budget {
    pub fn new(tokens: usize, terminals: usize) -> Self {
        let share = |per_token: usize| tokens.saturating_mul(per_token).max(AT_LEAST);
        let thorough_until = share(THOROUGH_PER_TOKEN);
        let quick = share(QUICK_PER_TOKEN + QUICK_PER_TOKEN_AND_TERMINAL * terminals);
        Self { spent: 0, thorough_until, quick_until: thorough_until.saturating_add(quick) }
    }

    pub fn charge(&mut self, work: usize) {
        self.spent = self.spent.saturating_add(work);
    }

    /// How hard to look for the next repair. `None` once all is spent: the rest of the text is then unexpected.
    pub fn effort(&self) -> Option<Effort> {
        if self.spent < self.thorough_until {
            Some(Effort::THOROUGH)
        } else {
            (self.spent < self.quick_until).then_some(Effort::QUICK)
        }
    }
}
