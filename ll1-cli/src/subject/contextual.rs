//! A standard's grammar is written for a parser that has no lexer, so its tokens may overlap: XML's text matches all that
//! a name does. The compiler finds such tokens and advises `contextual`. No other notation can say that, so here the
//! advice is taken.

use ll1_compiler::diagnostic::Diagnostic;
use ll1_compiler::fix::Fix;
use ll1_compiler::model::Grammar;
use ll1_compiler::{Compilation, compile};

/// Each round compiles the grammar again, and may uncover more.
const ROUNDS: usize = 12;

/// The `contextual` declaration that a diagnostic offers. One that loses a sentence is worth it only for an error.
pub fn advice(diagnostic: &Diagnostic) -> Option<&Fix> {
    let offers = diagnostic.help.iter().filter(|help| diagnostic.is_error() || help.loses.is_none());
    offers.filter_map(|help| help.fix.as_ref()).find(|fix| matches!(fix, Fix::Contextual(_)))
}

/// Makes contextual what the compiler asks for, and compiles the result.
pub fn compile_as_advised(grammar: &mut Grammar, diagnostics: &[Diagnostic]) -> Compilation {
    let mut compilation = compile(grammar, diagnostics.to_vec());
    for _ in 0..ROUNDS {
        let advised: Vec<_> = compilation.diagnostics.iter().filter_map(advice).collect();
        if advised.is_empty() {
            break;
        }
        advised.into_iter().for_each(|fix| fix.apply(grammar));
        compilation = compile(grammar, diagnostics.to_vec());
    }
    compilation
}
