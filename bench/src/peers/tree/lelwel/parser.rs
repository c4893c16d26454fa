//! The parser that lelwel generates from `json.llw`, and the callbacks that it needs.

use logos::Logos;

use super::lexer::Token;

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

impl<'a> ParserCallbacks<'a> for Parser<'a> {
    type Diagnostic = Span;
    type Context = ();

    fn create_tokens((): &mut (), source: &'a str, errors: &mut Vec<Span>) -> (Vec<Token>, Vec<Span>) {
        Token::lexer(source)
            .spanned()
            .map(|(token, span)| {
                let token = token.unwrap_or_else(|()| {
                    errors.push(span.clone());
                    Token::Error
                });
                (token, span)
            })
            .unzip()
    }

    fn create_diagnostic(&self, span: Span, _message: String) -> Span {
        span
    }
}
