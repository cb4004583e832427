//! A diagnostic, as an editor shows it.

use std::sync::Arc;

use mimico_language::diagnostics::{Diagnostic, Words, one_line};

use super::fixes::Fix;
use crate::sketch::Place;
use crate::workspace::{Encoding, File};

#[derive(Clone)]
pub struct Finding {
    pub file: Arc<File>,
    pub place: Place,
    pub is_error: bool,
    pub code: String,
    /// The cause, and on a second line the help.
    pub message: String,
    pub fix: Option<Fix>,
    /// The error in an imported file that this one repeats.
    pub original: Option<Box<Finding>>,
}

impl Finding {
    pub fn new<Kind: Words>(diagnostic: &Diagnostic<Kind>, is_error: bool, file: &Arc<File>, place: Place) -> Self {
        let (cause, help) = diagnostic.problem.words();
        let message = format!("{}\nhelp: {}", one_line(&cause), one_line(&help));
        Self { file: file.clone(), place, is_error, code: diagnostic.code(), message, fix: None, original: None }
    }

    /// The same, at an import that leads to it.
    pub fn echo(&self, importer: &Arc<File>, import: &Place) -> Self {
        let (line, column) = self.file.position(self.place.start, Encoding::Utf32);
        Self {
            file: importer.clone(),
            place: import.clone(),
            message: format!("{}:{}:{}: {}", self.file.name(), line + 1, column + 1, self.message),
            fix: None,
            original: Some(Box::new(self.clone())),
            ..self.clone()
        }
    }
}
