//! A grammar with its parser, and what that parser makes of one sentence.

use super::parser::{Chains, Input, Parser, Verdict};
use super::sentences::MAX_TOKENS;
use crate::analysis::{Analysis, Routes};
use crate::lexer::{Lexer, Samples};
use crate::machine::Pick;
use crate::model::Grammar;
use crate::plain::NonterminalId;
use crate::support::CollectVec;
use ll1_tables::TerminalId;

/// A grammar with its parser. The analysis may have conflicts.
#[derive(Clone, Copy)]
pub(crate) struct Built<'a> {
    pub grammar: &'a Grammar,
    pub analysis: &'a Analysis,
    pub lexer: &'a Lexer,
    pub samples: &'a Samples,
}

/// A sentence, as an input for the parser.
#[derive(Clone)]
pub(crate) struct Sentence {
    pub entry: NonterminalId,
    pub tokens: Vec<TerminalId>,
    pub text: String,
    /// False if the text names some of its tokens, since nothing is known of theirs.
    pub is_input: bool,
}

impl Built<'_> {
    /// The verdict on a sentence, and the tokens that have been read.
    fn run(self, sentence: &Sentence) -> (Verdict, Vec<TerminalId>) {
        let mut input =
            if sentence.is_input { Input::of_text(&sentence.text) } else { Input::of_tokens(&sentence.tokens) };
        let verdict =
            Parser::new(self.grammar, self.analysis, self.lexer).run(sentence.entry, &mut input, Chains::Refused);
        (verdict, input.tokens)
    }

    /// Whether the parser is known to take a sentence.
    pub fn accepts(self, sentence: &Sentence) -> bool {
        self.run(sentence).0 == Verdict::Accepted
    }

    /// Whether it is known not to.
    pub fn refuses(self, sentence: &Sentence) -> bool {
        matches!(self.run(sentence).0, Verdict::Refused(_))
    }

    /// The token at which the parser refuses a sentence.
    pub fn unexpected_token(self, sentence: &Sentence) -> Option<TerminalId> {
        let (Verdict::Refused(position), tokens) = self.run(sentence) else { return None };
        tokens.get(position).copied()
    }

    /// A short sentence that has a production in it.
    pub fn sentence_through(self, (head, index): Pick) -> Option<Sentence> {
        let Analysis { plain, sets, shortest, .. } = self.analysis;
        let way = Routes::new(plain, sets, shortest).way_to(head).collect_vec();
        let mut symbols = way.iter().rev().flat_map(|by| by.before()).copied().collect_vec();
        symbols.extend(&plain.nonterminals[head].productions[index].symbols);
        symbols.extend(way.iter().flat_map(|by| by.after()));
        if !sets.used[head] || shortest.length_of(&symbols)? > MAX_TOKENS {
            return None;
        }
        let tokens = shortest.string(plain, &symbols).collect_vec();
        let entry = way.last().map_or(head, |by| by.head);
        Some(Sentence { entry, text: self.samples.text(&tokens), tokens, is_input: false })
    }
}
