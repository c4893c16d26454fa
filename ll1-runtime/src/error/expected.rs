//! The terminals that could have come, and the shorter way to say them.

use super::Terminal;
use core::fmt::{self, Debug, Display};
use ll1_tables::{Contact, LabelId, TerminalId, Vocabulary};

/// The terminals that an error has room for without an allocator.
pub(crate) const MAX_TERMINALS: usize = 256;

/// The sets that an [`Expected`] keeps, as bits side by side.
#[derive(Clone, Copy)]
enum Set {
    Terminals,
    /// The terminals that no rule's label speaks for.
    Unlabelled,
    Labels,
}

const SETS: usize = 3;

impl Set {
    /// The byte and the mask of a member.
    fn bit(self, index: usize) -> (usize, u8) {
        (index / 8 * SETS + self as usize, 1 << (index % 8))
    }
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Expected {
    vocabulary: &'static Vocabulary,
    #[cfg(feature = "alloc")]
    bits: alloc::boxed::Box<[u8]>,
    // Generated code refuses to compile if its terminals would not fit.
    #[cfg(not(feature = "alloc"))]
    bits: [u8; MAX_TERMINALS / 8 * SETS],
}

impl Expected {
    pub fn new(vocabulary: &'static Vocabulary) -> Self {
        #[cfg(feature = "alloc")]
        let bits = alloc::vec![0; vocabulary.terminals.len().max(vocabulary.labels.len()).div_ceil(8) * SETS].into();
        #[cfg(not(feature = "alloc"))]
        let bits = [0; MAX_TERMINALS / 8 * SETS];
        Self { vocabulary, bits }
    }

    pub fn insert(&mut self, terminal: TerminalId, label: Option<LabelId>) {
        let spoken = label.map_or(Set::Unlabelled.bit(terminal.index()), |label| Set::Labels.bit(label.0.into()));
        for (byte, mask) in [Set::Terminals.bit(terminal.index()), spoken] {
            self.bits[byte] |= mask;
        }
    }

    fn has(&self, set: Set, index: usize) -> bool {
        let (byte, mask) = set.bit(index);
        self.bits.get(byte).is_some_and(|bits| bits & mask != 0)
    }

    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.has(Set::Terminals, terminal.index())
    }

    /// Whether it has the closer of the bracket `opener`, in its plain or its touching form.
    pub fn has_closer_of(&self, opener: TerminalId) -> bool {
        let Some(closer) = self.vocabulary.terminals[opener.index()].closer else { return false };
        match self.vocabulary.terminals[closer.index()].contact {
            Contact::Plain { touching } => self.contains(closer) || self.contains(touching),
            Contact::Indifferent | Contact::Touching { .. } => self.contains(closer),
        }
    }

    pub fn terminals(&self) -> impl Iterator<Item = Terminal> + Clone {
        self.vocabulary.ids().filter(|&id| self.contains(id)).map(|id| Terminal::new(self.vocabulary, id))
    }

    /// How many places [`item`](Self::item) has.
    fn places(&self) -> usize {
        self.vocabulary.labels.len() + self.vocabulary.terminals.len() - TerminalId::RESERVED + 1
    }

    /// What the message lists at `place`, if anything: first come the labels of rules, and then the terminals that
    /// those do not speak for.
    #[inline(never)]
    fn item(&self, place: usize) -> Option<Item> {
        let labels = self.vocabulary.labels;
        if let Some(label) = labels.get(place) {
            return self.has(Set::Labels, place).then_some(Item::Label(label));
        }
        let id = match place - labels.len() + TerminalId::RESERVED {
            index if index < self.vocabulary.terminals.len() => TerminalId(index as u16),
            _ => TerminalId::END,
        };
        let is_listed = match self.vocabulary.terminals[id.index()].contact {
            // The two forms read alike.
            Contact::Touching { plain } if self.has(Set::Unlabelled, plain.index()) => false,
            _ => self.has(Set::Unlabelled, id.index()),
        };
        let terminal = Terminal::new(self.vocabulary, id);
        is_listed.then(|| terminal.label().map_or(Item::Terminal(terminal), Item::Label))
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
        for place in 0..self.places() {
            let Some(item) = self.item(place) else { continue };
            let said = |label| (0..place).any(|it| matches!(self.item(it), Some(Item::Label(other)) if other == label));
            if matches!(item, Item::Label(label) if said(label)) {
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
