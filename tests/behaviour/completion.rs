//! What may be typed.

use crate::names;

ll1::grammar! {
    mod script {
        skip r"\s+";
        skip r"#[^\n]*";
        token NAME = r"\p{Alphabetic}+";
        token STRING = r#""[^"]*""#;

        pub rule all = ("let" NAME "=" value ";" | "loop" "{" all "}" | "print" value ";")*;
        rule value = NAME | STRING | "length" value;
    }
}

/// The word, the expected terminals and the candidates at the `|`.
fn complete(marked: &str) -> (String, Vec<&'static str>, Vec<&'static str>) {
    let text = marked.replace('|', "");
    let completion = script::all().complete(&text, marked.find('|').unwrap());
    assert_eq!(&text[completion.span()], completion.word());
    (completion.word().into(), names(completion.expected()), names(completion.candidates()))
}

#[test]
fn between_tokens_all_that_is_expected_is_offered() {
    let statements = vec!["let", "loop", "print"];
    assert_eq!(complete("|"), (String::new(), [&statements[..], &["end of input"]].concat(), statements));
    assert_eq!(complete("loop {| }").1, ["let", "loop", "}", "print"]);
    assert_eq!(complete("let x | ignored $").1, ["="]);
}

#[test]
fn a_partly_typed_word_narrows_the_candidates() {
    assert_eq!(complete("l|"), ("l".into(), vec!["let", "loop", "print", "end of input"], vec!["let", "loop"]));
    assert_eq!(complete("print len|gth x;"), ("len".into(), vec!["NAME", "STRING", "length"], vec!["NAME", "length"]));
    assert_eq!(complete("print \"a b|").2, ["STRING"]);
    assert_eq!(complete("print # no|").2, [""; 0]);
}

#[test]
fn earlier_mistakes_are_recovered_from() {
    assert_eq!(complete("let x y; print a; loop |").1, ["{"]);
}

#[test]
fn an_offset_that_is_no_boundary_moves_back() {
    assert_eq!(script::all().complete("print é", 7).span(), 6..6);
    assert_eq!(script::all().complete("print é", 99).word(), "é");
}

#[test]
fn an_open_token_of_a_then_function_is_a_candidate() {
    ll1::grammar! {
        mod long {
            token PLAIN = "<<" then closing;
            token LONG = r"\[\[" then closing;
            token TIGHT = r"\(\(" then closing;
            contextual LONG;
            pub rule all = (PLAIN | LONG | "!" #[touching] TIGHT | "[" "]")*;

            fn closing(_: &str, rest: &str) -> Option<usize> {
                Some(rest.find(';')? + 1)
            }
        }
    }
    for (before, word, candidate) in [("", "<<a b", "PLAIN"), ("[]", "[[a b", "LONG"), ("<<;!", "((a b", "TIGHT")] {
        let text = [before, word].concat();
        let completion = long::all().complete(&text, text.len());
        assert_eq!((completion.word(), names(completion.candidates())), (word, vec![candidate]));
    }
}
