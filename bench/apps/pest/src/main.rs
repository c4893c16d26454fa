//! A JSON app in pest.

#[path = "../../shared.rs"]
mod shared;

use pest::Parser;
use pest::iterators::{Pair, Pairs};
use shared::Value;

#[derive(pest_derive::Parser)]
#[grammar = "../../../src/peers/json/json.pest"]
struct Json;

fn value(pair: Pair<'_, Rule>) -> Value<'_> {
    match pair.as_rule() {
        Rule::string => Value::String(unquote(pair)),
        Rule::number => Value::Number(pair.as_str().parse().expect("a JSON number is a float")),
        Rule::object => Value::Object(pair.into_inner().map(member).collect()),
        Rule::array => Value::Array(pair.into_inner().map(value).collect()),
        Rule::null => Value::Null,
        Rule::boolean => Value::Bool(pair.as_str() == "true"),
        _ => unreachable!("not a value"),
    }
}

fn member(pair: Pair<'_, Rule>) -> (&str, Value<'_>) {
    let mut parts = pair.into_inner();
    (unquote(next(&mut parts)), value(next(&mut parts)))
}

fn unquote(string: Pair<'_, Rule>) -> &str {
    let token = string.as_str();
    &token[1..token.len() - 1]
}

fn next<'a>(pairs: &mut Pairs<'a, Rule>) -> Pair<'a, Rule> {
    pairs.next().expect("the grammar has a pair here")
}

fn main() -> std::process::ExitCode {
    shared::run(|text| Json::parse(Rule::document, text).map(|mut pairs| value(next(&mut pairs))))
}
