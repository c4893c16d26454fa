//! Mistakes that people make, and what recovery makes of each.

use crate::{json_errors, json_parser, lua_errors, lua_parser};
use ll1::{LeafKind, Tree};

/// The tree's tokens, with `+` before a missing one and `-` before an unexpected one.
fn repaired<K>(tree: &Tree<'_, K>) -> String {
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
        (r#"{'a': 'b', "c": 2}"#, 1, r#"{ -' -a -' -: -' -b -' -, "c" : 2 }"#),
        (r#"{"a": True, "b": None}"#, 2, r#"{ "a" : +STRING -T -r -u -e , "b" : +STRING -N -o -n -e }"#),
        (r#"["a": 1, "b": 2}]"#, 1, r#"[ +{ "a" : 1 , "b" : 2 } ]"#),
        (r#"{"a": [1, 2}, "b": 3}"#, 1, r#"{ "a" : [ 1 , 2 +] -} , "b" : 3 }"#),
        (r#"["a\qb", "c" "d"]"#, 2, r#"[ +STRING -"a\ -qb" , "c" +, "d" ]"#),
        ("{\"a\": \"b,\n\"c\": 1,\n\"d\" 2}", 2, r#"{ "a" : +STRING +, -"b, "c" : 1 , "d" +: 2 }"#),
        ("[1, // a comment\n2, 3 4]", 2, "[ 1 , -/ -/ -a -c -o -m -m -e -n -t 2 , 3 +, 4 ]"),
        ("", 1, "+STRING"),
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
        ("if a = b then f() end", 1, "if a +. -= b then f ( ) end"),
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
