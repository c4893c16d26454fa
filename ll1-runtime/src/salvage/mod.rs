//! `parse_recovering`: a value and all the errors, from a text that may be broken.
//!
//! The input is checked first, since an action cannot be taken back. For a sentence, the generated scripts then make the
//! value as they do for `parse`. Otherwise its tree is built, with a note of every step on the value stacks. From the
//! tree, [`damage`] finds the broken phrases, and [`evaluate`] takes the steps around them:
//!
//! ```text
//! let a = 1; let = 2;   ->   let a = 1; let +NAME = 2;   ->   [Let("a", 1), Error(11..19)]
//! ```

mod damage;
mod evaluate;
mod spans;

use crate::error::{Error, ErrorKind};
use crate::evaluator::Evaluator;
use crate::input::{Input, StoredTokens, TextInput};
use crate::language::{Language, TextLanguage, TokenLanguage};
use crate::lexer::{Extent, Memory, TextSource};
use crate::machine::{Fault, Ignore, Observer, Token};
use crate::parser::Parser;
use crate::recovery::{Cursor, Edited, Plan, Replay};
use crate::settings::Settings;
use crate::tokens::{Lexeme, TokenParser};
use crate::tree::{Builder, MAX_TEXT, Tree};
use crate::values::{Entry, Failure, Offsets, Pieces, Values};
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;
use evaluate::Stepper;
use ll1_tables::StoredCell;

impl<L: TextLanguage, const ENTRY: usize> Parser<L, ENTRY> {
    /// Parses `text` in spite of its mistakes, and returns the value and every error in source order.
    ///
    /// The syntax errors are those of [`tree`](Self::tree), and a failed `=>?` action is one more. The smallest phrase
    /// around a mistake whose rule has a `!` takes that value. If there is no such phrase, the value is `None`.
    pub fn parse_recovering<'input, T, E>(self, text: &'input str) -> (Option<T>, Vec<Error<E>>)
    where
        L: Entry<ENTRY, &'input str, (), E, T>,
    {
        self.parse_recovering_with(text, &mut ())
    }

    /// [`parse_recovering`](Self::parse_recovering) for a grammar with `state`.
    pub fn parse_recovering_with<'input, T, State: ?Sized, E>(
        self,
        text: &'input str,
        state: &mut State,
    ) -> (Option<T>, Vec<Error<E>>)
    where
        L: Entry<ENTRY, &'input str, State, E, T>,
    {
        let (job, language) = (self.0.job(), self.0.language);
        let (mut values, mut failure) = (L::Resumable::default(), None);
        if self.validate(text).is_ok() {
            let mut source = TextSource { language, text, position: 0, memory: &mut Memory::new(Extent::WHOLE) };
            let mut evaluator = Evaluator { values: &mut values, state: &mut *state, error: PhantomData };
            match job.machine().run_with(language, job.table, &mut source, &mut evaluator) {
                Err(Fault::Observer(failed, ..)) => failure = Some(failed),
                _ => return (Some(L::salvaged(&mut values.into())), Vec::new()),
            }
        }
        if text.len() > MAX_TEXT {
            return (None, vec![Error::new(ErrorKind::TooLarge, 0..text.len())]);
        }
        let mut input = TextInput::new(language, text);
        let (value, mut errors) =
            salvage::<L, ENTRY, _, _, _, _>(self.0, &mut input, (values, failure), |_| text, state);
        Error::locate_all(&mut errors, text);
        (value, errors)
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
        let (job, mut payloads) = (self.0.job(), Vec::new());
        let mut input = self.store_with(None, tokens, |payload| payloads.push(payload));
        payloads.push(None);

        let (mut values, mut failure) = (L::Resumable::default(), None);
        let (mut cursor, mut onlooker) = (Cursor::default(), ());
        let mut source = Edited::new(&mut input, &[], &mut cursor, &mut onlooker);
        if !L::Pieces::CAN_FAIL_LATE && source.drive(&mut job.machine(), usize::MAX, &mut Ignore).is_ok() {
            *source.cursor = Cursor::default();
            let scripts = Evaluator { values: &mut values, state: &mut *state, error: PhantomData };
            match source.drive(&mut job.machine(), usize::MAX, &mut WithPayloads { scripts, payloads: &mut payloads }) {
                Err(Fault::Observer(failed, ..)) => failure = Some(failed),
                _ => return (Some(L::salvaged(&mut values.into())), Vec::new()),
            }
        }
        let payload = |place: Option<usize>| payloads[place?].take();
        salvage::<L, ENTRY, _, _, _, _>(self.0, &mut input, (values, failure), payload, state)
    }
}

/// The observer that runs the generated scripts on stored tokens.
struct WithPayloads<'a, T, V, State: ?Sized, E> {
    scripts: Evaluator<'a, V, State, E>,
    payloads: &'a mut [Option<T>],
}

impl<T, V, State: ?Sized, E> Observer<Edited<'_, StoredTokens, ()>> for WithPayloads<'_, T, V, State, E>
where
    V: Values<Option<T>, State, E>,
{
    type Failure = Failure<E>;

    #[inline(always)]
    fn observe<const CONSUMES: bool>(
        &mut self,
        source: &mut Edited<'_, StoredTokens, ()>,
        cell: StoredCell,
        Token { start: place, .. }: Token,
    ) -> Result<(), Failure<E>> {
        let Token { start, end, .. } = source.input.lexemes[place];
        let at = Offsets { previous_end: source.input.end_before(place), start, end };
        self.scripts.values.run::<CONSUMES>(cell.read().script, &mut self.payloads[place], at, self.scripts.state)
    }
}

/// Goes on from the `values` that the generated scripts have made, which are none unless they ran until a `failure`.
#[cold]
fn salvage<L: Language + Entry<ENTRY, Payload, State, E, T>, const ENTRY: usize, Payload, State: ?Sized, E, T>(
    settings: Settings<L>,
    input: &mut impl Input,
    (values, failure): (L::Resumable, Option<Failure<E>>),
    payload: impl FnMut(Option<usize>) -> Payload,
    state: &mut State,
) -> (Option<T>, Vec<Error<E>>) {
    let (job, evaluation) = (settings.job(), settings.language.evaluation());
    let plan = Plan::new(job, &evaluation.outline, input);
    let arena = Replay::new(job, Builder::for_values(&evaluation.outline, input.end())).follow(&plan, input);
    let tree = Tree::bare(arena, &evaluation.outline, job.vocabulary);

    let mut pieces = L::Pieces::from(values);
    let (has_value, failures) =
        Stepper::new(tree.handle(), evaluation, input, &mut pieces, payload, state).run(failure);
    let mut errors: Vec<_> = plan.errors.into_iter().map(Error::widen).chain(failures).collect();
    errors.sort_by_key(|error| error.span().start);
    (has_value.then(|| L::salvaged(&mut pieces)), errors)
}
