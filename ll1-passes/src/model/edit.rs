//! Changing the parts of a rule in place.

use super::{Element, ElementKind, Rule, Sequence};

impl Element {
    fn edit(&mut self, edit: &mut dyn FnMut(&mut Element)) {
        match &mut self.kind {
            ElementKind::Terminal(_) | ElementKind::Rule(_) => {}
            ElementKind::Group(sequences) => {
                for inner in sequences.iter_mut().flat_map(|sequence| &mut sequence.elements) {
                    inner.edit(edit);
                }
            }
            ElementKind::Repeat(repeat) => {
                repeat.item.edit(edit);
                if let Some((separator, _)) = &mut repeat.separator {
                    separator.edit(edit);
                }
            }
            ElementKind::Text(inner) | ElementKind::Spanned(inner) => inner.edit(edit),
        }
        edit(self);
    }
}

impl Rule {
    /// Calls `edit` on each element, inner ones first.
    pub(crate) fn edit_elements(&mut self, edit: &mut dyn FnMut(&mut Element)) {
        for element in self.alternatives.iter_mut().flat_map(|alternative| &mut alternative.sequence.elements) {
            element.edit(edit);
        }
    }

    /// Calls `edit` on each alternative of the rule and of its groups, inner ones first.
    pub(crate) fn edit_sequences(&mut self, edit: &mut dyn FnMut(&mut Sequence)) {
        self.edit_elements(&mut |element| {
            if let ElementKind::Group(sequences) = &mut element.kind {
                sequences.iter_mut().for_each(&mut *edit);
            }
        });
        for alternative in &mut self.alternatives {
            edit(&mut alternative.sequence);
        }
    }
}
