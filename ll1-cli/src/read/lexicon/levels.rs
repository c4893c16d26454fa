//! Which rules are about characters and which about tokens, and where the grammar starts. A standard says neither in
//! its notation, so both are told from how the rules use one another.

use super::regular::Regulars;
use crate::read::draft::Rule;
use ll1_compiler::model::RuleId;
use ll1_compiler::support::{Graph, Id, IdVec, reachable};
use std::collections::{HashMap, HashSet};

/// The first rule is no start if another, which nothing uses, leads to this many times more rules.
const OUTREACHED: usize = 4;
/// How many of the rules that nothing uses are tried for that, from the last one back.
const TRIED_ROOTS: usize = 64;

/// The rules that each rule uses.
pub fn uses(rules: &[Rule]) -> Graph<RuleId> {
    let ids: HashMap<_, _> = rules.iter().enumerate().map(|(at, rule)| (rule.name.as_str(), RuleId::new(at))).collect();
    rules.iter().map(|rule| rule.names().filter_map(|name| ids.get(name).copied()).collect()).collect()
}

/// The rules that lead to no cycle of several rules, each after those that it uses: Kahn's topological sort.
pub fn bottom_up(uses: &Graph<RuleId>) -> Vec<RuleId> {
    let (mut users, mut waiting) = (uses.map(|_| Vec::new()), uses.map(|_| 0));
    for (user, used) in uses.entries() {
        for &id in used.iter().filter(|&&id| id != user) {
            users[id].push(user);
            waiting[user] += 1;
        }
    }
    let (mut order, mut next) = (uses.ids().filter(|&id| waiting[id] == 0).collect::<Vec<_>>(), 0);
    while let Some(&id) = order.get(next) {
        for &user in &users[id] {
            waiting[user] -= 1;
            order.extend((waiting[user] == 0).then_some(user));
        }
        next += 1;
    }
    order
}

/// The rules that no other uses.
pub fn roots(uses: &Graph<RuleId>) -> Vec<RuleId> {
    let used: HashSet<_> = uses.entries().flat_map(|(id, used)| used.iter().filter(move |&&it| it != id)).collect();
    uses.ids().filter(|id| !used.contains(id)).collect()
}

#[derive(PartialEq, Eq, Hash)]
enum Case {
    Upper,
    Capitalised,
    Lower,
}

fn case(rule: &Rule) -> Case {
    match rule.name.trim_start_matches('<') {
        name if !name.starts_with(char::is_uppercase) => Case::Lower,
        name if name.contains(char::is_lowercase) => Case::Capitalised,
        _ => Case::Upper,
    }
}

/// The rules that spell words. Many standards keep a letter case for them, such as `INTEGER` or Go's `int_lit`, and then
/// a rule in that case counts too if it is made of such words.
pub fn lexical(rules: &[Rule], regulars: &Regulars) -> IdVec<RuleId, bool> {
    let is_spelt = |rule: &&Rule| regulars.get(&rule.name).is_some_and(|it| it.is_spelt);
    let nesting = rules.iter().filter(|rule| regulars.get(&rule.name).is_none());
    let of_phrases: HashSet<_> = nesting.chain(rules.first().filter(|it| !is_spelt(it))).map(case).collect();
    let of_words: HashSet<_> = rules.iter().filter(is_spelt).map(case).collect();
    let is_named_so =
        |rule| !of_phrases.is_empty() && !of_phrases.contains(&case(rule)) && of_words.contains(&case(rule));
    let has_characters = |rule: &Rule| regulars.get(&rule.name).is_some_and(|it| it.has_characters);
    let is_word = |rule| is_spelt(&rule) || has_characters(rule) && is_named_so(rule);

    // A mere choice among tokens stays a rule, since as a token it would overlap them.
    let tokens: HashSet<_> = rules.iter().filter(|rule| !is_word(rule)).flat_map(Rule::names).collect();
    let is_choice =
        |rule: &Rule| rule.alternatives.iter().all(|it| matches!(&it.items[..], [only] if only.name().is_some()));
    let is_of_tokens = |rule: &Rule| is_choice(rule) && rule.names().any(|name| tokens.contains(name));
    rules.iter().map(|rule| is_word(rule) && (is_spelt(&rule) || !is_of_tokens(rule))).collect()
}

/// The first rule, unless the grammar is plainly listed from the bottom up, as Go's is.
pub fn start(uses: &Graph<RuleId>, is_lexical: &IdVec<RuleId, bool>) -> RuleId {
    let (first, roots) = (RuleId::new(0), roots(uses));
    let size = |reached: &IdVec<RuleId, bool>| reached.iter().filter(|&&it| it).count();
    let candidates = roots.iter().rev().take(TRIED_ROOTS).map(|&root| (root, reachable(uses, [root])));
    let Some((best, reached)) = candidates.max_by_key(|(_, reached)| size(reached)) else { return first };
    let is_outreached = OUTREACHED * size(&reachable(uses, [first])) < size(&reached);
    let is_minor =
        if is_lexical[first] { reached[first] || !is_lexical[best] } else { reached[first] && is_outreached };
    if is_minor { best } else { first }
}
