//! Text that is fit to show.

use ll1_runtime::__private::{Glyph, Glyphs};

/// Whether `text` has a character that does not show where it stands, by the rule of a parser's messages.
pub fn has_invisible(text: &str) -> bool {
    Glyphs::of(text).any(|glyph| matches!(glyph, Glyph::Invisible(_)))
}

/// `text` with such characters spelt out, apart from line breaks.
pub fn printable(text: &str) -> String {
    let spell = |glyph| match glyph {
        Glyph::Visible(it) | Glyph::Invisible(it @ '\n') => it.to_string(),
        Glyph::Invisible(it) => it.escape_default().to_string(),
    };
    Glyphs::of(text).map(spell).collect()
}

/// "1 rule" or "2 rules".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
