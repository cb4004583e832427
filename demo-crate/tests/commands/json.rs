//! `json`: encodings, errors, depth, and JSONTestSuite.

use std::fs;

use crate::{corpus, run, saved};

const TEXT: &str = "{\r\n\t\"é\": [1, -2.5e0, 1e400, null],  \r\n\t\"b\": true\r\n}";
const COMPACT: &str = r#"{"é":[1,-2.5,1e999,null],"b":true}"#;

#[test]
fn every_unicode_form_means_the_same() {
    let marked = format!("\u{FEFF}{TEXT}");
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let forms: [Vec<u8>; 5] = [
        TEXT.into(),
        marked.as_str().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(TEXT, u16::to_le_bytes),
    ];
    for (index, bytes) in forms.iter().enumerate() {
        assert_eq!(run(&[&"json", &saved(&format!("forma ñ-{index}.json"), bytes)]), (0, COMPACT.to_owned()));
    }
}

#[test]
fn a_legacy_code_page_is_named() {
    let (code, message) = run(&[&"json", &saved("latin.json", b"[\n\"caf\xE9\"]")]);
    assert!(code == 1 && message.contains("latin.json:2:5: ") && message.contains("Windows-1252"), "{message}");
}

#[test]
fn an_error_shows_its_file_and_line() {
    let (code, message) = run(&[&"json", &saved("bad.json", "{\n  \"a\" 1\n}")]);
    assert_eq!(code, 1);
    assert!(message.ends_with("bad.json:2:7: expected \":\", found \"1\"\n 2 |   \"a\" 1\n   |       ^"), "{message}");
}

#[test]
fn a_missing_file_is_named() {
    let (code, message) = run(&[&"json", &"no such.json"]);
    assert!(code == 1 && message.starts_with("no such.json: cannot read"), "{message}");
}

#[test]
fn nesting_is_printed_up_to_the_limit_and_refused_past_it() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    assert_eq!(run(&[&"json", &saved("deep.json", nested(4096))]), (0, nested(4096)));
    let (code, message) = run(&[&"json", &saved("deeper.json", nested(5000))]);
    assert!(code == 1 && message.contains("nested too deeply"), "{message}");
}

#[test]
#[ignore = "needs MIMICO_CORPORA"]
fn the_json_test_suite() {
    let mut counts = [0; 3];
    for entry in fs::read_dir(corpus("json-suite/test_parsing")).unwrap() {
        let path = entry.unwrap().path();
        let kind = "yni".find(&path.file_name().unwrap().to_str().unwrap()[..1]).unwrap();
        let (code, message) = run(&[&"json", &path]);
        assert!([&[0][..], &[1], &[0, 1]][kind].contains(&code), "{}: {code}: {message}", path.display());
        counts[kind] += 1;
    }
    assert_eq!(counts, [95, 188, 35]);
}
