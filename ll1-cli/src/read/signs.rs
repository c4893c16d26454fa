//! Characters and small words that all notations share.

use super::draft::Mistake;

const EPSILONS: [&str; 6] = ["ε", "ϵ", "ɛ", "𝜀", "𝜖", "\u{f065}"];
/// A sign on the keyboard, and what typesetting makes of it.
pub const TYPESET: [(&str, &str); 2] = [("*", "∗"), ("-", "−")];
const PRIMES: [char; 6] = ['\'', '′', '’', '´', 'ʹ', '″'];
/// Characters in `<angle names>`. It bounds the search for the closing bracket.
const LONGEST_ANGLE_NAME: usize = 100;

/// A regex that is compiled once.
macro_rules! pattern {
    ($source:expr) => {{
        static PATTERN: std::sync::LazyLock<regex_lite::Regex> =
            std::sync::LazyLock::new(|| regex_lite::Regex::new($source).expect("a constant regex"));
        &*PATTERN
    }};
}
pub(crate) use pattern;

pub fn is_epsilon(text: &str) -> bool {
    EPSILONS.contains(&text)
}

/// One spelling for all the ways to write primes, angle brackets and spaces.
pub fn rule_name(text: &str) -> String {
    let spaced = text.split(is_space).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
    spaced.replace(['″', '"', '”'], "''").replace(PRIMES, "'").replace('⟨', "<").replace('⟩', ">")
}

pub fn is_prime(character: char) -> bool {
    PRIMES.contains(&character)
}

/// Text that is pasted from a page or a PDF brings invisible characters along.
pub fn is_space(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// Refuses what is no text. `line` starts at the byte `offset` of its file.
pub fn refuse_damage(line: &str, offset: usize) -> Result<(), Mistake> {
    if let Some((at, control)) = line.char_indices().find(|&(_, it)| it.is_control() && !is_space(it)) {
        let message = format!("the control character U+{:04X} cannot be part of a grammar", u32::from(control));
        return Err(Mistake::new(
            offset + at..offset + at + control.len_utf8(),
            message,
            "save it as plain UTF-8 text",
        ));
    }
    if let Some((at, lost)) = line.match_indices(char::REPLACEMENT_CHARACTER).next() {
        let help = "a wrong encoding has left U+FFFD in its place: type it again";
        return Err(Mistake::new(offset + at..offset + at + lost.len(), "a character was lost here", help));
    }
    Ok(())
}

/// The length of a `<name>` and its primes. A `<` with a space or a sign after it is an ordinary terminal.
pub fn angle_name(text: &str) -> Option<usize> {
    let inside = text.strip_prefix(['<', '⟨']).filter(|inside| inside.starts_with(char::is_alphabetic))?;
    let is_name = |it: char| it.is_alphanumeric() || is_prime(it) || is_space(it) || "-_./".contains(it);
    let (end, _) = inside.char_indices().take(LONGEST_ANGLE_NAME).find(|&(_, it)| !is_name(it))?;
    let after = inside[end..].strip_prefix(['>', '⟩']).filter(|_| !inside[..end].ends_with(is_space))?;
    // In `<a>'+'` the mark opens a quotation.
    let opens_quote = |after: &str| matches!(after.as_bytes(), [b'\'', inner, b'\'', ..] if !b"' ".contains(inner));
    Some(text.len() - if opens_quote(after) { after.len() } else { after.trim_start_matches(is_prime).len() })
}

/// The text up to `closer` with its escapes undone, and its length with the closer.
pub fn unescape(text: &str, closer: char) -> Option<(String, usize)> {
    let (mut value, mut characters) = (String::new(), text.char_indices());
    loop {
        match characters.next()? {
            (at, character) if character == closer => return Some((value, at + closer.len_utf8())),
            (_, '\\') => match characters.next()?.1 {
                'n' => value.push('\n'),
                'r' => value.push('\r'),
                't' => value.push('\t'),
                'u' => match code_point(characters.as_str()) {
                    Some((character, length)) => {
                        value.push(character);
                        characters.nth(length - 1);
                    }
                    None => value.push_str("\\u"),
                },
                itself @ ('\\' | '"' | '\'') => value.push(itself),
                other => value.extend(['\\', other]),
            },
            (_, character) => value.push(character),
        }
    }
}

/// The character of a `{2028}` at the start of `text`, and the length of that.
fn code_point(text: &str) -> Option<(char, usize)> {
    let after = text.strip_prefix('{')?;
    let digits = &after[..after.bytes().take_while(u8::is_ascii_hexdigit).count()];
    let character = char::from_u32(u32::from_str_radix(digits, 16).ok()?)?;
    after[digits.len()..].starts_with('}').then_some((character, digits.len() + 2))
}
