//! The abstract syntax of Lua 5.4. Names, numerals and strings borrow from the source, as they are written there.
//!
//! The parser's depth limit bounds nesting, but not chains such as `1 + 1 + ...` or `a.b.c...`. Those are kept as
//! lists, so that no input can overflow the stack of `Drop`, `Debug` or any other recursive walk.

#![allow(dead_code, reason = "the example only prints the tree")]

use std::ops::Range;

pub type Name<'a> = &'a str;

#[derive(Debug)]
pub struct Block<'a> {
    pub statements: Vec<Statement<'a>>,
    pub returns: Option<Vec<Expr<'a>>>,
}

#[derive(Debug)]
pub enum Statement<'a> {
    /// A lone `;`.
    Empty,
    /// Each target is a name, or ends with a field or an index.
    Assign {
        targets: Vec<Expr<'a>>,
        values: Vec<Expr<'a>>,
    },
    /// The expression ends with a call.
    Call(Expr<'a>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While(Box<(Expr<'a>, Block<'a>)>),
    Repeat(Box<(Block<'a>, Expr<'a>)>),
    If {
        branches: Vec<(Expr<'a>, Block<'a>)>,
        otherwise: Option<Box<Block<'a>>>,
    },
    NumericFor(Box<NumericFor<'a>>),
    GenericFor {
        names: Vec<Name<'a>>,
        values: Vec<Expr<'a>>,
        body: Box<Block<'a>>,
    },
    Function {
        path: Vec<Name<'a>>,
        method: Option<Name<'a>>,
        function: Box<Function<'a>>,
    },
    LocalFunction(Name<'a>, Box<Function<'a>>),
    /// Each name comes with its attribute, such as `const`.
    Local {
        names: Vec<(Name<'a>, Option<Name<'a>>)>,
        values: Vec<Expr<'a>>,
    },
    /// The bytes of a statement that could not be read.
    Error(Range<usize>),
}

#[derive(Debug)]
pub struct NumericFor<'a> {
    pub name: Name<'a>,
    pub start: Expr<'a>,
    pub limit: Expr<'a>,
    pub step: Option<Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug)]
pub struct Function<'a> {
    pub parameters: Parameters<'a>,
    pub body: Block<'a>,
}

#[derive(Debug, Default)]
pub struct Parameters<'a> {
    pub names: Vec<Name<'a>>,
    pub is_variadic: bool,
}

#[derive(Debug)]
pub enum Expr<'a> {
    Nil,
    Bool(bool),
    Number(&'a str),
    /// With its quotes or brackets.
    String(&'a str),
    Varargs,
    Name(Name<'a>),
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    /// Parentheses cut several values down to one, so they are kept.
    Parenthesised(Box<Expr<'a>>),
    Suffixed(Box<Expr<'a>>, Vec<Suffix<'a>>),
    Unary(UnaryOp, Box<Expr<'a>>),
    /// Operations to apply from left to right: `a * b + c * d` is `a`, then `* b`, then `+ (c * d)`.
    Binary(Box<Expr<'a>>, Vec<(BinaryOp, Expr<'a>)>),
    /// The bytes of an expression that could not be read.
    Error(Range<usize>),
}

#[derive(Debug)]
pub enum Suffix<'a> {
    Field(Name<'a>),
    Index(Expr<'a>),
    Call(Vec<Expr<'a>>),
    MethodCall(Name<'a>, Vec<Expr<'a>>),
}

#[derive(Debug)]
pub enum Field<'a> {
    Positional(Expr<'a>),
    Named(Name<'a>, Expr<'a>),
    Keyed(Expr<'a>, Expr<'a>),
}

#[derive(Clone, Copy, Debug)]
pub enum UnaryOp {
    Not,
    Length,
    Negate,
    BitNot,
}

#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub enum BinaryOp {
    Or, And,
    Less, Greater, LessEqual, GreaterEqual, NotEqual, Equal,
    BitOr, BitXor, BitAnd, ShiftLeft, ShiftRight,
    Concat, Add, Subtract, Multiply, Divide, FloorDivide, Modulo, Power,
}

impl<'a> Expr<'a> {
    pub fn binary(mut self, op: BinaryOp, right: Self) -> Self {
        let Self::Binary(_, operations) = &mut self else { return Self::Binary(Box::new(self), vec![(op, right)]) };
        operations.push((op, right));
        self
    }

    pub fn suffixed(mut self, suffix: Suffix<'a>) -> Self {
        let Self::Suffixed(_, suffixes) = &mut self else { return Self::Suffixed(Box::new(self), vec![suffix]) };
        suffixes.push(suffix);
        self
    }
}
