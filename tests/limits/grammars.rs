//! Rules that are very many, very deep or very wrong.

use crate::check::{accepted, errors, many, nested, refused};
use ll1_compiler::limits;

/// `r0` to `r{length}`. In `body`, `THIS` and `NEXT` are neighbours.
fn chain(length: usize, body: &str, last: &str) -> String {
    let rule = |at| {
        let body = body.replace("THIS", &format!("r{at}")).replace("NEXT", &format!("r{}", at + 1));
        format!("rule r{at} = {body};")
    };
    format!("pub {} rule r{length} = {last};", many(length, "\n", rule))
}

fn keywords(count: usize, separator: &str) -> String {
    many(count, separator, |at| format!("\"k{at}\""))
}

#[test]
fn nesting() {
    let rule = |open, close, depth| format!("pub rule s = {}; rule _id<X> = X;", nested(depth, open, "\"a\"", close));
    accepted(&rule("(\"(\" ", "\")\")*", limits::NESTING));
    accepted(&rule("spanned<", ">", limits::NESTING));
    refused(&rule("(", ")", limits::NESTING + 1), "elements nest more than 64 deep");
    refused(&rule("_id<", ">", 100_000), "elements nest more than 64 deep");
}

#[test]
fn nesting_of_rust_code() {
    let action = |depth| format!("pub rule s = \"a\" => {};", nested(depth, "{", "", "}"));
    accepted(&action(limits::TOKEN_NESTING - 1));
    refused(&action(5000), "brackets nest more than 256 deep");
}

#[test]
fn attributes() {
    accepted(&format!("pub rule s = \"a\" {} \"b\";", "#[doc = \"\"] ".repeat(30_000)));
    refused(&format!("#[doc = {} 1] pub rule s = \"a\";", "- ".repeat(100_000)), "more than 256 tokens");
}

#[test]
fn predictions() {
    let rules = chain(10_000, "\"k3999\" NEXT", &keywords(4000, " | "));
    refused(&rules, "14000 choices times 4000 terminals is more than 25000000");
}

#[test]
fn lists_within_lists_do_not_double() {
    let lists = nested(30, "(\"[\" ", "\"a\"", " \"]\")+ % \",\"");
    accepted(&format!("pub rule s = {lists};"));
    accepted(&format!("#[rewrite] pub rule s = {lists};"));
}

#[test]
fn terminals() {
    let rule = |count| format!("token NAME = r\"\\w+\"; pub rule s = NAME | {};", keywords(count, " | "));
    accepted(&rule(limits::TERMINALS - 1));
    refused(&rule(3 * limits::TERMINALS), "more than 4096 terminals");
}

#[test]
fn elements() {
    refused(&format!("pub rule s = {};", "\"a\" ".repeat(limits::ELEMENTS + 100)), "more than 200000 elements");
}

#[test]
fn one_long_alternative() {
    accepted(&format!("pub rule s = {};", "\"a\" ".repeat(20_000)));
}

#[test]
fn a_long_run_of_options() {
    refused(&format!("token NAME = r\"\\w+\"; pub rule s = NAME {}?;", keywords(4000, "? ")), "too large");
}

