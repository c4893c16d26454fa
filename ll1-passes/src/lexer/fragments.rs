//! Fragments: a regex with `(?&NAME)` goes in, and what it means with each fragment in its place comes out.
//!
//! Each literal is parsed and checked on its own, so that an error points into the one that has it. [`splice`] then
//! joins the syntax trees.

use super::regex::{self, Cost};
use super::splice::{self, Place, Slot};
use crate::diagnostic::{Diagnostic, Severity, Site, suggest};
use crate::limits;
use crate::model::Fragment;
use crate::support::{CollectVec, Graph, Id, IdVec, Map, components, id, shortest_cycle};
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::Hir;
use std::convert::Infallible;
use std::ops::Range;

id! {
    /// An index into the grammar's fragments.
    FragmentId
}

/// A `(?&NAME)`.
struct Use {
    bytes: Range<usize>,
    fragment: FragmentId,
    is_in_class: bool,
}

/// The regex of a token, a skip or a fragment, with placeholders for the fragments that it uses.
pub(super) struct Parsed<'a> {
    source: &'a str,
    site: Site,
    ast: Ast,
    /// In source order.
    uses: Vec<Use>,
    /// Its size and its cost. Those of its fragments are added when it is linked.
    bytes: usize,
    pub cost: Cost,
}

impl Parsed<'_> {
    /// The fragment whose placeholder starts at `offset`, if one does.
    fn fragment_at(&self, offset: usize) -> Option<FragmentId> {
        let index = self.uses.binary_search_by_key(&offset, |it| it.bytes.start).ok()?;
        Some(self.uses[index].fragment)
    }
}

/// A fragment that can be used.
struct Linked<'a> {
    regex: Parsed<'a>,
    is_set: bool,
}

pub(super) struct Fragments<'a> {
    declared: &'a [Fragment],
    ids: Map<&'a str, FragmentId>,
    /// `None` for one that has an error, which has been reported.
    linked: IdVec<FragmentId, Option<Linked<'a>>>,
    is_used: IdVec<FragmentId, bool>,
    /// How many more bytes may be copied.
    budget: usize,
}

impl<'a> Fragments<'a> {
    pub fn new(declared: &'a [Fragment], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut this = Self {
            declared,
            ids: Map::default(),
            linked: declared.iter().map(|_| None).collect(),
            is_used: declared.iter().map(|_| false).collect(),
            budget: limits::FRAGMENT_BYTES,
        };
        for (id, Fragment { name, name_site, .. }) in this.is_used.ids().zip(declared) {
            let first = *this.ids.get_or_insert_with(name, || id);
            if first != id {
                let error = Diagnostic::error(*name_site, format!("the fragment `{name}` is defined twice"));
                diagnostics.push(error.related(declared[first.index()].name_site, "it is first defined here"));
            }
        }

