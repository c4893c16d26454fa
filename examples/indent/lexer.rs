//! A `logos` lexer, and a pass that turns the indentation of its lines into tokens.

use logos::Logos;
use std::ops::Range;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\u{feff}]+")]
#[logos(skip(r"#[^\r\n]*", allow_greedy = true))]
pub enum Token<'a> {
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("print")]
    Print,
    #[token(":")]
    Colon,
    #[token("=")]
    Equals,
    #[token("<")]
    Less,
    #[token("+")]
    Plus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name(&'a str),
    #[regex("[0-9]+")]
    Number(&'a str),
    #[regex(r"\r\n?|\n")]
    Newline,
    Indent,
    Dedent,
}

/// What the parser takes from any lexer: a token or an error, and where it stands.
pub type Lexeme<'a> = (Result<Token<'a>, &'static str>, Range<usize>);

/// The tokens of `text`. Every line that has any ends with `Newline`, and every `Indent` has its `Dedent`.
pub fn lex(text: &str) -> Vec<Lexeme<'_>> {
    let (mut lexemes, mut levels) = (Vec::new(), vec![""]);
    // Where the line starts, until it turns out not to be blank.
    let mut fresh_line = Some(0);
    let last_break = (Ok(Token::Newline), text.len()..text.len());
    for (token, span) in Token::lexer(text).spanned().chain([last_break]) {
        if token == Ok(Token::Newline) {
            if fresh_line.replace(span.end).is_some() {
                continue;
            }
        } else if let Some(start) = fresh_line.take() {
            let indentation = text[start..span.start].trim_start_matches('\u{feff}');
            let changes = change_level(&mut levels, indentation);
            lexemes.extend(changes.into_iter().map(|change| (change, span.start..span.start)));
        }
        lexemes.push((token.map_err(|()| "this character is not part of the language"), span));
    }
    lexemes.extend(change_level(&mut levels, "").into_iter().map(|change| (change, text.len()..text.len())));
    lexemes
}

/// Levels are compared as text, so that nothing depends on the width of a tab.
fn change_level<'a>(levels: &mut Vec<&'a str>, indentation: &'a str) -> Vec<Result<Token<'a>, &'static str>> {
    if let Some(level) = levels.iter().rposition(|&level| level == indentation) {
        levels.drain(level + 1..).map(|_| Ok(Token::Dedent)).collect()
    } else if levels.last().is_some_and(|level| indentation.starts_with(level)) {
        levels.push(indentation);
        vec![Ok(Token::Indent)]
    } else {
        vec![Err("this indentation matches no enclosing block")]
    }
}
