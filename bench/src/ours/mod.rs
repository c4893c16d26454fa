//! The parsers written with ll1. Each returns `None` for a text that it rejects.

pub mod cliffs;
pub mod expressions;
pub mod json;
pub mod lua;
pub mod template;
pub mod toml;
