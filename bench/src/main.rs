//! Races parsers against each other in one process. `--help` lists the modes.

mod build_cost;
mod cargo;
mod check;
mod cli;
mod contender;
mod expansion;
mod expression;
mod heap;
mod input;
mod json;
mod ours;
mod peers;
mod publish;
mod race;
mod report;
mod workloads;

use std::env;
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::{Parser, ValueEnum};

use crate::cli::{Arguments, Mode, OnceOptions, RaceOptions};
use crate::contender::Contender;
use crate::input::{Corpus, Input};
use crate::race::Laps;
use crate::report::Race;
use crate::workloads::WorkloadName;

/// Fewer runs say too little about the noise to be published.
const LEAST_PUBLISHED_RUNS: u32 = 5;

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let corpus = Corpus::load(arguments.json_folder.as_deref(), &arguments.lua)?;
    let show = |block: &str, tables: String| {
        println!("{tables}");
        if arguments.publish { publish::replace_block(publish::PAGE, block, &tables) } else { Ok(()) }
    };
    match &arguments.mode {
        None if arguments.race.single_run => single_run(&corpus, &arguments.race),
        None => {
            let races = all_runs(&corpus, &arguments.race, arguments.publish)?;
            show("races", races.iter().map(report::section).collect::<Vec<_>>().join("\n"))?;
            if arguments.publish { publish::summaries(&races) } else { Ok(()) }
        }
        Some(Mode::Once(options)) => once(&corpus, options),
        Some(Mode::Build { runs }) => {
            let is_enough = runs.get() >= LEAST_PUBLISHED_RUNS;
            ensure!(!arguments.publish || is_enough, "--publish needs {LEAST_PUBLISHED_RUNS} runs or more");
            show("builds", build_cost::times(*runs)?)
        }
        Some(Mode::Size) => show("sizes", build_cost::sizes()?),
    }
}

/// The workloads that were asked for and have input, with no times yet.
fn line_up(corpus: &Corpus, options: &RaceOptions) -> Result<Vec<Race>> {
    let mut races = Vec::new();
    for &name in options.only.as_deref().unwrap_or(WorkloadName::value_variants()) {
        let mut workload = name.prepare(corpus)?;
        if !workload.inputs.is_empty() {
            let withdrawn = check::withdraw_failing_references(&mut workload);
            races.push(Race { name, workload, withdrawn, runs: Vec::new() });
        } else if !options.single_run {
            eprintln!("skipped for lack of input: {}", workload.title);
        }
    }
    Ok(races)
}

/// Each run is a new process, since where code and heap happen to lie moves a ratio for a whole process.
fn all_runs(corpus: &Corpus, options: &RaceOptions, will_publish: bool) -> Result<Vec<Race>> {
    let mut races = line_up(corpus, options)?;
    let is_whole = options.only.is_none() && races.len() == WorkloadName::value_variants().len();
    ensure!(
        !will_publish || (is_whole && options.runs.get() >= LEAST_PUBLISHED_RUNS),
        "--publish needs every workload, and {LEAST_PUBLISHED_RUNS} runs or more"
    );
    for race in &races {
        check::agreement(&race.workload).context(race.workload.title)?;
    }
    for number in 1..=options.runs.get() {
        eprintln!("run {number} of {}", options.runs);
        let output = cargo::run(Command::new(env::current_exe()?).arg("--single-run").args(env::args_os().skip(1)))?;
        let all_laps: Vec<Laps> = serde_json::from_slice(&output)?;
        races.iter_mut().zip(all_laps).for_each(|(race, laps)| race.runs.push(laps));
    }
    Ok(races)
}

fn single_run(corpus: &Corpus, options: &RaceOptions) -> Result<()> {
    let (races, duration) = (line_up(corpus, options)?, Duration::from_secs(options.seconds));
    let all_laps: Vec<Laps> = races.iter().map(|race| race::run(&race.workload, duration)).collect::<Result<_>>()?;
    Ok(serde_json::to_writer(std::io::stdout(), &all_laps)?)
}

fn once(corpus: &Corpus, options: &OnceOptions) -> Result<()> {
    let workload = options.workload.prepare(corpus)?;
    let contender = workload.contender(&options.contender)?;
    let inputs = match &options.input {
        Some(name) => std::slice::from_ref(workload.input(name)?),
        None => &workload.inputs,
    };
    ensure!(!inputs.is_empty(), "no input was given for: {}", workload.title);
    (0..options.times).try_for_each(|_| measured(contender, inputs))
}

/// What callgrind is told to count, so that reading the files stays out of it.
#[inline(never)]
fn measured(contender: &Contender, inputs: &[Input]) -> Result<()> {
    inputs.iter().try_for_each(|input| contender.run(input))
}
