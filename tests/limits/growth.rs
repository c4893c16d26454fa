//! Work on trees and their errors, which has to stay linear.

use crate::check::scaled;
use ll1::{Child, Tree};

ll1::grammar! {
    mod chains {
        skip " ";
        pub rule right = "x" right | ();
        pub rule left = "(" sum ")";
        rule sum = #[left(1)] sum "+" sum | nothing "x";
        rule nothing = ();
    }

    mod list {
        skip r"\s";
        pub rule list = "[" items:"x"* % "," "]";
    }

    #[rewrite]
    mod undecided {
        pub rule s -> usize = key:(e ":")? value:e => { key.unwrap_or(0) + value };
        rule e -> usize = "x" => { 1 } | "(" s ")";
    }

    mod foreign {
        extern token char { "[" = '['; "]" = ']'; "," = ','; "x" = 'x'; }
        pub rule list = "[" "x"* % "," "]";
    }
}

/// Asks each leaf and each node for all that is next to it.
fn look_around<K>(tree: &Tree<'_, K>) {
    assert!(tree.errors().is_empty());
    for child in tree.tokens().map(Child::Leaf).chain(tree.root().descendants().skip(1).map(Child::Node)) {
        let (span, parent) = (child.span(), child.parent().unwrap().span());
        assert_eq!(child.prev_sibling().map_or(parent.start, |it| it.span().end), span.start);
        assert_eq!(child.next_sibling().map_or(parent.end, |it| it.span().start), span.end);
        assert!(tree.covering_node(span.clone()).unwrap().span().end >= span.end);
    }
}

#[test]
fn looking_around_a_right_chain_grows_linearly() {
    look_around(&chains::right().tree(&"x".repeat(scaled(2000))));
}

#[test]
fn looking_around_a_left_chain_grows_linearly() {
    look_around(&chains::left().tree(&format!("({}{}x)", " ".repeat(scaled(1000)), "x+".repeat(scaled(300)))));
}

#[test]
fn a_field_of_many_children_grows_linearly() {
    let text = format!("[x{}]", ", x".repeat(scaled(3000)));
    assert_eq!(list::list().tree(&text).root().field("items").count(), scaled(3000) + 1);
}

fn render_all(errors: &[ll1::Error], text: &str) {
    assert_eq!(errors.len(), text.matches("x x").count());
    assert!(errors.iter().all(|error| error.render(text).to_string().contains("is still open")));
}

/// Every error points back at the one `[`, which is far from the start too.
fn lacking_commas(separator: &str) -> String {
    let item = format!("x x,x,x,x,x,{}", separator.repeat(20));
    format!("{}[{}x]", separator.repeat(scaled(1000)), item.repeat(scaled(60)))
}

#[test]
fn rendering_the_errors_of_many_lines_grows_linearly() {
    let text = lacking_commas("\n");
    render_all(list::list().tree(&text).errors(), &text);
}

#[test]
fn rendering_the_errors_of_one_line_grows_linearly() {
    let text = lacking_commas(" ");
    render_all(list::list().tree(&text).errors(), &text);
}

#[test]
fn rendering_the_errors_of_foreign_tokens_grows_linearly() {
    let text = lacking_commas("\n");
    let tokens = text.char_indices().filter(|(_, it)| !it.is_whitespace()).map(|(at, it)| (it, at..at + 1));
    render_all(foreign::list().tree(&text, tokens).errors(), &text);
}

#[test]
fn waiting_within_undecided_phrases_grows_linearly() {
    let (depth, parser) = (scaled(2000), undecided::s().max_depth(usize::MAX));
    let text = "(".repeat(depth) + "x" + &":x)".repeat(depth);
    assert_eq!(parser.parse(&text), Ok(depth + 1));
    assert_eq!(parser.tree(&text).root().descendants().count(), 3 * depth + 2);
}
