//! Remembering where a bracket was opened.

use super::{Frame, Rests, Run, Simulator, is_hollow};
use crate::plain::{Marker, Symbol};
use ll1_tables::TerminalId;

impl Simulator<'_> {
    /// Gives a bracket a frame from its opener to its closer. A frame knows where it was pushed, so an error can point
    /// at the opener. Mostly the rule's own frame will do, and then this costs nothing at run time.
    pub(super) fn open_bracket(&mut self, run: &mut Run, opener: TerminalId, closer: TerminalId) {
        let (mut inside, mut rest, mut open) = (Vec::new(), run.rest, 1);
        while let Some((item, after)) = self.rests.next(rest) {
            match item.symbol {
                Symbol::Marker(Marker::Begin(_)) | Symbol::Terminal(..) | Symbol::Nonterminal(..) if open == 0 => break,
                Symbol::Terminal(other, _) if other == closer => open -= 1,
                Symbol::Terminal(other, _) if self.closers[other] == Some(closer) => open += 1,
                _ => {}
            }
            inside.push(item);
            rest = after;
        }
        self.steps += inside.len();

        let own_frame = run.frames.iter_mut().rfind(|frame| !is_hollow(&self.rests, frame));
        match own_frame {
            // The closer can also be out of sight, in what factoring split off.
            Some(frame)
                if rest == Rests::empty()
                    && (open == 0 || inside.last().is_some_and(|it| self.analysis.plain.is_remainder(it.symbol))) =>
            {
                frame.opener = Some(opener);
            }
            _ if open == 0 => {
                run.frames.push(Frame { rest, nests: false, opener: Some(opener) });
                run.rest = self.rests.prepend(&inside, Rests::empty());
            }
            _ => {}
        }
    }
}