#[test]
fn instances() {
    refused(r#"pub rule s = f<"a">; rule f<X> = X | "b" f<(X X)>;"#, "instantiating `f` does not end");
    refused(
        r#"pub rule s = f<"a">; rule f<X> = X | "b" f<g<X>> | "c" f<h<X>>; rule g<X> = X; rule h<X> = X;"#,
        "does not end",
    );
    let uses = many(limits::INSTANCES + 100, " ", |at| format!("f<\"k{at}\">"));
    refused(&format!("token _NAME = r\"\\w+\"; pub rule s = {uses}; rule f<X> = X;"), "more than 2000 instances");
    refused(&format!("pub rule s = f<{}>; rule f<X> = X;", "\"a\" ".repeat(300)), "over 1000 characters");
}

#[test]
fn types_that_double_with_each_instance() {
    let argument = nested(40, "twice<", "\"a\"", ">");
    refused(&format!("pub rule s = {argument}; rule twice<X> -> (X, X) = x:X => {{ (x, x) }};"), "type");
}

#[test]
fn operator_levels() {
    let rule = |levels| {
        format!("pub rule e = {} | \"x\";", many(levels, " | ", |at| format!("#[nonassoc({at})] e \"k{at};\" e")))
    };
    accepted(&rule(limits::OPERATOR_LEVELS).replace("nonassoc", "left"));
    refused(&rule(limits::OPERATOR_LEVELS + 1), "at most 64 levels");
    refused(&rule(1000), "at most 64 levels");
}

#[test]
fn symbols() {
    let operators = many(3000, " | ", |at| format!("#[nonassoc({})] e \"k{at}\" e", at % 60));
    refused(&format!("token NAME = r\"\\w+\"; pub rule e = {operators} | NAME;"), "larger than 1000000 symbols");
}

#[test]
fn labels() {
    let rules = |count| {
        let rules = many(count, "\n", |at| format!("#[label(\"thing {at}\")] rule r{at} = \"a\";"));
        format!("pub rule s = {}; {rules}", many(count, " ", |at| format!("r{at}")))
    };
    accepted(&rules(limits::LABELS));
    refused(&rules(limits::LABELS + 1), "more than 250 labels");
}

#[test]
fn a_chain_of_ten_thousand_rules() {
    accepted(&chain(10_000, "NEXT", "\"a\""));
    accepted(&chain(10_000, "\"(\" NEXT \")\"", "\"a\" | r0"));
}

#[test]
fn faults_at_the_end_of_a_long_chain() {
    refused(&chain(10_000, "NEXT", "r0 \"a\" | \"b\""), "left recursion");
    refused(&chain(10_000, "\"a\" NEXT", "r0"), "can never end");
    refused(&format!("pub rule s = r0 \"a\"; {}", chain(10_000, "NEXT", "\"a\"?")), "FIRST/FOLLOW");
}

#[test]
fn empty_derivations_that_double() {
    refused(&chain(64, "NEXT NEXT", "()"), "steps between two tokens");
}

#[test]
fn a_conflict_after_an_astronomical_input() {
    refused(&format!("pub rule s = r0 (\"b\" | \"b\" \"c\"); {}", chain(200, "NEXT NEXT", "\"a\"")), "FIRST/FIRST");
}

#[test]
fn table_cells() {
    let uses = many(3000, " ", |_| "keyword \";\"".into());
    refused(
        &format!("token NAME = r\"\\w+\"; pub rule s = {uses}; rule keyword = NAME | {};", keywords(1000, " | ")),
        "cells",
    );
}

#[test]
#[ignore = "takes seconds; `.ci/checks/limits` runs it"]
fn steps_to_fuse() {
    refused(&format!("pub rule s = {}; {}", "r0 \"a\" ".repeat(5000), chain(1000, "NEXT", "()")), "steps to build");
}

#[test]
fn factoring_that_does_not_end() {
    refused(r#"#[rewrite] pub rule s = a | b; rule a = "(" a ")" | "x"; rule b = "(" b "]" | "y";"#, "gave up");
}

/// The automaton has to remember the last `length` tokens.
#[test]
fn states_of_one_rule() {
    let rule = |length| format!(r#"#[rewrite] pub rule s = ("a" | "b")* "a" {};"#, r#"("a" | "b") "#.repeat(length));
    accepted(&rule(6));
    refused(&rule(30), "gave up");
}

#[test]
fn a_rule_written_out_within_itself() {
    let rule = |depth| {
        format!(r#"#[rewrite] pub rule s = text<{}> "y" | e; rule e = "(" e ")" | "x";"#, r#""(" "#.repeat(depth))
    };
    accepted(&rule(limits::WRITTEN_OUT_DEPTH));
    refused(&rule(5 * limits::WRITTEN_OUT_DEPTH), "gave up");
}

#[test]
fn a_cycle_too_large_to_rewrite() {
    refused(&format!("#[rewrite] {}", chain(2000, "NEXT \"a\" | \"b\" THIS", "r0 \"c\" | \"d\"")), "gave up");
}

#[test]
fn steps_of_lookahead() {
    let (one, other) = (keywords(300, " | "), many(300, " | ", |at| format!("\"k{at}\" r{at}")));
    let rests = many(300, "\n", |at| format!("rule r{at} = any any \"x{at}\";"));
    let rules = format!("rule any = {one}; rule other = {other}; {rests}");
    refused(&format!("#[lookahead(4)] pub rule s = any any any \"y\" | other; {rules}"), "gave up");
}

#[test]
fn thousands_of_mistakes_are_cut_short() {
    let entries =
        |body: &str| many(3000, "\n", |at| format!("pub rule r{at} = {};", body.replace('@', &at.to_string())));
    for declarations in [
        entries("\"a\" | \"a\" \"b\""),
        entries("r@ \"a\" | \"b\""),
        entries("(\"a\"?)*"),
        entries("missing@ absent@"),
        entries("| |"),
        format!("pub rule s = {};", many(5000, " | ", |_| "\"a\"".into())),
        format!("pub rule s = {};", "\"a\"? ".repeat(5000)),
    ] {
        let errors = errors(&declarations);
        assert!((1..=51).contains(&errors.len()), "{} errors for {declarations:.50}", errors.len());
    }
}
