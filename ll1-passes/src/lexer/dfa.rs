//! The subset construction: the nondeterministic automaton goes in, and a deterministic one comes out.
//!
//! Each state is the set of nodes that the input so far can lead to. For the patterns `ab` and `a+`:
//!
//! ```text
//! {•ab, •a+} --a--> {a•b, a+•}      accepts a+
//! {a•b, a+•} --b--> {ab•}           accepts ab
//! {a•b, a+•} --a--> {a+•}           accepts a+, and loops on a
//! ```
//!
//! Only nodes that read or match count towards a state's identity. That leaves the result close to minimal, so there is
//! no pass that minimises it.

use super::nfa::{Nfa, Node, NodeId, SetId};
use super::{ClassId, PatternIndex};
use crate::limits;
use crate::support::{CollectVec, Id, IdVec, Interner, Map, id, sort_by_rank, sort_ids};

id! {
    /// A state of the lexer. The default is the start.
    LexState
}

/// A state of the lexer.
pub struct DfaState {
    /// The state after each class of characters.
    pub next: IdVec<ClassId, Option<LexState>>,
    /// The pattern that wins if the token ends here.
    pub accepts: Option<PatternIndex>,
    /// All the patterns that match here, that one first.
    pub(crate) matched: Vec<PatternIndex>,
}

impl DfaState {
    /// The same state in an automaton that is moved to start at `start`.
    pub(super) fn shifted(&self, start: LexState) -> Self {
        let next = self.next.map(|next| next.map(|next| LexState::new(start.index() + next.index())));
        Self { next, accepts: self.accepts, matched: self.matched.clone() }
    }

    /// The states that one more character can lead to, in order.
    pub(crate) fn successors(&self) -> Vec<LexState> {
        let mut successors = self.next.iter().flatten().copied().collect_vec();
        successors.dedup();
        sort_ids(&mut successors);
        successors
    }
}

struct Closure<'a> {
    nfa: &'a Nfa,
    /// The round in which each node was last visited.
    visited: IdVec<NodeId, usize>,
    round: usize,
    steps: usize,
}

impl Closure<'_> {
    /// The nodes that read or match, from `seeds` on. Those of one pattern stay together.
    fn of(&mut self, seeds: &[NodeId]) -> Vec<NodeId> {
        self.round += 1;
        let (mut found, mut finished) = (Vec::new(), None);
        let mut pending = seeds.iter().rev().copied().collect_vec();
        while let Some(id) = pending.pop() {
            self.steps += 1;
            let (node, owner) = &self.nfa.nodes[id];
            if finished == Some(*owner) || std::mem::replace(&mut self.visited[id], self.round) == self.round {
                continue;
            }
            match node {
                Node::Choose(choices) => pending.extend(choices.iter().rev()),
                Node::Read(..) => found.push(id),
                Node::Match => {
                    found.push(id);
                    finished = self.nfa.is_lazy[*owner].then_some(*owner);
                }
            }
        }
        // Sort, so that equal sets become one state. The nodes of a lazy pattern keep their order, which says what it
        // prefers.
        sort_by_rank(&mut found, &|&id| {
            let owner = self.nfa.nodes[id].1;
            (owner.index() as u64) << 32 | if self.nfa.is_lazy[owner] { 0 } else { id.index() as u64 }
        });
        found
    }
}

/// The automaton of `members`. Past the limits, it fails with the pattern that has most nodes in the last state.
pub(super) fn determinise(
    nfa: &Nfa,
    classes: &IdVec<SetId, Vec<ClassId>>,
    class_count: usize,
    members: &[PatternIndex],
) -> Result<IdVec<LexState, DfaState>, Option<PatternIndex>> {
    let mut closure = Closure { nfa, visited: nfa.nodes.map(|_| 0), round: 0, steps: 0 };
    let mut known = Interner::<LexState, Vec<NodeId>>::default();
    // The start is made unlike any later state, so that nothing leads back to it.
    let start = closure.of(&members.iter().map(|&pattern| nfa.starts[pattern]).collect_vec());
    known.intern(Vec::new());

    let mut states = IdVec::default();
    let mut targets = Map::<Vec<NodeId>, LexState>::default();
    while states.len() < known.len() {
        let nodes = if states.is_empty() { start.clone() } else { known[LexState::new(states.len())].clone() };
        if known.len() > limits::LEXER_STATES || closure.steps > limits::LEXER_STEPS {
            let runs = nodes.chunk_by(|&one, &other| nfa.nodes[one].1 == nfa.nodes[other].1);
            return Err(runs.max_by_key(|run| run.len()).map(|run| nfa.nodes[run[0]].1));
        }
        let (mut seeds, mut matched) = (vec![Vec::new(); class_count], Vec::new());
        for &id in &nodes {
            match nfa.nodes[id] {
                (Node::Read(set, next), _) => {
                    classes[set].iter().for_each(|class| seeds[class.index()].push(next));
                    closure.steps += classes[set].len();
                }
                (_, owner) => matched.push(owner),
            }
        }
        closure.steps += class_count;
        let mut target =
            |seeds: Vec<_>| *targets.get_or_insert_with(seeds.clone(), || known.intern(closure.of(&seeds)));
        let next = seeds.into_iter().map(|seeds: Vec<_>| (!seeds.is_empty()).then(|| target(seeds))).collect();
        states.add(DfaState { next, accepts: matched.first().copied(), matched });
    }
    Ok(states)
}
