//! The EBNF of standards, read directly and through `ll1 import`.

use crate::support::{Folder, explained};
use serde_json::json;

const SETTINGS: [(&str, &str); 4] = [
    (include_str!("grammars/standards/settings.w3c"), "W3C"),
    (include_str!("grammars/standards/settings.wirth"), "Wirth"),
    (include_str!("grammars/standards/settings.iso"), "ISO 14977"),
    (include_str!("grammars/standards/settings.pgen"), "pgen"),
];

/// A folder with the grammar as `g`, and the module as `g.rs`, which the macro takes without a warning.
fn imported(grammar: &str) -> (Folder, String) {
    let folder = Folder::of(grammar);
    let module = folder.ll1(&["import", "g"]).ok();
    let folder = folder.with("g.rs", &module);
    let run = folder.ll1(&["check", "g.rs"]);
    assert!(run.status == 0 && run.errors.is_empty(), "{module}\n{}", run.errors);
    (folder, module)
}

#[track_caller]
fn has_language(grammar: &str, sentences: &[&str], others: &[&str]) -> String {
    let (folder, module) = imported(grammar);
    for file in ["g", "g.rs"] {
        for (texts, status) in [(sentences, 0), (others, 1)] {
            for text in texts {
                let run = folder.ll1(&["parse", file, "--text", text]);
                assert_eq!(run.status, status, "{text:?} by {file}\n{module}\n{}", run.errors);
            }
        }
    }
    module
}

#[test]
fn each_dialect_is_told_by_its_looks() {
    for (grammar, name) in SETTINGS {
        assert!(Folder::of(grammar).ll1(&["check", "g"]).ok().contains(&format!("read as {name}")), "{name}");
        let module = match name {
            "pgen" => has_language(grammar, &["NAME = [NUMBER, [], STRING];"], &["NAME = [NUMBER,];"]),
            _ => has_language(
                grammar,
                &["", "a_1 = [-10, [], \"b c\"];\nd=e;"],
                &["a = 1 0;", "a b = 1;", "a = \"\"\";"],
            ),
        };
        assert!(module.contains("        // Settings, one to a name.\n        pub rule "), "{module}");
    }
}

#[test]
fn the_module_is_laid_out_as_the_source_is() {
    let expected = r##"ll1::grammar! {
    pub mod g {
        skip r"\s+";

        // Settings, one to a name.
        pub rule file = setting*;

        // vc: Each name once
        rule setting = NAME "=" value ";";
        rule value =
              NUMBER
            | STRING
            | NAME
            | "[" (value ("," value)*)? "]";

        token NAME = r"(?&LETTER)((?&LETTER)|[0-9])*";
        token NUMBER = r"-?[0-9]+";
        token STRING = r#""[ !#-\~]*""#;
        fragment LETTER = r"[A-Z_a-z]";
    }
}
"##;
    assert_eq!(imported(SETTINGS[0].0).1, expected);
}

#[test]
fn names_become_identifiers() {
    let (_, module) = imported("<a list> -> type E' self a_list\ntype -> x\nE' -> y\nself -> z\na_list -> w");
    assert!(module.contains("pub rule a_list_2 = r#type E_prime self_2 a_list;"), "{module}");
    assert!(imported("cafe\u{301} noir = 'a', step 2; step 2 = 'b';").1.contains("cafe\u{301}_noir = \"a\" step_2;"));
}

