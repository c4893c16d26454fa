//! The parsers written with other tools. Each returns `None` for a text that it rejects.

pub mod expressions;
pub mod json;
pub mod lua;
pub mod template;
pub mod tree;

/// The piece of `text` whose bytes are `part`. A parser over bytes gets its strings so without checking UTF-8 again.
///
/// It cannot panic, so it costs a recogniser nothing.
#[inline]
fn within<'a>(text: &'a str, part: &[u8]) -> &'a str {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    text.get(start..start + part.len()).unwrap_or_default()
}
