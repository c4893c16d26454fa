//! Text that is fit to show.

/// Whether a character could steer a terminal or reorder a line.
pub fn is_unsafe(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with such characters spelt out, apart from line breaks.
pub fn printable(text: &str) -> String {
    let spell = |it: char| if it != '\n' && is_unsafe(it) { it.escape_default().to_string() } else { it.into() };
    text.chars().map(spell).collect()
}

/// "1 rule" or "2 rules".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
