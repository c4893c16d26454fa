//! A rule as its author could write it instead. Only its syntax is restated, not its values.

use crate::diagnostic::Site;
use crate::limits;
use crate::model::{
    Alternative, Count, Element, ElementKind, Fixity, Grammar, Operator, Repeat, Rule, RuleId, Sequence, Types,
};

type Row = Vec<Element>;

/// The alternatives, unless one has an attribute that restating would lose.
fn rows(rule: &Rule) -> Option<Vec<Row>> {
    let row = |it: &Alternative| {
        (it.operator.is_none() && it.sequence.prefer.is_none()).then(|| it.sequence.elements.clone())
    };
    let is_empty = |row: &Row| matches!(&row[..], [Element { kind: ElementKind::Group(inner), .. }] if inner.iter().all(|it| it.elements.is_empty()));
    rule.alternatives.iter().map(|it| row(it).map(|row| if is_empty(&row) { Vec::new() } else { row })).collect()
}

fn sequence(site: Site, elements: Row) -> Sequence {
    Sequence { site, elements, prefer: None }
}

fn element(site: Site, kind: ElementKind) -> Element {
    Element { site, kind, value: Types::unit(), contributes: false }
}

fn rule_of(original: &Rule, rows: Vec<Row>) -> Rule {
    let id = original.alternatives[0].id;
    let alternative = |row| Alternative { id, sequence: sequence(original.site, row), operator: None, action: None };
    Rule { value: Types::unit(), alternatives: rows.into_iter().map(alternative).collect(), ..original.clone() }
}

fn repeated(site: Site, mut rows: Vec<Row>, count: Count) -> Element {
    let item = match &mut rows[..] {
        [only] if only.len() == 1 => only.remove(0),
        _ => element(site, ElementKind::Group(rows.into_iter().map(|row| sequence(site, row)).collect())),
    };
    element(site, ElementKind::Repeat(Box::new(Repeat { item, count, separator: None, greedy: None })))
}

/// The elements that match any one of `rows`.
fn choice(site: Site, mut rows: Vec<Row>) -> Row {
    if rows.len() == 1 {
        return rows.remove(0);
    }
    match rows.iter().position(Vec::is_empty) {
        Some(empty) => {
            rows.remove(empty);
            vec![repeated(site, rows, Count::Optional)]
        }
        None => vec![element(site, ElementKind::Group(rows.into_iter().map(|row| sequence(site, row)).collect()))],
    }
}

/// `a b | a c` as `a (b | c)`.
pub(super) fn factored(grammar: &Grammar, id: RuleId) -> Option<Rule> {
    let rule = &grammar.rules[id];
    let factored = factor(grammar, rule.site, rows(rule)?, 0);
    (factored.len() < rule.alternatives.len()).then(|| rule_of(rule, factored))
}

fn factor(grammar: &Grammar, site: Site, rows: Vec<Row>, depth: usize) -> Vec<Row> {
    let printed = |row: &Row, at: usize| row.get(at).map(|element| grammar.print_element(element));
    let mut groups: Vec<(Option<String>, Vec<Row>)> = Vec::new();
    for row in rows {
        let start = printed(&row, 0).filter(|_| depth < limits::NESTING / 8);
        match groups.iter_mut().find(|(other, _)| start.is_some() && *other == start) {
            Some((_, group)) => group.push(row),
            None => groups.push((start, vec![row])),
        }
    }
    let merge = |(_, mut group): (_, Vec<Row>)| {
        let is_common = |&at: &usize| group.iter().all(|row| printed(row, at) == printed(&group[0], at));
        let common = (0..group[0].len()).take_while(is_common).count();
        let rests: Vec<_> = group.iter_mut().map(|row| row.split_off(common)).collect();
        let rest = if rests.len() > 1 { choice(site, factor(grammar, site, rests, depth + 1)) } else { Vec::new() };
        [group.swap_remove(0), rest].concat()
    };
    groups.into_iter().map(merge).collect()
}

/// `a = a x | y` as `a = y x*`, after writing out the other rules of the cycle where they lead.
pub(super) fn without_left_recursion(grammar: &Grammar, id: RuleId, cycle: &[RuleId]) -> Option<Rule> {
    const SUBSTITUTIONS: usize = 8;
    let rule = &grammar.rules[id];
    let leader = |row: &Row| row.first().and_then(Element::rule);
    let mut all = rows(rule)?;
    for _ in 0..SUBSTITUTIONS {
        let other =
            |(at, row)| leader(row).filter(|other| *other != id && cycle.contains(other)).map(|other| (at, other));
        let Some((at, other)) = all.iter().enumerate().find_map(other) else { break };
        let rest = all[at].split_off(1);
        all.splice(at..=at, rows(&grammar.rules[other])?.into_iter().map(|start| [start, rest.clone()].concat()));
    }
    let (mut steps, starts): (Vec<_>, Vec<_>) = all.into_iter().partition(|row| leader(row) == Some(id));
    if steps.is_empty() || starts.is_empty() {
        return None;
    }
    steps.iter_mut().for_each(|row| drop(row.remove(0)));
    let mut row = choice(rule.site, factor(grammar, rule.site, starts, 0));
    row.push(repeated(rule.site, factor(grammar, rule.site, steps, 0), Count::Any));
    Some(rule_of(rule, vec![row]))
}

/// The rule with an attribute on each alternative that looks like an operator, if it has an infix one.
pub(super) fn with_operators(grammar: &Grammar, id: RuleId) -> Option<Rule> {
    let mut rule = grammar.rules[id].clone();
    let mut level = rule.alternatives.iter().filter_map(|it| Some(it.operator?.level)).max().unwrap_or(0);
    let before = level;
    for alternative in rule.alternatives.iter_mut().filter(|it| it.operator.is_none()) {
        let [first, .., last] = &alternative.sequence.elements[..] else { continue };
        let fixity = match (first.rule() == Some(id), last.rule() == Some(id)) {
            (true, true) => Fixity::Left,
            (true, false) => Fixity::Postfix,
            (false, true) => Fixity::Prefix,
            (false, false) => continue,
        };
        level = level.checked_add(1)?;
        alternative.operator = Some(Operator { fixity, level, site: alternative.sequence.site });
    }
    let is_infix =
        |it: &Alternative| it.operator.is_some_and(|it| !matches!(it.fixity, Fixity::Prefix | Fixity::Postfix));
    (level > before && rule.alternatives.iter().any(is_infix)).then_some(rule)
}
