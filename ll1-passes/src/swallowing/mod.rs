//! Finding tokens that swallow others: a sound grammar goes in, and warnings come out, each with a sentence that the
//! parser refuses and a `contextual` declaration under which it does not.
//!
//! With `token TEXT = "[^{]+";` and `page = (TEXT | "{{" NAME "}}")*`, the lexer reads ` x }}` in `{{ x }}` as one `TEXT`.
//!
//! The lexer's automaton first gives the few pairs of neighbouring terminals that a third could run across. Most
//! grammars have none. A breadth-first search of the parser's situations then finds a short sentence with such a pair.

mod machine;

use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::lexer::{LexState, Lexer, Samples};
use crate::model::{Grammar, Notation, Pitfall, TerminalKind};
use crate::plain::Symbol;
use crate::support::{IdVec, Map, Set, TerminalSet};
use ll1_tables::TerminalId;
use machine::Machine;
use std::collections::VecDeque;

/// The moves of the machine that the search may try.
const MAX_STEPS: usize = 20_000;
/// How many fixes may be tried, each of which builds a lexer.
const MAX_TRIALS: usize = 12;
/// Longer sentences are not tried, since the warning has to show the one that is refused.
const MAX_TOKENS: usize = 40;
/// Two of these in a row close two phrases, as in `List<List<T>>`, and nobody puts a space between them.
const CLOSERS: [&str; 4] = [">", ")", "]", "}"];

struct Search<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    lexer: &'a Lexer,
    samples: Samples,
    used: &'a TerminalSet,
    /// The terminals that would be worth a warning and have not had one.
    swallowers: TerminalSet,
    steps: usize,
    trials: usize,
}

/// A token that the lexer made and the parser could not take.
struct Refusal<'t> {
    terminal: TerminalId,
    text: &'t str,
    start: usize,
}

pub(crate) fn warn(grammar: &Grammar, analysis: &Analysis, lexer: &Lexer, used: &TerminalSet) -> Vec<Diagnostic> {
    let is_worth_it = |&id: &TerminalId| {
        let terminal = &grammar.terminals[id];
        let is_doubled = || CLOSERS.iter().any(|closer| terminal.name == closer.repeat(2));
        (terminal.kind == TerminalKind::Token || is_doubled())
            && !grammar.is_contextual(id)
            && !grammar.excuses(id, Pitfall::Swallowing)
    };
    let swallowers: TerminalSet = used.iter().filter(is_worth_it).collect();
    if swallowers.is_empty() || lexer.states.is_empty() || grammar.notation != Notation::Macro {
        return Vec::new();
    }
    let samples = Samples::new(grammar, lexer);
    Search { grammar, analysis, lexer, samples, used, swallowers, steps: 0, trials: 0 }.run()
}

impl<'a> Search<'a> {
    fn run(mut self) -> Vec<Diagnostic> {
        let (suspects, mut warnings) = (self.suspects(), Vec::new());
        if suspects.iter().all(TerminalSet::is_empty) {
            return warnings;
        }
        let starts = self.analysis.plain.entries.iter().map(|&entry| Machine::new(self.analysis, entry));
        let mut pending: VecDeque<_> = starts.map(|start| (start.clone(), start, Vec::new())).collect();
        let mut seen = Set::default();
        while let Some((start, machine, prefix)) = pending.pop_front() {
            for next in self.analysis.sets.first_of(&machine.situation()).0.iter().filter(|&it| it != TerminalId::END) {
                self.steps += 1;
                if self.steps > MAX_STEPS || self.trials > MAX_TRIALS || self.swallowers.is_empty() {
                    return warnings;
                }
                let Some(after) = machine.after(next).filter(|_| !self.samples.variants(next).is_empty()) else {
                    continue;
                };
                let longer = [&prefix[..], &[next]].concat();
                if prefix.last().is_some_and(|&last| suspects[last].contains(next)) {
                    let remainder = after.remainder();
                    let rest = self.analysis.shortest.string(&self.analysis.plain, &remainder[..remainder.len() - 1]);
                    let sentence: Vec<_> = longer.iter().copied().chain(rest).take(MAX_TOKENS).collect();
                    warnings.extend(self.try_sentence(&start, &sentence, prefix.len() - 1));
                }
                if longer.len() < MAX_TOKENS && seen.insert((next, after.situation())) {
                    pending.push_back((start.clone(), after, longer));
                }
            }
        }
        warnings
    }

