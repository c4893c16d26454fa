//! Races parsers against each other in one process. `--help` lists the modes.

mod build_cost;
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
mod race;
mod report;
mod workloads;

use std::fs;

use anyhow::{Context, Result};
use clap::{Parser, ValueEnum};

use crate::cli::{Arguments, Mode, RaceOptions, RepeatOptions};
use crate::input::Corpus;
use crate::workloads::WorkloadName;

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let corpus = Corpus::load(arguments.json_folder.as_deref(), &arguments.lua)?;
    match &arguments.mode {
        None => race_workloads(&corpus, &arguments.race),
        Some(Mode::Repeat(options)) => repeat(&corpus, options),
        Some(Mode::Build { rounds }) => build_cost::report(*rounds),
    }
}

fn race_workloads(corpus: &Corpus, options: &RaceOptions) -> Result<()> {
    let names = options.only.as_deref();
    let mut panels = Vec::new();
    for name in names.unwrap_or(WorkloadName::value_variants()) {
        let mut workload = name.prepare(corpus);
        if workload.inputs.is_empty() {
            eprintln!("skipped for lack of input: {}\n", workload.title);
            continue;
        }
        check::agreement(&workload).context(workload.title)?;
        let failures = check::withdraw_failing_references(&mut workload);
        let laps = race::run(&workload, options.rounds)?;
        println!("{}", report::section(&workload, &laps)?);
        for failure in failures {
            println!("Left out: {failure:#}.\n");
        }
        panels.extend(report::Panel::of(&workload, &laps)?);
    }
    if let Some(path) = &options.chart {
        fs::write(path, report::Chart(&panels).to_string())
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

fn repeat(corpus: &Corpus, options: &RepeatOptions) -> Result<()> {
    let workload = options.workload.prepare(corpus);
    let contender = workload.contender(&options.contender)?;
    let input = workload.input(&options.input)?;
    for _ in 0..options.times {
        contender.run(input)?;
    }
    Ok(())
}
