//! Real files. Each error names its file or folder.

use std::path::{Path, PathBuf};
use std::{fs, io};

pub struct File {
    pub path: PathBuf,
    pub text: String,
}

/// Bytes that are not UTF-8 become U+FFFD.
pub fn read(path: &Path) -> Result<String, String> {
    let bytes = fs::read(path).map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// The files under a folder, at any depth, in order. There is at least one. Links are left out.
pub fn under(folder: &Path, extension: &str) -> Result<Vec<File>, String> {
    let mut paths = paths(folder, extension).map_err(|error| format!("{}: {error}", folder.display()))?;
    if paths.is_empty() {
        return Err(format!("{}: it holds no .{extension} file", folder.display()));
    }
    paths.sort();
    paths.into_iter().map(|path| Ok(File { text: read(&path)?, path })).collect()
}

fn paths(folder: &Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        if kind.is_dir() {
            found.extend(paths(&path, extension)?);
        } else if kind.is_file() && path.extension().is_some_and(|other| other == extension) {
            found.push(path);
        }
    }
    Ok(found)
}
