//! All that the JSON apps have in common, so that they differ in their parsers alone.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

#[expect(dead_code, reason = "the value is built and not read")]
pub enum Value<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'a str),
    Array(Vec<Self>),
    Object(Vec<(&'a str, Self)>),
}

/// Parses standard input and prints the error, if there is one.
pub fn run<E: Display>(parse: impl FnOnce(&'static str) -> Result<Value<'static>, E>) -> ExitCode {
    let text = io::read_to_string(io::stdin()).expect("standard input is text");
    match parse(text.leak()) {
        Ok(value) => {
            std::hint::black_box(value);
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
