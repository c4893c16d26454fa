//! Lowering one element: it goes in with whether its value is wanted, and symbols for the production come out.
//!
//! A group or a repetition becomes a helper nonterminal that is named after its text. Lists are right-recursive, so
//! that they are LL(1) and take no stack. Without the markers:
//!
//! ```text
//! (a | b)       H -> a | b
//! a?            H -> a | ε
//! a+ % ","      a H,  with  H -> "," a H | ε
//! ```

use super::{Lowering, Want, nonterminal, shorten, standing};
use crate::diagnostic::Site;
use crate::model::{Count, Element, ElementKind, Lexing, Repeat, RuleId, Trailing, TypeId, Types};
use crate::plain::{
    Channel, Choice, Marker, NonterminalId, Operation, Origin, Production, Reduction, Role, Symbol, Via, Written,
};
use crate::support::{CollectVec, Id};

/// Something that is repeated or optional, and so must not be able to be empty.
pub(crate) struct Repetition {
    pub owner: RuleId,
    pub site: Site,
    pub text: String,
    pub count: Count,
    pub is_separated: bool,
    pub body: Vec<Symbol>,
}

/// A list that is collected and not used, in case `#[rewrite]` merges it with one that is used.
pub(crate) struct Needless {
    pub site: Site,
    /// The sites of all that is within it.
    pub parts: Vec<Site>,
}

fn has_list(element: &Element) -> bool {
    let mut found = false;
    element.walk(&mut |it| found |= matches!(&it.kind, ElementKind::Repeat(inner) if inner.count != Count::Optional));
    found
}

