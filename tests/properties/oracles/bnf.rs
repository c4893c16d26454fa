//! A grammar as plain productions, and the definition of LL(1) computed by iterating until nothing changes.

use crate::grammars::{Count, END, Element, Grammar, Repeat, Terminal};
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq)]
pub enum Symbol {
    Terminal(Terminal),
    Nonterminal(usize),
}

/// Everything is indexed by nonterminal, and the rules come first.
#[derive(Clone, Default)]
pub struct Bnf {
    pub productions: Vec<Vec<Vec<Symbol>>>,
    /// The rule that each is part of.
    pub owner: Vec<usize>,
    pub nullable: Vec<bool>,
    pub first: Vec<BTreeSet<Terminal>>,
    pub follow: Vec<BTreeSet<Terminal>>,
    /// A production such that always taking it ends. `None` if it derives nothing.
    pub quickest: Vec<Option<usize>>,
    /// The nonterminals that each can start with.
    corners: Vec<BTreeSet<usize>>,
}

impl Bnf {
    pub fn new(grammar: &Grammar) -> Self {
        let mut bnf = Self::default();
        (0..grammar.rules.len()).for_each(|rule| _ = bnf.add(rule, Vec::new()));
        for (rule, written) in grammar.rules.iter().enumerate() {
            bnf.productions[rule] = written.alternatives.iter().map(|it| bnf.sequence(rule, &it.elements)).collect();
        }
        grammar.entries().for_each(|entry| _ = bnf.follow[entry].insert(END));
        loop {
            let before = bnf.knowledge();
            bnf.learn();
            if bnf.knowledge() == before {
                return bnf;
            }
        }
    }

    fn add(&mut self, owner: usize, productions: Vec<Vec<Symbol>>) -> Symbol {
        self.productions.push(productions);
        self.owner.push(owner);
        self.nullable.push(false);
        self.first.push(BTreeSet::new());
        self.follow.push(BTreeSet::new());
        self.quickest.push(None);
        self.corners.push(BTreeSet::new());
        Symbol::Nonterminal(self.owner.len() - 1)
    }

    fn sequence(&mut self, rule: usize, elements: &[Element]) -> Vec<Symbol> {
        elements.iter().map(|element| self.element(rule, element)).collect()
    }

    fn element(&mut self, rule: usize, element: &Element) -> Symbol {
        match element {
            Element::Terminal(terminal) => Symbol::Terminal(terminal),
            Element::Rule(used) => Symbol::Nonterminal(*used),
            Element::Group(sequences) => {
                let productions = sequences.iter().map(|elements| self.sequence(rule, elements)).collect();
                self.add(rule, productions)
            }
            Element::Repeat(repeat) => self.repeat(rule, repeat),
            Element::Text(inner) | Element::Spanned(inner) => self.element(rule, inner),
        }
    }

    /// `some -> item more`, and `more -> separator some | ε`, where a trailing separator makes `some` optional.
    fn repeat(&mut self, rule: usize, repeat: &Repeat) -> Symbol {
        let optional = |this: &mut Self, symbols| this.add(rule, vec![symbols, Vec::new()]);
        let item = self.element(rule, &repeat.item);
        if repeat.count == Count::Optional {
            return optional(self, vec![item]);
        }
        let index = self.productions.len();
        let some = self.add(rule, Vec::new());
        let mut again = self.sequence(rule, repeat.separator.as_slice());
        again.push(if repeat.may_trail { optional(self, vec![some]) } else { some });
        self.productions[index] = vec![vec![item, optional(self, again)]];
        if repeat.count == Count::Any { optional(self, vec![some]) } else { some }
    }

    /// Grows with every fact that is learnt.
    fn knowledge(&self) -> usize {
        let terminals: usize = self.first.iter().chain(&self.follow).map(BTreeSet::len).sum();
        let corners: usize = self.corners.iter().map(BTreeSet::len).sum();
        terminals + corners + self.nullable.iter().filter(|&&it| it).count() + self.quickest.iter().flatten().count()
    }

    fn learn(&mut self) {
        for (head, productions) in self.productions.clone().into_iter().enumerate() {
            for (index, body) in productions.iter().enumerate() {
                let (first, nullable) = self.first_of(body);
                self.first[head].extend(first);
                self.nullable[head] |= nullable;
                let mut ends = true;
                for (at, &symbol) in body.iter().enumerate() {
                    let Symbol::Nonterminal(used) = symbol else { continue };
                    ends &= self.quickest[used].is_some();
                    let after = self.director(head, &body[at + 1..]);
                    self.follow[used].extend(after);
                    if self.first_of(&body[..at]).1 {
                        let further = self.corners[used].clone();
                        self.corners[head].extend(further.into_iter().chain([used]));
                    }
                }
                self.quickest[head] = self.quickest[head].or(ends.then_some(index));
            }
        }
    }

    /// FIRST of a string, and whether it is nullable.
    fn first_of(&self, symbols: &[Symbol]) -> (BTreeSet<Terminal>, bool) {
        match symbols {
            [] => (BTreeSet::new(), true),
            [Symbol::Terminal(terminal), ..] => (BTreeSet::from([*terminal]), false),
            [Symbol::Nonterminal(first), ..] if !self.nullable[*first] => (self.first[*first].clone(), false),
            [Symbol::Nonterminal(first), rest @ ..] => {
                let (more, nullable) = self.first_of(rest);
                (&self.first[*first] | &more, nullable)
            }
        }
    }

    /// The terminals that can come next where `symbols` are what remains of `head`.
    pub fn director(&self, head: usize, symbols: &[Symbol]) -> BTreeSet<Terminal> {
        let (first, nullable) = self.first_of(symbols);
        if nullable { &first | &self.follow[head] } else { first }
    }

    pub fn is_productive(&self) -> bool {
        self.quickest.iter().all(Option::is_some)
    }

    pub fn is_left_recursive(&self) -> bool {
        self.corners.iter().enumerate().any(|(head, corners)| corners.contains(&head))
    }

    pub fn is_ll1(&self) -> bool {
        let has_disjoint_directors = |(head, bodies): (usize, &Vec<Vec<Symbol>>)| {
            let mut seen = BTreeSet::new();
            bodies.iter().flat_map(|body| self.director(head, body)).all(|terminal| seen.insert(terminal))
        };
        self.is_productive()
            && !self.is_left_recursive()
            && self.productions.iter().enumerate().all(has_disjoint_directors)
    }
}
