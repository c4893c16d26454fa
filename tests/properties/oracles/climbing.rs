//! Precedence climbing, for a grammar of one rule in which a terminal tells each alternative from the others.

use super::Oracle;
use super::matching::Match;
use crate::grammars::{Alternative, Element, Fixity, Grammar, Terminal};

pub struct Climbing<'a>(pub &'a Grammar);

impl Climbing<'_> {
    fn alternatives(&self) -> &[Alternative] {
        &self.0.rules[0].alternatives
    }

    /// The alternative that has `operands` operands and then the token at `at`.
    fn choose(&self, operands: usize, tokens: &[Terminal], at: usize) -> Option<usize> {
        let lead = [vec![Element::Rule(0); operands], vec![Element::Terminal(tokens.get(at)?)]].concat();
        self.alternatives().iter().position(|alternative| alternative.elements.starts_with(&lead))
    }

    /// An expression whose operators outside brackets are of level `floor` or above.
    fn expression(&self, tokens: &[Terminal], at: usize, floor: u32) -> Result<Match, usize> {
        let phrase = |choice| Match { rule: Some(0), choice, ..Match::leaf(at..at) };
        let mut left = self.finish(tokens, phrase(self.choose(0, tokens, at).ok_or(at)?))?;
        while let Some(choice) = self.choose(1, tokens, left.tokens.end) {
            let (fixity, level) = self.alternatives()[choice].operator.expect("only operators start with an operand");
            if level < floor {
                break;
            }
            if fixity == Fixity::Nonassoc && self.alternatives()[left.choice].operator == Some((fixity, level)) {
                return Err(left.tokens.end);
            }
            left = self.finish(tokens, phrase(choice).with(left))?;
        }
        Ok(left)
    }

    /// Matches the elements that `phrase` still lacks.
    fn finish(&self, tokens: &[Terminal], mut phrase: Match) -> Result<Match, usize> {
        let Alternative { elements, operator, .. } = &self.alternatives()[phrase.choice];
        while let Some(element) = elements.get(phrase.parts.len()) {
            let (at, is_last) = (phrase.tokens.end, phrase.parts.len() + 1 == elements.len());
            phrase = phrase.with(match (element, *operator) {
                (Element::Terminal(terminal), _) if tokens.get(at) == Some(terminal) => Match::leaf(at..at + 1),
                (Element::Terminal(_), _) => return Err(at),
                (_, Some((_, level))) if is_last => {
                    let leans_right = self.alternatives().iter().any(|it| it.operator == Some((Fixity::Right, level)));
                    self.expression(tokens, at, if leans_right { level } else { level + 1 })?
                }
                _ => self.expression(tokens, at, 0)?,
            });
        }
        Ok(phrase)
    }
}

impl Oracle for Climbing<'_> {
    fn parse(&self, _: usize, tokens: &[Terminal]) -> Result<Match, usize> {
        let whole = self.expression(tokens, 0, 0)?;
        if whole.tokens.end == tokens.len() { Ok(whole) } else { Err(whole.tokens.end) }
    }
}
