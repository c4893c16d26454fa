//! Textbook notation as people type, paste and save it.

use crate::support::{EXPRESSIONS, Folder, bodies, explained};
use serde_json::json;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_spelling_gives_the_same_result() {
    let expected = explained(EXPRESSIONS, &[]);
    let changes = [
        ("->", "→"),
        ("->", "::="),
        (" -> ", "->"),
        ("->", "-->"),
        ("->", "=>"),
        ("->", "⇒"),
        ("->", "\\rightarrow"),
        ("->", "&\\to&"),
        (" | ", " \\mid "),
        ("ε", "\\lambda"),
        ("ε", "\\epsilon"),
        ("'", " ′"),
        ("'", " '"),
        ("ε", "ϵ"),
        ("ε", "λ"),
        ("ε", "Λ"),
        ("ε", "epsilon"),
        ("ε", "%empty"),
        ("ε", "Є"),
        ("ε", ""),
        ("ε", "\"\""),
        ("'", "′"),
        ("'", "’"),
        (" | ", "|"),
        (" | ", "\n   | "),
        (" | ", " |\n   "),
        (" | ", "\n  -> "),
        ("-> ", "->\n  "),
        (" | ε\nT ", "\nE′ -> ε\nT "),
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", " \n\n  # A -> b\n"),
        (" ", "\t"),
        (" ", "\u{a0}"),
        ("id", "\"id\""),
        ("+", "'+'"),
        ("*", "“*”"),
    ];
    for (from, to) in changes {
        assert_eq!(explained(EXPRESSIONS.replace(from, to), &[]), expected, "{from:?} as {to:?}");
    }
    let marked = format!("\u{feff}{}", EXPRESSIONS.replace('\n', "\r\n"));
    for bytes in [utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), marked.into()] {
        assert_eq!(explained(bytes, &[]), expected);
    }
    assert_eq!(explained(EXPRESSIONS.replace(' ', ""), &["--compact"]), expected);
    assert_eq!(explained(EXPRESSIONS, &["--compact"]), expected);
}

#[test]
fn other_encodings_are_named() {
    let cases: [(&[u8], _); 5] = [
        (b"S -> a\nS -> \xe9", "line 2 is not UTF-8"),
        (&utf16(EXPRESSIONS, u16::to_le_bytes), "UTF-16 with no byte-order mark"),
        (b"\xff\xfeS\0 ", "half a character"),
        (b"\xff\xfe\0\0S\0\0\0", "UTF-32"),
        (b"S -> a\x1b[31m", "control character U+001B"),
    ];
    for (bytes, message) in cases {
        Folder::of(bytes).ll1(&["check", "g"]).says(2, message);
    }
}

#[test]
fn symbols_run_together_get_no_verdict_without_the_flag() {
    let cases = [
        ("E → TE'\nE' → +TE' | ε\nT → i", 0),
        ("S -> aSb | ab", 1),
        ("S -> SS | a", 1),
        ("S -> ab | ac", 1),
        ("S -> A | a\nA -> ab", 1),
        ("s -> as | a", 1),
        ("S -> aSB | a", 1),
        ("S -> a a | (S)", 0),
        ("List -> ListItem | Item\nItem -> x", 1),
        ("S -> <S>S | ε", 0),
        ("expr -> (expr) | ( )", 1),
    ];
    for (grammar, verdict) in cases {
        let folder = Folder::of(grammar);
        folder.ll1(&["check", "g"]).says(2, "`--compact`");
        assert_eq!(folder.ll1(&["check", "g", "--compact"]).status, verdict, "{grammar}");
    }
}

