//! From the text of a string or a number to its value. The tokens' regexes have checked the form.

use std::borrow::Cow;

pub fn unquote(quoted: &str) -> &str {
    &quoted[1..quoted.len() - 1]
}

/// What stands between triple quotes, without a line end at its very start, and with `\n` for every line end.
pub fn unquote_lines(quoted: &str) -> Cow<'_, str> {
    let body = &quoted[3..quoted.len() - 3];
    let body = body.strip_prefix("\r\n").or(body.strip_prefix('\n')).unwrap_or(body);
    if body.contains('\r') { Cow::Owned(body.replace('\r', "")) } else { Cow::Borrowed(body) }
}

pub fn unescape_lines(raw: Cow<'_, str>) -> Result<Cow<'_, str>, String> {
    match raw {
        Cow::Borrowed(raw) => unescape(raw),
        Cow::Owned(raw) => Ok(Cow::Owned(unescape(&raw)?.into_owned())),
    }
}

pub fn unescape(raw: &str) -> Result<Cow<'_, str>, String> {
    if !raw.contains('\\') {
        return Ok(Cow::Borrowed(raw));
    }
    let (mut text, mut rest) = (String::with_capacity(raw.len()), raw);
    while let Some((plain, escape)) = rest.split_once('\\') {
        text.push_str(plain);
        let (character, length) = match escape.as_bytes()[0] {
            // A backslash at the end of a line removes all the space after it.
            b' ' | b'\t' | b'\n' => (None, escape.len() - escape.trim_ascii_start().len()),
            b'u' => (Some(unicode(&escape[1..5])?), 5),
            b'U' => (Some(unicode(&escape[1..9])?), 9),
            b'b' => (Some('\u{8}'), 1),
            b'f' => (Some('\u{c}'), 1),
            b'n' => (Some('\n'), 1),
            b'r' => (Some('\r'), 1),
            b't' => (Some('\t'), 1),
            itself => (Some(itself.into()), 1),
        };
        text.extend(character);
        rest = &escape[length..];
    }
    Ok(Cow::Owned(text + rest))
}

fn unicode(digits: &str) -> Result<char, String> {
    let character = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
    character.ok_or_else(|| format!("U+{digits} is not a Unicode scalar value"))
}

pub fn integer(digits: &str, radix: u32) -> Result<i64, &'static str> {
    i64::from_str_radix(&without_underscores(digits), radix).or(Err("this integer does not fit in 64 bits"))
}

pub fn float(text: &str) -> Result<f64, &'static str> {
    let is_in_range = |number: &f64| !number.is_infinite() || text.ends_with("inf");
    without_underscores(text).parse().ok().filter(is_in_range).ok_or("this float is out of range")
}

fn without_underscores(digits: &str) -> Cow<'_, str> {
    if digits.contains('_') { Cow::Owned(digits.replace('_', "")) } else { Cow::Borrowed(digits) }
}
