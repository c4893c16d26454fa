//! What the actions of a random grammar have to make of a parse.

use crate::grammars::inputs::Input;
use crate::grammars::{Count, Element, Grammar, contributors, tuple};
use crate::oracles::matching::Match;

pub struct Evaluator<'a> {
    pub grammar: &'a Grammar,
    pub input: &'a Input,
    /// The number of each alternative whose action has run.
    pub log: Vec<usize>,
}

impl Evaluator<'_> {
    /// The element's value, as `Debug` shows it.
    pub fn value(&mut self, element: &Element, found: &Match) -> String {
        let span = self.input.span(&found.tokens);
        match element {
            Element::Terminal(_) => format!("{:?}", &self.input.text[span]),
            Element::Text(inner) => {
                self.value(inner, found);
                format!("{:?}", &self.input.text[span])
            }
            Element::Spanned(inner) => format!("({}, {span:?})", self.value(inner, found)),
            Element::Rule(rule) => {
                let value = self.rule(*rule, found);
                if self.grammar.rules[*rule].is_typed { value } else { "()".into() }
            }
            Element::Group(sequences) => self.default_value(&sequences[found.choice], found),
            Element::Repeat(repeat) => {
                let turns: Vec<_> = [&repeat.item].into_iter().chain(&repeat.separator).collect();
                let values = self.values(turns.iter().copied().cycle(), found);
                let items = values.into_iter().step_by(turns.len()).collect::<Vec<_>>().join(", ");
                match repeat.count {
                    Count::Optional if found.parts.is_empty() => "None".into(),
                    Count::Optional => format!("Some({items})"),
                    Count::Any | Count::AtLeastOne => format!("[{items}]"),
                }
            }
        }
    }

    fn values<'e>(&mut self, elements: impl IntoIterator<Item = &'e Element>, found: &Match) -> Vec<String> {
        elements.into_iter().zip(&found.parts).map(|(element, part)| self.value(element, part)).collect()
    }

    fn default_value(&mut self, elements: &[Element], found: &Match) -> String {
        let values = self.values(elements, found);
        tuple(contributors(elements).map(|at| values[at].clone()).collect())
    }

    fn rule(&mut self, rule: usize, found: &Match) -> String {
        let alternative = &self.grammar.rules[rule].alternatives[found.choice];
        let elements = &alternative.elements;
        let Some(action) = self.grammar.action(rule, alternative) else { return self.default_value(elements, found) };
        let (values, number) = (self.values(elements, found), self.grammar.number(rule, found.choice));
        self.log.push(number);

        let mut shown = vec![number.to_string()];
        shown.extend(action.takes_span.then(|| format!("{:?}", self.input.span(&found.tokens))));
        let bound = (0..elements.len()).filter(|&at| self.grammar.binds(action, at, &elements[at]));
        shown.extend(bound.map(|at| values[at].clone()));
        format!("<{}>", shown.join(" "))
    }
}
