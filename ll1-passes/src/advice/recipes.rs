//! What to say where no attribute will do: the shape of the problem, and the recipe for it in the manual.

use super::scene::{Clash, Overlap, Scene};
use super::sides::place;
use crate::analysis::{Analysis, Conflict};
use crate::support::CollectVec;

/// The most tokens of two choices that are compared.
const COMPARED: usize = 40;

#[derive(Clone)]
pub(super) enum Recipe {
    /// `(a, b) => ...` and `(a, b)`.
    NestAlike,
    /// `if x { ... }`, where `x { ... }` is a phrase too.
    LiteralBeforeBlock,
    /// The conflict may go once one in this rule has.
    InnerFirst(String),
    StartAlike,
    GoOnOrStop,
    TwoReadings,
    EmptyTwice,
    EmptyOption,
    EmptyBody,
    /// The same in a list with a separator.
    EmptyItem,
    LeftRecursion,
    HiddenRecursion,
    Circular,
    TooMuchPriority,
    IdlePriority,
    NeverTaken,
    /// With the text that is taken.
    Swallowing(String),
    SameText,
}

impl Recipe {
    pub fn words(&self) -> String {
        let (advice, section) = match self {
            Self::NestAlike => (
                "two rules nest alike here, so parse both as one, and refuse a mixture in a `=>?` action".into(),
                "two-rules-that-nest-alike",
            ),
            Self::LiteralBeforeBlock => (
                "this is a struct literal before a block: where a block follows, use a rule that lacks the literal"
                    .into(),
                "a-struct-literal-before-a-block",
            ),
            Self::InnerFirst(rule) => {
                (format!("mend `{rule}` first, and `#[rewrite]` may then settle this"), "what-rewrite-can-do")
            }
            Self::StartAlike => (
                "accept both with one alternative, and tell them apart in its action".into(),
                "two-alternatives-start-alike",
            ),
            Self::GoOnOrStop => (
                "end the phrase with a token of its own, or where that token follows, use a rule that cannot go on with it".into(),
                "go-on-or-stop",
            ),
            Self::TwoReadings => (
                "leave this input to only one of the choices, and tell its meanings apart in an action".into(),
                "two-readings-of-one-input",
            ),
            Self::EmptyTwice => ("let only one of them be empty".into(), "two-ways-to-match-nothing"),
            Self::EmptyOption => ("what can be empty needs no `?`".into(), "two-ways-to-match-nothing"),
            Self::EmptyBody => ("make its body match at least one token".into(), "two-ways-to-match-nothing"),
            Self::EmptyItem => (
                "write `+ %` with a separator that cannot be empty, or make the item match at least one token".into(),
                "two-ways-to-match-nothing",
            ),
            Self::LeftRecursion => ("write it as a repetition, or declare its operators".into(), "left-recursion"),
            Self::HiddenRecursion => {
                ("give the case in which it is empty an alternative of its own".into(), "left-recursion")
            }
            Self::Circular => ("make each way round the cycle match at least one token".into(), "left-recursion"),
            Self::TooMuchPriority => (
                "no priority can settle this: accept both choices with one, and tell them apart in its action".into(),
                "priority-that-does-too-little-or-too-much",
            ),
            Self::NeverTaken => ("leave the option out, if no input needs it".into(), "priority-that-does-too-little-or-too-much"),
            Self::IdlePriority => (
                "keep priority for conflicts, or it will hide one that comes later".into(),
                "priority-that-does-too-little-or-too-much",
            ),
            Self::Swallowing(text) => (format!("narrow it, so that it does not match `{text}`"), "lost-sentences"),
            Self::SameText => {
                ("let one token stand for both, and tell them apart in an action".into(), "lost-sentences")
            }
        };
        format!("{advice} (see docs/conflicts.md#{section})")
    }
}

impl Scene<'_> {
    /// The recipe for a conflict. `rewritten` is the same grammar with `#[rewrite]` on the conflict's rule.
    pub fn recipe(&self, conflict: &Conflict, clash: &Clash, is_ambiguous: bool, rewritten: &Scene) -> Recipe {
        let home = place(self.analysis, conflict).rule;
        let has_given_up = rewritten.analysis.plain.history.abandoned.contains(&home);
        let nests = has_given_up && self.grammar.closer(clash.next).is_some();
        match clash.overlap {
            _ if self.is_literal_before_block(conflict, clash) => Recipe::LiteralBeforeBlock,
            Overlap::BothEmpty if clash.sides[0].choices.is_none() => Recipe::EmptyTwice,
            Overlap::FirstFollow => Recipe::GoOnOrStop,
            _ if is_ambiguous && !nests => Recipe::TwoReadings,
            _ if has_given_up => {
                let conflicts = &rewritten.analysis.prediction.conflicts;
                let faulty = conflicts.iter().map(|it| place(rewritten.analysis, it).rule).collect_vec();
                let inner = rewritten.innermost_cause(home, &faulty);
                inner.map_or(Recipe::NestAlike, |inner| Recipe::InnerFirst(self.name(inner).into()))
            }
            _ => Recipe::StartAlike,
        }
    }

    /// Whether one side is the other and then a `{`, which can also follow them.
    fn is_literal_before_block(&self, conflict: &Conflict, clash: &Clash) -> bool {
        let Analysis { plain, sets, shortest, .. } = self.analysis;
        let mut strings =
            clash.sides.each_ref().map(|side| Vec::from_iter(shortest.string(plain, &side.symbols).take(COMPARED)));
        if strings[0].len() > strings[1].len() {
            strings.reverse();
        }
        let Some(&[next, ..]) = strings[1].strip_prefix(&strings[0][..]) else { return false };
        self.grammar.terminals[next].name == "{" && sets.follow[conflict.nonterminal].contains(next)
    }
}
