//! Removing left recursion by the left-corner transform. Unlike substitution in some order, its result does not
//! depend on which rule is written first.
//!
//! For a goal `A` in a cycle, `A/B` is the rest of an `A` that has begun with a `B`:
//!
//! ```text
//! A   -> β A/B      for each  B -> β  that does not start within the cycle
//! A/B -> γ A/C      for each  C -> B γ
//! A/A -> ε
//! ```
//!
//! The *corner* of a production is its first symbol, and a *goal* is a member of the cycle that is used anywhere else.
//! With one rule, `l -> l "a" | "b"` becomes `l -> "b" l'` and `l' -> "a" l' | ε`.

use crate::plain::{Begins, Choice, NonterminalId, Origin, Plain, Production, Role, Standing, Symbol, Written};
use crate::support::{CollectVec, Graph, cyclic_components};

/// The nonterminal that a production starts with, unless an action would have to run before it.
fn corner(production: &Production) -> Option<NonterminalId> {
    if let [Symbol::Nonterminal(id, _), ..] = Begins::split(&production.symbols).1 { Some(*id) } else { None }
}

pub(super) fn remove_left_recursion(plain: &mut Plain, budget: &mut usize) {
    let corners: Graph<_> = plain.nonterminals.map(|it| it.productions.iter().filter_map(corner).collect_vec());
    let mut cycles = cyclic_components(&corners);
    cycles.retain(|members| members.iter().any(|&id| plain.nonterminals[id].rewrite));

    // A goal is a member that is used as anything but a corner within its own cycle.
    let mut cycle_of = corners.map(|_| None);
    cycles.iter().enumerate().for_each(|(index, members)| members.iter().for_each(|&id| cycle_of[id] = Some(index)));
    let mut is_goal = corners.map(|_| false);
    for (head, _, production) in plain.productions() {
        let is_within = corner(production).is_some_and(|id| cycle_of[id] == cycle_of[head]);
        production.nonterminals().skip(usize::from(is_within)).for_each(|id| is_goal[id] = true);
    }
    plain.entries.iter().chain(&plain.unused).for_each(|&id| is_goal[id] = true);

    for members in cycles {
        let productions =
            |&id: &NonterminalId| plain.nonterminals[id].productions.iter().map(move |it| (id, it.clone()));
        let original = members.iter().flat_map(productions).collect_vec();
        let goals = members.iter().copied().filter(|&id| is_goal[id]).collect_vec();
        let size = goals.len() * original.iter().map(|(_, it)| it.symbols.len() + 1).sum::<usize>();
        if size > *budget {
            plain.history.abandoned.extend(members.iter().map(|&id| plain.nonterminals[id].owner));
            continue;
        }
        *budget -= size;
        goals.into_iter().for_each(|goal| transform(plain, goal, &members, &original));
    }
}

fn transform(
    plain: &mut Plain,
    goal: NonterminalId,
    members: &[NonterminalId],
    original: &[(NonterminalId, Production)],
) {
    let origin = plain.nonterminals[goal].productions[0].origin.clone();
    let lookahead = members.iter().map(|&id| plain.nonterminals[id].lookahead).max().unwrap_or(1);
    let own = &mut plain.nonterminals[goal];
    (own.rewrite, own.lookahead, own.productions) = (true, lookahead, Vec::new());
    if own.role != Role::Rule {
        own.role = Role::Subroutine;
    }
    let name = own.name.clone();
    let rests: Vec<_> = members
        .iter()
        .map(|&member| {
            let name =
                if member == goal { format!("{name}'") } else { format!("{name}/{}", plain.nonterminals[member].name) };
            plain.nonterminals.add(plain.nonterminals[goal].helper(name, Role::Remainder))
        })
        .collect_vec();
    let rest_after = |member: NonterminalId| members.binary_search(&member).ok().map(|index| rests[index]);

    let recursive = original.iter().filter(|(_, it)| corner(it).and_then(rest_after).is_some());
    let marks = Begins::shared(recursive.map(|(_, it)| Begins::split(&it.symbols).0));
    for (head, production) in original {
        let mut production = production.clone();
        let owner = corner(&production).and_then(rest_after);
        if owner.is_some() {
            let (begins, rest) = Begins::split(&production.symbols);
            production.symbols = begins.make_up(Begins::default(), &rest[1..], plain);
            production.origin.choice = Choice::Extend;
        } else {
            production.symbols.splice(0..0, marks.begin());
        }
        production
            .symbols
            .extend(rest_after(*head).map(|rest| Symbol::Nonterminal(rest, Written(production.origin.site))));
        plain.nonterminals[owner.unwrap_or(goal)].productions.push(production);
    }
    if let Some(done) = rest_after(goal) {
        plain.nonterminals[done]
            .productions
            .push(Production::new(marks.forget(), Origin { text: name, choice: Choice::Stop, ..origin }));
        lift_preferences(plain, done, &rests);
    }
}

/// Whether to end the goal is chosen in `done`, so a `#[prefer]` has to stand there to have a say. With
/// `call = #[prefer] prefix args` and `prefix = call`, it would be one step further on, after the call became a prefix.
fn lift_preferences(plain: &mut Plain, done: NonterminalId, rests: &[NonterminalId]) {
    let step = |production: &Production| match Vec::from_iter(production.symbols.iter().filter(|it| !it.is_marker()))[..]
    {
        [&Symbol::Nonterminal(id, _)] if production.standing == Standing::Ordinary && rests.contains(&id) => Some(id),
        _ => None,
    };
    let (mut lifted, mut pending) = (Vec::new(), plain.nonterminals[done].productions.clone());
    let (mut seen, mut has_preference) = (vec![done], false);
    pending.reverse();
    while let Some(outer) = pending.pop() {
        let Some(next) = step(&outer) else {
            lifted.push(outer);
            continue;
        };
        // Two ways to one rest are an ambiguity, which is best reported as it stands.
        if seen.contains(&next) {
            return;
        }
        seen.push(next);
        for inner in plain.nonterminals[next].productions.iter().rev() {
            has_preference |= matches!(inner.standing, Standing::Preferred(_));
            let symbols = [&outer.symbols[..outer.symbols.len() - 1], &inner.symbols].concat();
            pending.push(Production { symbols, ..inner.clone() });
        }
    }
    if has_preference {
        plain.nonterminals[done].productions = lifted;
    }
}
