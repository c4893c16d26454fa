//! What rustc prints for each kind of mistake in a grammar.
//!
//! After changing a message, run `TRYBUILD=overwrite cargo test --test ui` and read the difference.

mod causes;
mod fixes;
mod lexing;
mod lost_sentences;
mod pitfalls;
mod support;

use std::process::Command;

/// The cases in `rustc/` have errors in rustc's own words, which change from one release to the next.
const RECORDED_WITH: &str = "rustc 1.95.";

#[test]
fn messages_are_as_recorded() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("ui/ours/*.rs");

    let version = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into())).arg("--version").output().unwrap();
    if version.stdout.starts_with(RECORDED_WITH.as_bytes()) {
        cases.compile_fail("ui/rustc/*.rs");
    } else {
        eprintln!("skipped tests/ui/rustc, which was recorded with {RECORDED_WITH}x");
    }
}
