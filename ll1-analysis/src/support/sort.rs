//! Sorting through one instance of the standard sort. Each instance is a lot of code, and every user compiles it.

use super::Id;

fn sort_pairs(pairs: &mut [(u64, usize)]) {
    pairs.sort_unstable();
}

/// A stable sort.
pub fn sort_by_rank<T: Clone>(items: &mut Vec<T>, rank: &dyn Fn(&T) -> u64) {
    let mut pairs = Vec::with_capacity(items.len());
    for item in items.iter() {
        pairs.push((rank(item), pairs.len()));
    }
    sort_pairs(&mut pairs);
    let unsorted = std::mem::take(items);
    for (_, position) in pairs {
        items.push(unsorted[position].clone());
    }
}

/// Puts indices in order, each once.
pub fn sort_ids<I: Id + PartialEq>(ids: &mut Vec<I>) {
    sort_by_rank(ids, &|id| id.index() as u64);
    ids.dedup();
}
