//! The lexer as a [`Rival`]: at a use of one terminal, the *victim*, another match takes its text.
//!
//! | The other match | With |
//! |---|---|
//! | ties with the victim, and is stronger | `ID = [a-z]+` and `PATH = [a-z.]+`, the `PATH` `a` is read as an `ID` |
//! | starts with the victim, and runs on | `>` and `=` are read as `>=` |
//! | starts with the space before it | `skip r"\s+"`, a space and the token `\n` are skipped together |

use super::habits::{self, Edge};
use super::search::{Progress, Rival, Spacing, Turn, Word};
use super::sentences::Sentences;
use super::texts::{Overrun, Text};
use super::vocabulary::{ALIKE, Vocabulary};
use crate::analysis::Use;
use crate::lexer::LexState;
use crate::machine::StackId;
use crate::model::TerminalKind;
use crate::support::{CollectVec, Interner, Map, TerminalSet};
use ll1_tables::TerminalId;

/// If the parser takes a misread token and the shortest end of the sentence, this many more tokens are varied.
const VARIED_TOKENS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Stage {
    /// Before the victim. If that is a `>`, whether it closes a `<`.
    Start { closes_angle: bool },
    /// A match has run through a word with this end.
    Running(LexState, Edge),
    /// The match has won, and this many tokens are still to be varied.
    Won(usize),
}

/// Words, each with how a rival stands after it.
#[derive(Default)]
struct Sequels {
    words: Vec<(Word, Overrun)>,
    terminals: TerminalSet,
}

pub(super) struct Overreach<'v, 'a> {
    vocabulary: &'v mut Vocabulary<'a>,
    rivals: TerminalSet,
    /// The words of the victim that are worth trying.
    openings: Vec<(Word, Overrun)>,
    stages: Interner<Progress, Stage>,
    /// What a match runs into from a state, after a word with some end.
    sequels: Map<(LexState, Edge), Sequels>,
}

impl<'v, 'a> Overreach<'v, 'a> {
    pub fn new(vocabulary: &'v mut Vocabulary<'a>, victim: TerminalId) -> Self {
        let Vocabulary { grammar, lexer, samples, ref texts, .. } = *vocabulary;
        let mut rivals = vocabulary.rivals(victim);
        let mut openings = Vec::new();
        let mut add = |text: &str, overrun| {
            openings.push((Word { terminal: victim, text: Some(text.into()), spacing: Spacing::Usual }, overrun));
        };
        let all_rivals = rivals.clone();
        if !vocabulary.is_sign_or_keyword(victim) {
            // People know that a name or a text cannot run into a literal, as the text `{` would into `{{`.
            rivals.remove_all(&vocabulary.literals_used);
        }
        let is_rival = |other| all_rivals.contains(other) && grammar.plain_form(other) != grammar.plain_form(victim);
        let runs_on =
            |state, text: &str| texts.can_go_on(state, &rivals) && !habits::ends_line(grammar, lexer, victim, text);

        let name = &grammar.terminals[victim].name;
        if grammar.terminals[victim].kind == TerminalKind::Literal
            && let Some(state) = texts.walk(LexState::default(), name)
            && runs_on(state, name)
        {
            add(name, Overrun::Running(state));
        }
        for &literal in vocabulary.literals.get(victim) {
            if is_rival(literal) && !habits::is_reserved(grammar, samples, literal, victim) {
                add(&grammar.terminals[literal].name, Overrun::Won);
            }
        }
        let mut counts = Map::<_, usize>::default();
        for Text { text, state, .. } in vocabulary.variants.get(victim) {
            let mut stronger = texts.matches(*state).take_while(|pattern| pattern.terminal != victim);
            match stronger.find(|pattern| is_rival(pattern.terminal)) {
                Some(pattern) if habits::is_keyword(grammar, pattern, text) => continue,
                Some(_) => add(text, Overrun::Won),
                None => {}
            }
            let prospects = Vec::from_iter(texts.prospects(*state, &rivals).iter());
            let count = counts.of((prospects, text.ends_with(habits::is_letter)));
            *count += 1;
            if *count <= ALIKE && runs_on(*state, text) {
                add(text, Overrun::Running(*state));
            }
        }
        if let spaced @ [_, ..] = vocabulary.after_gap.get(victim) {
            openings.extend_from_slice(spaced);
            rivals.add_all(&vocabulary.rivals(TerminalId::SKIP));
        }

        let mut this =
            Self { vocabulary, rivals, openings: Vec::new(), stages: Interner::default(), sequels: Map::default() };
        openings.retain(|(word, overrun)| match *overrun {
            Overrun::Running(state) => !this.sequels(state, this.end(word, true)).words.is_empty(),
            Overrun::Won => true,
        });
        Self { openings, ..this }
    }

