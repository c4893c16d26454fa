//! The textbook machine's view of a parse.
//!
//! The driver decides what is consumed and what is wrong. The steps that its cells fuse are then spelt out again from
//! the predictive table.

use crate::error::{Error, Terminal, width};
use crate::grammar::{Grammar, Production, Symbol};
use crate::input::Input;
use crate::machine::{Observer, Token};
use crate::recovery::{Cursor, Edited, explain};
use crate::settings::Job;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Debug, Display};
use core::iter;
use ll1_tables::{Outline, ShapeOp, StoredCell, TerminalId};

/// A printed row shows no more symbols of the stack and of the input than this.
const SHOWN_SYMBOLS: usize = 40;

/// The steps of the predictive machine, up to the error if there is one. It displays as the textbook's table.
#[derive(Clone)]
pub struct Trace {
    /// Every stack there has been: a symbol and the index of the one below it.
    symbols: Vec<(Symbol, Option<usize>)>,
    input: Vec<Terminal>,
    rows: Vec<Row>,
    error: Option<Error>,
}

#[derive(Clone, Copy)]
struct Row {
    top: usize,
    consumed: usize,
    production: Option<Production>,
}

/// One row of a [`Trace`].
#[derive(Clone, Copy)]
pub struct TraceStep<'a> {
    trace: &'a Trace,
    row: Row,
}

/// What only the driver knows: which soft keywords were keywords, and what lookahead chose.
struct Decisions {
    outline: &'static Outline,
    terminals: Vec<TerminalId>,
    choices: Vec<usize>,
}

impl<S> Observer<S> for Decisions {
    type Failure = Infallible;

    fn observe<const CONSUMES: bool>(&mut self, _: &mut S, cell: StoredCell, token: Token) -> Result<(), Infallible> {
        if CONSUMES {
            self.terminals.push(token.terminal);
        }
        let script = self.outline.scripts.get(self.outline.script_of_cell.get(cell.id.0 as usize) as usize);
        for op in script.iter().map(ShapeOp::decode) {
            if let ShapeOp::Chose(production) = op {
                self.choices.push(production as usize + 1);
            }
        }
        Ok(())
    }
}

impl Trace {
    pub(crate) fn new(job: Job, outline: &'static Outline, grammar: Grammar, input: &mut dyn Input) -> Self {
        let mut decisions = Decisions { outline, terminals: Vec::new(), choices: Vec::new() };
        let (mut machine, mut cursor) = (job.machine(), Cursor::default());
        let outcome = Edited::new(input, &[], &mut cursor, &mut ()).drive(&mut machine, usize::MAX, &mut decisions);
        let (consumed, mut error) = (decisions.terminals.len(), None);
        if let Err(fault) = outcome {
            let mut end = fault.culprit().end;
            decisions.terminals.extend(cursor.up_to_culprit(&fault).map(|placed| placed.token.terminal));
            error = Some(explain(job, input, (&machine, &cursor), fault, &mut 0));
            // The parser has no outlook beyond the error, so the rest is shown as the plain lexer reads it.
            while end < input.end() {
                let lexeme = input.stray(end);
                if lexeme.terminal != TerminalId::SKIP {
                    decisions.terminals.push(lexeme.terminal);
                }
                end = lexeme.end;
            }
        }
        if decisions.terminals.last() != Some(&TerminalId::END) {
            decisions.terminals.push(TerminalId::END);
        }

        let input = decisions.terminals.iter().map(|&id| Terminal::new(job.vocabulary, id)).collect();
        let end = Symbol::Terminal(Terminal::new(job.vocabulary, TerminalId::END));
        let symbols = alloc::vec![(end, None), (Symbol::Nonterminal(grammar.entry(job.entry)), Some(0))];
        let mut trace = Self { symbols, input, rows: Vec::new(), error };
        trace.spell_out(consumed, decisions.choices);
        trace
    }

    pub(crate) fn located_in(mut self, text: &str) -> Self {
        if let Some(error) = &mut self.error {
            error.locate_in(text);
        }
        self
    }

    /// `consumed` is how far the driver got.
    fn spell_out(&mut self, consumed: usize, choices: Vec<usize>) {
        let mut choices = choices.into_iter();
        let mut row = Row { top: 1, consumed: 0, production: None };
        loop {
            self.rows.push(row);
            let lookahead = self.input[row.consumed];
            let (symbol, Some(mut top)) = self.symbols[row.top] else { return };
            row = match symbol {
                Symbol::Terminal(_) if row.consumed == consumed => return,
                Symbol::Terminal(_) => Row { top, consumed: row.consumed + 1, production: None },
                Symbol::Nonterminal(nonterminal) => {
                    let mut cell = nonterminal.predict(lookahead);
                    let chosen = (cell.clone().count() > 1).then(|| choices.next());
                    let found = cell.find(|production| chosen.is_none_or(|number| number == Some(production.number())));
                    let Some(production) = found else { return };
                    for symbol in production.body().rev() {
                        self.symbols.push((symbol, Some(top)));
                        top = self.symbols.len() - 1;
                    }
                    Row { top, production: Some(production), ..row }
                }
            };
        }
    }

    /// The start, then each expansion and each match.
    pub fn steps(&self) -> impl Iterator<Item = TraceStep<'_>> + DoubleEndedIterator + ExactSizeIterator + Clone {
        self.rows.iter().map(|&row| TraceStep { trace: self, row })
    }

    /// Why the machine stopped, if it rejected the input.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }
}

impl<'a> TraceStep<'a> {
    /// The stack from its top down to the end of input.
    pub fn stack(self) -> impl Iterator<Item = Symbol> + Clone + 'a {
        let symbols = &self.trace.symbols;
        iter::successors(Some(self.row.top), |&index| symbols[index].1).map(|index| symbols[index].0)
    }

    /// The input that remains, with the end of input last.
    pub fn input(self) -> &'a [Terminal] {
        &self.trace.input[self.row.consumed..]
    }

    /// The production of the module's `GRAMMAR` that was just applied. `None` at the start and after a match.
    pub fn production(self) -> Option<Production> {
        self.row.production
    }

    fn columns(self) -> [String; 3] {
        fn shown(symbols: impl Iterator<Item = Symbol>) -> Vec<String> {
            let name = |(index, symbol): (usize, Symbol)| {
                if index < SHOWN_SYMBOLS { symbol.to_string() } else { "…".into() }
            };
            symbols.enumerate().take(SHOWN_SYMBOLS + 1).map(name).collect()
        }
        let mut stack = shown(self.stack());
        stack.reverse();
        let input = shown(self.input().iter().copied().map(Symbol::Terminal));
        [stack.join(" "), input.join(" "), self.production().map(|it| it.to_string()).unwrap_or_default()]
    }
}

impl Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows =
            iter::once(["Stack", "Input", "Output"].map(String::from)).chain(self.steps().map(TraceStep::columns));
        let widths = rows
            .clone()
            .fold((0, 0), |(left, middle), [stack, input, _]| (width(&stack).max(left), width(&input).max(middle)));
        for (index, [stack, input, output]) in rows.enumerate() {
            let gap = widths.0 - width(&stack) + 2 + widths.1 - width(&input);
            f.write_str(if index == 0 { "" } else { "\n" })?;
            write!(f, "{stack}{}{input}{}{output}", " ".repeat(gap), if output.is_empty() { "" } else { "  " })?;
        }
        self.error.iter().try_for_each(|error| write!(f, "\nerror: {error}"))
    }
}

impl Debug for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Debug for TraceStep<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.columns().fmt(f)
    }
}
