//! Building the rules: one instance for each plain rule, and one for each way a parameterised rule is used.
//!
//! This is monomorphisation, with a work list. An instance is known by its printed name:
//!
//! ```text
//! rule list<x> = x* % ",";  rule a = list<NAME>;       a = list<NAME>,  and  list<NAME> = NAME* % ","
//! ```

use super::lexicon;
use super::names::{Meaning, Names};
use super::rust::{ActionCode, Code, mentions};
use super::terminals::{self, Literals};
use crate::diagnostic::{Diagnostic, Site};
use crate::limits;
use crate::model::{
    Alternative, AlternativeId, Count, Element, ElementKind, Grammar, KindId, Repeat, Rule, RuleId, Sequence, Terminal,
    TerminalKind, Type, Types,
};
use crate::support::{CollectVec, Id, IdVec, Map};
use crate::syntax::ast;
use ll1_tables::TerminalId;
use std::collections::VecDeque;

struct Instantiator<'a> {
    module: &'a ast::Module,
    names: &'a Names,
    literals: &'a Literals,
    grammar: &'a mut Grammar,
    code: &'a mut Code,
    diagnostics: &'a mut Vec<Diagnostic>,
    first_alternative: IdVec<KindId, AlternativeId>,
    instances: Map<(KindId, String), RuleId>,
    /// The rule that first asked for each instance of a parameterised rule, and the one being built.
    users: Map<RuleId, RuleId>,
    current: RuleId,
    plain_rules: usize,
    pending: VecDeque<(RuleId, Scope<'a>)>,
    placeholders: Map<Site, TerminalId>,
    elements: usize,
    /// Whether a limit was reported, after which nothing more is instantiated.
    overflowed: bool,
}

/// A rule as written and the arguments of one instance.
struct Scope<'a> {
    kind: KindId,
    rule: &'a ast::Rule,
    arguments: Vec<Element>,
}

pub(super) fn instantiate(
    module: &ast::Module,
    names: &Names,
    literals: &Literals,
    grammar: &mut Grammar,
    code: &mut Code,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut first_alternative = IdVec::default();
    for rule in &module.rules {
        let kind = grammar.kinds.add(rule.name.text.clone());
        first_alternative.add(AlternativeId::new(grammar.alternatives.len()));
        for _ in 0..rule.alternatives.len().max(1) {
            grammar.alternatives.add(kind);
        }
    }
    let (instances, users, current, pending, placeholders) = Default::default();
    let mut this = Instantiator {
        module,
        names,
        literals,
        grammar,
        code,
        diagnostics,
        first_alternative,
        instances,
        users,
        current,
        plain_rules: module.rules.iter().filter(|rule| rule.parameters.is_empty()).count(),
        pending,
        placeholders,
        elements: 0,
        overflowed: false,
    };

    for (kind, rule) in this.grammar.kinds.ids().zip(&module.rules).filter(|(_, rule)| rule.parameters.is_empty()) {
        let id = this.add_instance(kind, rule.name.text.clone(), Vec::new());
        let is_first_of_its_name =
            matches!(names.meaning(module, rule, &rule.name.text, 0), Ok(Meaning::Rule(first)) if first == kind);
        if rule.is_entry() && is_first_of_its_name {
            this.grammar.entries.push(id);
            this.code.entries.push(kind);
        }
    }
    while let Some((id, scope)) = this.pending.pop_front() {
        this.current = id;
        this.grammar.rules[id].alternatives = this.alternatives(id, &scope);
        this.grammar.rules[id].fallback = scope.rule.fallback.as_ref().map(|written| {
            let (span_binding, action) = (written.span_binding.clone(), written.action.clone());
            let output = this.grammar.rules[id].value;
            this.code.add_action(ActionCode { rule: scope.kind, bindings: Vec::new(), span_binding, output, action })
        });
    }
    // After a limit was reached, the instances are incomplete and would draw false errors. They become placeholders.
    let mut sound = if this.overflowed { this.plain_rules } else { this.grammar.rules.len() };
    let (choices, terminals) = (choices(this.grammar), this.grammar.terminals.len() - TerminalId::RESERVED);
    if choices.saturating_mul(terminals) > limits::PREDICTIONS {
        let size = format!("{choices} choices times {terminals} terminals is more than {}", limits::PREDICTIONS);
        // After another error, many of the terminals may be placeholders.
        if !this.diagnostics.iter().any(Diagnostic::is_error) {
            this.diagnostics.push(Diagnostic::error(module.name.site, format!("the grammar is too large: {size}")));
        }
        sound = 0;
    }
    for id in this.grammar.rules.ids().skip(sound).collect_vec() {
        let rule = &this.grammar.rules[id];
        this.grammar.rules[id].alternatives = this.unread(rule.alternatives[0].id, rule.site);
    }
}

