//! The passes of `ll1` that know nothing of Rust's syntax: from a [`model::Grammar`], wherever it came from, to tables.
//! Not a stable interface: use the `ll1` crate.
//!
//! ```text
//! model -> lower -> rewrite -> analysis -> fuse -> encode
//!      \-> lexer ---------------------------------/
//! ```

mod advice;
pub mod analysis;
pub mod diagnostic;
#[cfg(feature = "interpret")]
pub mod dump;
#[allow(missing_docs, reason = "each item mirrors the one of its name in `ll1_tables`, which is documented")]
pub mod encode;
pub mod fix;
pub mod fuse;
#[cfg(feature = "interpret")]
pub mod interpret;
pub mod lexer;
pub mod limits;
mod losses;
mod lower;
pub mod machine;
pub mod model;
pub mod plain;
mod rewrite;
pub mod support;

use analysis::{Analysis, Flaws};
use diagnostic::Diagnostic;
use fuse::Automaton;
use lexer::{Lexer, Samples};
pub use ll1_tables as tables;
use losses::Built;
use model::Grammar;
pub use rewrite::{Reach, Stages};

/// All that the passes make of a grammar.
pub struct Compilation {
    /// The sets and the predictive table.
    pub analysis: Analysis,
    /// The lexer. It has no states with `extern token`.
    pub lexer: Lexer,
    /// The fused table, unless there are errors.
    pub automaton: Option<Automaton>,
    /// The errors and warnings, from reading on.
    pub diagnostics: Vec<Diagnostic>,
}

/// Runs the passes. `diagnostics` are those of reading the grammar, which needs an alternative for each rule.
pub fn compile(grammar: &Grammar, mut diagnostics: Vec<Diagnostic>) -> Compilation {
    let analysis = analyse(grammar);
    let used = lexer::used_terminals(&analysis);
    let mut lexer = Lexer::new(grammar, &used, &mut diagnostics);
    let mut automaton = None;
    if !analysis.has_faults() && !diagnostics.iter().any(Diagnostic::is_error) {
        automaton = Automaton::new(grammar, &analysis).map_err(|error| diagnostics.push(*error)).ok();
    }
    if let Some(automaton) = &automaton {
        lexer.follow(grammar, automaton);
    }
    let samples = Samples::new(grammar, &lexer);
    let built = Built { grammar, analysis: &analysis, lexer: &lexer, samples: &samples };
    diagnostics.extend(advice::explain(built, automaton.as_ref()));
    if diagnostics.iter().any(Diagnostic::is_error) {
        automaton = None;
    }
    diagnostic::arrange(&mut diagnostics, grammar.site);
    Compilation { analysis, lexer, automaton, diagnostics }
}

/// The passes from the grammar as written to its predictive table.
pub fn analyse(grammar: &Grammar) -> Analysis {
    analyse_within(grammar, limits::LOOKAHEAD_STEPS, limits::SUBSET_STEPS)
}

fn analyse_within(grammar: &Grammar, lookahead_steps: usize, subset_steps: usize) -> Analysis {
    let mut lowered = lower::lower(grammar, &support::Set::default());
    let flaws = Flaws::take(&mut lowered);
    let factored = rewrite::unwind_and_factor(grammar, lowered);
    let analysis = Analysis::new(factored, lookahead_steps);
    let analysis = rewrite::run_side_by_side(analysis, lookahead_steps, subset_steps);
    Analysis { flaws, ..analysis }
}
