//! What the server knows of its client and of the files, and places in the client's terms.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::{Diagnostic, Location, Position, Range, TextEdit, Uri};

use super::uri::{path_of, uri_of};
use crate::checks::{Checks, FindConflicts};
use crate::sketch::Place;
use crate::workspace::{Edit, Encoding, File, Workspace};

pub type Answer<T> = Result<T, ResponseError>;

pub struct Session {
    pub client: Client,
    pub workspace: Workspace,
    pub checks: Checks,
    /// The open files, by their identity.
    pub documents: BTreeMap<PathBuf, Document>,
    /// What the client was last told of each file.
    pub published: BTreeMap<PathBuf, (Uri, Vec<Diagnostic>)>,
    /// A file may have changed since the last check.
    pub is_stale: bool,
}

/// What the client has said that it can do.
pub struct Client {
    pub encoding: Encoding,
    pub nests_symbols: bool,
    pub watches_files: bool,
}

pub struct Document {
    /// As the client spells it.
    pub uri: Uri,
    pub version: i32,
    /// This version has had no diagnostics yet.
    pub is_new: bool,
}

impl Session {
    pub fn new(client: Client, folders: Vec<PathBuf>, find_conflicts: FindConflicts) -> Self {
        let (mut workspace, checks) = (Workspace::default(), Checks::new(find_conflicts));
        workspace.folders = folders;
        Self { client, workspace, checks, documents: BTreeMap::new(), published: BTreeMap::new(), is_stale: false }
    }

    pub fn file(&self, uri: &Uri) -> Answer<Arc<File>> {
        self.workspace.file(&path_of(uri)).map_err(|unreadable| {
            error(ErrorCode::InvalidParams, format!("{} is not open, and {}", uri.as_str(), unreadable.cause))
        })
    }

    pub fn uri(&self, file: &File) -> Uri {
        self.documents.get(&file.id).map_or_else(|| uri_of(&file.id), |document| document.uri.clone())
    }

    pub fn offset(&self, file: &File, position: Position) -> usize {
        file.offset(position.line as usize, position.character as usize, self.client.encoding)
    }

    pub fn place(&self, file: &File, range: Range) -> Place {
        let (start, end) = (self.offset(file, range.start), self.offset(file, range.end));
        start.min(end)..start.max(end)
    }

    pub fn position(&self, file: &File, offset: usize) -> Position {
        let (line, column) = file.position(offset, self.client.encoding);
        Position::new(line as u32, column as u32)
    }

    pub fn range(&self, file: &File, place: &Place) -> Range {
        Range::new(self.position(file, place.start), self.position(file, place.end))
    }

    pub fn location(&self, file: &File, place: &Place) -> Location {
        Location::new(self.uri(file), self.range(file, place))
    }

    pub fn text_edit(&self, file: &File, edit: &Edit) -> TextEdit {
        TextEdit::new(self.range(file, &edit.place), edit.text.replace('\n', file.line_end))
    }
}

pub fn error(code: ErrorCode, message: impl Into<String>) -> ResponseError {
    ResponseError { code: code as i32, message: message.into(), data: None }
}
