//! The lexer's part of the module: a [`Lexer`](crate::lexer::Lexer) goes in, and comes out twice, as functions for the
//! common case and as the data that the runtime falls back on.

use super::actions::scanner_name;
use super::automaton::{Classes, Exits, Node, emit, single_bytes};
use super::punctuation::Punctuation;
use super::tables::{bit_rows, chunks, terminal, words};
use super::{Context, ident, number};
use crate::encode;
use crate::lexer::{DfaState, LexState, ModeId, ModeNode, Modes, PatternIndex};
use crate::support::{CollectVec, Id};
use ll1_tables::TerminalId;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::ToTokens;

fn keywords_name(pattern: PatternIndex) -> Ident {
    ident(format!("keyword_{}", pattern.index()))
}

impl Context<'_> {
    pub(super) fn lexer(&self) -> TokenStream {
        let lexer = &self.compilation.lexer;
        let (dfa, body, modes, rewinds) = (self.dfa(), self.scan_body(), self.modes(), lexer.rewinds());
        let keywords = lexer.patterns.ids().filter_map(|pattern| self.keywords(pattern));
        let scanners = lexer.patterns.entries().filter_map(|(id, pattern)| {
            let (id, scanner) = (number(id.index()), scanner_name(pattern.scanner?));
            Some(code!(#id => super::#scanner(opening, rest),))
        });
        code! {
            #dfa
            #(#keywords)*

            impl rt::TextLanguage for exported::Syntax {
                const REWINDS: bool = #rewinds;

                #[inline]
                fn dfa(self) -> &'static rt::Dfa { &DFA }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn scan<const OPEN: bool>(self, text: &str, start: usize) -> (rt::TerminalId, usize) {
                    let (bytes, mut at) = (text.as_bytes(), start);
                    #body
                }

                #modes

                #[inline]
                fn extend(self, pattern: rt::PatternId, opening: &str, rest: &str) -> Option<usize> {
                    match pattern.0 { #(#scanners)* _ => None }
                }
            }
        }
    }

    fn scan_body(&self) -> TokenStream {
        let lexer = &self.compilation.lexer;
        if self.compilation.automaton.is_none() {
            return code!((rt::TerminalId::INVALID, at));
        }
        let classes = Classes::new(&lexer.alphabet);
        let punctuation = Punctuation::new(lexer, &classes.ascii, &classes.wide);
        let node = |(id, state): (LexState, &DfaState)| {
            let accepted = state.accepts.filter(|&pattern| lexer.patterns[pattern].scanner.is_none());
            let found = match accepted.map(|id| (keywords_name(id), &lexer.patterns[id])) {
                None => terminal(TerminalId::INVALID),
                Some((_, pattern)) if pattern.keywords.is_empty() => terminal(pattern.terminal),
                Some((keywords, _)) => code!(#keywords(&bytes[start..at])),
            };
            let mut exits = Exits::new(id, &state.next, &classes, found);
            if id == LexState::default() {
                let (bytes, lookup) = (punctuation.first_bytes(), punctuation.lookup());
                for looked_up in bytes.iter().filter_map(|&byte| state.next[classes.ascii[usize::from(byte)]]) {
                    exits.ascii.remove(looked_up);
                }
                let (pattern, end) = (single_bytes(&bytes), code!(None => return (rt::TerminalId::END, at),));
                exits.start =
                    Some(if bytes.is_empty() { end } else { code!(Some(first @ (#pattern)) => #lookup, #end) });
            }
            Node::Read(exits)
        };
        emit(&lexer.states.ids().zip(lexer.plain_states()).map(node).collect())
    }

    /// The part of the lexer that follows the parser, if the grammar needs one.
    fn modes(&self) -> Option<TokenStream> {
        let lexer = &self.compilation.lexer;
        let Modes { of_situation, terminals, starts, nodes } = &lexer.modes;
        if nodes.is_empty() {
            return None;
        }
        let table = of_situation.iter().flatten().flat_map(|mode| (mode.index() as u16).to_le_bytes()).collect_vec();
        let classes = Classes::new(&lexer.alphabet);
        let node = |(id, node): (LexState, &ModeNode)| match node {
            _ if id == LexState::default() => {
                let pattern = |mode: ModeId| number(mode.index()).into_token_stream();
                let arms = starts.entries().skip(1).map(|(mode, &start)| (pattern(mode), start));
                Node::Switch(code!(mode), arms.chain([(code!(_), starts[ModeId::default()])]).collect_vec())
            }
            ModeNode::Ask { terminal: asked, next: [no, yes] } => {
                let asked = terminal(*asked);
                Node::Switch(code!(takes(#asked)), vec![(code!(false), *no), (code!(true), *yes)])
            }
            ModeNode::Read { next, stop } => {
                let mut exits = Exits::new(id, next, &classes, terminal(stop.terminal()));
                exits.start = (starts.contains(&id) && next.iter().any(Option::is_some)).then(TokenStream::new);
                Node::Read(exits)
            }
        };
        let (table, body) = (chunks(&table), emit(&nodes.entries().map(node).collect()));
        let terminals = number(*terminals);
        Some(code! {
            const CONTEXTUAL: bool = true;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn scan_contextual(
                self,
                (situation, touches): (rt::Situation, bool),
                takes: impl Fn(rt::TerminalId) -> bool,
                text: &str,
                start: usize,
            ) -> (rt::TerminalId, usize) {
                // The caller deals with a match that reaches the end of an unfinished text.
                const OPEN: bool = false;
                let mode = u16::from_le_bytes(#table[2 * situation.index(#terminals) + usize::from(touches)]);
                let (bytes, mut at) = (text.as_bytes(), start);
                #body
            }
        })
    }

    /// Tells a pattern's keywords from its other matches, by length and first byte before any comparison.
    fn keywords(&self, id: PatternIndex) -> Option<TokenStream> {
        let pattern = Some(&self.compilation.lexer.patterns[id]).filter(|pattern| !pattern.keywords.is_empty())?;
        let folds = pattern.keywords.iter().any(|&keyword| self.grammar.ignores_case(keyword));
        let arms = pattern.keywords.iter().map(|&keyword| {
            let text = self.grammar.terminals[keyword].name.as_bytes();
            let (first, ignores_case) = (text[0], self.grammar.ignores_case(keyword));
            let first = if folds { first.to_ascii_lowercase() } else { first };
            let (len, first, text, keyword) =
                (number(text.len()), number(first.into()), Literal::byte_string(text), terminal(keyword));
            let guard = if ignores_case { code!(word.eq_ignore_ascii_case(#text)) } else { code!(word == #text) };
            code!((#len, #first) if #guard => #keyword,)
        });
        let first = if folds { code!(word[0].to_ascii_lowercase()) } else { code!(word[0]) };
        let (name, other) = (keywords_name(id), terminal(pattern.terminal));
        Some(code! {
            #[inline]
            fn #name(word: &[u8]) -> rt::TerminalId {
                match (word.len(), #first) { #(#arms)* _ => #other }
            }
        })
    }

    fn dfa(&self) -> TokenStream {
        let lexer = &self.compilation.lexer;
        let (dfa, nouns) = (encode::Dfa::new(self.grammar, lexer), lexer.nouns(self.grammar));
        let patterns = lexer.patterns.entries().map(|(id, pattern)| {
            let (own, keywords) = (terminal(pattern.terminal), pattern.keywords.iter().copied().map(terminal));
            let (noun, has_scanner) = (&nouns[id], pattern.scanner.is_some());
            code!(rt::Pattern { terminal: #own, noun: #noun, keywords: &[#(#keywords),*], has_scanner: #has_scanner })
        });
        let (ascii, classes) = (Literal::byte_string(&dfa.ascii_classes), number(lexer.alphabet.class_count()));
        let [starts, range_classes, states] =
            [&dfa.range_starts, &dfa.range_classes, &dfa.states].map(|bytes| words(bytes));
        let (transitions, prospects, any_case) =
            (chunks(&dfa.transitions), bit_rows(&dfa.prospects), bit_rows(&dfa.any_case));
        let contenders = lexer.contenders.iter().map(|it| {
            let (own, presence, start) =
                (terminal(it.terminal), ident(format!("{:?}", it.presence)), number(it.start.index()));
            code!(rt::Contender { terminal: #own, presence: rt::Presence::#presence, start: rt::DfaStateId(#start) })
        });
        code! {
            static DFA: rt::Dfa = rt::Dfa {
                ascii_classes: #ascii,
                range_starts: #starts,
                range_classes: #range_classes,
                classes: #classes,
                transitions: #transitions,
                states: #states,
                prospects: #prospects,
                patterns: &[#(#patterns),*],
                contenders: &[#(#contenders),*],
                any_case: #any_case,
            };
        }
    }
}
