//! Random grammars that compile only because of their `#[prefer]` and `#[greedy]`.

use super::grow::{Style, change, grow};
use super::{Element, Grammar, overlapping};
use crate::cases::{one_in, pick};
use crate::subject::has_sound_rules;
use fastrand::Rng;

pub fn prioritised(rng: &mut Rng) -> Grammar {
    loop {
        let style = *pick(rng, &[Style::Strict, Style::Rewrite, Style::Lookahead, Style::Anything]);
        let sound = grow(rng, style);
        for _ in 0..10 {
            let contested = if one_in(rng, 8) { overlapping::any(rng) } else { change(rng, style, &sound) };
            let contested = Grammar { soft: Vec::new(), ..contested };
            if has_sound_rules(&contested.source()) {
                if contested.has_priorities() {
                    return contested;
                }
                continue;
            }
            for _ in 0..6 {
                let mut grammar = contested.clone();
                (0..rng.usize(1..3)).for_each(|_| add_priority(rng, &mut grammar));
                if has_sound_rules(&grammar.source()) {
                    return grammar;
                }
            }
        }
    }
}

fn add_priority(rng: &mut Rng, grammar: &mut Grammar) {
    let rule = rng.usize(..grammar.rules.len());
    let alternatives = &mut grammar.rules[rule].alternatives;
    let alternative = rng.usize(..alternatives.len());
    let alternative = &mut alternatives[alternative];
    let at = rng.usize(..=alternative.elements.len());
    match alternative.elements.get_mut(at) {
        Some(Element::Repeat(repeat)) => repeat.is_greedy = true,
        _ => alternative.is_preferred = true,
    }
}
