//! Reading the file that an example is given.

use std::ffi::OsString;
use std::io::Read;

/// A text and what to call it.
pub struct Input {
    pub name: String,
    pub text: String,
}

/// The file that the first argument names, or standard input if there is none or it is `-`.
pub fn read() -> Result<Input, String> {
    read_path(std::env::args_os().nth(1))
}

/// The same for any path.
pub fn read_path(path: Option<OsString>) -> Result<Input, String> {
    let (name, bytes) = read_bytes(path)?;
    let text = String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let line = valid.split(|&byte| byte == b'\n').count();
        not_utf8(&name, &format!("line {line} has the byte {:#04X}, perhaps from a legacy code page", rest[0]))
    })?;
    Ok(Input { name, text })
}

/// The name and the bytes of such a file, which may be in any encoding that extends ASCII.
pub fn read_bytes(path: Option<OsString>) -> Result<(String, Vec<u8>), String> {
    let path = path.filter(|path| path != "-");
    let name = path.as_ref().map_or("standard input".into(), |path| path.display().to_string());
    let mut bytes = Vec::new();
    match path {
        Some(path) => std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
        None => std::io::stdin().read_to_end(&mut bytes),
    }
    .map_err(|error| format!("error: cannot read {name}: {error}"))?;
    // With no byte-order mark, ASCII in a wide encoding is valid UTF-8, but for its zero bytes.
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 0, 0xFE, 0xFF, ..] | [0, _, 0, ..] | [_, 0, _, 0, ..] = bytes[..] {
        return Err(not_utf8(&name, "it looks like UTF-16 or UTF-32"));
    }
    Ok((name, bytes))
}

fn not_utf8(name: &str, evidence: &str) -> String {
    format!("error: {name} is not UTF-8: {evidence}; save it as UTF-8")
}
