//! Times the contenders of a workload.

use std::num::NonZeroU32;
use std::time::{Duration, Instant};

use anyhow::Result;

use crate::contender::Contender;
use crate::workloads::Workload;

/// A slow spell of the machine can last seconds and need not slow all contenders alike, so a race has to outlast one.
const LEAST_TIME: Duration = Duration::from_secs(15);

/// One contender's best time on each input.
pub struct Laps<'a> {
    pub contender: &'a Contender,
    pub best: Vec<Duration>,
}

impl Laps<'_> {
    /// How many times as fast as `baseline`, as the geometric mean over the inputs.
    pub fn speed_relative_to(&self, baseline: &Self) -> f64 {
        let ratios = baseline.best.iter().zip(&self.best);
        let logarithms = ratios.map(|(theirs, ours)| theirs.div_duration_f64(*ours).ln());
        (logarithms.sum::<f64>() / self.best.len() as f64).exp()
    }
}

/// Contenders take turns within each round, so a slow spell of the machine hits them alike.
/// The best time is kept because noise only ever adds.
pub fn run(workload: &Workload, rounds: NonZeroU32) -> Result<Vec<Laps<'_>>> {
    let mut all_laps: Vec<Laps> = workload
        .contenders
        .iter()
        .map(|contender| Laps { contender, best: vec![Duration::MAX; workload.inputs.len()] })
        .collect();

    let begun = Instant::now();
    for _ in (0..).take_while(|&round| round < rounds.get() || begun.elapsed() < LEAST_TIME) {
        for (column, input) in workload.inputs.iter().enumerate() {
            for Laps { contender, best } in &mut all_laps {
                // The allocator puts off some of the work of freeing. After an untimed run, a
                // contender pays for its own leftovers and not for those of the one before.
                contender.run(input)?;
                let start = Instant::now();
                contender.run(input)?;
                best[column] = best[column].min(start.elapsed());
            }
        }
    }
    Ok(all_laps)
}
