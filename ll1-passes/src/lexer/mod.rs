//! Building the lexer: a grammar's literals and regexes go in, and one automaton that finds the longest match comes
//! out.
//!
//! | Step | Makes |
//! |---|---|
//! | `regex`, `fragments`, `splice` | a syntax tree for each regex, with its fragments in their places |
//! | `patterns`, `nfa` | a nondeterministic automaton, by Thompson's construction |
//! | `alphabet` | classes of characters that no pattern tells apart |
//! | `dfa` | a deterministic automaton over those classes, by the subset construction |
//! | `contenders`, `modes` | for `contextual` and `#[touching]`, an automaton for each state of the parser |
//!
//! ```text
//! "if"  "+"  NAME = [a-z]+       start --[a-z]--> NAME, which loops on [a-z] and has the keyword "if"
//!                                start ----+----> "+"
//! ```
//!
//! A literal that a regex matches too is a *keyword*, and that regex is its *host*. The automaton runs over characters,
//! because over UTF-8 bytes one Unicode name pattern alone would take thousands of states.

mod alphabet;
mod contenders;
mod dfa;
mod fragments;
mod modes;
mod nfa;
mod patterns;
mod pitfalls;
mod properties;
mod read;
mod regex;
mod samples;
mod splice;
mod takeable;

use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Site};
use crate::fuse::Automaton;
use crate::limits;
use crate::model::{Grammar, Lexing, ScannerId};
use crate::plain::Symbol;
use crate::support::{CollectVec, Id, IdVec, TerminalSet, id, sort_by_rank, sort_ids};
pub use alphabet::{Alphabet, ClassId};
pub use contenders::Contender;
pub use dfa::{DfaState, LexState};
use ll1_tables::TerminalId;
pub use modes::{ModeId, ModeNode, Modes, Outcome};
pub use read::Lexeme;
pub use samples::Samples;
pub(crate) use samples::on_one_line;

id! {
    /// An index into [`Lexer::patterns`]. A lower one wins a tie.
    PatternIndex
}

/// A literal, a token's regex or a skip.
#[derive(Debug)]
pub struct Pattern {
    /// What a match is.
    pub terminal: TerminalId,
    /// The literals that it matches too. They are looked up after the match, and have no states of their own.
    pub keywords: Vec<TerminalId>,
    /// The function that finishes the token.
    pub scanner: Option<ScannerId>,
    /// Where it is written.
    pub site: Site,
    pub(crate) is_literal: bool,
    /// Whether it has a repeat with no upper bound.
    pub(crate) is_unbounded: bool,
}

impl Pattern {
    fn new(terminal: TerminalId, site: Site) -> Self {
        Self { terminal, keywords: Vec::new(), scanner: None, site, is_literal: false, is_unbounded: false }
    }
}

/// A pattern that never wins. It is an error, which the advice puts into words.
#[derive(Clone, Copy)]
pub(crate) struct Hopeless {
    pub loser: PatternIndex,
    /// One that takes a text of it. `None` if it has no text.
    pub winner: Option<PatternIndex>,
}

/// The automaton that finds the longest match.
#[derive(Default)]
pub struct Lexer {
    /// The classes of characters.
    pub alphabet: Alphabet,
    /// The states of the plain lexer, which starts at the first, and then those of each contender.
    pub states: IdVec<LexState, DfaState>,
    /// The patterns: the literals, then the regexes in source order.
    pub patterns: IdVec<PatternIndex, Pattern>,
    /// Each soft keyword with the token that it overlaps, sorted.
    pub soft: Vec<(TerminalId, TerminalId)>,
    /// The terminals that compete where a contextual one can be taken, in order of priority.
    pub contenders: Vec<Contender>,
    /// Their races, for each state of the parser.
    pub modes: Modes,
    /// If there are contenders, one automaton of them and of the plain patterns. No parser runs it.
    joint: IdVec<LexState, DfaState>,
    /// Whether that went beyond the limits, so that there is none.
    pub(crate) is_joint_too_large: bool,
    pub(crate) hopeless: Vec<Hopeless>,
    /// How many other errors it has.
    pub(crate) errors: usize,
}

/// The terminals that stand in a rule that an entry point reaches.
pub(crate) fn used_terminals(Analysis { plain, sets, .. }: &Analysis) -> TerminalSet {
    let symbols = plain.productions().filter(|&(head, ..)| sets.used[head]).flat_map(|(.., it)| &it.symbols);
    symbols.filter_map(|symbol| if let Symbol::Terminal(id, _) = *symbol { Some(id) } else { None }).collect()
}

