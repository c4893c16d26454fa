//! What `#[rewrite]` leaves in a plain grammar beside the productions.

use super::{Marker, NonterminalId, StepId};
use crate::diagnostic::Site;
use crate::model::RuleId;
use crate::support::{Interner, Set};

/// What one reading does in a step that several take side by side.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stride {
    /// The reading that it continues, by its position before the step.
    pub source: usize,
    pub markers: Vec<Marker>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct History {
    /// The steps that [`Marker::Wait`] and [`Marker::Shared`] name.
    pub steps: Interner<StepId, Vec<Stride>>,
    /// The rules with conflicts that rewriting gave up on, because it went past its limits.
    pub abandoned: Vec<RuleId>,
    /// Each rule that it gave up on, with each other rule that it was writing out there.
    pub written_out: Vec<(RuleId, RuleId)>,
    /// The helpers that hold what comes after a common prefix.
    pub factored: Vec<NonterminalId>,
    /// The priorities that need not settle anything: each that settled a contest which has since been written out, and
    /// each that an operator gives to its optional operand.
    pub spent: Set<Site>,
}
