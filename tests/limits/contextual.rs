//! Lexing that follows the grammar stays linear, and a stream keeps no more than its tokens.

use crate::check::{accepted, many, refused, scaled};

ll1::grammar! {
    mod template {
        skip " +";
        token NAME = "[a-z]+";
        token TEXT = r"[^{]+|\{";
        token CHARS = r#"[^"$]+"#;
        token SUM = "a+b";
        contextual TEXT, CHARS, SUM, "}}";

        pub rule page = (TEXT | "{{" (path | string | "[" (SUM | "a")* "]")* "}}")*;
        rule string = "\"" (CHARS | "$" path)* "\"";
        // Its frames pile up, and only the stack knows whether `CHARS` may follow.
        rule path -> usize = NAME rest:(#[touching] "." path)? => { 1 + rest.unwrap_or(0) };
    }

    mod runs {
        token SUM = "a+b";
        contextual SUM;
        pub rule all = (SUM | "a")*;
    }

    mod pairs {
        skip r"\s+|#[^\n]*";
        token NAME = "[a-z]+";
        #[lookahead(3)]
        pub rule pair = NAME ":" NAME | NAME ":" "-";
    }
}

#[test]
fn a_token_that_is_not_takeable_grows_linearly() {
    let names = format!("{{{{ {}}}}}", "name ".repeat(scaled(2000)));
    assert_eq!(template::page().validate(&names), Ok(()));
}

#[test]
fn asking_a_deep_stack_grows_linearly() {
    let path = format!("x{}", ".x".repeat(scaled(2000)));
    let text = format!("{{{{ {path} \"${path} and on\" }}}}");
    assert_eq!(template::page().max_depth(usize::MAX).validate(&text), Ok(()));
}

#[test]
fn a_contextual_token_that_keeps_failing_grows_linearly() {
    let text = "a".repeat(scaled(1000));
    assert_eq!(runs::all().validate(&text), Ok(()));
    assert_eq!(runs::all().validate_reader(text.as_bytes()).ok(), Some(()));
}

#[test]
fn recovery_in_context_grows_linearly() {
    let (mistakes, text) = (scaled(20), "text {{ a ] b }} more ");
    assert_eq!(template::page().tree(&text.repeat(mistakes)).errors().len(), mistakes);
}

/// The most bytes that a stream holds while so many lines of comment pass between the tokens of one fork.
fn peak_between_tokens(lines: usize) -> u64 {
    let counts = allocation_counter::measure(|| {
        let mut stream = pairs::pair().stream();
        for token in ["key", ":", "-"] {
            stream.feed(token).unwrap();
            (0..lines).for_each(|_| stream.feed(" # a comment of some length\n").unwrap());
        }
        stream.finish().unwrap();
    });
    counts.bytes_max
}

#[test]
fn text_skipped_under_lookahead_is_not_kept_and_grows_linearly() {
    assert_eq!(peak_between_tokens(scaled(500)), peak_between_tokens(5));
}

#[test]
fn fragments_that_double_and_double() {
    let doubling = |count: usize| {
        let fragments = many(count, "\n", |at| format!(r#"fragment F{} = "(?&F{at})(?&F{at})";"#, at + 1));
        format!(r#"fragment F0 = "a"; {fragments} token T = "(?&F{count})"; pub rule s = T;"#)
    };
    accepted(&doubling(8));
    refused(&doubling(60), "fragments come to over 1000000 bytes");
}

#[test]
fn fragments_within_fragments_nest_like_groups() {
    for mention in ["(?&F{})", "[(?&F{})]"] {
        let chain = |count: usize| {
            let link = |at: usize| format!("fragment F{} = {:?};", at + 1, mention.replace("{}", &at.to_string()));
            format!(r#"fragment F0 = "a"; {} token T = "(?&F{count})"; pub rule s = T;"#, many(count, "\n", link))
        };
        accepted(&chain(60));
        refused(&chain(300), "maximum number of nested");
    }
}

#[test]
fn many_contextual_tokens_that_only_the_stack_can_tell() {
    let tokens = many(24, "\n", |at| format!(r#"token T{at} = "x+{at};"; contextual T{at};"#));
    let uses = many(24, " | ", |at| format!(r#""{at}" open T{at}"#));
    accepted(&format!(r#"{tokens} pub rule s = {uses}; rule open -> () = "(" ")"? => {{}};"#));
}

#[test]
fn a_thousand_keywords_beside_a_touching_name() {
    let keywords = many(1000, " | ", |at| format!(r#""word{at}""#));
    accepted(&format!(r#"skip " "; token N = "[a-z0-9]+"; pub rule s = ("$" (#[touching] N | {keywords}))*;"#));
}
