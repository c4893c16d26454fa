//! Putting one regex into another: syntax trees with placeholders go in, and one tree comes out.
//!
//! ```text
//! fragment S = "#|;"        x(?&S)+    becomes    x(?:#|;)+
//!                           [^(?&S)]   becomes    [^#;]
//! ```
//!
//! Each tree was parsed on its own, so `(?x)` cannot reach from one into another. The other flags take effect when the
//! joined tree is translated, so they do carry in.

use crate::support::CollectVec;
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag, LiteralKind, Span};
use regex_syntax::hir::{self, Class, Hir, HirKind, translate::TranslatorBuilder};

/// The flags that decide which characters a set has.
#[derive(Clone, Copy)]
struct Flags {
    ignore_case: bool,
    dot_matches_line_end: bool,
    crlf: bool,
    unicode: bool,
}

/// Where in a regex something stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    flags: Flags,
    /// How many nodes lie around it.
    pub depth: usize,
}

impl Place {
    pub const TOP: Self =
        Self { flags: Flags { ignore_case: false, dot_matches_line_end: false, crlf: false, unicode: true }, depth: 0 };

    fn set_flags(&mut self, written: &ast::Flags) {
        let Flags { ignore_case, dot_matches_line_end, crlf, unicode } = &mut self.flags;
        *ignore_case = written.flag_state(Flag::CaseInsensitive).unwrap_or(*ignore_case);
        *dot_matches_line_end = written.flag_state(Flag::DotMatchesNewLine).unwrap_or(*dot_matches_line_end);
        *crlf = written.flag_state(Flag::CRLF).unwrap_or(*crlf);
        *unicode = written.flag_state(Flag::Unicode).unwrap_or(*unicode);
    }
}

/// A Unicode class in a tree, which may be a placeholder.
pub(super) enum Slot<'a> {
    Alone(&'a mut Ast),
    InClass(&'a mut ClassSetItem),
}

impl Slot<'_> {
    fn span(&self) -> Span {
        match self {
            Self::Alone(ast) => *ast.span(),
            Self::InClass(item) => *item.span(),
        }
    }

    /// Where it starts in the text of its regex.
    pub fn offset(&self) -> usize {
        self.span().start.offset
    }

    /// Leaves it empty.
    pub fn clear(self) {
        let span = self.span();
        match self {
            Self::Alone(ast) => *ast = Ast::empty(span),
            Self::InClass(item) => *item = ClassSetItem::Empty(span),
        }
    }

    /// Puts `part` there. Within a class it has to be a set, by [`is_set`].
    pub fn fill(self, part: Ast, place: Place) -> Result<(), Box<hir::Error>> {
        let span = self.span();
        match self {
            Self::Alone(ast) => {
                let kind = ast::GroupKind::NonCapturing(ast::Flags { span, items: Vec::new() });
                *ast = Ast::group(ast::Group { span, kind, ast: Box::new(part) });
            }
            Self::InClass(item) => {
                let mut translator = TranslatorBuilder::new()
                    .case_insensitive(place.flags.ignore_case)
                    .dot_matches_new_line(place.flags.dot_matches_line_end)
                    .crlf(place.flags.crlf)
                    .unicode(place.flags.unicode)
                    .build();
                let mut items = Vec::new();
                add_ranges(&translator.translate("", &part)?, span, &mut items);
                *item = ClassSetItem::Union(ast::ClassSetUnion { span, items });
            }
        }
        Ok(())
    }
}

/// What is done with each slot.
type Visit<'a, E> = dyn FnMut(Slot<'_>, Place) -> Result<(), E> + 'a;

/// Visits the slots of a tree that stands at `place`, in source order, up to the first error.
pub(super) fn for_each_slot<E>(ast: &mut Ast, mut place: Place, visit: &mut Visit<'_, E>) -> Result<(), E> {
    walk(ast, &mut place, visit)
}

