//! Lists by index, in the order of the indices, as a sorted vector.
//!
//! A `BTreeMap` would do, but every user compiles each instance of it. With one here, this crate and `ll1-compiler`
//! come to 1,134,000 lines of unoptimised LLVM IR (`--emit=llvm-ir`) against 1,097,000, or 3.3% more.

use super::Id;
use std::ops::Deref;

/// A list for each of a few indices.
pub struct Groups<I, T>(Vec<(I, Vec<T>)>);

impl<I: Id, T> Groups<I, T> {
    fn position(&self, id: I) -> Result<usize, usize> {
        self.0.binary_search_by_key(&id.index(), |(other, _)| other.index())
    }

    /// The list of `id`, which is empty at first.
    pub fn of(&mut self, id: I) -> &mut Vec<T> {
        let position = self.position(id).unwrap_or_else(|gap| {
            self.0.insert(gap, (id, Vec::new()));
            gap
        });
        &mut self.0[position].1
    }

    /// The same to look at.
    pub fn get(&self, id: I) -> &[T] {
        self.position(id).map_or(&[], |position| &self.0[position].1)
    }

    /// Takes out the list of `id`.
    pub fn remove(&mut self, id: I) -> Vec<T> {
        self.position(id).map_or(Vec::new(), |position| self.0.remove(position).1)
    }
}

impl<I, T> Default for Groups<I, T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<I, T> Deref for Groups<I, T> {
    type Target = [(I, Vec<T>)];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<I, T> IntoIterator for Groups<I, T> {
    type Item = (I, Vec<T>);
    type IntoIter = std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}
