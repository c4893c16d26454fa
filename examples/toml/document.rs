//! Puts headers and key/value pairs together into tables, and refuses whatever is defined twice.
//!
//! `[a.b]`, `c.d = 1` becomes `{a: {b: {c: {d: 1}}}}`.

use super::value::{Origin, Table, Value};
use std::borrow::Cow;
use std::collections::btree_map::Entry;
use std::mem;

/// The most parts of a key, and the most levels of a value. Dropping or printing a table recurses, so both need a limit.
pub const MAX_DEPTH: usize = 256;

/// `a.b.c` has the parents `a` and `b`. A simple key has none, and allocates nothing.
pub struct Key<'a> {
    parents: Vec<Cow<'a, str>>,
    name: Cow<'a, str>,
}

impl<'a> Key<'a> {
    pub fn new(first: Cow<'a, str>, mut rest: Vec<Cow<'a, str>>) -> Result<Self, String> {
        if rest.len() >= MAX_DEPTH {
            return Err(format!("a key may have at most {MAX_DEPTH} parts"));
        }
        let Some(name) = rest.pop() else { return Ok(Self { parents: rest, name: first }) };
        rest.insert(0, first);
        Ok(Self { parents: rest, name })
    }
}

/// The tables so far. That of the last header is held apart, so that a pair need not look for it.
#[derive(Default)]
pub struct Document<'a> {
    root: Table<'a>,
    current: Table<'a>,
    /// Where `current` belongs. Before the first header, it is the root.
    header: Option<Key<'a>>,
}

impl<'a> Document<'a> {
    /// `key = value`
    pub fn assign(&mut self, key: Key<'a>, value: Value<'a>) -> Result<(), String> {
        assign(&mut self.current, key, value)
    }

    /// `[key]`
    pub fn open_table(&mut self, key: Key<'a>) -> Result<(), String> {
        self.close();
        let parent = descend(&mut self.root, &key.parents)?;
        match parent.entries.entry(key.name.clone()).or_insert_with(implied_table) {
            Value::Table(table) if table.origin == Origin::Implied => self.current = mem::take(table),
            _ => return Err(defined_twice(&key.name)),
        }
        self.current.origin = Origin::Header;
        self.header = Some(key);
        Ok(())
    }

    /// `[[key]]`
    pub fn open_array_table(&mut self, key: Key<'a>) -> Result<(), String> {
        self.close();
        let element = Value::Table(Table { origin: Origin::Header, ..Table::default() });
        match descend(&mut self.root, &key.parents)?.entries.entry(key.name.clone()) {
            Entry::Vacant(place) => drop(place.insert(Value::Array(vec![element]))),
            Entry::Occupied(place) => match place.into_mut() {
                Value::Array(items) if is_array_of_tables(items) => items.push(element),
                _ => return Err(format!("`{}` is already defined, and not by `[[...]]`", key.name)),
            },
        }
        self.current.origin = Origin::Header;
        self.header = Some(key);
        Ok(())
    }

    pub fn finish(mut self) -> Table<'a> {
        self.close();
        self.root
    }

    /// Puts `current` in the place that its header kept for it.
    fn close(&mut self) {
        let mut place = &mut self.root;
        for name in self.header.iter().flat_map(|key| key.parents.iter().chain([&key.name])) {
            place = place.entries.get_mut(name).and_then(open_to_headers).expect("the header has made this path");
        }
        *place = mem::take(&mut self.current);
    }
}

/// `{ key = value, ... }`
pub fn inline_table<'a>(pairs: Vec<(Key<'a>, Value<'a>)>) -> Result<Table<'a>, String> {
    // The parser counts the braces, but each part of a dotted key is a level too.
    let depth = pairs.iter().map(|(key, value)| key.parents.len() + 1 + depth(value)).max().unwrap_or(1);
    if depth > MAX_DEPTH {
        return Err(format!("a value may have at most {MAX_DEPTH} levels"));
    }
    let mut table = Table { origin: Origin::Inline { depth: depth as u16 }, ..Table::default() };
    pairs.into_iter().try_for_each(|(key, value)| assign(&mut table, key, value))?;
    Ok(table)
}

fn depth(value: &Value) -> usize {
    match value {
        Value::Table(Table { origin: Origin::Inline { depth }, .. }) => usize::from(*depth),
        Value::Array(items) => 1 + items.iter().map(depth).max().unwrap_or(0),
        _ => 0,
    }
}

fn assign<'a>(mut table: &mut Table<'a>, key: Key<'a>, value: Value<'a>) -> Result<(), String> {
    for name in key.parents {
        table = match table.entries.entry(name.clone()).or_insert_with(implied_table) {
            Value::Table(inner) if matches!(inner.origin, Origin::Implied | Origin::DottedKey) => inner,
            _ => return Err(format!("`{name}` is already defined, and a dotted key cannot add to it")),
        };
        table.origin = Origin::DottedKey;
    }
    match table.entries.entry(key.name) {
        Entry::Vacant(place) => drop(place.insert(value)),
        Entry::Occupied(place) => return Err(defined_twice(place.key())),
    }
    Ok(())
}

/// Follows the parents of a header, and makes those that are missing.
fn descend<'t, 'a>(root: &'t mut Table<'a>, parents: &[Cow<'a, str>]) -> Result<&'t mut Table<'a>, String> {
    parents.iter().try_fold(root, |table, name| {
        open_to_headers(table.entries.entry(name.clone()).or_insert_with(implied_table))
            .ok_or_else(|| format!("`{name}` is already defined, and a header cannot add to it"))
    })
}

/// The table that a header means when it names this value: of an array of tables, the last.
fn open_to_headers<'t, 'a>(value: &'t mut Value<'a>) -> Option<&'t mut Table<'a>> {
    let value = match value {
        Value::Array(items) => items.last_mut()?,
        other => other,
    };
    match value {
        Value::Table(table) if !matches!(table.origin, Origin::Inline { .. }) => Some(table),
        _ => None,
    }
}

fn is_array_of_tables(items: &[Value]) -> bool {
    matches!(items.last(), Some(Value::Table(Table { origin: Origin::Header, .. })))
}

fn implied_table<'a>() -> Value<'a> {
    Value::Table(Table::default())
}

fn defined_twice(name: &str) -> String {
    format!("`{name}` is defined twice")
}
