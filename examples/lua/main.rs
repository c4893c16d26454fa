//! Parses a Lua 5.4 file, or standard input, and prints its syntax tree and its errors: `cargo run --example lua -- FILE`.

mod ast;
mod grammar;
#[path = "../support/input.rs"]
#[expect(dead_code, reason = "`read` insists on UTF-8")]
mod input;
#[path = "../support/output.rs"]
mod output;

use std::process::ExitCode;

fn main() -> ExitCode {
    output::exit_code(run())
}

fn run() -> Result<(), String> {
    let (name, bytes) = input::read_bytes(std::env::args_os().nth(1))?;
    // Lua allows any byte in strings and comments, and only ASCII elsewhere. Latin-1 gives each byte a character.
    let text = String::from_utf8(bytes).unwrap_or_else(|error| {
        eprintln!("note: {name} is not UTF-8, so its bytes are shown as Latin-1");
        error.into_bytes().into_iter().map(char::from).collect()
    });
    let text = grammar::without_shebang(&text);
    let (block, errors) = grammar::lua::block().parse_recovering(text);
    block.iter().try_for_each(output::print)?;
    if errors.is_empty() { Ok(()) } else { Err(output::report(&name, text, &errors)) }
}
