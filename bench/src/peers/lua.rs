//! Lua in `full_moon`.

use full_moon::LuaVersion;
use full_moon::ast::Ast;

pub fn parse(text: &str) -> Option<Ast> {
    full_moon::parse_fallible(text, LuaVersion::lua54()).into_result().ok()
}

/// The statements of the outermost block, with its `return` and without lone semicolons.
pub fn count_statements(ast: Ast) -> usize {
    let block = ast.nodes();
    block.stmts().count() + usize::from(block.last_stmt().is_some())
}