impl Lexer {
    /// The lexer of the patterns that have no errors. `used` are the terminals that stand in some sentence.
    pub(crate) fn new(grammar: &Grammar, used: &TerminalSet, diagnostics: &mut Vec<Diagnostic>) -> Self {
        if grammar.lexing == Lexing::Extern {
            // There is no automaton to build. The runtime sees from the spans which tokens touch, and treats a touching
            // form like a soft keyword: it counts as the plain form where the parser does not expect it.
            let forms = grammar.terminals.ids().filter(|&id| grammar.is_touching(id));
            return Self { soft: forms.map(|id| (id, grammar.plain_form(id))).collect_vec(), ..Self::default() };
        }
        Self::build(grammar, used, diagnostics).unwrap_or_else(|blamed| {
            let message = format!(
                "the lexer is too large: it needs more than {} states, or too many steps to build",
                limits::LEXER_STATES
            );
            let error = Diagnostic::error(blamed.unwrap_or(grammar.site), message);
            diagnostics.push(
                error.help("a counted repeat, or a regex that has to remember many characters, is the usual cause"),
            );
            Self::default()
        })
    }

    /// Adds the modes, now that the parser's states are known.
    pub(crate) fn follow(&mut self, grammar: &Grammar, automaton: &Automaton) {
        if !self.contenders.is_empty() {
            self.modes = Modes::new(grammar, self, automaton);
            self.hopeless.extend(self.modes.hopeless(self));
        }
    }

    /// Fails with the pattern that most of the states are for.
    fn build(grammar: &Grammar, used: &TerminalSet, diagnostics: &mut Vec<Diagnostic>) -> Result<Self, Option<Site>> {
        let errors_before = diagnostics.len();
        let (patterns, nfa) = patterns::compile(grammar, diagnostics);
        let (alphabet, classes) = Alphabet::new(&nfa.sets);
        let mut lexer = Self { alphabet, patterns, ..Self::default() };
        let determinise = |lexer: &Self, members: &[PatternIndex]| {
            dfa::determinise(&nfa, &classes, lexer.alphabet.class_count(), members)
                .map_err(|blamed| blamed.map(|it| lexer.patterns[it].site))
        };

        // A token that is only ever used touching does not exist otherwise.
        let is_plain = |&id: &PatternIndex| match lexer.patterns[id].terminal {
            terminal if grammar.is_contextual(terminal) => false,
            terminal => grammar.touching_form(terminal) == terminal || used.contains(terminal),
        };
        // Build an automaton of the regexes alone first. A literal that it accepts can be a keyword, and the others are
        // added for the second.
        let (literals, mut members): (Vec<_>, Vec<_>) =
            lexer.patterns.ids().filter(is_plain).partition(|&id| lexer.patterns[id].is_literal);
        lexer.states = determinise(&lexer, &members)?;
        let mut overlaps = grammar.terminals.map(|_| None);
        for literal in literals {
            let terminal = lexer.patterns[literal].terminal;
            let host =
                lexer.host(&nfa, &classes, literal).filter(|&host| lexer.patterns[host].terminal != TerminalId::SKIP);
            let host = host.filter(|&host| lexer.patterns[host].scanner.is_none());
            overlaps[terminal] = host.map(|host| lexer.patterns[host].terminal);
            // If the regex matches only finitely many texts, literals might take them all. They stay in the automaton
            // then, so that `hopeless_among` can see that.
            match host.filter(|&host| nfa.is_unbounded[host] && patterns::can_be_keyword(grammar, terminal)) {
                Some(host) => lexer.patterns[host].keywords.push(terminal),
                None => members.push(literal),
            }
        }
        sort_ids(&mut members);
        lexer.states = determinise(&lexer, &members)?;

        if used.iter().any(|terminal| grammar.is_contextual(terminal)) {
            let (mut candidates, mut states) = (Vec::new(), 0);
            for id in lexer.patterns.ids().filter(|&id| used.contains(lexer.patterns[id].terminal)) {
                let alone = determinise(&lexer, &[id])?;
                states += alone.len();
                if states > limits::CONTENDER_STATES {
                    return Err(Some(lexer.patterns[id].site));
                }
                candidates.push((id, alone));
            }
            lexer.add_contenders(grammar, &candidates);

            let mut all = lexer.contenders.iter().map(|contender| contender.pattern).collect_vec();
            all.retain(|&id| grammar.is_contextual(lexer.patterns[id].terminal));
            all.extend(&members);
            sort_ids(&mut all);
            lexer.joint = determinise(&lexer, &all).unwrap_or_default();
            lexer.is_joint_too_large = lexer.joint.is_empty();
        }

        let is_sound = !diagnostics[errors_before..].iter().any(Diagnostic::is_error);
        lexer.hopeless = lexer.hopeless_among(&members);
        for &(keyword, site) in &grammar.soft {
            match overlaps[keyword] {
                Some(token) => lexer.soft.push((keyword, token)),
                // With a contextual keyword or token, the word is not reserved in the first place, so `soft` has
                // nothing to do and is no error.
                None if !is_sound || grammar.is_contextual(keyword) || lexer.contender_matches(grammar, keyword) => {}
                None => diagnostics
                    .push(Diagnostic::error(site, "no token matches this keyword, so it has nothing else to serve as")),
            }
        }
        sort_by_rank(&mut lexer.soft, &|(keyword, _)| keyword.0.into());
        lexer.soft.dedup();
        diagnostics.extend(lexer.split_words(grammar));
        lexer.errors = diagnostics[errors_before..].iter().filter(|it| it.is_error()).count();
        Ok(lexer)
    }

