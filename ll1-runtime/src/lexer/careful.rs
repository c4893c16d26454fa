//! Lexing by the automaton as data, for all that generated code hands back: an offset and the parser's outlook go in,
//! and one lexeme comes out.
//!
//! 1. If a takeable contextual token matches, the longest match of a takeable terminal wins.
//! 2. Otherwise the longest match of the plain lexer does, which knows no contextual token.
//!
//! So with `contextual "}}";` the text `}} }}` is `}`, `}`, a space and `}}` after `{{ {a: {b: c`.

use super::memory::{CutShort, FORGETTABLE_BYTES, Memory, Position};
use super::run::{Doomed, Run, any_terminal, is_closed};
use crate::error::{BYTE_ORDER_MARK, Terminal};
use crate::language::TextLanguage;
use crate::machine::{Outlook, Token};
use crate::stack::Stack;
use ll1_tables::{Contact, Dfa, DfaStateId, PatternId, Presence, Spelling, TerminalId, Vocabulary};

/// The runs from one offset.
struct Race<'a> {
    dfa: &'static Dfa,
    vocabulary: &'static Vocabulary,
    text: &'a str,
    start: usize,
    outlook: &'a dyn Outlook,
    doomed: Option<Doomed>,
    /// The start state and [`Run::last`] of each run that read far, and how far.
    long_runs: Stack<(DfaStateId, Option<DfaStateId>, usize), 4>,
    /// The furthest that any run read.
    end: usize,
    /// Whether any run was still going at the end of the text.
    is_open: bool,
    cut_short: Option<CutShort>,
}

/// The token or skipped text at `at`, or `None` if more input could change it.
#[cold]
#[inline(never)]
pub(super) fn lexeme<L: TextLanguage>(
    language: L,
    text: &str,
    at: Position,
    memory: &mut Memory,
    outlook: &dyn Outlook,
) -> Option<Token> {
    let (dfa, vocabulary, start) = (language.dfa(), language.vocabulary(), at.offset);
    let token = |terminal, end| Some(Token { terminal, start, end });
    let Some(first) = text[start..].chars().next() else {
        return token(TerminalId::END, start).filter(|_| memory.extent.has_end);
    };

    let mut doomed = if L::REWINDS { memory.doomed.take() } else { None };
    doomed.iter_mut().for_each(|doomed| doomed.advance(dfa, text, start));
    let (long_runs, cut_short) = (Stack::default(), memory.cut_short);
    let mut race =
        Race { dfa, vocabulary, text, start, outlook, doomed, long_runs, end: start, is_open: false, cut_short };
    let has_context = L::CONTEXTUAL && !dfa.contenders.is_empty();
    let contextual = if has_context { race.contextual::<L>(first, at.touches) } else { None };
    let mut winner = contextual.or_else(|| race.run::<L>(DfaStateId::START));
    if winner.is_none() && start == 0 && memory.extent.has_start && text.starts_with(BYTE_ORDER_MARK) {
        winner = Some(Match { terminal: TerminalId::SKIP, scanner: None, end: BYTE_ORDER_MARK.len() });
    }
    let Match { terminal, scanner, end } = winner.unwrap_or_else(|| {
        // The invalid token covers all that was read. If lexing went on after its first character, it would read the
        // same text again, in quadratic time.
        let garbage =
            Match { terminal: TerminalId::INVALID, scanner: None, end: race.end.max(start + first.len_utf8()) };
        if has_context { race.misplaced(garbage) } else { garbage }
    });
    if race.is_open && !memory.extent.has_end {
        return None;
    }
    // If a contextual token reaches the end of the text, no shorter token was taken for want of input, so nothing was
    // cut short.
    if contextual.is_none() || end < text.len() {
        memory.cut_short = race.cut_short;
    }
    if L::REWINDS {
        memory.wasted_bytes = memory.wasted_bytes.saturating_add(race.end.saturating_sub(end));
        memory.doomed = race.doomed_after(end);
    }

    let (Some(pattern), word, rest) = (scanner, &text[start..end], &text[end..]) else { return token(terminal, end) };
    match language.extend(pattern, word, rest).filter(|&more| rest.is_char_boundary(more)) {
        Some(more) if more < rest.len() || memory.extent.has_end => token(terminal, end + more),
        None if memory.extent.has_end => token(TerminalId::INVALID, text.len()),
        _ => None,
    }
}

#[derive(Clone, Copy)]
struct Match {
    terminal: TerminalId,
    /// The pattern, if a `then` function is to finish it.
    scanner: Option<PatternId>,
    end: usize,
}

