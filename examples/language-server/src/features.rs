//! What an editor asks of a text, answered from its tree.

use crate::document::Document;
use crate::grammar::sql::nodes::{self, TokenKind};
use crate::grammar::sql::{self, RuleKind};
use ll1::{Child, Node};
use lsp_types::*;
use std::collections::BTreeSet;

type Span = std::ops::Range<usize>;

/// Selections beyond this many are left out, since the protocol nests each in the next.
const MAX_SELECTIONS: usize = 50;

pub fn diagnostics(document: &Document, uri: &Uri) -> Vec<Diagnostic> {
    let diagnostic = |error: &ll1::Error| {
        let unfinished = error.unfinished().map(|span| (span, "this is unfinished"));
        let cause = unfinished.or(error.opener().map(|span| (span, "this is still open")));
        let cause = cause.map(|(span, message)| DiagnosticRelatedInformation {
            location: Location::new(uri.clone(), document.range(span)),
            message: message.into(),
        });
        // The end of input may lie on a line that the editor does not show.
        let end = document.tree.text().trim_end().len();
        let span = if error.span().is_empty() { end..end } else { error.span() };
        Diagnostic {
            severity: Some(DiagnosticSeverity::ERROR),
            related_information: cause.map(|cause| vec![cause]),
            ..Diagnostic::new_simple(document.range(span), error.message().to_string())
        }
    };
    document.tree.errors().iter().map(diagnostic).collect()
}

/// The keywords that may come at the cursor and, if a name may, the names that stand elsewhere in the text.
pub fn completions(document: &Document, cursor: Position) -> Vec<CompletionItem> {
    let completion = sql::script().complete(document.tree.text(), document.offset(cursor));
    let item = |label: &str, kind| CompletionItem {
        label: label.into(),
        kind: Some(kind),
        text_edit: Some(TextEdit::new(document.range(completion.span()), label.into()).into()),
        ..CompletionItem::default()
    };
    let keywords = completion.candidates().filter(|it| it.is_literal() && it.name().starts_with(char::is_alphabetic));
    let mut items: Vec<_> = keywords.map(|keyword| item(keyword.name(), CompletionItemKind::KEYWORD)).collect();

    if completion.candidates().any(|terminal| terminal.name() == "NAME") {
        let names = document.tree.tokens().filter(|&leaf| TokenKind::of(leaf) == Some(TokenKind::NAME));
        let others = names.filter(|leaf| leaf.span().start != completion.span().start).map(|leaf| leaf.text());
        let fitting = BTreeSet::from_iter(others.filter(|text| text.starts_with(completion.word())));
        items.extend(fitting.into_iter().map(|text| item(text, CompletionItemKind::FIELD)));
    }
    items
}

/// Each query under the name of its table, with its columns.
pub fn outline(document: &Document) -> Vec<DocumentSymbol> {
    #[expect(deprecated, reason = "the field has no default")]
    let symbol = |whole: Span, name: &str, name_span: Span, kind, children| DocumentSymbol {
        name: name.into(),
        kind,
        range: document.range(whole),
        selection_range: document.range(name_span),
        children,
        detail: None,
        tags: None,
        deprecated: None,
    };
    let mut symbols = Vec::new();
    for query in nodes::Script::cast(document.tree.root()).into_iter().flat_map(nodes::Script::queries) {
        let mut columns = Vec::new();
        for column in query.columns().into_iter().flat_map(nodes::Columns::columns).filter_map(Child::as_node) {
            columns.push(symbol(column.span(), column.text(), column.span(), SymbolKind::FIELD, None));
        }
        let whole = query.node().span();
        let (name, name_span) = query.table().map_or(("…", whole.clone()), |table| (table.text(), table.span()));
        symbols.push(symbol(whole, name, name_span, SymbolKind::STRUCT, Some(columns)));
    }
    symbols
}

/// The queries and the bracketed terms that take several lines.
pub fn folds(document: &Document) -> Vec<FoldingRange> {
    let is_bracket = |child: Child<'_, '_, _>| child.as_leaf().and_then(TokenKind::of) == Some(TokenKind::LeftParen);
    let has_brackets = |node: Node<'_, '_, _>| node.children().any(is_bracket);
    let nodes =
        document.tree.root().descendants().filter(|&node| node.kind() == RuleKind::select || has_brackets(node));
    let ranges = nodes.map(|node| document.range(node.span())).filter(|range| range.start.line < range.end.line);
    ranges.map(|it| FoldingRange { start_line: it.start.line, end_line: it.end.line, ..Default::default() }).collect()
}

/// For each cursor, the ever larger phrases around it.
pub fn selections(document: &Document, cursors: &[Position]) -> Vec<SelectionRange> {
    let selection = |&cursor| {
        let offset = document.offset(cursor);
        let inner = document.tree.covering_node(offset..offset)?;
        let mut spans: Vec<_> = [inner].into_iter().chain(inner.ancestors()).map(Node::span).collect();
        spans.dedup();
        let ranges = spans.into_iter().take(MAX_SELECTIONS).rev().map(|span| document.range(span));
        ranges.fold(None, |parent, range| Some(SelectionRange { range, parent: parent.map(Box::new) }))
    };
    cursors.iter().filter_map(selection).collect()
}
