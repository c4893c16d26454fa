//! Dense expressions to a number.

use super::{Metric, Workload};
use crate::contender::Contender;
use crate::expression::{PROBES, generate};
use crate::input::Input;
use crate::ours;
use crate::peers::expressions::{lalrpop, peg};

const SEED: u64 = 1;
const LENGTH: usize = 1_000_000;

pub fn workload() -> Workload {
    Workload {
        title: "Expressions to a number",
        note: "One generated expression with 12 operator levels, parentheses and no spaces. \
               peg uses `precedence!`, lalrpop a logos lexer.",
        metric: Metric::Throughput,
        inputs: vec![Input::generated("dense", vec![generate(SEED, LENGTH).leak()])],
        probes: PROBES,
        contenders: vec![
            Contender::new("ll1", ours::expressions::evaluate),
            Contender::new("peg", peg::evaluate),
            Contender::new("lalrpop", lalrpop::evaluate),
        ],
    }
}
