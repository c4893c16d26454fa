//! A JSON app in lalrpop, with its own lexer.

#[path = "../../shared.rs"]
mod shared;

lalrpop_util::lalrpop_mod!(json);

fn main() -> std::process::ExitCode {
    shared::run(|text| json::ValueParser::new().parse(text))
}
