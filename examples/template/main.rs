//! Renders a template with the values of a JSON object: `cargo run --example template -- TEMPLATE VALUES`.

mod ast;
mod grammar;
#[path = "../support/input.rs"]
mod input;
#[path = "../json/grammar.rs"]
mod json;
#[path = "../support/output.rs"]
#[expect(dead_code, reason = "nothing is printed by `Debug`")]
mod output;
mod render;
mod value;

use input::Input;
use render::RenderError;
use std::process::ExitCode;

fn main() -> ExitCode {
    output::exit_code(run())
}

fn run() -> Result<(), String> {
    let Input { name, text } = input::read()?;
    // `TEXT` matches a byte-order mark, so the lexer would keep it.
    let text = text.trim_start_matches('\u{feff}');
    let template = grammar::parse(text).map_err(|error| output::report(&name, text, [&error]))?;

    let values = match std::env::args_os().nth(2) {
        Some(path) => input::read_path(Some(path))?,
        None => Input { name: "no file".into(), text: "{}".into() },
    };
    let globals = json::json::value().max_depth(grammar::MAX_DEPTH).parse(&values.text);
    let globals = globals.map_err(|error| output::report(&values.name, &values.text, [&error]))?;
    if !matches!(globals, json::Value::Object(_)) {
        return Err(format!("error: {} has to hold an object, whose members are the variables", values.name));
    }

    let page = render::render(&template, (&globals).into()).map_err(|error| describe(&error, &name, text))?;
    output::write(page)
}

fn describe(RenderError { message, span }: &RenderError, name: &str, text: &str) -> String {
    let before = &text[..span.start];
    let (line, column) = (before.split('\n').count(), 1 + before.chars().rev().take_while(|&c| c != '\n').count());
    format!("error: {message} at {line}:{column}\n\n1 error in {name}")
}
