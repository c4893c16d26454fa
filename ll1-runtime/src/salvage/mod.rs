//! `parse_recovering`: a value and all the errors, from a text that may be broken.
//!
//! Up to shortly before the first error, the generated scripts make values as they do for `parse` ([`lag`]). Then
//! recovery builds the text's tree, just as for `tree`, and notes every step on the value stacks as it goes. From the
//! tree, [`damage`] finds the broken phrases, and [`evaluate`] takes the remaining steps around them:
//!
//! ```text
//! let a = 1; let = 2;   ->   let a = 1; let +NAME = 2;   ->   [Let("a", 1), Error(11..19)]
//! ```

mod damage;
mod evaluate;
mod lag;
mod stored;

use crate::error::{Error, ErrorKind};
use crate::language::{Language, TextLanguage, TokenLanguage};
use crate::lexed::Lexed;
use crate::machine::{Fault, Ignore};
use crate::parser::Parser;
use crate::recovery::Recovery;
use crate::settings::Settings;
use crate::tokens::{Lexeme, TokenParser};
use crate::tree::{MAX_TEXT, Tree};
use crate::values::{Entry, Pieces};
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;
use evaluate::Evaluator;
use lag::Halt;
use stored::Stored;

impl<L: TextLanguage, const ENTRY: usize> Parser<L, ENTRY> {
    /// Parses `text` in spite of its mistakes, and returns the value and every error in source order.
    ///
    /// The syntax errors are those of [`tree`](Self::tree), and a failed `=>?` action is one more. The smallest phrase
    /// around a mistake whose rule has a `!` takes that value. If there is no such phrase, the value is `None`.
    ///
    /// The text is first given to [`parse`](Self::parse), so the actions before its first error run a second time.
    pub fn parse_recovering<'input, T, E>(self, text: &'input str) -> (Option<T>, Vec<Error<E>>)
    where
        L: Entry<ENTRY, &'input str, (), E, T>,
    {
        // Try `parse` first, which is faster on a valid text. With no state, it does no harm that some actions then run
        // twice.
        self.parse(text).map_or_else(|_| self.parse_recovering_with(text, &mut ()), |value| (Some(value), Vec::new()))
    }

    /// [`parse_recovering`](Self::parse_recovering) for a grammar with `state`. Each action runs once.
    pub fn parse_recovering_with<'input, T, State: ?Sized, E>(
        self,
        text: &'input str,
        state: &mut State,
    ) -> (Option<T>, Vec<Error<E>>)
    where
        L: Entry<ENTRY, &'input str, State, E, T>,
    {
        let mut values = L::Resumable::default();
        let Err(halt) = lag::parse(self.0, text, &mut values, state) else {
            return (Some(L::salvaged(&mut values.into())), Vec::new());
        };
        if text.len() > MAX_TEXT {
            return (None, vec![Error::new(ErrorKind::TooLarge, 0..text.len())]);
        }
        let lexed = Lexed::text(self.0.job(), self.0.language, text);
        salvage::<L, ENTRY, _, _, _, _>(self.0, &lexed, values, halt, |_| text, state)
    }
}

impl<L: Language, const ENTRY: usize> TokenParser<L, ENTRY> {
    /// Parses `tokens` in spite of their mistakes: see [`Parser::parse_recovering`].
    pub fn parse_recovering<Token, T, E>(
        self,
        tokens: impl IntoIterator<Item = impl Lexeme<Token>>,
    ) -> (Option<T>, Vec<Error<E>>)
    where
        L: TokenLanguage<Token> + Entry<ENTRY, Option<Token>, (), E, T>,
    {
        self.parse_recovering_with(tokens, &mut ())
    }

    /// [`parse_recovering`](Self::parse_recovering) for a grammar with `state`.
    pub fn parse_recovering_with<Token, T, State: ?Sized, E>(
        self,
        tokens: impl IntoIterator<Item = impl Lexeme<Token>>,
        state: &mut State,
    ) -> (Option<T>, Vec<Error<E>>)
    where
        L: TokenLanguage<Token> + Entry<ENTRY, Option<Token>, State, E, T>,
    {
        let (job, mut values, mut payloads) = (self.0.job(), L::Resumable::default(), Vec::new());
        let lexed = self.collect_with(None, tokens, |payload| payloads.push(payload));
        payloads.push(None);

        let mut source = Stored { lexemes: &lexed.lexemes, payloads: &mut payloads, at: 0 };
        let mut halt = None;
        if !L::Pieces::CAN_FAIL_LATE && job.machine().run(job.table, &mut source, &mut Ignore).is_ok() {
            source.at = 0;
            let mut evaluator =
                crate::evaluator::Evaluator { values: &mut values, state: &mut *state, error: PhantomData };
            let Err(Fault::Observer(failure, ..)) = job.machine().run(job.table, &mut source, &mut evaluator) else {
                return (Some(L::salvaged(&mut values.into())), Vec::new());
            };
            halt = Some(failure);
        }
        let payload = |lexeme: Option<usize>| payloads[lexeme?].take();
        salvage::<L, ENTRY, _, _, _, _>(self.0, &lexed, values, halt, payload, state)
    }
}

/// Goes on from where the scripts halted, with the `values` that they have made.
#[cold]
fn salvage<L: Language + Entry<ENTRY, Input, State, E, T>, const ENTRY: usize, Input, State: ?Sized, E, T>(
    settings: Settings<L>,
    lexed: &Lexed<'_>,
    values: L::Resumable,
    halt: Halt<E>,
    input: impl FnMut(Option<usize>) -> Input,
    state: &mut State,
) -> (Option<T>, Vec<Error<E>>) {
    let (job, evaluation) = (settings.job(), settings.language.evaluation());
    let recovery = Recovery::new(job, &evaluation.outline, lexed);
    let mut pieces = L::Pieces::from(values);
    let (arena, syntax_errors) = recovery.run();
    let tree = Tree::bare(arena, &evaluation.outline, job.vocabulary);

    let (has_value, mut failures) =
        Evaluator::new(&tree, evaluation, &lexed.lexemes, &mut pieces, input, state).run(halt);
    lexed.locate(&mut failures);
    let mut errors: Vec<_> = syntax_errors.into_iter().map(Error::widen).chain(failures).collect();
    errors.sort_by_key(|error| error.span().start);
    (has_value.then(|| L::salvaged(&mut pieces)), errors)
}
