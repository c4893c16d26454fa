//! A compiled grammar as tables in memory, run by the runtime's own driver. It has no actions and no `then` functions.

use crate::lexer::Modes;
use crate::model::Grammar;
use crate::support::Id;
use crate::{Compilation, encode};
use ll1_runtime::__private::{Entry, Failure, Full, Language, Offsets, Pieces, TextLanguage, TokenLanguage, Values};
use ll1_runtime::{Parser, TokenParser};
use ll1_tables::{
    BitRows, Contender, Dfa, DfaStateId, Evaluation, Lists, Outline, Pattern, PatternId, Situation, Table, TerminalId,
    TerminalInfo, Textbook, Vocabulary, Words,
};
use std::convert::Infallible;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

/// A grammar ready to run. The kinds of its tree nodes are the rules' names.
#[derive(Clone, Copy)]
pub struct Interpreter(&'static Parts);

struct Parts {
    table: Table,
    outline: Outline,
    evaluation: Evaluation,
    textbook: Textbook,
    dfa: Dfa,
    modes: Modes,
    wanted_scanner: AtomicBool,
}

fn leak<T>(values: impl IntoIterator<Item = T>) -> &'static [T] {
    Vec::from_iter(values).leak()
}

fn text(text: &str) -> &'static str {
    String::from(text).leak()
}

fn chunks<const N: usize>(bytes: Vec<u8>) -> &'static [[u8; N]] {
    leak(bytes).as_chunks().0
}

fn lists(lists: encode::Lists) -> Lists {
    Lists { bounds: Words(chunks(lists.bounds)), items: Words(chunks(lists.items)) }
}

fn fields(fields: encode::Fields) -> ll1_tables::Fields {
    ll1_tables::Fields { bindings: leak(fields.bindings.iter().map(|it| text(it))), patterns: lists(fields.patterns) }
}

fn bit_rows(rows: encode::BitRows) -> BitRows {
    BitRows { stride: rows.stride, bytes: leak(rows.bytes) }
}

impl Interpreter {
    /// `None` if the grammar has errors. The tables are leaked, since errors refer to them for `'static`.
    pub fn new(grammar: &Grammar, compilation: &Compilation) -> Option<Self> {
        let Compilation { analysis, lexer, automaton: Some(automaton), .. } = compilation else { return None };
        let terminals =
            grammar.terminals.ids().zip(leak(grammar.terminals.to_vec())).map(|(id, terminal)| TerminalInfo {
                name: &terminal.name,
                spelling: terminal.spelling(),
                closer: grammar.closer(id),
                contact: grammar.contact(id),
            });
        let vocabulary = Box::leak(Box::new(Vocabulary {
            terminals: leak(terminals),
            labels: leak(automaton.labels.iter().map(|it| text(it))),
        }));

        let encode::Table { cells, calls, forks, has_links } = encode::Table::new(grammar, automaton);
        let table = Table {
            cells: chunks(cells),
            calls: chunks(calls),
            starts: leak(automaton.starts.clone()),
            soft: leak(lexer.soft.clone()),
            forks: chunks(forks),
            has_links,
        };

        let encoded = encode::Outline::new(grammar, automaton);
        let outline = Outline {
            scripts: lists(encoded.scripts),
            script_of_cell: Words(chunks(encoded.script_of_cell)),
            is_link: Words(chunks(encoded.is_link)),
            rule_of_alternative: Words(chunks(encoded.rule_of_alternative)),
            written_alternative: Words(chunks(encoded.written_alternative)),
            fields: fields(encoded.fields),
            hidden_rules: leak(grammar.hidden.iter().map(|kind| kind.index() as u32)),
            delimiters: bit_rows(encoded.delimiters),
            rule_names: leak(grammar.kinds.iter().map(|name| text(name))),
        };

        let encoded = encode::Evaluation::new(grammar, analysis, automaton);
        let evaluation = Evaluation {
            outline: Outline {
                scripts: lists(encoded.scripts),
                fields: encoded.fields.map_or(outline.fields, fields),
                ..outline
            },
            effects: Words(chunks(encoded.effects)),
            rules: Words(chunks(encoded.rules)),
            instance_of_alternative: Words(chunks(encoded.instance_of_alternative)),
        };

        let encoded = encode::Textbook::new(grammar, analysis);
        let textbook = Textbook {
            vocabulary,
            names: leak(encoded.names.iter().map(|name| text(name))),
            entries: Words(chunks(encoded.entries)),
            production_bounds: Words(chunks(encoded.production_bounds)),
            bodies: lists(encoded.bodies),
            first: bit_rows(encoded.first),
            follow: bit_rows(encoded.follow),
            predicts: bit_rows(encoded.predicts),
        };

        let (encoded, nouns) = (encode::Dfa::new(grammar, lexer), lexer.nouns(grammar));
        let patterns = lexer.patterns.entries().map(|(id, it)| Pattern {
            terminal: it.terminal,
            noun: text(&nouns[id]),
            keywords: leak(it.keywords.clone()),
            has_scanner: it.scanner.is_some(),
        });
        let dfa = Dfa {
            ascii_classes: &chunks(encoded.ascii_classes)[0],
            range_starts: Words(chunks(encoded.range_starts)),
            range_classes: Words(chunks(encoded.range_classes)),
            classes: lexer.alphabet.class_count(),
            transitions: chunks(encoded.transitions),
            states: Words(chunks(encoded.states)),
            prospects: bit_rows(encoded.prospects),
            patterns: leak(patterns),
            contenders: leak(lexer.contenders.iter().map(|it| Contender {
                terminal: it.terminal,
                presence: it.presence,
                start: DfaStateId(it.start.index() as u16),
            })),
            any_case: bit_rows(encoded.any_case),
        };
        Some(Self(Box::leak(Box::new(Parts {
            table,
            outline,
            evaluation,
            textbook,
            dfa,
            modes: lexer.modes.clone(),
            wanted_scanner: AtomicBool::new(false),
        }))))
    }

