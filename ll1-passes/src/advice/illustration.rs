//! The notes that show a conflict: an input for each side, or one input and its two readings.
//!
//! ```text
//! the parser has to choose at the •, where these inputs still look alike
//!   [ x • , x ]    needs `NAME+ % ","` to go on
//!   [ x • , ]      needs `NAME+ % ","` to stop
//! ```

use super::continuation::Continuer;
use super::example::{MAX_TOKENS, Route};
use super::readings::bracketed;
use super::scene::{Clash, Scene};
use crate::analysis::{Ambiguity, Conflict};
use crate::diagnostic::Example;
use crate::plain::{Choice, Origin, Production, Symbol};
use ll1_tables::TerminalId;

#[derive(Default)]
pub(super) struct Illustration {
    pub notes: Vec<String>,
    pub example: Option<Example>,
    /// Whether both sides match the input.
    pub is_ambiguous: bool,
}

impl Scene<'_> {
    pub fn illustrate(&self, conflict: &Conflict, clash: &Clash) -> Illustration {
        let Some(mut example) = clash.route.example.clone() else { return Illustration::default() };
        let continuer = Continuer::new(self.analysis, clash.next);
        let [one, other] = clash.sides.each_ref().map(|side| continuer.rest(side, &clash.route.context));
        // Inputs that the rule's lookahead tells apart are not the ones at fault.
        let k = self.grammar.rules[self.owner(conflict.nonterminal)].lookahead;
        let mut rests = one.zip(other).filter(|(one, other)| one.iter().take(k).eq(other.iter().take(k)));
        if rests.as_ref().is_none_or(|(one, other)| one != other)
            && let Some((found, rest)) = conflict.ambiguity.as_ref().and_then(|it| self.read_both_ways(it))
        {
            (example, rests) = (found, Some((rest.clone(), rest)));
        }

        let mut notes = vec![self.show(&example, clash, rests.clone())];
        let common = rests.filter(|(one, other)| one == other);
        if let Some((rest, _)) = &common
            && let Some(mut readings) = bracketed(self.analysis, self.samples, conflict, &example, rest)
        {
            readings.rotate_left(usize::from(clash.is_swapped));
            notes.push(format!("its two readings are{}", side_by_side(readings, clash.sides.each_ref().map(way))));
        }
        Illustration { notes, example: Some(example), is_ambiguous: common.is_some() }
    }

    /// A whole input with the ambiguous phrase in it: up to the choice, and the rest. `None` if it is too long to help.
    fn read_both_ways(&self, ambiguity: &Ambiguity) -> Option<(Example, Vec<TerminalId>)> {
        let Route { example, context, .. } = self.router.to_start(ambiguity.root, TerminalId::END);
        let tokens = |symbols: &[Symbol]| {
            self.analysis.shortest.length_of(symbols).filter(|&length| length <= MAX_TOKENS)?;
            Some(Vec::from_iter(self.analysis.shortest.string(&self.analysis.plain, symbols)))
        };
        let (mut example, rest) = (example?, tokens(&[&ambiguity.after[..], &context].concat())?);
        example.prefix.append(&mut tokens(&ambiguity.before)?);
        Some((Example { next: rest.first().copied().unwrap_or(TerminalId::END), ..example }, rest))
    }

    /// A whole input for each side, or if there is none to show, the input up to the conflict.
    fn show(&self, example: &Example, clash: &Clash, rests: Option<(Vec<TerminalId>, Vec<TerminalId>)>) -> String {
        let before = self.samples.text(&example.prefix);
        let input =
            |rest: &[TerminalId]| format!("{before} • {}", self.samples.text(rest)).trim_matches(' ').to_owned();
        let from = if self.grammar.entries == [example.start] {
            String::new()
        } else {
            format!(" for `{}`", self.name(example.start))
        };
        match rests {
            Some((one, other)) if one == other => {
                format!("the grammar is ambiguous: this input{from} can be read both ways at the •\n  {}", input(&one))
            }
            Some((one, other)) => {
                let lines = side_by_side([input(&one), input(&other)], clash.sides.each_ref().map(need));
                format!("the parser has to choose at the •, where these inputs{from} still look alike{lines}")
            }
            None => {
                let next = Vec::from_iter(Some(example.next).filter(|&next| next != TerminalId::END));
                format!("in this input{from}, the parser cannot decide at the •\n  {}", input(&next))
            }
        }
    }
}

/// Two lines, each with an input and what it means.
fn side_by_side(inputs: [String; 2], meanings: [String; 2]) -> String {
    let width = inputs.iter().map(|input| input.chars().count()).max().unwrap_or(0);
    inputs.iter().zip(meanings).map(|(input, meaning)| format!("\n  {input:width$}    {meaning}")).collect()
}

/// What an input needs that only this production matches.
fn need(production: &Production) -> String {
    let Origin { text, choice, .. } = &production.origin;
    match choice {
        Choice::Alternative | Choice::Extend => format!("needs `{text}`"),
        Choice::Repeat => format!("needs `{text}` to go on"),
        Choice::Stop => format!("needs `{text}` to stop"),
    }
}

/// How a reading comes about.
fn way(production: &Production) -> String {
    let Origin { text, choice, .. } = &production.origin;
    match choice {
        Choice::Alternative | Choice::Extend => format!("by `{text}`"),
        Choice::Repeat => format!("if `{text}` goes on"),
        Choice::Stop => format!("if `{text}` stops"),
    }
}
