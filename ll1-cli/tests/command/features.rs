//! Each subcommand on the features of the macro that no other notation has.

use crate::support::Folder;

const TEMPLATE: &str = r##"grammar! { mod template {
    skip " +";
    fragment LETTER = "[a-z]";
    token NAME = "(?&LETTER)+";
    token TEXT = r"[^{]+";
    contextual TEXT, "}}";
    pub rule page = (TEXT | "{{" e+ "}}")+;
    rule e = NAME (#[touching] "(" e ")")? | "(" e ")" | "$" #[touching] NAME;
} }"##;
const WAITING: &str = r#"grammar! { #[rewrite] mod waiting {
    skip " +";
    pub rule s = (e ":")? e;
    rule e -> u32 = "x" => { 1 } | "(" inner:e ")" => { inner } | ! => { 0 };
} }"#;

fn folder(grammar: &str) -> Folder {
    Folder::new().with("g.rs", grammar)
}

#[test]
fn sentences_are_generated_and_parsed() {
    for grammar in [TEMPLATE, WAITING] {
        let folder = folder(grammar);
        let run = folder.ll1(&["generate", "g.rs", "--format", "json"]);
        assert_eq!(run.errors, "");
        for line in run.ok().lines() {
            let text: String = serde_json::from_str(line).unwrap();
            folder.ll1(&["parse", "g.rs", "--tree", "--derivation", "--trace", "--text", &text]).ok();
        }
    }
    folder(TEMPLATE).ll1(&["parse", "g.rs", "--text", "a {{ $ b }}"]).says(1, "space");
}

#[test]
fn a_touching_terminal_has_a_column_of_its_own() {
    let folder = folder(TEMPLATE);
    let table = &folder.ll1(&["explain", "g.rs", "--format", "json"]).json()["table"];
    let option = &table[r#"⟨(#[touching] "(" e ")")?⟩"#];
    assert!(option["~("].is_array() && option["("].is_array() && option["~("] != option["("], "{table}");

    let page = folder.ll1(&["report", "g.rs", "--text", "a b{{ f(x) (y) }}"]).ok();
    let parts = ["match TEXT a b<", "match ~(<", "match (<", "data-terminal=\"~(\"", "marked ~ touches"];
    assert!(parts.iter().all(|part| page.contains(part)));
}

#[test]
fn what_cannot_be_done_is_said() {
    folder(TEMPLATE).ll1(&["emit", "g.rs"]).says(2, "contextual or touching");
    folder(TEMPLATE).ll1(&["rewrite", "g.rs"]).says(0, "no `#[touching]`");
    folder(WAITING).ll1(&["emit", "g.rs"]).says(2, "`#[rewrite]`");
    folder(WAITING).ll1(&["rewrite", "g.rs"]).says(1, "the textbook's steps");
}

#[test]
fn a_rewritten_grammar_is_traced_in_the_names_of_its_table() {
    let page = folder(WAITING).ll1(&["report", "g.rs", "--text", "(x) : x"]).ok();
    let heads: Vec<_> = page.split("data-rule=\"").skip(1).filter_map(|it| it.split('"').next()).collect();
    assert!(heads.len() > 4 && heads.iter().all(|head| page.contains(&format!("<th>{head}</th>"))), "{heads:?}");
}
