//! The function of each rule.
//!
//! It is written from the plain grammar, whose table says exactly when to take each production. The helpers that
//! stand for groups and repetitions become `match`, `if` and `while` again.

use super::identifiers::Identifiers;
use crate::output::printable;
use crate::subject::Subject;
use ll1_compiler::analysis::Analysis;
use ll1_compiler::plain::{Choice, Marker, NonterminalId, Production, Role, Symbol};
use ll1_compiler::support::{Id, TerminalSet};
use ll1_compiler::tables::TerminalId;
use std::collections::BTreeSet;

/// The alternatives of a pattern that one line holds.
const PATTERNS_PER_LINE: usize = 4;

struct Writer<'a> {
    subject: &'a Subject,
    analysis: &'a Analysis,
    identifiers: &'a Identifiers,
    text: String,
    indent: usize,
    called: BTreeSet<NonterminalId>,
    unwritten: BTreeSet<NonterminalId>,
}

/// The functions that the start rule needs.
pub fn functions(subject: &Subject, identifiers: &Identifiers) -> String {
    let (analysis, start) = (&subject.compilation.analysis, BTreeSet::from([subject.start()]));
    let mut writer = Writer {
        subject,
        analysis,
        identifiers,
        text: String::new(),
        indent: 1,
        called: start.clone(),
        unwritten: start,
    };
    while let Some(id) = writer.unwritten.pop_first() {
        writer.function(id);
    }
    writer.text
}

fn visible(production: &Production) -> Vec<Symbol> {
    production.symbols.iter().copied().filter(|symbol| !symbol.is_marker()).collect()
}

/// The nonterminal that a production ends with, and what comes before it.
fn split_tail(production: &Production) -> Option<(NonterminalId, Vec<Symbol>)> {
    let mut symbols = visible(production);
    if let Some(Symbol::Nonterminal(id, _)) = symbols.pop() { Some((id, symbols)) } else { None }
}

/// The number of the alternative as written, unless the production is a helper's.
fn number(subject: &Subject, production: &Production) -> Option<usize> {
    production.symbols.iter().find_map(|symbol| {
        if let Symbol::Marker(Marker::Close(id)) = *symbol {
            Some(subject.grammar.written(id).index() + 1)
        } else {
            None
        }
    })
}

impl<'a> Writer<'a> {
    /// Writes lines, indented by their braces.
    fn line(&mut self, text: &str) {
        self.indent -= usize::from(text.starts_with('}'));
        for line in text.lines() {
            self.text += &format!("{}{line}\n", "    ".repeat(self.indent));
        }
        self.indent += usize::from(text.ends_with('{') && !text.starts_with("//"));
    }

