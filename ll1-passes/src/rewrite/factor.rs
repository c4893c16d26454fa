//! Left-factoring: a plain grammar goes in, and comes out with productions that start alike joined into one.
//!
//! Where two can start with one terminal but have different first symbols, the outermost leading nonterminal is
//! *written out*, that is replaced by its productions, until they start alike:
//!
//! ```text
//! given          s -> p | "a" "y"            p -> "a" "x"
//! written out    s -> "a" "x" | "a" "y"
//! factored       s -> "a" s'                 s' -> "x" | "y"
//! ```

use crate::analysis::Sets;
use crate::diagnostic::Site;
use crate::limits;
use crate::plain::{Begins, Nonterminal, NonterminalId, Plain, Production, Standing, Symbol, Written};
use crate::support::{CollectVec, Id, IdVec, Set, TerminalSet, components, cyclic_components};
use ll1_tables::{MAX_LOOKAHEAD, TerminalId};

/// How far factoring goes for a common start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// To the symbols as they stand.
    Prefixes,
    /// Into the rules that productions start with. With recursive rules that can go on for ever, so it stops at a
    /// limit.
    LeadingRules,
}

struct Factoring<'a> {
    reach: Reach,
    plain: &'a mut Plain,
    /// Where the symbols of common prefixes are written.
    merged: Set<Site>,
    /// Nullable and FIRST, computed once. They depend only on the strings that a nonterminal derives, which factoring
    /// does not change, so only new helpers have to be added.
    sets: Sets,
    /// Higher than that of anything the nonterminal can start with. `None` if it is left-recursive.
    heights: IdVec<NonterminalId, Option<usize>>,
    written: usize,
    /// How many of the helpers on the way to the one in hand had a rule written out.
    generation: usize,
}

/// Returns where the symbols of common prefixes are written. A nonterminal that takes too much is left as it was.
pub(super) fn factor(plain: &mut Plain, reach: Reach, budget: &mut usize) -> Set<Site> {
    let sets = Sets::new(plain);
    let heights = heights(plain, &sets);
    let is_wanted = |&id: &NonterminalId| sets.live[id] && heights[id].is_some() && plain.nonterminals[id].rewrite;
    let ids = sets.live.ids().filter(is_wanted).collect_vec();

    let mut factoring = Factoring { reach, plain, merged: Set::default(), sets, heights, written: 0, generation: 0 };
    for id in ids {
        let (before, count) = (factoring.plain.nonterminals[id].clone(), factoring.plain.nonterminals.len());
        factoring.written = 0;
        let (limit, mut pending) = (limits::FACTORED_SYMBOLS.min(*budget), vec![(id, 0)]);
        while let Some((next, generation)) = pending.pop() {
            factoring.generation = generation;
            if generation > GENERATIONS || !factoring.settle(next, limit, &mut pending) {
                factoring.plain.nonterminals[id] = before;
                factoring.forget_helpers(count);
                break;
            }
        }
        *budget = budget.saturating_sub(factoring.written);
    }
    factoring.look_past_options();
    factoring.merged
}

/// Numbers the nonterminals so that each is above those it can start with, which tells the outermost of two. Twins get
/// the same number, so that neither is written out before the other can be matched with it.
pub(super) fn heights(plain: &Plain, sets: &Sets) -> IdVec<NonterminalId, Option<usize>> {
    let corners = sets.corners.map(|corners| corners.iter().map(|&id| plain.eldest(id)).collect_vec());
    let mut heights = corners.map(|_| None);
    for (height, members) in components(&corners).into_iter().enumerate() {
        members.into_iter().for_each(|id| heights[id] = Some(height));
    }
    corners.ids().for_each(|id| heights[id] = heights[plain.eldest(id)]);
    cyclic_components(&sets.corners).into_iter().flatten().for_each(|id| heights[id] = None);
    heights
}

/// What a production has after its marks, through its first symbol.
fn lead(production: &Production) -> &[Symbol] {
    let rest = Begins::split(&production.symbols).1;
    &rest[..rest.iter().position(|symbol| !symbol.is_marker()).map_or(rest.len(), |index| index + 1)]
}

/// If a chain of helpers has needed more rounds of writing out than this, it is taken to be following a loop. It is
/// left to the subset construction, which can close loops.
const GENERATIONS: usize = 12;

