//! All the ways to call a parser give one answer.

use crate::cases::OnFailure;
use crate::grammars::END;
use crate::grammars::inputs::Input;
use crate::subject::Subject;
use crate::trees::check_well_formed;
use ll1::{Error, ErrorKind, Leaf, Node, Parser, Symbol, TokenParser, Trace, Tree};
use ll1_compiler::interpret::Interpreter;
use ll1_compiler::tables::TerminalId;
use std::collections::BTreeSet;

pub fn names(terminals: impl Iterator<Item = ll1::Terminal>) -> BTreeSet<&'static str> {
    terminals.map(ll1::Terminal::name).collect()
}

/// What does not depend on who lexed the input.
#[derive(Debug, PartialEq)]
pub struct Refusal {
    /// The index of the token at fault.
    pub at: usize,
    pub expected: BTreeSet<&'static str>,
    pub is_too_deep: bool,
}

impl Refusal {
    pub fn new(error: &Error, input: &Input) -> Self {
        Self {
            at: input.spans.partition_point(|span| span.start < error.span().start),
            expected: names(error.expected()),
            is_too_deep: matches!(error.kind(), ErrorKind::TooDeep { .. }),
        }
    }
}

pub fn check_text_calls(parser: Parser<Interpreter, 0>, text: &str) {
    let verdict = parser.validate(text);
    assert_eq!(parser.parse(text), verdict, "parse");

    let (derivation, trace, tree) = (parser.derive(text), parser.trace(text), parser.tree(text));
    let _shown = OnFailure(format!("{tree}"));
    assert_eq!(derivation.as_ref().err(), verdict.as_ref().err(), "derive");
    assert_eq!(trace.error(), verdict.as_ref().err(), "trace");
    assert_eq!(tree.errors().first(), verdict.as_ref().err(), "tree");
    let (value, errors) = parser.parse_recovering(text);
    assert!(errors == tree.errors() && (value.is_some() || verdict.is_err()), "parse_recovering");
    if verdict.is_ok() {
        let last = tree.tokens().rfind(|leaf| leaf.kind() == ll1::LeafKind::Token).map(|leaf| leaf.span().end);
        assert_eq!(parser.parse_prefix(text), Ok(((), &text[last.unwrap_or(0)..])), "parse_prefix");
        assert!(parser.parse_each(text).eq(last.map(|_| Ok(()))), "parse_each");
    }
    check_well_formed(&tree, text);
    check_owned(&tree, text);
    check_moves(&trace);
    if let Ok(derivation) = derivation {
        assert!(derivation.productions().eq(tree.root().descendants().map(ll1::Node::production)));
    }

    check_reading(parser, text);

    let mut stream = parser.stream();
    let fed = text.bytes().try_for_each(|byte| stream.feed([byte]));
    assert_eq!(fed.and(stream.finish()), verdict, "stream");
}

/// `read_each` agrees with `parse_each`, when it is given a byte at a time.
fn check_reading(parser: Parser<Interpreter, 0>, text: &str) {
    struct Bytes<'a>(&'a [u8]);
    impl std::io::Read for Bytes<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            self.0.read(&mut buffer[..1])
        }
    }
    let (text, mut records) = (text.repeat(2), Vec::new());
    match parser.read_each(Bytes(text.as_bytes()), |()| records.push(Ok(()))) {
        Ok(()) => {}
        Err(ll1::ReadError::Parse(error)) => records.push(Err(error)),
        Err(error) => panic!("{error}"),
    }
    assert_eq!(records, Vec::from_iter(parser.parse_each(&text)), "read_each on the text twice over");
}

fn check_owned(tree: &Tree<&'static str>, text: &str) {
    let owned = tree.clone().into_owned();
    assert_eq!((owned.text(), owned.errors(), owned.to_string()), (text, tree.errors(), tree.to_string()));
    assert!(owned.tokens().map(Leaf::text).eq(tree.tokens().map(Leaf::text)));
    for offset in 0..=text.len() {
        assert_eq!(owned.token_at(offset).map(Leaf::span), tree.token_at(offset).map(Leaf::span));
        let range = offset / 2..offset;
        assert_eq!(owned.covering_node(range.clone()).map(Node::text), tree.covering_node(range).map(Node::text));
    }
}

