//! `lockstep lsp`: the connection, and the documents that are open.

mod features;
mod positions;

use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;

use lockstep_conformance::internal::Registered;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{
    InitializeParams, OneOf, PublishDiagnosticsParams, ServerCapabilities, TextDocumentSyncKind,
    Url,
};
use serde_json::json;

use features::View;
use positions::Encoding;

use crate::arguments::Reading;
use crate::failure::{Ending, Verdict};
use crate::workspace::{Company, Workspaces};
use crate::{discover, terminal};

#[derive(clap::Args)]
pub(crate) struct Lsp {
    /// Accepted because some editors pass it; there is no other transport
    #[arg(long)]
    stdio: bool,
    #[command(flatten)]
    reading: Reading,
}

struct Server {
    connection: Connection,
    encoding: Encoding,
    workspaces: Workspaces,
    open: BTreeMap<Url, Document>,
}

struct Document {
    workspace: usize,
    key: String,
    path: PathBuf,
    version: i32,
}

impl Lsp {
    pub(crate) fn run(self) -> Ending {
        let (connection, threads) = Connection::stdio();
        let (id, parameters) = connection.initialize_start().map_err(io::Error::other)?;
        let parameters: InitializeParams = serde_json::from_value(parameters).unwrap_or_default();
        let encoding = Encoding::agreed(&parameters.capabilities);
        let about = json!({ "name": "lockstep", "version": env!("CARGO_PKG_VERSION") });
        let greeting = json!({ "capabilities": capabilities(encoding), "serverInfo": about });
        connection.initialize_finish(id, greeting).map_err(io::Error::other)?;
        let verdict = Server {
            connection,
            encoding,
            workspaces: Workspaces::new(self.reading),
            open: BTreeMap::new(),
        }
        .serve()?;
        threads.join()?;
        Ok(verdict)
    }
}

