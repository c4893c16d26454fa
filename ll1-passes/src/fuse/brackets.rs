//! Which literals of the plain grammar open and close a bracket, so that an error can point at the one still open.
//!
//! The machine notes each opener on a stack and takes it off at a closer. That is right only if they pair up in
//! every sentence, wherever they are written:
//!
//! ```text
//! v = "(" (")" | v ")");     every way through the group closes one bracket, so all three count
//! c = "(" c ")" | "x" ")";   no count fits `c`, so only the pair within one production does
//! ```

use crate::analysis::Analysis;
use crate::model::{Grammar, TerminalKind};
use crate::plain::{NonterminalId, Symbol};
use crate::support::{CollectVec, IdVec, sort_ids};
use ll1_tables::{Bracket, TerminalId};

pub(super) struct Brackets {
    /// What each terminal does, and the closer that names its kind of bracket.
    roles: IdVec<TerminalId, Option<(Bracket, TerminalId)>>,
    /// The kinds that pair up across productions.
    balanced: Vec<TerminalId>,
    /// How many of those each nonterminal leaves open. Negative where it closes its caller's.
    left_open: IdVec<NonterminalId, Option<i64>>,
}

impl Brackets {
    pub fn new(grammar: &Grammar, analysis: &Analysis) -> Self {
        let closers: IdVec<TerminalId, _> = grammar.terminals.ids().map(|id| grammar.closer(id)).collect();
        let mut kinds = closers.iter().flatten().copied().collect_vec();
        sort_ids(&mut kinds);
        let role = |(id, terminal): (TerminalId, &crate::model::Terminal)| {
            let is_literal = terminal.kind == TerminalKind::Literal;
            let closed = kinds.iter().find(|&&kind| is_literal && grammar.terminals[kind].name == terminal.name);
            closers[id].map(|kind| (Bracket::Opens, kind)).or(closed.map(|&kind| (Bracket::Closes, kind)))
        };
        let roles = grammar.terminals.entries().map(role).collect();
        let brackets = Self { roles, balanced: Vec::new(), left_open: IdVec::default() };
        // Taken together first, since an interval such as `[0, 1)` closes one kind with another.
        let left_open = brackets.balance(analysis, &kinds).or_else(|| {
            kinds.retain(|&kind| brackets.balance(analysis, &[kind]).is_some());
            brackets.balance(analysis, &kinds)
        });
        let left_open = left_open.unwrap_or_else(|| analysis.plain.nonterminals.map(|_| None));
        Self { balanced: kinds, left_open, ..brackets }
    }

    /// How many more brackets are open after a nonterminal than before it.
    pub fn left_open_by(&self, symbol: Symbol) -> i64 {
        if let Symbol::Nonterminal(id, _) = symbol { self.left_open[id].unwrap_or(0) } else { 0 }
    }

    /// What each of a production's symbols does to the machine's stack of brackets.
    pub fn of(&self, symbols: &[Symbol]) -> Vec<Option<Bracket>> {
        let (mut effects, mut open) = (vec![None; symbols.len()], Vec::new());
        for (at, symbol) in symbols.iter().enumerate() {
            let Symbol::Terminal(terminal, _) = *symbol else { continue };
            match self.roles[terminal] {
                Some((effect, kind)) if self.balanced.contains(&kind) => effects[at] = Some(effect),
                Some((Bracket::Opens, kind)) => open.push((at, kind)),
                Some((Bracket::Closes, kind)) => {
                    if let Some(position) = open.iter().rposition(|&(_, other)| other == kind) {
                        (effects[open.remove(position).0], effects[at]) = (Some(Bracket::Opens), Some(Bracket::Closes));
                    }
                }
                None => {}
            }
        }
        effects
    }

    /// How many of `kinds` each nonterminal leaves open, if all its phrases agree on that and sentences leave none.
    fn balance(&self, analysis: &Analysis, kinds: &[TerminalId]) -> Option<IdVec<NonterminalId, Option<i64>>> {
        let Analysis { plain, sets, shortest, .. } = analysis;
        let mut left_open = plain.nonterminals.map(|_| None);
        let count = |symbols: &[Symbol], left_open: &IdVec<NonterminalId, Option<i64>>| {
            let mut sum = 0_i64;
            for symbol in symbols {
                sum = sum.saturating_add(match *symbol {
                    Symbol::Terminal(id, _) => match self.roles[id] {
                        Some((effect, kind)) if kinds.contains(&kind) => effect.change(),
                        _ => 0,
                    },
                    Symbol::Nonterminal(id, _) => left_open[id].unwrap_or(0),
                    Symbol::Marker(_) => 0,
                });
            }
            Some(sum)
        };

        // Take each nonterminal's count from its shortest production, since those are never recursive. The other
        // productions are checked against it below.
        let mut pending = plain.nonterminals.ids().collect_vec();
        while let Some(id) = pending.pop() {
            let Some(index) = shortest.production(id).filter(|_| left_open[id].is_none()) else { continue };
            let production = &plain.nonterminals[id].productions[index];
            let unknown = production.nonterminals().filter(|&used| left_open[used].is_none()).collect_vec();
            if unknown.is_empty() {
                left_open[id] = count(&production.symbols, &left_open);
            } else {
                pending.push(id);
                pending.extend(unknown);
            }
        }
        let agree = plain.entries.iter().all(|&entry| left_open[entry] == Some(0))
            && plain.productions().all(|(id, _, it)| !sets.used[id] || count(&it.symbols, &left_open) == left_open[id]);
        agree.then_some(left_open)
    }
}
