//! The predictive table of LL(1) parsing: a plain grammar and its sets go in, and each production's cells come out,
//! with the conflicts.
//!
//! A production claims the cells of its *director set*: its FIRST, and its head's FOLLOW too if it can be empty. A cell
//! with several claimants is *contested*. `#[lookahead]` tries to settle it first and priority next, and otherwise it
//! is a conflict. The dangling `else`:
//!
//! ```text
//! e -> "else" s     claims "else"                        with #[prefer], it holds "else"
//!    | ε            claims "else" and $, from FOLLOW     and this keeps only $
//! ```

use super::Sets;
use super::conflict::Conflict;
use super::lookahead::{Contest, Lookahead};
use super::starvation::{Muted, Seizure, Starved, starved};
use super::tails::{Original, contested_operators};
use crate::diagnostic::Site;
use crate::model::RuleId;
use crate::plain::{NonterminalId, Plain, Production, Standing};
use crate::support::{CollectVec, IdVec, Map, Set, TerminalSet, reachable, sort_by_rank};
use ll1_tables::{MAX_LOOKAHEAD, TerminalId};

/// The predictive table.
pub struct Prediction {
    /// For each nonterminal and each of its productions, the cells that it holds. A cell in conflict is held by all
    /// that claim it, and so is one that lookahead decides.
    pub cells: IdVec<NonterminalId, Vec<TerminalSet>>,
    /// The contests that nothing settles.
    pub conflicts: Vec<Conflict>,
    /// The contests that `#[rewrite]` settles by looking ahead.
    pub(crate) deferred: Vec<Conflict>,
    /// The contests that `#[rewrite]` would settle, or has put aside until others are mended.
    pub(crate) excused: Vec<Conflict>,
    /// The production that derives ε.
    pub(crate) empty: IdVec<NonterminalId, Option<usize>>,
    /// The cells that several productions hold.
    pub(crate) forks: Map<(NonterminalId, TerminalId), Fork>,
    /// The terminals that a nonterminal may fail to consume though it has them in FIRST: because of a fork, a priority
    /// or a non-associative operator.
    pub(crate) uncertain: TerminalSet,
    /// Each `#[prefer]` and `#[greedy]` that settles nothing.
    pub(crate) idle: Vec<(NonterminalId, usize)>,
    /// Each production that lost all its cells, with the attribute that took one of them.
    pub(crate) shadowed: Vec<(NonterminalId, usize, Site)>,
    /// Whether a nonterminal has had such a production.
    pub(crate) has_shadow: IdVec<NonterminalId, bool>,
    /// Each production that priority keeps from ever being completed.
    pub(crate) starved: Vec<Starved>,
    /// Each option that priority keeps from ever being taken.
    pub(crate) muted: Vec<Muted>,
    /// The steps that the search through lookahead took.
    pub(crate) work: usize,
}

/// A cell that later tokens decide.
pub(crate) struct Fork {
    /// Its productions, in order of priority.
    pub choices: Vec<usize>,
    /// How many tokens it looks at, its own included.
    pub lookahead: usize,
    /// False if the cell is in conflict even so.
    pub is_decided: bool,
}

fn rank(production: &Production) -> u8 {
    match production.standing {
        Standing::Yielding => 0,
        Standing::Ordinary => 1,
        Standing::Preferred(_) => 2,
    }
}

/// Those of `claimants` with the highest priority.
fn strongest(productions: &[Production], claimants: &[usize]) -> Vec<usize> {
    let best = claimants.iter().map(|&index| rank(&productions[index])).max();
    claimants.iter().copied().filter(|&index| Some(rank(&productions[index])) == best).collect_vec()
}

fn is_tie(productions: &[Production], claimants: &[usize]) -> bool {
    strongest(productions, claimants).len() > 1
}

struct Referee<'a> {
    plain: &'a Plain,
    sets: &'a Sets,
    table: Prediction,
    lookahead: Lookahead<'a>,
    /// The lookahead that `#[rewrite]` tries. It has its own steps, so that it cannot use up those of `#[lookahead]`.
    optional_lookahead: Lookahead<'a>,
    /// The operators of each rule that are in a contest which precedence does not settle.
    contested_operators: Map<RuleId, TerminalSet>,
    /// The groups of each contest in a tail, by position among its claimants.
    searched: Map<Original, Vec<Vec<usize>>>,
    /// The attributes that took part in a contest.
    active: Set<Site>,
    /// The cells that an operator lost to a looser one with `#[prefer]`. It has to lose them in the tails of operands
    /// too, or it would take the token there before the winner is asked. The rule's own tail has all the operators and
    /// is settled first, so this is known in time.
    forfeits: Set<(RuleId, Site, TerminalId)>,
    seized: Vec<Seizure>,
}

