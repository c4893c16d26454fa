//! JSON validation.

use serde::de::IgnoredAny;

use super::{Metric, Workload};
use crate::contender::Contender;
use crate::input::Corpus;
use crate::json::PROBES;
use crate::ours;
use crate::peers::json::{chumsky, lalrpop, logos, nom, peg, peg_str, pest, winnow};

pub fn workload(corpus: &Corpus) -> Workload {
    Workload {
        title: "JSON validation",
        note: "No value is built, though pest always makes its pairs. The references deserialise \
               to `IgnoredAny`.",
        metric: Metric::Throughput,
        inputs: corpus.json.clone(),
        probes: PROBES,
        contenders: vec![
            Contender::new("ll1", ours::json::validate),
            Contender::new("peg", peg::parse::<()>),
            Contender::new("peg over str", peg_str::parse::<()>),
            Contender::new("winnow", winnow::parse::<()>),
            Contender::new("nom", nom::parse::<()>),
            Contender::new("chumsky", chumsky::parser::<()>()),
            Contender::new("pest", |text| pest::pairs(text).map(drop)),
            Contender::new("lalrpop", lalrpop::parse::<()>),
            Contender::new("logos", logos::parse::<()>),
            Contender::reference("serde_json", |text| serde_json::from_str::<IgnoredAny>(text).ok()),
            Contender::reference("sonic-rs", |text| sonic_rs::from_str::<IgnoredAny>(text).ok()),
        ],
    }
}
