//! The parser, run at compile time: tokens or a text go in, and it says whether the generated parser takes them.
//!
//! The macro does not link the runtime, so this runs the textbook machine on the predictive table, with the lexer's own
//! automata. It decides a fork as the runtime does: it reads on until one choice is left or the lookahead is used up,
//! and then takes the strongest. A property test compares the two.
//!
//! A grammar on which a fix is tried may have other conflicts. There it follows all the choices, so what it refuses is
//! refused however those are settled.

use crate::analysis::Analysis;
use crate::lexer::{Lexeme, Lexer};
use crate::machine::{Machine, Move, Pick, StackId};
use crate::model::Grammar;
use crate::plain::{NonterminalId, Symbol};
use crate::support::{CollectVec, Map, Set};
use ll1_tables::TerminalId;
use std::cell::{Cell, RefCell};
use std::ops::RangeInclusive;

/// Only conflicts leave more than one stack, and they can double the number with each token.
const MAX_STACKS: usize = 256;

/// What the parser makes of an input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Accepted,
    /// It takes this many tokens and no more.
    Refused(usize),
    /// That depends on a `then` function, on how forks are fused, or on how left recursion will be removed.
    Unknown,
}

/// What becomes of `a < b < c` under `#[nonassoc]`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Chains {
    Refused,
    /// To tell a loss from the refusal that was asked for.
    Accepted,
}

/// Tokens, or a text that is lexed as the parser asks for them.
#[derive(Default)]
pub(super) struct Input<'t> {
    pub tokens: Vec<TerminalId>,
    text: &'t str,
    /// What has been read of the text, skipped text too, each with its offset.
    pub lexemes: Vec<(usize, Lexeme)>,
}

impl<'t> Input<'t> {
    pub fn of_tokens(tokens: &[TerminalId]) -> Self {
        Self { tokens: tokens.to_vec(), ..Self::default() }
    }

    pub fn of_text(text: &'t str) -> Self {
        Self { text, ..Self::default() }
    }
}

#[derive(Clone, Copy)]
struct Token {
    terminal: TerminalId,
    position: usize,
}

pub(super) struct Parser<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    lexer: &'a Lexer,
    pub machine: Machine<'a>,
    chains: Chains,
    recursive: Set<NonterminalId>,
    /// `None` where the machine meets left recursion.
    known: Map<(StackId, TerminalId, Chains), Option<Vec<StackId>>>,
    is_unsure: bool,
    /// Whether it has followed a branch that the generated parser may not take.
    may_have_strayed: bool,
}

