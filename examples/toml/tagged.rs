//! Shows a value as the tagged JSON of toml-test: `a = 1` becomes `{"a": {"type": "integer", "value": "1"}}`.

use super::datetime::Datetime;
use super::value::Value;
use std::fmt::{self, Display, Formatter, Write};

pub struct Tagged<'a>(pub &'a Value<'a>);

impl Display for Tagged<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let mut scalar = |tag: &str, value: &dyn Display| write!(out, r#"{{"type": "{tag}", "value": "{value}"}}"#);
        let comma = |index| if index == 0 { "" } else { ", " };
        match self.0 {
            Value::String(text) => scalar("string", &Escaped(text)),
            Value::Integer(number) => scalar("integer", number),
            Value::Float(number) => scalar("float", &format!("{number:?}").to_lowercase()),
            Value::Boolean(truth) => scalar("bool", truth),
            Value::Datetime(moment @ Datetime::Offset(..)) => scalar("datetime", moment),
            Value::Datetime(moment @ Datetime::Local(..)) => scalar("datetime-local", moment),
            Value::Datetime(moment @ Datetime::Date(_)) => scalar("date-local", moment),
            Value::Datetime(moment @ Datetime::Time(_)) => scalar("time-local", moment),
            Value::Array(items) => {
                out.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    write!(out, "{}{}", comma(index), Tagged(item))?;
                }
                out.write_char(']')
            }
            Value::Table(table) => {
                out.write_char('{')?;
                for (index, (key, value)) in table.entries.iter().enumerate() {
                    write!(out, r#"{}"{}": {}"#, comma(index), Escaped(key), Tagged(value))?;
                }
                out.write_char('}')
            }
        }
    }
}

/// The inside of a JSON string.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '"' | '\\' => write!(out, "\\{character}"),
            '\n' => out.write_str("\\n"),
            '\0'..='\x1F' | '\x7F' => write!(out, "\\u{:04x}", u32::from(character)),
            _ => out.write_char(character),
        })
    }
}
