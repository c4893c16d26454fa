//! JSON to an owned value.

use super::{Metric, Workload};
use crate::contender::Contender;
use crate::input::Corpus;
use crate::json::{Owned, PROBES};
use crate::ours;
use crate::peers::json::{chumsky, lalrpop, logos, nom, peg, peg_str, pest, winnow};

pub fn workload(corpus: &Corpus) -> Workload {
    Workload {
        title: "JSON to an owned value",
        note: "Strings are unescaped and objects are `BTreeMap`s. The references build their own \
               values, sonic-rs in an arena.",
        metric: Metric::Throughput,
        inputs: corpus.json.clone(),
        probes: PROBES,
        contenders: vec![
            Contender::new("ll1", ours::json::owned),
            Contender::new("peg", peg::parse::<Owned>),
            Contender::new("peg over str", peg_str::parse::<Owned>),
            Contender::new("winnow", winnow::parse::<Owned>),
            Contender::new("nom", nom::parse::<Owned>),
            Contender::new("chumsky", chumsky::parser::<Owned>()),
            Contender::new("pest", pest::parse::<Owned>),
            Contender::new("lalrpop", lalrpop::parse::<Owned>),
            Contender::new("logos", logos::parse::<Owned>),
            Contender::reference("serde_json", |text| serde_json::from_str::<serde_json::Value>(text).ok()),
            Contender::reference("sonic-rs", |text| sonic_rs::from_str::<sonic_rs::Value>(text).ok()),
        ],
    }
}
