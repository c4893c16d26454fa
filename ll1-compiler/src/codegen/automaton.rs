//! An automaton as code: its nodes go in, and the body of a function over `bytes`, `at` and `OPEN` comes out.
//!
//! A state is a `match` on a byte, after a vector scan if it loops on itself. `[0-9]+` becomes about this:
//!
//! ```text
//! match bytes.get(at) { Some(b'0'..=b'9') => { at = skip_while(bytes, at + 1, digits); return (NUMBER, at) } .. }
//! ```

use super::flow::{Flow, Jump};
use super::number;
use crate::lexer::{Alphabet, ClassId, LexState};
use crate::support::{CollectVec, Groups, Id, IdVec, sort_ids};
use proc_macro2::{Literal, Span, TokenStream};
use syn::Lifetime;

/// One step of an automaton.
pub(super) enum Node {
    Read(Exits),
    /// A `match` on an expression, with the pattern that leads to each node.
    Switch(TokenStream, Vec<(TokenStream, LexState)>),
}

/// The classes of characters, as code tells them apart.
pub(super) struct Classes {
    /// That of each ASCII character.
    pub ascii: Vec<ClassId>,
    /// Those with other characters.
    pub wide: Vec<ClassId>,
}

impl Classes {
    pub fn new(alphabet: &Alphabet) -> Self {
        let mut wide = alphabet.wide().iter().map(|&(_, class)| class).collect_vec();
        sort_ids(&mut wide);
        Self { ascii: alphabet.ascii(), wide }
    }
}

/// The transitions of one state, grouped as its code tests them.
pub(super) struct Exits {
    /// The bytes on which it stays.
    run: Vec<u8>,
    pub ascii: Groups<LexState, u8>,
    wide: Groups<LexState, ClassId>,
    /// Whether all characters beyond ASCII go the same way, so that none has to be decoded.
    is_uniform: bool,
    /// What has been found if no transition fits.
    found: TokenStream,
    /// For a state that starts a token, arms of its own.
    pub start: Option<TokenStream>,
}

impl Exits {
    pub fn new(
        state: LexState,
        next: &IdVec<ClassId, Option<LexState>>,
        classes: &Classes,
        found: TokenStream,
    ) -> Self {
        let (mut ascii, mut wide) = (Groups::default(), Groups::default());
        for (byte, &class) in (0..).zip(&classes.ascii) {
            next[class].inspect(|&to| ascii.of(to).push(byte));
        }
        for &class in &classes.wide {
            next[class].inspect(|&to| wide.of(to).push(class));
        }
        let is_uniform = wide.iter().any(|(_, some)| some.len() == classes.wide.len());
        let mut run = ascii.remove(state);
        if is_uniform && !wide.remove(state).is_empty() {
            run.extend(128..=u8::MAX);
        }
        Self { run, ascii, wide, is_uniform, found, start: None }
    }
}

impl Node {
    fn targets(&self) -> Vec<LexState> {
        match self {
            Self::Read(it) => it.ascii.iter().map(|(to, _)| *to).chain(it.wide.iter().map(|(to, _)| *to)).collect_vec(),
            Self::Switch(_, arms) => arms.iter().map(|(_, to)| *to).collect_vec(),
        }
    }
}

/// The code that runs from the first node, and returns a terminal and its end.
pub(super) fn emit(nodes: &IdVec<LexState, Node>) -> TokenStream {
    let emitter = Emitter { nodes, flow: Flow::new(&nodes.map(Node::targets)) };
    let start = emitter.region(LexState::default());
    let mut arms = TokenStream::new();
    for root in nodes.ids().filter(|&state| emitter.flow.is_dispatched(state)) {
        let (index, region) = (number(root.index()), emitter.region(root));
        arms.extend(code!(#index => { #region }));
    }
    if arms.is_empty() {
        start
    } else {
        code!(let mut state = 0_u16; 'dispatch: loop { match state { #arms _ => { #start } } })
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
pub(super) fn single_bytes(bytes: &[u8]) -> TokenStream {
    let bytes = bytes.iter().map(|&byte| number(byte.into()));
    code!(#(#bytes)|*)
}

fn label(purpose: &str, state: LexState) -> Lifetime {
    Lifetime::new(&format!("'{purpose}_{}", state.index()), Span::mixed_site())
}

struct Emitter<'a> {
    nodes: &'a IdVec<LexState, Node>,
    flow: Flow,
}

impl Emitter<'_> {
    /// A state with all that it dominates. No path runs off its end.
    fn region(&self, state: LexState) -> TokenStream {
        let mut body = match &self.nodes[state] {
            Node::Read(exits) => self.read(state, exits),
            Node::Switch(subject, arms) => {
                let (patterns, jumps) =
                    (arms.iter().map(|(it, _)| it), arms.iter().map(|&(_, to)| self.jump(state, to)));
                code!(match #subject { #(#patterns => { #jumps })* })
            }
        };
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

    fn read(&self, state: LexState, exits: &Exits) -> TokenStream {
        let Exits { run, ascii, wide, is_uniform, found, start } = exits;
        let (scan, stop) = (scan(run), code!(return (#found, at)));
        let unsettled = code!(return (rt::TerminalId::INVALID, at));
        if ascii.is_empty() && wide.is_empty() && start.is_none() {
            let open = scan.as_ref().map(|_| code!(if OPEN && at == bytes.len() { #unsettled }));
            return code!(#scan #open #stop;);
        }
        let ascii = ascii.iter().map(|&(to, ref bytes)| {
            let pattern = if start.is_some() { single_bytes(bytes) } else { byte_pattern(bytes) };
            let jump = self.jump(state, to);
            code!(Some(#pattern) => { at += 1; #jump })
        });
        let wide = wide
            .iter()
            .map(|&(to, ref classes)| (classes.iter().map(|class| number(class.index())), self.jump(state, to)))
            .collect_vec();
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
        code!(#scan match bytes.get(at).copied() { #(#ascii)* #wide None if OPEN => #unsettled, #start _ => #stop })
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
            let stops = listed(&(0..=u8::MAX).filter(|byte| run.binary_search(byte).is_err()).collect_vec());
            Some(code!(at = rt::skip_until(bytes, at, #stops);))
        }
    }
}
