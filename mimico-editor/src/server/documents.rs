//! The client says how its files change, and the server answers with their diagnostics.

use lsp_server::{ErrorCode, Message, Notification};
use lsp_types::notification::{
    DidChangeTextDocument, DidChangeWatchedFiles, DidCloseTextDocument, DidOpenTextDocument, DidSaveTextDocument,
    Notification as Kind, PublishDiagnostics,
};
use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, DidChangeTextDocumentParams,
    NumberOrString, PublishDiagnosticsParams, Uri,
};
use serde_json::Value;

use super::session::{Answer, Document, Session, error};
use super::uri::path_of;
use crate::checks::Finding;
use crate::workspace::{Edit, File, identity};

impl Session {
    /// One that the server has no use for is no error.
    pub fn note(&mut self, Notification { method, params }: Notification) -> Answer<()> {
        match method.as_str() {
            DidChangeTextDocument::METHOD => self.change(read::<DidChangeTextDocument>(params)?)?,
            DidOpenTextDocument::METHOD => {
                let item = read::<DidOpenTextDocument>(params)?.text_document;
                self.open(File::new(&path_of(&item.uri), &item.text), item.uri, item.version);
                self.workspace.list_again();
            }
            DidCloseTextDocument::METHOD => {
                let id = identity(&path_of(&read::<DidCloseTextDocument>(params)?.text_document.uri));
                self.documents.remove(&id);
                self.workspace.close(&id);
            }
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => self.workspace.list_again(),
            _ => return Ok(()),
        }
        self.is_stale = true;
        Ok(())
    }

    fn open(&mut self, file: File, uri: Uri, version: i32) {
        self.documents.insert(file.id.clone(), Document { uri, version, is_new: true });
        self.workspace.open(file);
    }

    /// The server asks for whole texts, but takes a range too.
    fn change(&mut self, params: DidChangeTextDocumentParams) -> Answer<()> {
        let (uri, version) = (params.text_document.uri, params.text_document.version);
        if !self.documents.contains_key(&identity(&path_of(&uri))) {
            return Err(error(ErrorCode::InvalidParams, format!("{} is not open", uri.as_str())));
        }
        for change in params.content_changes {
            let old = self.file(&uri)?;
            let new = match change.range {
                Some(range) => old.edited(&[Edit { place: self.place(&old, range), text: change.text }]),
                None => File::new(&old.path, &change.text),
            };
            self.open(new, uri.clone(), version);
        }
        Ok(())
    }

    /// Checks what has changed. Each new version gets its diagnostics, and any other file if they differ.
    pub fn publish(&mut self) -> Vec<Message> {
        self.is_stale = false;
        self.checks.update(&self.workspace);
        let mut earlier = std::mem::take(&mut self.published);
        let mut news = Vec::new();
        for (id, findings) in &self.checks.findings {
            let diagnostics: Vec<Diagnostic> = findings.iter().map(|finding| self.diagnostic(finding)).collect();
            let uri = self.documents.get(id).map_or_else(|| self.uri(&findings[0].file), |open| open.uri.clone());
            let document = self.documents.get_mut(id);
            let (version, is_new) =
                document.map_or((None, false), |open| (Some(open.version), std::mem::take(&mut open.is_new)));
            let current = (uri, diagnostics);
            let known = earlier.remove(id);
            if is_new || known.as_ref() != Some(&current) {
                // A client may spell the URI of a file in its own way once it opens it.
                let respelled = known.filter(|(uri, _)| *uri != current.0);
                news.extend(respelled.map(|(uri, _)| PublishDiagnosticsParams::new(uri, Vec::new(), None)));
                news.push(PublishDiagnosticsParams::new(current.0.clone(), current.1.clone(), version));
            }
            self.published.insert(id.clone(), current);
        }
        news.extend(earlier.into_values().map(|(uri, _)| PublishDiagnosticsParams::new(uri, Vec::new(), None)));
        news.into_iter().map(|params| Notification::new(PublishDiagnostics::METHOD.to_owned(), params).into()).collect()
    }

    pub fn diagnostic(&self, finding: &Finding) -> Diagnostic {
        let related = |original: &Finding| DiagnosticRelatedInformation {
            location: self.location(&original.file, &original.place),
            message: "the error is here".to_owned(),
        };
        Diagnostic {
            range: self.range(&finding.file, &finding.place),
            severity: Some(if finding.is_error { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
            code: Some(NumberOrString::String(finding.code.clone())),
            source: Some("mimico".to_owned()),
            message: finding.message.clone(),
            related_information: finding.original.as_deref().map(|original| vec![related(original)]),
            tags: finding.code.starts_with("unused-").then(|| vec![DiagnosticTag::UNNECESSARY]),
            ..Diagnostic::default()
        }
    }
}

fn read<N: Kind>(params: Value) -> Answer<N::Params> {
    serde_json::from_value(params).map_err(|cause| error(ErrorCode::InvalidParams, format!("{}: {cause}", N::METHOD)))
}
