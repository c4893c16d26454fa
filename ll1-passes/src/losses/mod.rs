//! Finding sentences that the parser refuses: a grammar and its parser go in, and one such sentence comes out for each
//! cause.
//!
//! ```text
//! e = N | #[prefer] N "{" "}" | "if" e "{" "}"       `if x { }` is a sentence, and `x { }` is read as one phrase
//! ```
//!
//! A table with no conflict takes all the sentences of its grammar, so there are few places where one can be lost:
//!
//! | Place | The rival there |
//! |---|---|
//! | a cell that a priority has settled | the preferred production, in [`priority`] |
//! | a token whose text another match can take | that match, in [`tokens`] |
//!
//! From each place, [`search`] builds short sentences of the grammar as written ([`sentences`]) that the rival follows
//! for a while. [`spelling`] makes a text of each, and [`parser`] runs it. Only a text that is refused counts, so a loss
//! is always real. Whether a grammar has one is undecidable, so each cause gets a bounded number of steps.

mod built;
mod finder;
mod habits;
mod parser;
mod priority;
mod search;
mod sentences;
mod spelling;
mod texts;
mod tokens;
mod vocabulary;

use crate::analysis::Use;
use crate::diagnostic::Site;
use crate::limits;
use crate::model::{Notation, RuleId, Terminal, TerminalKind};
use crate::plain::{Origin, Standing, Symbol};
use crate::support::{Groups, TerminalSet};
pub(crate) use built::{Built, Sentence};
use finder::Finder;
use ll1_tables::TerminalId;
use sentences::AsWritten;
use tokens::Overreach;
use vocabulary::Vocabulary;

/// A sentence that is refused.
pub(crate) struct Loss {
    pub sentence: Sentence,
    pub cause: Cause,
    /// The attribute, or else the literal or the regex that takes the text.
    pub site: Site,
}

pub(crate) enum Cause {
    /// The parser chooses `winner` where the sentence needs `loser`.
    Priority {
        winner: Origin,
        loser: Origin,
    },
    Lexer(Misreading),
}

/// The lexer makes a token of `terminal` out of the text `taken`, where the sentence has `victim`.
pub(crate) struct Misreading {
    pub terminal: TerminalId,
    pub taken: String,
    pub victim: TerminalId,
    /// Where that is written.
    pub place: (RuleId, Site),
    /// Whether the two have the same text.
    pub is_tie: bool,
}

impl Loss {
    /// The terminal that is to blame, if one is.
    pub fn culprit(&self) -> Option<TerminalId> {
        if let Cause::Lexer(misreading) = &self.cause { Some(misreading.terminal) } else { None }
    }
}

#[derive(Default)]
pub(crate) struct Findings {
    pub losses: Vec<Loss>,
    /// Whether some places were left out, because the search went beyond [`limits::LOSS_STEPS`].
    pub is_cut_short: bool,
    /// Whether a priority with no loss had sentences left to try.
    pub is_in_doubt: bool,
    /// The steps that the search took.
    pub work: usize,
}

/// The causes to look into.
pub(crate) struct Scope<'a> {
    pub has_priority: &'a dyn Fn(Site) -> bool,
    /// By terminal and site. A token that is left out is not looked at as a victim either. `None` leaves the lexer out.
    pub has_pattern: Option<&'a dyn Fn(TerminalId, Site) -> bool>,
}

