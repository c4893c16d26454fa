//! What `parse_recovering` needs beyond the table. No other call links any of it.
//!
//! A cell's generated script runs all its actions in one go. In a broken text some of them must be left out, so there
//! the same work is spelt out as [`Note`]s, which ride along in the scripts of the tree builder:
//!
//! ```text
//! rule:  atom = n:NUMBER => { .. } | ! => { .. }
//! tree:  Begin Shift                                              Close
//! noted: Begin Shift Note(Operate(text)) Note(Operate(action)) Note(Rescue) Close
//! ```

use crate::{Outline, Words};

/// One step on the value stacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Note {
    /// Remember that a span starts here.
    Begin,
    /// One more span starts where the last remembered one does.
    Again,
    /// No span starts at the last remembered place after all.
    Forget,
    /// Push the span from the last remembered place, as a value.
    EndSpan,
    /// Run this operation.
    Operate(u32),
    /// The node that ends next is a phrase of this rule, which has a `!`.
    Rescue(u32),
    /// The missing token before this stands for a whole phrase of this rule, which has no node.
    Absent(u32),
    /// The next token chooses among readings that `#[rewrite]` has kept together so far, in a phrase of this rule as
    /// written.
    Contest(u32),
    /// The next token and some after it have chosen how a phrase of this rule as written goes on.
    Fork(u32),
}

impl Note {
    /// The stored form.
    pub const fn encode(self) -> u32 {
        match self {
            Self::Begin => 0,
            Self::Again => 1,
            Self::Forget => 2,
            Self::EndSpan => 3,
            Self::Operate(operation) => 4 | operation << 4,
            Self::Rescue(rule) => 5 | rule << 4,
            Self::Absent(rule) => 6 | rule << 4,
            Self::Contest(rule) => 7 | rule << 4,
            Self::Fork(rule) => 8 | rule << 4,
        }
    }

    /// The inverse of [`encode`](Self::encode).
    pub const fn decode(word: u32) -> Self {
        match word & 15 {
            0 => Self::Begin,
            1 => Self::Again,
            2 => Self::Forget,
            3 => Self::EndSpan,
            4 => Self::Operate(word >> 4),
            5 => Self::Rescue(word >> 4),
            6 => Self::Absent(word >> 4),
            7 => Self::Contest(word >> 4),
            _ => Self::Fork(word >> 4),
        }
    }
}

/// What sort of work an operation does, as far as mistakes in the text bear on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Work {
    /// It takes the text or the payload of the last token, which must not be made up.
    Token,
    /// It takes the text of a span, which must have no mistake in it.
    Slice,
    /// It runs the action of the node that ends next, which must not be broken.
    Action,
    /// It only puts values together.
    Assembly,
}

/// What an operation does to the value stacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Effect {
    /// See [`Work`].
    pub work: Work,
    /// How many values it pops.
    pub inputs: u32,
    /// The type of the value that it pushes, which names its stack, or [`Evaluation::UNIT`].
    pub output: u32,
}

impl Effect {
    /// The stored form.
    pub const fn encode(self) -> [u32; 2] {
        [self.work as u32 | self.inputs << 2, self.output]
    }
}

/// How to make values from the tree of a broken text.
#[derive(Debug)]
pub struct Evaluation {
    /// The grammar's outline, with [`Note`]s in its scripts.
    pub outline: Outline,
    /// The encoded [`Effect`] of each operation.
    pub effects: Words,
    /// For each rule or instance: twice the type of its value, plus one if it has a `!`.
    pub rules: Words,
    /// The rule or instance of each alternative.
    pub instance_of_alternative: Words,
}

impl Evaluation {
    /// The type `()`, which is on no stack.
    pub const UNIT: u32 = 0;
    /// The type of spans.
    pub const SPAN: u32 = 2;

    /// What `operation` does.
    pub fn effect(&self, operation: u32) -> Effect {
        let [first, output] = [0, 1].map(|word| self.effects.get(2 * operation as usize + word));
        let work = [Work::Token, Work::Slice, Work::Action, Work::Assembly][first as usize & 3];
        Effect { work, inputs: first >> 2, output }
    }

    /// The type of a rule's value.
    pub fn value_of(&self, rule: u32) -> u32 {
        self.rules.get(rule as usize) >> 1
    }

    /// Whether the rule of an alternative has a `!`.
    pub fn is_rescued(&self, alternative: usize) -> bool {
        self.has_fallback(self.instance_of_alternative.get(alternative))
    }

    /// Whether a rule has a `!`.
    pub fn has_fallback(&self, rule: u32) -> bool {
        self.rules.get(rule as usize) & 1 == 1
    }
}
