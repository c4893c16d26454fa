//! Text in chunks and text cut short, in a language that has everything that makes a lexer look ahead.

use crate::agreement::check_prefixes;
use crate::cases::{OnFailure, assert_enough, for_each_seed, one_in, pick};
use crate::trees::check_well_formed;
use fastrand::Rng;
use ll1::{Error, ErrorKind};

ll1::grammar! {
    mod script {
        skip r"[ \t\r\n]+";
        skip r"/\*(?s:.)*?\*/";
        skip r"#[^\n]*";
        skip r"\{-" then super::nested_comment;
        token NAME = r"\p{XID_Start}\p{XID_Continue}*";
        token NUMBER = r"[0-9]+(\.[0-9]+)?(e-?[0-9]+)?";
        token STRING = r#""([^"\\\n]|\\.)*""#;
        token LONG = r"\[=*\[" then super::long_string;
        token RAW = r"@" then super::rest_of_line;
        soft "on";

        pub rule block = (statement ";")*;
        #[lookahead(3)]
        rule statement = NAME "=" value | NAME ":" ":" NAME | NAME ":" value | "let" NAME "on" value | "{" block "}";
        rule value =
              #[left(1)] value ".." value | #[left(2)] value "/" value | #[left(2)] value "*" value
            | #[nonassoc(0)] value "<=>" value
            | NAME | NUMBER | STRING | LONG | RAW | "(" value* %% "," ")";
    }
}

fn nested_comment(_: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        (depth, at) = match rest.as_bytes().get(at..at + 2)? {
            b"{-" => (depth + 1, at + 2),
            b"-}" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

fn long_string(opening: &str, rest: &str) -> Option<usize> {
    rest.find(&opening.replace('[', "]")).map(|at| at + opening.len())
}

fn rest_of_line(_: &str, rest: &str) -> Option<usize> {
    Some(rest.find('\n').unwrap_or(rest.len()))
}

const STATEMENTS: [&str; 9] = [
    "x = 1..2.5e-3 / y;",
    "größe : \"a\\\"😀\" <=> on;",
    "on : : letter;",
    "let on on (1, (2,), [==[ ]] \r\n 中 ]==]);",
    "{ a = @ raw ; é\r\n; { } ; };",
    "/* é * / \r\n */",
    "{- a {- b -} ; -}",
    "# to the end\r\n",
    "z = 1/2*3;",
];
const FRAGMENTS: [&str; 16] =
    ["/*", "*/", "{-", "[[", "[=", "\"", "\\", "\r", "\n", "\u{feff}", "😀", "<=", ".", "(", "}", "e"];

fn valid_text(rng: &mut Rng) -> String {
    let mut text = String::from(if one_in(rng, 4) { "\u{feff}" } else { "" });
    for _ in 0..rng.usize(..5) {
        text += *pick(rng, &STATEMENTS);
        text += *pick(rng, &["", " ", "\n", "\r\n"]);
        if one_in(rng, 20) {
            // Long enough that a stream stops lexing it again with every chunk.
            let (opening, closing) = *pick(rng, &[("/*", "*/"), ("s = \"", "\";"), ("s = [[", "]];")]);
            text += &format!("{opening}{}{closing}", "é ".repeat(rng.usize(80..250)));
        }
    }
    text
}

fn any_text(rng: &mut Rng) -> String {
    let mut characters: Vec<_> = valid_text(rng).chars().collect();
    for _ in 0..rng.usize(..3) {
        let at = rng.usize(..=characters.len());
        let end = characters.len().min(at + *pick(rng, &[0, 0, 1, 3, 1000]));
        characters.splice(at..end, pick(rng, &FRAGMENTS).chars().filter(|_| at == end));
    }
    characters.into_iter().collect()
}

fn in_chunks(rng: &mut Rng, mut bytes: &[u8], largest: usize) -> Result<(), Error> {
    let mut stream = script::block().stream();
    while let Some(chunk) = bytes.split_off(..rng.usize(..=largest).min(bytes.len())) {
        stream.feed(chunk)?;
        if bytes.is_empty() {
            break;
        }
    }
    stream.finish()
}

#[test]
fn chunk_boundaries_never_change_the_result() {
    let (mut valid, mut wrong) = (0, 0);
    let seeds = for_each_seed(600, |rng| {
        let text = any_text(rng);
        let _text = OnFailure(format!("{text:?}"));
        let whole = script::block().validate(&text);
        for largest in [1, 3, 20, 1000] {
            assert_eq!(in_chunks(rng, text.as_bytes(), largest), whole, "in chunks of up to {largest}");
        }
        let read = script::block().validate_reader(text.as_bytes());
        assert_eq!(read.map_err(|error| error.to_string()), whole.clone().map_err(|error| error.to_string()));

        let tree = script::block().tree(&text);
        check_well_formed(&tree, &text);
        assert_eq!(tree.errors().first(), whole.as_ref().err(), "tree");
        assert_eq!(script::block().derive(&text).map(drop), whole, "derive");
        *if whole.is_ok() { &mut valid } else { &mut wrong } += 1;
    });
    assert_enough("valid texts", valid, seeds / 5);
    assert_enough("wrong texts", wrong, seeds / 5);
}

#[test]
fn bytes_that_are_not_utf8_are_an_error_wherever_the_cuts_are() {
    for_each_seed(300, |rng| {
        let is_otherwise_valid = rng.bool();
        let mut bytes = if is_otherwise_valid { valid_text(rng) } else { any_text(rng) }.into_bytes();
        let at = rng.usize(..=bytes.len());
        bytes.splice(at..at, pick(rng, &[&b"\xFF"[..], b"\xC0\xAF", b"\xED\xA0\x80", b"\xF0\x9F"]).iter().copied());
        let _bytes = OnFailure(bytes.escape_ascii().to_string());
        let Err(cause) = std::str::from_utf8(&bytes) else { return };

        let mut stream = script::block().stream();
        let whole = stream.feed(&bytes).and(stream.finish()).expect_err("it is not text");
        for largest in [1, 3, 20] {
            assert_eq!(in_chunks(rng, &bytes, largest).as_ref(), Err(&whole), "in chunks of up to {largest}");
        }
        if is_otherwise_valid {
            assert_eq!((whole.kind(), whole.span().start), (&ErrorKind::InvalidUtf8, cause.valid_up_to()));
        }
    });
}

#[test]
fn every_prefix_of_a_valid_text_is_valid_or_incomplete() {
    for_each_seed(30, |rng| {
        let text = valid_text(rng);
        assert_eq!(script::block().validate(&text), Ok(()), "{text:?}");
        check_prefixes(script::block(), &text);

        let mut stream = script::block().stream();
        for (end, byte) in text.bytes().enumerate() {
            assert!(stream.check().err().is_none_or(|error| error.is_incomplete()), "{text:?} up to {end}");
            assert_eq!(stream.feed([byte]), Ok(()), "{text:?} at {end}");
        }
    });
}
