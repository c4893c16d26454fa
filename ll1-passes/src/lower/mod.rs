//! Lowering: the [`Grammar`] as written goes in, and the [`Plain`] grammar comes out, with the errors found on the way.
//!
//! This is the textbook's translation of EBNF to BNF. Each group, option and list becomes a helper nonterminal
//! ([`elements`]), and operators become a nonterminal for each level ([`operators`]). Actions and tree nodes become
//! markers, shown here in braces:
//!
//! ```text
//! rule pair -> usize = k:KEY "!"? { k.len() };
//!
//! pair -> {Begin} KEY {Text} "!"? {Reduce} {Close}
//! "!"? -> "!" | ε
//! ```

mod elements;
mod operators;
mod touching;

use crate::diagnostic::{Diagnostic, Site};
use crate::model::{Alternative, Grammar, RuleId, Sequence, TypeId, Types, shorten};
use crate::plain::{
    Channel, Choice, Marker, Nonterminal, NonterminalId, Operation, Origin, Plain, Production, Reduction, Role,
    Standing, Symbol, Via,
};
use crate::support::{CollectVec, Graph, Id, IdVec, Map, Set, reachable};
pub(crate) use elements::{Needless, Repetition};

pub(crate) struct Lowered {
    pub plain: Plain,
    pub repetitions: Vec<Repetition>,
    pub needless: Vec<Needless>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Whether anything uses an element's value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Want {
    Value,
    Nothing,
}

/// What makes two elements lower alike: their text, their type, whether that is wanted, and their rule's lookahead.
type Likeness = (String, TypeId, Want, usize);

struct Lowering<'a> {
    grammar: &'a Grammar,
    out: Lowered,
    /// The rule being lowered.
    rule: RuleId,
    /// The rules that `#[rewrite]` may merge parts of. Factoring joins only equal symbols and markers, so in these
    /// rules an element collects its value if any element with the same text does.
    mergeable: &'a IdVec<RuleId, bool>,
    /// Elements of those rules, as printed, whose value is wanted somewhere.
    wanted: Set<String>,
    /// Elements that are known to be merged with no other, and so need not lower like any.
    spared: &'a Set<Site>,
    /// Elements of those rules that are lowered already, with the position of their first helper.
    lowered: Map<Likeness, usize>,
    symbols: usize,
}

pub(crate) fn lower(grammar: &Grammar, spared: &Set<Site>) -> Lowered {
    let uses: Graph<RuleId> = grammar.rules.map(|rule| {
        let mut used = Vec::new();
        rule.walk(&mut |element| used.extend(element.rule()));
        used
    });
    let mergeable = reachable(&uses, grammar.rules.ids().filter(|&id| grammar.rules[id].rewrite));
    let mut lowering = Lowering::run(grammar, &mergeable, spared, Set::default());
    if !lowering.wanted.is_empty() {
        lowering = Lowering::run(grammar, &mergeable, spared, lowering.wanted);
    }

    let used = reachable(&uses, grammar.entries.iter().copied());
    let mut out = lowering.out;
    out.plain.entries = grammar.entries.iter().copied().map(nonterminal).collect_vec();
    out.plain.unused = grammar.rules.ids().filter(|&id| !used[id]).map(nonterminal).collect_vec();
    touching::spread(grammar, &mut out.plain);
    out
}

/// The nonterminal of a rule.
pub(crate) fn nonterminal(rule: RuleId) -> NonterminalId {
    NonterminalId::new(rule.index())
}

fn standing(priority: Option<Site>) -> Standing {
    priority.map_or(Standing::Ordinary, Standing::Preferred)
}

