//! Why a token can follow: the way to a FIRST/FOLLOW conflict goes in, and a note comes out with a line for each rule on
//! that way.
//!
//! ```text
//! `NAME` can follow because
//!   `annotation` can end `declaration`, in `"let" NAME annotation`
//!   `NAME` can come after `declaration` in `file`, in `declaration*`
//! ```

use super::example::Route;
use super::scene::{Clash, Scene};
use crate::analysis::{Conflict, Use};
use crate::diagnostic::Site;
use crate::plain::{Origin, Role};

const LISTED_STEPS: usize = 8;

impl<'a> Scene<'a> {
    /// Whether a use is one that the lowering of operators made, which is written nowhere.
    fn is_implied(&self, by: &Use) -> bool {
        by.production.origin.site == self.grammar.rules[self.owner(by.head)].site
    }

    /// The place that lets the token follow.
    pub fn follower(&self, route: &Route) -> Option<Site> {
        match route.chain.last().filter(|last| self.is_implied(last)) {
            Some(_) => route.chain.iter().rfind(|by| !self.is_implied(by)).map(|by| by.production.origin.site),
            None => route.follower,
        }
    }

    /// The name of the rule that is used, unless it is a helper.
    fn rule_used(&self, by: &Use) -> Option<&'a str> {
        let id = by.used().filter(|&id| self.analysis.plain.nonterminals[id].role == Role::Rule)?;
        Some(self.name(self.owner(id)))
    }

    /// The rule `used`, and where it stands. In a recursive rule, its name would say nothing of that.
    fn describe(&self, used: &str, by: &Use) -> (String, String) {
        let Origin { rule, text, .. } = &by.production.origin;
        let home = self.name(*rule);
        // Where factoring has joined several alternatives, the text is that of only one.
        let place = if by.production.choices.is_some() || used == text {
            format!("`{home}`")
        } else if used == home {
            format!("`{text}`")
        } else {
            format!("`{home}`, in `{text}`")
        };
        (if used == home { format!("the inner `{used}`") } else { format!("`{used}`") }, place)
    }

    /// The rules through which the token comes to follow. `None` if the two places say it all.
    pub fn chain(&self, conflict: &Conflict, clash: &Clash) -> Option<String> {
        clash.route.follower?;
        let (last, within) = clash.route.chain.split_last()?;
        let mut steps = Vec::new();
        // A rule that ends a group or a repetition ends its own user only if that group does, which a later use shows.
        let mut inner = None;
        for by in within {
            inner = self.rule_used(by).or(inner);
            let Origin { rule, site, .. } = by.production.origin;
            if self.grammar.rules[rule].alternatives.iter().any(|alternative| alternative.sequence.site == site)
                && let Some(used) = inner.take()
            {
                let (used, place) = self.describe(used, by);
                steps.push(format!("{used} can end {place}"));
            }
        }
        inner = self.rule_used(last).or(inner);
        if steps.is_empty() && inner.is_none() && self.owner(last.head) == self.owner(conflict.nonterminal) {
            return None;
        }
        if steps.len() > LISTED_STEPS {
            steps.splice(LISTED_STEPS / 2..steps.len() - LISTED_STEPS / 2, ["…".into()]);
        }

        let token = self.tokens(&[clash.next]);
        steps.push(match inner.map(|used| self.describe(used, last)) {
            _ if self.is_implied(last) => format!("{token} can come after that, as an operator"),
            Some((used, place)) => format!("{token} can come after {used} in {place}"),
            None if last.production.choices.is_some() => {
                format!("{token} can come next in `{}`", self.name(last.production.origin.rule))
            }
            None => format!("{token} can come next in `{}`", last.production.origin.text),
        });
        Some(match &steps[..] {
            [only] => only.clone(),
            _ => format!("{token} can follow because\n  {}", steps.join("\n  ")),
        })
    }
}