    /// Whether no match can take the victim's text, whatever stands around it.
    pub fn is_harmless(&self) -> bool {
        self.openings.is_empty()
    }

    /// The end of a word. A `>` counts as a bracket where it `may_close` one.
    fn end(&self, word: &Word, may_close: bool) -> Edge {
        match word.text.as_deref().unwrap_or_default() {
            ">" if may_close => Edge::Bracket,
            text => self.vocabulary.edge(word.terminal, text.chars().next_back()),
        }
    }

    fn sequels(&mut self, state: LexState, end: Edge) -> &Sequels {
        let Self { vocabulary, rivals, sequels, .. } = self;
        sequels.get_or_insert_with((state, end), || {
            let mut words = Vec::new();
            if let Some(state) = vocabulary.gap.and_then(|gap| vocabulary.texts.walk(state, gap))
                && vocabulary.texts.can_go_on(state, rivals)
            {
                words = vocabulary.words(Overrun::Running(state), rivals, Spacing::Spaced, &|_| true);
            }
            // Even where no space can be, people know that a keyword does not end within a word.
            let may_start = |character| end != Edge::Keyword || !habits::is_letter(character);
            let grammar = vocabulary.grammar;
            for (word, overrun) in vocabulary.words(Overrun::Running(state), rivals, Spacing::Glued, &may_start) {
                let start = vocabulary.edge(word.terminal, word.text.iter().flat_map(|it| it.chars()).next());
                let is_written = if vocabulary.gap.is_none() || grammar.is_touching(word.terminal) {
                    (end, start) != (Edge::Word, Edge::Keyword)
                } else {
                    // With no space, a terminal that has a touching form would be that form.
                    end.is_glued_to(start) && grammar.touching_form(word.terminal) == word.terminal
                };
                if is_written {
                    words.push((word, overrun));
                }
            }
            Sequels { terminals: words.iter().map(|(word, _)| word.terminal).collect(), words }
        })
    }

    fn turn(&mut self, word: Word, overrun: Overrun, may_close: bool) -> Turn {
        let stage = match overrun {
            Overrun::Running(state) => Stage::Running(state, self.end(&word, may_close)),
            Overrun::Won => Stage::Won(VARIED_TOKENS),
        };
        Turn { word, parts: overrun == Overrun::Won, progress: Some(self.stages.intern(stage)) }
    }
}

impl Rival for Overreach<'_, '_> {
    fn start(&mut self, _: &mut Sentences<'_>, place: Use<'_>, _: StackId) -> Progress {
        self.stages.intern(Stage::Start { closes_angle: habits::closes_angle(self.vocabulary.grammar, place) })
    }

    fn wants(&mut self, progress: Progress, terminals: &TerminalSet) -> bool {
        match self.stages[progress] {
            Stage::Running(state, end) => self.sequels(state, end).terminals.overlaps(terminals),
            Stage::Start { .. } | Stage::Won(_) => !terminals.is_empty(),
        }
    }

    fn turns(&mut self, _: &mut Sentences<'_>, progress: Progress, terminal: TerminalId) -> Vec<Turn> {
        let (words, may_close) = match self.stages[progress] {
            Stage::Start { closes_angle } => (self.openings.clone(), closes_angle),
            Stage::Running(state, end) => {
                let words = self.sequels(state, end).words.iter().filter(|(word, _)| word.terminal == terminal);
                (words.cloned().collect_vec(), end == Edge::Bracket)
            }
            Stage::Won(left) => {
                let progress = if left > 1 { Some(self.stages.intern(Stage::Won(left - 1))) } else { None };
                return vec![Turn { word: Word::any(terminal), parts: true, progress }];
            }
        };
        words.into_iter().map(|(word, overrun)| self.turn(word, overrun, may_close)).collect_vec()
    }
}
