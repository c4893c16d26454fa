//! Sums a field over JSON Lines of any size, in constant memory: `cargo run --example json_lines -- FIELD < FILE`.

#[path = "json/grammar.rs"]
mod grammar;

use grammar::Value;
use std::ffi::OsStr;
use std::ops::ControlFlow;
use std::process::ExitCode;

/// A field that is absent or `null` counts as 0.
fn number_in(record: &Value<'_>, field: &OsStr) -> Result<f64, &'static str> {
    let Value::Object(members) = record else { return Err("it is not an object") };
    match members.iter().find(|(key, _)| field == &**key) {
        Some((_, Value::Number(number))) => Ok(*number),
        Some((_, Value::Null)) | None => Ok(0.0),
        Some(_) => Err("the field is not a number"),
    }
}

fn main() -> ExitCode {
    let Some(field) = std::env::args_os().nth(1) else {
        eprintln!("usage: json_lines FIELD < FILE");
        return ExitCode::from(2);
    };
    let (mut sum, mut records, mut complaint) = (0.0, 0_u64, None);
    let outcome = grammar::json::value().read_each(std::io::stdin().lock(), |record| {
        records += 1;
        match number_in(&record, &field) {
            Ok(number) => sum += number,
            Err(cause) => complaint = Some(format!("record {records}: {cause}")),
        }
        if complaint.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    if let Some(message) = outcome.err().map(|error| error.to_string()).or(complaint) {
        eprintln!("error: {message}");
        return ExitCode::FAILURE;
    }
    println!("{sum}");
    ExitCode::SUCCESS
}
