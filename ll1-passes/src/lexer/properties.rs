//! What the shape of the automaton says about its tokens: whether lexing can take quadratic time unless it remembers
//! failures, and which states lie within a string or a comment, for "unterminated" errors.
//!
//! ```text
//! "/"  and  /\*[^*]*\*/       after the match "/", the text "/* ..." can go on for ever and still fail: it rewinds
//! "[^"]*"                     the state after the quote accepts nothing and loops on spaces: it is within a string
//! ```

use super::{DfaState, LexState, Lexer, PatternIndex};
use crate::model::Grammar;
use crate::support::{CollectVec, Graph, IdVec, components, cyclic_components, reachable};
use ll1_tables::TerminalId;

const QUOTES: [char; 3] = ['"', '\'', '`'];

impl Lexer {
    /// The successors of each state.
    pub(crate) fn graph(&self) -> Graph<LexState> {
        self.states.map(DfaState::successors)
    }

    /// The graph with only the edges into states that accept nothing.
    fn undecided(&self) -> Graph<LexState> {
        self.graph().map(|successors| {
            successors.iter().copied().filter(|&next| self.states[next].accepts.is_none()).collect_vec()
        })
    }

    /// Whether the lexer can read without bound past a match and find no longer one.
    pub fn rewinds(&self) -> bool {
        let graph = self.undecided();
        let matches = self.states.ids().filter(|&id| self.states[id].accepts.is_some());
        // When a contender fails, the lexer goes back and tries the others, so its start counts as a match to fall back
        // to.
        let after_match = reachable(&graph, matches.chain(self.starts().skip(1)));
        cyclic_components(&graph).iter().any(|members| after_match[members[0]])
    }

    /// The start of the plain lexer, if there is one, and those of the contenders.
    pub(super) fn starts(&self) -> impl Iterator<Item = LexState> {
        self.states.ids().take(1).chain(self.contenders.iter().map(|it| it.start))
    }

    /// The states that text which starts with a quote mark can lead to.
    fn quoted(&self) -> IdVec<LexState, bool> {
        reachable(&self.graph(), self.starts().flat_map(|start| QUOTES.map(|quote| self.step(start, quote))).flatten())
    }

    /// For each state within a string or a comment, its pattern. Such a state accepts nothing yet, and any number of
    /// spaces leaves it so; after a quote mark, any number of letters will do too.
    pub(crate) fn enclosing(&self) -> IdVec<LexState, Option<PatternIndex>> {
        let (graph, quoted) = (self.graph(), self.quoted());
        let absorbs = |state: LexState, filler: char| {
            self.step(state, filler)
                .is_some_and(|next| self.states[next].accepts.is_none() && self.step(next, filler) == Some(next))
        };
        let is_body = |&state: &LexState| {
            self.states[state].accepts.is_none() && (absorbs(state, ' ') || quoted[state] && absorbs(state, 'a'))
        };
        let mut is_inner = self.states.map(|_| true);
        self.starts().for_each(|start| is_inner[start] = false);
        let within = reachable(&self.undecided(), self.states.ids().filter(|&id| is_inner[id]).filter(is_body));

        let mut outcome = self.states.map(|state| state.accepts);
        for members in components(&graph) {
            let first = members.iter().flat_map(|&state| &graph[state]).filter_map(|&next| outcome[next]).min();
            members.iter().for_each(|&state| outcome[state] = outcome[state].or(first));
        }
        outcome.entries().map(|(state, pattern)| pattern.filter(|_| within[state])).collect()
    }

    /// What to call each pattern after "unterminated".
    pub fn nouns(&self, grammar: &Grammar) -> IdVec<PatternIndex, String> {
        let mut is_quoted = self.patterns.map(|_| false);
        let accepted = self
            .quoted()
            .iter()
            .zip(self.states.iter())
            .filter_map(|(&quoted, state)| state.accepts.filter(|_| quoted))
            .collect_vec();
        accepted.into_iter().for_each(|pattern| is_quoted[pattern] = true);

        let noun = |(id, pattern): (_, &super::Pattern)| {
            let regex = (!pattern.is_literal)
                .then(|| grammar.regexes.iter().find(|regex| regex.site == pattern.site))
                .flatten();
            match regex.map(|regex| regex.label.as_deref()) {
                None => String::new(),
                Some(Some(label)) => {
                    ["a ", "an ", "the "].iter().find_map(|article| label.strip_prefix(article)).unwrap_or(label).into()
                }
                Some(None) if pattern.terminal == TerminalId::SKIP => "comment".into(),
                Some(None) if is_quoted[id] => "string".into(),
                Some(None) => grammar.terminals[pattern.terminal].name.to_lowercase().replace('_', " "),
            }
        };
        self.patterns.entries().map(noun).collect()
    }
}
