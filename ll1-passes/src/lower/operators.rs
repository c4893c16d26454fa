//! Lowering a rule with operators: its alternatives go in, and nonterminals for its levels come out. This is precedence
//! climbing written as a grammar, so an operand costs the same however many levels there are. `E(p)` is an expression
//! whose operators have at least level `p`. For operators that associate to the left:
//!
//! ```text
//! E(p)    -> Operand Tail(p)
//! Tail(p) -> op E(q + 1) Tail(p) | ε      for each operator of a level q >= p
//! ```
//!
//! In `1 + 2 * 3`, the tail of the operand `2` can either take the `*` or end and leave it to the tail outside. Its
//! ε-production is [`Standing::Yielding`], so it takes the `*`: that is how precedence is decided. The tail of the rule
//! itself does not yield, so an operator that can also follow the whole rule is reported as a conflict.

use super::{Lowering, nonterminal};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::model::{Alternative, Fixity, Operator};
use crate::plain::{Begins, Choice, Nonterminal, NonterminalId, Origin, Production, Role, Standing, Symbol, Written};
use crate::support::{CollectVec, Map};

/// A labelled rule with more operators than this calls them "an operator" in messages.
const LISTED_OPERATORS: usize = 4;

const SPLIT: &str = "move the tightest operators to a rule of their own, and make that an operand of this one";

/// The operators that an expression may have outside brackets.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Floor {
    /// All, as the rule itself.
    Rule,
    /// Those of at least this level, as an operand.
    Operand(u64),
}

/// The helpers of one rule, made as they are needed.
struct Ladder {
    /// The infix and postfix operators, without their first operand.
    extensions: Vec<(Operator, Production)>,
    marks: Begins,
    operand: NonterminalId,
    expressions: Map<Floor, NonterminalId>,
    /// By floor, and by the level of the non-associative operator just before, if there is one.
    tails: Map<(Floor, Option<u32>), NonterminalId>,
    undefined_tails: Vec<(Floor, Option<u32>)>,
}

impl Floor {
    fn admits(self, operator: &Operator) -> bool {
        !matches!(self, Self::Operand(level) if u64::from(operator.level) < level)
    }
}

