//! A hash set and a hash map, as vectors in order of insertion with [`Buckets`] to find things in them.
//!
//! The standard ones would do, but every user compiles the macro, and each of its seventy kinds of table would be
//! compiled in full. With them, this crate and `ll1-compiler` come to 569,000 statements (`-Zdump-mono-stats`) against
//! 496,000, or 15% more.

use super::buckets::{Buckets, hash_of};
use std::borrow::Borrow;
use std::hash::Hash;
use std::ops::Index;

/// Like the standard `HashSet`, but nothing can be removed.
#[derive(Clone, Debug)]
pub struct Set<T> {
    items: Vec<T>,
    buckets: Buckets,
}

impl<T: Eq + Hash> Set<T> {
    /// Whether `item` is new.
    pub fn insert(&mut self, item: T) -> bool {
        let count = self.items.len();
        self.place(item) == count
    }

    /// Whether it has `item`.
    pub fn contains<Q: Eq + Hash + ?Sized>(&self, item: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.position(item).is_some()
    }

    /// Whether it has no item.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The items, the oldest first.
    pub fn iter(&self) -> std::slice::Iter<'_, T> {
        self.items.iter()
    }

    fn position<Q: Eq + Hash + ?Sized>(&self, item: &Q) -> Option<usize>
    where
        T: Borrow<Q>,
    {
        self.buckets.find(hash_of(item), &|position| self.items[position].borrow() == item)
    }

    /// The position of `item`, which is appended if it is new.
    fn place(&mut self, item: T) -> usize {
        self.buckets.place(&mut self.items, item)
    }
}

impl<T> Default for Set<T> {
    fn default() -> Self {
        Self { items: Vec::new(), buckets: Buckets::default() }
    }
}

impl<T: Eq + Hash> Extend<T> for Set<T> {
    fn extend<S: IntoIterator<Item = T>>(&mut self, items: S) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<T: Eq + Hash> FromIterator<T> for Set<T> {
    fn from_iter<S: IntoIterator<Item = T>>(items: S) -> Self {
        let mut set = Self::default();
        set.extend(items);
        set
    }
}

/// Like the standard `HashMap`, but nothing can be removed.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    keys: Set<K>,
    /// The value of each key, at the same position.
    values: Vec<V>,
}

impl<K: Eq + Hash, V> Map<K, V> {
    /// Returns the value that `key` had before.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let position = self.keys.place(key);
        if position < self.values.len() {
            return Some(std::mem::replace(&mut self.values[position], value));
        }
        self.values.push(value);
        None
    }

    /// The value of `key`, which `make` gives if it has none yet.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let position = self.keys.place(key);
        if position == self.values.len() {
            self.values.push(make());
        }
        &mut self.values[position]
    }

    /// The value of `key`, which is the default at first.
    pub fn of(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or_insert_with(key, V::default)
    }

    /// The value of `key`.
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[self.keys.position(key)?])
    }

    /// The same to change.
    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        Some(&mut self.values[self.keys.position(key)?])
    }

    /// How many keys it has.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether it has no key.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The keys, the oldest first.
    pub fn keys(&self) -> std::slice::Iter<'_, K> {
        self.keys.iter()
    }

    /// Each key with its value, the oldest first.
    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.keys.iter().zip(&self.values)
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { keys: Set::default(), values: Vec::new() }
    }
}

impl<K: Eq + Hash + Borrow<Q>, Q: Eq + Hash + ?Sized, V> Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("a map is indexed only by keys that it has")
    }
}

impl<K: Eq + Hash, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<S: IntoIterator<Item = (K, V)>>(pairs: S) -> Self {
        let mut map = Self::default();
        for (key, value) in pairs {
            map.insert(key, value);
        }
        map
    }
}
