//! Parses a JSON file, or standard input, and prints the value: `cargo run --example json -- FILE`.

mod grammar;
#[path = "../support/input.rs"]
mod input;
#[path = "../support/output.rs"]
mod output;

use std::process::ExitCode;

fn main() -> ExitCode {
    output::exit_code(input::read().and_then(|input::Input { name, text }| {
        let value = grammar::json::value().parse(&text).map_err(|error| output::report(&name, &text, [&error]))?;
        output::print(&value)
    }))
}
