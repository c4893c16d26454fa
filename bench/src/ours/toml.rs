//! TOML in ll1: the `toml` example.

#[path = "../../../examples/toml/datetime.rs"]
mod datetime;
#[path = "../../../examples/toml/document.rs"]
mod document;
#[path = "../../../examples/toml/grammar.rs"]
mod grammar;
#[path = "../../../examples/toml/scalars.rs"]
mod scalars;
#[path = "../../../examples/toml/value.rs"]
mod value;

use self::value::{Table, Value};

pub fn parse(text: &str) -> Option<Table<'_>> {
    grammar::parse(text).ok()
}

/// The same table in the types of the `toml` crate.
pub fn convert(table: Table<'_>) -> toml::Table {
    table.entries.into_iter().map(|(key, value)| (key.into_owned(), convert_value(value))).collect()
}

fn convert_value(value: Value<'_>) -> toml::Value {
    match value {
        Value::String(text) => text.into_owned().into(),
        Value::Integer(number) => number.into(),
        Value::Float(number) => number.into(),
        Value::Boolean(truth) => truth.into(),
        Value::Datetime(moment) => toml::Value::Datetime(moment.to_string().parse().expect("it is RFC 3339")),
        Value::Array(items) => toml::Value::Array(items.into_iter().map(convert_value).collect()),
        Value::Table(table) => convert(table).into(),
    }
}
