//! Presents the times.

mod chart;
mod section;
mod table;

use anyhow::{Context, Result};

pub use self::chart::{Chart, Panel};
pub use self::section::section;
pub use self::table::Table;
use crate::contender::{Contender, Role};
use crate::race::Laps;

fn label(contender: &Contender) -> String {
    match contender.role {
        Role::Rival => contender.name.to_owned(),
        Role::Reference => format!("{} (reference)", contender.name),
    }
}

/// Each contender's speed as a multiple of the baseline's.
fn ratios(all_laps: &[Laps], baseline: &str) -> Result<Vec<f64>> {
    let baseline = all_laps
        .iter()
        .find(|laps| laps.contender.name == baseline)
        .with_context(|| format!("the baseline {baseline} is not in the race"))?;
    Ok(all_laps.iter().map(|laps| laps.speed_relative_to(baseline)).collect())
}
