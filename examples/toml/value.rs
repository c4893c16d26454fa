//! What a TOML document holds. Keys and strings borrow from the text unless they had to be decoded.

use super::datetime::Datetime;
use std::borrow::Cow;
use std::collections::BTreeMap;

#[derive(Debug)]
pub enum Value<'a> {
    String(Cow<'a, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Datetime(Datetime),
    Array(Vec<Value<'a>>),
    Table(Table<'a>),
}

#[derive(Debug, Default)]
pub struct Table<'a> {
    pub entries: BTreeMap<Cow<'a, str>, Value<'a>>,
    pub(super) origin: Origin,
}

/// How a table came to be, which decides what may still add to it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Origin {
    /// `a` in `[a.b]`. It may be defined later.
    #[default]
    Implied,
    /// `[a]` or `[[a]]`.
    Header,
    /// `a` in `a.b = 1`.
    DottedKey,
    /// `{ ... }`, with this many levels in it. Nothing may add to it.
    Inline { depth: u16 },
}
