//! The parser of a grammar with its own lexer.

use crate::error::Error;
use crate::evaluator::Evaluator;
use crate::language::TextLanguage;
use crate::lexer::{Extent, Memory, TextSource, diagnose};
use crate::machine::{Fault, Ignore, Machine, Observer};
use crate::settings::Settings;
use crate::values::{Entry, Failure};
#[cfg(feature = "alloc")]
use crate::{
    Completion, Derivation, ErrorKind, Grammar, Stream, Trace, Tree,
    input::{Input, StoredTokens, TextInput},
    language::Language,
    machine::Token,
    recovery,
    tree::{Arena, MAX_TEXT, Syntax},
};
#[cfg(feature = "alloc")]
use alloc::{vec, vec::Vec};
use core::fmt::{self, Debug};
use core::marker::PhantomData;

/// The calls that text and tokens share.
#[cfg(feature = "alloc")]
impl<L: Language> Settings<L> {
    pub fn derive(self, input: &mut impl Input) -> Result<Derivation, Error> {
        Derivation::new(self.job(), self.language.outline(), input)
    }

    pub fn trace(self, input: &mut dyn Input) -> Trace {
        Trace::new(self.job(), self.language.outline(), Grammar(self.language.textbook()), input)
    }

    pub fn tree<'t>(self, text: &'t str, (mut arena, errors): (Arena, Vec<Error>)) -> Tree<'t, L::Kind> {
        let (kinds, outline, vocabulary) = (self.language.kinds(), self.language.outline(), self.language.vocabulary());
        if !outline.hidden_rules.is_empty() {
            arena.remove_hidden(outline);
        }
        Tree { text, syntax: Syntax { arena, errors, kinds, outline, vocabulary } }
    }

    /// The arena of the user's own tokens, and their errors.
    pub fn tree_of_tokens(self, mut tokens: StoredTokens) -> (Arena, Vec<Error>) {
        let (mut arena, errors) = recovery::tree(self.job(), self.language.outline(), &mut tokens);
        for leaf in &mut arena.leaves {
            leaf.end = tokens.end_before(leaf.end as usize) as u32;
        }
        (arena, errors)
    }

    /// The tree of a text that is too large for 32-bit offsets: one unexpected leaf.
    pub fn oversized_tree(self, text: &str) -> Tree<'_, L::Kind> {
        let garbage = Token { terminal: ll1_tables::TerminalId::INVALID, start: 0, end: MAX_TEXT + 1 };
        let tokens =
            StoredTokens { table: self.job().table, lexemes: vec![garbage, Token::default()], messages: vec![] };
        let (arena, _) = self.tree_of_tokens(tokens);
        self.tree(text, (arena, vec![Error::new(ErrorKind::TooLarge, 0..text.len())]))
    }
}

/// One entry point of a grammar, as the function of a `pub rule` returns it.
///
/// Trailing text is an error, except for `parse_prefix` and `parse_each`. No call recurses, and none panics unless an
/// action or a `then` function does.
#[derive(Clone, Copy)]
#[must_use]
pub struct Parser<L, const ENTRY: usize>(pub(crate) Settings<L>);

impl<L: TextLanguage, const ENTRY: usize> Parser<L, ENTRY> {
    #[doc(hidden)]
    pub const fn new(language: L, entry: usize) -> Self {
        Self(Settings::new(language, entry))
    }

    /// The same parser with another limit on nesting, in place of 4,096.
    ///
    /// A level is one trip round a cycle of rules that has to come back: in JSON, one open bracket. Lists,
    /// left-associative chains and tail calls are not nesting. The parser itself is safe at any depth; the limit
    /// protects recursive code that gets the value, its `Drop` above all.
    pub const fn max_depth(mut self, depth: usize) -> Self {
        self.0.max_depth = depth;
        self
    }

    /// The same parser with a limit on chains, which have none by default. Beyond it, the error is
    /// [`TooDeep`](crate::ErrorKind::TooDeep).
    ///
    /// A link is one use of a `#[left]` or `#[postfix]` operator, or of a left-recursive alternative. The limit is on
    /// the links that wrap any one value: `(1+2)+(3+4)` has 2, and `((1+2)+3)+4` has 3. Set it if actions box their left
    /// operand and the input is not trusted, since dropping a very deep value overflows the stack.
    #[cfg(feature = "alloc")]
    pub const fn max_chain(mut self, links: usize) -> Self {
        self.0.limit_chains(links);
        self
    }

