//! What the searches at all tokens share: the texts of each terminal, and the terminals that compete with it.

use super::habits::{self, Edge};
use super::search::{Spacing, Word};
use super::texts::{Overrun, Text, Texts};
use crate::analysis::Analysis;
use crate::lexer::{LexState, Lexer, Samples, used_terminals};
use crate::model::{Grammar, TerminalKind};
use crate::plain::Symbol;
use crate::support::{CollectVec, Groups, IdVec, Map, TerminalSet};
use ll1_tables::TerminalId;

/// A token that matches nearly anything has a text for each state of all the others. This many are tried of those that
/// do the same.
pub(super) const ALIKE: usize = 3;

pub(super) struct Vocabulary<'a> {
    pub grammar: &'a Grammar,
    pub lexer: &'a Lexer,
    pub samples: &'a Samples,
    pub texts: Texts<'a>,
    /// The terminals that stand in some sentence.
    pub used: TerminalSet,
    pub literals_used: TerminalSet,
    /// The space between tokens, if the grammar skips any.
    pub gap: Option<&'static str>,
    /// The terminals that may be to blame. One that has had its warning is taken out.
    pub suspects: TerminalSet,
    contextual: TerminalSet,
    signs: TerminalSet,
    /// For each terminal, the others that the parser can take where it can take this one.
    companions: IdVec<TerminalId, TerminalSet>,
    /// A text of each named token for each state that it can end in.
    pub variants: Groups<TerminalId, Text>,
    /// The literals that each named token matches too.
    pub literals: Groups<TerminalId, TerminalId>,
    /// The words that a match can run into from the gap.
    pub after_gap: Groups<TerminalId, (Word, Overrun)>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &Analysis, lexer: &'a Lexer, samples: &'a Samples) -> Self {
        let mut texts = Texts::new(grammar, lexer);
        let used = used_terminals(analysis);
        let mut variants = Groups::default();
        for text in texts.of_tokens(Overrun::Won, &used, &|_| true) {
            variants.of(text.terminal).push(text);
        }
        let mut literals = Groups::default();
        let literals_used: TerminalSet =
            used.iter().filter(|&id| grammar.terminals[id].kind == TerminalKind::Literal).collect();
        for literal in literals_used.iter() {
            let Some(state) = texts.walk(LexState::default(), &grammar.terminals[literal].name) else { continue };
            for pattern in texts.matches(state).filter(|pattern| !pattern.is_literal) {
                literals.of(pattern.terminal).push(literal);
            }
        }
        let mut this = Self {
            grammar,
            lexer,
            samples,
            texts,
            suspects: used.iter().chain([TerminalId::SKIP]).collect(),
            contextual: used.iter().filter(|&id| grammar.is_contextual(id)).collect(),
            signs: habits::signs(lexer, samples),
            used,
            literals_used,
            gap: habits::gap(grammar, lexer, samples),
            companions: companions(grammar, analysis, lexer),
            variants,
            literals,
            after_gap: Groups::default(),
        };
        for (word, overrun) in this.words_after_gap() {
            this.after_gap.of(word.terminal).push((word, overrun));
        }
        this
    }

    fn words_after_gap(&mut self) -> Vec<(Word, Overrun)> {
        let Some(state) = self.gap.and_then(|gap| self.texts.walk(LexState::default(), gap)) else { return Vec::new() };
        let strongest = self.texts.matches(state).find(|pattern| !self.grammar.is_contextual(pattern.terminal));
        let is_skipped = strongest.is_some_and(|pattern| pattern.terminal == TerminalId::SKIP);
        let overrun = if is_skipped { Overrun::Running(state) } else { Overrun::Won };
        self.words(overrun, &self.rivals(TerminalId::SKIP), Spacing::Spaced, &|_| true)
    }

    /// The suspects that compete with `victim`. A contextual terminal does so only where the parser can take it, and
    /// where it matches, only those compete that the parser can take.
    pub fn rivals(&self, victim: TerminalId) -> TerminalSet {
        let mut rivals = TerminalSet::default();
        if !self.contextual.contains(victim) {
            rivals.add_all(&self.suspects);
            rivals.remove_all(&self.contextual);
        }
        if let Some(companions) = self.companions.get(victim.index()) {
            rivals.add_all(&companions.intersection(&self.suspects));
        }
        rivals
    }

    pub fn is_sign_or_keyword(&self, terminal: TerminalId) -> bool {
        self.literals_used.contains(terminal) || self.signs.contains(terminal)
    }

    /// What a terminal is at the end that has `character`.
    pub fn edge(&self, terminal: TerminalId, character: Option<char>) -> Edge {
        if self.grammar.terminals[terminal].kind == TerminalKind::Literal {
            Edge::of_literal(character.unwrap_or_default())
        } else if self.signs.contains(terminal) {
            Edge::Sign
        } else if character.is_some_and(habits::is_letter) {
            Edge::Word
        } else {
            Edge::SignOfWord
        }
    }

    /// Each word that `overrun` runs into, and whose first character is one that `may_start`.
    pub fn words(
        &mut self,
        overrun: Overrun,
        rivals: &TerminalSet,
        spacing: Spacing,
        may_start: &dyn Fn(char) -> bool,
    ) -> Vec<(Word, Overrun)> {
        let mut texts = self.texts.of_literals(overrun, rivals, may_start);
        texts.extend(self.texts.of_tokens(overrun, rivals, may_start));
        let mut words = Vec::new();
        let mut counts = Map::<_, usize>::default();
        for Text { terminal, text, overrun, .. } in texts {
            let count = counts.of((terminal, overrun));
            *count += 1;
            if *count <= ALIKE
                && self.used.contains(terminal)
                && (spacing == Spacing::Glued || !self.grammar.is_touching(terminal))
            {
                words.push((Word { terminal, text: Some(text), spacing }, overrun));
            }
        }
        words
    }
}

/// For each terminal, those that can come at the same place. Only a grammar with contextual terminals needs them.
fn companions(grammar: &Grammar, analysis: &Analysis, lexer: &Lexer) -> IdVec<TerminalId, TerminalSet> {
    if lexer.contenders.is_empty() {
        return IdVec::default();
    }
    let Analysis { plain, sets, prediction, .. } = analysis;
    let mut places = plain.entries.iter().map(|&entry| sets.first[entry].clone()).collect_vec();
    // After a token of a fork, all its choices have a say.
    let mut after_fork = Groups::<TerminalId, TerminalSet>::default();
    let forked: TerminalSet = prediction.forks.keys().map(|&(_, terminal)| terminal).collect();
    for (head, _, production) in plain.productions().filter(|&(head, ..)| sets.used[head]) {
        let mut next = sets.follow[head].clone();
        for symbol in production.symbols.iter().rev() {
            if let Symbol::Terminal(terminal, _) = *symbol {
                if forked.contains(terminal) { after_fork.of(terminal) } else { &mut places }.push(next.clone());
            }
            if !sets.is_nullable(symbol) {
                next = TerminalSet::default();
            }
            sets.add_first(symbol, &mut next);
        }
    }
    places
        .extend(after_fork.into_iter().map(|(_, all)| all.iter().flat_map(TerminalSet::iter).collect::<TerminalSet>()));

    let mut companions = grammar.terminals.map(|_| TerminalSet::default());
    for contextual in grammar.terminals.ids().filter(|&id| grammar.is_contextual(id)) {
        let mut beside = TerminalSet::default();
        places.iter().filter(|place| place.contains(contextual)).for_each(|place| beside.add_all(place));
        beside.iter().for_each(|other| companions[other].insert(contextual));
        companions[contextual].add_all(&beside);
    }
    companions
}
