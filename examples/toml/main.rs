//! Parses a TOML file, or standard input, and prints it as tagged JSON: `cargo run --example toml -- FILE`.

mod datetime;
mod document;
mod grammar;
#[path = "../support/input.rs"]
mod input;
#[path = "../support/output.rs"]
#[expect(dead_code, reason = "nothing is printed by `Debug`")]
mod output;
mod scalars;
mod tagged;
mod value;

use std::process::ExitCode;

fn main() -> ExitCode {
    output::exit_code(input::read().and_then(|input::Input { name, text }| {
        let root = grammar::parse(&text).map_err(|error| output::report(&name, &text, [&error]))?;
        output::write(format_args!("{}\n", tagged::Tagged(&value::Value::Table(root))))
    }))
}
