//! Parses the `SELECT` queries of a file, or standard input, and prints them: `cargo run --example sql -- FILE`.

mod grammar;
#[path = "../support/input.rs"]
mod input;
#[path = "../support/output.rs"]
mod output;

use std::process::ExitCode;

fn main() -> ExitCode {
    output::exit_code(input::read().and_then(|input::Input { name, text }| {
        let queries = grammar::sql::script().parse(&text).map_err(|error| output::report(&name, &text, [&error]))?;
        queries.iter().try_for_each(output::print)
    }))
}
