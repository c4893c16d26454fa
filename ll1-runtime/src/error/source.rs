//! Finding the `source` of a grammar's own error type, which need not implement `core::error::Error`.
//!
//! Generic code cannot ask whether a type implements a trait, but generated code knows the type. It calls
//! `AsError::new(error).source()`, and Rust follows `Deref` to the first of three methods whose bounds hold:
//!
//! ```text
//! AsError      the type is an error                     MyError
//! AsPointer    it points to one                         Box<dyn Error>, anyhow::Error
//! Sourceless   any other                                String
//! ```

use core::error::Error;
use core::fmt::{self, Debug};
use core::ops::Deref;

/// What `Error::source` returns.
type Source<'a> = Option<&'a (dyn Error + 'static)>;

/// The way from an error of type `E` to its source.
pub struct SourceOf<E>(pub fn(&E) -> Source<'_>);

impl<E> SourceOf<E> {
    /// For an error that holds no `E`.
    pub(super) const NOTHING: Self = Self(|_| None);
}

impl<E> Clone for SourceOf<E> {
    fn clone(&self) -> Self {
        Self(self.0)
    }
}

/// It follows from the type, so it plays no part in comparing errors.
impl<E> PartialEq for SourceOf<E> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<E> Eq for SourceOf<E> {}

impl<E> Debug for SourceOf<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

/// The first try: the value is an error itself.
pub struct AsError<'a, E>(AsPointer<'a, E>);

impl<'a, E> AsError<'a, E> {
    /// Takes a value of any type.
    pub fn new(error: &'a E) -> Self {
        Self(AsPointer(error))
    }
}

impl<'a, E: Error> AsError<'a, E> {
    /// Its own source.
    pub fn source(&self) -> Source<'a> {
        let AsPointer(error) = self.0;
        error.source()
    }
}

impl<'a, E> Deref for AsError<'a, E> {
    type Target = AsPointer<'a, E>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

/// The second try: the value points to an error.
pub struct AsPointer<'a, E>(&'a E);

impl<'a, E: Deref<Target: Error>> AsPointer<'a, E> {
    /// The source of what it points to.
    pub fn source(&self) -> Source<'a> {
        E::deref(self.0).source()
    }
}

impl<E> Deref for AsPointer<'_, E> {
    type Target = Sourceless;

    fn deref(&self) -> &Sourceless {
        &Sourceless
    }
}

/// The last try, which fits any type.
pub struct Sourceless;

impl Sourceless {
    /// There is none.
    pub fn source(&self) -> Source<'static> {
        None
    }
}
