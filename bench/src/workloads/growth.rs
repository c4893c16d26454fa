//! Whether time is linear in the length of the input.

use super::{Metric, Workload};
use crate::contender::Contender;
use crate::input::{Corpus, Input};
use crate::json::{Borrowed, PROBES};
use crate::ours;
use crate::peers::json::{logos, peg};

pub fn workload(corpus: &Corpus) -> Workload {
    let one_and_ten = |input| [array_of_copies(input, 1), array_of_copies(input, 10)];
    Workload {
        title: "Growth",
        note: "The time for an array of ten copies of a file, divided by the time for one copy. \
               Linear is 10; a large value adds cache misses and page faults.",
        metric: Metric::Growth,
        inputs: corpus.json.iter().flat_map(one_and_ten).collect(),
        probes: PROBES,
        // They build different things, so `drop` reduces each answer to acceptance.
        contenders: vec![
            Contender::summarised("ll1 borrowed", ours::json::borrowed, drop),
            Contender::summarised("ll1 validate", ours::json::validate, drop),
            Contender::summarised("peg borrowed", peg::parse::<Borrowed>, drop),
            Contender::summarised("peg validate", peg::parse::<()>, drop),
            Contender::summarised("logos borrowed", logos::parse::<Borrowed>, drop),
        ],
    }
}

fn array_of_copies(input: &Input, copies: usize) -> Input {
    let array = format!("[{}]", input.texts.repeat(copies).join(","));
    Input::generated(format!("{} x{copies}", input.name), vec![array.leak()])
}
