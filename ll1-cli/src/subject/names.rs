//! What the symbols of the plain grammar are called in sets and tables.

use super::Subject;
use crate::output::has_invisible;
use ll1_compiler::diagnostic::Site;
use ll1_compiler::model::{Count, ElementKind, TerminalKind};
use ll1_compiler::plain::{NonterminalId, Symbol};
use ll1_compiler::support::{Id, IdVec, TerminalSet};
use ll1_compiler::tables::TerminalId;
use std::collections::{HashMap, HashSet};

pub const EMPTY: &str = "ε";
pub const END: &str = "$";

/// No two symbols have the same name.
pub struct Names {
    pub terminals: IdVec<TerminalId, String>,
    pub nonterminals: IdVec<NonterminalId, String>,
    /// The number of each production, or none for a nonterminal that rewriting left unused.
    pub numbers: IdVec<NonterminalId, Vec<usize>>,
}

impl Names {
    pub fn new(subject: &Subject) -> Self {
        let (grammar, analysis) = (&subject.grammar, &subject.compilation.analysis);
        let mut count = if subject.dialect.is_some() { grammar.alternatives.len() } else { 0 };
        let numbers = analysis.plain.nonterminals.entries().map(|(id, nonterminal)| {
            // A head can be repeated further down, and its productions are still numbered as written.
            if subject.dialect.is_some() && id.index() < grammar.rules.len() {
                return grammar.rules[nonterminal.owner].alternatives.iter().map(|it| it.id.index() + 1).collect();
            }
            let first = count + 1;
            count += if analysis.sets.live[id] { nonterminal.productions.len() } else { 0 };
            (first..count + 1).collect()
        });
        Self { terminals: Self::of_terminals(subject), numbers: numbers.collect(), nonterminals: nonterminals(subject) }
    }

    /// A literal is written bare, as in books, unless it could then be taken for something else. A `~` stands for
    /// `#[touching]`.
    pub fn of_terminals(subject: &Subject) -> IdVec<TerminalId, String> {
        let grammar = &subject.grammar;
        let tokens = grammar.terminals.iter().filter(|it| it.kind == TerminalKind::Token).map(|it| it.name.as_str());
        let rules = grammar.rules.iter().map(|it| it.name.as_str());
        let taken: HashSet<_> = rules.chain(tokens).chain([EMPTY, END]).collect();
        let terminals = grammar.terminals.entries().map(|(id, terminal)| {
            let name = terminal.name.as_str();
            let is_odd = name.contains(' ') || has_invisible(name) || name.starts_with(['"', '⟨']);
            let mark = if grammar.is_touching(id) { "~" } else { "" };
            let looks_touching = name.len() > 1 && name.starts_with('~') && !grammar.lexicon.contacts.is_empty();
            match terminal.kind {
                TerminalKind::Literal if is_odd || looks_touching || taken.contains(name) => format!("{mark}{name:?}"),
                _ if id == TerminalId::END => END.into(),
                _ => format!("{mark}{name}"),
            }
        });
        terminals.collect()
    }

    /// Symbols with spaces between them, or ε.
    pub fn sequence(&self, symbols: impl IntoIterator<Item = Symbol>) -> String {
        let names = symbols.into_iter().filter_map(|symbol| match symbol {
            Symbol::Terminal(id, _) => Some(self.terminals[id].as_str()),
            Symbol::Nonterminal(id, _) => Some(self.nonterminals[id].as_str()),
            Symbol::Marker(_) => None,
        });
        Some(names.collect::<Vec<_>>().join(" ")).filter(|text| !text.is_empty()).unwrap_or(EMPTY.into())
    }

    /// The members of a set in the order of their names, with the end of input last.
    pub fn sorted(&self, set: &TerminalSet) -> Vec<TerminalId> {
        let mut members: Vec<_> = set.iter().collect();
        members.sort_by_key(|&id| (id == TerminalId::END, &self.terminals[id]));
        members
    }

    pub fn set(&self, set: &TerminalSet) -> Vec<&str> {
        self.sorted(set).into_iter().map(|id| self.terminals[id].as_str()).collect()
    }
}

/// A helper is named after the part of a rule that it stands for: `⟨{ , E }⟩`. Where two parts read the same, each also
/// says which rule it is in, and then which one it is there.
fn nonterminals(subject: &Subject) -> IdVec<NonterminalId, String> {
    let (rules, analysis) = (&subject.grammar.rules, &subject.compilation.analysis);
    let (written, all) = (parts_as_written(subject), &analysis.plain.nonterminals);
    let texts = all.entries().map(|(id, it)| {
        let origin = it.productions.first().filter(|_| id.index() >= rules.len()).map(|it| it.origin.site);
        origin.and_then(|site| written.get(&site)).unwrap_or(&it.name)
    });
    let texts: IdVec<NonterminalId, _> = texts.collect();
    let mut counts = HashMap::<&str, usize>::new();
    all.ids().filter(|&id| analysis.sets.live[id]).for_each(|id| *counts.entry(texts[id]).or_default() += 1);

    let mut seen = HashMap::new();
    let name = |id: NonterminalId| {
        let (text, rule) = (texts[id], &rules[all[id].owner].name);
        let is_shared = id.index() >= rules.len() && counts.get(text.as_str()).is_some_and(|&count| count > 1);
        let place = seen.entry((text, rule)).or_insert(0);
        *place += usize::from(analysis.sets.live[id]);
        // `#[rewrite]` calls all that can remain of `s` by the same name, `s'`.
        let part = || match text.trim_end_matches('\'') == rule {
            true => format!("rest of {rule}"),
            false => format!("{text} in {rule}"),
        };
        match *place {
            0 | 1 if is_shared => format!("⟨{}⟩", part()),
            _ if is_shared => format!("⟨{}, {}⟩", part(), ordinal(*place)),
            _ if text.contains([' ', '"']) && !text.starts_with('<') => format!("⟨{text}⟩"),
            _ if subject.dialect.is_some() && id.index() >= rules.len() => format!("⟨{text}⟩"),
            _ => text.clone(),
        }
    };
    all.ids().map(name).collect()
}

fn ordinal(number: usize) -> String {
    let ending = ["th", "st", "nd", "rd"].get(number % 10).filter(|_| number % 100 / 10 != 1);
    format!("{number}{}", ending.unwrap_or(&"th"))
}

/// The compiler names a helper in the macro's notation. For any other, this has the user's own text, by the site of the
/// helper's first production.
fn parts_as_written(subject: &Subject) -> HashMap<Site, String> {
    let mut parts = HashMap::new();
    for rule in subject.grammar.rules.iter().filter(|_| subject.dialect.is_some()) {
        rule.walk(&mut |element| {
            let text = |site| subject.quote(site);
            match &element.kind {
                ElementKind::Group(sequences) => drop(parts.insert(sequences[0].site, text(element.site))),
                ElementKind::Repeat(repeat) => {
                    // `x+` is `x` and then its helper.
                    let more = if repeat.count == Count::AtLeastOne { "more of " } else { "" };
                    parts.insert(element.site, format!("{more}{}", text(element.site)));
                    parts.insert(repeat.item.site, text(repeat.item.site));
                }
                _ => {}
            }
        });
    }
    parts
}