    /// The pattern that wins every spelling of a literal, if one does.
    fn host(
        &self,
        nfa: &nfa::Nfa,
        classes: &IdVec<nfa::SetId, Vec<ClassId>>,
        literal: PatternIndex,
    ) -> Option<PatternIndex> {
        let mut states = vec![LexState::default()];
        for set in nfa.chain(literal) {
            let steps =
                states.iter().flat_map(|&state| classes[set].iter().map(move |&class| self.states[state].next[class]));
            states = steps.collect::<Option<_>>()?;
            sort_ids(&mut states);
        }
        let host = self.states[*states.first()?].accepts;
        host.filter(|_| states.iter().all(|&state| self.states[state].accepts == host))
    }

    /// Those of the plain lexer's patterns that never win.
    fn hopeless_among(&self, members: &[PatternIndex]) -> Vec<Hopeless> {
        let mut wins = self.patterns.map(|_| false);
        let mut beaten_by = self.patterns.map(|_| None);
        for state in self.plain_states() {
            let Some((&winner, losers)) = state.matched.split_first() else { continue };
            wins[winner] = true;
            losers.iter().for_each(|&loser| _ = beaten_by[loser].get_or_insert(winner));
        }
        members.iter().filter(|&&id| !wins[id]).map(|&loser| Hopeless { loser, winner: beaten_by[loser] }).collect_vec()
    }

    /// The states of an automaton in which every pattern takes part, contextual or not.
    pub(crate) fn joint_states(&self) -> &[DfaState] {
        if self.joint.is_empty() { self.plain_states() } else { &self.joint }
    }

    /// Whether the regex of a `skip` matches all of `text`, even if a token wins it.
    pub(crate) fn can_skip(&self, text: &str) -> bool {
        let state = text.chars().try_fold(LexState::default(), |state, character| self.step(state, character));
        let mut matched = state.iter().flat_map(|&state| &self.states[state].matched);
        matched.any(|&id| self.patterns[id].terminal == TerminalId::SKIP && self.patterns[id].scanner.is_none())
    }

    /// The states of the plain lexer, which knows no contextual terminal.
    pub fn plain_states(&self) -> &[DfaState] {
        &(*self.states)[..self.contenders.first().map_or(self.states.len(), |first| first.start.index())]
    }

    fn contender_matches(&self, grammar: &Grammar, literal: TerminalId) -> bool {
        let mut others = self.contenders.iter().filter(|it| it.terminal != literal);
        others.any(|it| self.terminal_from(grammar, it.start, &grammar.terminals[literal].name).is_some())
    }

    /// For each state, the terminals that it is or can become a token of. Keywords count as their host.
    pub fn prospects(&self) -> IdVec<LexState, TerminalSet> {
        let mut sets = self.states.map(|state| state.accepts.iter().map(|&it| self.patterns[it].terminal).collect());
        crate::support::propagate(&self.graph(), &mut sets);
        sets
    }
}