impl Race<'_> {
    /// The longest match from the state `from`. Only a lexer that rewinds links the code for doomed runs.
    fn run<L: TextLanguage>(&mut self, from: DfaStateId) -> Option<Match> {
        if !L::REWINDS {
            return self.judge(from, &Run::new(self.dfa, from, self.text, self.start));
        }
        let run = Run::avoiding(self.doomed.clone(), self.dfa, from, self.text, self.start);
        if run.end - self.start > FORGETTABLE_BYTES {
            self.long_runs.push((from, run.last, run.end)).ok();
        }
        self.judge(from, &run)
    }

    /// Notes how far `run` read and whether the text cut it short, and names its match.
    fn judge(&mut self, from: DfaStateId, run: &Run) -> Option<Match> {
        (self.end, self.is_open) = (self.end.max(run.end), self.is_open || run.last.is_some());
        let falls_back = run.matched.is_some() || from != DfaStateId::START;
        if let Some(last) = run.last
            && falls_back
            && self.dfa.accepted(last).is_none()
            && self.cut_short.is_none_or(|earlier| earlier.is_closed)
        {
            self.note_cut_short(from, run, last);
        }
        let (id, end) = run.matched?;
        let pattern = self.dfa.pattern(id);
        let word = &self.text[self.start..end];
        let is_word = |it: &&TerminalId| self.dfa.spells(**it, self.vocabulary.terminals[it.index()].name, word);
        let keyword = pattern.keywords.iter().filter(|_| from == DfaStateId::START).find(is_word);
        Some(Match { terminal: *keyword.unwrap_or(&pattern.terminal), scanner: pattern.has_scanner.then_some(id), end })
    }

    /// Notes that the text ends within `run`, in the state `last`, if what it could become could come here. No other
    /// token is worth waiting for, or can be to blame.
    fn note_cut_short(&mut self, from: DfaStateId, run: &Run, last: DfaStateId) {
        let Self { dfa, vocabulary, text, start, outlook, .. } = *self;
        let may_follow_skip = |terminal: TerminalId| {
            terminal != TerminalId::SKIP
                && !Terminal::new(vocabulary, terminal).is_touching()
                && outlook.takes(terminal)
        };
        let is_welcome = |terminal| match terminal {
            TerminalId::SKIP => any_terminal(vocabulary, &may_follow_skip),
            _ => outlook.takes(terminal),
        };
        if !any_terminal(vocabulary, &|it| run.could_become(dfa, vocabulary, &text[start..], it) && is_welcome(it)) {
            return;
        }
        if run.matched.is_some_and(|(_, end)| is_closed(dfa, from, &text[start..end])) {
            self.cut_short.get_or_insert(CutShort { start, within: None, is_closed: true });
        } else {
            let within = dfa.enclosing(last).filter(|&id| is_welcome(dfa.pattern(id).terminal));
            self.cut_short = Some(CutShort { start, within, is_closed: false });
        }
    }

    /// The winner among the takeable terminals, if a contextual one of them matches.
    fn contextual<L: TextLanguage>(&mut self, first: char, touches: bool) -> Option<Match> {
        let (dfa, mut best) = (self.dfa, None::<(Match, usize)>);
        let class = dfa.class(first);
        for is_plain in [false, true] {
            for (rank, contender) in dfa.contenders.iter().enumerate() {
                if (contender.presence == Presence::Everywhere) == is_plain
                    && (touches || contender.presence != Presence::Touching)
                    && dfa.next(contender.start, class).is_some()
                    && self.outlook.takes(contender.terminal)
                    && let Some(found) = self.run::<L>(contender.start)
                    && best.is_none_or(|(best, its_rank)| (found.end, its_rank) > (best.end, rank))
                {
                    best = Some((found, rank));
                }
            }
            best?;
        }
        best.map(|(best, _)| best)
    }

    /// What to call text that is no token here: the contextual literal that it is elsewhere, or else a whole word.
    fn misplaced(&mut self, mut garbage: Match) -> Match {
        let rest = &self.text[garbage.end..];
        if self.text[self.start..garbage.end].chars().all(char::is_alphanumeric) {
            garbage.end += rest.find(|it: char| !it.is_alphanumeric()).unwrap_or(rest.len());
        }
        self.is_open |= garbage.end == self.text.len();
        for contender in self.dfa.contenders {
            let info = &self.vocabulary.terminals[contender.terminal.index()];
            let terminal = if let Contact::Touching { plain } = info.contact { plain } else { contender.terminal };
            if info.spelling == Spelling::Literal {
                let run = Run::new(self.dfa, contender.start, self.text, self.start);
                self.is_open |= run.last.is_some();
                if let Some((_, end)) = run.matched.filter(|&(_, end)| end >= garbage.end) {
                    garbage = Match { terminal, scanner: None, end };
                }
            }
        }
        garbage
    }

    /// What is known to be doomed once the lexeme up to `end` is passed.
    fn doomed_after(mut self, end: usize) -> Option<Doomed> {
        for &(from, last, read) in self.long_runs.iter().filter(|&&(.., read)| read > end + FORGETTABLE_BYTES) {
            let doomed = self.doomed.get_or_insert_default();
            doomed.advance(self.dfa, self.text, end);
            if read > doomed.at {
                doomed.insert(Run::new(self.dfa, from, &self.text[..doomed.at], self.start).state, last);
            }
        }
        self.doomed.filter(|doomed| !doomed.is_empty())
    }
}
