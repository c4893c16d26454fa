//! One run of one workload: in go the contenders and the inputs, out comes the best time of each on each.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use anyhow::Result;

use crate::workloads::Workload;

const LEAST_ROUNDS: u32 = 4;

/// For each contender's name, its seconds on each input.
pub type Laps = BTreeMap<String, Vec<f64>>;

/// Contenders take turns within each round, so a slow spell of the machine hits them alike.
/// The best time is kept because noise only ever adds.
pub fn run(workload: &Workload, duration: Duration) -> Result<Laps> {
    let mut best = vec![vec![f64::INFINITY; workload.inputs.len()]; workload.contenders.len()];
    let begun = Instant::now();
    for _ in (0..).take_while(|&round| round < LEAST_ROUNDS || begun.elapsed() < duration) {
        for (column, input) in workload.inputs.iter().enumerate() {
            for (contender, best) in workload.contenders.iter().zip(&mut best) {
                // The allocator puts off some of the work of freeing. After an untimed run, a
                // contender pays for its own leftovers and not for those of the one before.
                contender.run(input)?;
                let start = Instant::now();
                contender.run(input)?;
                best[column] = best[column].min(start.elapsed().as_secs_f64());
            }
        }
    }
    Ok(workload.contenders.iter().map(|contender| contender.name.to_owned()).zip(best).collect())
}
