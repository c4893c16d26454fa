//! Sorting through one instance of the standard sort, which is otherwise compiled anew for each type and key.
//!
//! Every user compiles the macro. With `sort_by_key` at each call instead, this crate and `ll1-compiler` come to
//! 1,160,000 lines of unoptimised LLVM IR (`--emit=llvm-ir`) against 1,097,000, or 5.7% more.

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
