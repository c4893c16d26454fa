//! A grammar's productions, sets and predictive table as static data.

use crate::error::Terminal;
use core::fmt::{self, Debug, Display};
use core::hash::{Hash, Hasher};
use core::ops::Range;
use ll1_tables::{BitRows, TerminalId, Textbook};

/// The plain grammar behind a parser, with its FIRST and FOLLOW sets and its predictive table.
///
/// Every generated module has one as `GRAMMAR`. It is the grammar that the machine runs: groups and repetitions are
/// nonterminals of their own after the rules, and operators and `#[rewrite]` have done their work. Where there are
/// neither of those two nor parameterised rules, the productions are numbered as the alternatives are.
#[derive(Clone, Copy)]
pub struct Grammar(pub(crate) &'static Textbook);

impl Grammar {
    #[doc(hidden)]
    pub const fn new(textbook: &'static Textbook) -> Self {
        Self(textbook)
    }

    /// The terminals, with the end of input last.
    pub fn terminals(self) -> impl Iterator<Item = Terminal> + Clone {
        self.0.vocabulary.ids().map(move |id| Terminal::new(self.0.vocabulary, id))
    }

    /// The nonterminals, with the rules first in source order.
    pub fn nonterminals(self) -> impl Iterator<Item = Nonterminal> + Clone {
        (0..self.0.names.len()).map(move |index| Nonterminal { grammar: self, index })
    }

    /// The nonterminal called `name`.
    pub fn nonterminal(self, name: &str) -> Option<Nonterminal> {
        self.nonterminals().find(|nonterminal| nonterminal.name() == name)
    }

    /// The productions, in the order of their numbers.
    pub fn productions(self) -> impl Iterator<Item = Production> + Clone {
        self.nonterminals().flat_map(Nonterminal::productions)
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn entry(self, entry: usize) -> Nonterminal {
        Nonterminal { grammar: self, index: self.0.entries.get(entry) as usize }
    }

    fn row(self, rows: BitRows, row: usize) -> impl Iterator<Item = Terminal> + Clone {
        self.terminals().filter(move |terminal| rows.contains(row, terminal.id().index()))
    }
}

/// A rule, or a helper that stands for part of one.
#[derive(Clone, Copy)]
pub struct Nonterminal {
    grammar: Grammar,
    index: usize,
}

impl Nonterminal {
    /// The rule's name. A helper is named after what it stands for, such as `item*` or `sum'`.
    pub fn name(self) -> &'static str {
        self.grammar.0.names[self.index]
    }

    /// Whether it can derive the empty string: whether ε is in FIRST.
    pub fn is_nullable(self) -> bool {
        self.grammar.0.first.contains(self.index, TerminalId::END.index())
    }

    /// FIRST without ε: the terminals that it can start with.
    pub fn first(self) -> impl Iterator<Item = Terminal> + Clone {
        self.grammar.row(self.grammar.0.first, self.index).filter(|terminal| !terminal.is_end())
    }

    /// FOLLOW: the terminals that can come after it.
    pub fn follow(self) -> impl Iterator<Item = Terminal> + Clone {
        self.grammar.row(self.grammar.0.follow, self.index)
    }

    /// Its productions.
    pub fn productions(self) -> impl Iterator<Item = Production> + Clone {
        self.production_range().map(move |index| Production { head: self, index })
    }

    /// One cell of the predictive table. It has several productions only under `#[lookahead]`.
    pub fn predict(self, terminal: Terminal) -> impl Iterator<Item = Production> + Clone {
        let predicts = self.grammar.0.predicts;
        self.productions().filter(move |production| predicts.contains(production.index, terminal.id().index()))
    }

    fn production_range(self) -> Range<usize> {
        let bounds = self.grammar.0.production_bounds;
        bounds.get(self.index) as usize..bounds.get(self.index + 1) as usize
    }
}

/// Nonterminals are equal if they are the same one of the same grammar.
impl PartialEq for Nonterminal {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.grammar.0, other.grammar.0) && self.index == other.index
    }
}

impl Eq for Nonterminal {}

impl Hash for Nonterminal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

/// One production. It displays as `E -> T E'`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Production {
    head: Nonterminal,
    index: usize,
}

impl Production {
    /// Its number, from 1.
    pub fn number(self) -> usize {
        self.index + 1
    }

    /// The left-hand side.
    pub fn head(self) -> Nonterminal {
        self.head
    }

    /// The right-hand side.
    pub fn body(self) -> impl Iterator<Item = Symbol> + DoubleEndedIterator + ExactSizeIterator + Clone {
        let grammar = self.head.grammar;
        let vocabulary = grammar.0.vocabulary;
        grammar.0.bodies.get(self.index).iter().map(move |code| {
            match (code as usize).checked_sub(vocabulary.terminals.len()) {
                Some(index) => Symbol::Nonterminal(Nonterminal { grammar, index }),
                None => Symbol::Terminal(Terminal::new(vocabulary, TerminalId(code as u16))),
            }
        })
    }

    /// The terminals on which the table predicts it: its director set, less what `#[prefer]` gave to another.
    pub fn director(self) -> impl Iterator<Item = Terminal> + Clone {
        self.head.grammar.row(self.head.grammar.0.predicts, self.index)
    }
}

/// A symbol of a production. It displays as its name, with `$` for the end of input and `~` before a
/// terminal that has `#[touching]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(Terminal),
    /// A nonterminal.
    Nonterminal(Nonterminal),
}

impl Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Terminal(terminal) if terminal.is_touching() => write!(f, "~{}", terminal.symbol()),
            Self::Terminal(terminal) => terminal.symbol().fmt(f),
            Self::Nonterminal(nonterminal) => f.write_str(nonterminal.name()),
        }
    }
}

impl Display for Production {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ->{}", self.head.name(), if self.body().len() == 0 { " ε" } else { "" })?;
        self.body().try_for_each(|symbol| write!(f, " {symbol}"))
    }
}

impl Debug for Production {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Debug for Nonterminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.productions()).finish()
    }
}
