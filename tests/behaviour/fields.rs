//! The children that a grammar binds, as a tree gives them.

use ll1::{Child, LeafKind, Node};

ll1::grammar! {
    mod language {
        skip " ";
        token NAME = "[a-z]+";
        token NUMBER = "[0-9]+";
        soft "then";

        pub rule statement =
              "let" mut name:NAME r#type:(":" NAME)? "=" value:expr ";"
            | "if" test:expr "then" body:statement otherwise:("else" statement)? "end"
            | "call" arguments:expr* %% "," ";" whole:text<NAME "." NAME>? (sign, at):spanned<"not" "in">?
            | "take" #[greedy] first:NUMBER? rest:NUMBER* ";"
            | "drop" first:(() | #[prefer] NUMBER) rest:NUMBER* ";"
            | "twice" same:NAME "," same:NUMBER "," other:NAME;

        pub rule expr =
              #[left(1)]    left:expr operator:("+" | "-") right:expr
            | #[prefix(2)]  "-" operand:expr
            | #[postfix(3)] list:expr "[" index:expr "]"
            | NUMBER
            | name:NAME;

        pub rule pairs = "<" one:two<NAME, NAME NAME> other:two<NAME NAME, NAME> ">"
            | "?" digits:some<NUMBER>? letters:some<NAME>?;
        rule two<A, B> = a:A b:B;
        rule some<X> = X+;
    }

    mod calls {
        skip " ";
        token NAME = "[a-z]+";
        token NUMBER = "[0-9]+";

        pub rule call = path:path index:#[touching] NUMBER? argument:NUMBER?;
        #[touching]
        rule path = "$" first:NAME more:("." NAME)*;
    }

    #[rewrite]
    mod rewritten {
        token NAME = "[a-z]";
        pub rule path = object:path "." method:NAME "()" | object:path "." member:NAME | variable:NAME;
        pub rule entry = key:(path ":")? value:path;
        pub rule last = before:(NAME ",")* last:NAME;
    }
}

fn texts<'a, K>(node: Node<'_, 'a, K>, name: &str) -> Vec<&'a str> {
    node.field(name).map(Child::text).collect()
}

#[track_caller]
fn check(text: &str, fields: &[(&str, &[&str])]) {
    let tree = language::statement().tree(text);
    for (name, children) in fields {
        assert_eq!(texts(tree.root(), name), *children, "`{name}` in\n{tree}");
    }
}

#[test]
fn a_field_has_the_children_that_make_its_value() {
    check("let a: b = 1 + 2;", &[("name", &["a"]), ("type", &["b"]), ("value", &["1 + 2"])]);
    check("let then = 1;", &[("name", &["then"]), ("type", &[]), ("test", &[]), ("", &[]), ("mut", &[])]);
    check("call 1, 2, ; a . b", &[("arguments", &["1", "2"]), ("whole", &["a", ".", "b"]), ("sign", &[])]);
    check("call; not in", &[("arguments", &[]), ("sign", &["not", "in"]), ("at", &["not", "in"])]);
    check("twice a, 1, b", &[("same", &["a", "1"]), ("other", &["b"])]);
}

#[test]
fn fields_go_the_way_that_the_parser_went() {
    check("take 1 2 3;", &[("first", &["1"]), ("rest", &["2", "3"])]);
    check("drop 1 2;", &[("first", &["1"]), ("rest", &["2"])]);
}

#[test]
fn operands_are_fields() {
    let tree = language::expr().tree("1 - 2 + -a[3]");
    let root = tree.root();
    assert_eq!(["left", "operator", "right"].map(|name| texts(root, name)), [["1 - 2"], ["+"], ["-a[3]"]]);
    let node = |node: Node<'_, '_, _>, name| node.field(name).next().unwrap().span();
    let indexing = tree.covering_node(node(tree.covering_node(node(root, "right")).unwrap(), "operand")).unwrap();
    assert_eq!([texts(indexing, "list"), texts(indexing, "index")], [["a"], ["3"]]);
}

#[test]
fn each_instance_of_a_rule_has_its_own_fields_and_the_one_production() {
    let tree = language::pairs().tree("< a b c d e f >");
    let [one, other] = ["one", "other"].map(|name| tree.root().field(name).next().unwrap().as_node().unwrap());
    assert_eq!((texts(one, "a"), texts(one, "b")), (vec!["a"], vec!["b", "c"]));
    assert_eq!((texts(other, "a"), texts(other, "b")), (vec!["d", "e"], vec!["f"]));
    assert_eq!((one.production(), one.kind()), (other.production(), other.kind()));

    let tree = language::pairs().tree("? a");
    assert_eq!((texts(tree.root(), "digits"), texts(tree.root(), "letters")), (vec![], vec!["a"]));
}

#[test]
fn fields_are_those_of_the_grammar_as_written() {
    let tree = rewritten::path().tree("a.b.c()");
    assert_eq!(["object", "method", "member"].map(|name| texts(tree.root(), name).concat()), ["a.b", "c", ""]);
    for (text, wanted) in [("a.b:c", ["a.b", "c"]), ("a.b", ["", "a.b"])] {
        assert_eq!(["key", "value"].map(|name| texts(rewritten::entry().tree(text).root(), name).concat()), wanted);
    }
    assert_eq!(
        ["before", "last"].map(|name| texts(rewritten::last().tree("a,b,c").root(), name).concat()),
        ["ab", "c"]
    );
}

#[test]
fn a_token_that_touches_is_told_from_one_that_does_not() {
    for (text, wanted) in [("$a.b1", ["1", ""]), ("$a.b 1", ["", "1"]), ("$a.b1 2", ["1", "2"])] {
        let tree = calls::call().tree(text);
        assert_eq!(["index", "argument"].map(|name| texts(tree.root(), name).concat()), wanted);
        let path = tree.root().field("path").find_map(Child::as_node).unwrap();
        assert_eq!(["first", "more"].map(|name| texts(path, name)), [["a"], ["b"]]);
    }
}

#[test]
fn fields_hold_in_broken_text() {
    check("let a b = @ 1;", &[("name", &["a"]), ("value", &["1"])]);
    check("if 1 let a = 2; end", &[("test", &["1"]), ("body", &["let a = 2;"]), ("otherwise", &[])]);

    let tree = language::statement().tree("let");
    for name in ["name", "value"] {
        let children = Vec::from_iter(tree.root().field(name));
        assert!(matches!(children[..], [Child::Leaf(leaf)] if leaf.kind() == LeafKind::Missing), "{tree}");
    }
    assert_eq!(tree.root().field("type").count(), 0);
}

#[test]
fn a_rule_that_the_text_lacks_is_a_missing_leaf_wherever_it_is() {
    for (text, name) in
        [("let x =", "value"), ("let x = ;", "value"), ("let x = @;", "value"), ("if @ then call; end", "test")]
    {
        let tree = language::statement().tree(text);
        let children = Vec::from_iter(tree.root().field(name));
        assert!(matches!(children[..], [Child::Leaf(leaf)] if leaf.kind() == LeafKind::Missing), "{tree}");
    }
    let tree = language::expr().tree("1 + + 2");
    let left = tree.root().field("left").find_map(Child::as_node).unwrap();
    assert!(
        matches!(left.field("right").next(), Some(Child::Leaf(leaf)) if leaf.kind() == LeafKind::Missing),
        "{tree}"
    );
}
