//! Views of random grammars with `#[hidden]` rules: each method gives the text that its binding's value is made of.

use super::program::Program;
use crate::cases::{OnFailure, assert_enough, for_each_seed, one_in, pick};
use crate::grammars::grow::{Style, grow};
use crate::grammars::inputs::Input;
use crate::grammars::{Element, Grammar, contributors};
use crate::oracles::Oracle;
use crate::oracles::bnf::Bnf;
use crate::oracles::earley::Earley;
use crate::oracles::matching::Match;
use crate::subject::Subject;
use crate::trees::check_well_formed;
use fastrand::Rng;
use ll1::{Child, LeafKind, Tree};
use std::ops::Range;

/// Asks for every binding of every node. Returns how many children the bindings of sentences have.
pub fn add_texts(program: &mut Program, rng: &mut Rng, grammar: &Grammar, oracle: &dyn Oracle) -> usize {
    let grammar = with_hidden_rules(rng, grammar);
    let source = format!("#[nodes] {}", grammar.source());
    let (bnf, start) = (Bnf::new(&grammar), grammar.entries().next().expect("a grammar has an entry point"));
    let parser = Subject::new(&source).interpreter().parser(0);
    program.add_grammar(source);
    let call = program.add_call(&report_code(&grammar, start));

    let mut children = 0;
    for _ in 0..60 {
        let input = Input::random(rng, &grammar, &bnf, start);
        let mut lines = Vec::new();
        if let Ok(parse) = oracle.parse(start, &input.tokens) {
            Expectation { grammar: &grammar, input: &input }.visit(&parse, &mut lines);
            children += lines.iter().map(Vec::len).sum::<usize>();
        } else {
            // Only recovery knows the tree of a broken text.
            lines = fields(&grammar, &parser.tree(&input.text));
        }
        program.expect(call, &input.text, format!("{lines:?}"));
    }
    children
}

/// The same for `field`, which needs no generated code, on many more grammars.
#[test]
fn fields_reach_through_hidden_rules() {
    let mut children = 0;
    let seeds = for_each_seed(100, |rng| {
        let style = *pick(rng, &[Style::Strict, Style::Rewrite, Style::Lookahead]);
        let grammar = grow(rng, style);
        let grammar = with_hidden_rules(rng, &grammar);
        let (source, bnf) = (OnFailure(format!("#[nodes] {}", grammar.source())), Bnf::new(&grammar));
        let (parser, start) = (Subject::new(&source.0).interpreter().parser(0), grammar.entries().next().unwrap());
        for _ in 0..16 {
            let input = Input::random(rng, &grammar, &bnf, start);
            let text = OnFailure(input.text.clone());
            let tree = parser.tree(&text.0);
            check_well_formed(&tree, &text.0);
            assert_eq!(parser.parse_recovering(&text.0).1, tree.errors());
            if let Ok(parse) = (Earley { grammar: &grammar, bnf: &bnf }).parse(start, &input.tokens) {
                let mut lines = Vec::new();
                Expectation { grammar: &grammar, input: &input }.visit(&parse, &mut lines);
                assert_eq!(fields(&grammar, &tree), lines, "{tree}");
                children += lines.concat().len();
            }
        }
    });
    assert_enough("children of fields", children, 4 * seeds);
}

fn with_hidden_rules(rng: &mut Rng, grammar: &Grammar) -> Grammar {
    let mut grammar = grammar.with_parameters(rng);
    for rule in &mut grammar.rules {
        rule.is_hidden = !rule.is_entry && one_in(rng, 2);
        rule.has_named_nodes = !rule.is_hidden && rng.bool();
    }
    grammar
}

/// The spans of the children that the text has, for each binding of each node.
fn fields(grammar: &Grammar, tree: &Tree<&'static str>) -> Vec<Vec<Range<usize>>> {
    let is_present = |child: &Child<_>| child.as_leaf().is_none_or(|leaf| leaf.kind() != LeafKind::Missing);
    let mut lines = Vec::new();
    for node in tree.root().descendants() {
        for name in own_names(grammar, node.production()) {
            lines.push(node.field(&name).filter(is_present).map(|child| shown(child.span())).collect());
        }
    }
    lines
}

/// Where an empty node stands is not in question here.
fn shown(span: Range<usize>) -> Range<usize> {
    if span.is_empty() { 0..0 } else { span }
}

/// The rule and the position of the alternative with this number.
fn alternative_of(grammar: &Grammar, number: usize) -> (usize, usize) {
    let rule = (0..grammar.rules.len()).rfind(|&rule| grammar.number(rule, 0) <= number).expect("numbers start at 1");
    (rule, number - grammar.number(rule, 0))
}

/// The positions whose values an alternative's action gets.
fn bound(grammar: &Grammar, rule: usize, choice: usize) -> Vec<usize> {
    let alternative = &grammar.rules[rule].alternatives[choice];
    let Some(action) = grammar.action(rule, alternative) else { return Vec::new() };
    (0..alternative.elements.len()).filter(|&at| grammar.binds(action, at, &alternative.elements[at])).collect()
}

