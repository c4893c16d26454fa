//! The two readings of an ambiguous input: the input and its conflict go in, and the input comes out twice, with
//! brackets around the phrases in which the readings differ.
//!
//! ```text
//! if x then (if x then x else x)
//! if x then (if x then x) else x
//! ```
//!
//! The textbook machine finds each reading by a depth-first search, and is made to take one side of the conflict. The
//! markers that it passes give the phrases.

use crate::analysis::{Analysis, Conflict};
use crate::diagnostic::Example;
use crate::lexer::Samples;
use crate::machine::{Machine, Move, StackId};
use crate::plain::{Channel, Marker, NonterminalId, Symbol};
use crate::support::{CollectVec, Id};
use ll1_tables::TerminalId;
use std::ops::Range;

const MAX_MOVES: usize = 5000;

#[derive(Clone, Default)]
struct Reading {
    stack: StackId,
    position: usize,
    /// Where the open phrases start.
    marks: Vec<usize>,
    phrases: Vec<Range<usize>>,
    /// Once the side of the conflict is taken, the stack under it, and then the tokens that it has matched.
    below_side: Option<StackId>,
    side: Option<Range<usize>>,
}

/// The readings of the example's prefix and `rest`, in the order of the conflict's productions. `None` if no
/// brackets tell them apart.
pub(super) fn bracketed(
    analysis: &Analysis,
    samples: &Samples,
    conflict: &Conflict,
    example: &Example,
    rest: &[TerminalId],
) -> Option<[String; 2]> {
    let tokens = [&example.prefix[..], rest].concat();
    let [one, other] = conflict.productions.map(|side| read(analysis, conflict.nonterminal, side, example, &tokens));
    let (one, other) = (one?, other?);
    let own = |reading: &Reading, other: &Reading| {
        let mut own = Vec::new();
        for phrase in &reading.phrases {
            if !phrase.is_empty() && !other.phrases.contains(phrase) && !own.contains(phrase) {
                own.push(phrase.clone());
            }
        }
        own
    };
    let mut phrases = [own(&one, &other), own(&other, &one)];
    // Groups and repetitions are no phrases, and two rules can match the same tokens.
    if phrases.iter().all(Vec::is_empty) {
        phrases = [Vec::from_iter(one.side), Vec::from_iter(other.side)];
    }

    let words = tokens.iter().map(|&token| samples.text(&[token])).collect_vec();
    let is_free = |pair: &[char; 2]| words.iter().all(|word| !word.contains(*pair));
    let brackets = [['(', ')'], ['[', ']']].into_iter().find(is_free).unwrap_or(['⟦', '⟧']);
    Some(phrases.map(|phrases| show(&words, &phrases, brackets))).filter(|[one, other]| one != other)
}

fn show(words: &[String], phrases: &[Range<usize>], [opener, closer]: [char; 2]) -> String {
    let mut parts = Vec::new();
    for position in 0..=words.len() {
        if phrases.contains(&(position..position)) {
            parts.push(format!("{opener}ε{closer}"));
        }
        let Some(word) = words.get(position) else { break };
        let opened = phrases.iter().filter(|it| it.start == position && !it.is_empty()).map(|_| opener);
        let closed = phrases.iter().filter(|it| it.end == position + 1 && !it.is_empty()).map(|_| closer);
        parts.push(opened.chain(word.chars()).chain(closed).collect());
    }
    parts.join(" ")
}

/// A parse of `tokens` that takes the production `side` when `head` is first expanded after the example's prefix.
fn read(
    analysis: &Analysis,
    head: NonterminalId,
    side: usize,
    example: &Example,
    tokens: &[TerminalId],
) -> Option<Reading> {
    let Analysis { plain, prediction, .. } = analysis;
    let mut machine = Machine::new(plain);
    let mut pending =
        vec![Reading { stack: machine.start(NonterminalId::new(example.start.index())), ..Reading::default() }];
    while let Some(mut reading) = pending.pop() {
        if reading.below_side == Some(reading.stack) && reading.side.is_none() {
            reading.side = Some(example.prefix.len()..reading.position);
        }
        if reading.stack == StackId::default() && reading.position == tokens.len() && reading.side.is_some() {
            return Some(reading);
        } else if machine.moves_made() > MAX_MOVES {
            return None;
        }
        let next = tokens.get(reading.position).copied().unwrap_or(TerminalId::END);
        let is_at_conflict = reading.position == example.prefix.len()
            && reading.below_side.is_none()
            && matches!(machine.top(reading.stack), Some(Symbol::Nonterminal(top, _)) if top == head);
        if is_at_conflict {
            reading.below_side = Some(machine.pop(reading.stack));
        }
        let table = |(id, index): (NonterminalId, usize)| {
            if is_at_conflict {
                index == side
            } else {
                prediction.has_shadow[id] || prediction.cells[id][index].contains(next)
            }
        };
        for (made, stack) in machine.moves(reading.stack, &table).into_iter().rev() {
            let mut after = Reading { stack, ..reading.clone() };
            match made {
                Move::Match(terminal) if terminal != next => continue,
                Move::Match(_) => after.position += 1,
                Move::Pass(marker) => after.pass(marker),
                Move::Expand(_) => {}
            }
            pending.push(after);
        }
    }
    None
}

impl Reading {
    fn pass(&mut self, marker: Marker) {
        match marker {
            Marker::Begin(Channel::Tree) => self.marks.push(self.position),
            Marker::Again(Channel::Tree) => self.marks.extend(self.marks.last().copied()),
            Marker::Forget(Channel::Tree) => _ = self.marks.pop(),
            Marker::Close(_) => self.phrases.extend(self.marks.pop().map(|start| start..self.position)),
            _ => {}
        }
    }
}
