//! All the numbers by which recovery chooses a repair, and those that keep its time linear.
//!
//! The edit after which the most tokens parse wins. Among those that get equally far, the cheapest does:
//!
//! | Part of an edit | Cost | Why |
//! |---|---|---|
//! | Adding a delimiter | 1 | People forget a `,` or a `)` most often, and adding one breaks no phrase |
//! | Giving up on a symbol | 1 | It keeps all that was typed, and guesses at nothing |
//! | Doing so within a line | 4 more | People stop typing at the end of a line |
//! | Replacing a word by a keyword that is spelt much like it | 0 | The spelling is strong evidence |
//! | Adding any other token | 3 | It is a guess at an operator, an operand or a keyword |
//! | Adding a token, if its like then vanishes within a longer one | 4 more | In `{{ a b }}` the `}}` is there, and is no text |
//! | Dropping a token | 4 | What was typed was mostly meant |
//! | Each token between the edit and the error | 1 | Most mistakes show at once |
//! | Dropping the first token of a line and not the rest | 8 more | A line rarely starts wrongly; more often the one before is unfinished |
//! | Dropping the line before the error's | 4, and 1 for each token | It may be half typed, and have no place there even if finished |
//! | Each sign of an unfinished phrase that the edit passes without ending a phrase | 100 | Layout is rarely wrong, so it outweighs the rest |

pub(super) const ADD_DELIMITER: usize = 1;
pub(super) const GIVE_UP: usize = 1;
pub(super) const END_WITHIN_LINE: usize = 4;
pub(super) const MEND_SPELLING: usize = 0;
pub(super) const ADD_OTHER: usize = 3;
pub(super) const DROP: usize = 4;
pub(super) const SWALLOW_TWIN: usize = 4;
pub(super) const TOKEN_BACK: usize = 1;
pub(super) const DROP_LINE_START: usize = 8;
pub(super) const IGNORE_SIGN: usize = 100;

/// How many tokens from the error on have to parse for an edit to count. Fewer often fit by chance.
pub(super) const PROOF: usize = 3;
/// Once edits have got `FAR` tokens past the error, those that fail within `LUCK` tokens of the best count as tied:
/// they have most likely all met the next mistake.
pub(super) const FAR: usize = 24;
pub(super) const LUCK: usize = 3;
/// For how many tokens edits are parsed on side by side. Those that are not alike by then seldom become so.
pub(super) const SIDE_BY_SIDE: usize = 48;
/// How many tied edits are followed past the next mistake, and past how many mistakes. The work is their power.
pub(super) const FINALISTS: usize = 4;
const FORESIGHT: usize = 2;

/// How many tokens before the error an edit may be, unless the layout points further back.
pub(super) const LOOK_BACK: usize = 12;
/// How many signs are remembered. A missing closer causes one for each phrase around it.
pub(super) const MAX_SIGNS: usize = 16;
/// How many lines in a row count as signs for one phrase. The first may be false, as after a doc comment.
pub(super) const SIGNS_IN_A_ROW: usize = 2;
/// How many symbols one edit gives up on before the end of input: enough for a few brackets and keywords on one line.
pub(super) const MAX_GIVEN_UP: usize = 24;
/// How many symbols it gives up on after it has added a token, which then starts a phrase of its own.
pub(super) const MAX_GIVEN_UP_AFTER_ADDING: usize = 4;
/// The most tokens of a line that is dropped, or searched for a lost opener. A longer one is not being typed.
pub(super) const MAX_LINE: usize = 32;
/// The indentation of a tab. It matters only where tabs and spaces are mixed.
pub(super) const TAB_COLUMNS: usize = 8;
/// A trial ends when it nests this much deeper, since it has no depth limit and is copied at every fork.
pub(super) const MAX_PUSHES: usize = 256;

/// The work of recovery is counted in table cells. Small inputs may take this much in any case, a fraction of a second.
const WORK_AT_LEAST: usize = 1 << 23;
const THOROUGH_WORK_PER_BYTE: usize = 16;
/// With one more cell for each terminal, this pays for a quick repair at every few tokens.
const QUICK_WORK_PER_BYTE: usize = 96;
/// Lexing this many bytes, or copying this many frames, takes about as long as following one cell.
pub(super) const BYTES_PER_CELL: usize = 8;
pub(super) const FRAMES_PER_CELL: usize = 32;

/// How widely to search for a repair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    Thorough,
    /// Only at the error itself.
    Quick,
}

impl Effort {
    pub fn look_back(self) -> usize {
        if self == Self::Thorough { LOOK_BACK } else { 0 }
    }

    pub fn foresight(self) -> usize {
        if self == Self::Thorough { FORESIGHT } else { 0 }
    }
}

pub(super) struct Budget {
    spent: usize,
    thorough_until: usize,
    quick_until: usize,
}

impl Budget {
    pub fn new(length: usize, terminals: usize) -> Self {
        let share = |per_byte: usize| length.saturating_mul(per_byte).max(WORK_AT_LEAST);
        let thorough_until = share(THOROUGH_WORK_PER_BYTE);
        let quick_until = thorough_until.saturating_add(share(QUICK_WORK_PER_BYTE + terminals));
        Self { spent: 0, thorough_until, quick_until }
    }

    pub fn charge(&mut self, work: usize) {
        self.spent = self.spent.saturating_add(work);
    }

    /// How hard to look for the next repair. `None` once all is spent: the rest of the text is then unexpected.
    pub fn effort(&self) -> Option<Effort> {
        if self.spent < self.thorough_until {
            Some(Effort::Thorough)
        } else {
            (self.spent < self.quick_until).then_some(Effort::Quick)
        }
    }
}