fn own_names(grammar: &Grammar, number: usize) -> Vec<String> {
    let (rule, choice) = alternative_of(grammar, number);
    bound(grammar, rule, choice).into_iter().map(|at| format!("v{at}")).collect()
}

/// Code that lists the spans which each method gives, for each node in turn.
fn report_code(grammar: &Grammar, start: usize) -> String {
    let (mut impls, mut arms) = (String::new(), String::new());
    for (index, rule) in grammar.rules.iter().enumerate().filter(|(_, rule)| !rule.is_hidden) {
        impls += &format!(
            "impl report::Placed for grammar::nodes::R{index}<'_, '_> {{ fn place(self) -> std::ops::Range<usize> {{ self.node().span() }} }}\n"
        );
        for number in (0..rule.alternatives.len()).map(|choice| grammar.number(index, choice)) {
            let view = if rule.has_named_nodes { format!("N{number}") } else { format!("R{index}") };
            arms += &format!(
                "{number} => {{ assert_eq!(grammar::nodes::R{index}::cast(node).map_or(node, |it| it.node()), node);"
            );
            for name in own_names(grammar, number) {
                arms += &format!("lines.push(report::places(grammar::nodes::{view}::cast(node).unwrap().{name}()));");
            }
            arms += "}\n";
        }
    }
    format!(
        "{impls} let mut lines = Vec::<Vec<std::ops::Range<usize>>>::new();
        for node in grammar::r{start}().tree(text).root().descendants() {{ match node.production() {{ {arms} _ => unreachable!() }} }}
        format!(\"{{lines:?}}\")"
    )
}

/// What the oracle's parse says, which is also what the values of actions are judged by.
struct Expectation<'a> {
    grammar: &'a Grammar,
    input: &'a Input,
}

impl Expectation<'_> {
    fn visit(&self, found: &Match, lines: &mut Vec<Vec<Range<usize>>>) {
        if let Some(rule) = found.rule.filter(|&rule| !self.grammar.rules[rule].is_hidden) {
            for position in bound(self.grammar, rule, found.choice) {
                let mut spans = Vec::new();
                self.alternative(rule, found, Wanted::Name(position), &mut spans);
                lines.push(spans);
            }
        }
        found.parts.iter().for_each(|part| self.visit(part, lines));
    }

    fn alternative(&self, rule: usize, found: &Match, wanted: Wanted, spans: &mut Vec<Range<usize>>) {
        let alternative = &self.grammar.rules[rule].alternatives[found.choice];
        let (bound, has_action) =
            (bound(self.grammar, rule, found.choice), self.grammar.action(rule, alternative).is_some());
        let in_value = if has_action { bound.clone() } else { contributors(&alternative.elements).collect() };
        for (at, (element, part)) in alternative.elements.iter().zip(&found.parts).enumerate() {
            match wanted {
                Wanted::Name(position) if bound.contains(&at) && at == position => {
                    self.element(element, part, Wanted::Value, spans)
                }
                Wanted::Name(_) if bound.contains(&at) => {}
                Wanted::Value if !in_value.is_empty() && !in_value.contains(&at) => {}
                _ => self.element(element, part, wanted, spans),
            }
        }
    }

    fn element(&self, element: &Element, found: &Match, wanted: Wanted, spans: &mut Vec<Range<usize>>) {
        match element {
            Element::Rule(rule) if self.grammar.rules[*rule].is_hidden => self.alternative(*rule, found, wanted, spans),
            Element::Rule(_) | Element::Terminal(_) if matches!(wanted, Wanted::Name(_)) => {}
            Element::Rule(_) | Element::Terminal(_) => spans.push(shown(self.input.span(&found.tokens))),
            Element::Text(inner) => {
                self.element(inner, found, if wanted == Wanted::Value { Wanted::All } else { wanted }, spans)
            }
            Element::Spanned(inner) => self.element(inner, found, wanted, spans),
            Element::Group(sequences) => {
                let elements = &sequences[found.choice];
                let in_value = Vec::from_iter(contributors(elements));
                for (at, (element, part)) in elements.iter().zip(&found.parts).enumerate() {
                    if wanted != Wanted::Value || in_value.is_empty() || in_value.contains(&at) {
                        self.element(element, part, wanted, spans);
                    }
                }
            }
            Element::Repeat(repeat) => {
                for (at, part) in found.parts.iter().enumerate() {
                    match &repeat.separator {
                        Some(_) if at % 2 == 1 && wanted == Wanted::Value => {}
                        Some(separator) if at % 2 == 1 => self.element(separator, part, wanted, spans),
                        _ => self.element(&repeat.item, part, wanted, spans),
                    }
                }
            }
        }
    }
}

/// Which children of an element are asked for.
#[derive(Clone, Copy, PartialEq)]
enum Wanted {
    /// Those that are bound to the name of this position.
    Name(usize),
    Value,
    All,
}
