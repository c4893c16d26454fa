//! A conflict, as the predictive table records it and the advice reads it.
//!
//! ```text
//! s -> "a" "x" | "a" "y"       the productions 0 and 1 of `s`, on the terminal "a"
//! ```

use crate::plain::{NonterminalId, Symbol};
use crate::support::TerminalSet;

/// Two productions that claim the same cells.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// Their head.
    pub nonterminal: NonterminalId,
    /// Their positions among its productions.
    pub productions: [usize; 2],
    /// The cells. Empty where both are nullable in an unused rule, which nothing follows.
    pub terminals: TerminalSet,
    /// Whether the search through lookahead reached its limit.
    pub gave_up: bool,
    pub(crate) ambiguity: Option<Ambiguity>,
}

/// A phrase of `root` that both sides of a conflict can read.
#[derive(Clone, Debug)]
pub(crate) struct Ambiguity {
    pub root: NonterminalId,
    /// Its symbols before the choice, and those after it.
    pub before: Vec<Symbol>,
    pub after: Vec<Symbol>,
}
