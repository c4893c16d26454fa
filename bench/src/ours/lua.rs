//! Lua in ll1: the grammar of the `lua` example.

#[path = "../../../examples/lua/ast.rs"]
mod ast;
#[path = "../../../examples/lua/grammar.rs"]
mod grammar;

pub fn parse(text: &str) -> Option<ast::Block<'_>> {
    grammar::lua::block().parse(grammar::without_shebang(text)).ok()
}

/// The statements of the outermost block, with its `return` and without lone semicolons.
pub fn count_statements(block: ast::Block<'_>) -> usize {
    let statements = block.statements.iter().filter(|statement| !matches!(statement, ast::Statement::Empty));
    statements.count() + usize::from(block.returns.is_some())
}
