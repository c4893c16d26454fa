//! A grammar in the macro's syntax.

use super::{Alternative, Count, Element, Grammar, NAME};
use crate::subject::Subject;
use fastrand::Rng;

impl Grammar {
    /// The module, which is called `grammar`. Its actions need a type `Shown` around a `String` in the module above.
    pub fn source(&self) -> String {
        self.source_in_order(|_| {})
    }

    /// The same with its rules and their alternatives shuffled. Its actions keep their numbers.
    pub fn shuffled_source(&self, rng: &mut Rng) -> String {
        let states = |source: &str| Subject::new(source).compilation.automaton.map(|it| it.states.len());
        let (own_states, is_rewritten) = (states(&self.source()), self.rules.iter().any(|rule| rule.is_rewritten));
        loop {
            // Now and then the order makes `#[rewrite]` write out other rules, and the result is another parser.
            let source = self.source_in_order(|items| rng.shuffle(items));
            if !is_rewritten || states(&source) == own_states {
                return source;
            }
        }
    }

    fn source_in_order(&self, mut reorder: impl FnMut(&mut [String])) -> String {
        let mut lines: Vec<String> = vec![
            "pub mod grammar {".into(),
            r#"use super::Shown; state log: Vec<usize>; skip r"\s+"; #[allow(unused)] token NAME = "[a-z]+";"#.into(),
        ];
        let terminals = self.terminals();
        lines.extend(self.soft.iter().filter(|it| terminals.contains(it)).map(|keyword| format!("soft {keyword:?};")));
        let first_rule = lines.len();
        for (index, rule) in self.rules.iter().enumerate() {
            let mut head = String::new();
            head.extend(rule.is_rewritten.then_some("#[rewrite] "));
            head.extend(rule.is_labelled.then(|| format!("#[label(\"an r{index}\")] ")));
            head.extend(rule.lookahead.map(|tokens| format!("#[lookahead({tokens})] ")));
            if rule.is_hidden {
                head += "#[hidden] ";
            }
            head.extend(rule.is_entry.then_some("pub "));
            let parameter = if rule.parameter.is_some() { "<X>" } else { "" };
            let ty = if rule.is_typed { " -> Shown" } else { "" };
            let alternatives = rule.alternatives.iter().enumerate().map(|(at, it)| self.alternative(index, at, it));
            let value = if rule.is_typed { r#"Shown(format!("<! {span:?}>"))"# } else { "()" };
            let fallback = rule.has_fallback.then(|| format!("#[span(span)] ! => {{ {value} }}"));
            let mut alternatives = Vec::from_iter(alternatives.chain(fallback));
            reorder(&mut alternatives);
            lines.push(format!("{head}rule r{index}{parameter}{ty} = {};", alternatives.join("\n    | ")));
        }
        reorder(&mut lines[first_rule..]);
        lines.join("\n  ") + "\n}"
    }

    fn alternative(&self, rule: usize, position: usize, alternative: &Alternative) -> String {
        let mut text = String::new();
        if self.rules[rule].has_named_nodes {
            text += &format!("#[node(N{})] ", self.number(rule, position));
        }
        text.extend(alternative.is_preferred.then_some("#[prefer] "));
        text.extend(alternative.operator.map(|(fixity, level)| format!("#[{fixity:?}({level})] ").to_lowercase()));
        let Some(action) = self.action(rule, alternative) else {
            return text + &self.sequence(rule, &alternative.elements);
        };

        let number = self.number(rule, position);
        let mut shown = format!("<{number}");
        if action.takes_span {
            text += "#[span(span)] ";
            shown += " {span:?}";
        }
        for (at, it) in alternative.elements.iter().enumerate() {
            if self.binds(action, at, it) {
                text += &format!("v{at}:");
                shown += &format!(" {{v{at}:?}}");
            }
            text += &(self.element(rule, it) + " ");
        }
        text.extend(alternative.elements.is_empty().then_some("() "));
        let value = if self.rules[rule].is_typed { format!("Shown(format!(\"{shown}>\"))") } else { "()".into() };
        if action.is_fallible {
            format!("{text}=>? {{ log.push({number}); crate::report::attempt(log).map(|()| {value}) }}")
        } else {
            format!("{text}=> {{ log.push({number}); {value} }}")
        }
    }

    fn sequence(&self, rule: usize, elements: &[Element]) -> String {
        if elements.is_empty() {
            "()".into()
        } else {
            elements.iter().map(|it| self.element(rule, it)).collect::<Vec<_>>().join(" ")
        }
    }

    fn atom(&self, rule: usize, it: &Element) -> String {
        if matches!(it, Element::Repeat(_)) { format!("({})", self.element(rule, it)) } else { self.element(rule, it) }
    }

    fn element(&self, rule: usize, it: &Element) -> String {
        match it {
            _ if self.rules[rule].parameter.as_ref().is_some_and(|parameter| parameter.argument == *it) => "X".into(),
            Element::Terminal(NAME) => NAME.into(),
            Element::Terminal(literal) => format!("{literal:?}"),
            Element::Rule(used) => match &self.rules[*used].parameter {
                None => format!("r{used}"),
                Some(_) if *used == rule => format!("r{used}<X>"),
                Some(it) if it.has_two_instances && rule % 2 == 1 => {
                    format!("r{used}<({})>", self.element(rule, &it.argument))
                }
                Some(it) => format!("r{used}<{}>", self.element(rule, &it.argument)),
            },
            Element::Group(sequences) => {
                format!("({})", sequences.iter().map(|it| self.sequence(rule, it)).collect::<Vec<_>>().join(" | "))
            }
            Element::Repeat(repeat) => {
                let attribute = if repeat.is_greedy { "#[greedy] " } else { "" };
                let suffix = match repeat.count {
                    Count::Optional => '?',
                    Count::Any => '*',
                    Count::AtLeastOne => '+',
                };
                let sign = if repeat.may_trail { "%%" } else { "%" };
                let separator =
                    repeat.separator.as_ref().map(|it| format!(" {sign} {}", self.atom(rule, it))).unwrap_or_default();
                format!("{attribute}{}{suffix}{separator}", self.atom(rule, &repeat.item))
            }
            Element::Text(inner) => format!("text<{}>", self.element(rule, inner)),
            Element::Spanned(inner) => format!("spanned<{}>", self.element(rule, inner)),
        }
    }
}
