//! A type error is rustc's to find, and the line that it shows names the place in the grammar.

use std::fs;
use std::path::Path;
use std::process::Command;

use mimico_build::Style;
use mimico_generator::Compiled;

use crate::support::{save, scratch};

const GRAMMAR: &str = r#"%{
fn helper() -> u8 {
    "in an item"
}
%}
e: i64 = e "+" e {| e + e.in_one_line() |}
       | "(" e ")" {|
             let doubled = e * 2;
             let wrong: bool = doubled;
             doubled
         |}
       | "-" e
       | "!" word
       | word
       | n
word = [a-z]+
pub other: NoSuchType = "a" {| todo!() |}
"#;

#[test]
fn the_snippet_names_the_grammars_line() {
    let errors = check("crate", &Compiled::from_text("sum.mim", GRAMMAR).unwrap().module(Style::Direct));
    let expected = [
        ("\"in an item\"", 3),
        ("in_one_line()", 6),
        ("let wrong: bool", 9),
        ("!word", 13),
        ("p.text(", 14),
        ("NoSuchType", 17),
    ];
    for (code, line) in expected {
        let place = format!("// sum.mim:{line}");
        assert!(
            errors.lines().any(|shown| shown.contains(code) && shown.ends_with(&place)),
            "{code}, {place}:\n{errors}"
        );
    }
}

/// `released/else-inner.rs.txt` is what release 0.1.0 generated.
#[test]
fn a_module_of_the_release_is_first_told_to_be_generated_again() {
    let errors = check("released", include_str!("../released/else-inner.rs.txt"));
    let first = errors.lines().find(|line| line.starts_with("error")).unwrap();
    assert!(first.contains("0.1.0") && first.contains("generate it again"), "{errors}");
}

/// What cargo says of a crate that is this module.
fn check(name: &str, module: &str) -> String {
    let (root, workspace) = (scratch(name), Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap());
    let runtime = workspace.join("mimico-rt");
    let manifest = "[workspace]\n[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n";
    save(&root.join("Cargo.toml"), format!("{manifest}mimico-rt = {{ path = '{}' }}\n", runtime.display()));
    save(&root.join("src/lib.rs"), module);
    // The workspace's versions are at hand, with no network.
    fs::copy(workspace.join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["check", "--offline", "--quiet", "--color=never", "--target-dir"])
        .arg(root.with_file_name("target"))
        .current_dir(&root)
        .output()
        .unwrap();
    assert!(!output.status.success(), "rustc must refuse the module");
    String::from_utf8(output.stderr).unwrap()
}
