//! Compiling a module in memory.

use ll1_compiler::diagnostic::Diagnostic;
use ll1_compiler::interpret::Interpreter;

/// A name token and skipped white space.
pub const NAMES: &str = r#"skip r"\s+"; #[allow(unused)] token N = "[a-z]+";"#;

pub fn build_module(module: &str) -> (Vec<Diagnostic>, Option<Interpreter>) {
    let module = ll1_compiler::read(module.parse().unwrap()).modules.remove(0);
    let compilation = ll1_compiler::compile(&module.grammar, module.diagnostics);
    let interpreter = Interpreter::new(&module.grammar, &compilation);
    (compilation.diagnostics, interpreter)
}

pub fn build(declarations: &str) -> (Vec<Diagnostic>, Option<Interpreter>) {
    build_module(&format!("mod m {{ {declarations} }}"))
}

/// All its errors and warnings.
pub fn said(declarations: &str) -> String {
    build(declarations).0.iter().map(Diagnostic::full_text).collect::<Vec<_>>().join("\n\n")
}
