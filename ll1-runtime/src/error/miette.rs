//! The error as a `miette` diagnostic.

use super::{Error, Lead};
use alloc::boxed::Box;
use alloc::format;
use core::fmt::{Debug, Display};
use miette::{Diagnostic, LabeledSpan};

impl<E: Debug + Display> Diagnostic for Error<E> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let main = LabeledSpan::new_primary_with_span(Some(format!("{}{}", Lead(self), self.kind)), self.span());
        let opener = self.context.opener.zip(self.opener());
        let opener =
            opener.map(|(opener, span)| LabeledSpan::at(span, format!("this {} is still open", opener.terminal)));
        Some(Box::new([main].into_iter().chain(opener)))
    }
}
