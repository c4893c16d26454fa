//! Tokens of one or two ASCII bytes, found by table and not by branching.
//!
//! Which operator comes next is hard to predict, and the driver needs only its terminal. A lookup turns a
//! mispredicted jump for each of them into one well-predicted jump for them all.

use crate::lexer::{ClassId, LexState, Lexer};
use crate::support::CollectVec;
use ll1_tables::TerminalId;
use proc_macro2::{Literal, TokenStream};

/// The first bytes that always lead to such a token.
pub(super) struct Punctuation {
    /// Each with its terminal for each second byte, and whether that byte is part of it.
    rows: Vec<(u8, Vec<(TerminalId, bool)>)>,
}

impl Punctuation {
    pub fn new(lexer: &Lexer, ascii: &[ClassId], wide: &[ClassId]) -> Self {
        let terminal = |state: LexState| match lexer.states[state].accepts.map(|pattern| &lexer.patterns[pattern]) {
            None => Some(TerminalId::INVALID),
            Some(pattern) => (pattern.scanner.is_none() && pattern.keywords.is_empty()).then_some(pattern.terminal),
        };
        let row = |first: u8| {
            let state = lexer.states[LexState::default()].next[ascii[usize::from(first)]]?;
            let (next, alone) = (&lexer.states[state].next, (terminal(state)?, false));
            let second = |&class: &ClassId| match next[class] {
                None => Some(alone),
                Some(last) if lexer.states[last].next.iter().all(Option::is_none) => Some((terminal(last)?, true)),
                Some(_) => None,
            };
            let mut row: Vec<_> = ascii.iter().map(second).collect::<Option<_>>()?;
            row.resize(256, alone);
            wide.iter().all(|&class| next[class].is_none()).then_some((first, row))
        };
        let rows = (0..128).filter_map(row).collect_vec();
        // With no token of two bytes, these are mostly brackets and commas, and for those a plain jump is faster.
        let has_pairs = rows.iter().flat_map(|(_, row)| row).any(|&(_, is_pair)| is_pair);
        Self { rows: if has_pairs { rows } else { Vec::new() } }
    }

    pub fn first_bytes(&self) -> Vec<u8> {
        self.rows.iter().map(|&(first, _)| first).collect_vec()
    }

    /// Returns the token that starts with the byte `first` at `at`.
    pub fn lookup(&self) -> TokenStream {
        let entry = |&(terminal, is_pair): &(TerminalId, bool)| (terminal.0 << 1 | u16::from(is_pair)).to_le_bytes();
        let mut rows = [0; 128];
        self.rows.iter().zip(0..).for_each(|((first, _), index)| rows[usize::from(*first)] = index);
        let entries = self.rows.iter().flat_map(|(_, row)| row).flat_map(entry).collect_vec();
        let (rows, entries) = (Literal::byte_string(&rows), Literal::byte_string(&entries));
        // At the end of the text, 0xFF stands in for the second byte, since it is part of no token.
        code!({
            if OPEN && at + 1 == bytes.len() { return (rt::TerminalId::INVALID, at) }
            let second = bytes.get(at + 1).copied().unwrap_or(u8::MAX);
            let index = usize::from(#rows[usize::from(first)]) << 8 | usize::from(second);
            let entry = u16::from_le_bytes(#entries.as_chunks().0[index]);
            return (rt::TerminalId(entry >> 1), at + 1 + usize::from(entry & 1));
        })
    }
}
