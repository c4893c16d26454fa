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

    /// What the message lists. Tokens that share a label are named once.
    fn items(&self) -> impl Iterator<Item = Item> + Clone {
        let labels = self.vocabulary.labels.iter().enumerate();
        let labels = labels.filter(|&(index, _)| self.labels.contains(index)).map(|(_, label)| Item::Label(label));
        let terminals = self.terminals().filter(|terminal| self.unlabelled.contains(terminal.id().index()));
        let items =
            labels.chain(terminals.map(|terminal| terminal.label().map_or(Item::Terminal(terminal), Item::Label)));
        let earlier = items.clone();
        items.enumerate().filter_map(move |(index, item)| {
            let repeated = matches!(item, Item::Label(_)) && earlier.clone().take(index).any(|other| other == item);
            (!repeated).then_some(item)
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Label(&'static str),
    Terminal(Terminal),
}

impl Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut items = self.items().enumerate().peekable();
        while let Some((index, item)) = items.next() {
            if index > 0 {
                f.write_str(if items.peek().is_some() { ", " } else { " or " })?;
            }
            match item {
                Item::Label(label) => f.write_str(label)?,
                Item::Terminal(terminal) => Display::fmt(&terminal, f)?,
            }
        }
        Ok(())
    }
}

impl Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.terminals()).finish()
    }
}
