//! The lexer's modes, which nobody has to write: for each state of the parser, one automaton that races the
//! contenders that the state may take. It is the product construction, and becomes generated code.
//!
//! Where only the stack knows whether a terminal is takeable, the automaton has a node that asks. Asking is slow, so it
//! is put off: `}}` is asked about once both braces are read. A token of unbounded length is asked about after one
//! character, so that no long text is read in vain.
//!
//! ```text
//! after "{{" expr:   Read --'}'--> Read --'}'--> Ask "}}" --yes--> Token("}}")
//!                                                         \--no---> NoMatch
//! ```

use super::takeable::{Verdicts, verdicts};
use super::{ClassId, Hopeless, LexState, Lexer};
use crate::fuse::Automaton;
use crate::limits;
use crate::model::Grammar;
use crate::support::{CollectVec, Id, IdVec, Interner, TerminalSet, cyclic_components, id};
use ll1_tables::{Presence, TerminalId};

id! {
    /// A set of contenders that some state of the parser may take. The default has no contextual one.
    ModeId
}

/// The automaton of all the modes.
#[derive(Clone, Default)]
pub struct Modes {
    /// The mode of each situation of the parser: after skipped text, and right after a token.
    pub of_situation: Vec<[ModeId; 2]>,
    /// The number of terminals, which a situation needs to find its place.
    pub terminals: usize,
    /// Where each mode starts.
    pub starts: IdVec<ModeId, LexState>,
    /// The nodes. The first is left for choosing a mode.
    pub nodes: IdVec<LexState, ModeNode>,
}

/// One step of a mode.
#[derive(Clone)]
pub enum ModeNode {
    /// Reads a character.
    Read {
        /// The node after each class.
        next: IdVec<ClassId, Option<LexState>>,
        /// The outcome if there is none.
        stop: Outcome,
    },
    /// Asks the stack whether it takes a terminal.
    Ask {
        /// The terminal.
        terminal: TerminalId,
        /// The node after no, and after yes.
        next: [LexState; 2],
    },
}

/// How a mode ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    /// With this token.
    Token(TerminalId),
    /// No contextual terminal matches, so the plain lexer reads the token.
    NoMatch,
    /// With a fall-back, a `then` function or a mode that grew too large: the runtime races the contenders itself.
    Unusual,
}

impl Outcome {
    /// How the runtime is told.
    pub fn terminal(self) -> TerminalId {
        match self {
            Self::Token(terminal) => terminal,
            Self::NoMatch => TerminalId::NONE,
            Self::Unusual => TerminalId::INVALID,
        }
    }
}

/// A contender that is still in the race.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Runner {
    contender: usize,
    state: LexState,
    /// Whether it is known to be takeable.
    is_sure: bool,
}

/// What a node stands for.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Race {
    runners: Vec<Runner>,
    /// Whether a contextual terminal has matched, without which the plain contenders have no say here.
    is_on: bool,
}

struct Builder<'a> {
    lexer: &'a Lexer,
    is_unbounded: Vec<bool>,
    races: Interner<LexState, Option<Race>>,
}

impl Modes {
    pub(super) fn new(grammar: &Grammar, lexer: &Lexer, automaton: &Automaton) -> Self {
        let mut builder = Builder { lexer, is_unbounded: lexer.unbounded_contenders(), races: Interner::default() };
        builder.races.intern(None);
        let mut modes = Interner::<ModeId, LexState>::default();
        modes.intern(builder.races.intern(Some(Race::default())));

        let (terminals, wanted) = (grammar.terminals.len(), lexer.contenders.iter().map(|it| it.terminal).collect());
        let (mut of_situation, mut nodes) = (Vec::new(), IdVec::default());
        for (situation, verdicts) in verdicts(automaton, terminals, &wanted) {
            let index = situation.index(terminals);
            of_situation.resize(of_situation.len().max(index + 1), [ModeId::default(); 2]);
            of_situation[index] = [false, true].map(|touches| modes.intern(builder.start(&verdicts, touches)));
            // Finish this mode before starting the next, so that reaching the limit on nodes affects only later modes.
            while nodes.len() < builder.races.len() {
                let race = builder.races[LexState::new(nodes.len())].clone();
                nodes.add(match race.filter(|_| builder.races.len() < limits::MODE_NODES) {
                    Some(race) => builder.node(race),
                    None => ModeNode::Read { next: builder.classes().map(|_| None).collect(), stop: Outcome::Unusual },
                });
            }
        }
        Self { of_situation, terminals, starts: IdVec::clone(&modes), nodes }
    }

    /// Does what the generated code for the modes does.
    #[cfg(feature = "interpret")]
    pub(crate) fn scan(
        &self,
        dfa: &ll1_tables::Dfa,
        (situation, touches): (ll1_tables::Situation, bool),
        takes: &dyn Fn(TerminalId) -> bool,
        text: &str,
        mut at: usize,
    ) -> (TerminalId, usize) {
        let mut node = self.starts[self.of_situation[situation.index(self.terminals)][usize::from(touches)]];
        loop {
            node = match &self.nodes[node] {
                ModeNode::Ask { terminal, next } => next[usize::from(takes(*terminal))],
                ModeNode::Read { next, stop } => {
                    let step = |character| Some((character, next[ClassId::new(dfa.class(character))]?));
                    let Some((character, next)) = text[at..].chars().next().and_then(step) else {
                        return (stop.terminal(), at);
                    };
                    at += character.len_utf8();
                    next
                }
            };
        }
    }

