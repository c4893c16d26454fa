//! The warnings that `#[allow]` can silence, and where it does.

use super::{Grammar, Site};
use std::ops::Range;

/// A way in which a grammar that compiles is likely not to do what was meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pitfall {
    /// The parser refuses a sentence of the grammar.
    LostSentences,
    /// It does so because of the lexer, and not of a priority.
    Swallowing,
    /// A lazy repeat makes a regex end at a shorter choice.
    FirstMatch,
    /// A regex minds letter case where a keyword does not, so the keyword cuts its words in two.
    SplitWords,
}

/// The sites of something that has an `#[allow]`, and what that names.
pub type Excuse = (Range<Site>, Pitfall);

impl Pitfall {
    /// All four.
    pub const ALL: [Self; 4] = [Self::LostSentences, Self::Swallowing, Self::FirstMatch, Self::SplitWords];

    /// What `#[allow]` calls it.
    pub fn name(self) -> &'static str {
        ["lost_sentences", "swallowing", "first_match", "split_words"][self as usize]
    }
}

impl Grammar {
    /// Whether `#[allow]` covers a pitfall at this site.
    pub(crate) fn allows(&self, pitfall: Pitfall, site: Site) -> bool {
        self.excused.iter().any(|(sites, excused)| *excused == pitfall && sites.contains(&site))
    }
}
