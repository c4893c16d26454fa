//! minijinja's parser, without the compiler that follows it.

use minijinja::machinery::{self, ast::Stmt};
use minijinja::syntax::SyntaxConfig;

pub fn parser() -> impl Fn(&'static str) -> Option<Stmt<'static>> {
    let syntax = SyntaxConfig::default();
    move |text| machinery::parse(text, "page", syntax.clone()).ok()
}

/// As [`crate::ours::template::outline`].
pub fn outline(statement: &Stmt<'_>) -> String {
    let of_all = |statements: &[Stmt]| statements.iter().map(outline).collect::<String>();
    match statement {
        Stmt::Template(template) => of_all(&template.children),
        Stmt::EmitRaw(text) => text.raw.to_string(),
        Stmt::EmitExpr(_) => "{{}}".to_owned(),
        Stmt::IfCond(choice) => of_all(&choice.true_body) + &of_all(&choice.false_body),
        Stmt::ForLoop(each) => format!("{{for}}{}{{endfor}}", of_all(&each.body)),
        _ => "{other}".to_owned(),
    }
}
