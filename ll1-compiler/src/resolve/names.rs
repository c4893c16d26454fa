//! What each name means, and the names that are undefined, declared twice or unused.

use crate::diagnostic::{Diagnostic, Site, suggest};
use crate::limits;
use crate::model::{Grammar, KindId, TerminalKind};
use crate::support::{CollectVec, Graph, Id, Map, Set, reachable, sort_by_rank};
use crate::syntax::ast::{self, ElementKind, TerminalName};
use ll1_tables::TerminalId;

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Token(TerminalId),
    Rule(KindId),
    /// A parameter of the enclosing rule, by position.
    Parameter(usize),
    Text,
    Spanned,
}

pub(super) struct Names(Map<String, (Meaning, Site)>);

impl Names {
    pub fn new(module: &ast::Module, grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let tokens = grammar.terminals.entries().filter(|(_, terminal)| terminal.kind == TerminalKind::Token);
        let tokens = tokens.map(|(id, token)| (&token.name, Meaning::Token(id), token.site));
        let rules = module.rules.iter().enumerate();
        let rules = rules.map(|(index, rule)| (&rule.name.text, Meaning::Rule(KindId::new(index)), rule.name.site));
        let mut declared = tokens.chain(rules).collect_vec();
        sort_by_rank(&mut declared, &|(.., site)| site.index() as u64);

        let mut names = Map::<String, (Meaning, Site)>::default();
        for (name, meaning, site) in declared {
            let (first_meaning, first) = *names.get_or_insert_with(name.clone(), || (meaning, site));
            if first != site {
                let error = Diagnostic::error(site, format!("`{name}` is defined twice"))
                    .related(first, format!("`{name}` is first defined here"));
                let both_rules = matches!((first_meaning, meaning), (Meaning::Rule(_), Meaning::Rule(_)));
                diagnostics.push(if both_rules {
                    error.help("write the alternatives of a rule together, with `|` between them")
                } else {
                    error
                });
            }
        }
        let mut skips = Map::<&str, Site>::default();
        for name in module.regexes.iter().filter_map(|regex| regex.skip_name.as_ref()) {
            let first_skip = *skips.get_or_insert_with(&name.text, || name.site);
            let other = names.get(&name.text).map_or(first_skip, |&(_, site)| site);
            if other != name.site {
                let error = Diagnostic::error(name.site, format!("`{}` is defined twice", name.text));
                diagnostics.push(error.related(other, format!("`{}` is also defined here", name.text)));
            }
        }
        Self(names)
    }

    /// The meaning of a name within `rule`, with `arguments` after it. The error is how many arguments it takes, or
    /// `None` if it is undefined.
    pub fn meaning(
        &self,
        module: &ast::Module,
        rule: &ast::Rule,
        name: &str,
        arguments: usize,
    ) -> Result<Meaning, Option<usize>> {
        let parameter = rule.parameters.iter().position(|parameter| parameter.text == name).map(Meaning::Parameter);
        let declared = parameter.or(self.0.get(name).map(|&(meaning, _)| meaning));
        let built_in =
            [("text", Meaning::Text), ("spanned", Meaning::Spanned)].into_iter().find(|&(known, _)| known == name);
        let arity = |meaning: &Meaning| match meaning {
            Meaning::Token(_) | Meaning::Parameter(_) => 0,
            Meaning::Rule(kind) => module.rules[kind.index()].parameters.len(),
            Meaning::Text | Meaning::Spanned => 1,
        };
        let mut meanings = declared.into_iter().chain(built_in.map(|(_, meaning)| meaning));
        let first_arity = meanings.clone().next().as_ref().map(arity);
        meanings.find(|meaning| arity(meaning) == arguments).ok_or(first_arity)
    }

    /// Looking for a close name costs a pass over all names, so it is spared for an error that will not be shown.
    fn undefined(&self, name: &ast::Name, rule: &ast::Rule, errors_before: usize) -> Diagnostic {
        let error = Diagnostic::error(name.site, format!("there is no rule or token called `{}`", name.text));
        match name.text.as_str() {
            "EOI" | "EOF" | "SOI" => error.help("leave it out: a parse always takes the whole input"),
            "ε" | "epsilon" => error.help("the empty alternative is written `()`"),
            _ if errors_before >= limits::ERRORS => error,
            _ => {
                let known = self.0.keys().chain(rule.parameters.iter().map(|it| &it.text)).map(String::as_str);
                suggest(error, &name.text, known.chain(["text", "spanned"]))
            }
        }
    }

