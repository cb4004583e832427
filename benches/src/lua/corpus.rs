//! The benchmark's input: real files, as one program.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// Every `.lua` file under `folder`, in order, each as the body of a function. Links are left out.
pub fn corpus(folder: &Path) -> io::Result<String> {
    let mut program = String::new();
    for file in lua_files(folder)? {
        let bytes = fs::read(file)?;
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches('\u{FEFF}');
        let comment_out = if text.starts_with('#') { "--" } else { "" };
        program.extend(["module = function(...)\n", comment_out, text, "\nend\n"]);
    }
    if program.is_empty() { Err(io::Error::other("it holds no Lua file")) } else { Ok(program) }
}

fn lua_files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, kind) = (entry.path(), entry.file_type()?);
        if kind.is_dir() {
            files.extend(lua_files(&path)?);
        } else if kind.is_file() && path.extension().is_some_and(|extension| extension == "lua") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