    /// The parser of text for the entry point at position `entry`. Not for a grammar with `extern token`.
    pub fn parser(self, entry: usize) -> Parser<Self, 0> {
        Parser::new(self, entry)
    }

    /// The parser whose tokens are the terminals themselves.
    pub fn token_parser(self, entry: usize) -> TokenParser<Self, 0> {
        TokenParser::new(self, entry)
    }

    /// Whether any parse has met a token that a `then` function would finish. Its error then says nothing of the input.
    pub fn has_wanted_scanner(self) -> bool {
        self.0.wanted_scanner.load(Ordering::Relaxed)
    }

    /// The table that the driver runs.
    pub fn fused_table(self) -> &'static Table {
        &self.0.table
    }

    /// What a generated module has as `GRAMMAR`.
    pub fn grammar(self) -> ll1_runtime::Grammar {
        ll1_runtime::Grammar::new(self.textbook())
    }
}

impl ll1_runtime::__private::Shifts for Interpreter {}

impl Language for Interpreter {
    type Kind = &'static str;

    fn table(self) -> &'static Table {
        &self.0.table
    }

    fn vocabulary(self) -> &'static Vocabulary {
        self.0.textbook.vocabulary
    }

    fn outline(self) -> &'static Outline {
        &self.0.outline
    }

    fn textbook(self) -> &'static Textbook {
        &self.0.textbook
    }

    fn kinds(self) -> &'static [Self::Kind] {
        self.0.outline.rule_names
    }
}

impl TextLanguage for Interpreter {
    const REWINDS: bool = true;
    const CONTEXTUAL: bool = true;

    fn dfa(self) -> &'static Dfa {
        &self.0.dfa
    }

    fn scan<const OPEN: bool>(self, _: &str, start: usize) -> (TerminalId, usize) {
        (TerminalId::INVALID, start)
    }

    fn scan_contextual(
        self,
        mode: (Situation, bool),
        takes: impl Fn(TerminalId) -> bool,
        text: &str,
        start: usize,
    ) -> (TerminalId, usize) {
        self.0.modes.scan(&self.0.dfa, mode, &takes, text, start)
    }

    fn extend(self, _: PatternId, _: &str, _: &str) -> Option<usize> {
        self.0.wanted_scanner.store(true, Ordering::Relaxed);
        None
    }
}

impl TokenLanguage<TerminalId> for Interpreter {
    fn classify(self, token: &TerminalId) -> TerminalId {
        let is_own = (TerminalId::RESERVED..self.vocabulary().terminals.len()).contains(&Id::index(*token));
        if is_own { *token } else { TerminalId::INVALID }
    }
}

/// With no actions, every entry point yields `()`. This lets push parsing run on tables in memory.
impl<Input> Entry<0, Input, (), Infallible, ()> for Interpreter {
    type Values = NoValues;
    type Resumable = NoValues;
    type Pieces = NoValues;

    fn output(_: &mut NoValues) {}

    fn salvaged(_: &mut NoValues) {}

    fn evaluation(self) -> &'static Evaluation {
        &self.0.evaluation
    }
}

impl ll1_runtime::__private::Lends<'_, 0, ()> for Interpreter {
    type Value = ();
}

/// The value stacks of a grammar that has no values.
#[derive(Default)]
pub struct NoValues;

impl<Input, E> Values<Input, (), E> for NoValues {
    fn set_origin(&mut self, _: usize) {}

    fn run<const CONSUMES: bool>(&mut self, _: u32, _: &mut Input, _: Offsets, (): &mut ()) -> Result<(), Failure<E>> {
        Ok(())
    }
}

impl<Input, E> Pieces<Input, (), E> for NoValues {
    const CAN_FAIL_LATE: bool = false;

    fn operate(&mut self, _: u32, _: &mut Input, _: Offsets, (): &mut ()) -> Result<(), Failure<E>> {
        Ok(())
    }

    fn fall_back(&mut self, _: u32, _: Range<usize>, (): &mut ()) -> Result<(), Full> {
        Ok(())
    }

    fn push_span(&mut self, _: Range<usize>) -> Result<(), Full> {
        Ok(())
    }

    fn discard(&mut self, _: u32) {}

    fn steps_taken(&self) -> usize {
        0
    }
}
