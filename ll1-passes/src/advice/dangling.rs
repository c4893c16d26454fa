//! Restating an `if` that is written with two alternatives, or with the two rules that an LR parser needs.
//!
//! ```text
//! s = m | u;   m = "if" m "else" m | "x";   u = "if" s | "if" m "else" u;
//!
//! s = "if" s #[greedy] ("else" s)? | "x";
//! ```
//!
//! Both give each `else` to the nearest `if`.

use super::restate::{Row, repeated, rows, rule_of};
use crate::fix::{Fix, Restatement};
use crate::model::{Count, Element, ElementKind, Grammar, RuleId};
use crate::support::CollectVec;

/// The most alternatives that are compared with one another.
const MAX_ROWS: usize = 64;

/// The fix for `home`, or for a rule that has `home` as an alternative.
pub(super) fn greedy_else(grammar: &Grammar, home: RuleId) -> Option<Fix> {
    let parents = grammar.rules.ids().filter(|&id| lone_rules(grammar, id).any(|member| member == home));
    parents.chain([home]).find_map(|head| merged(grammar, head))
}

/// The rules that are each a whole alternative of `id`.
fn lone_rules(grammar: &Grammar, id: RuleId) -> impl Iterator<Item = RuleId> {
    grammar.rules[id]
        .alternatives
        .iter()
        .filter_map(|it| if let [only] = &it.sequence.elements[..] { only.rule() } else { None })
}

fn merged(grammar: &Grammar, head: RuleId) -> Option<Fix> {
    // The rules to merge are those that end in themselves, as both the matched and the unmatched statement do.
    let ends_in_itself = |&id: &RuleId| {
        let mut ends = grammar.rules[id].alternatives.iter().filter_map(|it| it.sequence.elements.last()?.rule());
        id != head && ends.any(|last| last == id)
    };
    let absorbed = lone_rules(grammar, head).filter(ends_in_itself).collect_vec();
    let mut is_used_outside = absorbed.iter().any(|id| grammar.entries.contains(id));
    for (_, rule) in grammar.rules.entries().filter(|(id, _)| *id != head && !absorbed.contains(id)) {
        rule.walk(&mut |element| is_used_outside |= element.rule().is_some_and(|used| absorbed.contains(&used)));
    }
    let is_instance = |&id: &RuleId| grammar.rules[id].name != grammar.declared_name(id);
    if is_used_outside || is_instance(&head) || absorbed.iter().any(is_instance) {
        return None;
    }

    let mut all = Vec::<Row>::new();
    for &id in [head].iter().chain(&absorbed) {
        let mut rule = grammar.rules[id].clone();
        rule.edit_elements(&mut |element| {
            if element.rule().is_some_and(|used| absorbed.contains(&used)) {
                element.kind = ElementKind::Rule(head);
            }
        });
        for row in rows(&rule).filter(|rows| rows.len() <= MAX_ROWS)? {
            let is_lone = matches!(&row[..], [only] if only.rule() == Some(head));
            if !is_lone && all.iter().all(|other| grammar.print_elements(other) != grammar.print_elements(&row)) {
                all.push(row);
            }
        }
    }
    let (short, long) = if_and_if_else(grammar, &all, head)?;
    let site = grammar.rules[head].site;
    let mut otherwise = repeated(site, vec![all[long][all[short].len()..].to_vec()], Count::Optional);
    if let ElementKind::Repeat(repeat) = &mut otherwise.kind {
        repeat.greedy = Some(site);
    }
    let statement = all[short].last()?.clone();
    all[short].push(otherwise);
    all.remove(long);

    let restated = |id: RuleId, rows, how| Fix::Restate(id, Box::new(rule_of(&grammar.rules[id], rows)), how);
    let mut fix = restated(head, all, Restatement::GreedyElse);
    for id in absorbed {
        fix = fix.and(&restated(id, vec![vec![statement.clone()]], Restatement::Absorbed));
    }
    Some(fix)
}

/// The positions of two rows that end in `head`, of which the first is the start of the second.
fn if_and_if_else(grammar: &Grammar, rows: &[Row], head: RuleId) -> Option<(usize, usize)> {
    let ends_in_head =
        |row: &[Element]| matches!(row, [first, .., last] if first.rule() != Some(head) && last.rule() == Some(head));
    for (short, start) in rows.iter().enumerate().filter(|(_, row)| ends_in_head(row)) {
        let goes_on = |row: &Row| {
            row.len() > start.len()
                && ends_in_head(&row[start.len()..])
                && grammar.print_elements(&row[..start.len()]) == grammar.print_elements(start)
        };
        if let Some(long) = rows.iter().position(goes_on) {
            return Some((short, long));
        }
    }
    None
}