#[test]
fn words_that_only_look_odd_are_terminals() {
    assert_eq!(bodies("S -> IF E THEN S | NUMBER\nE -> else", &[]), ["IF E THEN S", "NUMBER", "else"]);
    assert_eq!(
        bodies("S -> a || b | \"|\" | a < b > c | \"->\" '\"'", &[]),
        ["a || b", "|", "a < b > c", "-> \"\\\"\""]
    );
    assert_eq!(bodies("S -> \"S\" \"ε\" $ S | true | false", &[]), ["\"S\" \"ε\" \"$\" S", "true", "false"]);
    assert_eq!(bodies("R -> < | <= | true | this", &[]), ["<", "<=", "true", "this"]);
    assert_eq!(bodies("<e> ::= <t>+<e> | <t> *\n<t> ::= x", &[])[..2], ["<t> + <e>", "<t> *"]);
    assert_eq!(bodies("S -> iEtSS' | id | aid\nE -> b\nS' -> ε", &["--compact"])[..3], ["i E t S S'", "id", "a i d"]);
}

#[test]
fn angle_names_may_have_spaces_and_touch() {
    let found = explained("<a list> ::= <item><a  list> |\n<item> ::= (<a list>) | x", &[]);
    assert_eq!(found["first"], json!({ "<a list>": ["(", "x", "ε"], "<item>": ["(", "x"] }));
}

#[test]
fn productions_are_numbered_as_written() {
    let grammar = "S -> A S\nA -> a\nS -> b";
    assert_eq!(explained(grammar, &[])["table"], json!({ "S": { "a": [1], "b": [3] }, "A": { "a": [2] } }));
    assert!(Folder::of(grammar).ll1(&["parse", "g", "--derivation", "--text", "ab"]).ok().ends_with(": 1 2 3\n"));
}

#[test]
fn a_dollar_after_the_start_rule_is_the_end_of_input() {
    assert_eq!(explained("S -> A $\nA -> a A | ε", &[])["table"]["A"], json!({ "a": [2], "$": [3] }));
}

#[test]
fn mistakes_are_named() {
    let cases = [
        ("", "there is no rule"),
        ("S = a", "has no arrow"),
        ("S -> a\n  b c", "start it with `|`"),
        ("| a", "continues no rule"),
        ("′S -> a", "cannot start with a prime"),
        ("a list -> a", "one symbol before its arrow"),
        ("S -> a T -> b", "second arrow"),
        ("S -> \"a", "no partner"),
        ("S -> \" a \"", "no partner"),
        ("\"S\" -> a", "quoted symbol is a terminal"),
        ("E -> λ x . E | x", "write \"λ\""),
        ("<s> ::= \"a\"* \"a\"", "has no `?`, `*` or `+`"),
        ("<s> ::= <d>+\n<d> ::= 0", "has no `?`, `*` or `+`"),
        ("S -> a ( , a )*", "has no `?`, `*` or `+`"),
        ("list -> item? ;\nitem -> a", "has no `?`, `*` or `+`"),
        ("S -> a / ε", "does not separate alternatives"),
        ("S -> a | \u{fffd}", "a character was lost"),
        ("E -> a |> b", "could be one terminal"),
    ];
    for (grammar, message) in cases {
        Folder::of(grammar).ll1(&["check", "g"]).says(2, message);
    }
}

#[test]
fn doubts_are_warnings() {
    let cases = [
        ("S -> a # the start", "`#` is read as a terminal"),
        ("S -> a | lambda", "`lambda` is read as a terminal"),
        ("S -> a S | #", "`#` is read as a terminal"),
        ("S -> a S | null", "`null` is read as a terminal"),
        ("S -> a S | b ;", "every rule ends in `;`, which is read as a terminal"),
        ("S -> a T.\nT -> c.", "every rule ends in `.`, which is taken to close the rule"),
        ("S -> a T (2)\nT -> b", "number of the rule"),
        ("S ->\n | a", "is read as ε"),
        ("S -> a rets\nrest -> b", "`rest` is never used"),
    ];
    for (grammar, message) in cases {
        Folder::of(grammar).ll1(&["explain", "g"]).says(0, message);
    }
}

