//! `ll1 generate`. `derive` picks terminals, `spell` gives them text, and the parser has the last word.

mod derive;
mod spell;

use crate::commands::Answer;
use crate::output::{Problem, Reader, Result, Weight, counted, offer, print};
use crate::subject::{Selection, Subject};
use derive::{Choice, Deriver, Sentence};
use fastrand::Rng;
use ll1_compiler::interpret::Interpreter;
use ll1_compiler::model::Lexing;
use ll1_compiler::support::Id;
use spell::Speller;
use std::collections::BTreeSet;

/// Without `--count` there are this many sentences, and more if covering the grammar takes more.
const USUAL_COUNT: usize = 10;
/// Tries at one sentence. Priorities and the lexer can both spoil one.
const TRIES: usize = 100;
/// Steps that may be spent on spoilt sentences before choices that are hard to reach are given up.
const WASTED_STEPS: usize = 5_000_000;
/// Sentences are printed when they make up this many bytes.
const BATCH: usize = 1 << 16;
const LISTED_ALTERNATIVES: usize = 10;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    selection: Selection,
    /// How many sentences to print [default: 10, or as many as it takes to use every alternative]
    #[arg(long)]
    count: Option<usize>,
    /// The same seed gives the same sentences
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How to print each sentence
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// As it is, and then a line break
    #[default]
    Text,
    /// As a JSON string on one line, for sentences that hold line breaks
    Json,
}

struct Generator<'a> {
    subject: &'a Subject,
    interpreter: Option<Interpreter>,
    deriver: Deriver<'a>,
    speller: Speller<'a>,
    random: Rng,
    /// The choices that no sentence has made yet, and that have not been given up.
    wanted: BTreeSet<Choice>,
    /// The numbers of the alternatives that no sentence has used yet.
    unused: BTreeSet<usize>,
    wasted_steps: usize,
}

pub fn run(arguments: &Arguments) -> Result<Answer> {
    let subject = arguments.selection.load()?;
    if subject.compilation.analysis.shortest.length(subject.start()).is_none() {
        return Err(subject.refuse());
    }
    let mut generator = Generator::new(&subject, arguments.seed)?;
    if subject.grammar.entries.len() > 1 && arguments.selection.rule.is_none() {
        let name = &subject.grammar.rules[subject.grammar.entries[0]].name;
        Problem::new(Weight::Note, format!("these are sentences of `{name}`; `--rule` picks another entry point"))
            .print();
    }
    if subject.grammar.lexing == Lexing::Extern {
        Problem::new(Weight::Note, "the tokens come from `extern token`, so these are their names").print();
    }

    let (mut made, mut batch) = (0, String::new());
    while arguments.count.map_or(made < USUAL_COUNT || !generator.wanted.is_empty(), |count| made < count) {
        let to_come = arguments.count.map_or(USUAL_COUNT, |count| count - made);
        let sentence = generator.sentence(to_come).ok_or_else(|| {
            Problem::error("found no sentence that the parser accepts")
                .help("the shortest may be too long, need a `then` function, or have tokens that run into one another")
        })?;
        made += 1;
        batch += &match arguments.format {
            Format::Text => sentence,
            Format::Json => serde_json::Value::from(sentence).to_string(),
        };
        batch.push('\n');
        if batch.len() >= BATCH && offer(std::mem::take(&mut batch))? == Reader::Gone {
            return Ok(Answer::Yes);
        }
    }
    print(batch)?;
    generator.shortfall().inspect(|warning| warning.print());
    Ok(Answer::Yes)
}

impl<'a> Generator<'a> {
    fn new(subject: &'a Subject, seed: u64) -> Result<Self> {
        // Outside the macro, whatever can be derived is a sentence, LL(1) or not.
        let needs_parser = subject.is_ll1() || subject.dialect.is_none();
        let interpreter = needs_parser.then(|| subject.interpreter()).transpose()?;
        let speller = Speller::new(subject);
        let deriver = Deriver::new(subject, speller.spellable());
        let (wanted, unused) = (deriver.choices().collect(), deriver.alternatives().collect());
        Ok(Self {
            subject,
            interpreter,
            deriver,
            speller,
            random: Rng::with_seed(seed),
            wanted,
            unused,
            wasted_steps: 0,
        })
    }

    /// One of `to_come` sentences, among which the wanted choices are shared out.
    fn sentence(&mut self, to_come: usize) -> Option<String> {
        let share = (2 * self.wanted.len()).div_ceil(to_come);
        while let Some(goal) = self.wanted.pop_last() {
            if self.wasted_steps > WASTED_STEPS {
                self.wanted.clear();
            } else if let Some(text) = self.attempt(Some(goal), share) {
                return Some(text);
            }
        }
        self.attempt(None, 0)
    }

    fn attempt(&mut self, goal: Option<Choice>, share: usize) -> Option<String> {
        for tried in 0..TRIES {
            // Each failure makes the next try plainer.
            let mut sentence = Sentence::default();
            let is_whole =
                self.deriver.derive(goal, &self.wanted, share >> (tried / 4), &mut self.random, &mut sentence);
            let text = is_whole.then(|| self.speller.text(&sentence.terminals, tried, &mut self.random));
            if let Some(text) = text.filter(|text| self.is_parsed_so(&mut sentence, text)) {
                sentence.choices.iter().for_each(|choice| _ = self.wanted.remove(choice));
                sentence.alternatives.iter().for_each(|number| _ = self.unused.remove(number));
                return Some(text);
            }
            self.wasted_steps += sentence.choices.len();
        }
        None
    }

    /// Whether the parser accepts the sentence, and by the same alternatives.
    fn is_parsed_so(&self, sentence: &mut Sentence, text: &str) -> bool {
        let Some(interpreter) = self.interpreter else { return true };
        let derivation = if self.subject.grammar.lexing == Lexing::Extern {
            // Each span leaves a gap before it, unless its token has to touch.
            let grammar = &self.subject.grammar;
            let tokens = sentence.terminals.iter().enumerate().map(|(at, &terminal)| {
                (grammar.plain_form(terminal), 2 * at + usize::from(!grammar.is_touching(terminal))..2 * at + 2)
            });
            interpreter.token_parser(self.subject.entry).derive(tokens)
        } else {
            interpreter.parser(self.subject.entry).derive(text)
        };
        derivation.is_ok_and(|derivation| {
            let mut parsed: Vec<_> = derivation.productions().collect();
            parsed.sort_unstable();
            sentence.alternatives.sort_unstable();
            parsed == sentence.alternatives
        })
    }

    fn shortfall(&self) -> Option<Box<Problem>> {
        let grammar = &self.subject.grammar;
        self.unused.first()?;
        let mut warning =
            Problem::new(Weight::Warning, format!("no sentence uses {}", counted(self.unused.len(), "alternative")));
        let all = grammar.rules.iter().flat_map(|rule| rule.alternatives.iter().map(move |it| (rule, it)));
        let unused = all.filter(|(_, it)| self.unused.contains(&(it.id.index() + 1))).take(LISTED_ALTERNATIVES);
        warning.notes.extend(
            unused.map(|(rule, it)| format!("{} -> {}", rule.name, grammar.print_elements(&it.sequence.elements))),
        );
        Some(warning.help(if self.wanted.is_empty() {
            "it may need a `then` function, lose to a priority, have tokens that run together, or never end"
        } else {
            "raise `--count`, or leave it out"
        }))
    }
}