impl<'a> Parser<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis, lexer: &'a Lexer) -> Self {
        Self {
            grammar,
            analysis,
            lexer,
            machine: Machine::new(&analysis.plain),
            chains: Chains::Refused,
            recursive: analysis.left_recursion.iter().flatten().copied().collect(),
            known: Map::default(),
            is_unsure: false,
            may_have_strayed: false,
        }
    }

    pub fn run(&mut self, entry: NonterminalId, input: &mut Input<'_>, chains: Chains) -> Verdict {
        self.chains = chains;
        self.is_unsure = false;
        self.may_have_strayed = false;
        let mut stacks = vec![self.machine.start(entry)];
        let mut position = 0;
        loop {
            let lexed = self.token(input, position, &stacks);
            let mut next = Vec::new();
            for stack in stacks {
                let terminal = self.resolve(&[stack], lexed);
                self.consume(stack, Token { terminal, position }, input, &mut next);
            }
            if self.is_unsure || next.len() > MAX_STACKS {
                return Verdict::Unknown;
            } else if next.is_empty() {
                return Verdict::Refused(position);
            } else if lexed == TerminalId::END {
                return if self.may_have_strayed { Verdict::Unknown } else { Verdict::Accepted };
            }
            stacks = next;
            position += 1;
        }
    }

    /// The stacks after `terminal`, on any choice at the forks.
    pub fn after(&mut self, stacks: &[StackId], terminal: TerminalId) -> Vec<StackId> {
        let mut found = Vec::new();
        for &stack in stacks {
            let key = (stack, terminal, self.chains);
            if self.known.get(&key).is_none() {
                let meets_recursion = Cell::new(false);
                let table = |pick: Pick| {
                    meets_recursion.set(meets_recursion.get() || self.recursive.contains(&pick.0));
                    !meets_recursion.get() && holds(self.analysis, self.chains, pick, terminal)
                };
                let after = self.machine.after(stack, terminal, &table);
                self.known.insert(key, if meets_recursion.get() { None } else { after });
            }
            match &self.known[&key] {
                Some(after) => add_new(&mut found, after),
                None => self.is_unsure = true,
            }
        }
        found
    }

    /// Adds to `next` the stacks that the parser goes on with after `token`.
    fn consume(&mut self, start: StackId, token: Token, input: &mut Input<'_>, next: &mut Vec<StackId>) {
        let mut pending = vec![start];
        while let Some(stack) = pending.pop() {
            let after = self.after(&[stack], token.terminal);
            if after.len() <= 1 {
                add_new(next, &after);
                continue;
            }
            let prediction = &self.analysis.prediction;
            let fork = match self.machine.top(stack) {
                Some(Symbol::Nonterminal(head, _)) if !prediction.has_shadow[head] => prediction
                    .forks
                    .get(&(head, token.terminal))
                    .filter(|fork| fork.is_decided)
                    .map(|fork| (head, fork)),
                _ => None,
            };
            let moves = self.machine.moves(stack, &|pick| holds(self.analysis, self.chains, pick, token.terminal));
            let Some((head, fork)) = fork else {
                pending.extend(moves.into_iter().map(|(_, stack)| stack));
                continue;
            };
            let by_choice = |&index| moves.iter().find(|(made, _)| *made == Move::Expand((head, index)));
            let branches = fork.choices.iter().filter_map(by_choice).map(|&(_, stack)| stack).collect_vec();
            let lookahead = fork.lookahead..=self.longest_lookahead(start, token.terminal);
            let chosen = self.decide(&branches, lookahead, token, input);
            self.may_have_strayed |= chosen.len() > 1;
            pending.extend(chosen);
        }
    }

    /// The longest lookahead of the forks on the way from `stack` to `terminal`. The fused table joins the forks that one
    /// of its cells passes, and gives them all the longest.
    fn longest_lookahead(&mut self, stack: StackId, terminal: TerminalId) -> usize {
        let longest = Cell::new(1);
        self.machine.after(stack, terminal, &|pick| {
            if let Some(fork) = self.analysis.prediction.forks.get(&(pick.0, terminal)) {
                longest.set(fork.lookahead.max(longest.get()));
            }
            holds(self.analysis, self.chains, pick, terminal)
        });
        longest.get()
    }

    /// For each number of tokens in `lookahead`, the strongest of `branches` that takes as many from `token` on.
    fn decide(
        &mut self,
        branches: &[StackId],
        lookahead: RangeInclusive<usize>,
        token: Token,
        input: &mut Input<'_>,
    ) -> Vec<StackId> {
        let mut viable = branches.iter().map(|&branch| (branch, vec![branch])).collect_vec();
        let mut chosen = Vec::new();
        let mut terminal = token.terminal;
        for seen in 1.. {
            for (_, stacks) in &mut viable {
                *stacks = self.after(stacks, terminal);
            }
            viable.retain(|(_, stacks)| !stacks.is_empty());
            let is_last = viable.len() <= 1 || seen >= *lookahead.end() || terminal == TerminalId::END;
            if let Some(&(strongest, _)) = viable.first()
                && (is_last || lookahead.contains(&seen))
            {
                add_new(&mut chosen, &[strongest]);
            }
            if is_last {
                break;
            }
            let stacks = viable.iter().flat_map(|(_, stacks)| stacks).copied().collect_vec();
            let lexed = self.token(input, token.position + seen, &stacks);
            terminal = self.resolve(&stacks, lexed);
        }
        chosen
    }

    /// A soft keyword is itself only where it can come.
    fn resolve(&mut self, stacks: &[StackId], terminal: TerminalId) -> TerminalId {
        match self.lexer.soft.iter().find(|&&(keyword, _)| keyword == terminal) {
            Some(&(_, token)) if self.after(stacks, terminal).is_empty() => token,
            _ => terminal,
        }
    }

    /// The token at `position`. If it has yet to be lexed, `stacks` say what can come there.
    fn token(&mut self, input: &mut Input<'_>, position: usize, stacks: &[StackId]) -> TerminalId {
        let (grammar, lexer) = (self.grammar, self.lexer);
        let this = RefCell::new(self);
        let takes = |terminal| !this.borrow_mut().after(stacks, terminal).is_empty();
        while input.tokens.len() <= position {
            let (offset, touches) = match input.lexemes.last() {
                Some((offset, last)) => (offset + last.length, last.terminal != TerminalId::SKIP),
                None => (0, true),
            };
            if offset == input.text.len() {
                return TerminalId::END;
            }
            let Some(lexeme) = lexer.read(grammar, &input.text[offset..], touches, &takes) else {
                return TerminalId::INVALID;
            };
            this.borrow_mut().is_unsure |= lexer.patterns[lexeme.pattern].scanner.is_some();
            input.lexemes.push((offset, lexeme));
            if lexeme.terminal != TerminalId::SKIP {
                input.tokens.push(lexeme.terminal);
            }
        }
        input.tokens[position]
    }
}

/// Whether the parser may choose a production on `terminal`.
fn holds(analysis: &Analysis, chains: Chains, pick: Pick, terminal: TerminalId) -> bool {
    let (Analysis { plain, sets, prediction, .. }, (head, index)) = (analysis, pick);
    let production = &plain.nonterminals[head].productions[index];
    if production.is_refused && chains == Chains::Refused {
        false
    } else if !sets.first[head].contains(terminal) {
        prediction.empty[head] == Some(index)
    } else if prediction.has_shadow[head] {
        // That is an error, unless `#[rewrite]` makes the priority wait. So all the choices stay open.
        sets.director(head, production).contains(terminal)
    } else {
        prediction.cells[head][index].contains(terminal)
    }
}

fn add_new(stacks: &mut Vec<StackId>, more: &[StackId]) {
    for stack in more {
        if !stacks.contains(stack) {
            stacks.push(*stack);
        }
    }
}
