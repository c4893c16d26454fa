//! Textbook notation with groups and repetitions, and what happens to it without `--ebnf`.

use crate::support::{Folder, bodies, explained};
use serde_json::json;

#[test]
fn brackets_that_may_be_ebnf_are_pointed_out() {
    let cases: [(_, &[&str], _); 6] = [
        ("stmt -> if expr then stmt [ else stmt ] | other", &[], 1),
        ("S -> { a } a", &[], 1),
        ("S -> ( a | b ) c", &[], 0),
        ("L → E(, E)*", &["--compact"], 0),
        ("stmt -> if ( e ) stmt [ else stmt ] | other", &[], 1),
        ("S -> a* a", &[], 1),
    ];
    for (grammar, flags, verdict) in cases {
        let folder = Folder::of(grammar).with("g.ebnf", grammar);
        let out = folder.ll1(&[&["check", "g"], flags].concat()).ok();
        assert!(out.contains("is LL(1)") && out.contains("`--ebnf`"), "{out}");
        assert_eq!(folder.ll1(&[&["check", "g", "--ebnf"], flags].concat()).status, verdict, "{grammar}");
        assert_eq!(folder.ll1(&[&["check", "g.ebnf"], flags].concat()).status, verdict, "{grammar}");
    }
}

#[test]
fn brackets_that_are_plainly_terminals_are_not() {
    let others = ["E -> ( E ) | id", "V -> [ L ] | { L } | x\nL -> V | y", "B -> { L } ; x\nL -> s L | ε"];
    let classics = crate::classics::cases().into_iter().map(|case| case.grammar);
    for grammar in classics.chain(others.map(String::from)) {
        let run = Folder::of(&grammar).ll1(&["check", "g"]);
        assert!(!run.out.contains("ebnf") && !run.errors.contains("warning"), "{grammar}\n{run:#?}");
    }
}

#[test]
fn the_verdict_lists_the_terminals() {
    let folder = Folder::of("T -> [ T ] T | ε");
    let expected = "g: the grammar is LL(1)\n  read as textbook notation, with the terminals: [ ]\n";
    assert_eq!(folder.ll1(&["check", "g"]).ok(), expected);
    assert_eq!(folder.ll1(&["check", "g", "--format", "json"]).json()["grammars"][0]["terminals"], json!(["[", "]"]));
}

#[test]
fn the_extended_grammars_of_the_books() {
    let cases = [
        (r#"L = E ("," E)*; E = "n" | "(" L ")";"#, None),
        (r#"A = "a" ("b" A? "c")*;"#, None),
        (r#"L = R ("+" R)*; R = A+; A = "d" L "h" "f"? | "t";"#, None),
        (r#"L = R ("+" R)*; R = A+; A = "d" L "h" D? | "t"; D = "f"?;"#, Some("can be empty")),
        (r#"A = (("a" ":" "a"* "," "num" | "a"* "," "num") ";")*;"#, Some("can both start with")),
        (r#"A = (("," "num" | "a" (":" "a"* "," "num" | "a"* "," "num")) ";")*;"#, None),
    ];
    for (grammar, fault) in cases {
        let with_arrows = grammar.replace(" =", " ->").replace("; ", "\n").trim_end_matches(';').to_string();
        for text in [grammar, &with_arrows, &with_arrows.replace("\"a\"", "a").replace("\",\"", ",")] {
            let run = Folder::of(text).ll1(&["check", "g", "--ebnf"]);
            run.says(i32::from(fault.is_some()), fault.unwrap_or_default());
            assert!(!run.errors.contains("warning"), "{run:#?}");
        }
    }
    assert_eq!(explained(cases[2].0, &[])["follow"]["L"], json!(["h", "$"]));
}

#[test]
fn groups_go_by_the_text_that_was_written() {
    let found = explained("S -> a [ else  S ] {, b} ( c | d )+", &["--ebnf"]);
    assert_eq!(found["table"]["⟨[ else S ]⟩"], json!({ "else": [2], ",": [3], "c": [3], "d": [3] }));
    assert_eq!(found["first"]["⟨{, b}⟩"], json!([",", "ε"]));
    assert_eq!(found["first"]["⟨more of ( c | d )+⟩"], json!(["c", "d", "ε"]));

    Folder::of("S -> if S [ else S ] | a").ll1(&["check", "g", "--ebnf"]).says(1, "`[ else S ]` can take `else`");
    assert_eq!(bodies("E -> T {+T}\nT -> a", &["--ebnf"])[2], "+ T ⟨{+T}⟩");

    let twice = bodies("S -> { a } b { a } T\nT -> c { a }", &["--ebnf"]);
    assert_eq!(twice[..2], ["⟨{ a } in S⟩ b ⟨{ a } in S, 2nd⟩ T", "c ⟨{ a } in T⟩"]);
}

#[test]
fn every_subcommand_takes_it() {
    let folder = Folder::of("E -> T { ( + | - ) T }\nT -> F {* F}\nF -> \"(\" E \")\" | id");
    let run = |arguments: &[&str]| folder.ll1(&[arguments, &["g", "--ebnf"]].concat()).ok();
    assert_eq!(run(&["parse", "--text", "(id - id) * id"]), "accepted\n");
    assert!(run(&["emit"]).contains("while matches!(self.peek(), Some(Token::Star))"));
    assert!(run(&["rewrite"]).contains("T_1 -> * F T_1 | ε"));
    assert!(run(&["report"]).contains("⟨{* F}⟩"));
    assert!(run(&["import"]).contains(r#"pub rule E = T (("+" | "-") T)*;"#));
    for sentence in run(&["generate"]).lines() {
        run(&["parse", "--text", sentence]);
    }
}

#[test]
fn a_sign_that_could_be_either_is_named() {
    let cases = [
        ("E -> E + id | id", 1, "this `+` is read as a terminal"),
        ("S -> a * | b", 0, "this `*` is read as a suffix"),
        ("E -> ( E ) | id", 1, "read as a group, which changes nothing"),
        ("F : ( F ) | id", 1, "read as a group, which changes nothing"),
        ("S -> id { , id } ;", 0, "taken to close the rule"),
        ("S -> ( a ]", 2, "not closed"),
        ("S -> a }", 2, "closes nothing"),
        ("S -> a #[prefer] b", 2, "out of place"),
        (&format!("S -> {}", "(".repeat(100_000)), 2, "nest more than"),
    ];
    for (grammar, status, message) in cases {
        Folder::of(grammar).ll1(&["check", "g", "--ebnf"]).says(status, message);
    }
}

#[test]
fn priorities_settle_the_dangling_else() {
    for (grammar, flag) in
        [("S -> i b t S T | a\nT -> #[prefer] e S | ε", "--compact"), ("S -> i b t S #[greedy] [ e S ] | a", "--ebnf")]
    {
        let folder = Folder::of(grammar);
        assert!(folder.ll1(&["check", "g", flag]).ok().contains("given its attributes"));
        assert!(folder.ll1(&["rewrite", "g", flag]).ok().contains("-> #[prefer] e S | ε"));
        let tree = folder.ll1(&["parse", "g", flag, "--text", "i b t i b t a e a", "--tree"]).ok();
        let indent =
            |token: &str| tree.lines().rfind(|it| it.contains(token)).map(|it| it.len() - it.trim_start().len());
        assert!(indent("\"e\"") >= indent("\"t\"") && indent("\"t\"").is_some(), "{tree}");
    }
}
