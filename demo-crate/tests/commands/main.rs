//! Runs the program as a user would.

mod c;
mod calc;
mod java;
mod json;
mod json_lines;
mod logic;
mod lua;
mod python;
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

/// What `command` says of a program: the `line:column: message` of its error, if it has one.
fn error_of(command: &str, name: &str, program: impl AsRef<[u8]>) -> Option<String> {
    let file = saved(name, program);
    match run(&[&command, &file]) {
        (0, _) => None,
        (1, output) => Some(located(&file, &output).expect(&output).to_owned()),
        (code, output) => panic!("exit code {code}: {output}"),
    }
}

/// Each program is given with the start of its error, or with `None` if it is valid.
fn assert_verdicts<'a>(command: &str, name: &str, cases: impl Iterator<Item = (&'a str, Option<&'a str>)>) {
    let is_wrong = |(program, start)| match (error_of(command, name, program), start) {
        (None, None) => None,
        (Some(message), Some(start)) if message.starts_with::<&str>(start) => None,
        (other, _) => Some(format!("{program}\n  gave {other:?}")),
    };
    let wrong: Vec<String> = cases.filter_map(is_wrong).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// The command accepts every file under the folder that `variable` names, and there are at least `fewest`.
fn assert_accepts_all(command: &str, variable: &str, extension: &str, fewest: usize) {
    let folder = env::var_os(variable).unwrap_or_else(|| panic!("{variable} names no folder"));
    let files = files_under(folder.as_ref(), extension);
    assert!(files.len() >= fewest, "{variable} holds only {} files", files.len());
    let verdicts = files.iter().map(|file| run(&[&command, file]));
    let refusals: Vec<String> = verdicts.filter(|(code, _)| *code != 0).map(|(_, output)| output).collect();
    assert!(refusals.is_empty(), "{} of {} files are refused:\n{}", refusals.len(), files.len(), refusals.join("\n"));
}

#[test]
fn a_bad_call_shows_the_usage() {
    let (code, message) = run(&[&"calc"]);
    assert_eq!(code, 2);
    assert!(message.starts_with("usage:"), "{message}");
}
