//! A language server for the SQL example, over standard input and output.
//!
//! This file speaks the protocol, `document` keeps a tree for each open text, and `features` answers from it.

mod document;
mod features;
#[path = "../../sql/grammar.rs"]
mod grammar;

use anyhow::{Context, Result};
use document::Document;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Notification as _, PublishDiagnostics,
};
use lsp_types::request::{Completion, DocumentSymbolRequest, FoldingRangeRequest, Request as _, SelectionRangeRequest};
use lsp_types::*;
use serde_json::{Value, from_value, to_value};
use std::collections::HashMap;

fn main() -> Result<()> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(to_value(ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncKind::FULL.into()),
        completion_provider: Some(CompletionOptions::default()),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        ..ServerCapabilities::default()
    })?)?;

    let mut server = Server::default();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => connection.sender.send(server.respond(request).into())?,
            Message::Notification(notification) => match server.take(notification) {
                Ok(reply) => reply.into_iter().try_for_each(|reply| connection.sender.send(reply.into()))?,
                Err(error) => eprintln!("ignored a notification: {error}"),
            },
            Message::Response(_) => {}
        }
    }
    drop(connection);
    Ok(threads.join()?)
}

#[derive(Default)]
struct Server {
    /// The open documents, by URI.
    documents: HashMap<String, Document>,
}

impl Server {
    fn document(&self, name: &TextDocumentIdentifier) -> Result<&Document> {
        self.documents.get(name.uri.as_str()).with_context(|| format!("{} is not open", name.uri.as_str()))
    }

    fn respond(&self, Request { id, method, params }: Request) -> Response {
        match self.answer(&method, params) {
            Ok(Some(result)) => Response::new_ok(id, result),
            Ok(None) => Response::new_err(id, ErrorCode::MethodNotFound as i32, format!("{method} is not supported")),
            Err(error) => Response::new_err(id, ErrorCode::InvalidParams as i32, error.to_string()),
        }
    }

    fn answer(&self, method: &str, params: Value) -> Result<Option<Value>> {
        Ok(Some(match method {
            Completion::METHOD => {
                let place = from_value::<CompletionParams>(params)?.text_document_position;
                to_value(features::completions(self.document(&place.text_document)?, place.position))?
            }
            DocumentSymbolRequest::METHOD => {
                let name = from_value::<DocumentSymbolParams>(params)?.text_document;
                to_value(features::outline(self.document(&name)?))?
            }
            FoldingRangeRequest::METHOD => {
                let name = from_value::<FoldingRangeParams>(params)?.text_document;
                to_value(features::folds(self.document(&name)?))?
            }
            SelectionRangeRequest::METHOD => {
                let SelectionRangeParams { text_document, positions, .. } = from_value(params)?;
                to_value(features::selections(self.document(&text_document)?, &positions))?
            }
            _ => return Ok(None),
        }))
    }

    /// Notes that a document has opened, changed or closed, and returns its diagnostics.
    fn take(&mut self, Notification { method, params }: Notification) -> Result<Option<Notification>> {
        let (uri, version, text) = match method.as_str() {
            DidOpenTextDocument::METHOD => {
                let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                (opened.uri, Some(opened.version), Some(opened.text))
            }
            DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document, mut content_changes } = from_value(params)?;
                let whole = content_changes.pop().context("the change is empty")?;
                (text_document.uri, Some(text_document.version), Some(whole.text))
            }
            DidCloseTextDocument::METHOD => {
                (from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri, None, None)
            }
            _ => return Ok(None),
        };
        self.documents.remove(uri.as_str());
        let document = text.as_deref().map(Document::new);
        let diagnostics = document.as_ref().map_or(Vec::new(), |document| features::diagnostics(document, &uri));
        self.documents.extend(document.map(|document| (uri.to_string(), document)));
        let params = PublishDiagnosticsParams { uri, diagnostics, version };
        Ok(Some(Notification::new(PublishDiagnostics::METHOD.into(), params)))
    }
}
