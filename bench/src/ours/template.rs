//! Templates in ll1: the grammar of the `template` example.

#[path = "../../../examples/template/ast.rs"]
#[expect(dead_code, reason = "nothing is rendered")]
mod ast;
#[path = "../../../examples/template/grammar.rs"]
mod grammar;

use self::ast::Node;

pub fn parse(text: &str) -> Option<Vec<Node<'_>>> {
    grammar::parse(text).ok()
}

/// The template with its expressions and comments left out, and the branches of an `if` run together.
pub fn outline(nodes: Vec<Node<'_>>) -> String {
    let of_node = |node| match node {
        Node::Text(text) => text.to_owned(),
        Node::Print(..) => "{{}}".to_owned(),
        Node::If(branches, otherwise) => {
            branches.into_iter().map(|(_, body)| body).chain([otherwise]).map(outline).collect()
        }
        Node::For { body, .. } => format!("{{for}}{}{{endfor}}", outline(body)),
    };
    nodes.into_iter().map(of_node).collect()
}
