//! A priority as a [`Rival`]: the production that it prefers runs beside each one that loses a cell to it.
//!
//! ```text
//! s -> #[prefer] "a" "b" "c" | "a" "b" "d"       they agree on a b, and part at d
//! ```
//!
//! A sentence can be lost only where the loser goes on and the winner cannot.

use super::search::{Progress, Rival, Turn, Word};
use super::sentences::{AsWritten, Sentences};
use crate::analysis::Use;
use crate::diagnostic::Site;
use crate::machine::StackId;
use crate::plain::{Nonterminal, NonterminalId, Standing};
use crate::support::{Groups, Interner, Map, TerminalSet};
use ll1_tables::TerminalId;

/// The productions that lose a cell to each priority.
pub(super) fn places(written: &AsWritten) -> Groups<Site, Use<'_>> {
    let mut places = Groups::default();
    for (head, nonterminal) in written.plain.nonterminals.entries() {
        // The tail of an operand has only copies of contests that the tail of its rule has too.
        let is_copy = nonterminal.productions.iter().any(|production| production.standing == Standing::Yielding);
        if !written.sets.used[head] || is_copy {
            continue;
        }
        for (winner, preferred) in nonterminal.productions.iter().enumerate() {
            let Standing::Preferred(site) = preferred.standing else { continue };
            let directors = &written.directors[head];
            for (index, production) in nonterminal.productions.iter().enumerate() {
                if production.standing != preferred.standing && directors[index].overlaps(&directors[winner]) {
                    places.of(site).push(Use { head, index, production, at: 0 });
                }
            }
        }
    }
    places
}

/// The productions of `head` that the priority at `site` prefers.
pub(super) fn winners(head: &Nonterminal, site: Site) -> impl Iterator<Item = usize> {
    (0..head.productions.len()).filter(move |&index| head.productions[index].standing == Standing::Preferred(site))
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Race {
    /// The stacks of the winner.
    stacks: Vec<StackId>,
    /// Those of the other productions. Factoring may have joined them to the winner, and they then share its priority.
    allies: Vec<StackId>,
    /// Before the first token, the nonterminal of the contest.
    contest: Option<NonterminalId>,
}

pub(super) struct Priority {
    site: Site,
    races: Interner<Progress, Race>,
    /// The cells that it claims in each nonterminal. On any other first token, the loser is chosen as ever.
    claims: Map<NonterminalId, TerminalSet>,
}

impl Priority {
    pub fn new(site: Site) -> Self {
        Self { site, races: Interner::default(), claims: Map::default() }
    }
}

impl Rival for Priority {
    fn start(
        &mut self,
        sentences: &mut Sentences<'_>,
        Use { head, index: loser, .. }: Use<'_>,
        below: StackId,
    ) -> Progress {
        let written = sentences.written;
        let mut stacks = Vec::new();
        for index in winners(&written.plain.nonterminals[head], self.site) {
            self.claims.of(head).add_all(&written.directors[head][index]);
            stacks.push(sentences.machine.push((head, index), below));
        }
        let nonterminal = &written.plain.nonterminals[head];
        let mut allies = Vec::new();
        for (index, director) in written.directors[head].iter().enumerate() {
            let is_winner = nonterminal.productions[index].standing == Standing::Preferred(self.site);
            if nonterminal.rewrite && index != loser && !is_winner && director.overlaps(&self.claims[&head]) {
                allies.push(sentences.machine.push((head, index), below));
            }
        }
        self.races.intern(Race { stacks, allies, contest: Some(head) })
    }

    fn wants(&mut self, progress: Progress, terminals: &TerminalSet) -> bool {
        match self.races[progress].contest {
            Some(head) => self.claims[&head].overlaps(terminals),
            None => !terminals.is_empty(),
        }
    }

    fn turns(&mut self, sentences: &mut Sentences<'_>, progress: Progress, terminal: TerminalId) -> Vec<Turn> {
        let Race { stacks, allies, contest } = &self.races[progress];
        if contest.is_some_and(|head| !self.claims[&head].contains(terminal)) {
            return Vec::new();
        }
        let after = Race {
            stacks: sentences.after(stacks, terminal),
            allies: sentences.after(allies, terminal),
            contest: None,
        };
        let is_over = after.stacks.is_empty() && after.allies.is_empty();
        let parts = is_over || after.stacks.is_empty() && !stacks.is_empty();
        let progress = if is_over { None } else { Some(self.races.intern(after)) };
        vec![Turn { word: Word::any(terminal), parts, progress }]
    }

    fn covers(&self, sentences: &mut Sentences<'_>, progress: Progress, stack: StackId) -> bool {
        self.races[progress].stacks.iter().any(|&winner| sentences.covers(winner, stack))
    }

    /// Lookahead saves all the sentences that part early. Those that part later must not wait for all of them.
    fn penalty(&self, tried: usize) -> usize {
        tried / 2
    }

    fn parts_at_end(&self, sentences: &mut Sentences<'_>, progress: Progress) -> bool {
        let Race { stacks, contest, .. } = &self.races[progress];
        contest.is_none() && !stacks.iter().any(|&winner| sentences.covers(winner, StackId::default()))
    }
}