impl Lowering<'_> {
    /// `productions` are the rule's alternatives, lowered as if they had no attributes.
    pub(super) fn operator_rule(&mut self, productions: Vec<Production>) {
        let rule = &self.grammar.rules[self.rule];
        let operators: Vec<Operator> =
            rule.alternatives.iter().filter_map(|alternative| alternative.operator).collect_vec();
        if self.check_levels(&operators) > limits::OPERATOR_LEVELS {
            let message = format!("a rule has at most {} levels of operators", limits::OPERATOR_LEVELS);
            return self.out.diagnostics.push(Diagnostic::error(rule.site, message).help(SPLIT));
        }
        let (mut operands, mut extensions) = (Vec::new(), Vec::new());
        for (alternative, production) in rule.alternatives.iter().zip(productions) {
            match alternative.operator {
                Some(operator) if !self.has_shape(alternative, operator) => {}
                Some(operator) if operator.fixity != Fixity::Prefix => extensions.push((operator, production)),
                operator => operands.push((operator, production)),
            }
        }

        let marks = Begins::shared(extensions.iter().map(|(_, production)| Begins::split(&production.symbols).0));
        for (operator, production) in &mut extensions {
            let (begins, rest) = Begins::split(&production.symbols);
            production.symbols = begins.make_up(Begins::default(), &rest[1..], &self.out.plain);
            (production.level, production.origin.choice) = (Some(operator.level), Choice::Extend);
        }
        let operand = self.helper(format!("{}.operand", rule.name), Role::Subroutine);
        let mut ladder = Ladder {
            extensions,
            marks,
            operand,
            expressions: Map::default(),
            tails: Map::default(),
            undefined_tails: Vec::new(),
        };

        self.out.plain.nonterminals[operand].label = rule.label.clone();
        self.expression(&mut ladder, Floor::Rule);
        for (operator, production) in &mut operands {
            operator.inspect(|operator| self.bind_last_operand(&mut ladder, operator, &operators, production));
        }
        self.define(operand, operands.into_iter().map(|(_, production)| production).collect_vec());
        for index in 0..ladder.extensions.len() {
            let (operator, mut production) = ladder.extensions[index].clone();
            if operator.fixity != Fixity::Postfix {
                self.bind_last_operand(&mut ladder, &operator, &operators, &mut production);
                ladder.extensions[index].1 = production;
            }
        }
        while let Some(key) = ladder.undefined_tails.pop() {
            if self.symbols > limits::SYMBOLS {
                let message = format!(
                    "the operators of `{}` make the grammar larger than {} symbols",
                    rule.name,
                    limits::SYMBOLS
                );
                return self.out.diagnostics.push(Diagnostic::error(rule.site, message).help(SPLIT));
            }
            self.define_tail(&mut ladder, key);
        }
    }

    fn has_shape(&mut self, alternative: &Alternative, operator: Operator) -> bool {
        let elements = &alternative.sequence.elements;
        let (starts, ends) = match &elements[..] {
            [first, .., last] => (first.rule() == Some(self.rule), last.operand() == Some(self.rule)),
            _ => (false, false),
        };
        let name = &self.grammar.rules[self.rule].name;
        let (fits, shape) = match operator.fixity {
            Fixity::Prefix => (ends && !starts, format!("ends with `{name}` and starts with something else")),
            Fixity::Postfix => (starts, format!("starts with `{name}` and goes on")),
            Fixity::Left | Fixity::Right | Fixity::Nonassoc => {
                (starts && ends, format!("starts and ends with `{name}`"))
            }
        };
        if !fits {
            let message = format!("`#[{}]` belongs on an alternative that {shape}", operator.fixity.name());
            let help = format!("an operand is `{name}` itself, and a last one may be `{name}?`");
            self.out.diagnostics.push(Diagnostic::error(operator.site, message).help(help));
        }
        fits
    }

    /// Returns the number of levels.
    fn check_levels(&mut self, operators: &[Operator]) -> usize {
        let mut infix_by_level = Map::<u32, Option<Operator>>::default();
        for &operator in operators {
            let infix = infix_by_level.of(operator.level);
            if matches!(operator.fixity, Fixity::Prefix | Fixity::Postfix) {
                continue;
            }
            let first = infix.get_or_insert(operator);
            if first.fixity != operator.fixity {
                let message = format!(
                    "level {} is both `{}` and `{}`",
                    operator.level,
                    first.fixity.name(),
                    operator.fixity.name()
                );
                let error =
                    Diagnostic::error(operator.site, message).related(first.site, "the level's first operator is here");
                self.out.diagnostics.push(
                    error.help("the operators of one level associate the same way: give this one a level of its own"),
                );
            }
        }
        infix_by_level.len()
    }

    /// Limits the last operand to the operators that bind tighter, and to those of its own level if that is
    /// right-associative.
    fn bind_last_operand(
        &mut self,
        ladder: &mut Ladder,
        operator: &Operator,
        all: &[Operator],
        production: &mut Production,
    ) {
        let leans_right = all.iter().any(|other| other.level == operator.level && other.fixity == Fixity::Right);
        let least = u64::from(operator.level) + u64::from(!leans_right);
        // Round up to the next level that has an operator, so that floors which admit the same operators share their
        // nonterminals.
        let levels = ladder.extensions.iter().map(|(other, _)| u64::from(other.level));
        let operand =
            self.expression(ladder, Floor::Operand(levels.filter(|&level| level >= least).min().unwrap_or(u64::MAX)));
        if let Some(last) = production.last_nonterminal() {
            *last = if *last == nonterminal(self.rule) { operand } else { self.optional(*last, operand, operator) };
        }
    }

    /// A copy of the helper for a last `e?`, with `operand` in place of `e`. The operand is taken wherever it can
    /// start, as if it had `#[greedy]`: `return - 1` returns a negative number.
    fn optional(&mut self, helper: NonterminalId, operand: NonterminalId, operator: &Operator) -> NonterminalId {
        let Nonterminal { name, role, mut productions, .. } = self.out.plain.nonterminals[helper].clone();
        let present = &mut productions[0];
        if let Some(last) = present.last_nonterminal() {
            *last = operand;
        }
        if present.standing == Standing::Ordinary {
            present.standing = Standing::Preferred(operator.site);
            self.out.plain.history.spent.insert(operator.site);
        }
        let copy = self.helper(name, role);
        self.define(copy, productions);
        copy
    }

    fn floor_name(&self, floor: Floor) -> String {
        let name = &self.grammar.rules[self.rule].name;
        match floor {
            Floor::Rule => name.clone(),
            Floor::Operand(u64::MAX) => format!("{name}[top]"),
            Floor::Operand(level) => format!("{name}[{level}]"),
        }
    }

    fn rule_origin(&self, choice: Choice) -> Origin {
        let rule = &self.grammar.rules[self.rule];
        Origin { rule: self.rule, site: rule.site, text: rule.name.clone(), choice }
    }

    fn expression(&mut self, ladder: &mut Ladder, floor: Floor) -> NonterminalId {
        if let Some(&id) = ladder.expressions.get(&floor) {
            return id;
        }
        let rule = &self.grammar.rules[self.rule];
        let id =
            if floor == Floor::Rule { nonterminal(self.rule) } else { self.helper(self.floor_name(floor), Role::Rule) };
        self.out.plain.nonterminals[id].label = rule.label.clone();
        ladder.expressions.insert(floor, id);

        let mut symbols = vec![Symbol::Nonterminal(ladder.operand, Written(rule.site))];
        if ladder.extensions.iter().any(|(operator, _)| floor.admits(operator)) {
            symbols = [ladder.marks.begin(), symbols, vec![self.tail(ladder, (floor, None))]].concat();
        }
        self.define(id, vec![Production::new(symbols, self.rule_origin(Choice::Alternative))]);
        id
    }

    fn tail(&mut self, ladder: &mut Ladder, key: (Floor, Option<u32>)) -> Symbol {
        let id = *ladder.tails.get_or_insert_with(key, || {
            ladder.undefined_tails.push(key);
            let barred = key.1.map(|level| format!("-{level}")).unwrap_or_default();
            let id = self.helper(format!("{}'{barred}", self.floor_name(key.0)), Role::Remainder);
            self.out.plain.nonterminals[id].is_copied_by_level = true;
            id
        });
        Symbol::Nonterminal(id, Written(self.grammar.rules[self.rule].site))
    }

    fn define_tail(&mut self, ladder: &mut Ladder, (floor, barred): (Floor, Option<u32>)) {
        let admitted = ladder.extensions.iter().filter(|(operator, _)| floor.admits(operator)).cloned().collect_vec();
        let mut productions = Vec::new();
        for (operator, mut production) in admitted {
            let is_nonassoc = operator.fixity == Fixity::Nonassoc;
            production.symbols.push(self.tail(ladder, (floor, is_nonassoc.then_some(operator.level))));
            production.is_refused = is_nonassoc && barred == Some(operator.level);
            productions.push(production);
        }
        let standing = if floor == Floor::Rule { Standing::Ordinary } else { Standing::Yielding };
        productions
            .push(Production { standing, ..Production::new(ladder.marks.forget(), self.rule_origin(Choice::Stop)) });

        let (id, rule) = (ladder.tails[&(floor, barred)], &self.grammar.rules[self.rule]);
        let is_juxtaposition = |it: &Alternative| {
            it.operator.is_some() && it.sequence.elements.iter().all(|it| it.rule() == Some(self.rule))
        };
        if rule.label.is_some()
            && ladder.extensions.len() > LISTED_OPERATORS
            && !rule.alternatives.iter().any(is_juxtaposition)
        {
            self.out.plain.nonterminals[id].label = Some("an operator".into());
        }
        self.define(id, productions);
    }
}