#[test]
fn a_name_with_no_definition_is_a_literal() {
    let run = Folder::of("line: NAME [number] NEWLINE\nnumber: '1'").ll1(&["import", "g", "--module", "lines"]);
    run.says(0, "became literals: `NAME`, `NEWLINE`");
    let parts = ["pub mod lines {", "so each is a literal: NAME, NEWLINE.", r#"= "NAME" number? "NEWLINE";"#];
    assert!(parts.iter().all(|part| run.out.contains(part)), "{}", run.out);
}

#[test]
fn rewriting_is_added_only_where_it_helps() {
    assert!(imported("L -> L , a | a").1.contains("#[rewrite]"));
    assert!(!imported("L -> a L | b").1.contains("#[rewrite]"));
    Folder::of("S -> S S | a").ll1(&["import", "g"]).says(0, "does not compile yet");
}

#[test]
fn what_cannot_be_carried_over_is_named() {
    let cases = [
        ("[1] list ::= (name - 'if')+\n[2] name ::= [a-z]+", "name - 'if'"),
        ("[1] list ::= note+\n[2] note ::= '<' ([a-z]* - ('a' 'b')) '>'", "[a-z]* - ('a' 'b')"),
        ("line = 'say', ? any text ?;", "? any text ?"),
        ("Line = \"say\" word .\nword = /* a word of English */ .", "/* a word of English */"),
    ];
    for (grammar, lost) in cases {
        let (folder, module) = imported(grammar);
        let message = format!("`{lost}` cannot be carried over");
        assert!(module.contains(&format!("// TODO: {message}")), "{module}");
        folder.ll1(&["import", "g"]).says(0, &message);
        folder.ll1(&["check", "g"]).says(0, &message);
    }
}

#[test]
fn rules_over_characters_become_tokens() {
    // A sum of digits is regular too, but it is no word.
    has_language("sum = digit, {'+', digit}; digit = '0' | ... | '9';", &["1 + 2"], &["12"]);
    has_language(
        "list = number, {',', number}; number = digit | number, digit; digit = '0' | ... | '9';",
        &["12, 3"],
        &["1 2"],
    );
    has_language("[1] v ::= [0-9]+ | '(' v ([+*] v)? ')'", &["(12 * (3))"], &["1 2", "(1 - 2)"]);
    has_language("[1] number ::= [0-9]* '.'? [a-c]?", &["", "1", ".", "b", "12.a"], &["1 2", "a1"]);
    has_language("code = 'x', 3 * bit; bit = '0' | '1';", &["x010"], &["x01", "x0100"]);
    has_language("[1] pair ::= ws '(' ws pair? ws ')' ws\n[2] ws ::= (#x20 | #xA)*", &[" ( () ) "], &["("]);
    let (_, module) = imported("<n> ::= <m> | ( <n> )\n<m> ::= <d> | <d> <m>\n<d> ::= 0|1|2|3|4|5|6|7|8|9");
    assert!(module.contains(r#"token m = r"(?&d)+";"#), "{module}");
}

#[test]
fn tokens_that_overlap_become_contextual() {
    let element = "[1] element ::= '<' Name (S Name)* '>' Text? ('[' element ']' Text?)* '</>'\n\
        [2] Name ::= [a-z]+\n[3] S ::= (#x20 | #xA)+\n[4] Text ::= [^<#x5B#x5D]*";
    let marks = "[1] all ::= other* | first\n[2] other ::= '<' ([a-z]+ - 'xml') '>'\n[3] first ::= '<xml' [a-z]* '>'";
    has_language(marks, &["<a><b>", "<xml>"], &["<a><xml>"]);
    has_language(element, &["<a b>some text [<c>x</>]</>"], &["<a >x</>"]);
}

#[test]
fn a_colon_colon_equals_is_still_the_arrow_of_textbooks() {
    assert_eq!(explained("E ::= ( E ) | 'id'", &[])["first"]["E"], json!(["(", "id"]));
    assert_eq!(explained("[1] E ::= T + E\n[2] T ::= ( E )", &[])["first"]["E"], json!(["("]));
    assert_eq!(explained("E ::= [a-z] + E | ( E )", &[])["first"]["E"], json!(["(", "[a-z]"]));
    Folder::of("E ::= [a-z] | ! E").ll1(&["check", "g"]).says(0, "read as textbook notation, since");
    assert_eq!(explained("a ::= b? 'c'", &[])["first"]["a"], json!(["b", "c"]));
    assert_eq!(
        explained("block ::= {stat} [last]\nstat ::= ';'\nlast ::= 'end'", &[])["first"]["block"],
        json!([";", "end", "ε"])
    );
}

#[test]
fn any_rule_can_be_the_start() {
    let folder = Folder::of(SETTINGS[1].0);
    folder.ll1(&["parse", "g", "--rule", "Value", "--text", "[1]"]).ok();
    folder.ll1(&["parse", "g", "--rule", "number", "--text", "-1"]).ok();
    folder.ll1(&["parse", "g", "--rule", "Valeu", "--text", "1"]).says(2, "no rule `Valeu`");
}

#[test]
fn mistakes_are_named() {
    let doubling: String = (0..40).map(|n| format!("[1] W{n} ::= W{0} W{0} [a-z]\n", n + 1)).collect();
    let cases = [
        ("a = 'b' (* c", "comment is not closed"),
        ("a = 'b\nc = 'd';", "no partner on its line"),
        ("a = 'b' c = 'd';", "in the middle of another"),
        ("a = 'b'; 'c';", "no other starts"),
        ("a = 'b' & c;", "`&` means nothing"),
        ("[1] a ::= 'b' [z-a]", "runs backwards"),
        ("[1] a ::= 'b' #xD800", "number of no character"),
        (&format!("[1] a ::= 'x' {}", "[".repeat(200_000)), "nest more than"),
        (&format!("a = 'x' {} &", "(* (* *)".repeat(20_000)), "`&` means nothing"),
        ("a = 'b' | ... ;", "these dots"),
        ("E = E + T | T .", "could be a suffix or a terminal"),
        ("a = 999 * (999 * 'b'), 'c';", "more than 200000 symbols"),
    ];
    for (grammar, message) in cases {
        Folder::of(grammar).ll1(&["check", "g"]).says(2, message);
    }
    assert!(Folder::of(doubling).ll1(&["check", "g"]).errors.contains("too large"));
}

#[test]
fn the_files_of_other_tools_are_named() {
    let cases = [
        ("%token NUM\n%%\nlist : list NUM { f(); } | ;\n", "yacc"),
        ("list : list item\n     | item\n     ;\n", "yacc"),
        ("grammar Lists;\nlist : 'a' list | ID ;\n", "ANTLR"),
        ("list = { item ~ (\",\" ~ item)* }\n", "pest"),
        ("list = { item* }\nitem = { \"a\" | \"b\" }\n", "pest"),
        ("use x::Y;\ngrammar;\npub List: Y = { \"a\" => Y };\n", "lalrpop"),
        ("list = 1*DIGIT / \"a\"\n", "ABNF"),
        ("; lists\nlist = item *(\",\" item)\n", "ABNF"),
    ];
    for (grammar, name) in cases {
        for command in ["check", "import"] {
            let run = Folder::of(grammar).ll1(&[command, "g"]);
            run.says(2, name);
            assert!(run.errors.contains("help: "), "{run:#?}");
        }
    }
}
