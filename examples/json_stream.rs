//! Validates JSON of any size from a file or a pipe, in constant memory: `cargo run --example json_stream < FILE`.

#[path = "json/grammar.rs"]
mod grammar;

use std::fs::File;
use std::process::ExitCode;

fn main() -> ExitCode {
    let parser = grammar::json::value();
    let outcome = match std::env::args_os().nth(1).filter(|path| path != "-") {
        Some(path) => File::open(&path)
            .map_err(|error| format!("cannot read {}: {error}", path.display()))
            .and_then(|file| parser.validate_reader(file).map_err(|error| error.to_string())),
        None => parser.validate_reader(std::io::stdin().lock()).map_err(|error| error.to_string()),
    };
    if let Err(error) = outcome {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    println!("valid");
    ExitCode::SUCCESS
}
