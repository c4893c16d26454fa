//! The count of links for each mark of the tree builder, and what a stretch of input does to those counts.
//!
//! While `#[rewrite]` has several readings alive, each has to count for itself, on top of marks whose counts may depend
//! on which outer reading wins. So a [`Tally`] does not hold those marks. It says what becomes of them:
//!
//! ```text
//! Again Close(link)      the top mark's count x becomes x + 1
//! Begin Close(link)      it becomes the greater of x and 1
//! ```
//!
//! However long the stretch is, its tally is only as large as the marks that it leaves open or ends.

use alloc::vec::Vec;
use ll1_tables::{Outline, ShapeOp};

/// The most links that wrap any one phrase since a mark: the greater of `least` and of `x + added`, where `x` is the
/// count of the top mark under the tally.
#[derive(Clone, Copy, Default)]
struct Count {
    least: u32,
    /// `None` if it does not depend on `x`.
    added: Option<u32>,
}

impl Count {
    /// `x` itself, which is known to be at least `least`.
    fn inherited(least: u32) -> Self {
        Self { least, added: Some(0) }
    }

    fn plus(self, links: u32) -> Self {
        Self { least: self.least.saturating_add(links), added: self.added.map(|added| added.saturating_add(links)) }
    }

    fn max(self, other: Self) -> Self {
        Self { least: self.least.max(other.least), added: self.added.max(other.added) }
    }

    /// This count with `x` put in.
    fn given(self, x: Self) -> Self {
        let own = Self { least: self.least, added: None };
        match self.added {
            Some(added) => own.max(x.plus(added)),
            None => own,
        }
    }
}

/// What a stretch of input does to the counts. The default is that of an input which has yet to start.
#[derive(Clone, Default)]
pub(super) struct Tally {
    /// The last counts of the marks under it that it has ended. After each, `x` stands for the next mark down.
    ended: Vec<Count>,
    /// The top mark under it, and then its own marks. The last of all these is kept apart, as `top`.
    below: Vec<Count>,
    top: Count,
    /// The most links that are certain to wrap some phrase.
    pub longest: u32,
}

impl Tally {
    /// An empty stretch, after one whose top mark has at least `least` links.
    pub fn after(least: u32) -> Self {
        Self { top: Count::inherited(least), ..Self::default() }
    }

    /// How many links its top mark is certain to have.
    pub fn least_on_top(&self) -> u32 {
        self.top.least
    }

    /// Does to the counts what `op` does to the builder's marks.
    #[inline]
    pub fn mark(&mut self, op: ShapeOp, outline: &Outline) {
        match op {
            ShapeOp::Begin => self.push(Count::default()),
            ShapeOp::Again => self.push(self.top),
            ShapeOp::Forget => self.end(self.top),
            ShapeOp::Close(alternative) => self.end(self.top.plus(outline.is_link.get(alternative as usize))),
            _ => {}
        }
    }

    /// Adds the stretch that comes next.
    pub fn append(&mut self, next: &Self) {
        for count in &next.ended {
            self.end(count.given(self.top));
        }
        let x = self.top;
        for count in &next.below {
            let count = count.given(x);
            self.longest = self.longest.max(count.least);
            self.below.push(count);
        }
        self.top = next.top.given(x);
        self.longest = self.longest.max(self.top.least);
    }

    fn push(&mut self, count: Count) {
        self.below.push(self.top);
        self.top = count;
    }

    /// Ends the top mark with `count`, which the mark under it then has to reach too.
    #[inline]
    fn end(&mut self, count: Count) {
        self.longest = self.longest.max(count.least);
        if let Some(outer) = self.below.pop() {
            self.top = outer.max(count);
        } else {
            self.ended.push(count);
            self.top = Count::inherited(count.least);
        }
    }

    /// The cost of a clone, in stack entries.
    pub fn size(&self) -> usize {
        self.ended.len() + self.below.len()
    }
}