    /// For each terminal, those after it that a swallower could run into.
    fn suspects(&self) -> IdVec<TerminalId, TerminalSet> {
        let Analysis { plain, sets, .. } = self.analysis;
        let mut followers = self.grammar.terminals.map(|_| TerminalSet::default());
        for (head, _, production) in plain.productions().filter(|&(head, ..)| sets.used[head]) {
            for (at, symbol) in production.symbols.iter().enumerate() {
                if let Symbol::Terminal(id, _) = *symbol {
                    let (first, is_last) = sets.first_of(&production.symbols[at + 1..]);
                    followers[id].add_all(&first);
                    is_last.then(|| followers[id].add_all(&sets.follow[head]));
                }
            }
        }

        let prospects = self.lexer.prospects().map(|terminals| terminals.intersection(&self.swallowers));
        let mut known = Map::<_, TerminalSet>::default();
        let walk = |from: LexState, text: &str| text.chars().try_fold(from, |state, it| self.lexer.step(state, it));
        let suspects = followers.entries().map(|(terminal, followers)| {
            let is_dangerous = |state: Option<LexState>, own: TerminalId| {
                state.is_some_and(|it| prospects[it].iter().any(|other| other != own))
            };
            let space = self.samples.space();
            if !space.is_empty() && is_dangerous(walk(LexState::default(), space), TerminalId::SKIP) {
                return followers.clone();
            }
            let mut found = TerminalSet::default();
            for text in self.samples.variants(terminal).iter().filter(|_| !self.grammar.is_contextual(terminal)) {
                let Some(end) = walk(LexState::default(), text).filter(|&end| is_dangerous(Some(end), terminal)) else {
                    continue;
                };
                let runs_into = |next: &String| {
                    let first = next.chars().next().unwrap_or_default();
                    !space.is_empty() && is_dangerous(walk(end, space), terminal)
                        || !joins_words(text, next) && is_dangerous(self.lexer.step(end, first), terminal)
                };
                // All the keywords of one name token end alike, and there can be thousands.
                let ending = (end, joins_words(text, "a"), self.swallowers.contains(terminal).then_some(terminal));
                let victims = known.entry(ending).or_insert_with(|| {
                    self.used.iter().filter(|&it| self.samples.variants(it).iter().any(runs_into)).collect()
                });
                found.add_all(&followers.intersection(victims));
            }
            found
        });
        suspects.collect()
    }

    /// Spells a sentence in a few ways, which differ from the token at `at` on, and warns of the first that is refused.
    fn try_sentence(&mut self, start: &Machine<'a>, sentence: &[TerminalId], at: usize) -> Option<Diagnostic> {
        let variants = sentence.iter().map(|&terminal| self.samples.variants(terminal).len());
        let ways = variants.clone().skip(at).take(3).max().filter(|_| variants.clone().all(|count| count > 0))?;
        for (way, is_spaced) in (0..ways).flat_map(|way| [(way, true), (way, false)]) {
            let (mut text, mut ends) = (String::new(), Vec::new());
            for (index, &terminal) in sentence.iter().enumerate() {
                let variants = self.samples.variants(terminal);
                let word = &variants[if (at..at + 3).contains(&index) { way.min(variants.len() - 1) } else { 0 }];
                if index > 0 && !self.grammar.is_touching(terminal) && (is_spaced || joins_words(&text, word)) {
                    text += self.samples.space();
                }
                text += word;
                ends.push((text.len(), joins_words(&text[..text.len() - word.len()], word)));
            }
            self.steps += sentence.len();
            let Err(Some(refusal)) = read(self.grammar, self.lexer, start, &text) else { continue };
            // `if` and `x` with no space between are the name `ifx`. That is what users want of keywords, so it is no trap.
            let next = ends.partition_point(|&(end, _)| end <= refusal.start);
            let is_keyword = ends.get(next + 1).is_some_and(|&(_, joins)| joins);
            if (at..=at + 1).contains(&next)
                && self.swallowers.contains(refusal.terminal)
                && !is_keyword
                && let Some(fix) = self.fix(start, &text, &refusal)
            {
                fix.iter().for_each(|&terminal| self.swallowers.remove(terminal));
                return Some(self.warning(&text, &refusal, &fix));
            }
        }
        None
    }

