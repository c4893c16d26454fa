//! Actions and tree nodes become [`Marker`]s, the textbook's *action symbols*. A marker matches nothing, and takes
//! effect when the parser passes it. Rewriting treats it as one more symbol, so markers still fire in the order of the
//! grammar as written.

use super::OperationId;
use crate::diagnostic::Site;
use crate::model::{ActionId, AlternativeId, RuleId, TypeId};
use crate::support::{Id, id};
use ll1_tables::{Note, TerminalId, Wait};

id! {
    /// A step that several readings take side by side.
    StepId
}

/// An effect at a point in a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Marker {
    /// Push a mark for this place.
    Begin(Channel),
    /// Push a copy of the top mark.
    Again(Channel),
    /// Pop a mark.
    Forget(Channel),
    /// Pop a mark, and end a tree node that starts there.
    Close(AlternativeId),
    /// The node that is about to end belongs to this rule, which has a `!`. Only `parse_recovering` acts on it.
    Rescue(RuleId),
    /// Pop a mark, and push the span from there as a value.
    EndSpan,
    /// Work on the value stacks.
    Operate(OperationId),
    /// Several readings are alive, and their markers differ. On [`Channel::Tree`] this concerns all of their markers,
    /// and on [`Channel::Span`] those for values.
    Wait(Channel, Wait),
    /// The markers for values in this step, on which all its readings agree.
    Shared(StepId),
}

/// Which stack of marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Channel {
    /// That of the tree builder.
    Tree,
    /// That of spans for actions.
    Span,
}

impl Marker {
    /// The stack of marks that it touches.
    pub fn channel(self) -> Option<Channel> {
        match self {
            Self::Begin(channel) | Self::Again(channel) | Self::Forget(channel) | Self::Wait(channel, _) => {
                Some(channel)
            }
            Self::Close(_) | Self::Rescue(_) => Some(Channel::Tree),
            Self::EndSpan => Some(Channel::Span),
            Self::Operate(_) | Self::Shared(_) => None,
        }
    }

    /// What `parse_recovering` logs for it while the tree is built.
    pub fn note(self) -> Option<Note> {
        Some(match self {
            Self::Begin(Channel::Span) => Note::Begin,
            Self::Again(Channel::Span) => Note::Again,
            Self::Forget(Channel::Span) => Note::Forget,
            Self::EndSpan => Note::EndSpan,
            Self::Operate(operation) => Note::Operate(operation.index() as u32),
            Self::Rescue(rule) => Note::Rescue(rule.index() as u32),
            _ => return None,
        })
    }

    /// Whether only the tree builder cares about it.
    pub fn is_for_trees(self) -> bool {
        self.channel() == Some(Channel::Tree)
    }
}

/// A step on the value stacks. A value of type `()` is on no stack.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// Push the text of the token just consumed.
    Text,
    /// Push the payload of the user's token just consumed.
    Payload(TerminalId),
    /// Replace a span by its text.
    Slice,
    /// Replace several values by one.
    Reduce(Reduction),
    /// Wrap the top item, to make this `Option` type.
    Some(TypeId),
    /// Push `None` of this type.
    None(TypeId),
    /// Push an empty `Vec` of this type.
    Empty(TypeId),
    /// Wrap the top item, to make this `Vec` type.
    First(TypeId),
    /// Move the top item into the top `Vec` of this type.
    Next(TypeId),
}

/// Pops `inputs`, pushes what `via` makes of those that are marked as used, and drops the others.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reduction {
    /// The type of each value, and whether it is used.
    pub inputs: Vec<(TypeId, bool)>,
    /// The type of the result.
    pub output: TypeId,
    /// How the result is made.
    pub via: Via,
}

/// How a reduction makes its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Via {
    /// As a tuple, or as the one value.
    Tuple,
    /// The same, but the types are spelt differently, so a mismatch is to be reported at this site.
    CheckedTuple(Site),
    /// By the user's action.
    Action(ActionId),
}
