//! Running the search for one cause, and judging its sentences: the places and their rival go in, and a [`Loss`] comes
//! out if the parser refuses a sentence for that cause.

use super::built::{Built, Sentence};
use super::parser::{Chains, Input, Parser, Verdict};
use super::priority::{Priority, winners};
use super::search::{Rival, Search, Suspect};
use super::sentences::{AsWritten, Sentences};
use super::spelling::{Speller, Spelling};
use super::tokens::Overreach;
use super::vocabulary::Vocabulary;
use super::{Cause, Loss, Misreading};
use crate::analysis::{Analysis, Use};
use crate::diagnostic::Site;
use crate::fix::Fix;
use crate::limits;
use crate::plain::{Symbol, Written};
use crate::support::CollectVec;
use ll1_tables::TerminalId;

pub(super) struct Finder<'a> {
    built: Built<'a>,
    sentences: Sentences<'a>,
    parser: Parser<'a>,
    speller: Speller<'a>,
    pub work: usize,
    /// Whether a search has used up its steps, with sentences left to try.
    pub has_given_up: bool,
    /// A sentence that is refused, though no one priority is to blame.
    pub unexplained: Option<Loss>,
}

impl Suspect<'_> {
    fn tokens(&self) -> Vec<TerminalId> {
        self.words.iter().map(|word| word.terminal).collect_vec()
    }

    fn sentence(&self, spelling: &Spelling) -> Sentence {
        Sentence { entry: self.entry, tokens: self.tokens(), text: spelling.text.clone(), is_input: spelling.is_input }
    }
}

impl<'a> Finder<'a> {
    pub fn new(built: Built<'a>, written: &'a AsWritten) -> Self {
        Self {
            built,
            sentences: Sentences::new(written),
            parser: Parser::new(built.grammar, built.analysis, built.lexer),
            speller: Speller::new(built.grammar, built.lexer, built.samples),
            work: 0,
            has_given_up: false,
            unexplained: None,
        }
    }

    /// Searches from `places` until `judge` finds a loss, or the steps are used up.
    fn search(
        &mut self,
        rival: &mut dyn Rival,
        places: &[Use<'a>],
        most_steps: usize,
        judge: &mut dyn FnMut(&mut Self, &Suspect<'a>) -> Option<Loss>,
    ) -> Option<Loss> {
        let mut search = Search::default();
        for &place in places {
            search.add_place(&mut self.sentences, rival, place);
        }
        let steps =
            |this: &Self, search: &Search| this.sentences.work() + this.parser.machine.moves_made() + search.work();
        let start = steps(self, &search);
        let mut loss = None;
        while loss.is_none() && !search.is_over() && steps(self, &search) - start <= most_steps {
            if let Some(suspect) = search.step(&mut self.sentences, rival) {
                loss = judge(self, &suspect);
            }
        }
        self.has_given_up |= loss.is_none() && !search.is_over();
        self.work += steps(self, &search) - start + places.len();
        loss
    }

    fn run_tokens(&mut self, suspect: &Suspect<'_>, chains: Chains) -> Verdict {
        self.parser.run(suspect.entry, &mut Input::of_tokens(&suspect.tokens()), chains)
    }

    /// A sentence that the priority at `site` loses. Unless it `is_alone`, another may be what refuses a sentence, so
    /// the grammar has to take the sentence without this one.
    pub fn look_into_priority(&mut self, site: Site, places: &[Use<'a>], is_alone: bool) -> Option<Loss> {
        let built = self.built;
        let mut without = None::<Analysis>;
        self.search(&mut Priority::new(site), places, limits::PRIORITY_STEPS, &mut |this, suspect| {
            for chains in [Chains::Refused, Chains::Accepted] {
                let Verdict::Refused(_) = this.run_tokens(suspect, chains) else { return None };
            }
            let sentence = suspect.sentence(&this.speller.spell(&mut this.parser, suspect));
            if sentence.is_input {
                let mut input = Input::of_text(&sentence.text);
                let Verdict::Refused(_) = this.parser.run(suspect.entry, &mut input, Chains::Refused) else {
                    return None;
                };
            }
            let head = &this.sentences.written.plain.nonterminals[suspect.place.head];
            let winner = head.productions[winners(head, site).next()?].origin.clone();
            let cause = Cause::Priority { winner, loser: suspect.place.production.origin.clone() };
            let loss = Loss { sentence, cause, site };
            if is_alone {
                return Some(loss);
            }

            let without = without.get_or_insert_with(|| {
                let grammar = Fix::RemovePriority(site).applied(built.grammar);
                crate::analyse_within(&grammar, limits::TRIAL_LOOKAHEAD_STEPS, 0)
            });
            let mut input = Input::of_tokens(&loss.sentence.tokens);
            let mut parser = Parser::new(built.grammar, without, built.lexer);
            if parser.run(suspect.entry, &mut input, Chains::Refused) == Verdict::Accepted {
                return Some(loss);
            }
            this.unexplained.get_or_insert(loss);
            None
        })
    }

    /// A sentence in which the lexer misreads `victim`, by a pattern that `is_sought`.
    pub fn look_into_token(
        &mut self,
        vocabulary: &mut Vocabulary<'a>,
        victim: TerminalId,
        places: &[Use<'a>],
        is_sought: &dyn Fn(TerminalId, Site) -> bool,
    ) -> Option<Loss> {
        let Built { grammar, lexer, .. } = self.built;
        let suspects = vocabulary.suspects.clone();
        self.search(
            &mut Overreach::new(vocabulary, victim),
            places,
            limits::TOKEN_STEPS + limits::USE_STEPS * places.len(),
            &mut |this, suspect| {
                let spelling = this.speller.spell(&mut this.parser, suspect);
                let mut input = Input::of_text(&spelling.text);
                let verdict = this.parser.run(suspect.entry, &mut input, Chains::Refused);
                if !spelling.is_input || !matches!(verdict, Verdict::Refused(_)) {
                    return None;
                }
                let (offset, lexeme, position) = spelling.misread(&input.lexemes, &lexer.soft)?;
                let terminal = grammar.plain_form(lexeme.terminal);
                let site = match terminal {
                    TerminalId::SKIP => lexer.patterns[lexeme.pattern].site,
                    _ => grammar.terminals[terminal].site,
                };
                // What goes wrong at another word, or with the right tokens too, has another cause.
                let is_to_blame =
                    position == suspect.focus && this.run_tokens(suspect, Chains::Refused) == Verdict::Accepted;
                if !is_to_blame || !suspects.contains(lexeme.terminal) || !is_sought(terminal, site) {
                    return None;
                }

                let Use { production, at, .. } = suspect.place;
                let Symbol::Terminal(_, Written(written)) = production.symbols[at] else { return None };
                let bytes = offset..offset + lexeme.length;
                let misreading = Misreading {
                    terminal,
                    victim,
                    place: (production.origin.rule, written),
                    is_tie: bytes == spelling.bytes_of(position),
                    taken: spelling.text[bytes].into(),
                };
                Some(Loss { sentence: suspect.sentence(&spelling), cause: Cause::Lexer(misreading), site })
            },
        )
    }
}
