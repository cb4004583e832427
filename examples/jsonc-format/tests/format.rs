//! The program, from its input to its output and its errors.

use std::io::Write;
use std::process::{Command, Stdio};

/// The formatted text, and the first line of each error.
fn format(input: &str) -> (String, Vec<String>) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_jsonc-format"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [text, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert_eq!(output.status.success(), errors.is_empty());
    (text, errors.lines().filter(|line| line.starts_with("<stdin>")).map(str::to_owned).collect())
}

#[test]
fn comments_stay_where_they_are() {
    let input = "// settings\n{\"a\":/* two */[1,2], // pair\n// none\n\"b\":{ }}";
    let formatted = "// settings\n{\n  \"a\": /* two */ [\n    1,\n    2\n  ], // pair\n  // none\n  \"b\": {}\n}\n";
    assert_eq!(format(input), (formatted.to_owned(), Vec::new()));
    assert_eq!(format(formatted).0, formatted);
}

#[test]
fn a_file_with_mistakes_is_formatted_all_the_same() {
    let (text, errors) = format("{\"a\":1 \"b\":[true, oops false], // kept\n\"c\":{\"d\":null");
    let lines = [
        "{",
        r#"  "a": 1"#,
        r#"  "b": ["#,
        "    true, oops",
        "    false",
        "  ], // kept",
        r#"  "c": {"#,
        r#"    "d": null"#,
    ];
    assert_eq!(text.lines().collect::<Vec<_>>(), lines);
    let repairs: Vec<&str> = errors.iter().filter_map(|error| error.rsplit("; ").next()).collect();
    assert_eq!(repairs, ["missing `,`", "skipped `oops`", "missing `}` `}`"]);
}
