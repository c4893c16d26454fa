//! Random leftmost derivations that head for a given production.
//!
//! Choosing a production promises that the next token is in one of its cells. Keeping those promises makes the parser
//! choose the same way, also where `#[prefer]` or precedence has taken cells from a production.

use crate::subject::Subject;
use fastrand::Rng;
use ll1_compiler::analysis::Analysis;
use ll1_compiler::model::Grammar;
use ll1_compiler::plain::{Marker, NonterminalId, Production, Symbol, Written};
use ll1_compiler::support::{Id, IdVec, TerminalSet};
use ll1_compiler::tables::TerminalId;
use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};

/// Expansions in one sentence.
const LONGEST: usize = 100_000;
/// The most choices that a sentence makes at random before it takes the shortest way out.
const WHIMS: usize = 24;

/// A production, by its head and its position.
pub type Choice = (NonterminalId, usize);

#[derive(Default)]
pub struct Sentence {
    pub terminals: Vec<TerminalId>,
    pub choices: Vec<Choice>,
    /// The numbers of the alternatives as written.
    pub alternatives: Vec<usize>,
}

pub struct Deriver<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    start: NonterminalId,
    /// The terminals that can be written, and the end of input.
    spellable: TerminalSet,
    /// For each nonterminal, its uses that are nearest to the start: a production and a position in it.
    approaches: IdVec<NonterminalId, Vec<(Choice, usize)>>,
    /// The productions within reach, each with the one that stands for it. Every level repeats the tighter operators.
    representatives: HashMap<Choice, Choice>,
}

impl<'a> Deriver<'a> {
    pub fn new(subject: &'a Subject, spellable: TerminalSet) -> Self {
        let (analysis, start) = (&subject.compilation.analysis, subject.start());
        let nonterminals = &analysis.plain.nonterminals;
        let (mut approaches, mut depths) = (nonterminals.map(|_| Vec::new()), nonterminals.map(|_| None));
        let (mut representatives, mut operators) = (HashMap::new(), HashMap::new());
        let mut pending = VecDeque::from([(start, 0)]);
        depths[start] = Some(0);
        while let Some((head, depth)) = pending.pop_front() {
            for (index, production) in nonterminals[head].productions.iter().enumerate() {
                if production.is_refused {
                    continue;
                }
                let (choice, operator) = ((head, index), (nonterminals[head].owner, production.origin.site));
                let first =
                    if production.level.is_some() { *operators.entry(operator).or_insert(choice) } else { choice };
                representatives.insert(choice, first);
                for (at, symbol) in production.symbols.iter().enumerate() {
                    let Symbol::Nonterminal(id, _) = *symbol else { continue };
                    pending.extend(depths[id].is_none().then_some((id, depth + 1)));
                    if *depths[id].get_or_insert(depth + 1) == depth + 1 {
                        approaches[id].push((choice, at));
                    }
                }
            }
        }
        Self { grammar: &subject.grammar, analysis, start, spellable, approaches, representatives }
    }

    fn production(&self, (head, index): Choice) -> &'a Production {
        &self.analysis.plain.nonterminals[head].productions[index]
    }

    /// What there is to cover.
    pub fn choices(&self) -> impl Iterator<Item = Choice> {
        self.representatives.values().copied()
    }

    /// The numbers of the alternatives within reach.
    pub fn alternatives(&self) -> impl Iterator<Item = usize> {
        self.representatives
            .keys()
            .flat_map(|&choice| &self.production(choice).symbols)
            .filter_map(|it| alternative(self.grammar, it))
    }

    /// Fills in a sentence that makes the choice `goal`, and up to `share` more of the `wanted` ones as they come
    /// along. False at a dead end.
    pub fn derive(
        &self,
        goal: Option<Choice>,
        wanted: &BTreeSet<Choice>,
        mut share: usize,
        random: &mut Rng,
        sentence: &mut Sentence,
    ) -> bool {
        // The way from the goal up to the start: each production, and which of its symbols leads on.
        let mut way: Vec<_> = goal.map(|goal| (goal, None)).into_iter().collect();
        while let Some(&(choice, at)) = way.last().and_then(|&((head, _), _)| random.choice(&self.approaches[head])) {
            way.push((choice, Some(at)));
        }

        let (mut whims, mut made) = (random.usize(..=WHIMS), HashSet::new());
        let mut promised = self.spellable.clone();
        let start = Symbol::Nonterminal(self.start, Written(Default::default()));
        let mut stack = vec![(start, goal.is_some())];
        while let Some((symbol, is_on_way)) = stack.pop() {
            let head = match symbol {
                Symbol::Nonterminal(head, _) if sentence.choices.len() < LONGEST => head,
                Symbol::Terminal(terminal, _) if promised.contains(terminal) => {
                    sentence.terminals.push(terminal);
                    promised = self.spellable.clone();
                    continue;
                }
                Symbol::Marker(_) => {
                    sentence.alternatives.extend(alternative(self.grammar, &symbol));
                    continue;
                }
                Symbol::Nonterminal(..) | Symbol::Terminal(..) => return false,
            };

            let (cells, shortest) = (&self.analysis.prediction.cells[head], &self.analysis.shortest);
            let length =
                |choice: &Choice| shortest.length_of(&self.production(*choice).symbols).filter(|&it| it < LONGEST);
            let open: Vec<_> = (0..cells.len())
                .map(|index| (head, index))
                .filter(|it| {
                    self.representatives.contains_key(it) && cells[it.1].overlaps(&promised) && length(it).is_some()
                })
                .collect();
            let is_new =
                |it: &Choice| wanted.contains(&self.representatives[it]) && !made.contains(&self.representatives[it]);
            let new: Vec<_> = open.iter().copied().filter(is_new).collect();
            let (choice, onward) = if is_on_way {
                way.pop().filter(|(choice, _)| open.contains(choice)).unzip()
            } else if open.len() > 1 && !new.is_empty() && share > 0 {
                share -= 1;
                (random.choice(new), None)
            } else if open.len() > 1 && whims > 0 {
                whims -= 1;
                (random.choice(open), None)
            } else {
                let is_detour = |it: &Choice| Some(it.1) != shortest.production(head);
                (open.into_iter().min_by_key(|it| (length(it), is_detour(it))), None)
            };
            let Some(choice) = choice else { return false };

            made.insert(self.representatives[&choice]);
            sentence.choices.push(self.representatives[&choice]);
            promised = promised.intersection(&cells[choice.1]);
            let symbols = self.production(choice).symbols.iter().enumerate().rev();
            stack.extend(symbols.map(|(at, &symbol)| (symbol, onward.flatten() == Some(at))));
        }
        promised.contains(TerminalId::END)
    }
}

/// The number of the alternative that a symbol ends.
fn alternative(grammar: &Grammar, symbol: &Symbol) -> Option<usize> {
    if let Symbol::Marker(Marker::Close(id)) = symbol { Some(grammar.written(*id).index() + 1) } else { None }
}
