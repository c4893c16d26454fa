//! The textbook's analysis of a plain grammar: nullable, FIRST, FOLLOW and the predictive table.
//!
//! ```text
//! s -> "a" s | ε       is nullable, has FIRST {a} and FOLLOW {$}, and takes its first production on a, its second on $
//! ```

mod conflict;
mod lookahead;
mod predict;
mod routes;
mod sets;
mod shortest;
mod starvation;
mod tails;

use crate::diagnostic::Diagnostic;
use crate::lower::{Lowered, Repetition};
use crate::model::RuleId;
use crate::plain::{NonterminalId, Plain};
use crate::support::{
    CollectVec, Graph, Id, IdVec, Map, TerminalSet, components, cyclic_components, sort_by_rank, sort_ids,
};
pub(crate) use conflict::Ambiguity;
pub use conflict::Conflict;
pub use predict::Prediction;
pub(crate) use routes::{Routes, Use};
pub use sets::Sets;
pub use shortest::Shortest;

/// All that is known of a grammar's structure, whether it is LL(1) or not.
pub struct Analysis {
    /// The plain grammar, after `#[rewrite]`.
    pub plain: Plain,
    /// Nullable, FIRST and FOLLOW.
    pub sets: Sets,
    /// The predictive table and its conflicts.
    pub prediction: Prediction,
    /// The shortest string of each nonterminal.
    pub shortest: Shortest,
    /// The groups of nonterminals that are left-recursive through one another.
    pub left_recursion: Vec<Vec<NonterminalId>>,
    pub(crate) flaws: Flaws,
    /// The steps that running choices side by side took.
    pub(crate) work: usize,
}

/// What is wrong with a grammar as written, before any rewriting.
#[derive(Default)]
pub(crate) struct Flaws {
    /// The rules that derive nothing, through no other rule's fault.
    pub barren: Vec<RuleId>,
    pub empty_repetitions: Vec<Repetition>,
    pub lowering_errors: Vec<Diagnostic>,
}

impl Flaws {
    /// Takes the repetitions and the errors out of `lowered`.
    pub fn take(lowered: &mut Lowered) -> Self {
        let (shortest, mut empty_repetitions) =
            (Shortest::new(&lowered.plain), std::mem::take(&mut lowered.repetitions));
        empty_repetitions.retain(|repetition| shortest.length_of(&repetition.body) == Some(0));
        let lowering_errors = std::mem::take(&mut lowered.diagnostics);
        Self { barren: barren_rules(&lowered.plain, &shortest), empty_repetitions, lowering_errors }
    }
}

impl Analysis {
    /// `#[lookahead]` may take `lookahead_steps` to prove its cells.
    pub(crate) fn new(plain: Plain, lookahead_steps: usize) -> Self {
        let (sets, shortest) = (Sets::new(&plain), Shortest::new(&plain));
        let mut left_recursion = cyclic_components(&sets.corners);
        left_recursion.retain(|members| members.iter().any(|&id| sets.live[id]));
        sort_by_rank(&mut left_recursion, &|members| members[0].index() as u64);
        let prediction = Prediction::new(&plain, &sets, &left_recursion, lookahead_steps);
        Self { plain, sets, prediction, shortest, left_recursion, flaws: Flaws::default(), work: 0 }
    }

    /// The rule of each fault that keeps the grammar from being LL(1), with the terminals if it is a conflict.
    pub(crate) fn faults(&self) -> impl Iterator<Item = (RuleId, Option<&TerminalSet>)> {
        let (prediction, owner) = (&self.prediction, |id| self.plain.nonterminals[id].owner);
        let conflicts = prediction.conflicts.iter().map(move |it| (owner(it.nonterminal), Some(&it.terminals)));
        let others = self.left_recursion.iter().flatten().copied();
        let others =
            others.chain(prediction.idle.iter().map(|it| it.0)).chain(prediction.shadowed.iter().map(|it| it.0));
        let others = others
            .chain(prediction.starved.iter().map(|it| it.head))
            .map(owner)
            .chain(self.flaws.barren.iter().copied())
            .chain(self.flaws.empty_repetitions.iter().map(|it| it.owner));
        conflicts.chain(others.map(|rule| (rule, None)))
    }

    /// Whether the rules are at fault in any way.
    pub fn has_faults(&self) -> bool {
        !self.flaws.lowering_errors.is_empty() || self.faults().next().is_some()
    }

    /// The name of each nonterminal, with a number after one that an earlier live nonterminal has too.
    pub fn distinct_names(&self) -> IdVec<NonterminalId, String> {
        let mut counts = Map::<&str, usize>::default();
        let names = self.plain.nonterminals.entries().map(|(id, nonterminal)| {
            let count = counts.of(&nonterminal.name);
            *count += usize::from(self.sets.live[id]);
            if *count > 1 { format!("{}#{count}", nonterminal.name) } else { nonterminal.name.clone() }
        });
        names.collect()
    }
}

/// One rule of each group that derives nothing and leans on no other such group.
fn barren_rules(plain: &Plain, shortest: &Shortest) -> Vec<RuleId> {
    let is_barren = |id: &NonterminalId| shortest.length(*id).is_none();
    let graph: Graph<_> = plain.uses().map(|used| used.iter().copied().filter(is_barren).collect_vec());
    let mut rules = Vec::new();
    for mut members in components(&graph).into_iter().filter(|members| is_barren(&members[0])) {
        sort_ids(&mut members);
        if members.iter().flat_map(|&id| &graph[id]).all(|used| members.binary_search(used).is_ok()) {
            rules.push(plain.nonterminals[members[0]].owner);
        }
    }
    sort_ids(&mut rules);
    rules
}
