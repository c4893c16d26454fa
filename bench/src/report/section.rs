//! One workload's results in Markdown.

use super::{Race, Spread, Table, label};
use crate::contender::Contender;
use crate::input::Input;
use crate::workloads::Metric;

pub fn section(race: &Race) -> String {
    let tables = match race.workload.metric {
        Metric::Throughput => throughput(race).to_string(),
        Metric::ThroughputAndHeap => format!("{}\n{}", throughput(race), heap(race)),
        Metric::Latency => latency(race).to_string(),
        Metric::Growth => growth(race).to_string(),
        Metric::Slowdown => slowdown(race).to_string(),
    };
    let withdrawn: Vec<_> = race.withdrawn.iter().map(|failure| format!("\nLeft out: {failure:#}.\n")).collect();
    format!("### {}\n\n{}\n\n{tables}{}", race.workload.title, race.workload.note, withdrawn.concat())
}

fn throughput(race: &Race) -> Table {
    timed(race, "MB/s", |input, seconds| input.bytes() as f64 / 1e6 / seconds)
}

fn latency(race: &Race) -> Table {
    timed(race, "ns per parse", |input, seconds| seconds * 1e9 / input.texts.len() as f64)
}

/// The median figure on each input, and then the ratio to the first contender.
fn timed(race: &Race, unit: &str, figure: fn(&Input, f64) -> f64) -> Table {
    let mut table = per_input(race, unit, |contender, column, input| {
        format!("{:.0}", race.figure(contender, |seconds| figure(input, seconds[column])).median)
    });
    let ratio = |contender| format!("{:.2}", race.time_ratio(contender, race.subject()));
    let others = race.workload.contenders[1..].iter().map(ratio);
    table.add_column(&format!("time over {}'s", race.subject().name), [String::new()].into_iter().chain(others));
    table
}

fn heap(race: &Race) -> Table {
    per_input(race, "heap bytes per input byte", |contender, _, input| {
        let Some(parser) = contender.parser() else { return String::new() };
        let retained: usize = input.texts.iter().map(|text| parser.retained_bytes(text)).sum();
        format!("{:.2}", retained as f64 / input.bytes() as f64)
    })
}

fn growth(race: &Race) -> Table {
    let contenders = &race.workload.contenders;
    let mut table = Table::new("time ratio", contenders.iter().map(label));
    for (large, input) in race.workload.inputs.iter().enumerate().skip(1).step_by(2) {
        let ratio = |contender| race.figure(contender, |seconds| seconds[large] / seconds[large - 1]);
        table.add_column(&input.name, contenders.iter().map(|contender| format!("{:.1}", ratio(contender))));
    }
    table
}

fn slowdown(race: &Race) -> Table {
    let (pairs, _) = race.workload.contenders.as_chunks();
    let mut table = Table::new("time", pairs.iter().map(|[plain, hard]| format!("{} over {}", hard.name, plain.name)));
    for (column, input) in race.workload.inputs.iter().enumerate() {
        let ratio = |[plain, hard]: &[Contender; 2]| {
            Spread::of(race.runs.iter().map(|laps| laps[hard.name][column] / laps[plain.name][column]))
        };
        table.add_column(&input.name, pairs.iter().map(|pair| format!("{:.2}", ratio(pair).median)));
    }
    table.add_column("all", pairs.iter().map(|[plain, hard]| format!("{:.2}", race.time_ratio(hard, plain))));
    table
}

fn per_input(race: &Race, unit: &str, cell: impl Fn(&Contender, usize, &Input) -> String) -> Table {
    let contenders = &race.workload.contenders;
    let mut table = Table::new(unit, contenders.iter().map(label));
    for (column, input) in race.workload.inputs.iter().enumerate() {
        table.add_column(&input.name, contenders.iter().map(|contender| cell(contender, column, input)));
    }
    table
}
