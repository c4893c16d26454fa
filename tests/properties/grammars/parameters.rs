//! The same grammar, written with parameterised rules. Its language, values and trees stay, so every oracle holds.
//!
//! ```text
//! r0 = r1 r1;  r1 = "a" NAME*;   =>   r0 = r1<NAME*> r1<NAME*>;  r1<X> = "a" X;
//! ```

use super::{Element, Grammar, NAME};
use crate::cases::{one_in, pick};
use crate::subject::has_sound_rules;
use fastrand::Rng;

#[derive(Clone)]
pub struct Parameter {
    /// The element of the rule that its users pass in.
    pub argument: Element,
    /// Whether every other rule passes it in brackets, which makes a second instance.
    pub has_two_instances: bool,
}

impl Grammar {
    pub fn with_parameters(&self, rng: &mut Rng) -> Self {
        let mut grammar = self.clone();
        for (index, rule) in self.rules.iter().enumerate().filter(|(_, rule)| !rule.is_entry) {
            let mut candidates = Vec::new();
            rule.walk(&mut |element| {
                // An argument that named this rule or a later one could have no end when it is written out.
                let mut is_finite = true;
                element.walk(&mut |part| is_finite &= !matches!(part, Element::Rule(used) if *used >= index));
                candidates.extend(is_finite.then(|| element.clone()));
            });
            if candidates.is_empty() || one_in(rng, 2) {
                continue;
            }
            let argument = pick(rng, &candidates).clone();
            // In brackets, a literal would count in a default value.
            let is_literal = matches!(argument, Element::Terminal(name) if name != NAME);
            grammar.rules[index].parameter =
                Some(Parameter { argument: argument.clone(), has_two_instances: !is_literal });
            // `#[rewrite]` can factor out one rule where it cannot factor out two.
            if !has_sound_rules(&grammar.source()) {
                grammar.rules[index].parameter = Some(Parameter { argument, has_two_instances: false });
            }
        }
        grammar
    }
}
