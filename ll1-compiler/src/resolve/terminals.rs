//! Numbering the terminals: tokens as they are declared, then literals as they are first used.

use super::rust::Code;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Grammar, Lexing, Regex, Terminal, TerminalKind, Types};
use crate::support::{Map, Set, TerminalSet};
use crate::syntax::ast::{self, ElementKind, TerminalName};
use ll1_tables::TerminalId;

/// The terminal of each literal.
pub(super) struct Literals {
    lexing: Lexing,
    ids: Map<String, TerminalId>,
    /// Those with `#[ignore_case]` of their own, in lower case.
    any_case: Set<String>,
    /// The terminals whose declaration has `#[touching]`.
    pub always_touching: TerminalSet,
}

impl Literals {
    fn key(&self, text: &str) -> String {
        if self.lexing == Lexing::IgnoreCase || self.is_any_case(text) { text.to_lowercase() } else { text.into() }
    }

    fn is_any_case(&self, text: &str) -> bool {
        self.lexing == Lexing::Exact && !self.any_case.is_empty() && self.any_case.contains(&text.to_lowercase())
    }

    pub fn get(&self, text: &str) -> Option<TerminalId> {
        self.ids.get(&self.key(text)).copied()
    }
}

/// Adds a terminal unless there are too many, which is reported once.
pub(super) fn add(grammar: &mut Grammar, terminal: Terminal, diagnostics: &mut Vec<Diagnostic>) -> TerminalId {
    match grammar.terminals.len().checked_sub(limits::TERMINALS + TerminalId::RESERVED) {
        None => {}
        Some(0) => diagnostics.push(Diagnostic::error(
            terminal.site,
            format!("the grammar has more than {} terminals", limits::TERMINALS),
        )),
        Some(_) => return TerminalId::INVALID,
    }
    grammar.terminals.add(terminal)
}

pub(super) fn declare(
    module: &ast::Module,
    grammar: &mut Grammar,
    code: &mut Code,
    diagnostics: &mut Vec<Diagnostic>,
) -> Literals {
    let (ids, any_case, always_touching) = Default::default();
    let mut literals = Literals { lexing: grammar.lexing, ids, any_case, always_touching };
    for rule in &module.rules {
        rule.walk(&mut |element| {
            if let (ElementKind::Literal(literal), Some(_)) = (&element.kind, element.marks.ignore_case) {
                literals.any_case.insert(literal.text.to_lowercase());
            }
        });
    }
    let token = |name: &ast::Name, label: &Option<String>, value| Terminal {
        name: name.text.clone(),
        kind: TerminalKind::Token,
        label: label.clone(),
        site: name.site,
        value,
    };
    let literal = |literal: &ast::Literal, value| Terminal {
        name: literal.text.clone(),
        kind: TerminalKind::Literal,
        label: None,
        site: literal.site,
        value,
    };

    for regex in &module.regexes {
        let terminal = regex
            .name
            .as_ref()
            .map_or(TerminalId::SKIP, |name| add(grammar, token(name, &regex.label, Types::text()), diagnostics));
        if regex.touching {
            literals.always_touching.insert(terminal);
        }
        let scanner = regex.scanner.clone().map(|path| code.scanners.add(path));
        let sources = regex.source.iter();
        grammar.regexes.extend(sources.map(|it| Regex {
            source: it.text.clone(),
            terminal,
            label: regex.label.clone(),
            scanner,
            site: it.site,
        }));
    }

    for declared in module.externs.iter().take(1).flat_map(|declaration| &declaration.tokens) {
        let value =
            declared.payload.as_ref().map_or(Types::unit(), |(ty, _)| code.written(ty.clone(), &mut grammar.types));
        let id = match &declared.name {
            TerminalName::Token(name) => add(grammar, token(name, &declared.label, value), diagnostics),
            TerminalName::Literal(text) => {
                let id = add(grammar, Terminal { label: declared.label.clone(), ..literal(text, value) }, diagnostics);
                if literals.ids.insert(text.text.clone(), id).is_some() {
                    diagnostics.push(Diagnostic::error(text.site, format!("{:?} is declared twice", text.text)));
                }
                id
            }
        };
        if declared.touching {
            literals.always_touching.insert(id);
        }
        code.extern_terminals.push(id);
    }

    for rule in &module.rules {
        rule.walk(&mut |element| {
            let ElementKind::Literal(text) = &element.kind else { return };
            if text.text.is_empty() {
                diagnostics.push(
                    Diagnostic::error(text.site, "a literal cannot be empty")
                        .help("the empty alternative is written `()`"),
                );
            } else if literals.get(&text.text).is_none() {
                if grammar.lexing == Lexing::Extern && !module.is_broken {
                    let error =
                        Diagnostic::error(text.site, format!("`extern token` does not declare {:?}", text.text));
                    diagnostics.push(error.help(format!("add `{:?} = <a pattern>;` to it", text.text)));
                }
                let value = if grammar.lexing == Lexing::Extern { Types::unit() } else { Types::text() };
                literals.ids.insert(literals.key(&text.text), add(grammar, literal(text, value), diagnostics));
            }
            if let Some(id) = literals.get(&text.text).filter(|_| literals.is_any_case(&text.text)) {
                grammar.lexicon.any_case.insert(id);
                if element.marks.ignore_case.is_none() {
                    let message = format!("{:?} has `#[ignore_case]` elsewhere, and a literal is one token", text.text);
                    diagnostics.push(Diagnostic::error(text.site, message).help("write `#[ignore_case]` here too"));
                }
            }
        });
    }

    for keyword in &module.soft {
        match literals.get(&keyword.text) {
            Some(id) => grammar.soft.push((id, keyword.site)),
            None if module.is_broken => {}
            None => diagnostics
                .push(Diagnostic::error(keyword.site, format!("no rule uses the keyword {:?}", keyword.text))),
        }
    }
    literals
}