impl Prediction {
    pub(super) fn new(
        plain: &Plain,
        sets: &Sets,
        left_recursion: &[Vec<NonterminalId>],
        lookahead_steps: usize,
    ) -> Self {
        let directors = |(id, it): (_, &crate::plain::Nonterminal)| {
            it.productions.iter().map(|production| sets.director(id, production)).collect_vec()
        };
        let table = Self {
            cells: plain.nonterminals.entries().map(directors).collect(),
            conflicts: Vec::new(),
            deferred: Vec::new(),
            excused: Vec::new(),
            empty: plain.nonterminals.map(|_| None),
            forks: Map::default(),
            uncertain: TerminalSet::default(),
            idle: Vec::new(),
            shadowed: Vec::new(),
            has_shadow: plain.nonterminals.map(|_| false),
            starved: Vec::new(),
            muted: Vec::new(),
            work: 0,
        };
        // Looking ahead into left recursion would not end.
        let mut starters = sets.corners.map(|_| Vec::new());
        sets.corners.entries().for_each(|(head, corners)| corners.iter().for_each(|&id| starters[id].push(head)));
        let endless = reachable(&starters, left_recursion.iter().flatten().copied());

        let mut referee = Referee {
            plain,
            sets,
            contested_operators: contested_operators(plain, sets, &table.cells),
            table,
            lookahead: Lookahead::new(plain, sets, endless.clone(), lookahead_steps),
            optional_lookahead: Lookahead::new(plain, sets, endless, lookahead_steps),
            searched: Map::default(),
            active: plain.history.spent.clone(),
            forfeits: Set::default(),
            seized: Vec::new(),
        };
        plain.nonterminals.ids().filter(|&id| sets.live[id]).for_each(|id| referee.settle_row(id));
        for (id, index, production) in plain.productions().filter(|&(id, ..)| sets.live[id]) {
            if matches!(production.standing, Standing::Preferred(site) if referee.active.insert(site)) {
                referee.table.idle.push((id, index));
            }
        }
        if referee.table.shadowed.is_empty() && !referee.seized.is_empty() {
            (referee.table.starved, referee.table.muted) = starved(plain, sets, &referee.table.cells, &referee.seized);
        }
        referee.table.work = 2 * lookahead_steps - referee.lookahead.steps_left - referee.optional_lookahead.steps_left;
        referee.table
    }
}

