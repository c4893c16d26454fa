//! From literals and regexes to the lexer's automaton.
//!
//! It runs over classes of characters that no pattern tells apart. Over UTF-8 bytes, one Unicode name pattern alone
//! would take thousands of states.

mod alphabet;
mod dfa;
mod nfa;
mod patterns;
mod samples;
mod traits;

use crate::diagnostic::{Diagnostic, Site};
use crate::limits;
use crate::model::{Grammar, ScannerId};
use crate::support::{IdVec, TerminalSet, id, sort_by_rank, sort_ids};
pub use alphabet::{Alphabet, ClassId};
pub use dfa::{DfaState, LexState};
use ll1_tables::TerminalId;
pub use samples::Samples;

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
    site: Site,
    is_literal: bool,
}

/// The automaton that finds the longest match.
#[derive(Default)]
pub struct Lexer {
    /// The classes of characters.
    pub alphabet: Alphabet,
    /// The states; the first is the start.
    pub states: IdVec<LexState, DfaState>,
    /// The patterns: the literals, then the regexes in source order.
    pub patterns: IdVec<PatternIndex, Pattern>,
    /// Each soft keyword with the token that it overlaps, sorted.
    pub soft: Vec<(TerminalId, TerminalId)>,
}

impl Lexer {
    /// The lexer of the patterns that have no errors.
    pub(crate) fn new(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        Self::build(grammar, diagnostics).unwrap_or_else(|blamed| {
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

    /// Fails with the pattern that most of the states are for.
    fn build(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Result<Self, Option<Site>> {
        let errors_before = diagnostics.len();
        let (patterns, nfa) = patterns::compile(grammar, diagnostics);
        let (alphabet, classes) = Alphabet::new(&nfa.sets);
        let mut lexer = Self { alphabet, patterns, ..Self::default() };
        let determinise = |lexer: &Self, members: &[PatternIndex]| {
            dfa::determinise(&nfa, &classes, lexer.alphabet.class_count(), members)
                .map_err(|blamed| blamed.map(|it| lexer.patterns[it].site))
        };

        // The regexes alone tell which literals are keywords.
        let (literals, mut members): (Vec<_>, Vec<_>) =
            lexer.patterns.ids().partition(|&id| lexer.patterns[id].is_literal);
        lexer.states = determinise(&lexer, &members)?;
        let mut overlaps = grammar.terminals.map(|_| None);
        for literal in literals {
            let terminal = lexer.patterns[literal].terminal;
            let host =
                lexer.host(&nfa, &classes, literal).filter(|&host| lexer.patterns[host].terminal != TerminalId::SKIP);
            let host = host.filter(|&host| lexer.patterns[host].scanner.is_none());
            overlaps[terminal] = host.map(|host| lexer.patterns[host].terminal);
            // A host of bounded length keeps its rivals as states, which shows whether it can ever win.
            match host.filter(|&host| nfa.is_unbounded[host] && patterns::can_be_keyword(grammar, terminal)) {
                Some(host) => lexer.patterns[host].keywords.push(terminal),
                None => members.push(literal),
            }
        }
        sort_ids(&mut members);
        lexer.states = determinise(&lexer, &members)?;

        let is_sound = diagnostics.len() == errors_before;
        lexer.check_winners(grammar, &nfa, &members, diagnostics);
        for &(keyword, site) in &grammar.soft {
            match overlaps[keyword] {
                Some(token) => lexer.soft.push((keyword, token)),
                None if !is_sound => {}
                None => diagnostics
                    .push(Diagnostic::error(site, "no token matches this keyword, so it has nothing else to serve as")),
            }
        }
        sort_by_rank(&mut lexer.soft, &|(keyword, _)| keyword.0.into());
        lexer.soft.dedup();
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

    fn check_winners(
        &self,
        grammar: &Grammar,
        nfa: &nfa::Nfa,
        members: &[PatternIndex],
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let mut wins = self.patterns.map(|_| false);
        self.states.iter().filter_map(|state| state.accepts).for_each(|winner| wins[winner] = true);
        let name = |id: PatternIndex| match self.patterns[id].terminal {
            TerminalId::SKIP => "a `skip`".into(),
            terminal => format!("`{}`", grammar.print_terminal(terminal)),
        };
        for &loser in members.iter().filter(|&&id| !wins[id]) {
            let (site, rival) = (self.patterns[loser].site, self.states.iter().find(|state| state.matches(nfa, loser)));
            diagnostics.push(match rival.and_then(|state| state.accepts) {
                None => Diagnostic::error(site, "this regex matches nothing"),
                Some(winner) => Diagnostic::error(
                    site,
                    format!("this can never win: all that it matches is taken by others, such as {}", name(winner)),
                )
                .note("on matches of the same length, a literal beats a regex and an earlier regex a later one"),
            });
        }
    }

    /// The terminal that all of `text` is a token of, `then` functions aside.
    pub fn terminal_of(&self, grammar: &Grammar, text: &str) -> Option<TerminalId> {
        let step = |state: LexState, character| {
            self.states.get(crate::support::Id::index(state))?.next[self.alphabet.class(character)]
        };
        let pattern = &self.patterns[self.states[text.chars().try_fold(LexState::default(), step)?].accepts?];
        let spells = |keyword: &&TerminalId| match (&grammar.terminals[**keyword].name, grammar.lexing) {
            (name, crate::model::Lexing::IgnoreCase) => name.eq_ignore_ascii_case(text),
            (name, _) => name == text,
        };
        Some(*pattern.keywords.iter().find(spells).unwrap_or(&pattern.terminal))
    }

    /// For each state, the terminals that it is or can become a token of. Keywords count as their host.
    pub fn prospects(&self) -> IdVec<LexState, TerminalSet> {
        let mut sets = self.states.map(|state| state.accepts.iter().map(|&it| self.patterns[it].terminal).collect());
        crate::support::propagate(&self.graph(), &mut sets);
        sets
    }
}