/// Each step of a trace is a move of the textbook's machine, and that of a sentence ends with nothing left.
fn check_moves(trace: &Trace) {
    let spelt = |symbols: &mut dyn Iterator<Item = Symbol>| symbols.map(|it| it.to_string()).collect::<Vec<_>>();
    for (before, after) in trace.steps().zip(trace.steps().skip(1)) {
        let (stack, production) = (spelt(&mut before.stack()), after.production());
        let top = production.map_or(Symbol::Terminal(before.input()[0]), |it| Symbol::Nonterminal(it.head()));
        let body = spelt(&mut production.into_iter().flat_map(ll1::Production::body));
        assert_eq!(stack[0], top.to_string(), "{trace}");
        assert_eq!(spelt(&mut after.stack()), [&body, &stack[1..]].concat(), "{trace}");
        assert_eq!(after.input(), &before.input()[usize::from(production.is_none())..], "{trace}");
    }
    let last = trace.steps().next_back().expect("a trace has its start");
    assert_eq!(last.stack().count() == 1 && last.input().len() == 1, trace.error().is_none(), "{trace}");
}

pub fn check_token_calls(
    subject: &Subject,
    text_parser: Parser<Interpreter, 0>,
    parser: TokenParser<Interpreter, 0>,
    input: &Input,
) {
    let tokens: Vec<_> = input.tokens.iter().map(|name| subject.terminal(name)).zip(input.spans.clone()).collect();
    let refusal = |error: &Error| Refusal::new(error, input);
    let verdict = parser.validate::<TerminalId>(tokens.clone());
    assert_eq!(verdict.as_ref().map_err(refusal), text_parser.validate(&input.text).as_ref().map_err(refusal));
    assert_eq!(parser.parse::<TerminalId, _, _>(tokens.clone()), verdict, "parse");
    assert_eq!(parser.trace::<TerminalId>(tokens.clone()).error(), verdict.as_ref().err(), "trace");

    let derivation = parser.derive::<TerminalId>(tokens.clone());
    assert_eq!(derivation.as_ref().err(), verdict.as_ref().err(), "derive");
    assert_eq!(derivation.ok(), text_parser.derive(&input.text).ok());

    let tree = parser.tree::<TerminalId>(&input.text, tokens.clone());
    check_well_formed(&tree, &input.text);
    assert_eq!(tree.errors().first().map(refusal), verdict.as_ref().err().map(refusal), "tree");
    if verdict.is_ok() {
        assert_eq!(tree.to_string(), text_parser.tree(&input.text).to_string());
    }

    let mut pushed = parser.push::<TerminalId, _, _, _>();
    for (index, token) in tokens.iter().enumerate() {
        assert_eq!(pushed.is_complete(), parser.validate::<TerminalId>(tokens[..index].to_vec()).is_ok());
        let is_wrong = verdict.as_ref().is_err_and(|error| refusal(error).at <= index);
        // With lookahead, a token is found too deep only once those after it have come.
        let may_wait = verdict.as_ref().is_err_and(|error| refusal(error).is_too_deep);
        match pushed.feed(token.clone()) {
            Ok(()) => assert!(!is_wrong || may_wait, "feed takes the token {index}"),
            Err(error) => assert!(is_wrong && verdict == Err(error), "feed refuses the token {index}"),
        }
    }
    assert_eq!(pushed.finish(), verdict, "push");
}

/// What `complete` offers after the first `count` tokens is what `validate` then gets past.
pub fn check_completion(parser: Parser<Interpreter, 0>, terminals: &[&'static str], input: &Input, count: usize) {
    let before = &input.text[..input.offset(count)];
    let gets_past = |&terminal: &&'static str| {
        let text = format!("{before}{} ", crate::grammars::inputs::spelling(terminal));
        parser.validate(&text).err().is_none_or(|error| error.span().start == text.len())
    };
    let expected = terminals.iter().copied().filter(gets_past).chain(parser.validate(before).is_ok().then_some(END));
    let offered = names(parser.complete(&input.text, before.len()).expected());
    assert_eq!(offered, expected.collect(), "completing {before:?}");
}

/// A text that is cut short is never called wrong.
pub fn check_prefixes<L: ll1::__private::TextLanguage, const ENTRY: usize>(parser: Parser<L, ENTRY>, valid: &str) {
    for (end, _) in valid.char_indices() {
        if let Err(error) = parser.validate(&valid[..end]) {
            assert!(error.is_incomplete(), "{:?} is called wrong: {error}", &valid[..end]);
        }
    }
}
