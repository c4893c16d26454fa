//! `!` and `parse_recovering`.

use ll1::ErrorKind;
use std::ops::Range;

ll1::grammar! {
    mod statements {
        state ran: Vec<&'input str>;
        skip r"\s+";
        token NAME = "[a-z]+";
        token NUMBER = "[0-9]+";

        pub rule program -> String = all:statement* => { all.join(" ") };

        rule statement -> String =
              #[span(at)] ! => { format!("bad{at:?}") }
            | "let" name:NAME "=" value:sum ";" => { ran.push(name); format!("{name}={value}") }
            | "print" items:argument* % "," ";" => { format!("print[{}]", items.join(" ")) }
            | "{" inner:program "}" => { format!("{{{inner}}}") };

        rule argument -> String = sum | #[span(at)] ! => { format!("?{at:?}") };

        rule sum -> String =
              #[left(1)] l:sum "+" r:sum => { format!("({l}+{r})") }
            | digits:NUMBER =>? { ran.push(digits); digits.parse::<u8>().map(|number| number.to_string()) }
            | "(" sum ")";
    }

    mod lists {
        skip " ";
        token NUMBER = "[0-9]+";
        pub rule list -> Vec<u8> = "[" number* % "," "]";
        rule number -> u8 = digits:NUMBER =>? { digits.parse() };
    }

    mod pieces {
        skip " ";
        token NAME = "[a-z]+";
        token NUMBER = "[0-9]+";

        pub rule path -> &'input str = "<" text<NAME "." NUMBER> ">" | ! => { "no path" };
        pub rule closer -> &'input str = "(" NAME it:")" => { it } | ! => { "no closer" };
        pub rule pair -> (Option<&'input str>, Option<Vec<&'input str>>) = maybe<NAME> "," maybe<NUMBER+>;
        rule maybe<X> -> Option<X> = "(" it:X ")" => { Some(it) } | ! => { None };
        pub rule count -> usize = all:unit* => { all.len() };
        pub rule lines -> Vec<(&'input str, Option<&'input str>)> = (NAME size)* % end;
        rule size -> Option<&'input str> = NUMBER?;
        rule end = ";" | "\n";
        rule unit = "let" NAME ";" | !;
    }

    #[rewrite]
    mod rewritten {
        skip " ";
        token NAME = "[a-z]+";
        token NUMBER = "[0-9]+";

        pub rule path -> String =
              object:path "[" index:NUMBER "]" => { format!("index({object}, {index})") }
            | object:path "." field:NAME       => { format!("field({object}, {field})") }
            | name:NAME                        => { name.into() }
            | #[span(at)] !                    => { format!("{at:?}") };
    }

    mod foreign {
        #[derive(Debug)]
        pub enum Token { Let, Semicolon, Word(String) }

        error String;
        extern token Token {
            "let" = Token::Let;
            ";" = Token::Semicolon;
            WORD -> String = Token::Word(word) => { word };
        }

        pub rule all -> Vec<String> = one*;
        rule one -> String =
              "let" word:WORD ";" =>? { if word == "no" { Err(word) } else { Ok(word) } }
            | #[span(at)] !       => { format!("{at:?}") };
    }

    #[rewrite]
    mod waits {
        use super::foreign::Token;

        extern token Token {
            "let" = Token::Let;
            ";" = Token::Semicolon;
            WORD -> String = Token::Word(word) => { word };
        }

        pub rule pair -> (Option<String>, String) = (nested ";")? nested;
        rule nested -> String =
              word:WORD               =>? { if word == "no" { Err(word) } else { Ok(word) } }
            | "let" a:nested b:nested => { a + &b }
            | !                       => { "?".into() };
    }
}

fn spans<E>(errors: &[ll1::Error<E>]) -> Vec<Range<usize>> {
    errors.iter().map(ll1::Error::span).collect()
}

#[track_caller]
fn check(text: &str, value: &str, errors: usize) {
    let (found, found_errors) = statements::program().parse_recovering_with(text, &mut Vec::new());
    assert_eq!((found.as_deref(), found_errors.len()), (Some(value), errors), "for {text:?}: {found_errors:?}");
    let is_syntax = |error: &&ll1::Error| !matches!(error.kind(), ErrorKind::Action(_));
    assert!(found_errors.iter().filter(is_syntax).eq(statements::program().tree(text).errors()));
}

#[test]
fn the_smallest_phrase_with_a_fallback_takes_it() {
    check("let a = 1; let = 2; let c = 3;", "a=1 bad11..19 c=3", 1);
    check("let a = 1 + ; let c = 3;", "bad0..13 c=3", 1);
    check("{ let a = ; let b = 2; }", "{bad2..11 b=2}", 1);
    check("print 1, 2 + , 3;", "print[1 ?9..12 3]", 1);
    check("let a b = 1; let c = @ 3;", "bad0..12 bad13..25", 2);
}

#[test]
fn a_fallback_spans_the_text_that_was_dropped_for_it() {
    check("print 1, @, 3;", "print[1 ?9..10 3]", 1);
    check("print 1, , 3;", "print[1 ?8..8 3]", 1);
}

#[test]
fn a_missing_closer_or_separator_costs_nothing() {
    check("let a = 1 let b = 2;", "a=1 b=2", 1);
    check("{ let a = (1", "{a=1}", 1);
    assert_eq!(lists::list().parse_recovering("[1 2, 3, 4").0, Some(vec![1, 2, 3, 4]));
}

