//! Parses a Lua 5.4 file, or standard input, and prints its syntax tree or its errors: `cargo run --example lua -- FILE`.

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
    let (parser, text) = (grammar::lua::block(), grammar::without_shebang(&text));
    match parser.parse(text) {
        Ok(block) => output::print(&block),
        // `parse` stops at the first error and `tree` finds them all, but only `parse` runs the check of escapes.
        Err(first) => {
            let tree = parser.tree(text);
            let later = tree.errors().iter().filter(|error| error.span().start > first.span().start);
            Err(output::report(&name, text, [&first].into_iter().chain(later)))
        }
    }
}
