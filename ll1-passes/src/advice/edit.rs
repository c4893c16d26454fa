//! Changing the parts of a rule in place.

use crate::model::{Element, ElementKind, Rule, Sequence};

/// Calls `edit` on each element of the rule, inner ones first.
pub(super) fn edit_elements(rule: &mut Rule, edit: &mut dyn FnMut(&mut Element)) {
    fn visit(element: &mut Element, edit: &mut dyn FnMut(&mut Element)) {
        match &mut element.kind {
            ElementKind::Terminal(_) | ElementKind::Rule(_) => {}
            ElementKind::Group(sequences) => {
                sequences.iter_mut().flat_map(|it| &mut it.elements).for_each(|inner| visit(inner, edit));
            }
            ElementKind::Repeat(repeat) => {
                visit(&mut repeat.item, edit);
                repeat.separator.iter_mut().for_each(|(separator, _)| visit(separator, edit));
            }
            ElementKind::Text(inner) | ElementKind::Spanned(inner) => visit(inner, edit),
        }
        edit(element);
    }
    rule.alternatives.iter_mut().flat_map(|it| &mut it.sequence.elements).for_each(|element| visit(element, edit));
}

/// Calls `edit` on each alternative of the rule and of its groups, inner ones first.
pub(super) fn edit_sequences(rule: &mut Rule, edit: &mut dyn FnMut(&mut Sequence)) {
    edit_elements(rule, &mut |element| {
        if let ElementKind::Group(sequences) = &mut element.kind {
            sequences.iter_mut().for_each(&mut *edit);
        }
    });
    rule.alternatives.iter_mut().for_each(|alternative| edit(&mut alternative.sequence));
}
