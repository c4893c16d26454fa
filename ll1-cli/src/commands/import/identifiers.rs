//! Rust identifiers that stay as close to a grammar's own names as they can: `<if statement>` is `if_statement`, `E'` is
//! `E_prime`, and `type` is `r#type`.

use std::collections::HashSet;
use unicode_ident::{is_xid_continue, is_xid_start};

/// No raw identifier is spelt so, or the name is the macro's own, or that of an item which it makes.
const RESERVED: [&str; 9] = ["_", "ll1", "self", "Self", "super", "crate", "GRAMMAR", "RuleKind", "Syntax"];

pub struct Identifiers {
    taken: HashSet<String>,
    /// The names that are identifiers as they stand, which no other may be changed into.
    kept: HashSet<String>,
}

impl Identifiers {
    pub fn new<'a>(names: impl Iterator<Item = &'a str>) -> Self {
        let kept = names.filter(|name| spell(name) == *name).map(String::from).collect();
        Self { taken: RESERVED.map(String::from).into(), kept }
    }

    /// An identifier for `name` that has not been given out before.
    pub fn fresh(&mut self, name: &str) -> String {
        let plain = spell(name);
        let numbered = (2..).map(|number: usize| format!("{plain}_{number}"));
        let is_free = |it: &String| (it == name || !self.kept.contains(it)) && !self.taken.contains(it);
        let found = [plain.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default();
        self.taken.insert(found.clone());
        raw_if_keyword(found)
    }
}

pub fn raw_if_keyword(word: String) -> String {
    // `gen` is a keyword only from the 2024 edition on, so `syn` takes it.
    if word == "gen" || syn::parse_str::<syn::Ident>(&word).is_err() { format!("r#{word}") } else { word }
}

fn spell(name: &str) -> String {
    let subscript = |it: char| ('₀'..='₉').position(|digit| digit == it);
    let spelt = name
        .replace('\'', " prime ")
        .chars()
        .map(|it| subscript(it).map_or(it.into(), |it| it.to_string()))
        .collect::<String>();
    let words = spelt.split(|it| !is_xid_continue(it)).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    if words.starts_with(|it| is_xid_start(it) || it == '_') { words } else { format!("rule{words}") }
}
