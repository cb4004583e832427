//! Where imported files come from.

use std::path::Path;

use super::decode::{Unreadable, read_text};
use crate::source::{Sources, identity};

/// Gives the text of a file. An editor has text that is not saved, and a browser has no disk.
pub trait Provider {
    fn text(&self, path: &Path) -> Result<String, Unreadable>;
}

/// The files as they are saved.
pub struct Disk;

impl Provider for Disk {
    fn text(&self, path: &Path) -> Result<String, Unreadable> {
        read_text(path)
    }
}

/// These files, and no others.
impl Provider for Sources {
    fn text(&self, path: &Path) -> Result<String, Unreadable> {
        let wanted = identity(path);
        let file = self.paths().position(|known| identity(known) == wanted);
        file.map(|file| Sources::text(self, file).to_owned()).ok_or_else(|| Unreadable::missing(path))
    }
}
