//! Containers and graph algorithms that know nothing of grammars.

mod graph;
mod index;
mod terminal_set;

pub(crate) use graph::{Graph, components, cyclic_components, propagate, reachable, shortest_cycle};
pub use index::{Id, IdVec, Interner};
pub(crate) use index::{Map, Set, id};
pub use terminal_set::TerminalSet;
