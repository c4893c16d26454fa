//! What a parser makes of a text, as one line. The generated program has this module too.

use ll1::__private::{Entry, TextLanguage};
use ll1::{ErrorKind, LeafKind, Parser};
use std::convert::Infallible;

/// The name and the end of each lexeme before the first error, and whether there is none.
///
/// # Panics
/// If the text in chunks gets another verdict than it does whole.
pub fn lexemes<L: TextLanguage>(parser: Parser<L, 0>, text: &str) -> String {
    let verdict = parser.validate(text);
    for size in [1, 19] {
        let mut stream = parser.stream();
        let fed = text.as_bytes().chunks(size).try_for_each(|chunk| stream.feed(chunk));
        assert_eq!(fed.and(stream.finish()), verdict, "{text:?} in chunks of {size}");
    }
    let tree = parser.tree(text);
    let sound = tree.tokens().take_while(|leaf| matches!(leaf.kind(), LeafKind::Token | LeafKind::Skipped));
    let lexemes: Vec<_> = sound.map(|leaf| (leaf.terminal().map(ll1::Terminal::name), leaf.span().end)).collect();
    format!("{lexemes:?}, valid: {}", verdict.is_ok())
}

/// What a `=>?` action does: it fails whenever the length of the log is a multiple of what is written at its start.
/// A log that starts with the number of an alternative, as all do that start empty, makes none fail.
#[allow(dead_code, reason = "only the generated program calls it")]
pub fn attempt(log: &[usize]) -> Result<(), &'static str> {
    if log[0] > FAILS && log.len().is_multiple_of(log[0] - FAILS) { Err("it failed") } else { Ok(()) }
}

const FAILS: usize = 1 << 20;

/// `parse_recovering` on a list of records.
///
/// # Panics
/// If it disagrees with `parse` or `tree`, or with itself. Junk before the first record makes it take every step
/// singly, where otherwise the generated scripts run on a sentence until an action fails.
#[allow(dead_code, reason = "only the generated program calls it")]
pub fn recovery<L, const ENTRY: usize>(parser: Parser<L, ENTRY>, records: &str) -> String
where
    L: TextLanguage + for<'t> Entry<ENTRY, &'t str, Vec<usize>, Infallible, String>,
{
    let (text, with_junk) = (format!("  \n{records}"), format!("¿\n{records}"));
    for start in [0, FAILS + 7, FAILS + 61] {
        let [mut log, mut single_log, mut strict_log] = [(); 3].map(|()| vec![start]);
        let (value, errors) = parser.parse_recovering_with(&text, &mut log);
        let (single_value, single_errors) = parser.parse_recovering_with(&with_junk, &mut single_log);
        assert_eq!((&value, &errors[..], &log), (&single_value, &single_errors[1..], &single_log), "{text:?}");

        let syntax_errors = errors.iter().filter(|error| !matches!(error.kind(), ErrorKind::Action(_)));
        assert!(syntax_errors.eq(parser.tree(&text).errors()), "{text:?}");
        match parser.parse_with(&text, &mut strict_log) {
            Ok(strict) => assert_eq!((value, errors, log), (Some(strict), Vec::new(), strict_log), "{text:?}"),
            Err(_) => assert!(!errors.is_empty(), "{text:?}"),
        }
    }
    "consistent".into()
}
