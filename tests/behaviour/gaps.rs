//! Errors at skipped text before a token that has to touch.

use crate::contextual::refusal;
use ll1::ErrorKind;

ll1::grammar! {
    mod shell {
        skip r"\s";
        skip r"/\*(?s:.)*?\*/";
        token ID = "[a-z]+";
        token CHARS = r#"[^"\r\n]+"#;
        token RAW = "<<" then closing;
        contextual CHARS;

        pub rule all = word*;
        pub rule word = ID | string | "$" #[touching] ID | "!" #[touching] RAW | "(" word* ")" | forked;
        #[touching]
        rule string = "\"" CHARS* "\"";
        #[lookahead(4)]
        rule forked = "@" "é" #[touching] ID ":" | "@" "é" #[touching] ID "=";

        fn closing(_: &str, rest: &str) -> Option<usize> {
            Some(rest.find(';')? + 1)
        }
    }

    mod foreign {
        extern token char { "$" = '$'; ";" = ';'; "@" = '@'; ID = 'a'..='z'; }
        pub rule word = "$" #[touching] ID | ";" | forked;
        #[lookahead(3)]
        rule forked = "@" ";" #[touching] ID | "@" ";" #[touching] "$";
    }
}

#[test]
fn the_error_is_where_the_gap_starts_in_every_call() {
    for (text, gap, message) in [
        ("a \"open\n\n\nb c", 7..10, "unexpected space before CHARS at 1:8"),
        ("\"é\r\n\r\n\"b\"", 3..7, "unexpected space before `\"` at 1:3"),
        ("$\n\na", 1..3, "unexpected space before ID at 1:2"),
        ("$ /* a */\n(", 1..10, "unexpected space before ID at 1:2"),
        ("$\n?", 1..2, "unexpected space before ID at 1:2"),
        ("a\n@ é\n\nb:", 6..8, "unexpected space before ID at 2:4"),
        ("@é\n:", 3..4, "unexpected space before ID at 1:3"),
    ] {
        assert_eq!(refusal(shell::all(), text).unwrap(), message);
        let error = shell::all().validate(text).unwrap_err();
        assert_eq!(error.span(), gap, "{text:?}");
        assert_eq!(shell::all().parse_recovering(text).1[0], error);
        assert_eq!(shell::word().parse_each(text).last().unwrap().unwrap_err().span(), gap);

        let mut stream = shell::all().stream();
        assert_eq!(text.bytes().try_for_each(|byte| stream.feed([byte])).and(stream.finish()), Err(error));
    }
}

#[test]
fn nothing_can_mend_a_gap() {
    for text in ["$\n", "\"open\n", "$ /* open", "! <<open", "@é ", "$ \""] {
        assert!(refusal(shell::all(), text).unwrap().starts_with("unexpected space"), "{text:?}");
        assert!(!shell::all().validate(text).unwrap_err().is_incomplete(), "{text:?}");
    }
    // A comment could only become a gap.
    for text in ["$/", "$/* open"] {
        assert!(!shell::all().validate(text).unwrap_err().is_incomplete(), "{text:?}");
    }
    for text in ["$", "\"open", "!<<open", "@ ", "a /* open"] {
        assert!(shell::all().validate(text).unwrap_err().is_incomplete(), "{text:?}");
    }
}

#[test]
fn recovery_places_every_gap() {
    let before = "a ".repeat(1000);
    let text = format!("{before}$\n\nb c d e f $  g h i j");
    let spans: Vec<_> = shell::all().tree(&text).errors().iter().map(ll1::Error::span).collect();
    assert_eq!(spans, [2001..2003, 2014..2016]);
}

#[test]
fn the_spans_of_foreign_tokens_give_the_gap() {
    for (text, gap) in [("$  a", 1..3), ("$  ;", 1..3), ("@ ;  a", 3..5), ("@ ;  ;", 3..5)] {
        let tokens = || text.char_indices().filter(|&(_, it)| it != ' ').map(|(at, it)| (it, at..at + 1));
        let parser = foreign::word();
        let error = parser.validate(tokens()).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::UnexpectedSpace { .. }), "{text}: {error}");
        assert_eq!(error.span(), gap);
        assert_eq!(parser.parse(tokens()), Err(error.clone()));
        assert_eq!(parser.parse_each(tokens()).next(), Some(Err(error.clone())));
        assert_eq!(parser.derive(tokens()), Err(error.clone()));
        assert_eq!(parser.tree(text, tokens()).errors()[0], error);
        assert_eq!(parser.parse_recovering(tokens()).1[0], error);
    }
}
