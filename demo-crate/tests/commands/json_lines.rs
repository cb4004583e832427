//! `json-lines`: files, standard input and errors.

use std::fs::File;
use std::process::Command;

use crate::{assert_verdicts, error_of, saved};

#[test]
fn each_line_is_one_json_text() {
    let cases = [
        ("", None),
        ("\u{FEFF}{\"é\": [1]}\r\n\ttrue \r\n\"no line end\"", None),
        ("1\n2 3\n", Some("2:3: expected \"\\n\" or end of input, found \"3\"")),
        ("1\n[2,\n3]\n", Some("2:4: expected ")),
        ("1\n\n2\n", Some("2:1: expected ")),
    ];
    assert_verdicts("json-lines", "verdict.jsonl", cases.into_iter());
}

#[test]
fn a_byte_that_is_not_utf8_is_named() {
    let error = error_of("json-lines", "latin.jsonl", b"1\n\"caf\xE9\"\n").unwrap();
    assert!(error.starts_with("2:5: the byte 0xE9 is not UTF-8"), "{error}");
}

#[test]
fn a_dash_is_standard_input() {
    let input = File::open(saved("piped.jsonl", "[1, 2]\n".repeat(20_000))).unwrap();
    let output =
        Command::new(env!("CARGO_BIN_EXE_demo-crate")).args(["json-lines", "-"]).stdin(input).output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(0), &b"<stdin>: 20000 records\n"[..]));
}