/// The alternatives, options and repetitions in all.
fn choices(grammar: &Grammar) -> usize {
    let mut choices = 0;
    for rule in grammar.rules.iter() {
        choices += rule.alternatives.len();
        rule.walk(&mut |element| match &element.kind {
            ElementKind::Group(sequences) => choices += sequences.len(),
            ElementKind::Repeat(_) => choices += 1,
            _ => {}
        });
    }
    choices
}

/// How far groups and `<>` nest in an element.
fn depth(element: &Element) -> usize {
    match &element.kind {
        ElementKind::Terminal(_) | ElementKind::Rule(_) => 0,
        ElementKind::Group(sequences) => 1 + sequences.iter().flat_map(|it| &it.elements).map(depth).max().unwrap_or(0),
        ElementKind::Repeat(repeat) => {
            depth(&repeat.item).max(repeat.separator.as_ref().map_or(0, |(it, _)| depth(it)))
        }
        ElementKind::Text(inner) | ElementKind::Spanned(inner) => 1 + depth(inner),
    }
}

impl Instantiator<'_> {
    fn add_instance(&mut self, kind: KindId, name: String, arguments: Vec<Element>) -> RuleId {
        let rule = &self.module.rules[kind.index()];
        let types = rule.parameters.iter().zip(arguments.iter().map(|argument| argument.value)).collect_vec();
        let value = rule
            .ty
            .as_ref()
            .map_or(Some(Types::unit()), |ty| self.code.instantiated(ty, &types, &mut self.grammar.types));
        let value = value.unwrap_or_else(|| {
            let message = format!("the type of an instance has over {} characters", limits::INSTANCE_TYPE);
            self.overflow(Diagnostic::error(rule.name.site, message));
            Types::unknown()
        });
        let (site, label, rewrite, lookahead) = (rule.name.site, rule.label.clone(), rule.rewrite, rule.lookahead);
        let id = self.grammar.rules.add(Rule {
            name: name.clone(),
            site,
            label,
            rewrite,
            lookahead,
            value,
            alternatives: Vec::new(),
            fallback: None,
        });
        self.instances.insert((kind, name), id);
        self.pending.push_back((id, Scope { kind, rule, arguments }));
        id
    }

    fn instance(&mut self, kind: KindId, arguments: Vec<Element>, site: Site) -> Option<RuleId> {
        let written = self.grammar.kinds[kind].clone();
        let printed = arguments.iter().map(|argument| self.grammar.print_element(argument)).collect_vec();
        let key =
            (kind, if printed.is_empty() { written.clone() } else { format!("{written}<{}>", printed.join(", ")) });
        if let Some(&id) = self.instances.get(&key) {
            return Some(id);
        }
        let depth = arguments.iter().map(depth).max().unwrap_or(0);
        let excess = if key.1.len() > limits::INSTANCE_NAME {
            format!("the name of this instance has over {} characters", limits::INSTANCE_NAME)
        } else if depth > limits::NESTING {
            format!("the arguments of this instance nest more than {} deep", limits::NESTING)
        } else if self.instances.len() >= self.plain_rules + limits::INSTANCES {
            format!("parameterised rules have more than {} instances", limits::INSTANCES)
        } else {
            let id = (!self.overflowed).then(|| self.add_instance(kind, key.1, arguments))?;
            self.users.insert(id, self.current);
            return Some(id);
        };
        self.overflow(self.runaway(kind, site).unwrap_or_else(|| Diagnostic::error(site, excess)));
        None
    }

    /// The error for a rule that went beyond a limit, if it got there by asking for ever more instances of itself.
    fn runaway(&self, kind: KindId, site: Site) -> Option<Diagnostic> {
        let (name, rules) = (&self.module.rules[kind.index()].name, &self.grammar.rules);
        let lineage = std::iter::successors(Some(self.current), |id| self.users.get(id).copied());
        let own = lineage.map(|id| &rules[id]).filter(|rule| rule.site == name.site).collect_vec();
        let [.., second, first] = own[..] else { return None };
        let error = Diagnostic::error(site, format!("instantiating `{}` does not end", name.text))
            .note(format!("`{}` needs `{}`, and so on", first.name, second.name));
        Some(error.help("a parameterised rule must not use itself with an argument that grows"))
    }

    fn overflow(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.overflowed, true) {
            self.diagnostics.push(error);
        }
    }

    /// What stands in for the alternatives of a rule that has an error.
    fn unread(&mut self, id: AlternativeId, site: Site) -> Vec<Alternative> {
        let sequence = Sequence { site, elements: vec![self.placeholder(site, "…")], prefer: None };
        vec![Alternative { id, sequence, operator: None, action: None }]
    }

    fn alternatives(&mut self, rule: RuleId, scope: &Scope) -> Vec<Alternative> {
        let first = self.first_alternative[scope.kind];
        if scope.rule.alternatives.is_empty() {
            return self.unread(first, scope.rule.name.site);
        }
        let alternative = |(index, written): (usize, &ast::Alternative)| {
            let mut sequence = self.sequence(&written.sequence, scope);
            let action = written.action.as_ref().map(|action| {
                let mut bindings = Vec::new();
                for (element, written) in sequence.elements.iter_mut().zip(&written.sequence.elements) {
                    element.contributes = written.binding.is_some();
                    bindings.extend(written.binding.clone().map(|pattern| (pattern, element.value)));
                }
                let (span_binding, output) = (written.span_binding.clone(), self.grammar.rules[rule].value);
                let code = ActionCode { rule: scope.kind, bindings, span_binding, output, action: action.clone() };
                self.code.add_action(code)
            });
            Alternative { id: AlternativeId::new(first.index() + index), sequence, operator: written.operator, action }
        };
        scope.rule.alternatives.iter().enumerate().map(alternative).collect_vec()
    }

    fn sequence(&mut self, written: &ast::Sequence, scope: &Scope) -> Sequence {
        let element = |element: &ast::Element| {
            let contributes =
                !element.is_dropped && (written.elements.len() == 1 || !self.is_punctuation(element, scope));
            Element { contributes, ..self.element(element, scope) }
        };
        Sequence {
            site: written.site,
            elements: written.elements.iter().map(element).collect_vec(),
            prefer: written.prefer,
        }
    }

    /// Whether the default value leaves the element out: a literal, or a parameter that stands for one and that the
    /// rule's type does not name.
    fn is_punctuation(&self, element: &ast::Element, scope: &Scope) -> bool {
        let ast::ElementKind::Name(name, _) = &element.kind else {
            return matches!(element.kind, ast::ElementKind::Literal(_));
        };
        let argument =
            scope.rule.parameters.iter().zip(&scope.arguments).find(|(parameter, _)| parameter.text == name.text);
        argument.is_some_and(|(parameter, argument)| {
            matches!(argument.kind, ElementKind::Terminal(id) if self.grammar.terminals[id].kind == TerminalKind::Literal)
                && !scope.rule.ty.clone().is_some_and(|ty| mentions(ty, &parameter.ident))
        })
    }

    fn element(&mut self, written: &ast::Element, scope: &Scope) -> Element {
        let mut element = self.unmarked(written, scope);
        lexicon::mark(&mut element, written.marks.touching, self.literals, self.grammar, self.diagnostics);
        element
    }

    fn unmarked(&mut self, written: &ast::Element, scope: &Scope) -> Element {
        let site = written.site;
        self.elements += 1;
        if self.elements > limits::ELEMENTS {
            self.overflow(Diagnostic::error(site, format!("the grammar has more than {} elements", limits::ELEMENTS)));
            return Element {
                site,
                kind: ElementKind::Terminal(TerminalId::INVALID),
                value: Types::unknown(),
                contributes: true,
            };
        }
        let (kind, value) = match &written.kind {
            ast::ElementKind::Literal(literal) => match self.literals.get(&literal.text) {
                Some(id) => (ElementKind::Terminal(id), self.grammar.terminals[id].value),
                None => return self.placeholder(site, "\"\""),
            },
            ast::ElementKind::Name(name, arguments) => {
                let mut arguments = arguments.iter().map(|argument| self.element(argument, scope)).collect_vec();
                match self.names.meaning(self.module, scope.rule, &name.text, arguments.len()) {
                    Ok(Meaning::Token(id)) => (ElementKind::Terminal(id), self.grammar.terminals[id].value),
                    Ok(Meaning::Parameter(index)) => {
                        scope.arguments[index].walk(&mut |_| self.elements += 1);
                        return Element { site, ..scope.arguments[index].clone() };
                    }
                    Ok(Meaning::Rule(kind)) => match self.instance(kind, arguments, site) {
                        Some(id) => (ElementKind::Rule(id), self.grammar.rules[id].value),
                        None => return self.placeholder(site, &name.text),
                    },
                    Ok(Meaning::Text) => (ElementKind::Text(Box::new(arguments.remove(0))), Types::text()),
                    Ok(Meaning::Spanned) => {
                        let value = self.grammar.types.product(vec![arguments[0].value, Types::span()]);
                        (ElementKind::Spanned(Box::new(arguments.remove(0))), value)
                    }
                    Err(_) => return self.placeholder(site, &name.text),
                }
            }
            ast::ElementKind::Group(sequences) => {
                let sequences = sequences.iter().map(|sequence| self.sequence(sequence, scope)).collect_vec();
                // A group has the type of its first alternative. rustc checks that the others agree.
                let parts = sequences[0].elements.iter().filter(|it| it.contributes).map(|it| it.value).collect_vec();
                (ElementKind::Group(sequences), self.grammar.types.product(parts))
            }
            ast::ElementKind::Repeat { item, count, separator, greedy } => {
                let item = self.element(item, scope);
                let separator =
                    separator.as_ref().map(|(separator, trailing)| (self.element(separator, scope), *trailing));
                let value = if *count == Count::Optional { Type::Option(item.value) } else { Type::List(item.value) };
                let repeat = Repeat { item, count: *count, separator, greedy: *greedy };
                (ElementKind::Repeat(Box::new(repeat)), self.grammar.types.intern(value))
            }
        };
        Element { site, kind, value, contributes: true }
    }

    /// A terminal that is like no other, so that it causes no conflict.
    fn placeholder(&mut self, site: Site, name: &str) -> Element {
        let value = Types::unknown();
        let terminal = Terminal { name: name.into(), kind: TerminalKind::Placeholder, label: None, site, value };
        // Running out of placeholders is no error of its own.
        let id =
            *self.placeholders.get_or_insert_with(site, || terminals::add(self.grammar, terminal, &mut Vec::new()));
        Element { site, kind: ElementKind::Terminal(id), value, contributes: true }
    }
}
