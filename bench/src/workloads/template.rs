//! A template to an abstract syntax tree.

use super::{Metric, Workload};
use crate::check::Probes;
use crate::contender::Contender;
use crate::input::Input;
use crate::{ours, peers};

const PROBES: Probes = Probes {
    valid: &["", "{ a } {{ b }} {{ \"}}\" }}{# {{ #}", "{% for a in b %}{% if c %}d{% else %}e{% endif %}{% endfor %}"],
    invalid: &["{{ a", "{{ a + }}", "{% if a %}", "{% for a in b %}{% endif %}", "{# a"],
};
/// One parse is too short for the clock.
const PARSES_PER_RUN: usize = 200;

pub fn workload() -> Workload {
    // minijinja drops a last line end.
    let page = include_str!("page.template").trim_end();
    Workload {
        title: "A template to an AST",
        note: "The `template` example and minijinja's parser alone, on one HTML page of 1.4 kB that both take. \
               minijinja's language is far larger, and its spans hold lines and columns.",
        metric: Metric::Throughput,
        inputs: vec![Input::generated("page", vec![page; PARSES_PER_RUN])],
        probes: PROBES,
        contenders: vec![
            Contender::summarised("ll1", ours::template::parse, ours::template::outline),
            Contender::summarised("minijinja", peers::template::parser(), |tree| peers::template::outline(&tree)),
        ],
    }
}
