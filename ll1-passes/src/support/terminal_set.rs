//! Sets of terminals, as bits.

use super::{CollectVec, Id};
use ll1_tables::TerminalId;

/// A set of terminals.
#[derive(Clone, Debug, Default)]
pub struct TerminalSet {
    words: Vec<u64>,
}

impl TerminalSet {
    /// Adds a terminal.
    pub fn insert(&mut self, terminal: TerminalId) {
        let word = terminal.index() / 64;
        if self.words.len() <= word {
            self.words.resize(word + 1, 0);
        }
        self.words[word] |= 1 << (terminal.0 % 64);
    }

    /// Takes a terminal out.
    pub fn remove(&mut self, terminal: TerminalId) {
        if let Some(word) = self.words.get_mut(terminal.index() / 64) {
            *word &= !(1 << (terminal.0 % 64));
        }
    }

    /// Whether the terminal is in the set.
    pub fn contains(&self, terminal: TerminalId) -> bool {
        let word = terminal.0 as usize / 64;
        word < self.words.len() && self.words[word] >> (terminal.0 % 64) & 1 == 1
    }

    /// Adds all of `other`.
    pub fn add_all(&mut self, other: &Self) {
        if self.words.len() < other.words.len() {
            self.words.resize(other.words.len(), 0);
        }
        self.words.iter_mut().zip(&other.words).for_each(|(word, more)| *word |= more);
    }

    /// Takes out all of `other`.
    pub fn remove_all(&mut self, other: &Self) {
        self.words.iter_mut().zip(&other.words).for_each(|(word, gone)| *word &= !gone);
    }

    /// The terminals in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        Self { words: self.words.iter().zip(&other.words).map(|(one, other)| one & other).collect_vec() }
    }

    /// Whether the sets have a terminal in common.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).any(|(one, other)| one & other != 0)
    }

    /// The number of terminals.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether there is no terminal.
    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The terminals in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + Clone {
        let (mut index, mut word) = (0, self.words.first().copied().unwrap_or(0));
        std::iter::from_fn(move || {
            while word == 0 {
                index += 1;
                word = *self.words.get(index)?;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(TerminalId::new(index * 64 + bit))
        })
    }

    /// The set as a row of [`BitRows`](ll1_tables::BitRows).
    pub(crate) fn row(&self, stride: usize) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(stride + 8);
        self.words.iter().for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
        bytes.resize(stride, 0);
        bytes
    }
}

impl FromIterator<TerminalId> for TerminalSet {
    fn from_iter<I: IntoIterator<Item = TerminalId>>(terminals: I) -> Self {
        let mut set = Self::default();
        terminals.into_iter().for_each(|terminal| set.insert(terminal));
        set
    }
}
