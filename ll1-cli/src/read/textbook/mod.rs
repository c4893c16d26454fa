//! Textbook notation, `E' -> + T E' | ε`, and its extension by groups, `E -> T { + T }`.
//!
//! `tidy` undoes typesetting, `words` cuts a line into arrows, bars and words, and `lines` puts those together as
//! productions. `compact` deals with symbols that have no spaces between them, `refusals` notices what would be
//! misread, and `symbols` makes the rules.

mod compact;
mod lines;
mod refusals;
mod symbols;
mod tidy;
mod words;

use super::build::{Read, build};
use super::draft::{Dialect, Draft, Mistake, widen};
use super::lexicon::Layers;
use words::Cutter;
pub(crate) use words::Signs;
pub use words::Spacing;

/// Reads a grammar in plain textbook notation. A symbol that heads no rule is a terminal, and the first rule is the
/// start.
///
/// # Errors
/// The first thing that is not the notation, or that could be meant in two ways.
pub fn read(text: &str, spacing: Spacing) -> Result<Read, Mistake> {
    build(&Layers::flat(draft(text, spacing, Signs::Terminals, &[])?, None), text)
}

/// `terminals` are words that are never split.
pub(crate) fn draft(text: &str, spacing: Spacing, signs: Signs, terminals: &[String]) -> Result<Draft, Mistake> {
    let tidy::Tidy { text: tidy, doubly_primed } = tidy::tidy(text);
    let mut cutter = Cutter { spacing, signs, doubly_primed, doubts: Vec::new() };
    let rules = lines::productions(&tidy, &mut cutter).and_then(|mut productions| {
        let (heads, doubts) = (compact::Heads::new(&productions, terminals), &mut cutter.doubts);
        symbols::drop_closers(&mut productions, signs, doubts);
        symbols::drop_leading_empties(&mut productions, &heads);
        match spacing {
            Spacing::Spaced => {
                if signs == Signs::Terminals {
                    refusals::refuse_repetitions(&productions, &heads)?;
                }
                compact::refuse_run_together(&productions, &heads)?;
            }
            Spacing::Compact => compact::split(&mut productions, &heads, doubts),
        }
        refusals::refuse_slashes(&productions)?;
        symbols::drop_end_marker(&mut productions);
        symbols::rules(&productions, &heads, signs, doubts)
    });
    let rules = rules.map_err(|mistake| Mistake { span: widen(text, &mistake.span), ..mistake })?;
    let dialect = if signs == Signs::Terminals { Dialect::Textbook } else { Dialect::Extended };
    Ok(Draft::new(dialect, rules, lines::comments(&tidy), cutter.doubts))
}

/// Whether a text is read without any doubt.
pub(crate) fn is_plain(text: &str) -> bool {
    draft(text, Spacing::Spaced, Signs::Terminals, &[]).is_ok_and(|draft| draft.doubts.is_empty())
}

/// Whether the first line that is no comment has a symbol and then an arrow.
pub(crate) fn starts_with_rule(text: &str) -> bool {
    lines::starts_with_rule(&tidy::tidy(text).text)
}
