//! Expressions in lalrpop, fed by logos instead of its own lexer, which is built at run time.

use logos::Logos;

lalrpop_util::lalrpop_mod!(grammar, "/peers/expressions/grammar.rs");

pub fn evaluate(text: &str) -> Option<i64> {
    let tokens = Token::lexer(text).spanned();
    let located = tokens.map(|(token, span)| token.map(|token| (span.start, token, span.end)));
    grammar::ExpressionParser::new().parse(located).ok()
}

#[derive(Logos, Clone, Copy, Debug)]
pub enum Token {
    #[token("||")]
    OrOr,
    #[token("&&")]
    AndAnd,
    #[token("|")]
    Or,
    #[token("^")]
    Caret,
    #[token("&")]
    And,
    #[token("==")]
    Equal,
    #[token("<")]
    Less,
    #[token("<<")]
    Shift,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(i64),
}
