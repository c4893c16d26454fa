//! Patterns, types and attributes that are good Rust are good in a grammar.

use crate::generator;
use std::ops::Range;

#[derive(PartialEq, Eq)]
pub enum Token {
    Word(String),
    Number(i64),
    Pair(char, Box<u8>),
    Flag(bool),
    Stop,
}

generator::grammar! {
    mod strings {
        const AND: &str = "and";

        extern token &'a str {
            "," = "," | ";";
            "and" = AND;
            LONG -> &'a str = word if word.len() > 3 => { word };
        }
        pub rule list -> Vec<&'a str> = LONG+ % ("," | "and");
    }

    mod owned {
        use super::Token;

        const STOP: Token = Token::Stop;
        const LIMIT: i64 = 100;

        fn is_short(word: &str) -> bool {
            word.len() < 2
        }

        extern token Token {
            "stop" = STOP;
            "yes" = Token::Flag(flag) if flag;
            "no" = &Token::Flag(false);
            "big" = Token::Number(n) if n > LIMIT;
            "negative" = Token::Number(n) if *n < 0;
            "seven" = Token::Number(n) if n == &7;
            "eight" = Token::Number(ref n) if *n == 8;
            "same" = Token::Pair(c, ref boxed) if c == 'z' && **boxed == 0;
            "short" = Token::Word(word) if is_short(word);
            DIGIT -> String = Token::Number(n @ 0..=9) => { n.to_string() };
            LOUD -> String = Token::Word(mut word) if word.starts_with('l') => { word.push('!'); word };
            WORD -> String = Token::Word(ref mut word) => { std::mem::take(word) };
            PAIR -> String = Token::Pair(c @ ('a' | 'b'), boxed) => { format!("{c}{boxed}") };
        }
        pub rule marks = "stop" "yes" "no" "big" "negative" "seven" "short" "eight" "same";
        pub rule texts -> Vec<String> = (DIGIT | LOUD | WORD | PAIR)*;
    }

    #[allow(clippy::type_complexity)]
    pub mod signatures {
        use std::borrow::Cow;

        pub rule measure -> fn(Cow<'_, str>) -> usize = "a" => { |text| text.len() };
        pub rule borrow -> (fn(&str) -> Cow<'_, str>, u8) = "a" => { (|text| text.into(), 1) };
        pub rule closure -> Box<dyn Fn(Cow<'_, str>) -> usize + 'input> = a:"a" => { Box::new(|text| text.len() + a.len()) };
    }

    pub mod attributes {
        #[expect(unused_variables, reason = "one of the actions draws it")]
        pub rule expected -> u8 = forgotten:"a" => { 1 } | "b" => { 2 } | old;

        #[deprecated(note = "use `expected`")]
        #[must_use = "a parser does nothing until it is called"]
        pub rule old -> u8 = "c" => { 3 };

        #[expect(unused)]
        #[deprecated]
        #[rustfmt::skip]
        #[cfg_attr(all(), allow(unused_mut))]
        #[cfg_attr(any(), doc(hidden))]
        rule spare -> usize = mut a:"d" => { a.len() };

        pub rule gen = "e";
    }
}

fn spanned<T>(tokens: impl IntoIterator<Item = T>) -> impl Iterator<Item = (T, Range<usize>)> {
    tokens.into_iter().zip((0..).map(|at| at..at + 1))
}

#[test]
fn a_token_takes_any_pattern_and_guard() {
    let words = spanned("salt , pepper and thyme".split(' '));
    assert_eq!(strings::list().parse(words), Ok(vec!["salt", "pepper", "thyme"]));

    let (word, number) = (|text: &str| Token::Word(text.into()), Token::Number);
    let marks = [Token::Stop, Token::Flag(true), Token::Flag(false), number(101), number(-1), number(7), word("a")];
    let marks: Vec<_> = marks.into_iter().chain([number(8), Token::Pair('z', Box::new(0))]).collect();
    assert_eq!(owned::marks().validate(spanned(marks)), Ok(()));
    let texts = [number(3), word("loud"), word("quiet"), Token::Pair('b', Box::new(2))];
    assert_eq!(owned::texts().parse(spanned(texts)).unwrap(), ["3", "loud!", "quiet", "b2"]);
    assert!(owned::texts().validate(spanned([number(10)])).is_err());
}

#[test]
fn a_signature_in_a_type_has_lifetimes_of_its_own() {
    assert_eq!(signatures::measure().parse("a").unwrap()("four".into()), 4);
    assert_eq!(signatures::borrow().parse("a").unwrap().0("x"), "x");
    assert_eq!(signatures::closure().parse("a").unwrap()("x".into()), 2);
}

#[test]
fn a_rule_takes_the_attributes_and_the_names_of_a_function() {
    assert_eq!(["a", "b", "c"].map(|text| attributes::expected().parse(text).unwrap()), [1, 2, 3]);
    #[expect(deprecated)]
    let old = attributes::old();
    assert_eq!(old.parse("c"), Ok(3));
    assert_eq!(attributes::r#gen().tree("e").root().kind(), attributes::RuleKind::r#gen);
}
