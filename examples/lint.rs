//! Prints every error of a JSON file in one run: `cargo run --example lint -- FILE`.

#[path = "json/grammar.rs"]
mod grammar;
#[path = "support/input.rs"]
mod input;
#[path = "support/output.rs"]
#[expect(dead_code, reason = "there is no value to print")]
mod output;

use std::process::ExitCode;

fn main() -> ExitCode {
    output::exit_code(input::read().and_then(|input::Input { name, text }| {
        // `tree` never fails: it recovers from each error and goes on.
        match grammar::json::value().tree(&text).errors() {
            [] => Ok(()),
            errors => Err(output::report(&name, &text, errors)),
        }
    }))
}
