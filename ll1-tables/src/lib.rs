//! The formats that `ll1`'s compiler writes and its runtime reads. Not a public interface: use the `ll1` crate.
//!
//! Bulk data is little-endian bytes, because a byte string costs `rustc` one token however long it is.
//! A table is only ever read by the exact version that wrote it.

#![no_std]

mod dfa;
mod evaluation;
mod fields;
mod outline;
mod packed;
mod table;
mod vocabulary;
mod wait;

pub use dfa::{Contender, Dfa, DfaStateId, Pattern, PatternId, Presence, Situation};
pub use evaluation::{Effect, Evaluation, Note, Work};
pub use fields::{FieldOp, Fields, Landmarks};
pub use outline::{Outline, ShapeOp, Textbook};
pub use packed::{BitRows, Lists, Words};
pub use table::{Bracket, Call, CallId, Cell, CellId, Fork, MAX_LOOKAHEAD, StateId, Step, StoredCell, Table};
pub use vocabulary::{Contact, LabelId, Spelling, TerminalId, TerminalInfo, Vocabulary};
pub use wait::Wait;