    /// The terminals that have to be contextual for `text` to be accepted.
    fn fix(&mut self, start: &Machine<'a>, text: &str, refusal: &Refusal<'_>) -> Option<Vec<TerminalId>> {
        let (mut fixed, mut terminals, mut culprit) = (self.grammar.clone(), Vec::new(), refusal.terminal);
        while !fixed.is_contextual(culprit) && self.trials <= MAX_TRIALS {
            self.trials += 1;
            terminals.push(culprit);
            fixed.lexicon.contextual.insert(culprit);
            let mut diagnostics = Vec::new();
            let lexer = Lexer::new(&fixed, self.used, &mut diagnostics);
            match read(&fixed, &lexer, start, text) {
                _ if diagnostics.iter().any(Diagnostic::is_error) => break,
                Ok(()) => return Some(terminals),
                Err(refusal) => culprit = refusal?.terminal,
            }
        }
        None
    }

    fn warning(&self, text: &str, refusal: &Refusal<'_>, fix: &[TerminalId]) -> Diagnostic {
        let names: Vec<_> = fix.iter().map(|&terminal| self.grammar.print_terminal(terminal)).collect();
        let shown = |text: &str| text.replace('\n', "\\n").replace(char::is_control, "\u{fffd}");
        let (name, text, swallowed) = (&names[0], shown(text), shown(refusal.text));
        let message = format!("`{text}` is refused, because `{name}` swallows `{swallowed}` where it cannot come");
        let help = format!("add `contextual {};`, under which this input is accepted", names.join(", "));
        let terminal = &self.grammar.terminals[refusal.terminal];
        let warning = Diagnostic::warning(terminal.site, message).help(help);
        if terminal.kind == TerminalKind::Token {
            warning.help("if this is meant, mark the token `#[allow(swallowing)]`")
        } else {
            warning
        }
    }
}

/// Whether two texts would be one word with nothing between them.
fn joins_words(first: &str, second: &str) -> bool {
    let is_letter = |it: char| it.is_alphanumeric() || it == '_';
    first.ends_with(is_letter) && second.starts_with(is_letter)
}

/// Parses `text`. An error has the token that is to blame, if it is one.
fn read<'t>(grammar: &Grammar, lexer: &Lexer, start: &Machine<'_>, text: &'t str) -> Result<(), Option<Refusal<'t>>> {
    let (mut machine, mut at, mut touches) = (start.clone(), 0, true);
    while at < text.len() {
        let (terminal, length) = lexer.read(grammar, &text[at..], touches, &|it| machine.takes(it)).ok_or(None)?;
        if terminal != TerminalId::SKIP {
            let softened = lexer.soft.iter().find(|&&(keyword, _)| keyword == terminal).map(|&(_, token)| token);
            let after = machine.after(terminal).or_else(|| machine.after(softened?));
            machine = after.ok_or(Some(Refusal { terminal, text: &text[at..at + length], start: at }))?;
        }
        (at, touches) = (at + length, terminal != TerminalId::SKIP);
    }
    machine.takes(TerminalId::END).then_some(()).ok_or(None)
}
