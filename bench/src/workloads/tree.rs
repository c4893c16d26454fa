//! JSON to a syntax tree.

use super::{Metric, Workload};
use crate::contender::Contender;
use crate::input::Corpus;
use crate::json::PROBES;
use crate::ours;
use crate::peers::tree::{lelwel, pest};

pub fn workload(corpus: &Corpus) -> Workload {
    Workload {
        title: "JSON to a syntax tree",
        note: "pest's pairs leave out punctuation and space; the other trees are lossless. \
               Heap bytes are those that the tree retains, spare capacity included.",
        metric: Metric::ThroughputAndHeap,
        inputs: corpus.json.clone(),
        probes: PROBES,
        contenders: vec![
            Contender::summarised("ll1", ours::json::tree, ours::json::scalars),
            Contender::summarised("pest", pest::parse, pest::scalars),
            Contender::summarised("lelwel", lelwel::parse, lelwel::scalars),
        ],
    }
}
