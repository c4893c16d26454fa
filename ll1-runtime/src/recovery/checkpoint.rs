//! Building a tree straight from the lexer for as long as the text is flawless.
//!
//! Recovery works on stored tokens and goes over them twice, which takes several times as long. So the builder leaves
//! a checkpoint after each leg. At an error it goes back to the last but one, and only the rest is left to recovery.

use super::leg::{Leg, SHORTEST_LEG};
use crate::language::TextLanguage;
use crate::lexer::{Extent, Memory, TextSource};
use crate::machine::{Machine, Observer, Progress, Token};
use crate::settings::{Job, Settings};
use crate::tree::{Arena, Builder, Snapshot};
use core::convert::Infallible;
use ll1_tables::{Outline, StoredCell};

/// A leg grows by one token for this many bytes of the text, so that a long text has few checkpoints.
const BYTES_PER_LEG_TOKEN: usize = 2048;

/// A parse between two tokens, well before any error.
pub(crate) struct Checkpoint<B = Builder> {
    pub machine: Machine,
    pub builder: B,
    /// The end of the last token, and how many tokens there have been.
    pub offset: usize,
    pub tokens: usize,
}

impl Checkpoint {
    /// The start of an input of `length` bytes.
    pub fn start(job: Job, outline: &'static Outline, length: usize) -> Self {
        Self { machine: job.machine(), builder: Builder::new(outline, length), offset: 0, tokens: 0 }
    }
}

/// The tree of a flawless text, or else the place from which to recover.
#[expect(clippy::result_large_err, reason = "it is returned once for a whole text")]
pub(crate) fn build_until_error<L: TextLanguage>(settings: Settings<L>, text: &str) -> Result<Arena, Checkpoint> {
    let (job, language, mut memory) = (settings.job(), settings.language, Memory::new(Extent::WHOLE));
    let Checkpoint { mut machine, builder, mut tokens, .. } = Checkpoint::start(job, language.outline(), text.len());
    let source = TextSource { language, text, position: 0, memory: &mut memory, skips: builder };
    let (mut leg, mut older, mut newer) = (Leg { source, tokens_left: 0 }, None, None);
    loop {
        // A checkpoint copies the stacks, so deep ones need long legs.
        leg.tokens_left =
            SHORTEST_LEG + text.len() / BYTES_PER_LEG_TOKEN + (machine.size() + leg.source.skips.size()) / 8;
        tokens += leg.tokens_left;
        match machine.run(job.table, &mut leg, &mut Build) {
            Ok(Progress::Accepted) => return Ok(leg.source.skips.finish()),
            // No checkpoint from here on: the text ends within a token that began here, and recovery has to see that
            // token to explain the error.
            Ok(Progress::Paused) if leg.source.memory.cut_short.is_some() => {}
            // No checkpoint here: a fork has lexed ahead, and a restart might lex those tokens in another context.
            Ok(Progress::Paused) if L::CONTEXTUAL && leg.source.memory.peeked.get(0).is_some() => {}
            Ok(Progress::Paused) => {
                let (builder, offset) = (leg.source.skips.snapshot(), leg.source.position);
                older = newer.replace(Checkpoint::<Snapshot> { machine: machine.clone(), builder, offset, tokens });
            }
            Err(_) => break,
        }
    }
    let Some(Checkpoint { machine, builder, offset, tokens }) = older else {
        return Err(Checkpoint::start(job, language.outline(), text.len()));
    };
    Err(Checkpoint { machine, builder: leg.source.skips.back_to(builder), offset, tokens })
}

/// The observer that feeds the builder within a source.
struct Build;

impl<L: TextLanguage> Observer<Leg<TextSource<'_, '_, L, Builder>>> for Build {
    type Failure = Infallible;

    #[inline(always)]
    fn observe<const CONSUMES: bool>(
        &mut self,
        leg: &mut Leg<TextSource<'_, '_, L, Builder>>,
        cell: StoredCell,
        token: Token,
    ) -> Result<(), Infallible> {
        leg.source.skips.apply(cell.id, token);
        Ok(())
    }
}
