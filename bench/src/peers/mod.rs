//! The parsers written with other tools. Each returns `None` for a text that it rejects.

pub mod expressions;
pub mod json;
pub mod lua;
pub mod tree;
