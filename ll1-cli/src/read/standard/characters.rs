//! Quotations and classes of characters, as the standards write them.

use crate::read::draft::{Dialect, Kind};
use crate::read::signs::{pattern, unescape};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use std::collections::HashSet;

/// The bytes that were read and what they say, or the bytes at fault and why.
type Found = Result<(usize, Kind), (usize, &'static str)>;

const QUOTES: [(char, char); 8] =
    [('"', '"'), ('\'', '\''), ('`', '`'), ('“', '”'), ('”', '”'), ('‘', '’'), ('’', '’'), ('„', '“')];
/// Characters between the brackets of a class. It bounds the search for the closing one.
const LONGEST_CLASS: usize = 2000;

/// The quotation or the `#x41` at the start of `text`, if there is one.
pub fn quotation(text: &str, dialect: Dialect) -> Option<Found> {
    if text.starts_with("#x") {
        return Some(match character(text) {
            Some((found, length)) => Ok((length, Kind::Literal(found.into()))),
            None => Err((2, "this is the number of no character")),
        });
    }
    let &(opener, closer) = QUOTES.iter().find(|(opener, _)| text.starts_with(*opener))?;
    let inside = &text[opener.len_utf8()..];
    // Wirth doubles a quotation mark, and some of his followers leave it single.
    for doubled in ["\"\"\"\"", "\"\"\" "].into_iter().filter(|_| dialect == Dialect::Wirth) {
        if text.starts_with(doubled) {
            return Some(Ok((doubled.trim_end().len(), Kind::Literal("\"".into()))));
        }
    }
    let after_backslash = inside.strip_prefix('\\').and_then(|it| it.strip_prefix(closer));
    let has_escapes = match after_backslash {
        // `"\"` is a backslash, and `"\""` a quotation mark.
        Some(after) => after.starts_with(closer),
        None => matches!(dialect, Dialect::Wirth | Dialect::Pgen) && opener != '`',
    };
    let found = if has_escapes {
        unescape(inside, closer)
    } else {
        inside.find([closer, '\n']).map(|end| (inside[..end].to_string(), end + closer.len_utf8()))
    };
    let found = found.filter(|&(_, length)| inside.get(..length).is_some_and(|it| !it.contains('\n')));
    let found = found.map(|(value, length)| (opener.len_utf8() + length, Kind::Literal(value)));
    Some(found.ok_or((opener.len_utf8(), "this quotation mark has no partner on its line")))
}

/// What stands between the `[` at the start of `text` and the next `]` of its line.
fn inside(text: &str) -> Option<&str> {
    let (end, closer) = text.char_indices().take(LONGEST_CLASS).find(|&(_, it)| it == ']' || it == '\n')?;
    (closer == ']').then(|| &text[1..end])
}

/// Whether the `[` at the start of `text` opens a class and not an option.
pub fn is_class(text: &str, dialect: Dialect, heads: &HashSet<&str>) -> bool {
    let Some(inside) = inside(text) else { return false };
    let has_ranges =
        pattern!(r#"^(?:[^\w'"]|_)*(?:(?:[^\s'"]-[^\s'"]|#x[0-9a-fA-F]+(?:-#x[0-9a-fA-F]+)?)(?:[^\w'"]|_)*)+$"#);
    let is_option = pattern!(r#"^\s*(?:'[^']+'|"[^"]+")\s*$|^\s*(?:\w\w|['"(<\[{]).*\s.*\S|^\s.*\w\s$|\w\s+['"\w]"#);
    !heads.contains(inside.trim())
        && (inside.starts_with('^')
            || inside.contains(['-', '#']) && has_ranges.is_match(inside)
            || dialect == Dialect::W3c && !inside.is_empty() && !is_option.is_match(inside))
}

/// The class at the start of `text`, such as `[^a-z#x20]`.
pub fn class(text: &str) -> Found {
    let whole = inside(text).unwrap_or_default();
    let (length, negated) = (whole.len() + 2, whole.strip_prefix('^').filter(|it| !it.is_empty()));
    let (mut rest, mut ranges) = (negated.unwrap_or(whole), Vec::new());
    let next = |rest: &mut &str| {
        let (found, used) = character(rest).ok_or((length, "this class has the number of no character"))?;
        *rest = &rest[used..];
        Ok(found)
    };
    while !rest.is_empty() {
        let first = next(&mut rest)?;
        let mut last = first;
        if let Some(after) = rest.strip_prefix('-').filter(|it| !it.is_empty()) {
            rest = after;
            last = next(&mut rest)?;
        }
        if last < first {
            return Err((length, "a range in this class runs backwards"));
        }
        ranges.push(ClassUnicodeRange::new(first, last));
    }
    let mut set = ClassUnicode::new(ranges);
    negated.inspect(|_| set.negate());
    if set.ranges().is_empty() {
        Err((length, "this class has no character"))
    } else {
        Ok((length, Kind::Characters(set)))
    }
}

/// The character at the start of `text`, which may be written `#x41`, and its length there.
fn character(text: &str) -> Option<(char, usize)> {
    let after = text.strip_prefix("#x").unwrap_or_default();
    match after.bytes().take_while(u8::is_ascii_hexdigit).count() {
        0 => text.chars().next().map(|it| (it, it.len_utf8())),
        digits => Some((char::from_u32(u32::from_str_radix(&after[..digits], 16).ok()?)?, digits + 2)),
    }
}
