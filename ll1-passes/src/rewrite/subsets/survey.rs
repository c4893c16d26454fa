//! Where readings have to run side by side: the conflicts of a grammar go in, and two facts about each nonterminal come
//! out.
//!
//! ```text
//! s -> "a"* "x" | "a"+ "y"       s starts alike: a FIRST/FIRST conflict, so it becomes an automaton
//! t -> l "a" "b",  l -> "a"*     l overruns on "a": a FIRST/FOLLOW conflict, so it is written out in t
//! ```

use crate::analysis::{Analysis, Conflict};
use crate::machine::Pick;
use crate::plain::{NonterminalId, Plain, Standing, Symbol};
use crate::rewrite::factor::heights;
use crate::support::{IdVec, TerminalSet};

pub(super) struct Survey<'a> {
    pub analysis: &'a Analysis,
    /// The grammar with all its priorities. The analysis lacks those that would leave a choice no token at all.
    prioritised: &'a Plain,
    /// Higher than that of anything the nonterminal can start with. `None` if it must not be written out.
    pub heights: IdVec<NonterminalId, Option<usize>>,
    /// Whether two productions can start with one token, and nothing settles that.
    starts_alike: IdVec<NonterminalId, bool>,
    /// The terminals with which a nonterminal might go on where it could also end, and nothing settles that.
    overruns: IdVec<NonterminalId, TerminalSet>,
    /// For each nonterminal, those that it can end, each with FIRST of what can still come in between.
    ends: IdVec<NonterminalId, Vec<(NonterminalId, TerminalSet)>>,
}

impl<'a> Survey<'a> {
    /// What lookahead decides counts as a conflict too, since a state is quicker than a fork.
    pub fn new(analysis: &'a Analysis, prioritised: &'a Plain) -> Self {
        let Analysis { plain, sets, prediction, .. } = analysis;
        let mut this = Self {
            analysis,
            prioritised,
            heights: heights(plain, sets),
            starts_alike: plain.nonterminals.map(|_| false),
            overruns: plain.nonterminals.map(|_| TerminalSet::default()),
            ends: plain.nonterminals.map(|_| Vec::new()),
        };
        for (head, _, production) in plain.productions().filter(|&(head, ..)| sets.live[head]) {
            if production.is_refused {
                this.heights[head] = None;
            }
            let mut after = TerminalSet::default();
            for symbol in production.symbols.iter().rev() {
                if let Symbol::Nonterminal(id, _) = *symbol {
                    this.ends[id].push((head, after.clone()));
                }
                if !sets.is_nullable(symbol) {
                    break;
                }
                sets.add_first(symbol, &mut after);
            }
        }
        for conflict in prediction.conflicts.iter().chain(&prediction.deferred) {
            let id = conflict.nonterminal;
            // Writing an operator tail out would not help: the tails of its operands stay as they are, and would still
            // take the token.
            if plain.nonterminals[id].is_operator_tail() {
                this.heights[id] = None;
                continue;
            }
            let [one, other] = conflict.productions.map(|it| sets.first_of(&this.production((id, it)).symbols));
            this.starts_alike[id] |= one.0.intersection(&other.0).overlaps(&conflict.terminals) || one.1 && other.1;
            this.learn(id, analysis, conflict);
        }
        this
    }

    fn production(&self, (head, index): Pick) -> &'a crate::plain::Production {
        &self.analysis.plain.nonterminals[head].productions[index]
    }

    /// Takes note of a conflict at the end of `id`, which is in `analysis`. False if that tells nothing new.
    pub fn learn(&mut self, id: NonterminalId, analysis: &Analysis, conflict: &Conflict) -> bool {
        let productions = &analysis.plain.nonterminals[conflict.nonterminal].productions;
        let [mut one, other] = conflict.productions.map(|it| analysis.sets.first_of(&productions[it].symbols));
        one.0.add_all(&other.0);
        let mut pending = Vec::from_iter((one.1 || other.1).then(|| (id, one.0.intersection(&conflict.terminals))));
        let mut is_news = false;
        while let Some((id, mut terminals)) = pending.pop() {
            terminals.remove_all(&self.overruns[id]);
            if terminals.is_empty() {
                continue;
            }
            is_news = true;
            self.overruns[id].add_all(&terminals);
            // Whatever can end with `id` overruns too. Tokens that can come after `id` within that head are left out:
            // they make the head a root, whose states then show whether it overruns.
            for (head, between) in &self.ends[id] {
                let mut beyond = terminals.clone();
                beyond.remove_all(between);
                pending.push((*head, beyond));
            }
        }
        is_news
    }

    /// Whether `id` cannot tell where it ends if one of `next` comes after it.
    pub fn overruns(&self, id: NonterminalId, next: &TerminalSet) -> bool {
        self.overruns[id].overlaps(next)
    }

    pub fn starts_alike(&self, id: NonterminalId) -> bool {
        self.starts_alike[id]
    }

    /// Whether a production uses a nonterminal that overruns into the rest of it.
    pub fn has_overrun(&self, pick: Pick) -> bool {
        let (sets, mut after) = (&self.analysis.sets, TerminalSet::default());
        self.production(pick).symbols.iter().rev().any(|symbol| {
            let overruns = matches!(*symbol, Symbol::Nonterminal(id, _) if self.overruns(id, &after));
            if !sets.is_nullable(symbol) {
                after = TerminalSet::default();
            }
            sets.add_first(symbol, &mut after);
            overruns
        })
    }

    /// The cells that a production lost to a stronger one.
    pub fn lost(&self, pick: Pick) -> TerminalSet {
        let mut lost = self.analysis.sets.director(pick.0, self.production(pick));
        lost.remove_all(&self.analysis.prediction.cells[pick.0][pick.1]);
        lost
    }

    /// The standing of a production, if it is preferred and that has yet to settle its contest.
    pub fn favour(&self, (head, index): Pick) -> Option<Standing> {
        let (standing, cells) =
            (self.prioritised.nonterminals[head].productions[index].standing, &self.analysis.prediction.cells[head]);
        let is_contested = || (0..cells.len()).any(|other| other != index && cells[other].overlaps(&cells[index]));
        (matches!(standing, Standing::Preferred(_)) && is_contested()).then_some(standing)
    }
}
