//! The terminals that could have come, and the shorter way to say them.

use super::Terminal;
use core::fmt::{self, Debug, Display};
use ll1_tables::{LabelId, TerminalId, Vocabulary};

#[derive(Clone, Default, PartialEq, Eq)]
struct Bits {
    #[cfg(feature = "alloc")]
    words: alloc::vec::Vec<u64>,
    // Generated code refuses to compile if its terminals would not fit.
    #[cfg(not(feature = "alloc"))]
    words: [u64; crate::__private::MAX_TERMINALS / 64],
}

impl Bits {
    fn insert(&mut self, index: usize) {
        #[cfg(feature = "alloc")]
        self.words.resize(self.words.len().max(index / 64 + 1), 0);
        self.words[index / 64] |= 1 << (index % 64);
    }

    fn contains(&self, index: usize) -> bool {
        self.words.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Expected {
    vocabulary: &'static Vocabulary,
    all: Bits,
    /// The terminals that no rule's label speaks for.
    unlabelled: Bits,
    labels: Bits,
}

impl Expected {
    pub fn new(vocabulary: &'static Vocabulary) -> Self {
        Self { vocabulary, all: Bits::default(), unlabelled: Bits::default(), labels: Bits::default() }
    }

    pub fn insert(&mut self, terminal: TerminalId, label: Option<LabelId>) {
        self.all.insert(terminal.index());
        match label {
            Some(label) => self.labels.insert(usize::from(label.0)),
            None => self.unlabelled.insert(terminal.index()),
        }
    }

    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.all.contains(terminal.index())
    }

    pub fn terminals(&self) -> impl Iterator<Item = Terminal> + Clone {
        self.vocabulary.ids().filter(|&id| self.contains(id)).map(|id| Terminal::new(self.vocabulary, id))
    }

    /// What the message lists for a rule's label or, after those, for a terminal in the order of `Vocabulary::ids`.
    #[inline(never)]
    fn item(&self, index: usize) -> Option<Item> {
        let Some(position) = index.checked_sub(self.vocabulary.labels.len()) else {
            return self.labels.contains(index).then(|| Item::Label(self.vocabulary.labels[index]));
        };
        let id = self.vocabulary.ids().nth(position).filter(|id| self.unlabelled.contains(id.index()))?;
        let terminal = Terminal::new(self.vocabulary, id);
        Some(terminal.label().map_or(Item::Terminal(terminal), Item::Label))
    }
}

#[derive(Clone, Copy)]
enum Item {
    Label(&'static str),
    Terminal(Terminal),
}

impl Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Label(label) => f.write_str(label),
            Self::Terminal(terminal) => Display::fmt(terminal, f),
        }
    }
}

impl Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // An item is held back until it is known whether it is the last.
        let (mut held, mut separator) = (None, "");
        for index in 0..self.vocabulary.labels.len() + self.vocabulary.terminals.len() {
            let Some(item) = self.item(index) else { continue };
            let has_label = |label, earlier| matches!(self.item(earlier), Some(Item::Label(other)) if other == label);
            if matches!(item, Item::Label(label) if (0..index).any(|earlier| has_label(label, earlier))) {
                continue;
            }
            if let Some(previous) = held.replace(item) {
                write!(f, "{separator}{previous}")?;
                separator = ", ";
            }
        }
        held.map_or(Ok(()), |last| write!(f, "{}{last}", if separator.is_empty() { "" } else { " or " }))
    }
}

impl Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.terminals()).finish()
    }
}
