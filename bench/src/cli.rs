//! The command line.

use std::num::NonZeroU32;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use crate::workloads::WorkloadName;

/// Races parsers, interleaved in one process, and prints Markdown tables.
#[derive(Parser)]
#[command(arg_required_else_help = true)]
pub struct Arguments {
    /// A folder of .json files
    pub json_folder: Option<PathBuf>,
    /// A folder of .lua files, searched recursively; may be repeated
    #[arg(long, value_name = "FOLDER")]
    pub lua: Vec<PathBuf>,
    /// Write the tables into docs/benchmarks.md too; after a race, also its chart and the README's table
    #[arg(long, global = true)]
    pub publish: bool,
    #[command(flatten)]
    pub race: RaceOptions,
    #[command(subcommand)]
    pub mode: Option<Mode>,
}

#[derive(Args)]
pub struct RaceOptions {
    /// Run these workloads alone
    #[arg(long, value_name = "WORKLOAD", value_delimiter = ',')]
    pub only: Option<Vec<WorkloadName>>,
    /// Each figure is the median of this many whole runs, each in a process of its own
    #[arg(long, default_value = "5")]
    pub runs: NonZeroU32,
    /// How long one run races each workload, unless four rounds take longer
    #[arg(long, default_value_t = 4)]
    pub seconds: u64,
    /// Be one of those processes, and print the times as JSON
    #[arg(long, hide = true)]
    pub single_run: bool,
}

#[derive(Subcommand)]
pub enum Mode {
    /// Run one contender, untimed, for `valgrind --tool=callgrind --toggle-collect='*::measured'`
    #[command(alias = "repeat")]
    Once(OnceOptions),
    /// Time clean builds of the programs in apps/ and of the README's first command, and the macro on large grammars
    Build {
        /// Each time is the median of this many builds
        #[arg(long, default_value = "5")]
        runs: NonZeroU32,
    },
    /// Compare the stripped sizes of the programs in apps/
    Size,
}

#[derive(Args)]
pub struct OnceOptions {
    pub workload: WorkloadName,
    /// A row of the workload's table
    pub contender: String,
    /// A column of the workload's table; without it, all of them
    pub input: Option<String>,
    /// Run it more often, for a profiler that takes samples
    #[arg(long, default_value_t = 1)]
    pub times: u32,
}
