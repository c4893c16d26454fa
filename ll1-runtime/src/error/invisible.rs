//! Characters that a terminal does not show, and text with those spelt out.
//!
//! ```text
//! a, U+200D, line feed   =>   a\u{200d}\n
//! ```

use core::fmt::{self, Display, Write};

/// Text with its invisible characters spelt out, so that it stays on one line and cannot steer a terminal.
pub(crate) struct Escaped<T>(pub T);

impl<T: Display> Display for Escaped<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Escaper(f), "{}", self.0)
    }
}

struct Escaper<'a, 'f>(&'a mut fmt::Formatter<'f>);

impl Write for Escaper<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Glyphs::of(text).try_for_each(|glyph| match glyph {
            Glyph::Visible(character) => self.0.write_char(character),
            Glyph::Invisible('\t') => self.0.write_str("\\t"),
            Glyph::Invisible('\n') => self.0.write_str("\\n"),
            Glyph::Invisible('\r') => self.0.write_str("\\r"),
            Glyph::Invisible(character) => write!(self.0, "\\u{{{:x}}}", character as usize),
        })
    }
}

/// A character, and whether it shows where it stands.
#[derive(Clone, Copy)]
pub enum Glyph {
    /// It shows.
    Visible(char),
    /// It has to be spelt out.
    Invisible(char),
}

/// The characters of a text as [`Glyph`]s. Neighbours count: a joiner is part of the family emoji that it stands in,
/// and is invisible between two commas.
pub struct Glyphs<'a> {
    rest: core::str::Chars<'a>,
    /// The character before, if it was visible.
    before: Option<char>,
}

impl<'a> Glyphs<'a> {
    /// Those of `text`.
    pub fn of(text: &'a str) -> Self {
        Self { rest: text.chars(), before: None }
    }
}

impl Iterator for Glyphs<'_> {
    type Item = Glyph;

    fn next(&mut self) -> Option<Glyph> {
        let character = self.rest.next()?;
        let after = self.rest.clone().next();
        let has_base = self.before.is_some_and(|before| !before.is_ascii() && before != character);
        let is_visible = match character {
            // Join_Control
            '\u{200c}' | '\u{200d}' => has_base && after.is_some_and(|it| !it.is_ascii() && is_graphic(it, true)),
            // Emoji_Component: the selectors of text and emoji style, as in a keycap too, and the tags of a flag.
            '\u{fe0e}' | '\u{fe0f}' => has_base || after == Some('\u{20e3}'),
            '\u{e0020}'..='\u{e007f}' => matches!(self.before, Some('🏴' | '\u{e0020}'..='\u{e007e}')),
            _ => is_graphic(character, self.before.is_some()),
        };
        self.before = is_visible.then_some(character);
        Some(if is_visible { Glyph::Visible(character) } else { Glyph::Invisible(character) })
    }
}

/// False for the general categories Other and Separator but for the space, for Default_Ignorable_Code_Point, for
/// a blank, and for a mark (Grapheme_Extend) that has no character to sit on.
fn is_graphic(character: char, has_base: bool) -> bool {
    if character.is_ascii() {
        return !character.is_ascii_control();
    }
    // `escape_debug` knows the categories and the marks, from tables that nearly every program links already. It
    // escapes a mark only at the start of a string.
    let mut pair = [b'a'; 5];
    let end = 1 + character.encode_utf8(&mut pair[1..]).len();
    let text = core::str::from_utf8(&pair[usize::from(!has_base)..end]).unwrap_or_default();
    !is_ignorable_letter_or_mark(character) && !is_blank(character) && !text.escape_debug().any(|it| it == '\\')
}

/// The part of Default_Ignorable_Code_Point that is not in the category Other. A test compares it with Unicode's data.
fn is_ignorable_letter_or_mark(character: char) -> bool {
    matches!(
        character as u32,
        0x34f | 0x115f..=0x1160 | 0x17b4..=0x17b5 | 0x180b..=0x180f | 0x3164 | 0xfe00..=0xfe0f | 0xffa0 | 0xe0100..=0xe01ef
    )
}

/// The symbols, letters and marks that are drawn as nothing, though no property of Unicode says so: the Braille pattern
/// with no dots, the Egyptian blanks, the Khitan filler and the null notehead.
fn is_blank(character: char) -> bool {
    matches!(character as u32, 0x2800 | 0x13441..=0x13442 | 0x16fe4 | 0x1d159)
}
