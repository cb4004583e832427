//! Runs the program as a user would.

mod calc;
mod json;
mod logic;

use std::ffi::OsStr;
use std::path::PathBuf;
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

#[test]
fn a_bad_call_shows_the_usage() {
    let (code, message) = run(&[&"calc"]);
    assert_eq!(code, 2);
    assert!(message.starts_with("usage:"), "{message}");
}