impl Lowering<'_> {
    /// Appends the element's symbols, and returns the type of the value that they leave. That can be a value which
    /// was not wanted: a rule's actions always run.
    pub(super) fn element(&mut self, element: &Element, mut want: Want, symbols: &mut Vec<Symbol>) -> TypeId {
        if !self.mergeable[self.rule] {
            return self.fresh_element(element, want, symbols);
        }
        let text = self.grammar.print_element(element);
        if want == Want::Value {
            self.wanted.insert(text.clone());
        } else if self.wanted.contains(&text) && !self.spared.contains(&element.site) {
            want = Want::Value;
            if has_list(element) {
                let mut parts = Vec::new();
                element.walk(&mut |part| parts.push(part.site));
                self.out.needless.push(Needless { site: element.site, parts });
            }
        }

        let start = self.out.plain.nonterminals.len();
        let left = self.fresh_element(element, want, symbols);
        let plain = &mut self.out.plain;
        if plain.nonterminals.len() > start {
            let likeness = (text, element.value, want, self.grammar.rules[self.rule].lookahead);
            let first = *self.lowered.get_or_insert_with(likeness, || start);
            for (own, other) in (start..plain.nonterminals.len()).zip(first..start) {
                plain.nonterminals[NonterminalId::new(own)].twin = Some(plain.eldest(NonterminalId::new(other)));
            }
        }
        left
    }

    fn fresh_element(&mut self, element: &Element, want: Want, symbols: &mut Vec<Symbol>) -> TypeId {
        let (at, left) = (Written(element.site), if want == Want::Value { element.value } else { Types::unit() });
        match &element.kind {
            ElementKind::Terminal(id) => {
                symbols.push(Symbol::Terminal(*id, at));
                if left != Types::unit() {
                    let is_extern = self.grammar.lexing == Lexing::Extern;
                    symbols.push(self.operate(if is_extern {
                        Operation::Payload(self.grammar.plain_form(*id))
                    } else {
                        Operation::Text
                    }));
                }
            }
            ElementKind::Rule(id) => {
                symbols.push(Symbol::Nonterminal(nonterminal(*id), at));
                return element.value;
            }
            ElementKind::Group(sequences) => match &sequences[..] {
                [only] if only.prefer.is_none() => self.sequence(only, left, symbols),
                _ => {
                    let group = self.helper(shorten(self.grammar.print_element(element)), Role::Inline);
                    let productions = sequences.iter().map(|sequence| {
                        let mut own = Vec::new();
                        self.sequence(sequence, left, &mut own);
                        self.production(sequence, own)
                    });
                    let productions = productions.collect_vec();
                    self.define(group, productions);
                    symbols.push(Symbol::Nonterminal(group, at));
                }
            },
            ElementKind::Repeat(repeat) => self.repeat(element, repeat, want, symbols),
            ElementKind::Text(inner) | ElementKind::Spanned(inner) if want == Want::Nothing => {
                self.discard(inner, symbols)
            }
            ElementKind::Text(inner) => {
                symbols.push(Symbol::Marker(Marker::Begin(Channel::Span)));
                self.discard(inner, symbols);
                symbols.extend([Symbol::Marker(Marker::EndSpan), self.operate(Operation::Slice)]);
            }
            ElementKind::Spanned(inner) => {
                symbols.push(Symbol::Marker(Marker::Begin(Channel::Span)));
                let inputs = vec![(self.element(inner, Want::Value, symbols), true), (Types::span(), true)];
                let pair = self.operate(Operation::Reduce(Reduction { inputs, output: left, via: Via::Tuple }));
                symbols.extend([Symbol::Marker(Marker::EndSpan), pair]);
            }
        }
        left
    }

    /// Lowers an element so that it leaves nothing.
    fn discard(&mut self, element: &Element, symbols: &mut Vec<Symbol>) {
        let left = self.element(element, Want::Nothing, symbols);
        if left != Types::unit() {
            let reduction = Reduction { inputs: vec![(left, false)], output: Types::unit(), via: Via::Tuple };
            symbols.push(self.operate(Operation::Reduce(reduction)));
        }
    }

    /// The symbols of a repetition's item or separator.
    fn part(&mut self, element: &Element, count: Count, want: Want) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        match want {
            Want::Value => drop(self.element(element, want, &mut symbols)),
            Want::Nothing => self.discard(element, &mut symbols),
        }
        // A list has its item twice, so lists within lists would double the states at each level if inlined.
        if count == Count::Optional || !has_list(element) {
            return symbols;
        }
        let text = shorten(self.grammar.print_element(element));
        let id = self.helper(text.clone(), Role::Subroutine);
        let origin = Origin { rule: self.rule, site: element.site, text, choice: Choice::Alternative };
        self.define(id, vec![Production::new(symbols, origin)]);
        vec![Symbol::Nonterminal(id, Written(element.site))]
    }

    /// What a list's loop matches, and what it matches after a separator that may be the last thing.
    fn loop_names(&self, repeat: &Repeat) -> (String, String) {
        let item = self.grammar.print_element(&repeat.item);
        let Some((separator, trailing)) = &repeat.separator else {
            return (shorten(format!("{item}*")), String::new());
        };
        let separator = self.grammar.print_element(separator);
        let last = if *trailing == Trailing::Allowed { format!(" {separator}?") } else { String::new() };
        (shorten(format!("({separator} {item})*{last}")), shorten(format!("{item}* %% {separator}")))
    }

    fn repeat(&mut self, element: &Element, repeat: &Repeat, want: Want, symbols: &mut Vec<Symbol>) {
        let (site, text) = (element.site, shorten(self.grammar.print_element(element)));
        let item = self.part(&repeat.item, repeat.count, want);
        let separator =
            repeat.separator.as_ref().map(|(it, _)| self.part(it, repeat.count, Want::Nothing)).unwrap_or_default();
        let may_trail = matches!(repeat.separator, Some((_, Trailing::Allowed)));
        // `x+ % sep` is `x (sep x)*`, which is fine with an `x` that can be empty.
        let body = if repeat.count == Count::AtLeastOne && !may_trail {
            [&separator[..], &item].concat()
        } else {
            item.clone()
        };
        self.out.repetitions.push(Repetition {
            owner: self.rule,
            site,
            text: text.clone(),
            count: repeat.count,
            is_separated: repeat.separator.is_some(),
            body,
        });

        let marker = |this: &mut Self, make: fn(TypeId) -> Operation| -> Vec<Symbol> {
            (want == Want::Value).then(|| this.operate(make(element.value))).into_iter().collect_vec()
        };
        let choose = |this: &mut Self, id: NonterminalId, go: Vec<Symbol>, stop: Vec<Symbol>| {
            let origin = |choice| Origin { rule: this.rule, site, text: text.clone(), choice };
            let go = Production { standing: standing(repeat.greedy), ..Production::new(go, origin(Choice::Repeat)) };
            let stop = Production::new(stop, origin(Choice::Stop));
            this.define(id, vec![go, stop]);
        };
        let call = |id| vec![Symbol::Nonterminal(id, Written(site))];

        if repeat.count == Count::Optional {
            let option = self.helper(text.clone(), Role::Inline);
            let (some, none) = (marker(self, Operation::Some), marker(self, Operation::None));
            choose(self, option, [item, some].concat(), none);
            return symbols.extend(call(option));
        }

        let is_only_loop = repeat.count == Count::Any && want == Want::Nothing && repeat.separator.is_none();
        let (more_name, after_separator_name) = self.loop_names(repeat);
        let more = self.helper(more_name, Role::Inline);
        let mut next = [item.clone(), marker(self, Operation::Next), call(more)].concat();
        if may_trail {
            let after_separator = self.helper(after_separator_name, Role::Inline);
            choose(self, after_separator, next, Vec::new());
            next = call(after_separator);
        }
        choose(self, more, [separator, next].concat(), Vec::new());

        // If the empty `Vec` is made first, every item is added by the same marker, which halves the scripts. But a
        // marker in front of the list would stop factoring, so there the first item makes the `Vec`.
        let (first, empty) = if self.mergeable[self.rule] {
            (marker(self, Operation::First), marker(self, Operation::Empty))
        } else {
            symbols.extend(marker(self, Operation::Empty));
            (marker(self, Operation::Next), Vec::new())
        };
        let whole = [item, first, call(more)].concat();
        if is_only_loop {
            symbols.extend(call(more));
        } else if repeat.count == Count::AtLeastOne {
            symbols.extend(whole);
        } else {
            let list = self.helper(text.clone(), Role::Inline);
            choose(self, list, whole, empty);
            symbols.extend(call(list));
        }
    }
}