    /// Parses `text` and runs the actions.
    ///
    /// # Errors
    /// The first syntax error or failed action, or nesting beyond the limit.
    pub fn parse<'input, T, E>(self, text: &'input str) -> Result<T, Error<E>>
    where
        L: Entry<ENTRY, &'input str, (), E, T>,
    {
        self.parse_with(text, &mut ())
    }

    /// Parses `text` and runs the actions, which see `state` under the name that the grammar's `state` gives it.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse).
    pub fn parse_with<'input, T, State: ?Sized, E>(self, text: &'input str, state: &mut State) -> Result<T, Error<E>>
    where
        L: Entry<ENTRY, &'input str, State, E, T>,
    {
        let mut values = L::Values::default();
        drive(self.0, text, Evaluator { values: &mut values, state, error: PhantomData })?;
        Ok(L::output(&mut values))
    }

    /// Checks `text` and runs no action. Its memory depends on nesting alone.
    ///
    /// # Errors
    /// The first syntax error, or nesting beyond the limit.
    pub fn validate(self, text: &str) -> Result<(), Error> {
        drive(self.0, text, Ignore)
    }
}

/// Not a method, so that all the entry points of a grammar share one copy of the driver.
fn drive<'t, L: TextLanguage, O, E>(settings: Settings<L>, text: &'t str, mut observer: O) -> Result<(), Error<E>>
where
    O: for<'m> Observer<TextSource<'t, 'm, L>, Failure: Into<Failure<E>>>,
{
    let (job, language) = (settings.job(), settings.language);
    let (mut machine, mut memory) = (job.machine(), Memory::new(Extent::WHOLE));
    let mut source = TextSource { language, text, position: 0, memory: &mut memory };
    let Err(fault) = machine.run_with(language, job.table, &mut source, &mut observer) else { return Ok(()) };
    let consumed_end = source.position;
    let fault = fault.map(Into::into);
    let mut error = text_error(settings, &machine, text, consumed_end, &memory, fault);
    error.locate_in(text);
    Err(error)
}

/// The error for a fault in `text`, with all that the lexer knows of it but with no location yet. The last consumed token
/// ends at `consumed_end`.
#[inline]
pub(crate) fn text_error<L: TextLanguage, E>(
    settings: Settings<L>,
    machine: &Machine,
    text: &str,
    consumed_end: usize,
    memory: &Memory,
    fault: Fault<Failure<E>>,
) -> Error<E> {
    let job = settings.job();
    // Only a grammar with contextual tokens can have touching ones.
    let gap = if L::CONTEXTUAL { fault.gap(consumed_end) } else { 0..0 };
    let mut error = machine.explain(job.table, job.vocabulary, fault);
    diagnose(settings.language.dfa(), job.vocabulary, text, memory.cut_short, gap.is_empty(), &mut error);
    if L::CONTEXTUAL {
        error.blame_gap(gap);
    }
    error
}

#[cfg(feature = "alloc")]
impl<L: TextLanguage, const ENTRY: usize> Parser<L, ENTRY> {
    /// The leftmost derivation of `text`.
    ///
    /// # Errors
    /// As for [`validate`](Self::validate).
    pub fn derive(self, text: &str) -> Result<Derivation, Error> {
        self.0.derive(&mut TextInput::new(self.0.language, text)).map_err(|mut error| {
            error.locate_in(text);
            error
        })
    }

    /// The steps of the predictive machine on `text`, up to the error if there is one.
    pub fn trace(self, text: &str) -> Trace {
        self.0.trace(&mut TextInput::new(self.0.language, text)).located_in(text)
    }

    /// The lossless tree of `text`, with all its errors. A text of 4 GiB or more is one unexpected leaf.
    pub fn tree(self, text: &str) -> Tree<'_, L::Kind> {
        let language = self.0.language;
        if text.len() > MAX_TEXT {
            return self.0.oversized_tree(text);
        }
        let (arena, mut errors) = recovery::tree(self.0.job(), language.outline(), &mut TextInput::new(language, text));
        Error::locate_all(&mut errors, text);
        self.0.tree(text, (arena, errors))
    }

    /// What may be typed at the byte `offset`, given the text before it. An offset beyond the text or within a
    /// character is moved back to the nearest boundary.
    pub fn complete(self, text: &str, offset: usize) -> Completion<'_> {
        Completion::of_text(self.0.job(), self.0.language, text, offset)
    }

    /// A validator that takes its text in chunks.
    pub fn stream(self) -> Stream<L> {
        Stream::new(self.0)
    }

    /// Validates all that `reader` gives, in memory bounded by the nesting and the longest token.
    ///
    /// # Errors
    /// The reader's error, or that of [`validate`](Self::validate), or bytes that are not UTF-8.
    #[cfg(feature = "std")]
    pub fn validate_reader(self, reader: impl std::io::Read) -> Result<(), crate::ReadError> {
        self.stream().read_all(reader)
    }
}

impl<L, const ENTRY: usize> Debug for Parser<L, ENTRY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.debug("Parser", f)
    }
}
