//! What the symbols of the plain grammar are called in sets and tables.

use super::Subject;
use crate::output::is_unsafe;
use ll1_compiler::model::{Notation, TerminalKind};
use ll1_compiler::plain::{NonterminalId, Symbol};
use ll1_compiler::support::{Id, IdVec, TerminalSet};
use ll1_compiler::tables::TerminalId;
use std::collections::HashSet;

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
        let nonterminals = analysis.distinct_names().map(|name| nonterminal(name));

        // A literal is written bare, as in books, unless it could then be taken for something else.
        let tokens = grammar.terminals.iter().filter(|it| it.kind == TerminalKind::Token).map(|it| it.name.as_str());
        let taken: HashSet<_> = nonterminals.iter().map(String::as_str).chain(tokens).chain([EMPTY, END]).collect();
        let terminals = grammar.terminals.entries().map(|(id, terminal)| {
            let name = terminal.name.as_str();
            let is_odd = name.contains(|it: char| it.is_whitespace() || is_unsafe(it)) || name.starts_with('"');
            match terminal.kind {
                TerminalKind::Literal if is_odd || taken.contains(name) => format!("{name:?}"),
                _ if id == TerminalId::END => END.into(),
                _ => name.into(),
            }
        });

        let mut count = 0;
        let numbers = analysis.plain.nonterminals.entries().map(|(id, nonterminal)| {
            // A head can be repeated further down, and its productions are still numbered as written.
            if grammar.notation == Notation::Textbook {
                return grammar.rules[nonterminal.owner].alternatives.iter().map(|it| it.id.index() + 1).collect();
            }
            let first = count + 1;
            count += if analysis.sets.live[id] { nonterminal.productions.len() } else { 0 };
            (first..count + 1).collect()
        });
        Self { terminals: terminals.collect(), numbers: numbers.collect(), nonterminals }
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

/// A helper is named after the part of a rule that it stands for, so it needs brackets to read as one symbol.
pub fn nonterminal(name: &str) -> String {
    if name.contains([' ', '"']) && !name.starts_with('<') { format!("⟨{name}⟩") } else { name.into() }
}
