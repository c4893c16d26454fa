//! Finding the *links*: the alternatives that wrap the phrase before them and take no stack to repeat.
//!
//! ```text
//! e    = #[left(1)] e "+" e | #[right(2)] e "^" e | path;     link, no link (it nests), no link
//! path = call "." NAME | NAME;                                link, no link
//! call = path "(" ")" | path;                                 link, no link (it adds nothing)
//! ```

use crate::model::{AlternativeId, Count, Element, ElementKind, Fixity, Grammar, RuleId};
use crate::support::{CollectVec, Graph, IdVec, components};

/// For each alternative as written, whether it is a link.
pub(super) fn links(grammar: &Grammar) -> IdVec<AlternativeId, bool> {
    let corners = |elements: &[Element]| {
        let mut found = Vec::new();
        left_corners(elements, &mut found);
        found
    };
    let graph: Graph<RuleId> =
        grammar.rules.map(|rule| rule.alternatives.iter().flat_map(|it| corners(&it.sequence.elements)).collect_vec());
    let mut cycle_of = graph.map(|_| 0);
    for (index, members) in components(&graph).into_iter().enumerate() {
        members.into_iter().for_each(|member| cycle_of[member] = index);
    }

    let mut links = grammar.alternatives.map(|_| false);
    for (id, rule) in grammar.rules.entries() {
        for alternative in &rule.alternatives {
            links[alternative.id] |= match (alternative.operator, &alternative.sequence.elements[..]) {
                (Some(operator), _) => matches!(operator.fixity, Fixity::Left | Fixity::Postfix),
                (None, [only]) if only.rule().is_some() => false,
                (None, elements) => corners(elements).iter().any(|&corner| cycle_of[corner] == cycle_of[id]),
            };
        }
    }
    links
}

/// Adds the rules that `elements` can start with, and returns whether they can all be left out.
fn left_corners(elements: &[Element], found: &mut Vec<RuleId>) -> bool {
    elements.iter().all(|element| match &element.kind {
        ElementKind::Terminal(_) => false,
        ElementKind::Rule(rule) => {
            found.push(*rule);
            false
        }
        ElementKind::Group(sequences) => {
            sequences.iter().fold(false, |empty, it| left_corners(&it.elements, found) | empty)
        }
        ElementKind::Repeat(repeat) => {
            left_corners(std::slice::from_ref(&repeat.item), found) || repeat.count != Count::AtLeastOne
        }
        ElementKind::Text(inner) | ElementKind::Spanned(inner) => left_corners(std::slice::from_ref(inner), found),
    })
}