    /// Each contextual terminal that loses wherever it can come.
    pub(super) fn hopeless(&self, lexer: &Lexer) -> Vec<Hopeless> {
        let winner = |node: &ModeNode| match *node {
            ModeNode::Read { stop: Outcome::Token(terminal), .. } => Some(terminal),
            _ => None,
        };
        let winners: TerminalSet = self.nodes.iter().filter_map(winner).collect();
        let judged = lexer.contenders.iter().filter(|it| {
            it.presence != Presence::Everywhere
                && lexer.patterns[it.pattern].scanner.is_none()
                && self.nodes.len() < limits::MODE_NODES
        });
        let mut hopeless = Vec::new();
        for loser in judged.filter(|it| !winners.contains(it.terminal)).map(|it| it.pattern) {
            let ties = lexer.joint_states().iter().filter(|state| state.matched.contains(&loser));
            let mut stronger = ties.flat_map(|state| state.matched.iter().copied().take_while(|&it| it != loser));
            let literals = lexer.contenders.iter().map(|it| it.pattern).filter(|&it| it < loser);
            let winner = stronger.find(|&it| winners.contains(lexer.patterns[it].terminal)).or(literals.max());
            hopeless.push(Hopeless { loser, winner });
        }
        hopeless
    }
}

impl Lexer {
    /// Whether each contender's automaton has a cycle.
    fn unbounded_contenders(&self) -> Vec<bool> {
        let mut unbounded = vec![false; self.contenders.len()];
        for members in cyclic_components(&self.graph()) {
            if let Some(owner) = self.contenders.partition_point(|it| it.start <= members[0]).checked_sub(1) {
                unbounded[owner] = true;
            }
        }
        unbounded
    }
}

impl Builder<'_> {
    fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.lexer.alphabet.class_count()).map(ClassId::new)
    }

    fn is_contextual(&self, runner: &Runner) -> bool {
        self.lexer.contenders[runner.contender].presence != Presence::Everywhere
    }

    fn matches(&self, runner: &Runner) -> bool {
        self.lexer.states[runner.state].accepts.is_some()
    }

    /// The race of the contenders that may be takeable, less the plain ones that could not change its outcome.
    fn start(&mut self, verdicts: &Verdicts, touches: bool) -> LexState {
        let all = self.lexer.contenders.iter().enumerate();
        let possible = all
            .filter(|(_, it)| verdicts.taken.contains(it.terminal) && (touches || it.presence != Presence::Touching));
        let terminals: TerminalSet = possible.clone().map(|(_, it)| it.terminal).collect();
        let relevant =
            possible.filter(|(_, it)| it.presence != Presence::Everywhere || it.outruns.overlaps(&terminals));
        let runners = relevant.map(|(contender, it)| Runner {
            contender,
            state: it.start,
            is_sure: !verdicts.refused.contains(it.terminal),
        });
        self.add(Race { runners: runners.collect_vec(), is_on: false })
    }

    /// The node of a race, which is that of the empty one if no contextual terminal can match any more.
    fn add(&mut self, mut race: Race) -> LexState {
        race.is_on |= race.runners.iter().any(|it| it.is_sure && self.is_contextual(it) && self.matches(it));
        if !race.is_on && !race.runners.iter().any(|it| self.is_contextual(it)) {
            race.runners.clear();
        }
        self.races.intern(Some(race))
    }

    fn node(&mut self, race: Race) -> ModeNode {
        let lexer = self.lexer;
        let is_due = |it: &Runner| {
            let has_started = it.state != lexer.contenders[it.contender].start;
            let is_costly = self.matches(it) || self.is_unbounded[it.contender] && has_started;
            !it.is_sure && is_costly && (race.is_on || self.is_contextual(it))
        };
        if let Some(index) = race.runners.iter().position(is_due) {
            let (mut no, mut yes) = (race.clone(), race);
            yes.runners[index].is_sure = true;
            let terminal = lexer.contenders[no.runners.remove(index).contender].terminal;
            return ModeNode::Ask { terminal, next: [self.add(no), self.add(yes)] };
        }

        let winner = race.runners.iter().find(|it| self.matches(it)).map(|it| &lexer.contenders[it.contender]);
        let stop = match winner {
            _ if !race.is_on => Outcome::NoMatch,
            Some(winner) if lexer.patterns[winner.pattern].scanner.is_none() => Outcome::Token(winner.terminal),
            _ => Outcome::Unusual,
        };
        let mut next = IdVec::default();
        for class in self.classes() {
            let step = |it: &Runner| Some(Runner { state: lexer.states[it.state].next[class]?, ..*it });
            let runners = race.runners.iter().filter_map(step).collect_vec();
            let goes_on = runners.iter().any(|it| race.is_on || self.is_contextual(it));
            next.add(goes_on.then(|| self.add(Race { runners, is_on: race.is_on })));
        }
        ModeNode::Read { next, stop }
    }
}
