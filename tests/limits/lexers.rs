//! Regexes that would make a lexer too large.

use crate::check::{accepted, many, nested, refused};

fn token(regex: &str) -> String {
    format!("token T = r\"{regex}\"; pub rule s = T;")
}

#[test]
fn states() {
    accepted(&token("(a|b)*a(a|b){8}"));
    refused(&token("(a|b)*a(a|b){30}"), "more than 4096 states");
    refused(&token("a{5000}"), "more than 4096 states");
}

#[test]
fn counted_repeats() {
    accepted(&token("[0-9a-f]{256}"));
    accepted(&token("(((){1000}){1000}){1000}a"));
    for regex in ["a{4000000000}", "((a{1000}){1000}){1000}", r"\w{1,4000000000}"] {
        refused(&token(regex), "over 50000 parts");
    }
}

#[test]
fn large_classes_repeated() {
    accepted(&token(r"\p{XID_Start}\p{XID_Continue}{0,63}"));
    refused(&token(r"\w{40000}"), "too large");
}

#[test]
fn many_unicode_classes() {
    accepted(&token(r"(?i)\pL\w*"));
    refused(&token(&r"\w".repeat(20_000)), "over 2000 Unicode classes");
    refused(&token(&r"(?i)\pL".repeat(5000)), "over 2000 Unicode classes");
    refused(&token(&r"(?i)[\x00-\x{10FFFF}]".repeat(200)), "over 2000 Unicode classes");
}

#[test]
fn steps_to_build() {
    refused(&token("(a?){10000}b"), "too many steps");
}

#[test]
fn nested_groups() {
    refused(&token(&nested(100_000, "(", "a", ")")), "nested");
}

#[test]
fn thousands_of_overlapping_classes() {
    let tokens =
        many(3000, "\n", |at| format!(r#"token _T{at} = r"[\u{{{:x}}}-\u{{{:x}}}]x";"#, 0x1000 + at, 0x4000 + at));
    refused(&format!("{tokens} pub rule s = _T0;"), "too large");
}