    pub fn check_uses(&self, module: &ast::Module, diagnostics: &mut Vec<Diagnostic>) {
        let mut uses: Graph<KindId> = module.rules.iter().map(|_| Vec::new()).collect();
        let (mut used_tokens, mut used_literals) = (Set::default(), Set::default());
        for (kind, rule) in uses.ids().zip(&module.rules) {
            for (index, parameter) in rule.parameters.iter().enumerate() {
                if rule.parameters[..index].iter().any(|earlier| earlier.text == parameter.text) {
                    diagnostics
                        .push(Diagnostic::error(parameter.site, format!("`{}` is defined twice", parameter.text)));
                }
            }
            rule.walk(&mut |element| match &element.kind {
                ElementKind::Literal(literal) => drop(used_literals.insert(literal.text.as_str())),
                ElementKind::Name(name, arguments) => match self.meaning(module, rule, &name.text, arguments.len()) {
                    Ok(Meaning::Rule(other)) => uses[kind].push(other),
                    Ok(Meaning::Token(_)) => drop(used_tokens.insert(name.text.as_str())),
                    Ok(Meaning::Text) if !module.externs.is_empty() => {
                        let error = Diagnostic::error(name.site, "there is no text to take with `extern token`");
                        diagnostics.push(error.help("`spanned<...>` gives the span"));
                    }
                    Ok(_) => {}
                    Err(Some(arity)) => {
                        let takes = match arity {
                            0 => "no arguments".into(),
                            1 => "1 argument".into(),
                            _ => format!("{arity} arguments"),
                        };
                        let has = if arguments.is_empty() { "none".into() } else { arguments.len().to_string() };
                        let message = format!("`{}` takes {takes}, but has {has} here", name.text);
                        diagnostics.push(Diagnostic::error(element.site, message));
                    }
                    Err(None) if module.misread.contains(&name.text) => {}
                    Err(None) if is_skip(module, &name.text) => {
                        let error =
                            Diagnostic::error(name.site, format!("`{}` is skipped, so no rule sees it", name.text));
                        diagnostics.push(error.help("declare it with `token` if rules are to take it"));
                    }
                    Err(None) => diagnostics.push(self.undefined(name, rule, diagnostics.len())),
                },
                ElementKind::Group(_) | ElementKind::Repeat { .. } => {}
            });
        }
        // A misspelt use makes its rule or token look unused, so warn only if there is no other diagnostic.
        if !diagnostics.is_empty() || module.may_have_unused {
            return;
        }

        let excused = |name: &ast::Name, may_be_unused| may_be_unused || name.text.starts_with('_');
        let mut warn = |what: &str, name: &str, site| {
            let warning = Diagnostic::warning(site, format!("the {what} `{name}` is never used"));
            diagnostics.push(warning.help("remove it, or mark it `#[allow(unused)]`"));
        };
        let roots = uses
            .ids()
            .zip(&module.rules)
            .filter(|(_, rule)| rule.is_entry() || excused(&rule.name, rule.may_be_unused));
        let used_rules = reachable(&uses, roots.map(|(kind, _)| kind));
        for (rule, _) in module.rules.iter().zip(used_rules.iter()).filter(|&(_, used)| !used) {
            warn("rule", &rule.name.text, rule.name.site);
        }
        let mut tokens =
            module.regexes.iter().filter_map(|it| Some((it.name.as_ref()?, it.may_be_unused))).collect_vec();
        for token in module.externs.iter().flat_map(|declaration| &declaration.tokens) {
            match &token.name {
                TerminalName::Token(name) => tokens.push((name, token.may_be_unused)),
                TerminalName::Literal(it) if token.may_be_unused || used_literals.contains(it.text.as_str()) => {}
                TerminalName::Literal(it) => warn("token", &it.text, it.site),
            }
        }
        for (name, may_be_unused) in tokens {
            if !excused(name, may_be_unused) && !used_tokens.contains(name.text.as_str()) {
                warn("token", &name.text, name.site);
            }
        }
    }
}

fn is_skip(module: &ast::Module, name: &str) -> bool {
    module.regexes.iter().any(|regex| regex.skip_name.as_ref().is_some_and(|it| it.text == name))
}
