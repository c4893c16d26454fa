//! The subset construction for one root: each set of readings that can be alive together becomes a nonterminal.
//!
//! A state's readings are grouped by the symbol that they match next. While two groups could start with one token, or
//! a nonterminal could overrun into what follows it, that nonterminal is *written out*: its reading splits into one for
//! each production. Each group is then one production of the state, which ends in the state after it.

use super::survey::Survey;
use super::trails::{Event, Parting, TrailId, Trails};
use super::waits::{self, Waiting};
use crate::limits;
use crate::machine::{Machine, Pick, StackId};
use crate::plain::{Marker, NonterminalId, Operation, Plain, Production, Role, Standing, Stride, Symbol, Written};
use crate::support::{CollectVec, Id, Map, Set, TerminalSet, sort_by_rank};
use std::collections::VecDeque;

/// States are made breadth-first for this many steps, which finds the shortest ambiguities. After that they are made
/// depth-first, which reaches the depth limit sooner if there are infinitely many.
const BREADTH_FIRST_STEPS: usize = 1500;

/// One way to understand the input so far.
#[derive(Clone, Default)]
struct Reading {
    stack: StackId,
    trail: TrailId,
    /// The last production that it took with a choice, for messages.
    pick: Pick,
    /// A preferred production that it took and its rivals did not.
    favour: Option<Pick>,
    /// Its position in the state, and the markers that it has passed since.
    source: usize,
    markers: Vec<Marker>,
    /// The next tokens that priority gave to another reading.
    lost: TerminalSet,
}

/// The readings cannot be followed within the limits.
pub(super) struct GaveUp;

/// What the construction found out, whether it ended or not.
#[derive(Default)]
pub(super) struct Findings {
    /// The partings of readings that match the same input. `since` goes on to the end of the root.
    pub ambiguities: Vec<Parting>,
    /// The nonterminals that were written out.
    pub written_out: Set<NonterminalId>,
    /// A reading of each production of each state.
    pub trails: Map<NonterminalId, Vec<TrailId>>,
}

/// What makes two states one: the stack of each reading, whether it is favoured, and what is waiting.
type Key = (Vec<(StackId, bool)>, Waiting);

pub(super) struct Construction<'a, 'b> {
    survey: &'b Survey<'a>,
    machine: &'b mut Machine<'a>,
    trails: &'b mut Trails,
    /// The grammar that gets the states.
    plain: &'b mut Plain,
    root: NonterminalId,
    states: Map<Key, NonterminalId>,
    undefined: VecDeque<(NonterminalId, Vec<Reading>, Waiting)>,
    lookahead: usize,
    pub steps_left: usize,
    pub findings: Findings,
}

impl<'a, 'b> Construction<'a, 'b> {
    pub fn new(
        survey: &'b Survey<'a>,
        machine: &'b mut Machine<'a>,
        trails: &'b mut Trails,
        plain: &'b mut Plain,
        root: NonterminalId,
        steps_left: usize,
    ) -> Self {
        let (lookahead, (states, undefined, findings)) = (plain.nonterminals[root].lookahead, Default::default());
        Self { survey, machine, trails, plain, root, states, undefined, lookahead, steps_left, findings }
    }

    /// Gives the root new productions, unless it gives up. States that it leaves behind then are unreachable.
    pub fn run(&mut self) -> Result<(), GaveUp> {
        let root = self.root;
        let mut productions = self.plain.nonterminals[root].productions.clone();
        if self.survey.starts_alike(root) {
            let mut readings = Vec::new();
            self.write_out(root, &Reading::default(), &mut readings)?;
            productions = self.productions(root, readings, Waiting::Nothing)?;
        } else {
            for (index, production) in productions.iter_mut().enumerate() {
                let pick = (root, index);
                if self.survey.has_overrun(pick) {
                    let only =
                        Reading { stack: self.machine.push(pick, StackId::default()), pick, ..Reading::default() };
                    production.symbols = self.advance(vec![only], Waiting::Nothing)?;
                }
            }
        }
        let broad_until = self.steps_left.saturating_sub(BREADTH_FIRST_STEPS);
        while let Some((id, readings, waiting)) =
            if self.steps_left > broad_until { self.undefined.pop_front() } else { self.undefined.pop_back() }
        {
            self.plain.nonterminals[id].productions = self.productions(id, readings, waiting)?;
        }
        self.plain.nonterminals[root].productions = productions;
        self.plain.nonterminals[root].is_copied_by_level = false;
        self.findings.trails.keys().for_each(|&id| self.plain.nonterminals[id].lookahead = self.lookahead);
        Ok(())
    }

