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
    /// Each figure is the best of this many rounds, or of as many as 15 seconds allow if that is more
    #[arg(long, default_value = "20")]
    pub rounds: NonZeroU32,
    /// Draw the ratios as a bar chart
    #[arg(long, value_name = "FILE.svg")]
    pub chart: Option<PathBuf>,
}

#[derive(Subcommand)]
pub enum Mode {
    /// Run one contender on one input, untimed, for a profiler such as callgrind
    Repeat(RepeatOptions),
    /// Compare the clean build time and the stripped size of the programs in apps/, and time large grammars
    Build {
        /// Each time is the best of this many clean builds
        #[arg(long, default_value = "3")]
        rounds: NonZeroU32,
    },
}

#[derive(Args)]
pub struct RepeatOptions {
    pub workload: WorkloadName,
    /// A row of the workload's table
    pub contender: String,
    /// A column of the workload's table
    pub input: String,
    #[arg(long, default_value_t = 10)]
    pub times: u32,
}
