//! JSON by hand-written recursive descent over a logos lexer.

use logos::{Lexer, Logos};

use super::token::Token;
use crate::json::Json;

pub fn parse<'a, V: Json<'a>>(text: &'a str) -> Option<V> {
    let mut descent = Descent(Token::lexer(text));
    let first = descent.next_token()?;
    let value = descent.value(first)?;
    descent.0.next().is_none().then_some(value)
}

/// Each method is handed its first token, so none has to peek.
struct Descent<'a>(Lexer<'a, Token<'a>>);

impl<'a> Descent<'a> {
    fn next_token(&mut self) -> Option<Token<'a>> {
        self.0.next()?.ok()
    }

    fn value<V: Json<'a>>(&mut self, first: Token<'a>) -> Option<V> {
        Some(match first {
            Token::String(raw) => V::string(V::decode(raw)),
            Token::Number(text) => V::number(text),
            Token::OpenBrace => V::object(self.list(Self::member::<V>, Token::CloseBrace)?),
            Token::OpenBracket => V::array(self.list(Self::value, Token::CloseBracket)?),
            Token::Null => V::null(),
            Token::True => V::boolean(true),
            Token::False => V::boolean(false),
            _ => return None,
        })
    }

    fn member<V: Json<'a>>(&mut self, first: Token<'a>) -> Option<(V::String, V)> {
        let (Token::String(key), Token::Colon) = (first, self.next_token()?) else {
            return None;
        };
        let first = self.next_token()?;
        Some((V::decode(key), self.value(first)?))
    }

    // Inlined so that the comparisons with `close` become tests of a tag.
    #[inline(always)]
    fn list<T>(&mut self, item: impl Fn(&mut Self, Token<'a>) -> Option<T>, close: Token<'a>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        let mut first = self.next_token()?;
        if first == close {
            return Some(items);
        }
        loop {
            items.push(item(self, first)?);
            match self.next_token()? {
                Token::Comma => first = self.next_token()?,
                other => return (other == close).then_some(items),
            }
        }
    }
}
