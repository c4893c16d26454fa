//! JSON in lalrpop, fed by logos instead of its own lexer, which is built at run time.

use logos::Logos;

use super::token::Token;
use crate::json::Json;

lalrpop_util::lalrpop_mod!(grammar, "/peers/json/grammar.rs");

pub fn parse<'a, V: Json<'a>>(text: &'a str) -> Option<V> {
    let tokens = Token::lexer(text).spanned();
    let located = tokens.map(|(token, span)| token.map(|token| (span.start, token, span.end)));
    grammar::ValueParser::new().parse(located).ok()
}
