//! Tokens from the user's own lexer, pulled or pushed.

use crate::names;
use std::ops::Range;

/// Neither `Clone` nor `Copy`: payloads are moved.
enum Token {
    Word(String),
    Mark(char),
}

ll1::grammar! {
    mod settings {
        use super::Token;

        extern token Token {
            "=" = Token::Mark('=');
            "(" = Token::Mark('(');
            ")" = Token::Mark(')');
            "on" = Token::Word(word) if word == "on";
            #[label("a word")]
            WORD -> String = Token::Word(word) => { word };
        }

        #[lookahead(2)]
        pub rule setting -> String =
              #[span(span)] key:WORD "=" value:setting => { format!("{key}:{value}@{span:?}") }
            | WORD
            | "on"                                     => { "yes".into() }
            | "(" all:setting* ")"                     => { all.join("+") };

        pub rule strict = word:WORD => { assert_eq!(word, "ok") };
    }
}

fn lex(text: &str) -> impl Iterator<Item = (Result<Token, String>, Range<usize>)> {
    text.split_whitespace().map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        let token = match word.parse::<char>() {
            Ok('?') => Err("what is this".into()),
            Ok(mark) if !mark.is_alphabetic() => Ok(Token::Mark(mark)),
            _ => Ok(Token::Word(word.into())),
        };
        (token, start..start + word.len())
    })
}

#[test]
fn payloads_and_spans_reach_the_actions() {
    assert_eq!(settings::setting().parse(lex("( a b = on )")).unwrap(), "a+b:yes@4..10");
    assert_eq!(settings::setting().parse([(Token::Word("a".into()), 0..1)]).unwrap(), "a");
}

#[test]
fn errors_are_those_of_text_with_offsets_for_locations() {
    let error = |text| settings::setting().validate(lex(text)).unwrap_err();
    assert_eq!(error("( a = )").to_string(), "expected `(`, `on` or a word, found `)` at offset 6");
    assert_eq!(error("a ?").to_string(), "what is this at offset 2");
    assert_eq!(error("a %").to_string(), "expected `=` or end of input, found an unknown token at offset 2");
    assert_eq!((error("( a").span(), error("( a").opener()), (3..3, Some(0..1)));
}

#[test]
fn derivations_trees_and_completion_work_as_on_text() {
    assert_eq!(Vec::from_iter(settings::setting().derive(lex("( a b = on )")).unwrap().productions()), [4, 2, 1, 3]);
    assert_eq!(names(settings::setting().complete(lex("a =")).expected()), ["(", "on", "WORD"]);

    let text = " ( a ? b c d e = = on ) ";
    let tree = settings::setting().tree(text, lex(text));
    assert_eq!(tree.tokens().map(|leaf| leaf.text()).collect::<String>(), text);
    assert_eq!(Vec::from_iter(tree.errors().iter().map(ll1::Error::span)), [5..6, 17..18]);
}

#[test]
fn a_push_parser_tells_complete_from_incomplete_from_wrong() {
    let mut parser = settings::setting().push();
    let complete = lex("a = ( b )").map(|token| {
        parser.feed(token).unwrap();
        parser.is_complete()
    });
    assert_eq!(Vec::from_iter(complete), [true, false, false, false, true]);
    assert_eq!(parser.finish().unwrap(), "a:b@0..9");

    let mut parser = settings::setting().push();
    let outcomes: Vec<_> = lex("( = )").map(|token| parser.feed(token).map_err(|error| error.span())).collect();
    assert_eq!(outcomes, [Ok(()), Err(2..3), Err(2..3)]);
    assert!(!parser.finish().unwrap_err().is_incomplete());
}

#[test]
fn a_push_parser_whose_action_panicked_has_failed() {
    let mut parser = settings::strict().push();
    let feed = std::panic::AssertUnwindSafe(|| lex("no").try_for_each(|token| parser.feed(token)));
    assert!(std::panic::catch_unwind(feed).is_err());
    assert_eq!(parser.finish().unwrap_err().to_string(), "an earlier action panicked at offset 2");
}
