//! Parses an indented program from a file, or standard input, and prints it: `cargo run --example indent -- FILE`.

mod grammar;
#[path = "../support/input.rs"]
mod input;
mod lexer;
#[path = "../support/output.rs"]
mod output;

use std::process::ExitCode;

fn main() -> ExitCode {
    output::exit_code(input::read().and_then(|input::Input { name, text }| {
        let program = grammar::indent::program().parse(lexer::lex(&text));
        program.map_err(|error| output::report(&name, &text, [&error]))?.iter().try_for_each(output::print)
    }))
}