impl Built<'_> {
    /// A lost sentence for each cause in `scope` that is found to have one.
    pub fn losses(self, scope: &Scope<'_>) -> Findings {
        let mut findings = Findings::default();
        // Most grammars have no place at all, and then no sentence is built.
        let mut written = None;
        if self.has_priority(scope.has_priority) {
            self.lost_by_priority(written.insert(AsWritten::new(self.grammar)), scope.has_priority, &mut findings);
        }
        // A textbook's terminals are symbols, and how they are spelt is no part of its grammar.
        let has_lexer = !self.lexer.states.is_empty() && self.grammar.notation == Notation::Macro;
        if let Some(has_pattern) = scope.has_pattern
            && has_lexer
        {
            self.lost_by_lexer(&mut written, has_pattern, &mut findings);
        }
        findings
    }

    fn has_priority(self, is_sought: &dyn Fn(Site) -> bool) -> bool {
        let plain = &self.analysis.plain;
        plain.productions().any(|(.., it)| matches!(it.standing, Standing::Preferred(site) if is_sought(site)))
            || plain.history.spent.iter().any(|&site| is_sought(site))
    }

    fn lost_by_priority(self, written: &AsWritten, is_sought: &dyn Fn(Site) -> bool, findings: &mut Findings) {
        let mut finder = Finder::new(self, written);
        let all = priority::places(written);
        for (site, places) in all.iter().filter(|(site, _)| is_sought(*site)) {
            if finder.work > limits::LOSS_STEPS {
                findings.is_cut_short = true;
                break;
            }
            findings.losses.extend(finder.look_into_priority(*site, places, all.len() == 1));
        }
        // Two priorities can each be enough to lose a sentence.
        if findings.losses.is_empty() && all.iter().all(|(site, _)| is_sought(*site)) {
            findings.losses.extend(finder.unexplained);
        }
        findings.is_in_doubt = finder.has_given_up;
        findings.work += finder.work;
    }

    fn lost_by_lexer(
        self,
        written: &mut Option<AsWritten>,
        is_sought: &dyn Fn(TerminalId, Site) -> bool,
        findings: &mut Findings,
    ) {
        let Self { grammar, analysis, lexer, samples } = self;
        let mut vocabulary = Vocabulary::new(grammar, analysis, lexer, samples);
        let sought = lexer.patterns.iter().filter(|pattern| is_sought(pattern.terminal, pattern.site));
        vocabulary.suspects = vocabulary.suspects.intersection(&sought.map(|pattern| pattern.terminal).collect());
        findings.is_cut_short |= lexer.is_joint_too_large && !vocabulary.suspects.is_empty();

        let mut victims = TerminalSet::default();
        for terminal in vocabulary.used.clone().iter() {
            let Terminal { kind, site, .. } = grammar.terminals[grammar.plain_form(terminal)];
            if kind == TerminalKind::Token && !is_sought(terminal, site) {
                continue;
            }
            if vocabulary.texts.work > limits::LOSS_STEPS {
                findings.is_cut_short = true;
            } else if !Overreach::new(&mut vocabulary, terminal).is_harmless() {
                victims.insert(terminal);
            }
        }
        if victims.is_empty() {
            return;
        }
        let written = written.get_or_insert_with(|| AsWritten::new(grammar));
        let mut finder = Finder::new(self, written);
        for (victim, places) in uses_of(written, &victims) {
            if finder.work + vocabulary.texts.work > limits::LOSS_STEPS {
                findings.is_cut_short = true;
                break;
            }
            // Each loss takes its cause out of the suspects, and the search then starts again.
            while let Some(loss) = finder.look_into_token(&mut vocabulary, victim, &places, is_sought) {
                let culprit = loss.culprit().unwrap_or(victim);
                vocabulary.suspects.remove(culprit);
                vocabulary.suspects.remove(grammar.touching_form(culprit));
                findings.losses.push(loss);
            }
        }
        findings.work += finder.work + vocabulary.texts.work;
    }
}

fn uses_of<'a>(written: &'a AsWritten, terminals: &TerminalSet) -> Groups<TerminalId, Use<'a>> {
    let mut uses = Groups::default();
    for (head, index, production) in written.plain.productions().filter(|&(head, ..)| written.sets.used[head]) {
        for (at, symbol) in production.symbols.iter().enumerate() {
            if let Symbol::Terminal(terminal, _) = *symbol
                && terminals.contains(terminal)
                && !production.is_refused
            {
                uses.of(terminal).push(Use { head, index, production, at });
            }
        }
    }
    uses
}
