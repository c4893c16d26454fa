//! What a grammar says of its terminals beyond their text: where they exist, and in which letter case.

use super::{Grammar, Lexing, RuleId, Site};
use crate::support::{Map, TerminalSet};
use ll1_tables::{Contact, TerminalId};

/// The declarations and attributes that shape lexing.
#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// The terminals that `contextual` lists.
    pub contextual: TerminalSet,
    /// The literals that have `#[ignore_case]` of their own.
    pub any_case: TerminalSet,
    /// The two forms of each terminal that `#[touching]` applies to, each with the other.
    pub contacts: Map<TerminalId, Contact>,
    /// The rules with `#[touching]`.
    pub touching_rules: Vec<RuleId>,
    /// The named parts of regexes.
    pub fragments: Vec<Fragment>,
}

/// A `fragment`.
#[derive(Clone, Debug)]
pub struct Fragment {
    /// What `(?&...)` calls it.
    pub name: String,
    /// Where the name is written.
    pub name_site: Site,
    /// Its regex and where that is written. `None` after a syntax error.
    pub source: Option<(String, Site)>,
    /// Whether it is excused from being used.
    pub may_be_unused: bool,
}

impl Grammar {
    /// Whether a terminal is one of a plain and a touching form, and which the other is.
    pub fn contact(&self, terminal: TerminalId) -> Contact {
        self.lexicon.contacts.get(&terminal).copied().unwrap_or(Contact::Indifferent)
    }

    /// Whether a terminal is a touching form.
    pub fn is_touching(&self, terminal: TerminalId) -> bool {
        matches!(self.contact(terminal), Contact::Touching { .. })
    }

    /// The terminal as it was declared.
    pub fn plain_form(&self, terminal: TerminalId) -> TerminalId {
        if let Contact::Touching { plain } = self.contact(terminal) { plain } else { terminal }
    }

    /// The terminal under `#[touching]`, or itself if it has no such form.
    pub fn touching_form(&self, terminal: TerminalId) -> TerminalId {
        if let Contact::Plain { touching } = self.contact(terminal) { touching } else { terminal }
    }

    /// Whether the lexer knows a terminal only where the parser can take it.
    pub fn is_contextual(&self, terminal: TerminalId) -> bool {
        self.lexicon.contextual.contains(terminal) || self.is_touching(terminal)
    }

    /// Whether a literal matches in any letter case.
    pub fn ignores_case(&self, literal: TerminalId) -> bool {
        self.lexing == Lexing::IgnoreCase || self.lexicon.any_case.contains(self.plain_form(literal))
    }
}
