//! Tokens as lelwel wants them: without payloads, space included, and with `EOF` and `Error`.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
pub enum Token {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[regex("null|true|false")]
    Keyword,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
    #[regex(r"[ \t\n\r]+")]
    Space,
    #[expect(clippy::upper_case_acronyms, reason = "the generated parser spells it so")]
    EOF,
    Error,
}
