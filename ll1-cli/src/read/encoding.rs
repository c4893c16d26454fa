//! From the bytes of a file to its text.

use ll1_runtime::__private::locate;

/// Why bytes are not text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Undecodable {
    /// There is no byte-order mark, and this line is not UTF-8.
    #[error("line {line} is not UTF-8: save it as UTF-8")]
    NotUtf8 {
        /// Counted from 1.
        line: usize,
    },
    /// The byte-order mark says UTF-16, and the rest is not.
    #[error("it starts as UTF-16, but has half a character: save it as UTF-8")]
    BrokenUtf16,
    /// Every other byte is zero, and there is no byte-order mark.
    #[error("it looks like UTF-16 with no byte-order mark: save it as UTF-8")]
    UnmarkedUtf16,
    /// The byte-order mark says UTF-32.
    #[error("it is UTF-32: save it as UTF-8")]
    Utf32,
}

/// Reads UTF-8, or UTF-16 after a byte-order mark. The mark is not part of the text.
///
/// # Errors
/// Any other encoding: a code page cannot be told from its bytes, so none is guessed.
pub fn decode(bytes: &[u8]) -> Result<String, Undecodable> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(Undecodable::Utf32),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=255, 0, 1..=255, 0, ..] | [0, 1..=255, 0, 1..=255, ..] => Err(Undecodable::UnmarkedUtf16),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => str::from_utf8(rest).map(String::from).map_err(|error| {
            let valid = String::from_utf8_lossy(&rest[..error.valid_up_to()]);
            Undecodable::NotUtf8 { line: locate(&valid, valid.len()).line }
        }),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Undecodable> {
    let (pairs, []) = bytes.as_chunks() else { return Err(Undecodable::BrokenUtf16) };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().map_err(|_| Undecodable::BrokenUtf16)
}