    fn productions(&self, id: NonterminalId) -> impl Iterator<Item = (&'a Production, &'a TerminalSet)> + use<'a> {
        self.analysis.plain.nonterminals[id].productions.iter().zip(&self.analysis.prediction.cells[id])
    }

    /// A pattern for `self.peek()`.
    fn pattern(&self, director: &TerminalSet) -> String {
        let tokens = director.iter().filter(|&id| id != TerminalId::END);
        let tokens: Vec<_> = tokens.map(|id| format!("Token::{}", self.identifiers.variants[id])).collect();
        let lines: Vec<_> = tokens.chunks(PATTERNS_PER_LINE).map(|line| line.join(" | ")).collect();
        let some = (!lines.is_empty()).then(|| format!("Some({})", lines.join("\n    | ")));
        some.into_iter()
            .chain(director.contains(TerminalId::END).then(|| "None".into()))
            .collect::<Vec<_>>()
            .join(" | ")
    }

    fn test(&self, director: &TerminalSet) -> String {
        format!("matches!(self.peek(), {})", self.pattern(director))
    }

    fn function(&mut self, id: NonterminalId) {
        let (grammar, nonterminal) = (&self.subject.grammar, &self.analysis.plain.nonterminals[id]);
        let rule = &grammar.rules[nonterminal.owner];
        if id.index() == nonterminal.owner.index() {
            for it in &rule.alternatives {
                let level = it.operator.map(|it| format!("   ({}, level {})", it.fixity.name(), it.level));
                let body = printable(&grammar.print_elements(&it.sequence.elements));
                self.line(&format!("// {}. {} -> {body}{}", it.id.index() + 1, rule.name, level.unwrap_or_default()));
            }
        } else if nonterminal.role == Role::Rule {
            self.line(&format!("// `{}` as an operand: only the operators that bind tightly enough go on.", rule.name));
        } else {
            let is_operand = nonterminal.productions.iter().any(|it| number(self.subject, it).is_some());
            let part = if is_operand { "what can stand before an operator" } else { &nonterminal.name };
            self.line(&format!("// Part of `{}`: {}.", rule.name, printable(part)));
        }
        self.line(&format!("fn {}(&mut self) -> Result<(), Error> {{", self.identifiers.functions[id]));

        let repeats = |production: &Production| split_tail(production).filter(|(tail, _)| *tail == id);
        if self.productions(id).any(|(production, _)| repeats(production).is_some()) {
            self.line("// An alternative that ends in this rule goes round again, so a long list needs no stack.");
            self.line("loop {");
            self.choose(id, |this, production| match repeats(production) {
                Some((_, before)) => this.production(production, &before),
                None => {
                    this.production(production, &visible(production));
                    this.line("return Ok(());");
                }
            });
            self.line("}");
        } else {
            self.choose(id, |this, production| this.production(production, &visible(production)));
            self.line("Ok(())");
        }
        self.line("}");
        self.text.push('\n');
    }

    fn choose(&mut self, id: NonterminalId, write: impl Fn(&mut Self, &Production)) {
        if let [only] = &self.analysis.plain.nonterminals[id].productions[..] {
            return write(self, only);
        }
        self.line("match self.peek() {");
        let mut covered = TerminalSet::default();
        for (production, director) in self.productions(id).filter(|(_, director)| !director.is_empty()) {
            self.line(&format!("{} => {{", self.pattern(director)));
            write(self, production);
            self.line("}");
            covered.add_all(director);
        }
        // Each token and the end of input, which is one of the reserved terminals.
        if covered.len() < self.subject.grammar.terminals.len() - TerminalId::RESERVED + 1 {
            self.line("_ => return Err(self.unexpected()),");
        }
        self.line("}");
    }

    fn production(&mut self, production: &Production, symbols: &[Symbol]) {
        number(self.subject, production).inspect(|number| self.line(&format!("self.derivation.push({number});")));
        if split_tail(production).is_some_and(|(id, _)| self.analysis.plain.nonterminals[id].role == Role::Remainder) {
            self.line("let start = self.derivation.len();");
        }
        self.sequence(symbols);
    }

    fn sequence(&mut self, symbols: &[Symbol]) {
        for symbol in symbols {
            match *symbol {
                Symbol::Terminal(id, _) => {
                    self.line(&format!("self.expect(Token::{})?;", self.identifiers.variants[id]))
                }
                Symbol::Nonterminal(id, _) => self.nonterminal(id),
                Symbol::Marker(_) => {}
            }
        }
    }

    fn nonterminal(&mut self, id: NonterminalId) {
        match (self.analysis.plain.nonterminals[id].role, self.repetition(id)) {
            (Role::Rule | Role::Subroutine, _) => {
                self.unwritten.extend(self.called.insert(id).then_some(id));
                self.line(&format!("self.call(Self::{})?;", self.identifiers.functions[id]));
            }
            (Role::Remainder, _) => self.operators(id),
            (Role::Inline, None) => self.choose(id, |this, production| this.sequence(&production.symbols)),
            (Role::Inline, Some((go_on, director))) => self.repeat(id, go_on, director),
        }
    }

    /// For the helper of a `?`, `*` or `+`, the production that goes on.
    fn repetition(&self, id: NonterminalId) -> Option<(&'a Production, &'a TerminalSet)> {
        self.productions(id).find(|(production, _)| production.origin.choice == Choice::Repeat)
    }

    fn repeat(&mut self, id: NonterminalId, go_on: &Production, director: &TerminalSet) {
        let (test, tail) = (self.test(director), split_tail(go_on));
        // With `%%`, the separator is followed by a second helper, which leads back to this one.
        let after_separator = tail.as_ref().and_then(|&(next, _)| {
            let (item, director) = self.repetition(next)?;
            split_tail(item).filter(|(back, _)| *back == id).map(|(_, item)| (item, director))
        });
        match (tail, after_separator) {
            (Some((next, item)), _) if next == id => {
                self.line(&format!("while {test} {{"));
                self.sequence(&item);
            }
            (Some((_, separator)), Some((item, director))) => {
                self.line(&format!("while {test} {{"));
                self.sequence(&separator);
                self.leave_if(&format!("!{}", self.test(director)), "break;");
                self.sequence(&item);
            }
            _ => {
                self.line(&format!("if {test} {{"));
                self.sequence(&go_on.symbols);
            }
        }
        self.line("}");
    }

    fn leave_if(&mut self, test: &str, statement: &str) {
        self.line(&format!("if {test} {{"));
        self.line(statement);
        self.line("}");
    }

    /// The loop over the operators after a first operand, whose derivation begins at `start`.
    fn operators(&mut self, tail: NonterminalId) {
        self.line("let mut operators = Vec::new();");
        self.line("loop {");
        self.line("match self.peek() {");
        for (production, director) in self.productions(tail).filter(|(_, director)| !director.is_empty()) {
            let (Some(number), Some((next, symbols))) = (number(self.subject, production), split_tail(production))
            else {
                continue;
            };
            self.line(&format!("{} => {{", self.pattern(director)));
            self.line(&format!("operators.push({number});"));
            self.sequence(&symbols);
            let refused = self.productions(next).filter(|(production, _)| production.is_refused);
            let refused: TerminalSet = refused.flat_map(|(_, director)| director.iter()).collect();
            if !refused.is_empty() {
                self.leave_if(&self.test(&refused), "return Err(self.unexpected());");
            }
            self.line("}");
        }
        self.line("_ => break,");
        self.line("}");
        self.line("}");
        self.line("// The last operator is the outermost, so it is derived first.");
        self.line("self.derivation.splice(start..start, operators.into_iter().rev());");
    }
}
