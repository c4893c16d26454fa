//! The lexer as code: a `match` on a byte for each state, and a vector scan for each state that loops on itself.

use super::actions::scanner_name;
use super::flow::{Flow, Jump};
use super::punctuation::Punctuation;
use super::tables::{bit_rows, chunks, terminal, words};
use super::{Context, ident, number};
use crate::encode;
use crate::lexer::{ClassId, LexState, Lexer, PatternIndex};
use crate::model::Lexing;
use crate::support::{Groups, Id, IdVec, sort_ids};
use ll1_tables::TerminalId;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use syn::Lifetime;

/// The transitions of one state, grouped as its code tests them.
struct Exits {
    /// The bytes on which it stays.
    run: Vec<u8>,
    ascii: Groups<LexState, u8>,
    wide: Groups<LexState, ClassId>,
    /// Whether all characters beyond ASCII go the same way, so that none has to be decoded.
    is_uniform: bool,
}

impl Exits {
    fn new(lexer: &Lexer, state: LexState, ascii_classes: &[ClassId], wide_classes: &[ClassId]) -> Self {
        let next = &lexer.states[state].next;
        let (mut ascii, mut wide) = (Groups::default(), Groups::default());
        for (byte, &class) in (0..).zip(ascii_classes) {
            next[class].inspect(|&to| ascii.of(to).push(byte));
        }
        for &class in wide_classes {
            next[class].inspect(|&to| wide.of(to).push(class));
        }
        let is_uniform = wide.iter().any(|(_, classes)| classes.len() == wide_classes.len());
        let mut run = ascii.remove(state);
        if is_uniform && !wide.remove(state).is_empty() {
            run.extend(128..=u8::MAX);
        }
        Self { run, ascii, wide, is_uniform }
    }

    fn targets(&self) -> Vec<LexState> {
        self.ascii.iter().map(|(to, _)| *to).chain(self.wide.iter().map(|(to, _)| *to)).collect()
    }
}

/// Ascending bytes as inclusive ranges.
fn ranges(bytes: &[u8]) -> impl Iterator<Item = (Literal, Literal)> {
    bytes.chunk_by(|&one, &next| one + 1 == next).map(|run| (number(run[0].into()), number(run[run.len() - 1].into())))
}

