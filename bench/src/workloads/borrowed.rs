//! JSON to a borrowed value.

use super::{Metric, Workload};
use crate::contender::Contender;
use crate::input::Corpus;
use crate::json::{Borrowed, PROBES};
use crate::ours;
use crate::peers::json::{chumsky, lalrpop, logos, nom, peg, peg_str, pest, winnow};

pub fn workload(corpus: &Corpus) -> Workload {
    Workload {
        title: "JSON to a borrowed value",
        note: "Escapes are checked but not decoded. lalrpop uses a logos lexer; logos has \
               hand-written descent. The references build their own values and decode escapes.",
        metric: Metric::Throughput,
        inputs: corpus.json.clone(),
        probes: PROBES,
        contenders: vec![
            Contender::new("ll1", ours::json::borrowed),
            Contender::new("peg", peg::parse::<Borrowed>),
            Contender::new("peg over str", peg_str::parse::<Borrowed>),
            Contender::new("winnow", winnow::parse::<Borrowed>),
            Contender::new("nom", nom::parse::<Borrowed>),
            Contender::new("chumsky", chumsky::parser::<Borrowed>()),
            Contender::new("pest", pest::parse::<Borrowed>),
            Contender::new("lalrpop", lalrpop::parse::<Borrowed>),
            Contender::new("logos", logos::parse::<Borrowed>),
            Contender::reference("serde_json", |text| serde_json::from_str::<serde_json::Value>(text).ok()),
            Contender::reference("sonic-rs", |text| sonic_rs::from_str::<sonic_rs::Value>(text).ok()),
        ],
    }
}
