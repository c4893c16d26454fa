//! Directed graphs. Nothing here recurses, since a grammar can be a chain of thousands of rules.

use super::{CollectVec, Id, IdVec, Map, TerminalSet, sort_ids};
use std::collections::VecDeque;
use std::hash::Hash;

/// The successors of each node.
pub type Graph<I> = IdVec<I, Vec<I>>;

/// The strongly connected components, each after all those that it has edges to (Tarjan's algorithm).
pub(crate) fn components<I: Id>(graph: &Graph<I>) -> Vec<Vec<I>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // The lowest position on `open`, from 1, that each node is known to reach.
    let mut low = graph.map(|_| UNSEEN);
    let (mut open, mut found) = (Vec::new(), Vec::new());
    // A node, its own position and its next edge.
    let mut path: Vec<(I, usize, usize)> = Vec::new();
    for root in graph.ids() {
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                low[node] = open.len();
                path.push((node, open.len(), 0));
            }
            let Some((node, position, edge)) = path.last_mut() else { break };
            match graph[*node].get(*edge) {
                Some(&next) if low[next] == UNSEEN => entering = Some(next),
                Some(&next) => {
                    low[*node] = low[*node].min(low[next]);
                    *edge += 1;
                }
                None => {
                    if low[*node] == *position {
                        let component = open.split_off(*position - 1);
                        component.iter().for_each(|&member| low[member] = DONE);
                        found.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    found
}

/// The components that hold a cycle, each sorted.
pub(crate) fn cyclic_components<I: Id + Ord>(graph: &Graph<I>) -> Vec<Vec<I>> {
    let mut found = components(graph);
    found.retain(|component| component.len() > 1 || graph[component[0]].contains(&component[0]));
    found.iter_mut().for_each(sort_ids);
    found
}

/// Adds to each node's set those of all the nodes that it reaches, with one union an edge (DeRemer and Pennello).
pub(crate) fn propagate<I: Id>(graph: &Graph<I>, sets: &mut IdVec<I, TerminalSet>) {
    for component in components(graph) {
        let mut union = TerminalSet::default();
        for &node in &component {
            union.add_all(&sets[node]);
            graph[node].iter().for_each(|&next| union.add_all(&sets[next]));
        }
        component.into_iter().for_each(|node| sets[node] = union.clone());
    }
}

/// Which nodes the roots reach, themselves included.
pub fn reachable<I: Id>(graph: &Graph<I>, roots: impl IntoIterator<Item = I>) -> IdVec<I, bool> {
    let mut seen = graph.map(|_| false);
    let mut pending = Vec::from_iter(roots);
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut seen[node], true) {
            pending.extend(&graph[node]);
        }
    }
    seen
}

/// The nodes of a shortest cycle through `start`, beginning with it. Empty if there is none.
pub(crate) fn shortest_cycle<I: Id + Eq + Hash>(graph: &Graph<I>, start: I) -> Vec<I> {
    let mut came_from = Map::default();
    let mut pending = VecDeque::from([start]);
    while let Some(node) = pending.pop_front() {
        for &next in &graph[node] {
            if next == start {
                let mut cycle: Vec<I> =
                    std::iter::successors(Some(node), |node| came_from.get(node).copied()).collect_vec();
                cycle.reverse();
                return cycle;
            }
            came_from.get_or_insert_with(next, || {
                pending.push_back(next);
                node
            });
        }
    }
    Vec::new()
}
