//! A language whose blocks are indented. To the grammar, an indent and a dedent are brackets like any others.

#![allow(dead_code, reason = "the example only prints the program")]

#[derive(Debug)]
pub enum Statement<'a> {
    Assign(&'a str, Expr<'a>),
    Print(Expr<'a>),
    If(Expr<'a>, Vec<Statement<'a>>, Vec<Statement<'a>>),
    While(Expr<'a>, Vec<Statement<'a>>),
}

#[derive(Debug)]
pub enum Expr<'a> {
    Number(u64),
    Name(&'a str),
    Less(Box<Expr<'a>>, Box<Expr<'a>>),
    /// A list, so that a long chain is not a deep value.
    Sum(Vec<Expr<'a>>),
}

ll1::grammar! {
    pub mod indent {
        use super::super::lexer::Token;
        use super::{Expr, Statement};

        extern token Token<'a> {
            "if" = Token::If;
            "else" = Token::Else;
            "while" = Token::While;
            "print" = Token::Print;
            ":" = Token::Colon;
            "=" = Token::Equals;
            "<" = Token::Less;
            "+" = Token::Plus;
            "(" = Token::Open;
            ")" = Token::Close;
            #[label("a name")] NAME -> &'a str = Token::Name(name) => { name };
            #[label("a number")] NUMBER -> &'a str = Token::Number(digits) => { digits };
            #[label("the end of the line")] NEWLINE = Token::Newline;
            #[label("an indented line")] INDENT = Token::Indent;
            #[label("the end of the block")] DEDENT = Token::Dedent;
        }

        pub rule program -> Vec<Statement<'a>> = statement*;

        #[label("a statement")]
        rule statement -> Statement<'a> =
              name:NAME "=" value:expr NEWLINE          => { Statement::Assign(name, value) }
            | "print" value:expr NEWLINE                => { Statement::Print(value) }
            | "while" test:expr body:block              => { Statement::While(test, body) }
            | "if" test:expr yes:block no:("else" block)? => { Statement::If(test, yes, no.unwrap_or_default()) };

        rule block -> Vec<Statement<'a>> = ":" NEWLINE INDENT body:statement+ DEDENT => { body };

        #[label("an expression")]
        rule expr -> Expr<'a> =
              #[nonassoc(1)] l:expr "<" r:expr => { Expr::Less(Box::new(l), Box::new(r)) }
            | #[left(2)]     l:expr "+" r:expr => { l.plus(r) }
            | digits:NUMBER                    =>? { digits.parse().map(Expr::Number) }
            | name:NAME                        => { Expr::Name(name) }
            | "(" expr ")";
    }
}

impl Expr<'_> {
    fn plus(mut self, right: Self) -> Self {
        let Self::Sum(terms) = &mut self else { return Self::Sum(vec![self, right]) };
        terms.push(right);
        self
    }
}
