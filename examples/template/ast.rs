//! A parsed template.
//!
//! The parser limits nesting, but not the length of `a + b + ...` or `a.b.c...`. Those are lists here, so that no
//! template can overflow the stack of `Drop` or of the renderer.

use std::ops::Range;

pub type Span = Range<usize>;

#[derive(Debug)]
pub enum Node<'a> {
    Text(&'a str),
    Print(Expr<'a>, Span),
    /// The branches of `if` and each `elif`, and that of `else`.
    If(Vec<(Expr<'a>, Vec<Node<'a>>)>, Vec<Node<'a>>),
    For {
        variable: &'a str,
        items: Expr<'a>,
        span: Span,
        body: Vec<Node<'a>>,
    },
}

#[derive(Debug)]
pub enum Expr<'a> {
    Null,
    Bool(bool),
    Number(f64),
    /// A string is a small template: text, and expressions to print.
    String(Vec<Node<'a>>),
    Variable(&'a str),
    /// An operand and what is done to it, in order, each with the span of the expression so far.
    Chain(Box<Expr<'a>>, Vec<(Step<'a>, Span)>),
}

#[derive(Debug)]
pub enum Step<'a> {
    Or(Expr<'a>),
    And(Expr<'a>),
    Not,
    Negate,
    Compare(Comparison, Expr<'a>),
    Calculate(Arithmetic, Expr<'a>),
    Field(&'a str),
    Index(Expr<'a>),
    Filter(Filter),
}

#[derive(Clone, Copy, Debug)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy, Debug)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Copy, Debug)]
pub enum Filter {
    Length,
    Upper,
    Lower,
    Escape,
}

impl<'a> Expr<'a> {
    pub fn then(mut self, step: Step<'a>, span: Span) -> Self {
        let Self::Chain(_, steps) = &mut self else { return Self::Chain(Box::new(self), vec![(step, span)]) };
        steps.push((step, span));
        self
    }
}
