//! How each reading came about, as a tree of choices and matched symbols. Two readings that clash are traced back to
//! the choice at which they parted, which is where the grammar's author has to look.

use crate::machine::Pick;
use crate::plain::{NonterminalId, Symbol};
use crate::support::{CollectVec, IdVec, id};

id! {
    /// All that a reading has done since its root began. The default is to have done nothing.
    TrailId
}

#[derive(Clone, Copy)]
pub(super) enum Event {
    Chose(Pick),
    Matched(Symbol),
}

/// Where two readings parted.
#[derive(Clone)]
pub(super) struct Parting {
    pub nonterminal: NonterminalId,
    pub productions: [usize; 2],
    /// What both had matched until then, and what both have matched since.
    pub before: Vec<Symbol>,
    pub since: Vec<Symbol>,
}

/// Each trail but the first is an earlier one and one more event.
pub(super) struct Trails(IdVec<TrailId, Option<(TrailId, Event)>>);

impl Trails {
    pub fn new() -> Self {
        Self([None].into_iter().collect())
    }

    pub fn extend(&mut self, trail: TrailId, event: Event) -> TrailId {
        self.0.add(Some((trail, event)))
    }

    fn events(&self, trail: TrailId) -> Vec<Event> {
        let links = std::iter::successors(self.0[trail], |&(earlier, _)| self.0[earlier]);
        let mut events = links.map(|(_, event)| event).collect_vec();
        events.reverse();
        events
    }

    /// `None` if the two are one reading.
    pub fn parting(&self, one: TrailId, other: TrailId) -> Option<Parting> {
        let matched = |events: &[Event]| {
            events
                .iter()
                .filter_map(|event| if let Event::Matched(it) = *event { Some(it) } else { None })
                .collect_vec()
        };
        let (one, other) = (self.events(one), self.events(other));
        one.iter().zip(&other).enumerate().find_map(|(at, pair)| match pair {
            (&Event::Chose((nonterminal, first)), &Event::Chose((_, second))) if first != second => Some(Parting {
                nonterminal,
                productions: [first.min(second), first.max(second)],
                before: matched(&one[..at]),
                since: matched(&one[at..]),
            }),
            _ => None,
        })
    }
}