impl Factoring<'_> {
    /// Keeps only the first `count` nonterminals.
    fn forget_helpers(&mut self, count: usize) {
        self.plain.history.factored.retain(|id| id.index() < count);
        self.plain.nonterminals.truncate(count);
        self.sets.first.truncate(count);
        self.sets.nullable.truncate(count);
        self.heights.truncate(count);
    }

    /// Removes what clashes it can among the productions of `id`. False if that takes more than `limit` symbols.
    fn settle(&mut self, id: NonterminalId, limit: usize, pending: &mut Vec<(NonterminalId, usize)>) -> bool {
        let (mut hopeless, mut generation) = (TerminalSet::default(), self.generation);
        while let Some((clash, terminal)) = self.find_clash(id, &hopeless) {
            if self.written > limit {
                return false;
            }
            let productions = &self.plain.nonterminals[id].productions;
            self.written += productions.len() / 8;
            let leads = clash.iter().map(|&index| lead(&productions[index])).collect_vec();
            // `Begins::make_up` puts its markers before the first symbol that uses a mark. If that is within the lead,
            // two leads stay equal only if their productions begin with the same marks.
            let key = |at: usize| {
                let lead = leads[at].iter().map(|&symbol| self.plain.canonical(symbol)).collect_vec();
                (lead, self.needs_marks(leads[at]).then(|| Begins::split(&productions[clash[at]].symbols).0))
            };
            let keys = (0..clash.len()).map(key).collect_vec();
            if let Some(shared) = (1..keys.len()).find(|&at| keys[..at].contains(&keys[at])) {
                let alike = clash
                    .iter()
                    .zip(&keys)
                    .filter(|(_, it)| **it == keys[shared])
                    .map(|(&index, _)| index)
                    .collect_vec();
                pending.push((self.merge(id, &alike), generation));
            } else if leads.iter().any(|lead| lead.len() > 1) {
                // One production has a marker before the token and the other has not, so they cannot be joined here.
                // Lookahead decides, or else the subset construction makes the marker wait.
                self.leave_to_lookahead(id);
                hopeless.insert(terminal);
            } else if let Some((_, index, inner)) =
                clash.iter().zip(&leads).filter_map(|(&index, lead)| self.replaceable(index, lead)).max()
                && self.reach == Reach::LeadingRules
            {
                self.substitute(id, index, inner);
                generation = self.generation + 1;
            } else {
                hopeless.insert(terminal);
            }
        }
        true
    }

    /// In `(a b)? a`, the option and what follows it start alike. Writing it out would put the marker of its absence
    /// before the common start, so this too is left to lookahead.
    fn look_past_options(&mut self) {
        let mut pending = Vec::new();
        for (.., production) in self.plain.productions().filter(|&(head, ..)| self.plain.nonterminals[head].rewrite) {
            for (at, symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Nonterminal(id, _) = *symbol
                    && self.sets.nullable[id]
                {
                    let (after, _) = self.sets.first_of(production.symbols[at + 1..].iter().take(limits::NESTING));
                    pending.extend(after.overlaps(&self.sets.first[id]).then_some(id));
                }
            }
        }
        for id in pending {
            // Lookahead comes before priority, so it would overrule a `#[greedy]`.
            let productions = &self.plain.nonterminals[id].productions;
            if !productions.iter().any(|production| matches!(production.standing, Standing::Preferred(_))) {
                self.leave_to_lookahead(id);
            }
        }
    }

    /// Lets `id` look as far ahead as is allowed.
    ///
    /// All the operator tails of a rule get that together: otherwise an operand's tail would take a token that the
    /// rule's own tail, looking further, would have left.
    fn leave_to_lookahead(&mut self, id: NonterminalId) {
        let own = &mut self.plain.nonterminals[id];
        if std::mem::replace(&mut own.lookahead, MAX_LOOKAHEAD) < MAX_LOOKAHEAD && own.is_operator_tail() {
            let owner = own.owner;
            let tails = self.plain.nonterminals.iter_mut().filter(|it| it.owner == owner && it.is_operator_tail());
            tails.for_each(|tail| tail.lookahead = MAX_LOOKAHEAD);
        }
    }

    fn needs_marks(&self, lead: &[Symbol]) -> bool {
        lead.len() > 1 || lead.iter().any(|&symbol| self.plain.is_remainder(symbol))
    }

    /// Productions that can all start with one terminal, and that terminal.
    fn find_clash(&self, id: NonterminalId, hopeless: &TerminalSet) -> Option<(Vec<usize>, TerminalId)> {
        let productions = &self.plain.nonterminals[id].productions;
        let firsts = productions.iter().map(|production| self.sets.first_of(&production.symbols).0).collect_vec();
        let mut seen = TerminalSet::default();
        for (first, production) in firsts.iter().zip(productions) {
            for terminal in seen.intersection(first).iter().filter(|&terminal| !hopeless.contains(terminal)) {
                let rivals =
                    |&index: &usize| firsts[index].contains(terminal) && productions[index].level == production.level;
                let clash = (0..productions.len()).filter(rivals).collect_vec();
                if clash.len() > 1 {
                    return Some((clash, terminal));
                }
            }
            seen.add_all(first);
        }
        None
    }

    /// The height, `index` and nonterminal of a lead that may be written out. One whose productions have priorities may
    /// not, since those only hold among the productions of one nonterminal.
    fn replaceable(&self, index: usize, lead: &[Symbol]) -> Option<(usize, usize, NonterminalId)> {
        let [Symbol::Nonterminal(id, _)] = *lead else { return None };
        if self.plain.nonterminals[id].has_priorities() { None } else { Some((self.heights[id]?, index, id)) }
    }

    fn substitute(&mut self, id: NonterminalId, index: usize, inner: NonterminalId) {
        let outer = self.plain.nonterminals[id].productions[index].clone();
        let at = outer.symbols.len() - Begins::split(&outer.symbols).1.len();
        let inner = &self.plain.nonterminals[inner];
        let replace = |body: &Production| Production {
            symbols: [&outer.symbols[..at], &body.symbols, &outer.symbols[at + 1..]].concat(),
            choices: Some([outer.choices(), body.choices()].concat()),
            ..outer.clone()
        };
        let replacements = inner.productions.iter().map(replace).collect_vec();
        let lookahead = inner.lookahead;
        self.written += replacements.iter().map(|production| production.symbols.len()).sum::<usize>();
        let own = &mut self.plain.nonterminals[id];
        own.productions.splice(index..=index, replacements);
        own.lookahead = own.lookahead.max(lookahead);
    }

    /// Replaces the productions at `indices` by their common prefix and a new nonterminal, which it returns.
    fn merge(&mut self, id: NonterminalId, indices: &[usize]) -> NonterminalId {
        let own = &self.plain.nonterminals[id];
        let parts = indices.iter().map(|&index| Begins::split(&own.productions[index].symbols)).collect_vec();
        let marks = Begins::shared(parts.iter().map(|&(begins, _)| begins));
        let bodies = parts.iter().map(|&(begins, rest)| begins.make_up(marks, rest, self.plain)).collect_vec();
        let symbol = |body: &[Symbol], at: usize| body.get(at).map(|&symbol| self.plain.canonical(symbol));
        let common = |&at: &usize| bodies.iter().all(|body| symbol(body, at) == symbol(&bodies[0], at));
        let prefix = (0..bodies[0].len()).take_while(common).count();
        for body in &bodies {
            for symbol in &body[..prefix] {
                if let Symbol::Terminal(_, Written(site)) | Symbol::Nonterminal(_, Written(site)) = *symbol {
                    self.merged.insert(site);
                }
            }
        }

        let mut helper = Nonterminal { is_copied_by_level: own.is_copied_by_level, ..own.remainder() };
        for (&index, body) in indices.iter().zip(&bodies) {
            self.written += body.len() + 1;
            helper.productions.push(Production {
                symbols: body[prefix..].to_vec(),
                level: None,
                ..own.productions[index].clone()
            });
        }
        let joined = || indices.iter().map(|&index| &own.productions[index]);
        let preferred = joined().find(|production| matches!(production.standing, Standing::Preferred(_)));
        let mut merged = preferred.unwrap_or(&own.productions[indices[0]]).clone();
        // A non-associative operator refuses the common start for all of them if it is written first, unless another
        // is preferred. The parser then never gets to the helper.
        merged.is_refused &= own.productions[indices[0]].is_refused;
        if merged.is_refused {
            helper.productions.iter_mut().for_each(|production| production.is_refused = false);
        }

        self.sets.extend(&helper.productions);
        let corners = helper.productions.iter().flat_map(|production| production.nonterminals().next());
        self.heights.add(Some(corners.filter_map(|corner| self.heights[corner]).max().map_or(0, |height| height + 1)));
        let helper = self.plain.nonterminals.add(helper);
        self.plain.history.factored.push(helper);
        merged.choices = Some(Vec::new());
        merged.symbols =
            [&marks.begin(), &bodies[0][..prefix], &[Symbol::Nonterminal(helper, Written(merged.origin.site))]]
                .concat();

        let productions = &mut self.plain.nonterminals[id].productions;
        productions[indices[0]] = merged;
        indices[1..].iter().rev().for_each(|&index| drop(productions.remove(index)));
        helper
    }
}
