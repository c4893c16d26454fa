//! Lexing a whole text in advance when the tokens depend on the parser: a text goes in, and its lexemes come out.
//!
//! A machine of its own guides the lexer. At a mistake it has to guess how the text goes on, or all later tokens would
//! be read in the wrong context. So it tries each edit of one token, lexes a little way under each, and takes the one
//! that gets furthest. In `{{ a  and text {{ b }}` that is to insert `}}`, after which `and text` is text again.
//!
//! The guess only decides where tokens start and end. Recovery then finds and mends the mistakes as in any text.

use crate::language::TextLanguage;
use crate::lexer::{CutShort, Extent, Memory, Skips, TextSource};
use crate::machine::{Fault, Ignore, Machine, Observer, Outlook, Probe, Source, Token};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::convert::Infallible;
use ll1_tables::{StoredCell, TerminalId};

/// An edit is good enough once this many tokens fit after it.
const PROOF_TOKENS: usize = 12;
/// How far past a mistake an edit is tried.
const TRIAL_BYTES: usize = 1024;
/// How many symbols and frames an edit may give up on.
const MAX_ABANDONED: usize = 16;
/// The work that guessing may take, in bytes and cells. After that, tokens that do not fit are passed over.
const WORK_AT_LEAST: usize = 1 << 22;
const WORK_PER_BYTE: usize = 64;

/// A mistake as `validate` would see it, before any guess.
#[derive(Clone, Copy)]
pub(crate) struct Mistake {
    pub culprit: Token,
    pub cut_short: Option<CutShort>,
}

/// The lexemes of a text, and its mistakes by the offset of the token at which each will show.
pub(crate) struct Guided {
    pub lexemes: Vec<Token>,
    pub mistakes: BTreeMap<usize, Mistake>,
    pub cut_short: Option<CutShort>,
}

#[derive(Clone, Copy)]
enum Edit {
    Delete,
    Replace(TerminalId),
    Insert(TerminalId),
    Abandon(usize),
}

struct Guide<'t, L> {
    language: L,
    text: &'t str,
    machine: Machine,
    budget: usize,
}

/// Lexes `text` from `start`, the end of a token, where `machine` stands.
pub(crate) fn lex<L: TextLanguage>(language: L, mut machine: Machine, text: &str, start: usize) -> Guided {
    // Lex past the limits on nesting and chains too. Recovery reports those, and needs all the tokens to do so.
    machine.lift_limits();
    let budget = text.len().saturating_mul(WORK_PER_BYTE).max(WORK_AT_LEAST);
    let (mut guide, table) = (Guide { language, text, machine, budget }, language.table());
    let (mut memory, skips) = (Memory::new(Extent::WHOLE), Lexemes { all: Vec::new(), end: start });
    let mut source = TextSource { language, text, position: start, memory: &mut memory, skips };
    let (mut mistakes, mut guessed_until) = (BTreeMap::new(), 0);
    while let Err(fault) = guide.machine.run(table, &mut Stretch::new(&mut source, usize::MAX), &mut Record) {
        let distance = fault.distance();
        let Fault::Syntax(window) = fault else { unreachable!("a machine with no limits fails only on syntax") };
        guide.machine.rewind();
        guide.machine.run(table, &mut Stretch::new(&mut source, distance), &mut Record).ok();
        let culprit = window.last;
        source.catch_up(culprit);
        source.memory.forget_peeked();
        let mistake = Mistake { culprit, cut_short: source.memory.cut_short };

        let end = closing_quote(text, culprit).unwrap_or(culprit.end);
        // A word that the text ends within is left as it is, since it may still be being typed.
        let may_guess = culprit.end < text.len() && mistake.cut_short.is_none() && culprit.start >= guessed_until;
        let guess = may_guess.then(|| guide.best_edit(source.position, culprit, end)).flatten();
        let (edit, shows_at) = guess.unwrap_or((Edit::Delete, culprit.start));
        mistakes.entry(shows_at).or_insert(mistake);
        if culprit.terminal == TerminalId::END {
            break;
        }
        guessed_until = end;
        if let Edit::Delete | Edit::Replace(_) = edit {
            source.skips.push(culprit.terminal, culprit.end);
            if end > culprit.end {
                source.skips.push(TerminalId::INVALID, end);
            }
            source.position = end;
        } else {
            source.skips.cut_back_to(source.position);
        }
        match edit {
            Edit::Delete => {}
            Edit::Replace(it) | Edit::Insert(it) => _ = guide.machine.run(table, &mut MadeUp(Some(it)), &mut Ignore),
            Edit::Abandon(count) => (0..count).for_each(|_| _ = guide.machine.abandon(table)),
        }
    }
    source.skips.push(TerminalId::END, text.len());
    Guided { lexemes: source.skips.all, mistakes, cut_short: memory.cut_short }
}

