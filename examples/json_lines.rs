//! Sums a field over JSON Lines of any size, in constant memory: `cargo run --example json_lines -- FIELD < FILE`.

#[path = "json/grammar.rs"]
mod grammar;

use grammar::Value;
use std::process::ExitCode;

fn main() -> ExitCode {
    let Some(field) = std::env::args_os().nth(1) else {
        eprintln!("usage: json_lines FIELD < FILE");
        return ExitCode::from(2);
    };
    let mut sum = 0.0;
    let outcome = grammar::json::value().read_each(std::io::stdin().lock(), |record| {
        let Value::Object(members) = record else { return };
        for (key, value) in members {
            if let Value::Number(number) = value
                && field == *key
            {
                sum += number;
            }
        }
    });
    if let Err(error) = outcome {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    println!("{sum}");
    ExitCode::SUCCESS
}