fn byte_pattern(bytes: &[u8]) -> TokenStream {
    let ranges = ranges(bytes).map(|(low, high)| code!(#low..=#high));
    code!(#(#ranges)|*)
}

/// rustc tests ranges one after another, but makes a jump table or a bit test of single bytes.
fn single_bytes(bytes: &[u8]) -> TokenStream {
    let bytes = bytes.iter().map(|&byte| number(byte.into()));
    code!(#(#bytes)|*)
}

fn label(purpose: &str, state: LexState) -> Lifetime {
    Lifetime::new(&format!("'{purpose}_{}", state.index()), Span::mixed_site())
}

fn keywords_name(pattern: PatternIndex) -> Ident {
    ident(format!("keyword_{}", pattern.index()))
}

struct Emitter<'a> {
    lexer: &'a Lexer,
    exits: IdVec<LexState, Exits>,
    flow: Flow,
    punctuation: Punctuation,
}

impl Emitter<'_> {
    /// A state with all that it dominates. No path runs off its end.
    fn region(&self, state: LexState) -> TokenStream {
        let mut body = self.state(state);
        for &merge in &self.flow.merges[state] {
            let (label, after) = (label("to", merge), self.region(merge));
            body = code!(#label: { #body } #after);
        }
        let label = label("at", state);
        if self.flow.is_loop[state] { code!(#label: loop { #body }) } else { body }
    }

    fn jump(&self, from: LexState, to: LexState) -> TokenStream {
        let (block, header, index) = (label("to", to), label("at", to), number(to.index()));
        match self.flow.jump(from, to) {
            Jump::InPlace => self.region(to),
            Jump::Break => code!(break #block;),
            Jump::Continue => code!(continue #header;),
            Jump::Dispatch => code!(state = #index; continue 'dispatch;),
        }
    }

    fn state(&self, state: LexState) -> TokenStream {
        let Exits { run, ascii, wide, is_uniform } = &self.exits[state];
        let (scan, stop) = (scan(run), self.stop(state));
        if ascii.is_empty() && wide.is_empty() && state != LexState::default() {
            return code!(#scan #stop;);
        }
        let ascii = ascii.iter().map(|&(to, ref bytes)| {
            let pattern = if state == LexState::default() { single_bytes(bytes) } else { byte_pattern(bytes) };
            let jump = self.jump(state, to);
            code!(Some(#pattern) => { at += 1; #jump })
        });
        let wide: Vec<_> = wide
            .iter()
            .map(|&(to, ref classes)| (classes.iter().map(|class| number(class.index())), self.jump(state, to)))
            .collect();
        let wide = match &wide[..] {
            [] => None,
            [(_, jump)] if *is_uniform => {
                Some(code!(Some(lead @ 128..) => { at += lead.leading_ones() as usize; #jump }))
            }
            _ => {
                let arms =
                    wide.into_iter().map(|(classes, jump)| code!((#(#classes)|*, width) => { at += width; #jump }));
                Some(code!(Some(128..) => match rt::wide_class(&DFA, text, at) { #(#arms)* _ => #stop }))
            }
        };
        let end = (state == LexState::default()).then(|| {
            let (bytes, lookup) = (self.punctuation.first_bytes(), self.punctuation.lookup());
            let (pattern, end) = (single_bytes(&bytes), code!(None => return (rt::TerminalId::END, at),));
            if bytes.is_empty() { end } else { code!(Some(first @ (#pattern)) => #lookup, #end) }
        });
        code!(#scan match bytes.get(at).copied() { #(#ascii)* #wide #end _ => #stop })
    }

    /// What to do when no transition fits.
    fn stop(&self, state: LexState) -> TokenStream {
        let accepted =
            self.lexer.states[state].accepts.filter(|&pattern| self.lexer.patterns[pattern].scanner.is_none());
        let found = match accepted.map(|id| (keywords_name(id), &self.lexer.patterns[id])) {
            None => terminal(TerminalId::INVALID),
            Some((_, pattern)) if pattern.keywords.is_empty() => terminal(pattern.terminal),
            Some((keywords, _)) => code!(#keywords(&bytes[start..at])),
        };
        code!(return (#found, at))
    }
}

/// A narrow class (digits, white space) often has runs of one, so a look at one byte comes before the vector.
fn scan(run: &[u8]) -> Option<TokenStream> {
    let listed = |bytes: &[u8]| {
        let ranges = ranges(bytes).map(|(low, high)| code!((#low, #high)));
        code!(&[#(#ranges),*])
    };
    match run.len() {
        0 => None,
        1..=16 => {
            let (pattern, within) = (single_bytes(run), listed(run));
            Some(code!(if let Some(#pattern) = bytes.get(at) { at = rt::skip_while(bytes, at + 1, #within); }))
        }
        17..=96 => {
            let within = listed(run);
            Some(code!(at = rt::skip_while(bytes, at, #within);))
        }
        _ => {
            let stops = listed(&(0..=u8::MAX).filter(|byte| run.binary_search(byte).is_err()).collect::<Vec<_>>());
            Some(code!(at = rt::skip_until(bytes, at, #stops);))
        }
    }
}

impl Context<'_> {
    pub(super) fn lexer(&self) -> TokenStream {
        let lexer = &self.compilation.lexer;
        let (dfa, body, rewinds) = (self.dfa(), self.scan_body(), lexer.rewinds());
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
                fn scan(self, text: &str, start: usize) -> (rt::TerminalId, usize) {
                    let (bytes, mut at) = (text.as_bytes(), start);
                    #body
                }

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
        let (ascii, mut wide): (_, Vec<_>) =
            (lexer.alphabet.ascii(), lexer.alphabet.wide().iter().map(|&(_, class)| class).collect());
        sort_ids(&mut wide);
        let mut exits: IdVec<_, _> = lexer.states.ids().map(|state| Exits::new(lexer, state, &ascii, &wide)).collect();
        let punctuation = Punctuation::new(lexer, &ascii, &wide);
        for byte in punctuation.first_bytes() {
            if let Some(looked_up) = lexer.states[LexState::default()].next[ascii[usize::from(byte)]] {
                exits[LexState::default()].ascii.remove(looked_up);
            }
        }
        let flow = Flow::new(&exits.map(Exits::targets));
        let emitter = Emitter { lexer, exits, flow, punctuation };

        let start = emitter.region(LexState::default());
        let roots = lexer.states.ids().filter(|&state| emitter.flow.is_dispatched(state));
        let arms: Vec<_> = roots
            .map(|state| (number(state.index()), emitter.region(state)))
            .map(|(index, region)| code!(#index => { #region }))
            .collect();
        if arms.is_empty() {
            start
        } else {
            code!(let mut state = 0_u16; 'dispatch: loop { match state { #(#arms)* _ => { #start } } })
        }
    }

    /// Tells a pattern's keywords from its other matches, by length and first byte before any comparison.
    fn keywords(&self, id: PatternIndex) -> Option<TokenStream> {
        let pattern = Some(&self.compilation.lexer.patterns[id]).filter(|pattern| !pattern.keywords.is_empty())?;
        let ignores_case = self.grammar.lexing == Lexing::IgnoreCase;
        let arms = pattern.keywords.iter().map(|&keyword| {
            let text = self.grammar.terminals[keyword].name.as_bytes();
            let first = if ignores_case { text[0].to_ascii_lowercase() } else { text[0] };
            let (len, first, text, keyword) =
                (number(text.len()), number(first.into()), Literal::byte_string(text), terminal(keyword));
            let guard = if ignores_case { code!(word.eq_ignore_ascii_case(#text)) } else { code!(word == #text) };
            code!((#len, #first) if #guard => #keyword,)
        });
        let first = if ignores_case { code!(word[0].to_ascii_lowercase()) } else { code!(word[0]) };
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
        let (transitions, prospects, ignore_case) =
            (chunks(&dfa.transitions), bit_rows(&dfa.prospects), self.grammar.lexing == Lexing::IgnoreCase);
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
                ignore_case: #ignore_case,
            };
        }
    }
}
