//! One workload's results in Markdown.

use anyhow::Result;

use super::{Table, label, ratios};
use crate::contender::Contender;
use crate::input::Input;
use crate::race::Laps;
use crate::workloads::{Metric, Workload};

pub fn section(workload: &Workload, laps: &[Laps]) -> Result<String> {
    let inputs = &workload.inputs;
    let tables = match workload.metric {
        Metric::Throughput { baseline } => throughput(inputs, laps, baseline)?.to_string(),
        Metric::ThroughputAndHeap { baseline } => {
            format!("{}\n{}", throughput(inputs, laps, baseline)?, heap(inputs, laps))
        }
        Metric::Latency { baseline } => latency(inputs, laps, baseline)?.to_string(),
        Metric::Growth => growth(inputs, laps).to_string(),
    };
    Ok(format!("### {}\n\n{}\n\n{tables}", workload.title, workload.note))
}

fn throughput(inputs: &[Input], laps: &[Laps], baseline: &str) -> Result<Table> {
    let table = per_input("MB/s", inputs, laps, |laps, column| {
        let megabytes = inputs[column].bytes() as f64 / 1e6;
        format!("{:.1}", megabytes / laps.best[column].as_secs_f64())
    });
    with_ratios(table, laps, baseline)
}

fn latency(inputs: &[Input], laps: &[Laps], baseline: &str) -> Result<Table> {
    let table = per_input("ns per parse", inputs, laps, |laps, column| {
        let parses = inputs[column].texts.len() as f64;
        format!("{:.1}", laps.best[column].as_secs_f64() * 1e9 / parses)
    });
    with_ratios(table, laps, baseline)
}

fn heap(inputs: &[Input], laps: &[Laps]) -> Table {
    per_input("heap bytes per input byte", inputs, laps, |laps, column| {
        heap_per_byte(laps.contender, &inputs[column]).map_or_else(String::new, |bytes| format!("{bytes:.2}"))
    })
}

fn heap_per_byte(contender: &Contender, input: &Input) -> Option<f64> {
    let parser = contender.parser()?;
    let retained: usize = input.texts.iter().map(|text| parser.retained_bytes(text)).sum();
    Some(retained as f64 / input.bytes() as f64)
}

fn growth(inputs: &[Input], laps: &[Laps]) -> Table {
    let mut table = names("time ratio", laps);
    for large in (1..inputs.len()).step_by(2) {
        let ratio = |laps: &Laps| laps.best[large].div_duration_f64(laps.best[large - 1]);
        let cells = laps.iter().map(|laps| format!("{:.1}", ratio(laps)));
        table.add_column(&inputs[large].name, cells);
    }
    table
}

fn names(unit: &str, laps: &[Laps]) -> Table {
    Table::new(unit, laps.iter().map(|laps| label(laps.contender)))
}

fn per_input(unit: &str, inputs: &[Input], laps: &[Laps], cell: impl Fn(&Laps, usize) -> String) -> Table {
    let mut table = names(unit, laps);
    for (column, input) in inputs.iter().enumerate() {
        table.add_column(&input.name, laps.iter().map(|laps| cell(laps, column)));
    }
    table
}

fn with_ratios(mut table: Table, laps: &[Laps], baseline: &str) -> Result<Table> {
    let cells = ratios(laps, baseline)?.into_iter().map(|ratio| format!("{ratio:.2}x"));
    table.add_column(&format!("speed vs {baseline}"), cells);
    Ok(table)
}
