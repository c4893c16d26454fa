//! The generator under test, run in memory.

use ll1_compiler::fix::Fix;
use ll1_compiler::interpret::Interpreter;
use ll1_compiler::support::Id;
use ll1_compiler::tables::TerminalId;
use ll1_compiler::{Compilation, model};

/// What the compiler makes of the text of one module.
pub struct Subject {
    pub grammar: model::Grammar,
    pub compilation: Compilation,
}

fn read(source: &str) -> ll1_compiler::Module {
    let mut source = ll1_compiler::read(source.parse().expect("the source is Rust tokens"));
    assert_eq!(source.diagnostics, []);
    source.modules.remove(0)
}

/// Whether the rules are free of faults. It is much quicker than compiling, which also explains them.
pub fn has_sound_rules(source: &str) -> bool {
    let module = read(source);
    assert!(!module.diagnostics.iter().any(|it| it.is_error()), "{:?} in\n{source}", module.diagnostics);
    !ll1_compiler::analyse(&module.grammar).has_faults()
}

impl Subject {
    pub fn new(source: &str) -> Self {
        let module = read(source);
        let compilation = ll1_compiler::compile(&module.grammar, module.diagnostics);
        Self { grammar: module.grammar, compilation }
    }

    pub fn with_fix(&self, fix: &Fix) -> Self {
        let grammar = fix.applied(&self.grammar);
        Self { compilation: ll1_compiler::compile(&grammar, Vec::new()), grammar }
    }

    /// The rule and the text of each sentence that a warning calls lost.
    pub fn lost_sentences(&self) -> impl Iterator<Item = (usize, &str)> {
        let lost = self.compilation.diagnostics.iter().filter_map(|diagnostic| diagnostic.lost.as_ref());
        lost.map(|(rule, text)| (rule.index(), text.as_str()))
    }

    /// Says whether the entry point of a rule accepts a text.
    pub fn judge(&self) -> impl Fn(usize, &str) -> bool {
        let interpreter = self.interpreter();
        move |rule, text| {
            let entry = self.grammar.entries.iter().position(|entry| entry.index() == rule).unwrap();
            interpreter.parser(entry).validate(text).is_ok()
        }
    }

    pub fn compiles(&self) -> bool {
        self.compilation.automaton.is_some()
    }

    pub fn interpreter(&self) -> Interpreter {
        Interpreter::new(&self.grammar, &self.compilation)
            .unwrap_or_else(|| panic!("it does not compile: {:#?}", self.compilation.diagnostics))
    }

    pub fn terminal(&self, name: &str) -> TerminalId {
        let found = self.grammar.terminals.entries().find(|(_, terminal)| terminal.name == name);
        found.map_or(TerminalId::INVALID, |(id, _)| id)
    }

    pub fn name(&self, terminal: TerminalId) -> &str {
        &self.grammar.terminals[terminal].name
    }
}
