//! Running the compiler on generated grammars.

use ll1_compiler::diagnostic::Diagnostic;
use ll1_compiler::{compile, expand, read};

/// `item(0)` to `item(count - 1)`, with `separator` between them.
pub fn many(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

/// `inner` within `depth` pairs of brackets.
pub fn nested(depth: usize, open: &str, inner: &str, close: &str) -> String {
    format!("{}{inner}{}", open.repeat(depth), close.repeat(depth))
}

/// The errors of a module with these declarations.
pub fn errors(declarations: &str) -> Vec<String> {
    let source = read(format!("mod hostile {{ {declarations} }}").parse().unwrap());
    let mut all = source.diagnostics;
    all.extend(source.modules.into_iter().flat_map(|module| compile(&module.grammar, module.diagnostics).diagnostics));
    all.iter().filter(|it| it.is_error()).map(Diagnostic::full_text).collect()
}

/// Checks that there is one error, that it has `cause` in it, and that it is short enough to read.
#[track_caller]
pub fn refused(declarations: &str, cause: &str) {
    let errors = errors(declarations);
    let fits = matches!(&errors[..], [only] if only.contains(cause) && only.len() < 3000);
    assert!(fits, "{} errors: {:.3000}", errors.len(), errors.join("\n\n"));
}

/// Checks that the whole macro runs with no error.
#[track_caller]
pub fn accepted(declarations: &str) {
    let code = expand(format!("::ll1; mod large {{ {declarations} }}").parse().unwrap()).to_string();
    if let Some(at) = code.find("compile_error") {
        panic!("{:.1000}", &code[at..]);
    }
}

/// A size for a test whose name ends in `_grows_linearly`, which `.ci/checks/limits` measures at two scales.
pub fn scaled(size: usize) -> usize {
    size * std::env::var("LL1_SCALE").map_or(1, |scale| scale.parse().unwrap())
}