/// Flags last to the end of their group, so `place` keeps those that `ast` sets.
fn walk<E>(ast: &mut Ast, place: &mut Place, visit: &mut Visit<'_, E>) -> Result<(), E> {
    let parts = match ast {
        Ast::ClassUnicode(_) => return visit(Slot::Alone(ast), *place),
        Ast::ClassBracketed(class) => return walk_set(&mut class.kind, *place, visit),
        Ast::Flags(set) => {
            place.set_flags(&set.flags);
            return Ok(());
        }
        Ast::Group(group) => {
            let mut inner = Place { depth: place.depth + 1, ..*place };
            if let Some(flags) = group.flags() {
                inner.set_flags(flags);
            }
            return walk(&mut group.ast, &mut inner, visit);
        }
        Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        Ast::Empty(_) | Ast::Literal(_) | Ast::Dot(_) | Ast::Assertion(_) | Ast::ClassPerl(_) => return Ok(()),
    };
    place.depth += 1;
    for part in parts {
        walk(part, place, visit)?;
    }
    place.depth -= 1;
    Ok(())
}

fn walk_set<E>(set: &mut ClassSet, place: Place, visit: &mut Visit<'_, E>) -> Result<(), E> {
    match set {
        ClassSet::Item(item) => walk_item(item, place, visit),
        ClassSet::BinaryOp(operation) => {
            walk_set(&mut operation.lhs, place, visit)?;
            walk_set(&mut operation.rhs, place, visit)
        }
    }
}

fn walk_item<E>(item: &mut ClassSetItem, place: Place, visit: &mut Visit<'_, E>) -> Result<(), E> {
    match item {
        ClassSetItem::Unicode(_) => visit(Slot::InClass(item), place),
        ClassSetItem::Bracketed(class) => walk_set(&mut class.kind, place, visit),
        ClassSetItem::Union(union) => union.items.iter_mut().try_for_each(|item| walk_item(item, place, visit)),
        _ => Ok(()),
    }
}

/// Whether each match of `ast` is one character. `slot_is_set` says that of the slot at an offset.
pub(super) fn is_set(ast: &Ast, slot_is_set: &dyn Fn(usize) -> bool) -> bool {
    match ast {
        Ast::Literal(_) | Ast::Dot(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => true,
        Ast::ClassUnicode(class) => slot_is_set(class.span.start.offset),
        Ast::Group(group) => is_set(&group.ast, slot_is_set),
        Ast::Alternation(alternation) => alternation.asts.iter().all(|choice| is_set(choice, slot_is_set)),
        Ast::Concat(concat) => {
            let parts = concat.asts.iter().filter(|part| !matches!(part, Ast::Flags(_))).collect_vec();
            matches!(parts[..], [only] if is_set(only, slot_is_set))
        }
        Ast::Empty(_) | Ast::Flags(_) | Ast::Assertion(_) | Ast::Repetition(_) => false,
    }
}

/// Adds the characters of `set` to the items of a class.
fn add_ranges(set: &Hir, span: Span, items: &mut Vec<ClassSetItem>) {
    let literal = |c: char| ast::Literal { span, kind: LiteralKind::Verbatim, c };
    let range = |start, end| ClassSetItem::Range(ast::ClassSetRange { span, start: literal(start), end: literal(end) });
    match set.kind() {
        HirKind::Class(Class::Unicode(class)) => items.extend(class.iter().map(|it| range(it.start(), it.end()))),
        // The translator lets through only bytes that are ASCII.
        HirKind::Class(Class::Bytes(class)) => {
            items.extend(class.iter().map(|it| range(it.start().into(), it.end().into())));
        }
        HirKind::Literal(text) => items.extend(String::from_utf8_lossy(&text.0).chars().map(|it| range(it, it))),
        HirKind::Capture(capture) => add_ranges(&capture.sub, span, items),
        HirKind::Alternation(choices) => {
            for choice in choices {
                add_ranges(choice, span, items);
            }
        }
        HirKind::Empty | HirKind::Look(_) | HirKind::Repetition(_) | HirKind::Concat(_) => {
            unreachable!("a set has only characters and choices")
        }
    }
}
