//! The README's table.

use anyhow::Result;

use super::Race;
use crate::contender::Role;
use crate::workloads::WorkloadName;

/// Each row names the fastest rival, whichever that is, and then these.
const ROWS: &[(WorkloadName, &[&str])] = &[
    (WorkloadName::Borrowed, &["winnow", "peg", "lalrpop", "pest"]),
    (WorkloadName::Validate, &["winnow", "peg", "serde_json"]),
    (WorkloadName::Expressions, &["peg", "lalrpop"]),
    (WorkloadName::Lua, &[]),
    (WorkloadName::Toml, &["toml DeTable"]),
];

pub fn headline(races: &[Race]) -> Result<String> {
    let mut table = String::from("| Work | Speed of ll1, from the fastest peer down |\n|---|---|\n");
    for race in races {
        let Some((_, names)) = ROWS.iter().find(|(name, _)| *name == race.name) else { continue };
        let lead = |contender| race.time_ratio(contender, race.subject()).median;
        let rivals = race.workload.contenders[1..].iter().filter(|contender| contender.role == Role::Rival);
        let mut shown = Vec::from_iter(rivals.min_by(|a, b| lead(a).total_cmp(&lead(b))));
        for name in *names {
            shown.push(race.workload.contender(name)?);
        }
        shown.sort_by(|a, b| lead(a).total_cmp(&lead(b)));
        shown.dedup_by_key(|contender| contender.name);
        let cells: Vec<_> = shown.iter().map(|peer| format!("{:.1}x {}", lead(peer), peer.name)).collect();
        table += &format!("| {} | {} |\n", race.workload.title, cells.join(", "));
    }
    Ok(table)
}
