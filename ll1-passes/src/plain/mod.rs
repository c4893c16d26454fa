//! The plain grammar: productions that are strings of symbols, with no groups, repetitions or operators. Actions and
//! tree nodes are symbols too: see [`Marker`].

mod history;
mod markers;
mod marks;

use crate::diagnostic::Site;
use crate::model::RuleId;
use crate::support::{CollectVec, Graph, IdVec, Interner, TerminalSet, id};
pub(crate) use history::{History, Stride};
use ll1_tables::TerminalId;
pub use markers::{Channel, Marker, Operation, Reduction, StepId, Via};
pub(crate) use marks::Begins;
use std::hash::{Hash, Hasher};

id! {
    /// A nonterminal of the plain grammar. The first ones are the rules, with the same indices.
    NonterminalId
}
id! {
    /// An index into [`Plain::operations`].
    OperationId
}

/// A grammar in the textbook's sense.
#[derive(Clone, Debug, Default)]
pub struct Plain {
    /// The nonterminals. Rewriting can leave some that no root reaches.
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// The entry points.
    pub entries: Vec<NonterminalId>,
    /// The rules that no entry point uses. They are checked all the same.
    pub unused: Vec<NonterminalId>,
    /// What markers do to values.
    pub operations: Interner<OperationId, Operation>,
    pub(crate) history: History,
}

/// A rule, or a helper for part of one.
#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// Its name in traces and tables.
    pub name: String,
    /// The rule that it was made for, which is what messages name.
    pub owner: RuleId,
    /// What it stands for.
    pub role: Role,
    /// Its name in "expected ..." messages.
    pub label: Option<String>,
    /// Whether it may be rewritten.
    pub rewrite: bool,
    /// The tokens that its contested cells look at, before any priority applies.
    pub lookahead: usize,
    /// Whether `#[rewrite]` lets a cell that is in conflict even so look as far ahead as any may.
    pub may_look_ahead: bool,
    /// Whether it is an operator tail or was factored out of one, so that each level of its rule has its like.
    pub is_copied_by_level: bool,
    /// An earlier helper that was lowered from the same text in the same way. Factoring takes the two for one.
    pub twin: Option<NonterminalId>,
    /// Its productions.
    pub productions: Vec<Production>,
}

/// What a nonterminal stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A rule, or an operator rule from some level up.
    Rule,
    /// Part of a rule, with states of its own.
    Subroutine,
    /// Part of a rule, whose states are copied into each use, so that it needs no frame.
    Inline,
    /// Like [`Role::Inline`], but it is the rest of a phrase, as `A'` is of `A`, and so pops marks that its user
    /// pushed.
    Remainder,
}

/// One production.
#[derive(Clone, Debug)]
pub struct Production {
    /// The right-hand side.
    pub symbols: Vec<Symbol>,
    /// What the user wrote that it comes from.
    pub origin: Origin,
    /// Its priority where another production claims the same cell.
    pub standing: Standing,
    /// Whether choosing it is a syntax error: it is a non-associative operator after another of its level.
    pub is_refused: bool,
    /// For an operator, its level. Operators of different levels must not be merged.
    pub level: Option<u32>,
    /// The terminals that can follow it, on which priority has gone to another production.
    pub(crate) ceded: TerminalSet,
    /// If factoring made it out of several productions: the choices that taking it makes, the outermost first.
    pub(crate) choices: Option<Vec<Origin>>,
}

/// What choosing a production means to the grammar's author.
#[derive(Clone, Debug)]
pub struct Origin {
    /// The rule that it is written in. `#[rewrite]` moves productions to other rules.
    pub rule: RuleId,
    /// Where it is written.
    pub site: Site,
    /// How it is written, shortened.
    pub text: String,
    /// The sort of choice.
    pub choice: Choice,
}

/// The sorts of choice that a parser makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    /// To take an alternative.
    Alternative,
    /// To extend a finished phrase by an operator or a left-recursive alternative.
    Extend,
    /// To take the item of a `?`, `*` or `+`.
    Repeat,
    /// To do neither of the last two.
    Stop,
}

