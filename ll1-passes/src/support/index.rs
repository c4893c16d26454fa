//! Typed indices and the collections that they index.

use super::CollectVec;
use super::buckets::Buckets;
use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

/// A typed index.
pub trait Id: Copy {
    /// Wraps a position.
    fn new(index: usize) -> Self;
    /// The position.
    fn index(self) -> usize;
}

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $crate::support::Id for $name {
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;

impl Id for ll1_tables::TerminalId {
    fn new(index: usize) -> Self {
        Self(index as u16)
    }

    fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// A vector that only its own kind of index can index.
#[derive(Clone, Debug)]
pub struct IdVec<I, T>(Vec<T>, PhantomData<I>);

impl<I: Id, T> IdVec<I, T> {
    /// Appends `value` and returns its index.
    pub fn add(&mut self, value: T) -> I {
        self.0.push(value);
        I::new(self.0.len() - 1)
    }

    /// Removes the values from position `len` on.
    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    /// Every index.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<I, T> {
        (0..self.0.len()).map(I::new)
    }

    /// Every index with its value.
    pub fn entries(&self) -> impl Iterator<Item = (I, &T)> + Clone {
        self.ids().zip(&self.0)
    }

    /// A vector of the same length, with a value for each of this one's.
    pub fn map<U>(&self, mut convert: impl FnMut(&T) -> U) -> IdVec<I, U> {
        let mut converted = Vec::with_capacity(self.0.len());
        for value in &self.0 {
            converted.push(convert(value));
        }
        IdVec(converted, PhantomData)
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<S: IntoIterator<Item = T>>(values: S) -> Self {
        Self(values.into_iter().collect_vec(), PhantomData)
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<I, T> DerefMut for IdVec<I, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}

/// Gives equal values one index, in order of first appearance.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    values: IdVec<I, T>,
    buckets: Buckets,
}

impl<I: Id, T: Eq + Hash> Interner<I, T> {
    /// The index of `value`.
    pub fn intern(&mut self, value: T) -> I {
        I::new(self.buckets.place(&mut self.values.0, value))
    }
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { values: IdVec::default(), buckets: Buckets::default() }
    }
}

impl<I, T> Deref for Interner<I, T> {
    type Target = IdVec<I, T>;

    fn deref(&self) -> &IdVec<I, T> {
        &self.values
    }
}
