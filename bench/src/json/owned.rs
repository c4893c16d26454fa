//! A JSON value that outlives its text.

use std::collections::BTreeMap;

use super::{Json, parse_number, unescape};

/// The map is the one that `serde_json` uses. Of members with the same key, the last stays.
#[derive(Debug, PartialEq)]
pub enum Owned {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Self>),
    Object(BTreeMap<String, Self>),
}

impl<'a> Json<'a> for Owned {
    type String = String;

    #[inline]
    fn decode(raw: &'a str) -> String {
        unescape(raw)
    }

    #[inline]
    fn null() -> Self {
        Self::Null
    }

    #[inline]
    fn boolean(value: bool) -> Self {
        Self::Bool(value)
    }

    #[inline]
    fn number(text: &str) -> Self {
        Self::Number(parse_number(text))
    }

    #[inline]
    fn string(string: String) -> Self {
        Self::String(string)
    }

    #[inline]
    fn array(items: Vec<Self>) -> Self {
        Self::Array(items)
    }

    #[inline]
    fn object(members: Vec<(String, Self)>) -> Self {
        Self::Object(BTreeMap::from_iter(members))
    }
}
