//! The fixed cost of a call.

use super::{Metric, Workload};
use crate::contender::Contender;
use crate::input::Input;
use crate::json::{Borrowed, PROBES};
use crate::ours;
use crate::peers::json::peg;

const TEXT: &str = "[1]";
/// One parse is too short for the clock.
const PARSES_PER_RUN: usize = 50_000;

pub fn workload() -> Workload {
    Workload {
        title: "Start-up",
        note: "A tiny JSON text to a borrowed value.",
        metric: Metric::Latency,
        inputs: vec![Input::generated(TEXT, vec![TEXT; PARSES_PER_RUN])],
        probes: PROBES,
        contenders: vec![Contender::new("ll1", ours::json::borrowed), Contender::new("peg", peg::parse::<Borrowed>)],
    }
}
