//! Presents the times: in go the laps of several runs, out come medians in tables and a chart.

mod chart;
mod headline;
mod section;
mod spread;
mod table;

pub use self::chart::{Chart, Panel};
pub use self::headline::headline;
pub use self::section::section;
pub use self::spread::Spread;
pub use self::table::Table;
use crate::contender::{Contender, Role};
use crate::race::Laps;
use crate::workloads::{Workload, WorkloadName};

/// A workload and its times.
pub struct Race {
    pub name: WorkloadName,
    pub workload: Workload,
    /// Why each missing reference had to go.
    pub withdrawn: Vec<anyhow::Error>,
    pub runs: Vec<Laps>,
}

impl Race {
    /// The contender that the others are compared with.
    fn subject(&self) -> &Contender {
        &self.workload.contenders[0]
    }

    /// A figure that each run gives from the contender's seconds on the inputs.
    fn figure(&self, contender: &Contender, of_seconds: impl Fn(&[f64]) -> f64) -> Spread {
        Spread::of(self.runs.iter().map(|laps| of_seconds(&laps[contender.name])))
    }

    /// The time of `contender` over that of `baseline`: within each run, the geometric mean over the inputs.
    fn time_ratio(&self, contender: &Contender, baseline: &Contender) -> Spread {
        Spread::of(self.runs.iter().map(|laps| {
            let pairs = laps[contender.name].iter().zip(&laps[baseline.name]);
            let logarithms = pairs.map(|(time, baseline)| (time / baseline).ln());
            (logarithms.sum::<f64>() / self.workload.inputs.len() as f64).exp()
        }))
    }
}

fn label(contender: &Contender) -> String {
    match contender.role {
        Role::Rival => contender.name.to_owned(),
        Role::Reference => format!("{} (reference)", contender.name),
    }
}
