//! A change to a grammar that mends an error or a warning, as data.
//!
//! A fix is applied to a copy of the grammar, the copy is checked, and only then is the fix put into words. Tools apply
//! it in the same way, and need not read those words.

use crate::model::{Element, ElementKind, Fixity, Grammar, Operator, Rule, RuleId, Sequence, Site};
use ll1_tables::TerminalId;

/// A change to a grammar. One to a rule reaches every instance of that rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fix {
    /// `#[rewrite]` on a rule.
    RewriteRule(RuleId),
    /// `#[rewrite]` on the module.
    RewriteModule,
    /// `#[lookahead]` on a rule, with this many tokens.
    Lookahead(RuleId, usize),
    /// `#[prefer]` on the alternative that a rule has at this site.
    Prefer(RuleId, Site),
    /// `#[greedy]` on the repetition that a rule has at this site.
    Greedy(RuleId, Site),
    /// `#[prefix]` with this level on the alternative that a rule has at this site.
    Prefix(RuleId, Site, u32),
    /// No more `#[prefer]` or `#[greedy]` at this site.
    RemovePriority(Site),
    /// A rule written in another way. Only its syntax is restated, not its values.
    Restate(RuleId, Box<Rule>, Restatement),
    /// `contextual` for these terminals.
    Contextual(Vec<TerminalId>),
    /// Another text for the regex at this site.
    Regex(Site, String),
    /// The declaration of the regex at the first site goes before that of the regex at the second.
    DeclareBefore(Site, Site),
    /// A choice of two terminals in place of one.
    AcceptEither {
        /// The terminal that the rules have.
        written: TerminalId,
        /// The one that the lexer makes of some of its texts.
        other: TerminalId,
        /// The one use to change, with its rule. `None` for all.
        only: Option<(RuleId, Site)>,
    },
    /// All of these.
    Several(Vec<Fix>),
}

/// How a rule is restated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restatement {
    /// With an attribute on each operator.
    Operators,
    /// With a repetition in place of left recursion.
    Repetition,
    /// With the common start of some alternatives written once.
    Factored,
    /// With `%%` in place of an optional last separator.
    TrailingSeparator,
    /// Without the second of two alternatives that are written alike.
    Deduplicated,
    /// With only one way for a part of it to be empty.
    EmptyOnce,
    /// With `#[greedy]` on the `else`, in place of rules for matched and unmatched statements.
    GreedyElse,
    /// As another name for the rule that takes its place.
    Absorbed,
}

impl Fix {
    /// A copy of `grammar` with the change made.
    pub fn applied(&self, grammar: &Grammar) -> Grammar {
        let mut changed = grammar.clone();
        self.apply(&mut changed);
        changed
    }

    /// Makes the change.
    pub fn apply(&self, grammar: &mut Grammar) {
        match *self {
            Self::RewriteRule(id) => edit_instances(grammar, id, &|rule| rule.rewrite = true),
            Self::RewriteModule => grammar.rules.iter_mut().for_each(|rule| rule.rewrite = true),
            Self::Lookahead(id, tokens) => edit_instances(grammar, id, &|rule| rule.lookahead = tokens),
            Self::Prefer(_, site) => edit_sequences(grammar, &|sequence| {
                if sequence.site == site && sequence.prefer.is_none() {
                    sequence.prefer = Some(site);
                }
            }),
            Self::Greedy(_, site) => edit_elements(grammar, &|element| match &mut element.kind {
                ElementKind::Repeat(repeat) if element.site == site => repeat.greedy = Some(site),
                _ => {}
            }),
            Self::Prefix(id, site, level) => edit_instances(grammar, id, &|rule| {
                for alternative in rule.alternatives.iter_mut().filter(|it| it.sequence.site == site) {
                    alternative.operator = Some(Operator { fixity: Fixity::Prefix, level, site });
                }
            }),
            Self::RemovePriority(site) => {
                edit_sequences(grammar, &|sequence| _ = sequence.prefer.take_if(|own| *own == site));
                edit_elements(grammar, &|element| {
                    if let ElementKind::Repeat(repeat) = &mut element.kind {
                        repeat.greedy.take_if(|own| *own == site);
                    }
                });
            }
            Self::Restate(id, ref restated, _) => {
                grammar.rules[id].alternatives.clone_from(&restated.alternatives);
                grammar.rules[id].value = restated.value;
            }
            Self::Contextual(ref terminals) => terminals.iter().for_each(|&it| grammar.lexicon.contextual.insert(it)),
            Self::Regex(site, ref source) => {
                for regex in grammar.regexes.iter_mut().filter(|regex| regex.site == site) {
                    regex.source.clone_from(source);
                }
            }
            Self::DeclareBefore(moved, other) => {
                let [from, to] = [moved, other].map(|site| grammar.regexes.iter().position(|it| it.site == site));
                if let (Some(from), Some(to)) = (from, to)
                    && to < from
                {
                    grammar.regexes[to..=from].rotate_right(1);
                }
            }
            Self::AcceptEither { written, other, only } => edit_elements(grammar, &|element| {
                if element.kind == ElementKind::Terminal(written) && only.is_none_or(|(_, site)| site == element.site) {
                    let choice = |terminal| {
                        let elements = vec![Element { kind: ElementKind::Terminal(terminal), ..element.clone() }];
                        Sequence { site: element.site, elements, prefer: None }
                    };
                    element.kind = ElementKind::Group(vec![choice(written), choice(other)]);
                }
            }),
            Self::Several(ref fixes) => fixes.iter().for_each(|fix| fix.apply(grammar)),
        }
    }

    /// The single changes that it is made of.
    pub fn parts(&self) -> &[Self] {
        if let Self::Several(fixes) = self { fixes } else { std::slice::from_ref(self) }
    }

    /// This change and another.
    pub(crate) fn and(&self, other: &Self) -> Self {
        Self::Several([self.parts(), other.parts()].concat())
    }
}

fn edit_instances(grammar: &mut Grammar, id: RuleId, edit: &dyn Fn(&mut Rule)) {
    let site = grammar.rules[id].site;
    grammar.rules.iter_mut().filter(|rule| rule.site == site).for_each(edit);
}

/// The argument of a parameterised rule is copied into its instance, so what is written once can be in several rules.
fn edit_elements(grammar: &mut Grammar, mut edit: &dyn Fn(&mut Element)) {
    grammar.rules.iter_mut().for_each(|rule| rule.edit_elements(&mut edit));
}

fn edit_sequences(grammar: &mut Grammar, mut edit: &dyn Fn(&mut Sequence)) {
    grammar.rules.iter_mut().for_each(|rule| rule.edit_sequences(&mut edit));
}
