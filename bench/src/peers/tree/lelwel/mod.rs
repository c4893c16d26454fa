//! lelwel's lossless tree.

mod lexer;
mod parser;

use self::lexer::Token;
use self::parser::{Cst, Node, NodeRef, Parser};

pub fn parse(text: &str) -> Option<Cst<'_>> {
    let mut errors = Vec::new();
    let tree = Parser::new(text, &mut errors).parse(&mut errors);
    errors.is_empty().then_some(tree)
}

pub fn scalars(tree: Cst<'_>) -> Vec<&str> {
    let mut scalars = Vec::new();
    collect_scalars(&tree, NodeRef::ROOT, &mut scalars);
    scalars
}

fn collect_scalars<'a>(tree: &Cst<'a>, node: NodeRef, scalars: &mut Vec<&'a str>) {
    if let Node::Token(Token::String | Token::Number | Token::Keyword, span) = tree.get(node) {
        scalars.push(tree.span_text(span));
    }
    for child in tree.children(node) {
        collect_scalars(tree, child, scalars);
    }
}
