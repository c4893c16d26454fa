//! What the command says, and how it gets out. Nothing here knows of a grammar.

mod grid;
mod problem;
mod text;
mod write;

pub use grid::{Grid, Style};
pub use problem::{Problem, Result, Weight};
pub use text::{counted, has_invisible, printable};
pub use write::{Destination, Reader, offer, print};
