//! Prints every error of a JSON file in one run: `cargo run --example lint -- FILE`.

#[path = "json/grammar.rs"]
mod grammar;
#[path = "support/input.rs"]
mod input;

use std::process::ExitCode;

fn main() -> ExitCode {
    let input::Input { name, text } = match input::read() {
        Ok(input) => input,
        Err(cause) => {
            eprintln!("error: {cause}");
            return ExitCode::FAILURE;
        }
    };
    // `tree` never fails: it recovers from each error and goes on.
    let tree = grammar::json::value().tree(&text);
    for error in tree.errors() {
        eprintln!("{}\n", error.render(&text));
    }
    match tree.errors().len() {
        0 => return ExitCode::SUCCESS,
        1 => eprintln!("1 error in {name}"),
        count => eprintln!("{count} errors in {name}"),
    }
    ExitCode::FAILURE
}
