//! What a parser is, a grammar with an entry point and limits, and how a [`Machine`] is set up from that.

use crate::language::Language;
#[cfg(feature = "alloc")]
use crate::machine::Chains;
use crate::machine::Machine;
use core::fmt;
#[cfg(feature = "alloc")]
use ll1_tables::Outline;
use ll1_tables::{Table, Vocabulary};

/// The nesting that a parser allows unless it is told otherwise. A value this deep can still be dropped recursively
/// on a 2 MiB thread in a debug build.
const DEFAULT_MAX_DEPTH: usize = 4096;

/// What both kinds of parser are.
#[derive(Clone, Copy)]
pub(crate) struct Settings<L> {
    pub language: L,
    entry: u32,
    pub max_depth: usize,
    /// `u32::MAX` for no limit. With 32 bits, a parser is two words.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    max_chain: u32,
}

/// [`Settings`] with the grammar's type erased, for the code that need not be compiled for each grammar.
#[derive(Clone, Copy)]
pub(crate) struct Job {
    pub table: &'static Table,
    pub vocabulary: &'static Vocabulary,
    pub entry: usize,
    max_depth: usize,
    #[cfg(feature = "alloc")]
    max_chain: Option<(u32, &'static Outline)>,
}

impl Job {
    /// In line, and with nothing after it that could fail, so that the machine is built in place and not copied.
    #[inline(always)]
    pub fn machine(self) -> Machine {
        Machine::new(
            self.table.starts[self.entry],
            self.max_depth,
            #[cfg(feature = "alloc")]
            self.max_chain.map(|(limit, outline)| Chains::new(outline, limit).into()),
        )
    }
}

impl<L: Language> Settings<L> {
    pub const fn new(language: L, entry: usize) -> Self {
        Self { language, entry: entry as u32, max_depth: DEFAULT_MAX_DEPTH, max_chain: u32::MAX }
    }

    #[cfg(feature = "alloc")]
    pub const fn limit_chains(&mut self, links: usize) {
        self.max_chain = if links < u32::MAX as usize { links as u32 } else { u32::MAX };
    }

    #[inline]
    pub fn job(self) -> Job {
        let Self { language, entry, max_depth, .. } = self;
        Job {
            table: language.table(),
            vocabulary: language.vocabulary(),
            entry: entry as usize,
            max_depth,
            #[cfg(feature = "alloc")]
            max_chain: (language.table().has_links && self.max_chain != u32::MAX)
                .then(|| (self.max_chain, language.outline())),
        }
    }
}

impl<L> Settings<L> {
    /// `Debug` for the parser that is called `name`.
    pub fn debug(&self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct(name).field("entry", &self.entry).field("max_depth", &self.max_depth).finish()
    }
}
