//! Lua to an abstract syntax tree.

use super::{Metric, Workload};
use crate::check::Probes;
use crate::contender::Contender;
use crate::input::Corpus;
use crate::ours;
use crate::peers::lua;

const PROBES: Probes = Probes {
    valid: &["", "local x <const> = 1 // 2 goto done ::done:: return [==[]]]==]"],
    invalid: &["x =", "if x then", "return 1 x = 2", "x = 'open"],
};

pub fn workload(corpus: &Corpus) -> Workload {
    Workload {
        title: "Lua to an AST",
        note: "full_moon keeps more than an AST: every token, comment and space. luac5.4 -p is one \
               process that reads all the files from a pipe and compiles them to bytecode. The trees are \
               compared by their number of top-level statements.",
        metric: Metric::Throughput,
        inputs: corpus.lua.iter().cloned().collect(),
        probes: PROBES,
        contenders: vec![
            Contender::summarised("ll1", ours::lua::parse, ours::lua::count_statements),
            Contender::summarised("full_moon", lua::parse, lua::count_statements),
            Contender::program("luac5.4", &["-p", "-"], as_function),
        ],
    }
}

/// Makes a file one statement of a larger chunk. Given several files, the `luac` of Lua 5.4.4 aborts.
fn as_function(text: &str) -> String {
    let comment = if text.starts_with('#') { "--" } else { "" };
    format!("_ = function(...)\n{comment}{text}\nend\n")
}
