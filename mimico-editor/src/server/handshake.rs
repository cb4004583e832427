//! `initialize`: what the client can do, and what the server offers.

use lsp_server::{Message, Request};
use lsp_types::notification::{DidChangeWatchedFiles, Notification as _};
use lsp_types::request::{RegisterCapability, Request as _};
use lsp_types::{CodeActionKind, TextDocumentSyncKind, Uri};
use serde_json::{Value, json};

use super::session::{Client, Session};
use super::uri::path_of;
use crate::checks::FindConflicts;
use crate::features::highlighting::{MODIFIERS, TYPES};
use crate::workspace::Encoding;

const ENCODINGS: [(&str, Encoding); 3] =
    [("utf-16", Encoding::Utf16), ("utf-8", Encoding::Utf8), ("utf-32", Encoding::Utf32)];

/// Only the fields that matter are read, so that a client's oddity in another cannot keep the server from starting.
pub fn initialize(params: &Value, find_conflicts: FindConflicts) -> (Session, Value) {
    let capabilities = &params["capabilities"];
    let mut offered = capabilities["general"]["positionEncodings"].as_array().into_iter().flatten();
    let chosen = offered.find_map(|offer| ENCODINGS.into_iter().find(|(name, _)| offer == name));
    let (encoding_name, encoding) = chosen.unwrap_or(ENCODINGS[0]);
    let client = Client {
        encoding,
        nests_symbols: capabilities["textDocument"]["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
        watches_files: capabilities["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] == true,
    };
    let folders = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
    let uris = folders.chain([&params["rootUri"]]).filter_map(|uri| uri.as_str()?.parse::<Uri>().ok());
    let mut folders: Vec<_> = uris.map(|uri| path_of(&uri)).collect();
    folders.sort();
    folders.dedup();

    let result = json!({
        "serverInfo": { "name": "mimico", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": encoding_name,
            "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::FULL, "save": true },
            "codeActionProvider": { "codeActionKinds": [CodeActionKind::QUICKFIX] },
            "completionProvider": { "triggerCharacters": ["%"] },
            "definitionProvider": true,
            "documentFormattingProvider": true,
            "documentHighlightProvider": true,
            "documentSymbolProvider": true,
            "hoverProvider": true,
            "referencesProvider": true,
            "renameProvider": { "prepareProvider": true },
            "semanticTokensProvider": { "legend": { "tokenTypes": TYPES, "tokenModifiers": MODIFIERS }, "full": true },
        },
    });
    (Session::new(client, folders, find_conflicts), result)
}

/// Asks to be told when a grammar that is not open changes.
pub fn watch_files() -> Message {
    let options = json!({ "watchers": [{ "globPattern": "**/*.{mim,abnf}" }] });
    let registration = json!({ "id": "grammars", "method": DidChangeWatchedFiles::METHOD, "registerOptions": options });
    Request::new(0.into(), RegisterCapability::METHOD.to_owned(), json!({ "registrations": [registration] })).into()
}
