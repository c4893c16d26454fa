//! A standard's grammar is written for a parser that has no lexer, so its tokens may overlap: XML's text matches all that
//! a name does. The compiler finds such tokens and advises `contextual`. No other notation can say that, so here the
//! advice is taken.

use ll1_compiler::diagnostic::Diagnostic;
use ll1_compiler::model::Grammar;
use ll1_compiler::{Compilation, compile};

/// Each round compiles the grammar again, and may uncover more.
const ROUNDS: usize = 12;

/// Makes contextual what the compiler asks for, and compiles the result.
pub fn compile_as_advised(grammar: &mut Grammar, diagnostics: &[Diagnostic]) -> Compilation {
    let mut compilation = compile(grammar, diagnostics.to_vec());
    for _ in 0..ROUNDS {
        let helps = compilation.diagnostics.iter().flat_map(|it| &it.help);
        let lists = helps.filter_map(|help| help.split_once("`contextual ")?.1.rsplit_once(";`"));
        let advised: String = lists.map(|(names, _)| format!(", {names}, ")).collect();
        let is_advised = |&id: &_| advised.contains(&format!(", {}, ", grammar.print_terminal(id)));
        let new: Vec<_> = grammar.terminals.ids().filter(is_advised).filter(|&id| !grammar.is_contextual(id)).collect();
        if new.is_empty() {
            break;
        }
        new.into_iter().for_each(|id| grammar.lexicon.contextual.insert(id));
        compilation = compile(grammar, diagnostics.to_vec());
    }
    compilation
}
