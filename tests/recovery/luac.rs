//! The Lua example against `luac5.4 -p`, on the files that `LUA_FILES` lists one to a line. `.ci/checks/lua` runs this.

use crate::ast::Block;
use crate::lua_grammar::without_shebang;
use crate::mistakes::{LUA_TOKENS, Mistake, Tally, token_spans};
use crate::random::{Random, thousand_seeds};
use crate::{lua_errors, lua_parser};
use std::io::Write;
use std::process::{Command, Stdio};

/// Parts of luac's messages for the checks that need to know scopes, and so are not syntax.
const NOT_SYNTAX: [&str; 8] = [
    "no visible label",
    "already defined on line",
    "jumps into the scope",
    "break outside",
    "outside a vararg function",
    "unknown attribute",
    "attempt to assign to const variable",
    "multiple to-be-closed variables",
];

#[derive(Debug, PartialEq)]
enum Verdict {
    Accepted,
    Rejected,
    /// Luac stopped at a check that is not syntax, so it says nothing about the rest of the text.
    Unknown,
}

fn luac(text: &str) -> Verdict {
    let mut command = Command::new("luac5.4");
    let mut child = command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().expect("luac5.4");
    // Luac stops reading at an error, which breaks the pipe.
    child.stdin.take().unwrap().write_all(text.as_bytes()).ok();
    let output = child.wait_with_output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    match output.status.code() {
        Some(0) => Verdict::Accepted,
        Some(1) if NOT_SYNTAX.iter().any(|part| message.contains(part)) => Verdict::Unknown,
        Some(1) => Verdict::Rejected,
        _ => panic!("luac5.4 ended with {}: {message}", output.status),
    }
}

fn ours(text: &str) -> Verdict {
    lua_parser::block().parse(without_shebang(text)).map_or(Verdict::Rejected, |_| Verdict::Accepted)
}

/// The path and the text of each file that luac accepts.
pub fn corpus() -> Vec<(String, String)> {
    let paths = std::env::var("LUA_FILES").expect("LUA_FILES");
    let files = paths.lines().map(|path| (path.to_owned(), std::fs::read_to_string(path).expect(path)));
    let accepted: Vec<_> = files.filter(|(_, text)| luac(text) == Verdict::Accepted).collect();
    assert!(!accepted.is_empty());
    accepted
}

#[test]
#[ignore = "needs luac5.4 and LUA_FILES"]
fn accepts_the_corpus() {
    let corpus = corpus();
    for (path, text) in &corpus {
        assert_eq!(ours(text), Verdict::Accepted, "for {path}");
    }
    println!("Lua, files that both accept: {}", corpus.len());
}

#[test]
#[ignore = "needs luac5.4 and LUA_FILES"]
fn agrees_on_mistakes_and_gives_one_error_for_each() {
    let (corpus, mut tally, mut unknown) = (corpus(), Tally::default(), 0);
    for mut random in thousand_seeds().map(Random::seeded) {
        let (path, text) = random.pick(&corpus);
        let text = without_shebang(text);
        let mistake = Mistake::random(&mut random, &token_spans(&lua_parser::block().tree(text)), LUA_TOKENS);
        let broken = mistake.apply(text);
        let verdict = ours(&broken);
        match luac(&broken) {
            Verdict::Unknown => unknown += 1,
            expected => assert_eq!(verdict, expected, "for {mistake:?} in {path}"),
        }
        if verdict == Verdict::Rejected {
            tally.record(1, lua_errors(&broken).len());
        }
    }
    println!("Lua, mistakes judged as luac does: {}; stopped by a check that is not syntax: {unknown}", 1000 - unknown);
    println!("Lua, one mistake and one error: {tally}");
    assert!(unknown < 50, "luac judged too few");
    tally.assert_as_printed_after("One token in a file of Penlight or LuaRocks");
}

/// The top-level statements as they print, the `return` last.
fn statements(block: &Block<'_>) -> Vec<String> {
    let returns = block.returns.iter().map(|values| format!("return {values:?}"));
    block.statements.iter().map(|statement| format!("{statement:?}")).chain(returns).collect()
}

#[test]
#[ignore = "needs luac5.4 and LUA_FILES"]
fn a_mistake_leaves_the_statements_that_it_is_not_in_or_beside() {
    let (corpus, parser, mut tally) = (corpus(), lua_parser::block(), Tally::default());
    for mut random in thousand_seeds().map(Random::seeded) {
        let text = without_shebang(&random.pick(&corpus).1);
        let tree = parser.tree(text);
        let mistake = Mistake::random(&mut random, &token_spans(&tree), LUA_TOKENS);
        let broken = mistake.apply(text);
        let (value, errors) = parser.parse_recovering(&broken);
        if errors.is_empty() {
            continue;
        }
        // A statement is beside the mistake if no other token stands between them.
        let spans: Vec<_> = tree.root().child_nodes().map(ll1::Node::span).collect();
        let before = spans.windows(2).take_while(|pair| pair[1].start < mistake.span.start).count();
        let after = spans.windows(2).rev().take_while(|pair| pair[0].end > mistake.span.end).count();
        let (right, found) =
            (statements(&parser.parse(text).unwrap()), value.as_ref().map(statements).unwrap_or_default());
        let keeps = found.starts_with(&right[..before]) && found.ends_with(&right[right.len() - after..]);
        tally.record(1, usize::from(keeps));
    }
    println!("Lua, one mistake and all other top-level statements kept: {tally}");
    tally.assert_as_printed_after("that the mistake is not in or beside");
}

/// Whole tokens never make a bad numeral, escape or bracket, so these are put together from pieces.
#[test]
#[ignore = "needs luac5.4"]
fn agrees_on_the_insides_of_tokens() {
    let numeral = ["0", "1", "9", "0x", "0X", ".", ".", "e", "E", "p", "P", "+", "-", "f", "_", "g", " "];
    #[rustfmt::skip]
    let string = [
        "\\", "\\", "\\", "\\x", "\\u{", "\\z", "\\25", "}", "0", "5", "6", "7FFFFFF", "8000000", "F", "n", "q", "é",
        "\n", "\r", " ", "\"", "'",
    ];
    let bracket = ["[", "[", "]", "]", "[[", "]]", "=", "[=[", "]=]", "--", "-", "\n", "\r", "\x0B", "a"];
    let families: [(_, &[&str], _); 6] = [
        ("x = ", &numeral, ""),
        ("x = 0", &numeral, "y = 1"),
        ("x = \"", &string, "\""),
        ("x = '", &string, "'"),
        ("x = [", &bracket, "]"),
        ("--", &bracket, ""),
    ];
    for (before, pieces, after) in families {
        let mut accepted = 0;
        for mut random in thousand_seeds().map(Random::seeded) {
            let middle: String = (0..random.within(1..6)).map(|_| *random.pick(pieces)).collect();
            let text = [before, &middle, after].concat();
            let verdict = luac(&text);
            assert_eq!(ours(&text), verdict, "for {text:?}");
            accepted += usize::from(verdict == Verdict::Accepted);
        }
        assert!((1..1000).contains(&accepted), "{before:?} tests only one verdict");
    }
}
