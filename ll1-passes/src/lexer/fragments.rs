//! Writing fragments out: a regex with `(?&NAME)` goes in, and one that the `regex` crate reads comes out.
//!
//! With `fragment D = "[0-9]|_";`, the regex `x(?&D)+` becomes `x(?:[0-9]|_)+`. Each literal is first checked on its
//! own, so that an error points into the one that has it.

use super::regex;
use crate::diagnostic::{Diagnostic, Site, suggest};
use crate::limits;
use crate::model::Fragment;
use crate::support::{Graph, Id, IdVec, Map, components, id, shortest_cycle};
use regex_syntax::ast::{ErrorKind, parse::Parser};
use std::ops::Range;

id! {
    /// An index into the grammar's fragments.
    FragmentId
}

const OPENING: &str = "(?&";
/// Ends a fragment's group, even if its text ends in a `#` comment.
const CLOSING: &str = "(?x)\n)";

/// The bytes of a `(?&NAME)`, and what it names.
type Use = (Range<usize>, FragmentId);

pub(super) struct Fragments<'a> {
    declared: &'a [Fragment],
    ids: Map<&'a str, FragmentId>,
    /// `None` for one that has an error, which has been reported.
    written_out: IdVec<FragmentId, Option<String>>,
    is_used: IdVec<FragmentId, bool>,
    /// How many more bytes may be read or written.
    budget: usize,
}

impl<'a> Fragments<'a> {
    pub fn new(declared: &'a [Fragment], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let (written_out, is_used) =
            (declared.iter().map(|_| None).collect(), declared.iter().map(|_| false).collect());
        let mut this = Self { declared, ids: Map::default(), written_out, is_used, budget: limits::FRAGMENT_BYTES };
        for (id, Fragment { name, name_site, .. }) in this.is_used.ids().zip(declared) {
            let first = *this.ids.entry(name).or_insert(id);
            if first != id {
                let error = Diagnostic::error(*name_site, format!("the fragment `{name}` is defined twice"));
                diagnostics.push(error.related(declared[first.index()].name_site, "it is first defined here"));
            }
        }

        let mut uses = IdVec::<FragmentId, _>::default();
        for fragment in declared {
            uses.add(fragment.source.as_ref().and_then(|(source, site)| this.uses(source, *site, diagnostics)));
        }
        let graph: Graph<FragmentId> = uses.map(|uses| uses.iter().flatten().map(|&(_, id)| id).collect());
        for members in components(&graph) {
            let id = members.iter().copied().min().unwrap_or_default();
            let (Some((source, site)), Some(uses)) = (&declared[id.index()].source, &uses[id]) else { continue };
            let is_cyclic = members.len() > 1 || graph[id].contains(&id);
            let cycle = if is_cyclic { shortest_cycle(&graph, id) } else { Vec::new() };
            if cycle.is_empty() {
                this.written_out[id] = this.write_out(source, *site, uses, diagnostics);
            } else {
                let names: Vec<_> = cycle.iter().chain([&id]).map(|it| declared[it.index()].name.as_str()).collect();
                let error = Diagnostic::error(*site, format!("the fragment `{}` uses itself", names[0]));
                let error = error.note(names.join(" -> "));
                diagnostics.push(error.help("a regex cannot nest: use a repeat, a rule or a `then` function"));
            }
        }
        this
    }

    /// The regex of a token or a skip with its fragments written out. `None` if there is an error.
    pub fn expand(&mut self, source: &str, site: Site, diagnostics: &mut Vec<Diagnostic>) -> Option<String> {
        if !source.contains(OPENING) {
            return Some(source.into());
        }
        let uses = self.uses(source, site, diagnostics)?;
        self.write_out(source, site, &uses, diagnostics)
    }

    pub fn warn_of_unused(&self, diagnostics: &mut Vec<Diagnostic>) {
        for (Fragment { name, name_site, may_be_unused, .. }, &is_used) in self.declared.iter().zip(self.is_used.iter())
        {
            if !is_used && !may_be_unused {
                let warning = Diagnostic::warning(*name_site, format!("the fragment `{name}` is never used"));
                diagnostics.push(warning.help("remove it, or mark it `#[allow(unused)]`"));
            }
        }
    }

    /// Checks one literal and finds the fragments that it uses. The regex parser itself finds them, by refusing each in
    /// turn, so a `(?&` in a class, in a comment or after a backslash stays what it was.
    fn uses(&mut self, source: &str, site: Site, diagnostics: &mut Vec<Diagnostic>) -> Option<Vec<Use>> {
        let (mut masked, mut uses) = (String::from(source), Vec::new());
        while let Err(error) = Parser::new().parse(&masked) {
            self.spend(source.len(), site, diagnostics)?;
            let start = (error.span().start.offset + 1).saturating_sub(OPENING.len());
            let rest = source.get(start..).and_then(|rest| rest.strip_prefix(OPENING));
            let Some(rest) = rest.filter(|_| *error.kind() == ErrorKind::FlagUnrecognized) else { break };
            let name = &rest[..rest.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(rest.len())];
            let bytes = start..start + OPENING.len() + name.len() + 1;
            let is_closed = !name.is_empty() && rest[name.len()..].starts_with(')');
            let Some(&id) = self.ids.get(name).filter(|_| is_closed) else {
                let (error, end) = if is_closed {
                    let error = Diagnostic::error(site, format!("there is no fragment called `{name}`"));
                    let error = suggest(error, name, self.ids.keys().copied());
                    (error.help(format!("declare it with `fragment {name} = r\"...\";`")), bytes.end)
                } else {
                    (Diagnostic::error(site, "invalid regex: a fragment is used as `(?&NAME)`"), bytes.end - 1)
                };
                diagnostics.push(regex::pointing(error, source, start..end));
                return None;
            };
            masked.replace_range(start..start + OPENING.len(), "(?:");
            self.is_used[id] = true;
            uses.push((bytes, id));
        }
        self.spend(
            regex::unicode_classes(source) * limits::FRAGMENT_BYTES / limits::UNICODE_CLASSES,
            site,
            diagnostics,
        )?;
        regex::parse(&masked, source, site).map_err(|error| diagnostics.push(*error)).ok().map(|_| uses)
    }

    fn write_out(&mut self, source: &str, site: Site, uses: &[Use], errors: &mut Vec<Diagnostic>) -> Option<String> {
        let (mut text, mut at) = (String::new(), 0);
        for (bytes, id) in uses {
            self.spend(self.written_out[*id].as_ref()?.len() + CLOSING.len(), site, errors)?;
            text.extend([&source[at..bytes.start], "(?:", self.written_out[*id].as_ref()?, CLOSING]);
            at = bytes.end;
        }
        Some(text + &source[at..])
    }

    /// Reports the first literal that goes over the budget.
    fn spend(&mut self, bytes: usize, site: Site, diagnostics: &mut Vec<Diagnostic>) -> Option<()> {
        if self.budget > 0 && bytes >= self.budget {
            let message = format!("this is too large: fragments come to over {} bytes in all", limits::FRAGMENT_BYTES);
            let note = "each use of a fragment is a copy of it, with all the fragments that it uses";
            diagnostics.push(Diagnostic::error(site, message).note(note));
        }
        self.budget = self.budget.saturating_sub(bytes);
        (self.budget > 0).then_some(())
    }
}
