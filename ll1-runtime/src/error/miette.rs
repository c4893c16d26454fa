//! The error as a `miette` diagnostic.

use super::surroundings::locations;
use super::windows::{LongLines, View, Window, Windows, is_far, mark};
use super::{Cause, Error};
use alloc::boxed::Box;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::{Debug, Display};
use core::ops::Range;
use miette::{Diagnostic, LabeledSpan, SourceCode};

impl<E> Error<E> {
    /// Decides where the labels of each error go. One with a label far into a line gets windows of `text`.
    pub(super) fn choose_views(errors: &mut [Self], text: &str) {
        let mut far_errors = Vec::new();
        for error in errors {
            let main = mark(text, error.span());
            let marks: Vec<_> = [main.clone()].into_iter().chain(error.remarks().map(|(span, _)| span)).collect();
            if marks.iter().any(|span| is_far(text, span.start)) {
                far_errors.push((error, marks));
            } else {
                error.context.surroundings.view = View::Attached { main };
            }
        }

        let locations = locations(text, far_errors.iter().flat_map(|(_, marks)| marks).map(|span| span.start));
        for (error, marks) in far_errors {
            let window = |span: &Range<usize>| Window::new(text, span.clone(), locations[&span.start]);
            let windows: Vec<_> = marks.iter().map(window).collect();
            let main = marks[0].start..marks[0].end.min(windows[0].shown.end);
            error.context.surroundings.view = View::Own { main, windows: Windows(windows) };
        }
    }

    /// Has the error of a stream leave out the labels that miette might not reach.
    pub(crate) fn avoid(&mut self, long_lines: &LongLines) {
        self.context.surroundings.view = View::Unseen { far: long_lines.far.clone() };
    }
}

impl<E: Debug + Display> Diagnostic for Error<E> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let span = self.span();
        let (main, far) = match &self.context.surroundings.view {
            View::Attached { main } | View::Own { main, .. } => (main.clone(), 0..0),
            // An empty span may be the end of the text, where miette draws no mark.
            View::Unseen { far } if span.is_empty() => (span.start.saturating_sub(1)..span.end, far.clone()),
            View::Unseen { far } => (span, far.clone()),
        };
        if far.contains(&main.start) {
            return None;
        }

        let mut labels = alloc::vec![LabeledSpan::new_primary_with_span(Some(Cause(self).to_string()), main.clone())];
        for (span, remark) in self.remarks().filter(|(span, _)| !far.contains(&span.start)) {
            // Of two labels on one character, miette draws the second after it.
            let index = if span.start == main.start { 0 } else { labels.len() };
            labels.insert(index, LabeledSpan::at(span, remark.to_string()));
        }
        Some(Box::new(labels.into_iter()))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        if let View::Own { windows, .. } = &self.context.surroundings.view { Some(windows) } else { None }
    }
}
