//! JSON as RFC 8259 defines it.

use std::borrow::Cow;

/// A JSON value. Strings without escapes borrow from the text.
#[derive(Debug, PartialEq)]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'a, str>),
    Array(Vec<Value<'a>>),
    Object(Vec<(Cow<'a, str>, Value<'a>)>),
}

ll1::grammar! {
    pub mod json {
        use super::{Cow, Value, number, unescape};

        skip r"[ \t\n\r]+";
        #[label("a string")]
        token STRING = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;
        #[label("a number")]
        token NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";

        #[label("a value")]
        pub rule value -> Value<'input> =
              "null"                                     => { Value::Null }
            | "true"                                     => { Value::Bool(true) }
            | "false"                                    => { Value::Bool(false) }
            | digits:NUMBER                              =>? { number(digits).map(Value::Number) }
            | text:string                                => { Value::String(text) }
            | "[" items:value* % "," "]"                 => { Value::Array(items) }
            | "{" members:(string ":" value)* % "," "}"  => { Value::Object(members) };

        rule string -> Cow<'input, str> = quoted:STRING =>? { unescape(&quoted[1..quoted.len() - 1]) };
    }
}

fn number(digits: &str) -> Result<f64, &'static str> {
    digits.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("this number is out of range")
}

/// The token's regex has checked the form of every escape, so only surrogates can still be wrong.
fn unescape(raw: &str) -> Result<Cow<'_, str>, String> {
    if !raw.contains('\\') {
        return Ok(Cow::Borrowed(raw));
    }
    let (mut text, mut rest) = (String::with_capacity(raw.len()), raw);
    while let Some(backslash) = rest.find('\\') {
        text.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        // A character beyond the basic plane takes two escapes in a row.
        let units = std::iter::from_fn(|| {
            let (unit, length) = code_unit(rest.strip_prefix('\\')?)?;
            rest = &rest[1 + length..];
            Some(unit)
        });
        for character in char::decode_utf16(units) {
            text.push(
                character
                    .map_err(|half| format!("`\\u{:04X}` is half of a surrogate pair", half.unpaired_surrogate()))?,
            );
        }
    }
    Ok(Cow::Owned(text + rest))
}

/// The UTF-16 code unit that the text after a backslash stands for, and the length of that text.
fn code_unit(escape: &str) -> Option<(u16, usize)> {
    let byte = match *escape.as_bytes().first()? {
        b'u' => return Some((u16::from_str_radix(escape.get(1..5)?, 16).ok()?, 5)),
        b'b' => 0x08,
        b'f' => 0x0C,
        b'n' => b'\n',
        b'r' => b'\r',
        b't' => b'\t',
        itself => itself,
    };
    Some((byte.into(), 1))
}
