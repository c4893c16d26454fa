//! Where the [`Landmarks`] of an alternative stand. `parse_recovering` tells by them whether a mistake breaks a phrase.
//!
//! ```text
//! call = NAME "(" expr* % "," ")"      after "(", around each ",", and before ")":   within a list
//! sum  = term+ % "+"                   none: "+" is an operator, so a sum is one phrase and no list
//! ```

use crate::model::{Alternative, Count, Element, ElementKind, Fixity, Grammar, Repeat, Rule, Sequence, TerminalKind};
use crate::support::TerminalSet;
use ll1_tables::{Landmarks, TerminalId};

/// The elements on either side of one, in its sequence.
#[derive(Clone, Copy, Default)]
pub(super) struct Neighbours<'a> {
    before: Option<&'a Element>,
    after: Option<&'a Element>,
}

impl<'a> Neighbours<'a> {
    pub fn of(elements: &'a [Element], at: usize) -> Self {
        Self { before: elements[..at].last(), after: elements.get(at + 1) }
    }
}

#[derive(Default)]
pub(super) struct ListLandmarks {
    pub start: Landmarks,
    pub between: Landmarks,
    pub end: Landmarks,
}

#[derive(Clone, Copy)]
pub(super) struct Surveyor<'a> {
    pub grammar: &'a Grammar,
    pub delimiters: &'a TerminalSet,
}

impl Surveyor<'_> {
    /// The position of the element whose first token tells `alternative` from the others of its rule.
    pub fn deciding_element(self, rule: &Rule, alternative: &Alternative) -> Option<usize> {
        // In `end = ";" | NEWLINE`, it makes no difference which of them is taken.
        let is_indifferent = self.is_delimiter(&alternative.sequence)
            && rule.alternatives.iter().all(|other| other.sequence.lone_terminal().is_some());
        match alternative.operator {
            _ if rule.alternatives.len() == 1 || is_indifferent => None,
            Some(operator) if operator.fixity != Fixity::Prefix => Some(1),
            _ => Some(0),
        }
    }

    pub fn is_delimiter(self, sequence: &Sequence) -> bool {
        sequence.lone_terminal().is_some_and(|terminal| self.delimiters.contains(terminal))
    }

    /// Whether each item of `list` is something and then a delimiter.
    pub fn has_terminator(self, list: &Repeat) -> bool {
        match item_elements(list) {
            [_, .., last] => list.separator.is_none() && self.is_delimiter_element(last),
            _ => false,
        }
    }

    pub fn list(self, list: &Repeat, Neighbours { before, after }: Neighbours<'_>) -> ListLandmarks {
        let mut has_operator = false;
        if let Some((separator, _)) = &list.separator {
            separator.walk(&mut |part| has_operator |= part.terminal().is_some() && !self.is_delimiter_element(part));
        }
        if has_operator {
            return ListLandmarks::default();
        }

        let (opener, closer) = (self.literal(before), self.literal(after));
        let first = item_elements(list).first();
        let mut edge = Landmarks::LIST_EDGE;
        let (mut is_enclosed, mut continues) = (false, false);
        if list.separator.is_none() {
            // In `item ("," item)*` the list has begun before its start.
            continues = first.is_some_and(|element| self.is_delimiter_element(element));
            if first.and_then(Element::rule).is_some_and(|rule| self.grammar.rules[rule].fallback.is_some()) {
                edge = Landmarks::STATEMENTS_EDGE;
            } else if before.is_some() && opener.is_none() && !continues {
                // Its items may be operators and their operands, as in `term ("+" term)*`.
                return ListLandmarks { between: Landmarks::WITHIN_LIST, ..ListLandmarks::default() };
            }
            is_enclosed = list.count == Count::Any && opener.is_some() && closer.is_some();
        }
        let edge_beside = |is_bracket| if is_bracket || is_enclosed { edge.and(Landmarks::WITHIN_LIST) } else { edge };
        ListLandmarks {
            start: edge_beside(continues || opener.is_some_and(|name| name.ends_with(['(', '[', '{']))),
            between: Landmarks::WITHIN_LIST,
            end: edge_beside(closer.is_some_and(|name| name.starts_with([')', ']', '}']))),
        }
    }

    fn is_delimiter_element(self, element: &Element) -> bool {
        element.terminal().is_some_and(|terminal| self.delimiters.contains(terminal))
    }

    /// The text of `element`, if it is a literal.
    fn literal(&self, element: Option<&Element>) -> Option<&str> {
        let id: TerminalId = element?.terminal()?;
        let terminal = &self.grammar.terminals[id];
        (terminal.kind == TerminalKind::Literal).then_some(&terminal.name)
    }
}

/// The elements that each item of `list` has, one after another.
fn item_elements(list: &Repeat) -> &[Element] {
    match &list.item.kind {
        ElementKind::Group(sequences) if sequences.len() == 1 => &sequences[0].elements,
        _ => std::slice::from_ref(&list.item),
    }
}
