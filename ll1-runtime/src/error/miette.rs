//! The error as a `miette` diagnostic.

use super::windows::{FAR, View};
use super::{Cause, Error};
use alloc::boxed::Box;
use alloc::format;
use alloc::string::ToString;
use core::fmt::{Debug, Display};
use miette::{Diagnostic, LabeledSpan, SourceCode};

impl<E: Debug + Display> Diagnostic for Error<E> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let view = &self.context.surroundings.view;
        // A stream's error has no text to make a window of.
        if matches!(view, View::Unknown) && self.location().is_some_and(|location| location.column > FAR) {
            return None;
        }
        let main = LabeledSpan::new_primary_with_span(Some(Cause(self).to_string()), view.place(self.span()));
        let opener = self.context.opener.zip(self.opener());
        let opener =
            opener.map(|(opener, span)| LabeledSpan::at(span, format!("this {} is still open", opener.terminal)));
        // Of two labels on one character, miette draws the second after it.
        let is_on_opener = opener.as_ref().is_some_and(|opener| opener.offset() == main.offset());
        let labels = if is_on_opener { [opener, Some(main)] } else { [Some(main), opener] };
        Some(Box::new(labels.into_iter().flatten()))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        if let View::Own(windows) = &self.context.surroundings.view { Some(windows) } else { None }
    }
}
