//! The types of values. Each has a stack of its own at run time.

use crate::support::{Id, Interner, id};
use std::ops::Index;

id! {
    /// An index into [`Types`].
    TypeId
}
id! {
    /// A type that the user wrote. Two are the same if they are spelt the same.
    WrittenTypeId
}

/// The type of a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// `()`, which needs no stack.
    Unit,
    /// `&'input str`.
    Text,
    /// `Range<usize>`.
    Span,
    /// The type of something that had an error.
    Unknown,
    /// A type that the user wrote.
    Written(WrittenTypeId),
    /// An `Option`.
    Option(TypeId),
    /// A `Vec`.
    List(TypeId),
    /// A tuple of two or more.
    Tuple(Vec<TypeId>),
}

/// All the types of a grammar.
#[derive(Clone, Debug)]
pub struct Types(Interner<TypeId, Type>);

impl Types {
    pub(super) fn new() -> Self {
        let mut types = Self(Interner::default());
        for fixed in [Type::Unit, Type::Text, Type::Span, Type::Unknown] {
            types.intern(fixed);
        }
        types
    }

    /// [`Type::Unit`].
    pub fn unit() -> TypeId {
        TypeId::new(0)
    }

    /// [`Type::Text`].
    pub fn text() -> TypeId {
        TypeId::new(1)
    }

    /// [`Type::Span`].
    pub fn span() -> TypeId {
        TypeId::new(2)
    }

    /// [`Type::Unknown`].
    pub fn unknown() -> TypeId {
        TypeId::new(3)
    }

    /// The index of a type. One that contains [`Type::Unknown`] becomes unknown too, so that one mistake draws one
    /// error.
    pub fn intern(&mut self, kind: Type) -> TypeId {
        match &kind {
            Type::Option(inner) | Type::List(inner) if *inner == Self::unknown() => *inner,
            Type::Tuple(parts) if parts.contains(&Self::unknown()) => Self::unknown(),
            _ => self.0.intern(kind),
        }
    }

    /// Whether `whole` is the [`product`](Self::product) of `parts`.
    pub(crate) fn is_product(&self, whole: TypeId, parts: &[TypeId]) -> bool {
        match (parts, &self[whole]) {
            ([only], _) => *only == whole,
            (_, Type::Tuple(own)) => own == parts,
            (_, other) => parts.is_empty() && *other == Type::Unit,
        }
    }

    /// The type of several values taken together.
    pub fn product(&mut self, parts: Vec<TypeId>) -> TypeId {
        match parts[..] {
            [] => Self::unit(),
            [only] => only,
            _ => self.intern(Type::Tuple(parts)),
        }
    }
}

impl Index<TypeId> for Types {
    type Output = Type;

    fn index(&self, id: TypeId) -> &Type {
        &self.0[id]
    }
}
