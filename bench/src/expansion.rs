//! What the macro costs on demanding grammars, built unoptimised as cargo builds it.
//!
//! Each figure is a whole `cargo check` of a crate whose dependencies are built, so it bounds the expansion from above.

use std::fmt::Write;
use std::fs;
use std::num::NonZeroU32;
use std::path::Path;
use std::time::Instant;

use anyhow::Result;
use tempfile::TempDir;

use crate::cargo::{ROOT, cargo, run};
use crate::report::{Spread, Table};

/// `clean_build` is the seconds of the JSON app that the figures are compared with.
pub fn table(runs: NonZeroU32, clean_build: f64) -> Result<Table> {
    let sources = [
        ("Lua", lua("")?),
        ("Lua with `#[nodes]`", lua("#[nodes]")?),
        ("Unicode names and 100 keywords", keywords()?),
        ("1,000 rules, 200 tokens, 100 entry points", large()?),
    ];
    let folder = TempDir::new()?;
    let package = "[package]\nname = \"app\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n[workspace]";
    fs::write(folder.path().join("Cargo.toml"), format!("{package}\n[dependencies]\nll1 = {{ path = {ROOT:?} }}\n"))?;
    check(folder.path(), "")?;

    let mut times = sources.each_ref().map(|_| Vec::new());
    for _ in 0..runs.get() {
        for ((_, source), times) in sources.iter().zip(&mut times) {
            times.push(check(folder.path(), source)?);
        }
    }
    let times = times.map(Spread::of);
    let mut table = Table::new("grammar", sources.iter().map(|(name, _)| name.to_string()));
    table.add_column("seconds", times.iter().map(|time| format!("{time:.2}")));
    table.add_column("over the clean build", times.iter().map(|time| format!("{:.2}", time.median / clean_build)));
    Ok(table)
}

fn check(folder: &Path, source: &str) -> Result<f64> {
    fs::write(folder.join("lib.rs"), source)?;
    let start = Instant::now();
    run(cargo(folder).args(["check", "--target-dir", "target"]).env("CARGO_INCREMENTAL", "0"))?;
    Ok(start.elapsed().as_secs_f64())
}

/// The Lua example, with `attribute` on its grammar.
fn lua(attribute: &str) -> Result<String> {
    let read = |name| fs::read_to_string(format!("{ROOT}/examples/lua/{name}.rs"));
    let grammar = read("grammar")?.replace("pub mod lua", &format!("{attribute} pub mod lua"));
    Ok(format!("pub mod ast {{\n{}}}\npub mod grammar {{\n{grammar}}}", read("ast")?))
}

/// Distinct words of three to eight letters.
fn words(count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words = std::collections::BTreeSet::new();
    while words.len() < count {
        words.insert((0..random.u8(3..=8)).map(|_| random.lowercase()).collect());
    }
    words.into_iter().collect()
}

fn keywords() -> Result<String> {
    let mut source =
        String::from(r#"skip r"\s+"; token NAME = r"[\p{XID_Start}_]\p{XID_Continue}*"; pub rule words = (NAME"#);
    words(100).iter().try_for_each(|word| write!(source, " | {word:?}"))?;
    Ok(format!("ll1::grammar! {{ pub mod grammar {{ {source})*; }} }}"))
}

/// Every rule has three alternatives with actions, and uses three other rules.
fn large() -> Result<String> {
    const RULES: usize = 1000;
    let words = words(200);
    let mut source = String::from(r#"skip r"\s+";"#);
    for index in 0..RULES {
        let visibility = if index % 10 == 0 { "pub" } else { "" };
        let [first, second, third, end] = [0, 1, 2, 101].map(|offset| &words[(index * 3 + offset) % words.len()]);
        let [next, near, far] = [index + 1, index + 7, index * 31 + 5].map(|other| other % RULES);
        writeln!(
            source,
            "{visibility} rule r{index} -> usize = {first:?} a:r{next} b:r{near} => {{ a + b }}
                | {second:?} all:r{far}* {end:?} => {{ all.len() }} | word:{third:?} => {{ word.len() }};",
            end = if (0..3).any(|offset| *end == words[(far * 3 + offset) % words.len()]) { "." } else { end },
        )?;
    }
    Ok(format!("ll1::grammar! {{ pub mod grammar {{ {source} }} }}"))
}