#[test]
fn text_dropped_between_items_never_costs_the_list() {
    check("@ let a = 1; ) ) = let b = 2; 7", "a=1 b=2", 3);
    check("{ @ let a = 1; @ }", "{a=1}", 2);
    check("@", "", 1);
    assert_eq!(lists::list().parse_recovering("[@ 1, 2 @, 3, 4, @ @ 5, 6, 7 @]").0, Some(Vec::from_iter(1..=7)));
}

#[test]
fn items_may_end_with_an_empty_rule_and_a_separator_may_be_a_rule() {
    let all = Some(vec![("a", None), ("b", Some("1")), ("c", None), ("d", None)]);
    assert_eq!(pieces::lines().parse_recovering("a @; b 1; c; d").0, all);
    assert_eq!(pieces::lines().parse_recovering("a; b 1 c; d").0, all);
}

#[test]
fn without_a_fallback_there_is_no_value_and_every_error() {
    let (value, errors) = lists::list().parse_recovering("[300, , 1, 2, 400]");
    assert_eq!((value, spans(&errors)), (None, vec![1..4, 6..7, 14..17]));
    assert_eq!(errors[2].to_string(), "number too large to fit in target type at 1:15");
    assert_eq!(lists::list().parse_recovering("[1] 2").0, None);
}

#[test]
fn a_failed_action_breaks_its_phrase_and_parsing_goes_on() {
    check("let a = 1 + 300; print 400, 5; let b = 2;", "bad0..16 print[?23..26 5] b=2", 2);
}

#[test]
fn no_action_sees_text_that_was_made_up_or_mended() {
    assert_eq!(pieces::path().parse_recovering("<a . 1").0, Some("a . 1"));
    assert_eq!(pieces::path().parse_recovering("<a 1>").0, Some("no path"));
    assert_eq!(pieces::closer().parse_recovering("(a").0, Some("no closer"));
}

#[test]
fn each_instance_and_rule_without_a_type_has_its_own_fallback() {
    assert_eq!(pieces::pair().parse_recovering("(), (1 2)").0, Some((None, Some(vec!["1", "2"]))));
    assert_eq!(pieces::pair().parse_recovering("(a), ()").0, Some((Some("a"), None)));
    assert_eq!(pieces::pair().parse_recovering("(a)").0, None);
    assert_eq!(pieces::count().parse_recovering("let a; let; let b;").0, Some(3));
}

#[test]
fn a_left_recursive_phrase_is_broken_as_it_was_written() {
    assert_eq!(rewritten::path().parse_recovering("a.b[].c").0.as_deref(), Some("field(0..5, c)"));
}

/// The generated scripts make the values up to an action that fails, and then the steps are taken singly.
#[test]
fn every_action_runs_once_and_in_order() {
    for mistake in ["let = 7;", "let x = 700;"] {
        for count in 0..100 {
            let good = "let a = (1 + 2);".repeat(count);
            let (text, mut ran) = (format!("{good}{mistake}{good}"), Vec::new());
            let (value, errors) = statements::program().parse_recovering_with(&text, &mut ran);
            let (values, logs) = (vec!["a=(1+2)"; count], ["1", "2", "a"].repeat(count));
            let bad = format!("bad{:?}", good.len()..good.len() + mistake.len());
            assert_eq!(value, Some([&values[..], &[&bad], &values].concat().join(" ")));
            assert_eq!(ran, [&logs[..], &[mistake.trim_matches(|it: char| !it.is_ascii_digit())], &logs].concat());
            assert_eq!(errors.len(), 1);
        }
    }
}

/// Each word is a token of one byte.
fn tokens(text: &str) -> impl Iterator<Item = (Result<foreign::Token, &'static str>, Range<usize>)> {
    let token = |word| match word {
        "let" => Ok(foreign::Token::Let),
        ";" => Ok(foreign::Token::Semicolon),
        "@" => Err("no token"),
        _ => Ok(foreign::Token::Word(String::from(word))),
    };
    text.split(' ').enumerate().map(move |(at, word)| (token(word), at..at + 1))
}

#[test]
fn an_action_that_waits_and_then_fails_costs_no_later_payload() {
    let (value, errors) = waits::pair().parse_recovering(tokens("let no let a b ; c"));
    assert_eq!((value, spans(&errors).pop()), (Some((Some("?ab".into()), "c".into())), Some(1..2)));
}

#[test]
fn tokens_from_another_lexer_keep_their_payloads() {
    let recover = |text: &str| {
        let (value, errors) = foreign::all().parse_recovering(tokens(text));
        (value.unwrap().join(" "), errors.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
    };
    assert_eq!(recover("let a ; let b ;"), ("a b".into(), String::new()));
    assert_eq!(recover("let a ; let no ; let b ;"), ("a 3..6 b".into(), "no at offset 3".into()));
    assert_eq!(
        recover("let no ; let @ ; let b ;"),
        ("0..3 3..6 b".into(), "no at offset 0, no token at offset 4".into())
    );
}

#[test]
fn a_fallback_takes_no_production_number() {
    let derivation = statements::program().derive("print;").unwrap();
    assert_eq!(Vec::from_iter(derivation.productions()), [1, 3]);
}
