//! Mistakes that people make, and what recovery makes of each.

use crate::cut_short::{TEMPLATE, TOML, parser};
use crate::{json_errors, json_parser, lua_errors, lua_parser};
use ll1::{LeafKind, Tree};

/// The tree's tokens, with `+` before a missing one and `-` before an unexpected one.
pub fn repaired<K>(tree: &Tree<'_, K>) -> String {
    let words = tree.tokens().filter_map(|leaf| match leaf.kind() {
        LeafKind::Token => Some(leaf.text().to_owned()),
        LeafKind::Missing => Some(format!("+{}", leaf.terminal().unwrap().name())),
        LeafKind::Unexpected => Some(format!("-{}", leaf.text())),
        _ => None,
    });
    words.collect::<Vec<_>>().join(" ")
}

#[test]
fn json_mistakes() {
    for (text, errors, repair) in [
        ("[1 2]", 1, "[ 1 +, 2 ]"),
        ("[1, 2,]", 1, "[ 1 , 2 , +STRING ]"),
        ("[1; 2]", 1, "[ 1 +, -; 2 ]"),
        ("[[1, 2", 1, "[ [ 1 , 2 +] +]"),
        ("{a: 1, b: 2}", 2, "{ +STRING -a : 1 , +STRING -b : 2 }"),
        (r#"{'a': 'b', "c": 2}"#, 2, r#"{ +STRING -'a' : +STRING -'b' , "c" : 2 }"#),
        (r#"{"a": True, "b": None}"#, 2, r#"{ "a" : +true -True , "b" : +STRING -None }"#),
        (r#"["a": 1, "b": 2}]"#, 1, r#"[ +{ "a" : 1 , "b" : 2 } ]"#),
        (r#"{"a": [1, 2}, "b": 3}"#, 1, r#"{ "a" : [ 1 , 2 +] -} , "b" : 3 }"#),
        (r#"["a\qb", "c" "d"]"#, 2, r#"[ +STRING -"a\qb" , "c" +, "d" ]"#),
        ("{\"a\": \"b,\n\"c\": 1,\n\"d\" 2}", 2, r#"{ "a" : -"b, +null +, "c" : 1 , "d" +: 2 }"#),
        ("[1, // a comment\n2, 3 4]", 2, "[ 1 , -// -a -comment 2 , 3 +, 4 ]"),
        ("", 1, "+NUMBER"),
    ] {
        assert_eq!(
            (json_errors(text).len(), &*repaired(&json_parser::value().tree(text))),
            (errors, repair),
            "for {text}"
        );
    }
}

#[test]
fn lua_mistakes() {
    for (text, errors, repair) in [
        ("if a print(a) end", 1, "if a +then print ( a ) end"),
        ("if a = b then f() end", 1, "if a +% -= b then f ( ) end"),
        ("if a != b then f() end", 1, "if a -! -= -b then f ( ) end"),
        ("fucntion f(a) return a end", 1, "+function -fucntion f ( a ) return a end"),
        ("a += 1 b += 2", 2, "a -+ = 1 b -+ = 2"),
        ("f(a, b g(c)", 1, "f ( a , b +) g ( c )"),
        ("t = { a = 1 b = 2 }", 1, "t = { a = 1 +, b = 2 }"),
        ("while a do if b then f()", 1, "while a do if b then f ( ) +end +end"),
        ("f() = 1 g(", 2, "f ( ) +NAME = 1 g ( +)"),
        ("a = 3x b = = 2", 2, "a = +NAME -3x b = -= 2"),
        ("f() --[[ a ) b", 1, "f ( ) ---[[ a ) b"),
    ] {
        assert_eq!(
            (lua_errors(text).len(), &*repaired(&lua_parser::block().tree(text))),
            (errors, repair),
            "for {text}"
        );
    }
}

#[test]
fn an_open_array_ends_with_its_line() {
    let tree = parser(TOML).tree("ports = [80, 443\nhost = \"a\"\nbad =\n");
    assert_eq!(
        (tree.errors().len(), &*repaired(&tree)),
        (2, "ports = [ 80 , 443 +] \n host = \"a\" \n bad = +true \n")
    );
}

#[test]
fn a_misspelt_tag_is_one_word_replaced() {
    let tree = parser(TEMPLATE).tree("{% if a %}x{% endfi %} y");
    assert_eq!((tree.errors().len(), &*repaired(&tree)), (1, "{% if a %} x {% +endif -endfi %}  y"));
}

#[test]
fn each_unfinished_block_ends_where_the_indentation_does() {
    let text = "function f()\n  if a then\n    g()\n  h()\nend\n\nfunction k()\n  x = = 1\n\nfunction m()\nend\n";
    let tree = lua_parser::block().tree(text);
    assert_eq!(
        (lua_errors(text).len(), &*repaired(&tree)),
        (2, "function f ( ) if a then g ( ) +end h ( ) end function k ( ) x = -= 1 +end function m ( ) end")
    );
}

#[test]
fn an_error_says_where_the_phrase_began_and_where_it_probably_should_end() {
    let text = "function f()\n  if a then\n    g()\n  h()\nend\nf()";
    let errors = lua_errors(text);
    assert_eq!(errors[0].unfinished().map(|span| &text[span]), Some("if a then\n    g()"));
    insta::assert_snapshot!(errors[0].render(text), @r"
    error: expected a statement, arguments, `return`, `end`, `.`, `:` or `[`, found end of input at 6:4
      |
    2 |   if a then
      |   - what begins here is unfinished
    3 |     g()
      |        - it probably should end here
    6 | f()
      |    ^
    ");
    assert_eq!(lua_parser::block().validate(text).unwrap_err().unfinished(), None);
}
