//! A rule as its author could write it instead. Only its syntax is restated, not its values.

use crate::diagnostic::Site;
use crate::limits;
use crate::model::{
    Alternative, Count, Element, ElementKind, Fixity, Grammar, Operator, Repeat, Rule, RuleId, Sequence, Trailing,
    Types,
};
use crate::support::{CollectVec, sort_by_rank};
use std::collections::VecDeque;

/// Alternatives that writing out other rules may make.
const MAX_ROWS: usize = 32;

pub(super) type Row = Vec<Element>;

/// The elements of an alternative, with none for `()`.
fn row(sequence: &Sequence) -> Row {
    match &sequence.elements[..] {
        [Element { kind: ElementKind::Group(inner), .. }] if inner.iter().all(|it| it.elements.is_empty()) => {
            Vec::new()
        }
        elements => elements.to_vec(),
    }
}

/// The alternatives, unless one has an attribute that restating would lose.
pub(super) fn rows(rule: &Rule) -> Option<Vec<Row>> {
    let plain = |it: &Alternative| (it.operator.is_none() && it.sequence.prefer.is_none()).then(|| row(&it.sequence));
    rule.alternatives.iter().map(plain).collect()
}

fn sequence(site: Site, elements: Row) -> Sequence {
    Sequence { site, elements, prefer: None }
}

fn element(site: Site, kind: ElementKind) -> Element {
    Element { site, kind, value: Types::unit(), contributes: false }
}

pub(super) fn rule_of(original: &Rule, rows: Vec<Row>) -> Rule {
    let id = original.alternatives[0].id;
    let alternative = |row| Alternative { id, sequence: sequence(original.site, row), operator: None, action: None };
    Rule { value: Types::unit(), alternatives: rows.into_iter().map(alternative).collect_vec(), ..original.clone() }
}

pub(super) fn repeated(site: Site, mut rows: Vec<Row>, count: Count) -> Element {
    let item = match &mut rows[..] {
        [only] if only.len() == 1 => only.remove(0),
        _ => element(site, ElementKind::Group(rows.into_iter().map(|row| sequence(site, row)).collect_vec())),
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
        None => vec![element(site, ElementKind::Group(rows.into_iter().map(|row| sequence(site, row)).collect_vec()))],
    }
}

/// Replaces the row at `at` by one for each alternative of the rule that it starts with.
fn write_out(grammar: &Grammar, all: &mut Vec<Row>, at: usize) -> Option<()> {
    let starts = rows(&grammar.rules[leader(&all[at])?]).filter(|starts| all.len() + starts.len() <= MAX_ROWS)?;
    let rest = all[at].split_off(1);
    all.splice(at..=at, starts.into_iter().map(|start| [start, rest.clone()].concat()));
    Some(())
}

fn leader(row: &Row) -> Option<RuleId> {
    row.first()?.rule()
}

/// `a b | a c` as `a (b | c)`, for the alternatives at `sites`, be they the rule's or a group's.
pub(super) fn factored(grammar: &Grammar, id: RuleId, sites: [Site; 2]) -> Option<Rule> {
    let original = &grammar.rules[id];
    let (mut rule, mut is_changed) = (original.clone(), false);
    rule.edit_elements(&mut |element| {
        if let ElementKind::Group(sequences) = &mut element.kind
            && let Some(merged) = merge(grammar, &Vec::from_iter(sequences.iter()), sites)
        {
            (*sequences, is_changed) = (merged.into_iter().map(|(_, sequence)| sequence).collect_vec(), true);
        }
    });
    if is_changed {
        rule.edit_sequences(&mut |sequence| {
            let needless = |element: Element| match element.kind {
                ElementKind::Group(mut only) if only.len() == 1 && !only[0].elements.is_empty() => {
                    only.remove(0).elements
                }
                _ => vec![element],
            };
            sequence.elements = std::mem::take(&mut sequence.elements).into_iter().flat_map(needless).collect_vec();
        });
        return Some(rule);
    }
    let operator = |site| original.alternatives.iter().find(|it| it.sequence.site == site).and_then(|it| it.operator);
    if sites.into_iter().any(|site| operator(site).is_some()) {
        return None;
    }
    let merged = merge(grammar, &Vec::from_iter(original.alternatives.iter().map(|it| &it.sequence)), sites);
    let alternative = |(at, sequence): (usize, _)| Alternative { sequence, action: None, ..original.alternatives[at] };
    rule.alternatives = merged?.into_iter().map(alternative).collect_vec();
    Some(rule)
}

