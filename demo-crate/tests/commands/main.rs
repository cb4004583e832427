//! Runs the program as a user would.

mod calc;
mod json;
mod logic;
mod lua;
mod toml;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The exit code, then standard output on success and standard error otherwise.
fn run(arguments: &[&dyn AsRef<OsStr>]) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_demo-crate")).args(arguments).output().unwrap();
    let code = output.status.code().expect("the program was killed by a signal");
    let text = if code == 0 { output.stdout } else { output.stderr };
    (code, String::from_utf8(text).unwrap().trim_end().to_owned())
}

fn saved(name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, content).unwrap();
    path
}

fn corpus(name: &str) -> PathBuf {
    PathBuf::from(env::var_os("MIMICO_CORPORA").expect("MIMICO_CORPORA names the folder of the corpora")).join(name)
}

/// The files under a folder, at any depth, in order. Links are left out.
fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let (path, kind) = (entry.path(), entry.file_type().unwrap());
        if kind.is_dir() {
            files.extend(files_under(&path, extension));
        } else if kind.is_file() && path.extension().is_some_and(|found| found == extension) {
            files.push(path);
        }
    }
    files.sort();
    files
}

/// The `line:column: message` that an error about `file` opens with.
fn located<'a>(file: &Path, output: &'a str) -> Option<&'a str> {
    let rest = output.lines().next()?.strip_prefix(file.to_str()?)?.strip_prefix(':')?;
    let (line, column) = rest.split_once(": ")?.0.split_once(':')?;
    (line.parse::<usize>().is_ok() && column.parse::<usize>().is_ok()).then_some(rest)
}

#[test]
fn a_bad_call_shows_the_usage() {
    let (code, message) = run(&[&"calc"]);
    assert_eq!(code, 2);
    assert!(message.starts_with("usage:"), "{message}");
}
