//! `toml`: values, tables, mistakes of meaning, and toml-test.

use std::fs;

use serde_json::{Value, json};

use crate::{corpus, files_under, located, run, saved};

fn table(name: &str, text: &str) -> Value {
    let (code, output) = run(&[&"toml", &saved(name, text)]);
    assert_eq!(code, 0, "{output}");
    serde_json::from_str(&output).unwrap()
}

fn error(name: &str, content: impl AsRef<[u8]>) -> String {
    let file = saved(name, content);
    let (code, output) = run(&[&"toml", &file]);
    assert_eq!(code, 1, "{output}");
    located(&file, &output).expect(&output).to_owned()
}

#[test]
fn every_kind_of_scalar() {
    for (written, tag, value) in [
        (r#""é\t\u00e9\U0001F600\u0000""#, "string", "é\té😀\0"),
        ("\"\"\"\r\na \\ \n\n  b\"\"\"\"\"", "string", "a b\"\""),
        (r"'C:\new'", "string", r"C:\new"),
        ("'''\n'a'\n'''", "string", "'a'\n"),
        ("-9_223_372_036_854_775_808", "integer", "-9223372036854775808"),
        ("0xdead_BEEF", "integer", "3735928559"),
        ("0o17", "integer", "15"),
        ("0b1_01", "integer", "5"),
        ("+1_0.5e-1", "float", "1.05"),
        ("-inf", "float", "-inf"),
        ("-nan", "float", "nan"),
        ("false", "bool", "false"),
        ("2000-02-29 23:59:60.5-07:30", "datetime", "2000-02-29T23:59:60.500-07:30"),
        ("1979-05-27t07:32:00", "datetime-local", "1979-05-27T07:32:00"),
        ("1979-05-27 # a date", "date-local", "1979-05-27"),
        ("00:32:00.1234567899", "time-local", "00:32:00.123456789"),
    ] {
        assert_eq!(table("scalar.toml", &format!("a = {written}")), json!({"a": {"type": tag, "value": value}}));
    }
}

#[test]
fn tables_nest_as_their_keys_say() {
    let text = "\u{FEFF}[a.b]\r\n[a]\nc . 'd' = {e.f = []}\n[[g]]\n[[ g ]]\n[g.h]\ni = [ # one\n  [],\n]";
    let expected = json!({"a": {"b": {}, "c": {"d": {"e": {"f": []}}}}, "g": [{}, {"h": {"i": [[]]}}]});
    assert_eq!(table("tables.toml", text), expected);
}

#[test]
fn mistakes_of_meaning_are_located() {
    for (text, start) in [
        ("a = 1\n\"a\" = 2", "2:1: the key \"a\" is already an integer, and cannot be defined twice"),
        ("[a.b]\n[a.b]", "2:4: the key \"b\" is already a table with a header"),
        ("a.b = 1\n[a]", "2:2: the key \"a\" is already a table of dotted keys"),
        ("[a.b]\n[a]\nb.c = 1", "3:1: the key \"b\" is already a table with a header, so a dotted key cannot"),
        ("a = {}\n[a.b]", "2:2: the key \"a\" is already an inline table, so a header cannot"),
        ("a = []\n[[a]]", "2:3: the key \"a\" is already an inline array"),
        ("a = {b = 1, b = 2}", "1:5: the key \"b\" is already an integer"),
        ("a = 2100-02-29", "1:5: there is no day 29 here"),
        ("a = 2000-01-01T24:00:00", "1:16: there is no hour 24 here"),
        ("a = 9223372036854775808", "1:5: this integer does not fit"),
        ("a = \"\\uD800\"", "1:5: `\\uD800` is not a Unicode scalar value"),
        ("a =\n", "1:4: expected a value"),
    ] {
        let message = error("meaning.toml", text);
        assert!(message.starts_with(start), "{text}: {message}");
    }
}

#[test]
fn a_forbidden_encoding_is_named() {
    let utf16: Vec<u8> = "\u{FEFF}a = 1".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(error("wide.toml", &utf16).contains("UTF-16"));
    assert!(error("wide.toml", &utf16[2..]).contains("UTF-16"));
    let message = error("latin.toml", b"\na = 'caf\xE9'");
    assert!(message.starts_with("2:9: ") && message.contains("Windows-1252"), "{message}");
}

#[test]
fn a_key_is_found_among_many() {
    for count in [8, 9, 10, 50_000] {
        let keys: String = (0..count).map(|index| format!("k{index} = 0\n")).collect();
        for repeated in [0, count - 1] {
            let message = error("many.toml", format!("{keys}k{repeated} = 1"));
            assert!(message.starts_with(&format!("{}:1: the key \"k{repeated}\"", count + 1)), "{message}");
        }
    }
}

#[test]
fn dotted_keys_nest_without_limit() {
    let (depth, key) = (100_001, "a.".repeat(100_000) + "a");
    let (code, output) = run(&[&"toml", &saved("deep.toml", format!("[{key}]\n{key} = []"))]);
    assert!(code == 0 && output == r#"{"a":"#.repeat(2 * depth) + "[]" + &"}".repeat(2 * depth));
    assert!(error("deep.toml", format!("b = {{{key} = 1}}\n=")).starts_with("2:1: "));
}

#[test]
#[ignore = "needs MIMICO_CORPORA"]
fn toml_test_valid() {
    let files = files_under(&corpus("toml-test/valid"), "toml");
    for file in &files {
        let (code, output) = run(&[&"toml", file]);
        assert_eq!(code, 0, "{output}");
        let expected = fs::read_to_string(file.with_extension("json")).unwrap();
        assert_eq!(normalized(&output), normalized(&expected), "{}", file.display());
    }
    assert_eq!(files.len(), 210);
}

#[test]
#[ignore = "needs MIMICO_CORPORA"]
fn toml_test_invalid() {
    let files = files_under(&corpus("toml-test/invalid"), "toml");
    for file in &files {
        let (code, output) = run(&[&"toml", file]);
        assert!(code == 1 && located(file, &output).is_some(), "{}: {code}: {output}", file.display());
    }
    assert_eq!(files.len(), 499);
}

/// toml-test compares floats by value, and spells them in several ways.
fn normalized(json: &str) -> Value {
    fn respell_floats(value: &mut Value) {
        match value {
            Value::Object(tagged) if tagged.get("type").is_some_and(|tag| tag == "float") => {
                let number: f64 = tagged["value"].as_str().unwrap().parse().unwrap();
                tagged["value"] = format!("{number:?}").into();
            }
            Value::Object(table) => table.values_mut().for_each(respell_floats),
            Value::Array(values) => values.iter_mut().for_each(respell_floats),
            _ => {}
        }
    }
    let mut value = serde_json::from_str(json).unwrap();
    respell_floats(&mut value);
    value
}
