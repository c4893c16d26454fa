//! Which uses of a nonterminal are calls, and which calls count as nesting.
//!
//! Counting every frame would make the depth limit depend on how many rules a grammar spreads a bracket over. So some
//! nonterminals are chosen as *headers*, such that every cycle of calls that grows the stack passes one, and only a
//! call that leads to a header counts.
//!
//! ```text
//! v -> "[" l "]" | NUM       v is the header of the cycle v, l, v
//! l -> v ("," v)*            so each "[" is one level, however many rules lie between
//! ```
//!
//! The headers are a feedback vertex set of the call graph: the targets of the back edges of a depth-first search, less
//! those that the others make needless.

use crate::plain::{NonterminalId, Plain, Role, Symbol};
use crate::support::{CollectVec, Graph, Id, IdVec, components, cyclic_components, id, reachable};

id! {
    /// Nonterminals that reach one another by tail calls alone, and so take no stack to go round.
    GroupId
}

/// Checking whether a header is needed costs a pass over the graph, so it is done only where there are few.
const PRUNED_HEADERS: usize = 32;

/// Whether a symbol with these after it is a tail call: only markers for trees follow, and `parse` ignores those.
pub(super) fn is_tail(after: &[Symbol]) -> bool {
    after.iter().all(|symbol| matches!(symbol, Symbol::Marker(marker) if marker.is_for_trees()))
}

/// The helpers that are called, and not copied, where anything follows them in a production.
///
/// Substituting a rule can put its remainders in the middle of another, or leave helpers that use one another with no
/// rule between them. Copying those would multiply the states, or never end.
pub(super) fn uncopyable(plain: &Plain) -> IdVec<NonterminalId, bool> {
    let is_helper = |id: &NonterminalId| plain.nonterminals[*id].role != Role::Rule;
    let helpers: Graph<_> = plain.uses().map(|used| used.iter().copied().filter(is_helper).collect_vec());
    let mut component_of = helpers.map(|_| 0);
    for (index, members) in components(&helpers).into_iter().enumerate() {
        members.into_iter().for_each(|member| component_of[member] = index);
    }
    let mut uncopyable = plain.nonterminals.map(|nonterminal| nonterminal.role == Role::Remainder);
    for (head, _, production) in plain.productions() {
        for symbol in production.symbols.iter().rev().skip(1) {
            if let Symbol::Nonterminal(id, _) = *symbol {
                uncopyable[id] |= is_helper(&id) && component_of[id] == component_of[head];
            }
        }
    }
    uncopyable
}

/// For each nonterminal, whether a call to it that is no tail call counts as nesting.
pub(super) fn counted(plain: &Plain) -> IdVec<NonterminalId, bool> {
    let mut calls = Vec::new();
    let mut tail_callers: Graph<NonterminalId> = plain.nonterminals.map(|_| Vec::new());
    for (head, _, production) in plain.productions() {
        for (at, symbol) in production.symbols.iter().enumerate() {
            let Symbol::Nonterminal(callee, _) = *symbol else { continue };
            let is_tail = is_tail(&production.symbols[at + 1..]);
            tail_callers[callee].extend(is_tail.then_some(head));
            calls.push((head, callee, is_tail));
        }
    }

    let groups: IdVec<GroupId, _> = components(&tail_callers).into_iter().collect();
    let mut group_of = tail_callers.map(|_| GroupId::new(0));
    groups.entries().for_each(|(group, members)| members.iter().for_each(|&member| group_of[member] = group));
    let mut graph: Graph<GroupId> = groups.map(|_| Vec::new());
    for (caller, callee, is_tail) in calls {
        let (from, to) = (group_of[caller], group_of[callee]);
        graph[from].extend((from != to || !is_tail).then_some(to));
    }

    let mut headers = back_edge_targets(&graph, plain.entries.iter().map(|&entry| group_of[entry]));
    if headers.len() <= PRUNED_HEADERS {
        for header in headers.clone() {
            let mut rest = graph.clone();
            headers.iter().filter(|&&other| other != header).for_each(|&other| rest[other].clear());
            if !cyclic_components(&rest).iter().any(|members| members.contains(&header)) {
                headers.retain(|&other| other != header);
            }
        }
    }
    reachable(&tail_callers, headers.into_iter().map(|header| groups[header][0]))
}

/// Every cycle that the roots reach has an edge back to a node on the path of a depth-first search.
fn back_edge_targets(graph: &Graph<GroupId>, roots: impl Iterator<Item = GroupId>) -> Vec<GroupId> {
    let (mut seen, mut on_path, mut is_target) = (graph.map(|_| false), graph.map(|_| false), graph.map(|_| false));
    let mut order = Vec::new();
    for root in roots {
        let mut path = vec![(None, vec![root])];
        while let Some((node, successors)) = path.last_mut() {
            match successors.pop() {
                Some(next) if seen[next] => is_target[next] |= on_path[next],
                Some(next) => {
                    (seen[next], on_path[next]) = (true, true);
                    order.push(next);
                    path.push((Some(next), graph[next].iter().rev().copied().collect_vec()));
                }
                None => {
                    node.inspect(|&node| on_path[node] = false);
                    path.pop();
                }
            }
        }
    }
    order.retain(|&node| is_target[node]);
    order
}

/// Writes out the `E(p)` that is an operator's operand, unless it counts as nesting. The operator then takes a frame
/// only when a tighter one follows.
pub(super) fn with_operands_in_place(
    plain: &Plain,
    counted: &IdVec<NonterminalId, bool>,
    symbols: &[Symbol],
) -> Vec<Symbol> {
    let mut written = Vec::with_capacity(symbols.len());
    for &symbol in symbols {
        let operand = match symbol {
            Symbol::Nonterminal(id, _) if !counted[id] => {
                Some(&plain.nonterminals[id]).filter(|it| it.role == Role::Rule && it.owner.index() != id.index())
            }
            _ => None,
        };
        match operand.map(|it| &it.productions[..]) {
            Some([only]) => written.extend(&only.symbols),
            _ => written.push(symbol),
        }
    }
    written
}
