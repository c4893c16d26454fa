//! What a parser makes of a text, as one line. The generated program has this module too.

#![allow(dead_code, reason = "most of it is called only by the generated program")]

use ll1::__private::{Entry, TextLanguage};
use ll1::{ErrorKind, LeafKind, Parser};
use std::cell::RefCell;
use std::convert::Infallible;
use std::fmt::Debug;
use std::ops::Range;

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
    let in_text = tree.tokens().filter(|leaf| leaf.kind() != LeafKind::Missing);
    let sound = in_text.take_while(|leaf| leaf.kind() != LeafKind::Unexpected);
    let lexemes: Vec<_> = sound.map(|leaf| (leaf.terminal().map(ll1::Terminal::name), leaf.span().end)).collect();
    format!("{lexemes:?}, valid: {}", verdict.is_ok())
}

/// What a `=>?` action does: it fails whenever the length of the log is a multiple of what is written at its start.
/// A log that starts with the number of an alternative, as all do that start empty, makes none fail.
pub fn attempt(log: &[usize]) -> Result<(), &'static str> {
    if log[0] > FAILS && log.len().is_multiple_of(log[0] - FAILS) { Err("it failed") } else { Ok(()) }
}

const FAILS: usize = 1 << 20;

/// `parse_recovering` on a list of records.
///
/// # Panics
/// If it disagrees with `parse` or `tree`, or with itself. Junk before the first record makes it take every step
/// singly, where otherwise the generated scripts run on a sentence until an action fails.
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

thread_local! {
    static LOG: RefCell<Vec<usize>> = RefCell::default();
}

/// What an action does in a grammar with no `state`.
pub fn log(alternative: usize) {
    LOG.with_borrow_mut(|log| log.push(alternative));
}

/// `question` is the alternatives whose actions may run, each as often as it may, and after a `|` the text. The two
/// parsers differ in the order of their rules and alternatives.
pub fn broken<T: Debug>(
    question: &str,
    parse: impl Fn(&str) -> (Option<T>, Vec<ll1::Error>),
    parse_reordered: impl Fn(&str) -> (Option<T>, Vec<ll1::Error>),
) -> String {
    let (allowed, text) = question.split_once('|').expect("there is a text");
    let outcome = |(value, errors): (Option<T>, Vec<ll1::Error>)| {
        (format!("{value:?} with errors at {:?}", Vec::from_iter(errors.iter().map(ll1::Error::span))), LOG.take())
    };
    let (first, second) = (outcome(parse(text)), outcome(parse_reordered(text)));
    if first.0 != second.0 {
        return format!("{first:?}, but reordered {second:?}");
    }
    for (_, log) in [&first, &second] {
        let mut allowed = Vec::from_iter(allowed.split_whitespace());
        for alternative in log {
            let Some(found) = allowed.iter().position(|it| *it == alternative.to_string()) else {
                return format!("the action {alternative} ran too often in {log:?}");
            };
            allowed.swap_remove(found);
        }
    }
    "consistent".into()
}

/// What a method of a view can give.
pub trait Placed {
    fn place(self) -> Range<usize>;
}

impl<K> Placed for ll1::Leaf<'_, '_, K> {
    fn place(self) -> Range<usize> {
        self.span()
    }
}

impl<K> Placed for ll1::Node<'_, '_, K> {
    fn place(self) -> Range<usize> {
        self.span()
    }
}

impl<K> Placed for ll1::Child<'_, '_, K> {
    fn place(self) -> Range<usize> {
        self.span()
    }
}

/// The spans of an `Option` or an iterator. Where an empty node stands is not in question.
pub fn places(found: impl IntoIterator<Item: Placed>) -> Vec<Range<usize>> {
    found.into_iter().map(Placed::place).map(|span| if span.is_empty() { 0..0 } else { span }).collect()
}
