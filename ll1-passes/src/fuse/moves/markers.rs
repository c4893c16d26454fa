//! From markers to scripts: each marker that a cell passes adds a step to its script for values, its script for trees,
//! or both.
//!
//! ```text
//! markers     {Begin} NUM {Text} {Reduce} {Close}
//! values      Operate(Text), Operate(Reduce)
//! shape       Begin, Shift, Close             and a note of each operation, for parse_recovering
//! ```
//!
//! Markers that wait for a reading to win become scripts in the same way.

use super::{Instruction, Run, Side, Simulator};
use crate::fuse::{ValueScriptId, Waits};
use crate::model::ElementKind;
use crate::plain::{Channel, Marker, NonterminalId, Plain, Role, StepId, Stride};
use crate::support::{CollectVec, Id, Set};
use ll1_tables::{Note, ShapeOp, TerminalId, Wait};

impl Run {
    pub(super) fn mark(&mut self, marker: Marker, side: Side, plain: &Plain) {
        self.shape.extend(marker.note().map(|note| ShapeOp::Note(note.encode())));
        match marker {
            Marker::Rescue(_) => {}
            Marker::Begin(Channel::Tree) => self.shape.push(ShapeOp::Begin),
            Marker::Again(Channel::Tree) => self.shape.push(ShapeOp::Again),
            Marker::Forget(Channel::Tree) => self.shape.push(ShapeOp::Forget),
            Marker::Close(alternative) => self.shape.push(ShapeOp::Close(alternative.index() as u32)),
            Marker::Begin(Channel::Span) => self.values.push(Instruction::Begin(side)),
            Marker::Again(Channel::Span) => self.values.push(Instruction::Again),
            Marker::Forget(Channel::Span) => self.values.push(Instruction::Forget),
            Marker::EndSpan => self.values.push(Instruction::EndSpan(side)),
            Marker::Operate(operation) => self.values.push(Instruction::Operate(operation)),
            Marker::Wait(Channel::Tree, wait) => self.shape.push(ShapeOp::Wait(wait.encode())),
            Marker::Wait(Channel::Span, wait) => self.values.push(Instruction::Wait(wait)),
            Marker::Shared(step) => self.values.append(&mut Self::of(&plain.history.steps[step][0], plain).values),
        }
    }

    /// What one reading does in a step. A step comes before a symbol, so its token is still the lookahead.
    fn of(stride: &Stride, plain: &Plain) -> Self {
        let mut run = Self::default();
        stride.markers.iter().for_each(|&marker| run.mark(marker, Side::Before, plain));
        run
    }
}

impl Simulator<'_> {
    /// Tells `parse_recovering` where `terminal` chooses among the readings that `#[rewrite]` has joined in `id`. A tree
    /// shows only the choices that a first token makes.
    pub(super) fn note_contest(&self, run: &mut Run, id: NonterminalId, terminal: TerminalId) {
        let nonterminal = &self.analysis.plain.nonterminals[id];
        if nonterminal.role != Role::Remainder || nonterminal.productions.len() < 2 || nonterminal.is_operator_tail() {
            return;
        }
        if self.delimiters.contains(terminal) {
            // In a rule with no choice but that of going on or stopping, such as `"{" (stmt ";")* stmt? "}"`, a
            // delimiter only ends something.
            let rule = &self.grammar.rules[nonterminal.owner];
            let mut has_choices = rule.alternatives.len() > 1;
            rule.walk(&mut |part| has_choices |= matches!(&part.kind, ElementKind::Group(all) if all.len() > 1));
            if !has_choices {
                return;
            }
        }
        run.shape.push(ShapeOp::Note(Note::Contest(self.kind_of(id)).encode()));
    }

    /// The same for the production at `index`, which a fork chooses. To stop is no choice that a value shows.
    pub(super) fn note_fork(&self, run: &mut Run, id: NonterminalId, index: usize) {
        if self.analysis.plain.nonterminals[id].productions[index].symbols.iter().any(|symbol| !symbol.is_marker()) {
            run.shape.push(ShapeOp::Note(Note::Fork(self.kind_of(id)).encode()));
        }
    }

    /// The rule as written that `id` was made for.
    fn kind_of(&self, id: NonterminalId) -> u32 {
        let rule = &self.grammar.rules[self.analysis.plain.nonterminals[id].owner];
        self.grammar.alternatives[rule.alternatives[0].id].index() as u32
    }

    /// The tables for waiting, once all cells are made. The scripts that they name are added to the stores.
    pub fn waits(&mut self) -> Waits {
        let (plain, stores, mut waits) = (&self.analysis.plain, &mut self.stores, Waits::default());
        let is_wait = |instruction: &Instruction| matches!(instruction, Instruction::Wait(_));
        let for_values = stores.value_scripts.iter().flatten().filter_map(|instruction| match *instruction {
            Instruction::Wait(Wait::Open(step) | Wait::Step(step)) => Some(StepId::new(step as usize)),
            _ => None,
        });
        let for_values: Set<_> = for_values.collect();
        for (step, strides) in plain.history.steps.entries() {
            let (mut values, mut shapes) = (Vec::new(), Vec::new());
            for stride in strides {
                let run = Run::of(stride, plain);
                shapes.extend([stride.source, stores.shape_scripts.intern(run.shape).index()]);
                if for_values.contains(&step) {
                    values.extend([stride.source, stores.value_scripts.intern(run.values).index()]);
                }
            }
            waits.value_steps.push(values);
            waits.shape_steps.push(shapes);
        }

        while !for_values.is_empty() && waits.pieces.len() < stores.value_scripts.len() {
            let script = stores.value_scripts[ValueScriptId::new(waits.pieces.len())].clone();
            let pieces = script.chunk_by(|one, next| !is_wait(one) && !is_wait(next)).map(|piece| match piece {
                [Instruction::Wait(wait)] => wait.encode() as usize,
                _ => Wait::script(stores.value_scripts.intern(piece.to_vec()).index() as u32) as usize,
            });
            waits.pieces.push(pieces.collect_vec());
        }
        waits
    }
}