#[test]
fn rewriting_quotes_what_would_be_misread() {
    let grammars = [
        r##"S -> S "|" | "S" "->" "#" "$" "ε" "epsilon" "<a>" "a b" "\"" "\\" "'" "\n" "\u{20}a\u{20}" "S'" "|>" ||"##,
        r#"S -> S "aSb" | "(S)""#,
    ];
    let terminals = |text: &str| {
        let mut names: Vec<_> = crate::support::textbook(text).terminals.iter().map(|it| it.name.clone()).collect();
        names.sort();
        names
    };
    for grammar in grammars {
        assert_eq!(terminals(&Folder::of(grammar).ll1(&["rewrite", "g"]).ok()), terminals(grammar));
    }
}

#[test]
fn white_space_that_is_a_terminal_is_not_skipped() {
    let folder = Folder::of(r#"S -> a "\n" "\n" b"#);
    folder.ll1(&["parse", "g", "--text", "a \r\n\r\n  b"]).ok();
    folder.ll1(&["parse", "g", "--text", "a \n b"]).says(1, "found `b`");
}

#[test]
fn numbers_and_closing_signs_are_no_symbols() {
    let changes: [fn(usize, &str) -> String; 10] = [
        |number, line| format!("{number}. {line}"),
        |number, line| format!("({number}) {line}"),
        |number, line| format!("{number}\t{line}"),
        |number, line| format!("{line}   ({number})"),
        |number, line| format!("{line} ({}, {})", 2 * number, 2 * number + 1),
        |number, line| format!("R{number}: {line}"),
        |number, line| format!("{line} [{number}]"),
        |_, line| format!("{line} ;"),
        |_, line| format!("{line}."),
        |_, line| format!("${}$ \\\\", line.replace("->", "\\to").replace("id", "\\texttt{id}")),
    ];
    for change in changes {
        let lines: Vec<_> = EXPRESSIONS.lines().enumerate().map(|(at, line)| change(at + 1, line)).collect();
        assert_eq!(bodies(&lines.join("\n"), &[]), bodies(EXPRESSIONS, &[]), "{lines:?}");
    }
    assert_eq!(bodies("0 -> a 1 |\n  2 | 3\n1 -> b => c ;", &[]), ["a 1", "2", "3", "b => c ;"]);
}

#[test]
fn text_from_a_pdf() {
    let folder = Folder::of("E → TE ′\nE ′ → +TE ′ | ε\nT → FT ′\nT ′ → ∗FT ′ | ε\nF → (E) | id");
    for text in ["id + id * id", "id + id ∗ id $", "id+id*id$"] {
        let out = folder.ll1(&["parse", "g", "--compact", "--derivation", "--text", text]).ok();
        assert!(out.ends_with("productions: 1 4 8 6 2 4 8 5 8 6 3\n"), "{out}");
    }
    Folder::of(EXPRESSIONS).ll1(&["parse", "g", "--text", "id ∗ id"]).ok();
    let both = Folder::of("S -> * a | ∗ b | c $ S");
    both.ll1(&["parse", "g", "--text", "c $ ∗ b"]).ok();
    both.ll1(&["parse", "g", "--text", "∗ a"]).says(1, "expected `b`");
    both.ll1(&["parse", "g", "--text", "* a $"]).says(1, "found `$`");
}

#[test]
fn primes_subscripts_and_leading_empties() {
    for flags in [&[][..], &["--compact"]] {
        assert_eq!(
            bodies("A -> λA' | b A\"\nA' -> a\nA\" -> c A'' | \"d\"", flags),
            ["A'", "b A''", "a", "c A''", "d"]
        );
    }
    assert_eq!(bodies(r"S_0 \to a_1S_{0} \mid \lambda", &["--compact"]), ["a_1 S_0", "ε"]);
}

#[test]
fn words_can_be_kept_whole() {
    let grammar = "S -> intS | ifS | :=";
    Folder::of(grammar).ll1(&["check", "g", "--compact"]).says(1, "`--terminals int,if`");
    assert_eq!(bodies(grammar, &["--compact", "--terminals", "int,if,:="]), ["int S", "if S", ":="]);
}
