//! The parser of a grammar over the user's own tokens.

mod parts;
mod push;

use crate::error::{Error, Message};
use crate::language::{Language, TokenLanguage};
use crate::machine::Ignore;
use crate::settings::Settings;
use crate::values::Entry;
#[cfg(feature = "alloc")]
use crate::{
    Completion, Derivation, Trace, Tree, error::boundary, input::StoredTokens, machine::Token, tree::MAX_TEXT,
};
use core::fmt::{self, Debug, Display};
use core::ops::Range;
#[cfg(feature = "alloc")]
use ll1_tables::TerminalId;
use push::Feeder;
pub use push::PushParser;

/// What a lexer gives: `(token, span)`, or `(Result<token, error>, span)` with any `Display` error, as `logos` does.
pub trait Lexeme<T> {
    #[doc(hidden)]
    fn into_parts(self) -> (Result<T, Message>, Range<usize>);
}

impl<T> Lexeme<T> for (T, Range<usize>) {
    #[inline]
    fn into_parts(self) -> (Result<T, Message>, Range<usize>) {
        (Ok(self.0), self.1)
    }
}

impl<T, E: Display> Lexeme<T> for (Result<T, E>, Range<usize>) {
    #[inline]
    fn into_parts(self) -> (Result<T, Message>, Range<usize>) {
        (self.0.map_err(|error| Message::of(&error)), self.1)
    }
}

/// One entry point of a grammar with `extern token`. It is a [`Parser`](crate::Parser) that takes an iterator of
/// [`Lexeme`]s in place of text. The input ends where its last token does.
#[derive(Clone, Copy)]
#[must_use]
pub struct TokenParser<L, const ENTRY: usize>(pub(crate) Settings<L>);

impl<L: Language, const ENTRY: usize> TokenParser<L, ENTRY> {
    #[doc(hidden)]
    pub const fn new(language: L, entry: usize) -> Self {
        Self(Settings::new(language, entry))
    }

    /// The same parser with another limit on nesting: see [`Parser::max_depth`](crate::Parser::max_depth).
    pub const fn max_depth(mut self, depth: usize) -> Self {
        self.0.max_depth = depth;
        self
    }

    /// The same parser with a limit on chains: see [`Parser::max_chain`](crate::Parser::max_chain).
    #[cfg(feature = "alloc")]
    pub const fn max_chain(mut self, links: usize) -> Self {
        self.0.limit_chains(links);
        self
    }

    /// Parses `tokens` and runs the actions.
    ///
    /// # Errors
    /// The first error of the lexer, of syntax or of an action, or nesting beyond the limit.
    pub fn parse<Token, T, E>(self, tokens: impl IntoIterator<Item = impl Lexeme<Token>>) -> Result<T, Error<E>>
    where
        L: TokenLanguage<Token> + Entry<ENTRY, Option<Token>, (), E, T>,
    {
        self.parse_with(tokens, &mut ())
    }

    /// Parses `tokens` and runs the actions, which see `state`.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    pub fn parse_with<Token, T, State: ?Sized, E>(
        self,
        tokens: impl IntoIterator<Item = impl Lexeme<Token>>,
        state: &mut State,
    ) -> Result<T, Error<E>>
    where
        L: TokenLanguage<Token> + Entry<ENTRY, Option<Token>, State, E, T>,
    {
        let mut parser = self.push();
        for lexeme in tokens {
            if parser.take(lexeme, state).is_some() {
                break;
            }
        }
        parser.finish_with(state)
    }

    /// Checks `tokens` and runs no action.
    ///
    /// # Errors
    /// The first error of the lexer or of syntax, or nesting beyond the limit.
    pub fn validate<Token>(self, tokens: impl IntoIterator<Item = impl Lexeme<Token>>) -> Result<(), Error>
    where
        L: TokenLanguage<Token>,
    {
        let mut feeder = Feeder::new(self.0);
        tokens.into_iter().try_for_each(|lexeme| feeder.feed(lexeme, &mut Ignore))?;
        feeder.finish(&mut Ignore)
    }

    /// A parser that is given its tokens one at a time.
    pub fn push<Token, T, State: ?Sized, E>(self) -> PushParser<L, ENTRY, Token, State, E, T>
    where
        L: TokenLanguage<Token> + Entry<ENTRY, Option<Token>, State, E, T>,
    {
        PushParser::new(self.0)
    }
}

