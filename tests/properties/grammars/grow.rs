//! Random grammars. Almost none that is drawn at once is LL(1), so they are grown by small changes instead, and a
//! change that breaks the grammar is taken back. That ends in dense ones, on the very edge of a conflict.

use super::{Action, Alternative, Count, Element, Fixity, Grammar, NAME, Repeat, Rule, Terminal};
use crate::cases::{one_in, pick};
use crate::subject::has_sound_rules;
use fastrand::Rng;

const TERMINALS: [Terminal; 11] = ["a", "b", "c", "d", "e", NAME, ",", "+", "<=", "(", ")"];

/// Which ways out of strict LL(1) a grammar may take.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Strict,
    Rewrite,
    Lookahead,
    /// Operators, and now and then the last two.
    Operators,
    /// The same, with priorities and soft keywords.
    Anything,
}

/// A grammar that compiles.
pub fn grow(rng: &mut Rng, style: Style) -> Grammar {
    let mut grower = Grower { has_actions: rng.bool(), rng, style, rules: 1 };
    let mut grammar = Grammar { rules: vec![grower.rule(vec![Element::Terminal("a")])], soft: Vec::new() };
    grammar.use_every_rule();
    if style == Style::Anything && one_in(grower.rng, 3) {
        grammar.soft = vec!["a", "b"];
    }
    for _ in 0..grower.rng.usize(5..45) {
        let changed = grower.change(&grammar);
        if has_sound_rules(&changed.source()) {
            grammar = changed;
        }
    }
    // One entry point fewer may leave rules unused, which must not affect the others.
    let mut demoted = grammar.clone();
    demoted.rules.iter_mut().skip(1).filter(|rule| rule.is_entry).take(1).for_each(|rule| rule.is_entry = false);
    if one_in(grower.rng, 4) && has_sound_rules(&demoted.source()) {
        grammar = demoted;
    }
    grammar
}

/// The grammar after one more change, which may well break it.
pub fn change(rng: &mut Rng, style: Style, grammar: &Grammar) -> Grammar {
    Grower { rng, style, has_actions: false, rules: 0 }.change(grammar)
}

pub(super) fn action(rng: &mut Rng) -> Option<Action> {
    let unbound = rng.u64(..) & rng.u64(..);
    (!one_in(rng, 3)).then(|| Action { takes_span: rng.bool(), is_fallible: one_in(rng, 5), unbound })
}

struct Grower<'a> {
    rng: &'a mut Rng,
    style: Style,
    has_actions: bool,
    rules: usize,
}

