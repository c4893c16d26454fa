//! Parses a JSON file, or standard input, and prints the value: `cargo run --example json -- FILE`.

mod grammar;
#[path = "../support/input.rs"]
mod input;

use std::io::{self, Write};
use std::process::ExitCode;

fn main() -> ExitCode {
    run().map_or_else(
        |message| {
            eprintln!("{message}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result<(), String> {
    let input::Input { name, text } = input::read().map_err(|cause| format!("error: {cause}"))?;
    let value = grammar::json::value().parse(&text).map_err(|error| format!("{}\nin {name}", error.render(&text)))?;
    match writeln!(io::BufWriter::new(io::stdout()), "{value:?}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("error: cannot write: {error}")),
        _ => Ok(()),
    }
}
