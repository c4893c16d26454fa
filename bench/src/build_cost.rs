//! What each tool costs a small program in build time and size.
//!
//! Each folder in `apps/` is a workspace whose program is called `app`.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::report::Table;

const TIME_BASELINES: [&str; 2] = ["pest", "lalrpop"];
const SIZE_BASELINE: &str = "peg";

struct App {
    name: String,
    folder: PathBuf,
    best_debug_build: Duration,
    stripped_bytes: u64,
}

pub fn report(rounds: NonZeroU32) -> Result<()> {
    let mut apps = discover_apps()?;
    for app in &mut apps {
        eprintln!("release build of {}", app.name);
        // Fetching first keeps the network out of the times.
        run(cargo(&app.folder).arg("fetch"))?;
        app.stripped_bytes = stripped_size(&app.folder)?;
    }
    for round in 1..=rounds.get() {
        eprintln!("debug builds, round {round} of {rounds}");
        for app in &mut apps {
            app.best_debug_build = app.best_debug_build.min(clean_debug_build(&app.folder)?);
        }
    }
    println!("### Clean debug build and stripped release size\n\n{}", table(&apps)?);
    let ours = apps.iter().find(|app| app.name == "ll1").context("apps/ll1 is missing")?;
    println!("### `cargo check` of a grammar\n\n{}", crate::expansion::table(rounds, ours.best_debug_build)?);
    Ok(())
}

fn discover_apps() -> Result<Vec<App>> {
    let mut apps = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("apps"))? {
        let entry = entry?;
        if entry.path().join("Cargo.toml").exists() {
            apps.push(App {
                name: entry.file_name().display().to_string(),
                folder: entry.path(),
                best_debug_build: Duration::MAX,
                stripped_bytes: 0,
            });
        }
    }
    apps.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(apps)
}

fn clean_debug_build(folder: &Path) -> Result<Duration> {
    let target = TempDir::new()?;
    let start = Instant::now();
    run(&mut build(folder, &target))?;
    Ok(start.elapsed())
}

fn stripped_size(folder: &Path) -> Result<u64> {
    let target = TempDir::new()?;
    run(build(folder, &target).args(["--release", "--config", "profile.release.strip=true"]))?;
    let program = target.path().join(format!("release/app{EXE_SUFFIX}"));
    let metadata =
        fs::metadata(program).with_context(|| format!("{} builds no program called `app`", folder.display()))?;
    Ok(metadata.len())
}

fn build(folder: &Path, target: &TempDir) -> Command {
    let mut command = cargo(folder);
    // Cargo builds a dependency incrementally only if it comes by path, as ll1 does here. A user's build does not.
    command.args(["build", "--offline", "--config", r#"profile.dev.package."*".incremental=false"#]);
    command.arg("--target-dir").arg(target.path());
    command
}

pub fn cargo(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO"));
    // An empty wrapper turns off compiler caches, with which no build would be clean.
    command.current_dir(folder).arg("--quiet").env("RUSTC_WRAPPER", "");
    command
}

pub fn run(command: &mut Command) -> Result<()> {
    ensure!(command.status()?.success(), "{command:?} failed");
    Ok(())
}

fn table(apps: &[App]) -> Result<Table> {
    let find = |name: &str| {
        let app = apps.iter().find(|app| app.name == name);
        app.with_context(|| format!("apps/{name} is missing"))
    };
    let empty_bytes = find("empty")?.stripped_bytes;
    let seconds = |app: &App| app.best_debug_build.as_secs_f64();
    let extra_kib = |app: &App| (app.stripped_bytes as f64 - empty_bytes as f64) / 1024.0;
    let figures = |figure: &dyn Fn(&App) -> f64| -> Vec<String> {
        apps.iter().map(|app| format!("{:.1}", figure(app))).collect()
    };
    let ratios = |figure: &dyn Fn(&App) -> f64, baseline: &App| -> Vec<String> {
        let ratio = |app| format!("{:.2}x", figure(app) / figure(baseline));
        apps.iter().map(ratio).collect()
    };

    let mut table = Table::new("app", apps.iter().map(|app| app.name.clone()));
    table.add_column("seconds", figures(&seconds));
    for baseline in TIME_BASELINES {
        table.add_column(&format!("time vs {baseline}"), ratios(&seconds, find(baseline)?));
    }
    table.add_column("KiB over empty", figures(&extra_kib));
    table.add_column(&format!("size vs {SIZE_BASELINE}"), ratios(&extra_kib, find(SIZE_BASELINE)?));
    Ok(table)
}
