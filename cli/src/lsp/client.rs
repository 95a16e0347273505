//! What the editor can do.

use std::path::PathBuf;

use lsp_types::Url;
use serde_json::Value as Json;

use super::positions::Encoding;

/// The parameters of `initialize`. Each is read by itself, so one that is malformed costs no other.
#[derive(Default)]
pub(super) struct Client(pub(super) Json);

/// Something that an editor may say it can do.
#[derive(Clone, Copy)]
pub(super) enum Capability {
    WatchFiles,
    VersionedEdits,
    VersionedDiagnostics,
    CodeActionLiterals,
    NestedSymbols,
}

impl Client {
    pub(super) fn has(&self, capability: Capability) -> bool {
        let path = match capability {
            Capability::WatchFiles => "workspace/didChangeWatchedFiles/dynamicRegistration",
            Capability::VersionedEdits => "workspace/workspaceEdit/documentChanges",
            Capability::VersionedDiagnostics => "textDocument/publishDiagnostics/versionSupport",
            Capability::CodeActionLiterals => "textDocument/codeAction/codeActionLiteralSupport",
            Capability::NestedSymbols => {
                "textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"
            }
        };
        self.at(path).is_some_and(|it| *it == true || it.is_object())
    }

    /// The first that it offers, or else the protocol's default.
    pub(super) fn encoding(&self) -> Encoding {
        self.words("general/positionEncodings").find_map(Encoding::named).unwrap_or_default()
    }

    pub(super) fn prefers_plain_text(&self) -> bool {
        self.words("textDocument/hover/contentFormat").next() == Some("plaintext")
    }

    /// The folder in which a document that has no path is taken to be.
    pub(super) fn root(&self) -> PathBuf {
        let uri = self.0["workspaceFolders"][0]["uri"].as_str().or(self.0["rootUri"].as_str());
        uri.and_then(|uri| Url::parse(uri).ok()?.to_file_path().ok()).unwrap_or_else(|| ".".into())
    }

    fn words(&self, path: &str) -> impl Iterator<Item = &str> {
        self.at(path).and_then(Json::as_array).into_iter().flatten().filter_map(Json::as_str)
    }

    fn at(&self, path: &str) -> Option<&Json> {
        self.0.pointer(&format!("/capabilities/{path}"))
    }
}
