//! Text as HTML. All that comes from the grammar or the input goes through [`escape`].

use crate::output::{Weight, printable};

/// Text that is safe in an element and in a quoted attribute.
pub fn escape(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

pub fn preformatted(weight: Weight, text: &str) -> String {
    let (first, rest) = text.split_once('\n').unwrap_or((text, ""));
    let class = if weight == Weight::Error { "error" } else { "warning" };
    // Backticks mark code, unless one of them is itself a terminal.
    let parts: Vec<_> = if first.contains("``") { vec![first] } else { first.split('`').collect() };
    let mark = |(index, part): (usize, &&str)| if index % 2 == 1 { symbols([part]) } else { escape(part) };
    let title = if parts.len() % 2 == 1 { parts.iter().enumerate().map(mark).collect() } else { escape(first) };
    format!("<div class=\"problem {class}\"><p>{title}</p><pre>{}</pre></div>\n", escape(rest))
}

/// Each name in a box of its own, so that `,` and `|` read as symbols.
pub fn symbols(names: impl IntoIterator<Item: AsRef<str>>) -> String {
    names.into_iter().map(|name| format!("<code>{}</code>", escape(name.as_ref()))).collect::<Vec<_>>().join(" ")
}
