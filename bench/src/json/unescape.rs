//! Decodes the escapes of a JSON string.

/// `raw` is the text between the quotes of a valid string. A lone surrogate, which the grammar of
/// RFC 8259 allows, becomes U+FFFD.
pub fn unescape(raw: &str) -> String {
    let mut decoded = String::with_capacity(raw.len());
    let mut rest = raw;
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (character, length) = decode_escape(escape);
        decoded.push_str(plain);
        decoded.push(character);
        rest = &escape[length..];
    }
    decoded.push_str(rest);
    decoded
}

/// The character that the text after a backslash stands for, and how many bytes spell it.
fn decode_escape(escape: &str) -> (char, usize) {
    let character = match escape.as_bytes()[0] {
        b'u' => return decode_unicode(escape),
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        itself => char::from(itself),
    };
    (character, 1)
}

fn decode_unicode(escape: &str) -> (char, usize) {
    const SINGLE: usize = "uXXXX".len();
    const PAIR: usize = r"uXXXX\uXXXX".len();

    let first = code_unit(&escape[1..]);
    if let Some(character) = char::from_u32(first.into()) {
        return (character, SINGLE);
    }
    let second = escape[SINGLE..].strip_prefix(r"\u").map(code_unit);
    match char::decode_utf16([first].into_iter().chain(second)).next() {
        Some(Ok(character)) => (character, PAIR),
        _ => (char::REPLACEMENT_CHARACTER, SINGLE),
    }
}

fn code_unit(digits: &str) -> u16 {
    u16::from_str_radix(&digits[..4], 16).expect("the parser has checked the escape")
}

#[cfg(test)]
mod tests {
    use super::unescape;

    #[test]
    fn agrees_with_serde_json() {
        for raw in ["", "é", r#"a\"\\\/\b\f\n\r\tz"#, r"\u00e9\u0041", r"\uD83D\ude00!", r"\\u0041"] {
            let expected: String = serde_json::from_str(&format!("\"{raw}\"")).unwrap();
            assert_eq!(unescape(raw), expected);
        }
    }

    #[test]
    fn replaces_lone_surrogates() {
        assert_eq!(unescape(r"\ud83d\u0041\ude00\ud83d"), "\u{fffd}A\u{fffd}\u{fffd}");
    }
}
