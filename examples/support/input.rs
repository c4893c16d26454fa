//! Reading the file that an example is given.

use std::io::Read;

/// A text and what to call it.
pub struct Input {
    pub name: String,
    pub text: String,
}

/// The file that the first argument names, or standard input if there is none or it is `-`.
pub fn read() -> Result<Input, String> {
    let (name, bytes) = read_bytes()?;
    let text = decode(bytes).map_err(|cause| format!("{name} is not UTF-8: {cause}"))?;
    Ok(Input { name, text })
}

/// The name and the bytes of the same file.
pub fn read_bytes() -> Result<(String, Vec<u8>), String> {
    let path = std::env::args_os().nth(1).filter(|path| path != "-");
    let name = path.as_ref().map_or("standard input".into(), |path| path.display().to_string());
    let mut bytes = Vec::new();
    match path {
        Some(path) => std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
        None => std::io::stdin().read_to_end(&mut bytes),
    }
    .map_err(|error| format!("cannot read {name}: {error}"))?;
    Ok((name, bytes))
}

fn decode(bytes: Vec<u8>) -> Result<String, String> {
    // With no byte-order mark, ASCII in a wide encoding is valid UTF-8, but for its zero bytes.
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, 0, 0xFE, 0xFF, ..] | [0, _, 0, ..] | [_, 0, _, 0, ..] = bytes[..] {
        return Err("it looks like UTF-16 or UTF-32; save it as UTF-8".into());
    }
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let line = valid.split(|&byte| byte == b'\n').count();
        format!("line {line} has the byte {:#04X}, perhaps from a legacy code page; save it as UTF-8", rest[0])
    })
}
