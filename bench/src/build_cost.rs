//! What each tool costs a small program in build time and size.
//!
//! Each folder in `apps/` is a workspace whose program is called `app`.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::Result;
use tempfile::TempDir;

use crate::cargo::{ROOT, cargo, run};
use crate::report::{Spread, Table};

const TOOLS: [&str; 4] = ["ll1", "peg", "pest", "lalrpop"];

/// Cargo builds a dependency incrementally, which is slower from clean, only if it comes by path, as ll1 does in
/// `apps/`. This makes it a dependency from git or a registry.
const AS_FROM_GIT: &[&str] = &["build", "--offline", "--config", r#"profile.dev.package."*".incremental=false"#];
const FIRST_COMMAND: &[&str] = &["run", "--offline", "--example", "calc", "--", "2 * (3 + 4)"];

/// A command that is timed from an empty target folder.
struct Build {
    name: &'static str,
    folder: PathBuf,
    arguments: &'static [&'static str],
}

/// The tables of clean builds and of the macro's own time.
pub fn times(runs: NonZeroU32) -> Result<String> {
    let mut builds = Vec::from(TOOLS.map(|name| Build { name, folder: app(name), arguments: AS_FROM_GIT }));
    builds.push(Build { name: "ll1 by path", folder: app("ll1"), arguments: &["build", "--offline"] });
    builds.push(Build { name: "the README's first command", folder: ROOT.into(), arguments: FIRST_COMMAND });
    // Fetching first keeps the network out of the times.
    builds.iter().try_for_each(|build| run(cargo(&build.folder).arg("fetch")).map(drop))?;

    let mut all_runs: Vec<Vec<f64>> = Vec::new();
    for number in 1..=runs.get() {
        eprintln!("clean builds, run {number} of {runs}");
        all_runs.push(builds.iter().map(seconds).collect::<Result<_>>()?);
    }
    let column = |figure: &dyn Fn(&[f64], usize) -> f64| -> Vec<Spread> {
        (0..builds.len()).map(|row| Spread::of(all_runs.iter().map(|run| figure(run, row)))).collect()
    };
    let times = column(&|run, row| run[row]);
    let mut table = Table::new(&format!("median of {runs}"), builds.iter().map(|build| build.name.to_owned()));
    table.add_column("seconds", times.iter().map(|time| format!("{time:.1}")));
    for baseline in ["ll1", "pest"] {
        let ratios = column(&|run, row| run[row] / run[position(baseline)]);
        table.add_column(&format!("over {baseline}"), ratios.iter().map(|ratio| format!("{ratio:.2}")));
    }
    Ok(format!("{table}\n{}", crate::expansion::table(runs, times[position("ll1")].median)?))
}

/// The table of stripped release builds.
pub fn sizes() -> Result<String> {
    let empty = stripped_kib("empty")?;
    let extra: Vec<f64> = TOOLS.iter().map(|name| Ok(stripped_kib(name)? - empty)).collect::<Result<_>>()?;
    let mut table = Table::new("program", TOOLS.map(String::from));
    table.add_column("KiB more than an empty one", extra.iter().map(|size| format!("{size:.1}")));
    table.add_column("over peg", extra.iter().map(|size| format!("{:.2}", size / extra[position("peg")])));
    Ok(table.to_string())
}

fn position(tool: &str) -> usize {
    TOOLS.iter().position(|&name| name == tool).expect("a baseline is one of the tools")
}

fn app(name: &str) -> PathBuf {
    Path::new(ROOT).join("bench/apps").join(name)
}

fn seconds(build: &Build) -> Result<f64> {
    let target = TempDir::new()?;
    let start = Instant::now();
    run(cargo(&build.folder).args(build.arguments).env("CARGO_TARGET_DIR", target.path()))?;
    Ok(start.elapsed().as_secs_f64())
}

fn stripped_kib(name: &str) -> Result<f64> {
    eprintln!("release build of {name}");
    // A size needs no clean build, so the folder is kept for the next time.
    let target = app(name).join("target");
    let arguments = ["build", "--release", "--config", "profile.release.strip=true"];
    run(cargo(&app(name)).args(arguments).env("CARGO_TARGET_DIR", &target))?;
    Ok(fs::metadata(target.join(format!("release/app{EXE_SUFFIX}")))?.len() as f64 / 1024.0)
}
