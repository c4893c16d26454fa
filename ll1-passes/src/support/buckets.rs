//! The part of a hash table that is the same for every type: a hash goes in, and the position of its item in some
//! vector comes out.
//!
//! ```text
//! newest   [ 2, -, 1, - ]       bucket 0 has the items 2 and 0, and bucket 2 has the item 1
//! older    [ -, -, 0 ]
//! ```

use std::hash::{Hash, Hasher};

#[derive(Clone, Debug, Default)]
pub(super) struct Buckets {
    /// The newest item of each bucket. There are more buckets than items.
    newest: Vec<Option<usize>>,
    /// For each item, the one before it in its bucket.
    older: Vec<Option<usize>>,
    hashes: Vec<u64>,
}

impl Buckets {
    /// The position of an item that has `hash` and `is_sought`.
    pub fn find(&self, hash: u64, is_sought: &dyn Fn(usize) -> bool) -> Option<usize> {
        if self.hashes.is_empty() {
            return None;
        }
        let mut next = self.newest[self.bucket(hash)];
        while let Some(position) = next {
            if self.hashes[position] == hash && is_sought(position) {
                break;
            }
            next = self.older[position];
        }
        next
    }

    /// The position of `item` among `items`, to which it is appended if it is new.
    pub fn place<T: Eq + Hash>(&mut self, items: &mut Vec<T>, item: T) -> usize {
        let hash = hash_of(&item);
        if let Some(position) = self.find(hash, &|position| items[position] == item) {
            return position;
        }
        self.add(hash);
        items.push(item);
        items.len() - 1
    }

    /// Records the hash of the item at the next position.
    fn add(&mut self, hash: u64) {
        self.hashes.push(hash);
        if self.hashes.len() >= self.newest.len() {
            self.newest = vec![None; 4 * self.hashes.len()];
            self.older.clear();
        }
        while self.older.len() < self.hashes.len() {
            let position = self.older.len();
            let bucket = self.bucket(self.hashes[position]);
            self.older.push(self.newest[bucket]);
            self.newest[bucket] = Some(position);
        }
    }

    fn bucket(&self, hash: u64) -> usize {
        (hash % self.newest.len() as u64) as usize
    }
}

pub(super) fn hash_of<T: Hash + ?Sized>(value: &T) -> u64 {
    let mut hasher = WordHasher::default();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A multiplicative hash of whole words. Macros run unoptimised, where the standard SipHash is slow: with it, expanding
/// the Lua example takes about a sixth more instructions.
#[derive(Default)]
struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(u64::from(byte)));
    }

    fn write_u32(&mut self, word: u32) {
        self.write_u64(u64::from(word));
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0 ^ word).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(26);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