    fn spend(&mut self, steps: usize) -> Result<(), GaveUp> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(GaveUp)?;
        Ok(())
    }

    /// Adds a reading for each production of `id`, with the stack of `reading` below it.
    fn write_out(&mut self, id: NonterminalId, reading: &Reading, readings: &mut Vec<Reading>) -> Result<(), GaveUp> {
        // An ambiguous grammar is refused in any case, so there is no need to look far for more.
        let deepest = if self.findings.ambiguities.is_empty() { limits::WRITTEN_OUT_DEPTH } else { 1 };
        if self.survey.heights[id].is_none() || self.machine.repeats(reading.stack) > deepest {
            return Err(GaveUp);
        }
        let nonterminal = &self.survey.analysis.plain.nonterminals[id];
        self.findings.written_out.insert(id);
        self.lookahead = self.lookahead.max(nonterminal.lookahead);
        self.spend(nonterminal.productions.len())?;
        for pick in (0..nonterminal.productions.len()).map(|index| (id, index)) {
            let mut inner = Reading {
                stack: self.machine.push(pick, reading.stack),
                trail: self.trails.extend(reading.trail, Event::Chose(pick)),
                pick,
                favour: reading.favour.or(self.survey.favour(pick).map(|_| pick)),
                ..reading.clone()
            };
            inner.lost.add_all(&self.survey.lost(pick));
            readings.push(inner);
        }
        Ok(())
    }

    /// The nonterminal on top of a stack, if it cannot tell where it ends there.
    fn overrunning(&mut self, stack: StackId) -> Option<NonterminalId> {
        let Symbol::Nonterminal(id, _) = self.machine.top(stack)? else { return None };
        let rest = self.machine.pop(stack);
        self.survey.overruns(id, &self.first(rest).0).then_some(id)
    }

    /// FIRST of a stack, and whether it is nullable.
    fn first(&self, stack: StackId) -> (TerminalSet, bool) {
        self.survey.analysis.sets.first_of(self.machine.symbols(stack))
    }

    /// Brings each of `pending` to a symbol that it can match as a whole, or to its end, and adds it to `readings`.
    fn admit(&mut self, mut pending: Vec<Reading>, readings: &mut Vec<Reading>) -> Result<(), GaveUp> {
        pending.reverse();
        while let Some(mut reading) = pending.pop() {
            while let Some(Symbol::Marker(marker)) = self.machine.top(reading.stack) {
                reading.markers.push(marker);
                reading.stack = self.machine.pop(reading.stack);
            }
            let (stack, follow) = (reading.stack, &self.survey.analysis.sets.follow[self.root]);
            let (mut next, is_nullable) = self.first(stack);
            if is_nullable {
                next.add_all(follow);
            }
            reading.lost = reading.lost.intersection(&next);
            if !next.is_empty() && reading.lost.len() == next.len() {
                continue;
            }
            if let Some(Symbol::Nonterminal(id, _)) = self.machine.top(stack)
                && (!reading.lost.is_empty() || self.overrunning(stack).is_some())
            {
                let (first, stack) = (pending.len(), self.machine.pop(stack));
                self.write_out(id, &Reading { stack, ..reading }, &mut pending)?;
                pending[first..].reverse();
            } else if let Some(rival) = readings.iter_mut().find(|rival| rival.stack == stack) {
                self.break_tie(rival, reading);
            } else {
                readings.push(reading);
            }
        }
        Ok(())
    }

    /// Two readings have the same stack, so no later token can tell them apart. Keeps the preferred one, or else
    /// records an ambiguity.
    fn break_tie(&mut self, kept: &mut Reading, other: Reading) {
        if let (Some(pick), None) | (None, Some(pick)) = (kept.favour, other.favour) {
            if let Some(Standing::Preferred(site)) = self.survey.favour(pick) {
                self.plain.history.spent.insert(site);
            }
            if other.favour.is_some() {
                *kept = other;
            }
        } else if self.findings.ambiguities.len() < limits::ERRORS
            && let Some(mut parting) = self.trails.parting(kept.trail, other.trail)
        {
            let place = |it: &Parting| (it.nonterminal, it.productions);
            if self.findings.ambiguities.iter().all(|known| place(known) != place(&parting)) {
                parting.since.extend(self.machine.symbols(kept.stack));
                self.findings.ambiguities.push(parting);
            }
        }
    }

    /// The group whose nonterminal is written out next, if groups can still start alike. Options come first, since they
    /// hide what is behind them. Then comes the outermost, so that an inner rule which two readings share stays one
    /// symbol.
    fn contested(&self, groups: &[Vec<Reading>]) -> Option<usize> {
        let (mut seen, mut twice, mut nullable) = (TerminalSet::default(), TerminalSet::default(), 0);
        let mut firsts = Vec::new();
        for group in groups {
            let mut first = TerminalSet::default();
            let mut can_end = false;
            for reading in group {
                let (own, is_nullable) = self.first(reading.stack);
                first.add_all(&own);
                can_end |= is_nullable;
            }
            twice.add_all(&seen.intersection(&first));
            seen.add_all(&first);
            nullable += usize::from(can_end);
            firsts.push((first, can_end));
        }
        let analysis = self.survey.analysis;
        let candidates = firsts.iter().enumerate().filter_map(|(index, (first, can_end))| {
            let Symbol::Nonterminal(id, _) = self.machine.top(groups[index][0].stack)? else { return None };
            let is_option = analysis.sets.nullable[id] && analysis.plain.nonterminals[id].role != Role::Rule;
            (first.overlaps(&twice) || *can_end && nullable > 1).then_some((is_option, self.survey.heights[id], index))
        });
        candidates.max().map(|(.., index)| index)
    }

    /// The productions of the state `id`.
    fn productions(
        &mut self,
        id: NonterminalId,
        mut pending: Vec<Reading>,
        waiting: Waiting,
    ) -> Result<Vec<Production>, GaveUp> {
        let mut readings = Vec::new();
        let groups = loop {
            self.admit(std::mem::take(&mut pending), &mut readings)?;
            self.spend(readings.len())?;
            let (mut groups, mut positions) = (Vec::<Vec<Reading>>::new(), Map::default());
            for reading in readings {
                let position = *positions.get_or_insert_with(self.machine.top(reading.stack), || groups.len());
                groups.resize(groups.len().max(position + 1), Vec::new());
                groups[position].push(reading);
            }
            let Some(contested) = self.contested(&groups) else { break groups };
            for reading in groups.remove(contested) {
                if let Some(Symbol::Nonterminal(inner, _)) = self.machine.top(reading.stack) {
                    let stack = self.machine.pop(reading.stack);
                    self.write_out(inner, &Reading { stack, ..reading }, &mut pending)?;
                }
            }
            readings = groups.into_iter().flatten().collect_vec();
        };

        self.findings.trails.insert(id, groups.iter().map(|group| group[0].trail).collect_vec());
        let mut productions = Vec::new();
        for group in groups {
            let favour = group.iter().find_map(|reading| reading.favour);
            let origin = self.machine.production(favour.unwrap_or(group[0].pick)).origin.clone();
            let standing = favour.and_then(|pick| self.survey.favour(pick)).unwrap_or(Standing::Ordinary);
            let ceded = group[0].lost.clone();
            productions.push(Production { standing, ceded, ..Production::new(self.advance(group, waiting)?, origin) });
        }
        Ok(productions)
    }

    /// The symbols of one production: what the readings do before their next symbol, all that they then have in
    /// common, and the state in which that leaves them.
    fn advance(&mut self, mut readings: Vec<Reading>, waiting: Waiting) -> Result<Vec<Symbol>, GaveUp> {
        let mut common = Vec::new();
        while let Some(symbol) = self.machine.top(readings[0].stack)
            && readings
                .iter()
                .all(|it| self.machine.top(it.stack) == Some(symbol) && self.overrunning(it.stack).is_none())
        {
            common.push(symbol);
            for reading in &mut readings {
                reading.stack = self.machine.pop(reading.stack);
                if !symbol.is_marker() {
                    reading.trail = self.trails.extend(reading.trail, Event::Matched(symbol));
                }
            }
        }
        self.spend(readings.len() + common.len() / 4)?;
        // A token's text or payload is at hand only as it is consumed, so that marker cannot wait. Lowering gives it to
        // all readings or to none, and then it is in `common`.
        let takes_token = |reading: &Reading| {
            matches!(self.machine.top(reading.stack), Some(Symbol::Marker(Marker::Operate(id)))
                if matches!(self.plain.operations[id], Operation::Text | Operation::Payload(_)))
        };
        if readings.iter().any(takes_token) {
            return Err(GaveUp);
        }

        sort_by_rank(&mut readings, &|reading| reading.stack.index() as u64);
        let is_all_favoured = readings.iter().all(|reading| reading.favour.is_some());
        let mut strides = Vec::new();
        for (position, reading) in readings.iter_mut().enumerate() {
            let source = std::mem::replace(&mut reading.source, position);
            strides.push(Stride { source, markers: std::mem::take(&mut reading.markers) });
            (reading.favour, reading.lost) = (reading.favour.filter(|_| !is_all_favoured), TerminalSet::default());
        }
        let (markers, waiting) = waits::step(&mut self.plain.history.steps, strides, waiting);
        let mut symbols = markers.into_iter().map(Symbol::Marker).chain(common).collect_vec();
        if readings.len() > 1 || readings[0].stack != StackId::default() {
            let site = self.machine.production(readings[0].pick).origin.site;
            symbols.push(Symbol::Nonterminal(self.state(readings, waiting), Written(site)));
        }
        Ok(symbols)
    }

    fn state(&mut self, readings: Vec<Reading>, waiting: Waiting) -> NonterminalId {
        let key = readings.iter().map(|reading| (reading.stack, reading.favour.is_some())).collect_vec();
        *self.states.get_or_insert_with((key, waiting), || {
            let root = &self.plain.nonterminals[self.root];
            let id = self.plain.nonterminals.add(root.remainder());
            self.undefined.push_back((id, readings, waiting));
            id
        })
    }
}
