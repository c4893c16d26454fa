//! A JSON value that points into its text.

use super::{Json, parse_number};

/// Strings keep their escapes, and members their order.
#[derive(Debug, PartialEq)]
pub enum Borrowed<'a> {
    Null,
    Bool(bool),
    Number(f64),
    String(&'a str),
    Array(Vec<Self>),
    Object(Vec<(&'a str, Self)>),
}

impl<'a> Json<'a> for Borrowed<'a> {
    type String = &'a str;

    #[inline]
    fn decode(raw: &'a str) -> &'a str {
        raw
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
    fn string(string: &'a str) -> Self {
        Self::String(string)
    }

    #[inline]
    fn array(items: Vec<Self>) -> Self {
        Self::Array(items)
    }

    #[inline]
    fn object(members: Vec<(&'a str, Self)>) -> Self {
        Self::Object(members)
    }
}
