//! The move that recovery makes where a symbol is missing: a state that needs a token goes in, and its default cell
//! comes out.
//!
//! To `parse` that cell is a syntax error. It also says how to go on as if the first required symbol had been there:
//!
//! ```text
//! state "=" expr ";"     Reject, with Missing("=") for the tree, and then the state expr ";"
//! ```

use super::{Draft, Entry, Item, Limit, RestId, Run, Side, Simulator};
use crate::analysis::Analysis;
use crate::plain::{NonterminalId, Role, Symbol};
use crate::support::{CollectVec, Id};
use ll1_tables::{Bracket, Note, ShapeOp, Step, TerminalId};

impl Simulator<'_> {
    /// The default cell of a state that needs a token: how recovery gets past the first symbol that it lacks.
    pub(super) fn give_up(&mut self, state: RestId) -> Result<Draft, Limit> {
        let (started_at, mut run) = (self.steps, Run { rest: state, ..Run::default() });
        let Analysis { plain, sets, prediction, shortest, .. } = self.analysis;
        // Where to stop if a called helper is missing. It is left out whole, since stopping within it would make a copy
        // of its states for this caller.
        let mut resumption = None;
        while let Some((item, after)) = self.rests.next(run.rest) {
            self.count_step(started_at)?;
            let missing = match item.symbol {
                Symbol::Terminal(TerminalId::END, _) => break,
                Symbol::Terminal(terminal, _) => Some(terminal),
                Symbol::Marker(marker) => {
                    run.mark(marker, Side::Before, plain);
                    None
                }
                Symbol::Nonterminal(id, _) => {
                    // A whole rule can be left out, but not the one that the tree needs as its root.
                    let is_entry = matches!(
                        self.rests.next(after),
                        Some((Item { symbol: Symbol::Terminal(TerminalId::END, _), .. }, _))
                    );
                    let is_helper = plain.nonterminals[id].role != Role::Rule;
                    if sets.nullable[id] || is_entry || is_helper {
                        let is_whole = is_helper && !sets.nullable[id] && item.entry != Entry::InPlace;
                        if !sets.nullable[id]
                            && let Some(first) = shortest.string(plain, &[item.symbol]).next()
                        {
                            self.note_contest(&mut run, id, first);
                        }
                        resumption = resumption.or(is_whole.then_some(after));
                        let all = (0..plain.nonterminals[id].productions.len()).collect_vec();
                        let chosen = prediction.empty[id].unwrap_or_else(|| self.first_guess(id, &all));
                        run.rest = self.expand(id, chosen, after);
                        if resumption == Some(run.rest) {
                            break;
                        }
                        continue;
                    }
                    shortest.string(plain, &[item.symbol]).next()
                }
            };
            run.shape.extend(missing.map(ShapeOp::Missing));
            if let Symbol::Nonterminal(id, _) = item.symbol {
                run.shape.push(ShapeOp::Note(Note::Absent(plain.nonterminals[id].owner.index() as u32).encode()));
            }
            run.opened += item.bracket.map_or(self.brackets.left_open_by(item.symbol).signum(), Bracket::change);
            run.rest = after;
            if resumption.map_or(missing.is_some(), |rest| rest == after) {
                if matches!(item.symbol, Symbol::Terminal(..)) {
                    self.run_markers(&mut run);
                }
                break;
            }
        }
        run.values.clear();
        Ok(self.draft(run, Step::Reject))
    }

    /// The productions of a fork in the order in which they are tried. Priorities fix that order. Without them it
    /// matters only to recovery, which takes the first that fits where the tokens that would decide are missing.
    pub(super) fn branches(&self, id: NonterminalId, choices: &[usize]) -> Vec<usize> {
        let productions = &self.analysis.plain.nonterminals[id].productions;
        let (mut left, mut ordered) = (choices.to_vec(), Vec::new());
        if left.iter().any(|&index| productions[index].standing != productions[left[0]].standing) {
            return left;
        }
        while !left.is_empty() {
            let first = self.first_guess(id, &left);
            left.retain(|&index| index != first);
            ordered.push(first);
        }
        ordered
    }

    /// The shortest of these productions. A tie goes by the names of terminals, since the order in which alternatives
    /// are written must not change a repair.
    fn first_guess(&self, id: NonterminalId, among: &[usize]) -> usize {
        let Analysis { plain, sets, shortest, .. } = self.analysis;
        let symbols = |index: usize| &plain.nonterminals[id].productions[index].symbols;
        let length = |index: usize| shortest.length_of(symbols(index)).unwrap_or(usize::MAX);
        let names = |index: usize| {
            let mut names = Vec::new();
            for symbol in symbols(index) {
                let (first, _) = sets.first_of([symbol]);
                names.extend(first.iter().map(|terminal| &self.grammar.terminals[terminal].name).min());
            }
            names
        };
        let mut best = among[0];
        for &index in &among[1..] {
            if length(index) < length(best) || length(index) == length(best) && names(index) < names(best) {
                best = index;
            }
        }
        best
    }
}
