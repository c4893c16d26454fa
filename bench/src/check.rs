//! Makes sure that the rivals do the same work, before any of them is timed.

use anyhow::{Context, Error, Result, ensure};

use crate::contender::{Parse, Role};
use crate::input::Text;
use crate::workloads::Workload;

/// Corner cases that the inputs lack. They keep a rival from winning by being lax.
pub struct Probes {
    pub valid: &'static [Text],
    pub invalid: &'static [Text],
}

type Rival<'a> = (&'static str, &'a dyn Parse);

pub fn agreement(workload: &Workload) -> Result<()> {
    let rivals: Vec<Rival> = workload
        .contenders
        .iter()
        .filter(|contender| contender.role == Role::Rival)
        .filter_map(|contender| Some((contender.name, contender.parser()?)))
        .collect();

    for text in workload.probes.invalid {
        for (name, parser) in &rivals {
            ensure!(parser.answer(text).is_none(), "{name} accepts {text:?}");
        }
    }
    for text in workload.probes.valid {
        same_answer(&rivals, text).with_context(|| format!("on {text:?}"))?;
    }
    for input in &workload.inputs {
        for (index, text) in input.texts.iter().enumerate() {
            same_answer(&rivals, text).with_context(|| format!("on {}", input.origin(index)))?;
        }
    }
    Ok(())
}

/// Returns why each had to go. A reference may be missing from a machine or broken there, which
/// is no reason to call off the race.
pub fn withdraw_failing_references(workload: &mut Workload) -> Vec<Error> {
    let mut failures = Vec::new();
    workload.contenders.retain(|contender| {
        if contender.role == Role::Rival {
            return true;
        }
        let outcome = workload.inputs.iter().try_for_each(|input| contender.run(input));
        outcome.map_err(|failure| failures.push(failure)).is_ok()
    });
    failures
}

fn same_answer(rivals: &[Rival], text: Text) -> Result<()> {
    let mut first = None;
    for (name, parser) in rivals {
        let answer = parser.answer(text).with_context(|| format!("{name} rejects valid text"))?;
        let (first_name, expected) = first.get_or_insert_with(|| (name, answer.clone()));
        ensure!(answer == *expected, "{name} and {first_name} give different results");
    }
    Ok(())
}
