//! What trees, derivations and traces need beyond the table. `parse` and `validate` link none of it.

use crate::{BitRows, Fields, Lists, TerminalId, Vocabulary, Words};

/// One instruction to the tree builder. A node is built when it ends, so a node can wrap what came before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ShapeOp {
    /// Remember that a node starts here.
    Begin,
    /// One more node starts where the last remembered one does.
    Again,
    /// No node starts at the last remembered place after all.
    Forget,
    /// End the node of this alternative, an index into [`Outline::rule_of_alternative`].
    Close(u32),
    /// Take the lookahead token as a leaf.
    Shift,
    /// Add an empty leaf for a token that the input lacks.
    Missing(TerminalId),
    /// The machine pushed a frame.
    Call,
    /// A tail call pushed no frame: run this script when the callee returns.
    Defer(u32),
    /// The machine popped a frame.
    Return,
    /// Lookahead chose this production of the [`Textbook`].
    Chose(u32),
    /// `Begin`, `Shift` and `Close` in one: the node of an alternative that is a single token.
    Wrap(u32),
    /// Log this encoded [`Note`](crate::Note). Only `parse_recovering` runs scripts with these.
    Note(u32),
    /// Tell the tape this encoded [`Wait`](crate::Wait).
    Wait(u32),
}

impl ShapeOp {
    /// The stored form.
    pub const fn encode(self) -> u32 {
        match self {
            Self::Begin => 0,
            Self::Again => 1,
            Self::Forget => 2,
            Self::Close(alternative) => 3 | alternative << 4,
            Self::Shift => 4,
            Self::Missing(terminal) => 5 | (terminal.0 as u32) << 4,
            Self::Call => 6,
            Self::Defer(script) => 7 | script << 4,
            Self::Return => 8,
            Self::Chose(production) => 9 | production << 4,
            Self::Wrap(alternative) => 10 | alternative << 4,
            Self::Note(note) => 11 | note << 4,
            Self::Wait(wait) => 12 | wait << 4,
        }
    }

    /// The inverse of [`encode`](Self::encode).
    #[inline]
    pub const fn decode(word: u32) -> Self {
        match word & 15 {
            0 => Self::Begin,
            1 => Self::Again,
            2 => Self::Forget,
            3 => Self::Close(word >> 4),
            4 => Self::Shift,
            5 => Self::Missing(TerminalId((word >> 4) as u16)),
            6 => Self::Call,
            7 => Self::Defer(word >> 4),
            8 => Self::Return,
            9 => Self::Chose(word >> 4),
            10 => Self::Wrap(word >> 4),
            11 => Self::Note(word >> 4),
            _ => Self::Wait(word >> 4),
        }
    }
}

/// How the table's cells map back to the grammar as written.
#[derive(Debug)]
pub struct Outline {
    /// Lists of encoded [`ShapeOp`]s, and after them the steps that [`ShapeOp::Wait`] names.
    pub scripts: Lists,
    /// The script of each cell.
    pub script_of_cell: Words,
    /// The rule of each alternative. Each instance of a parameterised rule has alternatives of its own.
    pub rule_of_alternative: Words,
    /// 1 for each alternative that is a link of a chain, and else 0.
    pub is_link: Words,
    /// The number of each alternative as written, counted from 0.
    pub written_alternative: Words,
    /// What the alternatives bind.
    pub fields: Fields,
    /// The name of each rule.
    pub rule_names: &'static [&'static str],
    /// The rules that make no node, in order.
    pub hidden_rules: &'static [u32],
    /// One row, with a bit for each terminal: see [`is_delimiter`](Self::is_delimiter).
    pub delimiters: BitRows,
}

impl Outline {
    /// Whether `terminal` only separates or closes, and so says nothing by itself: `,`, `;`, a line end or a closing
    /// bracket.
    pub fn is_delimiter(&self, terminal: TerminalId) -> bool {
        self.delimiters.contains(0, terminal.index())
    }
}

/// The plain grammar that the table was fused from, with its sets and its predictive table.
#[derive(Debug)]
pub struct Textbook {
    /// The terminals.
    pub vocabulary: &'static Vocabulary,
    /// The name of each nonterminal.
    pub names: &'static [&'static str],
    /// The nonterminal of each entry point.
    pub entries: Words,
    /// The first production of each nonterminal, and the number of productions.
    pub production_bounds: Words,
    /// The symbols of each production: a terminal's index, or the number of terminals plus a nonterminal's.
    pub bodies: Lists,
    /// FIRST of each nonterminal. The column of [`TerminalId::END`] stands for ε.
    pub first: BitRows,
    /// FOLLOW of each nonterminal.
    pub follow: BitRows,
    /// The terminals on which each production is predicted.
    pub predicts: BitRows,
}
