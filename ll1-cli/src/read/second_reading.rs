//! Without `--ebnf`, brackets are terminals. This reads such a text again as EBNF, to warn if that may be what was meant.
//!
//! `S -> { a } a` makes sense both ways and is LL(1) in only one, so it gets a warning. `T -> [ T ] T | ε` gets none,
//! since as EBNF it would make optional what can be empty anyway.

use super::build::build;
use super::draft::{Draft, Item, Kind, Mistake, Sequence, Span};
use super::lexicon::Layers;
use ll1_compiler::model::Count;
use std::collections::HashSet;

const HELP: &str = "pass `--ebnf` if groups and repetitions are meant, or else put these signs in quotes";

/// `plain` and `extended` are the two readings of `text`.
pub fn doubt(plain: &Draft, extended: Draft, text: &str) -> Option<Mistake> {
    let is_choice =
        |it: &&Item| matches!(&it.kind, Kind::Group(all) if all.len() > 1 && all.iter().any(|it| !it.items.is_empty()));
    let groups = || extended.items().filter(|it| matches!(it.kind, Kind::Group(_) | Kind::Repeat { .. }));
    if let Some(choice) = groups().find(is_choice) {
        let message = "brackets are read as terminals, but here they pair up only across a `|`";
        return Some(Mistake::new(choice.span.clone(), message, HELP));
    }
    let has_suffix = |it: &&Item| text.get(it.span.clone()).is_some_and(|it| it.ends_with(['?', '*', '∗', '+']));
    let suffixed = groups().find(has_suffix).map(|it| it.span.clone());
    let first: Span = groups().next()?.span.clone();

    let analyse =
        |draft: Draft| build(&Layers::flat(draft, None), text).ok().map(|read| ll1_compiler::analyse(&read.grammar));
    let (draft, extended) = (&extended, analyse(extended.clone())?);
    // The first nonterminals are the rules.
    let rules = draft.rules.iter().zip(extended.sets.nullable.iter());
    let empty = rules.filter(|(_, is_nullable)| **is_nullable).map(|(rule, _)| rule.name.as_str()).collect();
    let plain = makes_sense(draft, &empty).then(|| analyse(plain.clone()))??;
    let (span, but) = match (plain.has_faults(), extended.has_faults()) {
        _ if plain.left_recursion.is_empty() && !extended.left_recursion.is_empty() => return None,
        (false, true) => (first, "as EBNF the grammar is not LL(1)"),
        (true, false) => (first, "as EBNF the grammar is LL(1)"),
        _ => (suffixed?, "it looks like a repetition of EBNF"),
    };
    Some(Mistake::new(span, format!("the signs here are read as terminals, but {but}"), HELP))
}

/// Nobody repeats what can be empty, gives a rule two ways to be empty, or has an option that says what another
/// alternative does.
fn makes_sense(draft: &Draft, empty: &HashSet<&str>) -> bool {
    let is_idle = |item: &Item| matches!(&item.kind, Kind::Repeat { item, .. } if is_empty(item, empty));
    let is_redundant = |alternatives: &[Sequence]| {
        let bare: HashSet<_> = alternatives.iter().filter_map(|it| symbols(it, false)).collect();
        let has_options = |it: &&Sequence| symbols(it, false).is_none();
        alternatives.iter().filter(|it| it.items.iter().all(|it| is_empty(it, empty))).count() > 1
            || alternatives.iter().filter(has_options).filter_map(|it| symbols(it, true)).any(|it| bare.contains(&it))
    };
    !draft.items().any(is_idle) && !draft.rules.iter().any(|rule| is_redundant(&rule.alternatives))
}

/// The symbols of a sequence that has nothing else, apart from options if it is `without_options`.
fn symbols(sequence: &Sequence, without_options: bool) -> Option<Vec<&str>> {
    let is_option = |it: &&Item| matches!(it.kind, Kind::Repeat { count: Count::Optional | Count::Any, .. });
    let items = sequence.items.iter().filter(|it| !(without_options && is_option(it)));
    items
        .map(|it| if let Kind::Name(text) | Kind::Literal(text) = &it.kind { Some(text.as_str()) } else { None })
        .collect()
}

fn is_empty(item: &Item, empty: &HashSet<&str>) -> bool {
    match &item.kind {
        Kind::Name(name) => empty.contains(name.as_str()),
        Kind::Group(sequences) => sequences.iter().any(|it| it.items.iter().all(|it| is_empty(it, empty))),
        Kind::Repeat { item, count, .. } => *count != Count::AtLeastOne || is_empty(item, empty),
        _ => false,
    }
}
