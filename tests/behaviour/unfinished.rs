//! Text that ends within a token: only one that could come there is waited for, blamed or completed.

use crate::contextual::refusal;
use crate::names;

ll1::grammar! {
    mod numbers {
        skip " ";
        token NUM = r"[0-9]+(\.[0-9]+)?";
        token STRING = r#""[^"]*""#;
        pub rule list = "[" (NUM | STRING)* % "," "]";
    }

    mod query {
        skip r"\s+";
        #[allow(lost_sentences)]
        token IRI = "<[^>]*>";
        token NAME = "[a-z]+";
        pub rule all = ("from" IRI | "if" NAME "<" NAME ";")*;
    }

    #[allow(swallowing)]
    mod greedy {
        skip " ";
        skip r"/\*(?s:.)*\*/";
        token STRING = r#""(?s:.)*""#;
        token DOUBLED = "'([^']|'')*'";
        pub rule all = (STRING "y" | DOUBLED "y" | "x" | "/")*;
    }

    mod shifts {
        skip " ";
        skip r"/\*(?s:.)*?\*/";
        token NAME = "[a-z]+";
        token NUM = r"[0-9]+(\.[0-9]+)?";
        contextual ">>";
        pub rule e = operand ((">" | ">>" | "." | "..." | "/") operand)*;
        rule operand = NAME | NUM | "*" operand;
    }

    mod style {
        skip " ";
        token NAME = "[a-z][a-z-]*";
        token STRING = "'([^']|'')*'";
        pub rule all = (("font-size" | "ถ้า" | "ที่" | "url(" | "<" | "<=") (NAME | STRING))*;
    }
}

#[test]
fn a_text_is_incomplete_only_if_its_last_token_could_come() {
    for (text, is_incomplete) in
        [("[1, 2.", true), ("[1 2.", false), ("[1] 2.", false), ("[\"a", true), ("[1 \"a", false)]
    {
        assert_eq!(numbers::list().validate(text).unwrap_err().is_incomplete(), is_incomplete, "{text}");
        assert_eq!(numbers::list().tree(text).errors()[0].is_incomplete(), is_incomplete, "{text}");
    }
}

#[test]
fn a_token_that_could_not_come_is_never_to_blame() {
    let errors = |text: &str| {
        let errors: Vec<_> = query::all().tree(text).errors().iter().map(ToString::to_string).collect();
        assert_eq!(query::all().validate(text).unwrap_err().to_string(), errors[0]);
        assert_eq!(query::all().validate_reader(text.as_bytes()).unwrap_err().to_string(), errors[0]);
        errors
    };
    assert_eq!(errors("if a < b;\nif c d;"), ["expected `<`, found NAME at 2:6"]);
    assert_eq!(errors(&format!("{}\nfrom <a b", "if a < b;".repeat(9))), ["unterminated iri at 2:6"]);
    assert_eq!(errors("if a < b; if c d; if e < f; from <g")[1], "unterminated iri at 1:34");
    assert_eq!(numbers::list().validate("[1 \"a").unwrap_err().to_string(), "expected `,` or `]`, found `\"a` at 1:4");
}

#[test]
fn the_tokens_say_what_a_word_is() {
    let complete = |text: &'static str| {
        let completion = style::all().complete(text, text.len());
        (completion.word(), names(completion.candidates()))
    };
    assert_eq!(complete("font-"), ("font-", vec!["font-size"]));
    assert_eq!(complete("< sans-"), ("sans-", vec!["NAME"]));
    assert_eq!(complete("ถ้"), ("ถ้", vec!["ถ้า"]));
    assert_eq!(complete("ที่"), ("ที่", vec!["ที่"]));
    for finished in ["url(", "<"] {
        assert_eq!(complete(finished), ("", vec!["NAME", "STRING"]));
    }
    assert_eq!(complete("< 'a'").0, "");
    assert_eq!(query::all().complete("if a < b; fr", 12).word(), "fr");
}

#[test]
fn a_closed_string_or_comment_is_never_unterminated() {
    for (text, message) in [
        (r#""a" x"#, "expected `y`, found `x` at 1:5"),
        (r#""" x"#, "expected `y`, found `x` at 1:4"),
        (r#""a" "#, "expected `y`, found end of input at 1:5"),
        ("/* a */ 'b' x", "expected `y`, found `x` at 1:13"),
        (r#""a" y /* b"#, "unterminated comment at 1:7"),
        (r#""a x"#, "unterminated string at 1:1"),
        ("'it''s", "unterminated string at 1:1"),
    ] {
        assert_eq!(refusal(greedy::all(), text).unwrap(), message);
    }
    // One more quote would take the `x` into the string.
    assert!(greedy::all().validate(r#""a" x"#).unwrap_err().is_incomplete());

    for text in [r#""a""#, r#""a" "#, r#""a" /* b */"#] {
        let completion = greedy::all().complete(text, text.len());
        assert_eq!((completion.word(), names(completion.candidates())), ("", vec!["y"]), "{text}");
    }
}

#[test]
fn after_punctuation_that_the_parser_takes_the_word_is_empty() {
    let complete = |text: &'static str| {
        let completion = shifts::e().complete(text, text.len());
        (completion.word(), names(completion.candidates()))
    };
    for text in ["a>", "a >>", "a.", "1.", "a/", "a b >"] {
        assert_eq!(complete(text), ("", vec!["NAME", "NUM", "*"]), "{text}");
    }
    assert_eq!(complete("a.."), ("..", vec!["..."]));
    assert_eq!(complete("a /* b >"), ("/* b >", vec![]));
}
