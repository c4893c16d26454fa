//! Who races on what. To add a contender, add a line to the list in the workload's file.

mod borrowed;
mod cliffs;
mod expressions;
mod growth;
mod lua;
mod owned;
mod startup;
mod template;
mod toml;
mod tree;
mod validate;

use anyhow::{Context, Result};
use clap::ValueEnum;

use crate::check::Probes;
use crate::contender::Contender;
use crate::input::{Corpus, Input};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum WorkloadName {
    Borrowed,
    Owned,
    Validate,
    Expressions,
    Tree,
    Lua,
    Toml,
    Template,
    Layers,
    Lookahead,
    Reader,
    Records,
    Recovering,
    BrokenTree,
    Startup,
    Growth,
}

impl WorkloadName {
    pub fn prepare(self, corpus: &Corpus) -> Result<Workload> {
        Ok(match self {
            Self::Borrowed => borrowed::workload(corpus),
            Self::Owned => owned::workload(corpus),
            Self::Validate => validate::workload(corpus),
            Self::Expressions => expressions::workload(),
            Self::Tree => tree::workload(corpus),
            Self::Lua => lua::workload(corpus),
            Self::Toml => toml::workload()?,
            Self::Template => template::workload(),
            Self::Layers => cliffs::layers(corpus),
            Self::Lookahead => cliffs::lookahead(corpus),
            Self::Reader => cliffs::reader(corpus),
            Self::Records => cliffs::records(),
            Self::Recovering => cliffs::recovering(corpus),
            Self::BrokenTree => cliffs::broken_tree(corpus),
            Self::Startup => startup::workload(),
            Self::Growth => growth::workload(corpus),
        })
    }
}

pub struct Workload {
    pub title: &'static str,
    /// What a reader must know to judge the figures.
    pub note: &'static str,
    pub metric: Metric,
    pub inputs: Vec<Input>,
    pub probes: Probes,
    pub contenders: Vec<Contender>,
}

/// What is reported. In the first three, ratios refer to the first contender.
#[derive(Clone, Copy)]
pub enum Metric {
    Throughput,
    ThroughputAndHeap,
    Latency,
    /// The inputs come in pairs, and the time for the second is divided by that for the first.
    Growth,
    /// The contenders come in pairs, and the time of the second is divided by that of the first.
    Slowdown,
}

impl Workload {
    pub fn contender(&self, name: &str) -> Result<&Contender> {
        find_named(&self.contenders, name, |contender| contender.name)
    }

    pub fn input(&self, name: &str) -> Result<&Input> {
        find_named(&self.inputs, name, |input| &input.name)
    }
}

fn find_named<'a, T>(items: &'a [T], name: &str, name_of: fn(&T) -> &str) -> Result<&'a T> {
    items.iter().find(|item| name_of(item) == name).with_context(|| {
        let names: Vec<&str> = items.iter().map(name_of).collect();
        format!("{name:?} is not one of {names:?}")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rivals_agree_on_the_probes() -> Result<()> {
        let no_files = Corpus::load(None, &[])?;
        WorkloadName::value_variants().iter().try_for_each(|name| crate::check::agreement(&name.prepare(&no_files)?))
    }
}