impl Referee<'_> {
    fn settle_row(&mut self, id: NonterminalId) {
        let productions = &self.plain.nonterminals[id].productions;
        let (mut seen, mut contested) = (TerminalSet::default(), TerminalSet::default());
        for (cells, production) in self.table.cells[id].iter().zip(productions) {
            contested.add_all(&seen.intersection(cells));
            seen.add_all(cells);
            if production.is_refused {
                self.table.uncertain.add_all(cells);
            }
        }
        let first_conflict = self.table.conflicts.len();
        for terminal in contested.iter() {
            self.settle_cell(id, terminal, first_conflict);
        }

        let nullable =
            (0..productions.len()).filter(|&index| self.sets.first_of(&productions[index].symbols).1).collect_vec();
        let strongest = strongest(productions, &nullable);
        self.table.empty[id] = strongest.first().copied();
        if let [one, other, ..] = strongest[..] {
            // Two empty productions clash on every terminal of FOLLOW. Lookahead skips left-recursive rules and so can
            // miss that, which is why it is recorded here.
            let follow = &self.sets.follow[id];
            let conflict = self.conflict(id, [one, other], first_conflict);
            if conflict.terminals.is_empty() {
                conflict.terminals.add_all(follow);
            }
        } else if self.plain.nonterminals[id].may_look_ahead {
            self.look_further(id, first_conflict);
        }
    }

    fn settle_cell(&mut self, id: NonterminalId, terminal: TerminalId, first_conflict: usize) {
        let nonterminal = &self.plain.nonterminals[id];
        let productions = &nonterminal.productions;
        let forfeit = |index: usize| (nonterminal.owner, productions[index].origin.site, terminal);
        let mut claimants = Vec::new();
        for (index, cells) in self.table.cells[id].iter_mut().enumerate() {
            if productions[index].level.is_some() && self.forfeits.contains(&forfeit(index)) {
                cells.remove(terminal);
            }
            if cells.contains(terminal) {
                claimants.push(index);
            }
        }
        let lookahead = nonterminal.lookahead;
        let groups = self.groups(&Contest { head: id, terminal, claimants: &claimants, tokens: lookahead });
        let gave_up = groups.is_none();

        let (mut winners, mut decisive, mut upsets) = (Vec::new(), None, Vec::new());
        let mut is_decided = true;
        for group in groups.unwrap_or_else(|| vec![claimants.clone()]) {
            let strongest = strongest(productions, &group);
            for &index in strongest.iter().filter(|_| group.len() > 1) {
                if let Standing::Preferred(site) = productions[index].standing {
                    self.active.insert(site);
                    decisive = Some(site);
                    let tighter = group.iter().filter(|&&other| productions[other].level > productions[index].level);
                    upsets.extend(tighter.map(|&other| [index, other]));
                }
            }
            for &other in strongest.iter().skip(1) {
                let conflict = self.conflict(id, [strongest[0], other], first_conflict);
                conflict.terminals.insert(terminal);
                conflict.gave_up |= gave_up;
                is_decided = false;
            }
            winners.extend(if strongest.len() > 1 { claimants.clone() } else { strongest });
        }
        sort_by_rank(&mut winners, &|&index| u64::from(u8::MAX - rank(&productions[index])) << 32 | index as u64);
        winners.dedup();

        let holders: Set<_> = winners.iter().collect();
        for [looser, tighter] in upsets {
            if holders.contains(&tighter) {
                // The tighter operator still wins on some second tokens. The tail of an operand lacks the looser one,
                // and so could not tell on which: report a conflict.
                self.conflict(id, [looser.min(tighter), looser.max(tighter)], first_conflict)
                    .terminals
                    .insert(terminal);
                is_decided = false;
            } else {
                self.forfeits.insert(forfeit(tighter));
            }
        }
        for &loser in claimants.iter().filter(|index| !holders.contains(index)) {
            let cells = &mut self.table.cells[id][loser];
            cells.remove(terminal);
            let is_gone = cells.is_empty() && productions[loser].standing != Standing::Yielding;
            let Some(site) = decisive else { continue };
            self.seized.push((id, terminal, site));
            if is_gone {
                self.table.shadowed.push((id, loser, site));
                self.table.has_shadow[id] = true;
            }
        }
        if winners.len() > 1
            || winners.iter().any(|&index| !self.sets.first_of(&productions[index].symbols).0.contains(terminal))
        {
            self.table.uncertain.insert(terminal);
        }
        if winners.len() > 1 {
            self.table.forks.insert((id, terminal), Fork { choices: winners, lookahead, is_decided });
        }
    }

    /// The groups of claimants that fit the same next tokens, by the lookahead of their head. `None` if the search ran
    /// out of steps.
    fn groups(&mut self, contest: &Contest) -> Option<Vec<Vec<usize>>> {
        let head = &self.plain.nonterminals[contest.head];
        let is_precedence =
            head.is_operator_tail() && !self.contested_operators[&head.owner].contains(contest.terminal);
        if contest.tokens == 1 || is_precedence {
            return Some(vec![contest.claimants.to_vec()]);
        }
        let is_tie = |group: &[usize]| is_tie(&head.productions, group);
        let Some(original) = Original::of(self.plain, contest) else { return self.lookahead.groups(contest, &is_tie) };
        if let Some(groups) = self.searched.get(&original) {
            return Some(
                groups.iter().map(|group| group.iter().map(|&at| contest.claimants[at]).collect_vec()).collect_vec(),
            );
        }
        let groups = self.lookahead.groups(contest, &is_tie)?;
        let position = |claimant: &usize| contest.claimants.partition_point(|other| other < claimant);
        self.searched
            .insert(original, groups.iter().map(|group| group.iter().map(position).collect_vec()).collect_vec());
        Some(groups)
    }

    /// Moves to `deferred` those parts of a row's conflicts that the longest lookahead decides.
    fn look_further(&mut self, head: NonterminalId, first_conflict: usize) {
        let is_tie = |group: &[usize]| group.len() > 1;
        let conflicts = self.table.conflicts.split_off(first_conflict);
        let mut contested = TerminalSet::default();
        conflicts.iter().for_each(|conflict| contested.add_all(&conflict.terminals));

        let mut decided = TerminalSet::default();
        for terminal in contested.iter() {
            let Some(fork) = self.table.forks.get_mut(&(head, terminal)) else { continue };
            let contest = Contest { head, terminal, claimants: &fork.choices, tokens: MAX_LOOKAHEAD };
            let groups = self.optional_lookahead.groups(&contest, &is_tie);
            if groups.is_some_and(|groups| !groups.iter().any(|group| is_tie(group))) {
                fork.lookahead = MAX_LOOKAHEAD;
                fork.is_decided = true;
                decided.insert(terminal);
            }
        }
        for mut conflict in conflicts {
            let terminals = conflict.terminals.intersection(&decided);
            conflict.terminals.remove_all(&decided);
            if !terminals.is_empty() {
                self.table.deferred.push(Conflict { terminals, ..conflict.clone() });
            }
            if !conflict.terminals.is_empty() {
                self.table.conflicts.push(conflict);
            }
        }
    }

    /// The conflict of two productions, among those of this row.
    fn conflict(&mut self, nonterminal: NonterminalId, productions: [usize; 2], row_start: usize) -> &mut Conflict {
        let conflicts = &mut self.table.conflicts;
        // A row of very many conflicts is reported in part only, so older ones need not be searched.
        let recent = row_start.max(conflicts.len().saturating_sub(64));
        let index =
            (recent..conflicts.len()).find(|&index| conflicts[index].productions == productions).unwrap_or_else(|| {
                conflicts.push(Conflict {
                    nonterminal,
                    productions,
                    terminals: TerminalSet::default(),
                    gave_up: false,
                    ambiguity: None,
                });
                conflicts.len() - 1
            });
        &mut conflicts[index]
    }
}