/// A production's priority in a *contested* cell, one that several productions claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Standing {
    /// It loses without a conflict. The end of an operand has this, so that a tighter operator continues the operand.
    Yielding,
    /// It has no priority, so two of these in one cell are a conflict.
    Ordinary,
    /// It wins, by the `#[prefer]` or `#[greedy]` at this site.
    Preferred(Site),
}

/// A symbol of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId, Written),
    /// A nonterminal.
    Nonterminal(NonterminalId, Written),
    /// Matches nothing, and has an effect.
    Marker(Marker),
}

/// Where a symbol is written. It is for messages only, so it never makes two symbols differ.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Written(pub Site);

impl PartialEq for Written {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hash for Written {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Production {
    pub(crate) fn new(symbols: Vec<Symbol>, origin: Origin) -> Self {
        Self {
            symbols,
            origin,
            standing: Standing::Ordinary,
            is_refused: false,
            level: None,
            ceded: TerminalSet::default(),
            choices: None,
        }
    }

    /// The choices of the grammar as written that taking it makes.
    pub(crate) fn choices(&self) -> &[Origin] {
        self.choices.as_deref().unwrap_or(std::slice::from_ref(&self.origin))
    }

    /// Its last symbol but for markers, if that is a nonterminal.
    pub(crate) fn last_nonterminal(&mut self) -> Option<&mut NonterminalId> {
        match self.symbols.iter_mut().rfind(|symbol| !symbol.is_marker())? {
            Symbol::Nonterminal(id, _) => Some(id),
            _ => None,
        }
    }

    /// The nonterminals in it.
    pub fn nonterminals(&self) -> impl Iterator<Item = NonterminalId> {
        self.symbols.iter().filter_map(|symbol| if let Symbol::Nonterminal(id, _) = symbol { Some(*id) } else { None })
    }
}

impl Symbol {
    /// Whether it is a marker, and so no symbol in the textbook's sense.
    pub fn is_marker(&self) -> bool {
        matches!(self, Self::Marker(_))
    }
}

impl Nonterminal {
    /// A helper with this one's owner and attributes, and no productions yet.
    pub(crate) fn helper(&self, name: String, role: Role) -> Self {
        Self {
            name,
            role,
            label: None,
            may_look_ahead: false,
            is_copied_by_level: false,
            twin: None,
            productions: Vec::new(),
            ..*self
        }
    }

    /// A helper for what remains of it after some start.
    pub(crate) fn remainder(&self) -> Self {
        self.helper(format!("{}'", self.name.trim_end_matches('\'')), Role::Remainder)
    }

    /// Whether a preference, precedence or `#[nonassoc]` has a part in its choices.
    pub(crate) fn has_priorities(&self) -> bool {
        self.productions.iter().any(|it| it.standing != Standing::Ordinary || it.level.is_some() || it.is_refused)
    }

    /// Whether it chooses among the operators of a rule.
    pub(crate) fn is_operator_tail(&self) -> bool {
        self.productions.iter().any(|production| production.level.is_some())
    }
}

impl Plain {
    /// Which nonterminals each one uses.
    pub(crate) fn uses(&self) -> Graph<NonterminalId> {
        self.nonterminals
            .map(|nonterminal| nonterminal.productions.iter().flat_map(Production::nonterminals).collect_vec())
    }

    /// The first of the twins that `id` is one of.
    pub(crate) fn eldest(&self, id: NonterminalId) -> NonterminalId {
        self.nonterminals[id].twin.unwrap_or(id)
    }

    /// `symbol` in a form that is equal for twins.
    pub(crate) fn canonical(&self, symbol: Symbol) -> Symbol {
        match symbol {
            Symbol::Nonterminal(id, at) => Symbol::Nonterminal(self.eldest(id), at),
            other => other,
        }
    }

    /// Whether `symbol` is a [`Role::Remainder`].
    pub(crate) fn is_remainder(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(id, _) if self.nonterminals[id].role == Role::Remainder)
    }

    /// Every production, with its head and its position among the head's.
    pub fn productions(&self) -> impl Iterator<Item = (NonterminalId, usize, &Production)> {
        let nonterminals = self.nonterminals.entries();
        nonterminals.flat_map(|(head, it)| {
            it.productions.iter().enumerate().map(move |(index, production)| (head, index, production))
        })
    }
}
