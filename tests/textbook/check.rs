//! The checkers that all cases go through.

use ll1_compiler::diagnostic::Diagnostic;
use ll1_compiler::model::Grammar;
use ll1_compiler::support::TerminalSet;
use ll1_compiler::tables::TerminalId;
use ll1_compiler::{Compilation, compile, read};

/// A rule, its FIRST, its FOLLOW and its row of the predictive table, each sorted.
pub type Row = [&'static str; 4];

fn sorted(items: impl Iterator<Item = String>) -> Vec<String> {
    let mut items: Vec<_> = items.collect();
    items.sort();
    items
}

fn set(names: impl Iterator<Item = String>) -> String {
    sorted(names).join(" ")
}

fn cell(terminal: &str, productions: impl Iterator<Item = usize>) -> Option<String> {
    let numbers: Vec<_> = productions.map(|number| number.to_string()).collect();
    (!numbers.is_empty()).then(|| format!("{terminal} {}", numbers.join("/")))
}

/// Checks a generated module's `GRAMMAR`.
#[track_caller]
pub fn tables(grammar: ll1::Grammar, expected: &[Row]) {
    let name = |terminal| ll1::Symbol::Terminal(terminal).to_string();
    let row = |rule: ll1::Nonterminal| {
        let first = rule.first().map(name).chain(rule.is_nullable().then(|| "ε".into()));
        let cells = grammar.terminals().filter_map(|it| cell(&name(it), rule.predict(it).map(ll1::Production::number)));
        [rule.name().into(), set(first), set(rule.follow().map(name)), sorted(cells).join(", ")]
    };
    assert_eq!(grammar.nonterminals().map(row).collect::<Vec<_>>(), expected);
}

/// Checks a leftmost derivation against its production numbers.
#[track_caller]
pub fn derivation(found: Result<ll1::Derivation, ll1::Error>, expected: &str) {
    let numbers: Vec<_> = found.unwrap().productions().map(|number| number.to_string()).collect();
    assert_eq!(numbers.join(" "), expected);
}

/// A grammar that the macro would refuse.
pub struct Refused(Grammar, Compilation);

impl Refused {
    /// Checks that `rules` have an error whose message has `verdict` in it, and no other kind of error.
    #[track_caller]
    pub fn new(attributes: &str, rules: &str, verdict: &str) -> Self {
        let source = format!("{attributes} mod textbook {{ skip \" \"; {rules} }}");
        let module = read(source.parse().unwrap()).modules.remove(0);
        assert_eq!(module.diagnostics, []);
        let compilation = compile(&module.grammar, Vec::new());
        let messages: Vec<_> = compilation.diagnostics.iter().map(|error| &error.message).collect();
        assert!(compilation.automaton.is_none() && messages.iter().any(|it| it.contains(verdict)), "{messages:#?}");
        Self(module.grammar, compilation)
    }

    /// Checks that some error offers `fix`.
    #[track_caller]
    pub fn offers(self, fix: &str) -> Self {
        let errors: Vec<_> = self.1.diagnostics.iter().map(Diagnostic::full_text).collect();
        assert!(self.1.diagnostics.iter().flat_map(|it| &it.help).any(|help| help.contains(fix)), "{errors:#?}");
        self
    }

    /// Checks the sets and the table, with every claimant of a contested cell.
    #[track_caller]
    pub fn tables(self, expected: &[Row]) {
        let Self(grammar, Compilation { analysis, .. }) = &self;
        let name = |id| if id == TerminalId::END { "$".into() } else { grammar.terminals[id].name.clone() };
        let (mut rows, mut numbers) = (Vec::new(), 1..);
        for (id, rule) in analysis.plain.nonterminals.entries() {
            let claims: Vec<(&TerminalSet, usize)> = analysis.prediction.cells[id].iter().zip(&mut numbers).collect();
            let claimants = |terminal| claims.iter().filter(move |(cells, _)| cells.contains(terminal)).map(|it| it.1);
            let cells = grammar.terminals.ids().filter_map(|terminal| cell(&name(terminal), claimants(terminal)));
            let first = analysis.sets.first[id].iter().map(name).chain(analysis.sets.nullable[id].then(|| "ε".into()));
            let follow = analysis.sets.follow[id].iter().map(name);
            rows.push([rule.name.clone(), set(first), set(follow), sorted(cells).join(", ")]);
        }
        assert_eq!(rows, expected);
    }
}
