//! Laying out a state machine as blocks and loops, so that a transition is a jump and not a trip through a `match`.
//!
//! A state goes inside its immediate dominator: in place if one transition leads to it, after a labelled block if
//! several do. A transition back to a dominator continues a loop. Whatever does not fit that, or would nest too
//! deeply for rustc, becomes a *root*, reached through one dispatching loop.
//!
//! It is much like Ramsey's "Beyond Relooper", with dominators found as by Cooper, Harvey and Kennedy. For a
//! state `a` that leads to `b` and `c`, which both lead to `d`:
//!
//! ```text
//! 'to_d: { match byte { .. => { b; break 'to_d } .. => { c; break 'to_d } } }  d
//! ```

use crate::lexer::LexState;
use crate::support::{CollectVec, Graph, IdVec};

const MAX_DEPTH: usize = 48;
/// Each round of adding roots can call for more. After this many, every state becomes one.
const MAX_ROUNDS: usize = 16;

/// How a transition is made.
pub(super) enum Jump {
    InPlace,
    Break,
    Continue,
    Dispatch,
}

pub(super) struct Flow {
    /// `None` for a root.
    dominator: IdVec<LexState, Option<LexState>>,
    /// The position in reverse postorder, in which only a transition that closes a cycle goes backwards.
    order: IdVec<LexState, usize>,
    forward_edges: IdVec<LexState, usize>,
    pub is_loop: IdVec<LexState, bool>,
    /// The states that follow a labelled block within each state, innermost first.
    pub merges: Graph<LexState>,
}

impl Flow {
    /// `graph` has an edge for each place in the code that jumps.
    pub fn new(graph: &Graph<LexState>) -> Self {
        let sequence = reverse_postorder(graph);
        let mut is_root = graph.map(|_| false);
        for _ in 0..MAX_ROUNDS {
            let flow = Self::with_roots(graph, &sequence, &is_root);
            let misfits = flow.misfits(graph, &sequence);
            if misfits.is_empty() {
                return flow;
            }
            misfits.into_iter().for_each(|state| is_root[state] = true);
        }
        Self::with_roots(graph, &sequence, &graph.map(|_| true))
    }

    /// Dominators by forward edges alone. That is right if every backward edge goes to a dominator or a root.
    fn with_roots(graph: &Graph<LexState>, sequence: &[LexState], is_root: &IdVec<LexState, bool>) -> Self {
        let (dominator, order) = (graph.map(|_| None), graph.map(|_| 0));
        let mut flow = Self {
            dominator,
            forward_edges: order.clone(),
            order,
            is_loop: graph.map(|_| false),
            merges: graph.map(|_| Vec::new()),
        };
        sequence.iter().enumerate().for_each(|(position, &state)| flow.order[state] = position);
        for &from in sequence {
            for &to in &graph[from] {
                if flow.order[to] <= flow.order[from] {
                    flow.is_loop[to] |= flow.dominates(to, from);
                } else if !is_root[to] {
                    flow.forward_edges[to] += 1;
                    flow.dominator[to] = if flow.forward_edges[to] == 1 {
                        Some(from)
                    } else {
                        flow.common_dominator(flow.dominator[to], Some(from))
                    };
                }
            }
            if let Some(dominator) = flow.dominator[from].filter(|_| flow.forward_edges[from] > 1) {
                flow.merges[dominator].push(from);
            }
        }
        flow
    }

    fn misfits(&self, graph: &Graph<LexState>, sequence: &[LexState]) -> Vec<LexState> {
        let (mut depth, mut found) = (graph.map(|_| 0), Vec::new());
        for &state in sequence {
            depth[state] = self.dominator[state].map_or(0, |outer| depth[outer] + 1 + self.merges[outer].len());
            if depth[state] > MAX_DEPTH {
                depth[state] = 0;
                found.push(state);
            }
            let is_irregular = |&&to: &&LexState| {
                self.order[to] <= self.order[state] && !self.is_root(to) && !self.dominates(to, state)
            };
            found.extend(graph[state].iter().filter(is_irregular));
        }
        found
    }

    fn common_dominator(&self, mut one: Option<LexState>, mut other: Option<LexState>) -> Option<LexState> {
        while one? != other? {
            let later = if self.order[one?] > self.order[other?] { &mut one } else { &mut other };
            *later = self.dominator[(*later)?];
        }
        one
    }

    fn dominates(&self, outer: LexState, inner: LexState) -> bool {
        self.common_dominator(Some(outer), Some(inner)) == Some(outer)
    }

    /// Whether a state is a root other than the start. One that the start does not reach needs no code.
    pub fn is_dispatched(&self, state: LexState) -> bool {
        self.is_root(state) && self.order[state] > 0
    }

    fn is_root(&self, state: LexState) -> bool {
        self.dominator[state].is_none()
    }

    pub fn jump(&self, from: LexState, to: LexState) -> Jump {
        if self.order[to] <= self.order[from] && self.dominates(to, from) {
            Jump::Continue
        } else if self.is_root(to) {
            Jump::Dispatch
        } else if self.forward_edges[to] > 1 {
            Jump::Break
        } else {
            Jump::InPlace
        }
    }
}

fn reverse_postorder(graph: &Graph<LexState>) -> Vec<LexState> {
    let (mut seen, mut finished) = (graph.map(|_| false), Vec::new());
    let mut path = graph.ids().take(1).map(|start| (start, graph[start].iter())).collect_vec();
    while let Some((state, successors)) = path.last_mut() {
        match successors.find(|&&next| !std::mem::replace(&mut seen[next], true)) {
            Some(&next) => path.push((next, graph[next].iter())),
            None => {
                finished.push(*state);
                path.pop();
            }
        }
    }
    finished.reverse();
    finished
}
