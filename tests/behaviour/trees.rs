//! Trees, traces and derivations.

use crate::json::json::{self, RuleKind};
use ll1::{Child, LeafKind};

ll1::grammar! {
    mod sums {
        skip r"\s+";
        skip r"#[^\n]*";
        token N = "[0-9]+";

        pub rule e = #[left(1)] e "-" e | #[prefix(2)] "-" e | N unit | "(" e ")";
        rule unit = "m" | ();
    }
}

#[test]
fn a_tree_has_the_shape_of_the_grammar_as_written_and_keeps_what_is_skipped() {
    insta::assert_snapshot!(sums::e().tree(" 1 -2m- 3 #c"), @r##"
    e 0..12
      skipped " " 0..1
      e 1..6
        e 1..2
          N "1" 1..2
          unit 2..2
        skipped " " 2..3
        "-" 3..4
        e 4..6
          N "2" 4..5
          unit 5..6
            "m" 5..6
      "-" 6..7
      skipped " " 7..8
      e 8..9
        N "3" 8..9
        unit 9..9
      skipped " " 9..10
      skipped "#c" 10..12
    "##);
}

#[test]
fn nodes_know_their_kind_text_children_and_parent() {
    let tree = json::value().tree(r#"{"a": [1, true]}"#);
    let kinds: Vec<_> = tree.root().child_nodes().map(|node| (node.kind(), node.text())).collect();
    assert_eq!(kinds, [(RuleKind::string, "\"a\""), (RuleKind::value, "[1, true]")]);

    let array = tree.token_at(7).unwrap().parent().parent().unwrap();
    let leaves =
        array.children().filter_map(|child| if let Child::Leaf(leaf) = child { Some(leaf.text()) } else { None });
    assert_eq!(Vec::from_iter(leaves), ["[", ",", " ", "]"]);
    assert_eq!((array.span(), array.production(), array.parent()), (6..15, 6, Some(tree.root())));
}

#[test]
fn a_tree_marks_missing_and_unexpected_tokens() {
    let marks = |text| {
        let tree = json::value().tree(text);
        assert_eq!(tree.errors(), [json::value().validate(text).unwrap_err()]);
        let marked = tree.tokens().filter(|leaf| !matches!(leaf.kind(), LeafKind::Token | LeafKind::Skipped));
        marked.map(|leaf| format!("{leaf:?}")).collect::<Vec<_>>()
    };
    assert_eq!(marks("[1 2, 3]"), [r#"missing "," 2..2"#]);
    assert_eq!(marks("[1, 2 @, 3]"), [r#"unexpected "@" 6..7"#]);
    assert_eq!(marks("[[1"), [r#"missing "]" 3..3"#; 2]);
}

#[test]
fn a_derivation_prints_its_sentential_forms() {
    assert_eq!(
        sums::e().derive("1 - 2m").unwrap().to_string(),
        "   e\n=> e - e\n=> N unit - e\n=> N - e\n=> N - N unit\n=> N - N m"
    );
}

ll1::grammar! {
    mod brackets {
        pub rule t = "[" t "]" t | ();
    }
}

#[test]
fn a_trace_of_rejected_input_ends_with_the_error() {
    let trace = brackets::t().trace("[");
    assert_eq!(trace.error(), brackets::t().validate("[").err().as_ref());
    insta::assert_snapshot!(trace, @r"
    Stack      Input  Output
    $ t          [ $
    $ t ] t [    [ $  t -> [ t ] t
    $ t ] t        $
    $ t ]          $  t -> ε
    error: expected `[` or `]`, found end of input at 1:2
    ");
}