impl Grower<'_> {
    fn change(&mut self, grammar: &Grammar) -> Grammar {
        let mut grammar = grammar.clone();
        self.rules = grammar.rules.len();
        let rule = self.rng.usize(..self.rules);
        let alternatives = &mut grammar.rules[rule].alternatives;
        let chosen = self.rng.usize(..alternatives.len());
        let is_operator = alternatives[chosen].operator.is_some();
        match self.rng.usize(..if self.style == Style::Strict { 9 } else { 14 }) {
            0 | 1 => {
                let elements = self.sequence(1);
                alternatives.insert(chosen, self.alternative(elements));
            }
            2..=5 if !is_operator => self.edit(&mut alternatives[chosen].elements),
            6 | 7 if !is_operator => {
                // Moving a stretch into a rule of its own keeps the language, and adds calls.
                let elements = &mut alternatives[chosen].elements;
                let stretch = self.stretch(elements);
                let moved = elements.splice(stretch, [Element::Rule(self.rules)]).collect();
                grammar.rules.push(self.rule(moved));
            }
            8 => grammar.rules[rule].is_entry |= one_in(self.rng, 3),
            9 | 10 if matches!(self.style, Style::Operators | Style::Anything) => {
                alternatives.push(self.operator(rule))
            }
            9 | 11 if self.style != Style::Lookahead => {
                let corner = Element::Rule(if self.rng.bool() { rule } else { self.rng.usize(..self.rules) });
                let elements = [vec![corner], self.sequence(1)].concat();
                alternatives.insert(chosen, self.alternative(elements));
            }
            _ => {
                // A rival that starts as an alternative of this rule does, or of any other.
                let model = if one_in(self.rng, 3) { self.rng.usize(..self.rules) } else { rule };
                let model = &pick(self.rng, &grammar.rules[model].alternatives).elements;
                let elements = [&model[..self.rng.usize(..=model.len())], &self.sequence(1)].concat();
                grammar.rules[rule].alternatives.insert(chosen, self.alternative(elements));
            }
        }
        grammar.use_every_rule();
        grammar
    }

    fn rule(&mut self, elements: Vec<Element>) -> Rule {
        let (is_rewritten, looks_ahead) = match self.style {
            Style::Strict => (false, false),
            Style::Rewrite => (!one_in(self.rng, 8), one_in(self.rng, 8)),
            Style::Lookahead => (false, !one_in(self.rng, 8)),
            Style::Operators | Style::Anything => (one_in(self.rng, 3), one_in(self.rng, 3)),
        };
        Rule {
            is_hidden: false,
            has_named_nodes: false,
            is_entry: false,
            is_rewritten,
            is_labelled: one_in(self.rng, 4),
            is_typed: self.has_actions && !one_in(self.rng, 6),
            parameter: None,
            has_fallback: one_in(self.rng, 3),
            lookahead: looks_ahead.then(|| self.rng.usize(2..=4)),
            alternatives: vec![Alternative { is_preferred: false, ..self.alternative(elements) }],
        }
    }

    fn has_priority(&mut self) -> bool {
        self.style == Style::Anything && one_in(self.rng, 3)
    }

    fn alternative(&mut self, elements: Vec<Element>) -> Alternative {
        let action = action(self.rng).filter(|_| self.has_actions);
        Alternative { elements, is_preferred: self.has_priority(), operator: None, action }
    }

    fn operator(&mut self, rule: usize) -> Alternative {
        use Fixity::{Left, Nonassoc, Postfix, Prefix, Right};
        let fixity = *pick(self.rng, &[Left, Right, Nonassoc, Prefix, Postfix]);
        let operand = |is_there: bool| Vec::from_iter(is_there.then_some(Element::Rule(rule)));
        let mut elements = [operand(fixity != Prefix), self.sequence(1), operand(fixity != Postfix)].concat();
        if fixity != Postfix && elements.len() > 1 && self.has_priority() {
            elements.pop();
            elements.push(Element::optional(Element::Rule(rule)));
        }
        Alternative { operator: Some((fixity, self.rng.u32(1..4))), is_preferred: false, ..self.alternative(elements) }
    }

    fn stretch(&mut self, elements: &[Element]) -> std::ops::Range<usize> {
        let start = self.rng.usize(..elements.len().max(1));
        start..self.rng.usize(start..=elements.len())
    }

    fn edit(&mut self, elements: &mut Vec<Element>) {
        let stretch = self.stretch(elements);
        if let Some(Element::Group(sequences)) = elements.get_mut(stretch.start).filter(|_| self.rng.bool()) {
            let chosen = self.rng.usize(..sequences.len());
            return self.edit(&mut sequences[chosen]);
        }
        match self.rng.usize(..6) {
            0 => {
                elements.insert(stretch.end, Element::Terminal(")"));
                elements.insert(stretch.start, Element::Terminal("("));
            }
            1 | 2 => {
                let inner = Element::Group(vec![elements.drain(stretch.clone()).collect()]);
                elements.insert(stretch.start, self.wrap(inner, 0));
            }
            _ => elements.insert(stretch.end, self.element(2)),
        }
    }

    fn sequence(&mut self, depth: usize) -> Vec<Element> {
        (0..*pick(self.rng, &[0, 1, 1, 1, 2, 2, 3])).map(|_| self.element(depth)).collect()
    }

    fn element(&mut self, depth: usize) -> Element {
        match self.rng.usize(..if depth == 0 { 6 } else { 8 }) {
            0..4 => Element::Terminal(TERMINALS[self.rng.usize(..TERMINALS.len())]),
            4 | 5 => Element::Rule(self.rng.usize(..self.rules)),
            _ => {
                let inner = self.element(depth - 1);
                self.wrap(inner, depth - 1)
            }
        }
    }

    fn wrap(&mut self, inner: Element, depth: usize) -> Element {
        match self.rng.usize(..if self.has_actions { 7 } else { 5 }) {
            0 => Element::Group(vec![vec![inner], self.sequence(depth)]),
            1..5 => {
                let count = *pick(self.rng, &[Count::Optional, Count::Any, Count::AtLeastOne]);
                let separator = (count != Count::Optional && self.rng.bool()).then(|| self.element(depth));
                let (may_trail, is_greedy) = (separator.is_some() && self.rng.bool(), self.has_priority());
                Element::Repeat(Box::new(Repeat { item: inner, count, separator, may_trail, is_greedy }))
            }
            5 => Element::Text(Box::new(inner)),
            _ => Element::Spanned(Box::new(inner)),
        }
    }
}