impl<'a> Lowering<'a> {
    fn run(
        grammar: &'a Grammar,
        mergeable: &'a IdVec<RuleId, bool>,
        spared: &'a Set<Site>,
        wanted: Set<String>,
    ) -> Self {
        let nonterminals = grammar.rules.entries().map(|(owner, rule)| {
            let (name, label) = (rule.name.clone(), rule.label.clone());
            Nonterminal {
                name,
                owner,
                role: Role::Rule,
                label,
                rewrite: rule.rewrite,
                lookahead: rule.lookahead,
                may_look_ahead: false,
                is_copied_by_level: false,
                twin: None,
                productions: Vec::new(),
            }
        });
        let plain = Plain { nonterminals: nonterminals.collect(), ..Plain::default() };
        let out = Lowered { plain, repetitions: Vec::new(), needless: Vec::new(), diagnostics: Vec::new() };
        let mut this = Self {
            grammar,
            out,
            rule: RuleId::default(),
            mergeable,
            wanted,
            spared,
            lowered: Map::default(),
            symbols: 0,
        };
        for (id, rule) in grammar.rules.entries() {
            this.rule = id;
            let productions = rule.alternatives.iter().map(|alternative| this.alternative(alternative)).collect_vec();
            if rule.alternatives.iter().any(|alternative| alternative.operator.is_some()) {
                this.operator_rule(productions);
            } else {
                this.define(nonterminal(id), productions);
            }
        }
        this
    }

    fn helper(&mut self, name: String, role: Role) -> NonterminalId {
        let nonterminals = &mut self.out.plain.nonterminals;
        nonterminals.add(nonterminals[nonterminal(self.rule)].helper(name, role))
    }

    fn define(&mut self, id: NonterminalId, productions: Vec<Production>) {
        self.symbols += productions.iter().map(|production| 1 + production.symbols.len()).sum::<usize>();
        self.out.plain.nonterminals[id].productions = productions;
    }

    fn operate(&mut self, operation: Operation) -> Symbol {
        Symbol::Marker(Marker::Operate(self.out.plain.operations.intern(operation)))
    }

    fn production(&self, sequence: &Sequence, symbols: Vec<Symbol>) -> Production {
        let text = shorten(self.grammar.print_elements(&sequence.elements));
        let origin = Origin { rule: self.rule, site: sequence.site, text, choice: Choice::Alternative };
        Production { standing: standing(sequence.prefer), ..Production::new(symbols, origin) }
    }

    fn alternative(&mut self, alternative: &Alternative) -> Production {
        let (sequence, output) = (&alternative.sequence, self.grammar.rules[self.rule].value);
        let mut symbols = vec![Symbol::Marker(Marker::Begin(Channel::Tree))];
        match alternative.action {
            None => self.sequence(sequence, output, &mut symbols),
            Some(action) => {
                symbols.extend(action.takes_span.then_some(Symbol::Marker(Marker::Begin(Channel::Span))));
                let mut inputs = self.inputs(sequence, Want::Value, &mut symbols);
                if action.takes_span {
                    symbols.push(Symbol::Marker(Marker::EndSpan));
                    inputs.push((Types::span(), true));
                }
                symbols.push(self.operate(Operation::Reduce(Reduction {
                    inputs,
                    output,
                    via: Via::Action(action.id),
                })));
            }
        }
        symbols.extend(self.grammar.rules[self.rule].fallback.map(|_| Symbol::Marker(Marker::Rescue(self.rule))));
        symbols.push(Symbol::Marker(Marker::Close(self.grammar.number(self.rule, alternative.id))));
        self.production(sequence, symbols)
    }

    /// Lowers the elements, and returns the values that they leave.
    fn inputs(&mut self, sequence: &Sequence, want: Want, symbols: &mut Vec<Symbol>) -> Vec<(TypeId, bool)> {
        let inputs = sequence.elements.iter().map(|element| {
            let want = if element.contributes { want } else { Want::Nothing };
            (self.element(element, want, symbols), want == Want::Value)
        });
        inputs.filter(|&(left, used)| used || left != Types::unit()).collect_vec()
    }

    /// Lowers a sequence with no action, so that it leaves one value of type `output`.
    fn sequence(&mut self, sequence: &Sequence, output: TypeId, symbols: &mut Vec<Symbol>) {
        let want = if output == Types::unit() { Want::Nothing } else { Want::Value };
        let inputs = self.inputs(sequence, want, symbols);
        let used = inputs.iter().filter(|&&(_, used)| used).map(|&(value, _)| value).collect_vec();
        let fits = self.grammar.types.is_product(output, &used);
        // If the one value on the stack is the result already, no marker is needed. A marker after a last nonterminal
        // would cost a frame to come back to.
        if !fits || inputs.len() > used.len() || used.len() > 1 {
            let via = if fits { Via::Tuple } else { Via::CheckedTuple(sequence.site) };
            symbols.push(self.operate(Operation::Reduce(Reduction { inputs, output, via })));
        }
    }
}