/// The sequences with those at `sites` made one, each with the position of the one that it takes the place of.
fn merge(grammar: &Grammar, sequences: &[&Sequence], sites: [Site; 2]) -> Option<Vec<(usize, Sequence)>> {
    let [one, other] = sites.map(|site| sequences.iter().position(|it| it.site == site && it.prefer.is_none()));
    let (one, other) = one.zip(other).filter(|(one, other)| one != other)?;
    let start = |row: &Row| row.first().map(|element| grammar.print_element(element));

    // The two may start alike only once a leading rule or two are written out. The fewest are tried first.
    let mut attempts = VecDeque::from([vec![row(sequences[one]), row(sequences[other])]]);
    for _ in 0..MAX_ROWS {
        let mut all = attempts.pop_front()?;
        let Some(common) = (1..all.len()).find(|&at| all[..at].iter().any(|it| start(it) == start(&all[at]))) else {
            let written_out = |at| {
                let mut all = all.clone();
                write_out(grammar, &mut all, at).map(|()| all)
            };
            attempts.extend((0..all.len()).filter_map(written_out));
            continue;
        };
        let common = start(&all[common]);
        let joins = |at: usize| sequences[at].prefer.is_none() && start(&row(sequences[at])) == common;
        let (joining, kept): (Vec<_>, Vec<_>) =
            (0..sequences.len()).filter(|at| ![one, other].contains(at)).partition(|&at| joins(at));
        all.extend(joining.into_iter().map(|at| row(sequences[at])));
        let factored = factor(grammar, sites[0], all, 0).into_iter().map(|row| (one, sequence(sites[0], row)));
        let mut merged = factored.chain(kept.into_iter().map(|at| (at, sequences[at].clone()))).collect_vec();
        sort_by_rank(&mut merged, &|&(at, _)| at as u64);
        return Some(merged);
    }
    None
}

/// The rule without the second of two alternatives that are written alike.
pub(super) fn without_duplicate(grammar: &Grammar, id: RuleId, sites: [Site; 2]) -> Option<Rule> {
    let mut rule = grammar.rules[id].clone();
    let [one, other] = sites.map(|site| rule.alternatives.iter().position(|it| it.sequence.site == site));
    let (one, other) = one.zip(other).filter(|(one, other)| one != other)?;
    let [first, second] = [one, other].map(|at| grammar.print_elements(&rule.alternatives[at].sequence.elements));
    rule.alternatives.remove(other);
    (first == second).then_some(rule)
}

/// For the repetition at `site`, whose body can be empty: `x?` as `x`, and `(y?)*` as `y*`.
pub(super) fn empty_once(grammar: &Grammar, id: RuleId, site: Site) -> Option<Rule> {
    let mut rule = grammar.rules[id].clone();
    rule.edit_elements(&mut |element| {
        let ElementKind::Repeat(outer) = &element.kind else { return };
        let mut body = &outer.item;
        while let ElementKind::Group(sequences) = &body.kind
            && let [Sequence { elements, prefer: None, .. }] = &sequences[..]
            && let [only] = &elements[..]
        {
            body = only;
        }
        match &body.kind {
            _ if element.site != site || outer.separator.is_some() => {}
            _ if outer.count == Count::Optional => *element = body.clone(),
            ElementKind::Repeat(inner) if inner.separator.is_none() => {
                *element = repeated(body.site, vec![vec![inner.item.clone()]], Count::Any);
            }
            _ => {}
        }
    });
    Some(rule)
}

/// `x+ % s s?` and `x (s x)* s?` as `x+ %% s`.
pub(super) fn with_trailing_separator(grammar: &Grammar, id: RuleId) -> Option<Rule> {
    let as_repeat =
        |element: &Element| if let ElementKind::Repeat(it) = &element.kind { Some(it.clone()) } else { None };
    let (mut rule, mut is_changed) = (grammar.rules[id].clone(), false);
    rule.edit_sequences(&mut |Sequence { elements, .. }| {
        let shortened = (1..elements.len()).find_map(|at| {
            let separator = as_repeat(&elements[at]).filter(|it| it.count == Count::Optional)?.item;
            let (list, printed) = (as_repeat(&elements[at - 1])?, grammar.print_element(&separator));
            let (from, item, count) = match &list.separator {
                Some((own, _)) => (grammar.print_element(own) == printed).then_some((at - 1, list.item, list.count))?,
                None => {
                    let item = elements[at.checked_sub(2)?].clone();
                    let by_hand = format!("({printed} {})*", grammar.print_element(&item));
                    (grammar.print_element(&elements[at - 1]) == by_hand).then_some((
                        at - 2,
                        item,
                        Count::AtLeastOne,
                    ))?
                }
            };
            Some((from..=at, Repeat { item, count, separator: Some((separator, Trailing::Allowed)), greedy: None }))
        });
        if let Some((range, list)) = shortened {
            let site = elements[*range.start()].site;
            elements.splice(range, [element(site, ElementKind::Repeat(Box::new(list)))]);
            is_changed = true;
        }
    });
    is_changed.then_some(rule)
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
        let rests = group.iter_mut().map(|row| row.split_off(common)).collect_vec();
        let rest = if rests.len() > 1 { choice(site, factor(grammar, site, rests, depth + 1)) } else { Vec::new() };
        [group.swap_remove(0), rest].concat()
    };
    groups.into_iter().map(merge).collect_vec()
}

/// `a = a x | y` as `a = y x*`, after writing out the other rules of the cycle where they lead.
pub(super) fn without_left_recursion(grammar: &Grammar, id: RuleId, cycle: &[RuleId]) -> Option<Rule> {
    const SUBSTITUTIONS: usize = 8;
    let rule = &grammar.rules[id];
    let mut all = rows(rule)?;
    for _ in 0..SUBSTITUTIONS {
        let leads_round = |row| leader(row).is_some_and(|other| other != id && cycle.contains(&other));
        let Some(at) = all.iter().position(leads_round) else { break };
        write_out(grammar, &mut all, at)?;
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