        let mut parsed = IdVec::<FragmentId, _>::default();
        for fragment in declared {
            parsed.add(fragment.source.as_ref().and_then(|(source, site)| this.check(source, *site, diagnostics)));
        }
        let graph: Graph<FragmentId> =
            parsed.map(|regex| regex.iter().flat_map(|regex| &regex.uses).map(|it| it.fragment).collect_vec());
        // A fragment comes after all those that it uses.
        for members in components(&graph) {
            let id = members.iter().copied().min().unwrap_or_default();
            let Some(regex) = parsed[id].take() else { continue };
            if members.len() > 1 || graph[id].contains(&id) {
                let cycle = shortest_cycle(&graph, id);
                let names = cycle.iter().chain([&id]).map(|it| declared[it.index()].name.as_str()).collect_vec();
                let error = Diagnostic::error(regex.site, format!("the fragment `{}` uses itself", names[0]));
                let error = error.note(names.join(" -> "));
                diagnostics.push(error.help("a regex cannot nest: use a repeat, a rule or a `then` function"));
            } else if let Some(regex) = this.link(regex, diagnostics) {
                let is_set = splice::is_set(&regex.ast, &|offset| match regex.fragment_at(offset) {
                    Some(used) => this.get(used).is_set,
                    None => true,
                });
                this.linked[id] = Some(Linked { regex, is_set });
            }
        }
        this
    }

    /// The regex of a token or a skip, ready for [`translate`](Self::translate). `None` if there is an error.
    pub fn read<'s>(&mut self, source: &'s str, site: Site, diagnostics: &mut Vec<Diagnostic>) -> Option<Parsed<'s>> {
        if !source.contains(regex::OPENING) {
            return self.parse(source, site, diagnostics);
        }
        let regex = self.check(source, site, diagnostics)?;
        self.link(regex, diagnostics)
    }

    /// What a regex means, with its fragments in their places.
    pub fn translate(&self, regex: &Parsed<'_>) -> Result<Hir, Box<Diagnostic>> {
        if regex.uses.is_empty() {
            return regex::translate(&regex.ast, Some(regex.source), regex.site);
        }
        regex::translate(&self.join(regex, Place::TOP, regex.site)?, None, regex.site)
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

    /// Parses one literal and finds the fragments that it uses. A mention in a comment leaves no placeholder in the
    /// tree, so it is no use.
    fn parse<'s>(&mut self, source: &'s str, site: Site, diagnostics: &mut Vec<Diagnostic>) -> Option<Parsed<'s>> {
        let mut mentions = regex::mentions(source);
        let mut ast = regex::parse(source, &mentions, site).map_err(|error| diagnostics.push(*error)).ok()?;
        let mut uses = Vec::new();
        let mut unknown = Vec::new();
        let Ok(()) = splice::for_each_slot::<Infallible>(&mut ast, Place::TOP, &mut |slot, _| {
            if let Ok(index) = mentions.binary_search_by_key(&slot.offset(), |bytes| bytes.start) {
                let (bytes, is_in_class) = (mentions[index].clone(), matches!(slot, Slot::InClass(_)));
                match self.ids.get(regex::name_at(source, bytes.start)) {
                    Some(&fragment) => uses.push(Use { bytes, fragment, is_in_class }),
                    None => unknown.push((bytes, is_in_class)),
                }
            }
            Ok(())
        });
        uses.iter().for_each(|it| self.is_used[it.fragment] = true);

        if let Some((bytes, _)) = unknown.iter().find(|(_, is_in_class)| !is_in_class) {
            diagnostics.push(self.unknown(source, bytes.clone(), site));
            return None;
        }
        // Within a class those characters are a valid regex, and so they stay one.
        if let Some((bytes, _)) = unknown.first() {
            let mut warning = Diagnostic { severity: Severity::Warning, ..self.unknown(source, bytes.clone(), site) };
            warning.message += ", so this class has the characters of its name";
            diagnostics.push(warning.help("if that is meant, write `\\(` in place of `(`"));
            mentions = uses.iter().map(|it| it.bytes.clone()).collect_vec();
            ast = regex::parse(source, &mentions, site).map_err(|error| diagnostics.push(*error)).ok()?;
        }
        Some(Parsed { source, site, ast, uses, bytes: source.len(), cost: Cost::of(source) })
    }

    fn unknown(&self, source: &str, bytes: Range<usize>, site: Site) -> Diagnostic {
        let name = regex::name_at(source, bytes.start);
        let mut error = Diagnostic::error(site, format!("there is no fragment called `{name}`"));
        error = suggest(error, name, self.ids.keys().copied());
        regex::pointing(error.help(format!("declare it with `fragment {name} = r\"...\";`")), source, bytes)
    }

    /// Parses one literal, and reports what is wrong with it whatever its fragments are.
    fn check<'s>(&mut self, source: &'s str, site: Site, diagnostics: &mut Vec<Diagnostic>) -> Option<Parsed<'s>> {
        let regex = self.parse(source, site, diagnostics)?;
        let bytes_per_class = limits::FRAGMENT_BYTES / limits::UNICODE_CLASSES;
        self.spend(regex.cost.in_classes() * bytes_per_class, site, diagnostics)?;

        let mut alone = regex.ast.clone();
        let Ok(()) = splice::for_each_slot::<Infallible>(&mut alone, Place::TOP, &mut |slot, _| {
            if regex.fragment_at(slot.offset()).is_some() {
                slot.clear();
            }
            Ok(())
        });
        regex::translate(&alone, Some(source), site).map_err(|error| diagnostics.push(*error)).ok()?;
        Some(regex)
    }

    /// Checks that each fragment fits where it is used, and adds its size and its cost to those of `regex`.
    fn link<'s>(&mut self, mut regex: Parsed<'s>, diagnostics: &mut Vec<Diagnostic>) -> Option<Parsed<'s>> {
        for Use { bytes, fragment, is_in_class } in &regex.uses {
            let used = self.linked[*fragment].as_ref()?;
            if *is_in_class && !used.is_set {
                let name = &self.declared[fragment.index()].name;
                let message =
                    format!("the fragment `{name}` is not a set of characters, so it cannot stand in a class");
                let error = regex::pointing(Diagnostic::error(regex.site, message), regex.source, bytes.clone());
                diagnostics
                    .push(error.help("a set is one character, a class, or a choice among those, with no repeat"));
                return None;
            }
            if *is_in_class {
                regex.cost.add(Cost::LARGE_SET);
            }
            regex.cost.add(used.regex.cost);
            regex.bytes += used.regex.bytes;
            self.spend(used.regex.bytes, regex.site, diagnostics)?;
        }
        Some(regex)
    }

    /// The tree of a linked `regex` that stands at `place` in the token or the skip at `site`.
    fn join(&self, regex: &Parsed<'_>, place: Place, site: Site) -> Result<Ast, Box<Diagnostic>> {
        // With the limit on each literal, this bounds the recursion of all that follows.
        if place.depth > limits::NESTING {
            let reason = ast::ErrorKind::NestLimitExceeded(limits::NESTING as u32);
            return Err(Box::new(regex::invalid_when_joined(site, reason)));
        }
        let mut ast = regex.ast.clone();
        splice::for_each_slot(&mut ast, place, &mut |slot, mut place| {
            let Some(fragment) = regex.fragment_at(slot.offset()) else { return Ok(()) };
            place.depth += 1;
            let part = self.join(&self.get(fragment).regex, place, site)?;
            slot.fill(part, place).map_err(|cause| Box::new(regex::invalid_when_joined(site, cause.kind())))
        })?;
        Ok(ast)
    }

    /// A fragment that a linked regex uses.
    fn get(&self, id: FragmentId) -> &Linked<'a> {
        self.linked[id].as_ref().unwrap_or_else(|| unreachable!("a regex is linked only if its fragments are"))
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
