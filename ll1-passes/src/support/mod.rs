//! Containers and graph algorithms that know nothing of grammars.

mod buckets;
mod collect;
mod graph;
mod groups;
mod index;
mod map;
mod sort;
mod terminal_set;

pub use collect::CollectVec;
pub use graph::{Graph, reachable};
pub(crate) use graph::{components, cyclic_components, propagate, shortest_cycle};
pub use groups::Groups;
pub(crate) use index::id;
pub use index::{Id, IdVec, Interner};
pub use map::{Map, Set};
pub use sort::{sort_by_rank, sort_ids};
pub use terminal_set::TerminalSet;