#[cfg(feature = "alloc")]
impl<L: Language, const ENTRY: usize> TokenParser<L, ENTRY> {
    /// The leftmost derivation of `tokens`.
    ///
    /// # Errors
    /// As for [`validate`](Self::validate).
    pub fn derive<T>(self, tokens: impl IntoIterator<Item = impl Lexeme<T>>) -> Result<Derivation, Error>
    where
        L: TokenLanguage<T>,
    {
        self.0.derive(&mut self.store(None, tokens))
    }

    /// The steps of the predictive machine on `tokens`, up to the error if there is one.
    pub fn trace<T>(self, tokens: impl IntoIterator<Item = impl Lexeme<T>>) -> Trace
    where
        L: TokenLanguage<T>,
    {
        self.0.trace(&mut self.store(None, tokens))
    }

    /// The lossless tree of `text`, which `tokens` were lexed from, with all its errors. The text between tokens
    /// becomes skipped leaves. A span that overlaps the one before it or leaves the text is cut to fit.
    pub fn tree<T>(self, text: &str, tokens: impl IntoIterator<Item = impl Lexeme<T>>) -> Tree<'_, L::Kind>
    where
        L: TokenLanguage<T>,
    {
        let mut tree = if text.len() > MAX_TEXT {
            self.0.oversized_tree(text)
        } else {
            self.0.tree(text, self.0.tree_of_tokens(self.store(Some(text), tokens)))
        };
        // They stay equal to the errors of `validate`, which has no text to take a location from.
        Error::survey(&mut tree.syntax.errors, text, |_, _| {});
        tree
    }

    /// What may come after `tokens`.
    pub fn complete<T>(self, tokens: impl IntoIterator<Item = impl Lexeme<T>>) -> Completion<'static>
    where
        L: TokenLanguage<T>,
    {
        Completion::of_tokens(self.0.job(), self.0.language.outline(), self.store(None, tokens))
    }

    fn store<T>(self, text: Option<&str>, tokens: impl IntoIterator<Item: Lexeme<T>>) -> StoredTokens
    where
        L: TokenLanguage<T>,
    {
        self.store_with(text, tokens, drop)
    }

    /// The same, and gives `keep` each token, or `None` in place of an error of the lexer.
    pub(crate) fn store_with<T>(
        self,
        text: Option<&str>,
        tokens: impl IntoIterator<Item = impl Lexeme<T>>,
        mut keep: impl FnMut(Option<T>),
    ) -> StoredTokens
    where
        L: TokenLanguage<T>,
    {
        let (mut lexemes, mut messages, mut end) = (alloc::vec::Vec::new(), alloc::vec::Vec::new(), 0);
        let gap =
            |start, end| (text.is_some() && start < end).then_some(Token { terminal: TerminalId::SKIP, start, end });
        for lexeme in tokens {
            let (token, mut span) = lexeme.into_parts();
            if let Some(text) = text {
                span.start = boundary(text, span.start).max(end);
                span.end = boundary(text, span.end).max(span.start);
            }
            lexemes.extend(gap(end, span.start));
            let terminal = token.as_ref().map_or(TerminalId::INVALID, |token| {
                crate::language::classify(self.0.language, token, span.start <= end)
            });
            keep(token.map_err(|message| messages.push((lexemes.len(), message))).ok());
            lexemes.push(Token { terminal, start: span.start, end: span.end });
            end = span.end;
        }
        lexemes.extend(gap(end, text.map_or(0, str::len)));
        lexemes.push(Token { terminal: TerminalId::END, start: end, end });
        StoredTokens { table: self.0.language.table(), lexemes, messages }
    }
}

impl<L, const ENTRY: usize> Debug for TokenParser<L, ENTRY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.debug("TokenParser", f)
    }
}
