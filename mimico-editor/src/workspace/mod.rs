//! The grammar files that the server knows: those that are open, and those on the disk around them.

mod file;
mod listing;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

pub use file::{Edit, Encoding, File, identity, line_end_of, mark_of};
use mimico_language::read::{Provider, Unreadable, read_text};

/// What changes when a file is saved.
type Stamp = (Option<SystemTime>, u64);

/// Files are keyed by their identity.
#[derive(Clone, Default)]
pub struct Workspace {
    pub folders: Vec<PathBuf>,
    open: BTreeMap<PathBuf, Arc<File>>,
    saved: RefCell<BTreeMap<PathBuf, (Stamp, Arc<File>)>>,
    /// The `.mim` files in the folders, and beside the open files.
    listed: BTreeSet<PathBuf>,
}

/// Which file imports which, at one moment.
pub struct Importers(BTreeMap<PathBuf, Vec<Arc<File>>>);

impl Workspace {
    /// From now on, this text counts in place of the disk's.
    pub fn open(&mut self, file: File) {
        self.open.insert(file.id.clone(), Arc::new(file));
    }

    pub fn close(&mut self, id: &Path) {
        self.open.remove(id);
    }

    /// Looks for files that have come or gone.
    pub fn list_again(&mut self) {
        self.listed = listing::grammars(&self.folders, self.open.values().filter_map(|file| file.path.parent()));
    }

    pub fn open_files(&self) -> impl Iterator<Item = &Arc<File>> {
        self.open.values()
    }

    /// The same `Arc` for as long as the text is the same.
    pub fn file(&self, path: &Path) -> Result<Arc<File>, Unreadable> {
        let id = identity(path);
        if let Some(file) = self.open.get(&id) {
            return Ok(file.clone());
        }
        let stamp = path.metadata().map_or((None, 0), |metadata| (metadata.modified().ok(), metadata.len()));
        if let Some((_, file)) = self.saved.borrow().get(&id).filter(|(known, _)| *known == stamp) {
            return Ok(file.clone());
        }
        // An editor hides the mark of a file that it opens, so it takes no column.
        let text = read_text(path)?;
        let file = Arc::new(File::new(path, &text[mark_of(&text).len()..]));
        self.saved.borrow_mut().insert(id, (stamp, file.clone()));
        Ok(file)
    }

    /// Those that can be read.
    pub fn imported_by(&self, file: &File) -> Vec<Arc<File>> {
        file.sketch.imports.iter().filter_map(|import| self.file(&file.path_of(import)?).ok()).collect()
    }

    pub fn importers(&self) -> Importers {
        let listed = self.listed.iter().filter_map(|path| self.file(path).ok());
        let mut pending: Vec<Arc<File>> = listed.chain(self.open.values().cloned()).collect();
        let (mut seen, mut importers) = (BTreeSet::new(), BTreeMap::<_, Vec<_>>::new());
        while let Some(file) = pending.pop() {
            if !seen.insert(file.id.clone()) {
                continue;
            }
            for imported in self.imported_by(&file) {
                importers.entry(imported.id.clone()).or_default().push(file.clone());
                pending.push(imported);
            }
        }
        Importers(importers)
    }
}

impl Provider for Workspace {
    fn text(&self, path: &Path) -> Result<String, Unreadable> {
        Ok(self.file(path)?.text.clone())
    }
}

impl Importers {
    pub fn of(&self, file: &File) -> &[Arc<File>] {
        self.0.get(&file.id).map_or(&[], Vec::as_slice)
    }

    /// The file, and all that lead to it by imports.
    pub fn above(&self, file: &Arc<File>) -> Vec<Arc<File>> {
        let (mut found, mut done) = (vec![file.clone()], 0);
        while let Some(next) = found.get(done) {
            for importer in self.of(next) {
                if !found.iter().any(|known| known.id == importer.id) {
                    found.push(importer.clone());
                }
            }
            done += 1;
        }
        found
    }

    /// The grammars that the file is a part of: those above it that nothing imports, or else the file itself.
    pub fn roots(&self, file: &Arc<File>) -> Vec<Arc<File>> {
        let mut roots = self.above(file);
        roots.retain(|root| self.of(root).is_empty());
        if roots.is_empty() { vec![file.clone()] } else { roots }
    }
}