fn capabilities(encoding: Encoding) -> ServerCapabilities {
    let triggers = ["$", ":", "."].map(str::to_owned).to_vec();
    ServerCapabilities {
        position_encoding: Some(encoding.kind()),
        text_document_sync: Some(TextDocumentSyncKind::FULL.into()),
        hover_provider: Some(true.into()),
        code_action_provider: Some(true.into()),
        completion_provider: Some(lsp_types::CompletionOptions {
            trigger_characters: Some(triggers),
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        ..Default::default()
    }
}

impl Server {
    fn serve(mut self) -> io::Result<Verdict> {
        while let Ok(message) = self.connection.receiver.recv() {
            match message {
                Message::Request(request)
                    if self.connection.handle_shutdown(&request).map_err(io::Error::other)? =>
                {
                    return Ok(Verdict::Fine);
                }
                Message::Request(request) => self.send(self.answer(request))?,
                Message::Notification(notification)
                    if notification.method == told::Exit::METHOD =>
                {
                    break;
                }
                Message::Notification(notification) => self.take_note(notification)?,
                Message::Response(_) => {}
            }
        }
        Ok(Verdict::Faulty)
    }

    fn send(&self, message: impl Into<Message>) -> io::Result<()> {
        self.connection.sender.send(message.into()).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }

    fn answer(&self, request: Request) -> Response {
        match request.method.as_str() {
            asked::HoverRequest::METHOD => self
                .reply::<asked::HoverRequest>(request, |view, it| {
                    view.hover(it.text_document_position_params.position)
                }),
            asked::GotoDefinition::METHOD => self
                .reply::<asked::GotoDefinition>(request, |view, it| {
                    view.definition(it.text_document_position_params.position)
                }),
            asked::Completion::METHOD => self.reply::<asked::Completion>(request, |view, it| {
                view.completion(it.text_document_position.position)
            }),
            asked::DocumentSymbolRequest::METHOD => {
                self.reply::<asked::DocumentSymbolRequest>(request, |view, _| view.symbols())
            }
            asked::Formatting::METHOD => {
                self.reply::<asked::Formatting>(request, |view, _| view.formatting())
            }
            asked::CodeActionRequest::METHOD => self
                .reply::<asked::CodeActionRequest>(request, |view, it| {
                    Some(view.quick_fixes(it.range))
                }),
            other => Response::new_err(
                request.id,
                ErrorCode::MethodNotFound as i32,
                format!("`{other}` is not supported"),
            ),
        }
    }

    /// Answers a request about one document, with `null` if that is not open.
    fn reply<R: asked::Request>(
        &self,
        request: Request,
        feature: impl FnOnce(&View<'_>, R::Params) -> R::Result,
    ) -> Response {
        let uri =
            request.params["textDocument"]["uri"].as_str().and_then(|uri| Url::parse(uri).ok());
        match serde_json::from_value(request.params) {
            Ok(parameters) => Response::new_ok(
                request.id,
                uri.and_then(|uri| self.view(&uri)).map(|view| feature(&view, parameters)),
            ),
            Err(error) => {
                Response::new_err(request.id, ErrorCode::InvalidParams as i32, error.to_string())
            }
        }
    }

    fn view(&self, uri: &Url) -> Option<View<'_>> {
        let document = self.open.get(uri)?;
        View::new(
            &self.workspaces.all[document.workspace],
            &document.key,
            uri.clone(),
            self.encoding,
        )
    }

    fn take_note(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        let document = &params["textDocument"];
        let Some(uri) = document["uri"].as_str().and_then(|uri| Url::parse(uri).ok()) else {
            return Ok(());
        };
        let version =
            document["version"].as_i64().and_then(|it| i32::try_from(it).ok()).unwrap_or_default();
        match method.as_str() {
            told::DidOpenTextDocument::METHOD => {
                self.open_document(
                    uri,
                    document["languageId"].as_str(),
                    document["text"].as_str().unwrap_or_default(),
                    version,
                );
            }
            told::DidChangeTextDocument::METHOD => {
                let text = params["contentChanges"]
                    .as_array()
                    .and_then(|changes| changes.last()?["text"].as_str());
                if let Some((document, text)) = self.open.get(&uri).zip(text) {
                    let language = self.workspaces.all[document.workspace].language.name();
                    self.open_document(uri, Some(language), text, version);
                }
            }
            told::DidCloseTextDocument::METHOD => self.close_document(uri)?,
            _ => return Ok(()),
        }
        // An edit to a library can change what is wrong with any other file.
        for (uri, document) in &self.open {
            let diagnostics = self.view(uri).map(|view| view.diagnostics()).unwrap_or_default();
            self.publish(PublishDiagnosticsParams::new(
                uri.clone(),
                diagnostics,
                Some(document.version),
            ))?;
        }
        Ok(())
    }

    fn open_document(&mut self, uri: Url, language: Option<&str>, text: &str, version: i32) {
        let path = uri.to_file_path().unwrap_or_else(|()| uri.path().into());
        let language = Registered::of_file(&path).or_else(|| Registered::named(language?).ok());
        let Some(language) = language.filter(|_| !discover::is_diff(&path, text)) else { return };
        let workspace = self.workspaces.index_for(language, &path);
        match self.workspaces.all[workspace].open(&path, text.to_owned(), Company::WholeMod) {
            Ok(key) => drop(self.open.insert(uri, Document { workspace, key, path, version })),
            Err(error) => terminal::warn(error),
        }
    }

    /// What was not saved is forgotten.
    fn close_document(&mut self, uri: Url) -> io::Result<()> {
        if let Some(Document { workspace, key, path, .. }) = self.open.remove(&uri) {
            let workspace = &mut self.workspaces.all[workspace];
            let text = discover::read(&path, &workspace.reading).unwrap_or_default().text;
            workspace.put(&key, &path, text);
        }
        self.publish(PublishDiagnosticsParams::new(uri, Vec::new(), None))
    }

    fn publish(&self, diagnostics: PublishDiagnosticsParams) -> io::Result<()> {
        self.send(Notification::new(told::PublishDiagnostics::METHOD.to_owned(), diagnostics))
    }
}