impl<L: TextLanguage> Guide<'_, L> {
    /// The edit that gets furthest past `culprit`, and where the mistake then shows. The last good token ends at
    /// `before`, and what is dropped with the culprit at `after`.
    fn best_edit(&mut self, before: usize, culprit: Token, after: usize) -> Option<(Edit, usize)> {
        if self.budget == 0 {
            return None;
        }
        let place = self.machine.probe(self.language.table());
        let takes = |&terminal: &TerminalId| terminal != TerminalId::END && place.clone().expects(&[], terminal);
        let expected: Vec<_> = self.language.vocabulary().ids().filter(takes).collect();
        let edits = [Edit::Delete].into_iter().chain(expected.iter().copied().map(Edit::Insert));
        let edits =
            edits.chain(expected.iter().copied().map(Edit::Replace)).chain((1..=MAX_ABANDONED).map(Edit::Abandon));

        let text = &self.text[..crate::error::boundary(self.text, after.saturating_add(TRIAL_BYTES))];
        let (mut best, mut most) = (None, 0);
        let mut work = self.language.vocabulary().terminals.len() + self.machine.size();
        for edit in edits {
            let mut probe = place.clone();
            let (position, is_possible) = match edit {
                Edit::Delete => (after, true),
                Edit::Replace(it) => (after, probe.consume(&mut MadeUp(Some(it)))),
                Edit::Insert(it) => (before, probe.consume(&mut MadeUp(Some(it)))),
                Edit::Abandon(count) => (before, (0..count).all(|_| probe.abandon())),
            };
            if !is_possible {
                continue;
            }
            let Trial { first, tokens, read_until } = self.trial(&mut probe, text, position);
            work += probe.work + read_until - position;
            // Read anew, the culprit must still be a mistake, or recovery would not see one.
            let is_read_anew = position == before;
            if tokens > most && read_until > after && !(is_read_anew && expected.contains(&first.terminal)) {
                (best, most) = (Some((edit, if is_read_anew { first.start } else { culprit.start })), tokens);
            }
            if most == PROOF_TOKENS || work > self.budget {
                break;
            }
        }
        self.budget = self.budget.saturating_sub(work);
        best
    }

    /// Parses on from `position`. Tokens are counted and not bytes, or an edit that opens a string would always win.
    fn trial(&self, probe: &mut Probe<'_>, text: &str, position: usize) -> Trial {
        let memory = &mut Memory::new(Extent::WHOLE);
        let mut source = TextSource { language: self.language, text, position, memory, skips: () };
        let (mut stretch, mut first, mut tokens) = (Stretch::new(&mut source, usize::MAX), None, 0);
        while tokens < PROOF_TOKENS {
            let fits = probe.consume(&mut stretch);
            first.get_or_insert(stretch.last);
            match stretch.last.terminal {
                TerminalId::END if fits && text.len() == self.text.len() => tokens = PROOF_TOKENS,
                terminal if fits && terminal != TerminalId::END => tokens += 1,
                _ => break,
            }
        }
        Trial { first: first.unwrap_or_default(), tokens, read_until: stretch.last.end }
    }
}

/// How the text goes on after an edit.
struct Trial {
    first: Token,
    /// How many tokens fit.
    tokens: usize,
    read_until: usize,
}

/// Where a quoted token that broke off at a bad character would have ended on its line. Lexing on from the bad
/// character instead would turn every later string inside out.
pub(crate) fn closing_quote(text: &str, broken: Token) -> Option<usize> {
    let quote = *text.as_bytes().get(broken.start).filter(|_| broken.terminal == TerminalId::INVALID)?;
    if !matches!(quote, b'"' | b'\'') || broken.end == broken.start + 1 && quote == b'\'' {
        return None;
    }
    let mut line = text.as_bytes()[broken.end..].iter().take_while(|&&byte| byte != b'\n');
    line.position(|&byte| byte == quote).map(|index| broken.end + index + 1)
}

/// The lexemes so far, and where the last one ends.
struct Lexemes {
    all: Vec<Token>,
    end: usize,
}

impl Lexemes {
    fn push(&mut self, terminal: TerminalId, end: usize) {
        self.all.push(Token { terminal, start: core::mem::replace(&mut self.end, end), end });
    }

    fn cut_back_to(&mut self, end: usize) {
        self.all.truncate(self.all.partition_point(|lexeme| lexeme.end <= end));
        self.end = end;
    }
}

impl Skips for Lexemes {
    fn skipped(&mut self, end: usize) {
        self.push(TerminalId::SKIP, end);
    }
}

/// The observer that adds each consumed token to the lexemes, as it was lexed.
struct Record;

impl<L> Observer<Stretch<'_, TextSource<'_, '_, L, Lexemes>>> for Record {
    type Failure = Infallible;

    fn observe<const CONSUMES: bool>(
        &mut self,
        stretch: &mut Stretch<'_, TextSource<'_, '_, L, Lexemes>>,
        _: StoredCell,
        token: Token,
    ) -> Result<(), Infallible> {
        if CONSUMES {
            stretch.source.skips.push(stretch.last.terminal, token.end);
        }
        Ok(())
    }
}

/// The next few tokens of a source. Forks see no more than those.
struct Stretch<'a, S> {
    source: &'a mut S,
    left: usize,
    /// The last current token, before soft keywords are resolved.
    last: Token,
}

impl<'a, S> Stretch<'a, S> {
    fn new(source: &'a mut S, left: usize) -> Self {
        Self { source, left, last: Token::default() }
    }
}

impl<S: Source> Source for Stretch<'_, S> {
    fn current(&mut self, outlook: impl Outlook + Copy) -> Option<Token> {
        self.last = (self.left > 0).then(|| self.source.current(outlook))??;
        Some(self.last)
    }

    fn ahead(&mut self, _: Token, distance: usize, outlook: impl Outlook + Copy) -> Option<Token> {
        self.source.ahead(self.last, distance, outlook)
    }

    fn advance(&mut self, current: Token) {
        self.left -= 1;
        self.source.advance(current);
    }

    fn horizon(&self) -> usize {
        self.left.min(self.source.horizon())
    }
}

/// A source of one token that is not in the text.
struct MadeUp(Option<TerminalId>);

impl Source for MadeUp {
    fn current(&mut self, _: impl Outlook) -> Option<Token> {
        self.0.map(|terminal| Token { terminal, start: Token::NOWHERE, end: Token::NOWHERE })
    }

    fn ahead(&mut self, _: Token, _: usize, _: impl Outlook) -> Option<Token> {
        None
    }

    fn advance(&mut self, _: Token) {
        self.0 = None;
    }

    fn horizon(&self) -> usize {
        1
    }
}
