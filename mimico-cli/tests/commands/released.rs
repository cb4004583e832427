//! Each call that the manual of release 0.1.0 shows, on that manual's grammars. Never weaken these
//! tests. Only what is meant for programs is compared whole, since words for people may improve.

use std::fs;

use crate::{mimico, piped, saved};

const PAGE: &str = include_str!("../../../tests/manual/released/command.md");
const STATEMENTS: usize = 0;
const DANGLING_ELSE: usize = 1;

/// Saves a grammar of the page for one test.
fn grammar(test: &str, index: usize) -> String {
    let fence = PAGE.split("```mim\n").nth(index + 1).unwrap();
    saved(&format!("released/{test}-{index}.mim"), fence.split_once("```").unwrap().0)
}

#[test]
fn check() {
    mimico(&["check", &grammar("check", STATEMENTS)]).exits(0).says("%reserved Name = \"print\"");
    mimico(&["check", &grammar("check", DANGLING_ELSE)]).exits(0).says("if 1 then if 1 then pass else pass");
    mimico(&["check", &saved("released/bad.mim", "s = t")]).exits(1).says("bad.mim:1:5");
    mimico(&["check"]).exits(2);
}

#[test]
fn parse() {
    let statements = grammar("parse", STATEMENTS);
    piped("x = 1 + y + 2\n", &["parse", &statements, "-"]).exits(0).says("Name \"y\"");
    mimico(&["parse", &statements, &saved("released/input.txt", "x = = 1")]).exits(1).says("input.txt:1:5");
    assert_eq!(
        piped("y\n", &["parse", &statements, "-", "--rule", "e", "--json"]).exits(0).stdout.trim_end(),
        r#"{"rule":"e","start":0,"end":1,"alternative":2,"children":[{"token":"Name","start":0,"end":1,"text":"y"}]}"#
    );
    let lines = |flags: &[&str]| {
        piped("f()\n", &[&["parse", &statements, "-"], flags].concat()).exits(0).stdout.lines().count()
    };
    assert!(lines(&["--trace"]) > lines(&[]));

    let (dangling, input) = (grammar("parse", DANGLING_ELSE), "if 1 then if 1 then pass else pass");
    let all = piped(input, &["parse", &dangling, "-", "--all", "--json"]).exits(0).stdout;
    assert_eq!(all.lines().count(), 2);
    assert!(all.starts_with(&piped(input, &["parse", &dangling, "-", "--json"]).exits(0).stdout));
}

#[test]
fn generate() {
    let (statements, file) = (grammar("generate", STATEMENTS), saved("released/statements.rs", ""));
    mimico(&["generate", &statements, "-o", &file, "--check"]).exits(1);
    mimico(&["generate", &statements, "-o", &file]).exits(0);
    mimico(&["generate", &statements, "--output", &file, "--style", "direct", "--check"]).exits(0);
    assert_eq!(fs::read_to_string(&file).unwrap(), mimico(&["generate", &statements]).says("pub fn parse").stdout);
    mimico(&["generate", &statements, "--style", "combinators"]).exits(0).says("pub fn parse_all");
}

#[test]
fn normalize() {
    let statements = grammar("normalize", STATEMENTS);
    let normal = mimico(&["normalize", &statements]).exits(0).stdout;
    assert!(!normal.contains("e = e \"+\""), "{normal}");
    piped("x = 1 + y", &["parse", &saved("released/normal.mim", &normal), "-"]).exits(0);
    let factored = mimico(&["normalize", &statements, "--apply", "left-factor=stmt"]);
    factored.exits(0).says(r#"Name ("=" e | "(" list<e> ")")"#);
    mimico(&["normalize", &statements, "--apply", "operators-as-levels", "--apply", "ebnf-as-bnf"]).exits(0);
}

#[test]
fn diagram() {
    let statements = grammar("diagram", STATEMENTS);
    let page = mimico(&["diagram", &statements]).exits(0).says("<svg").stdout;
    for flag in ["-o", "--output"] {
        let file = saved("released/statements.html", "");
        mimico(&["diagram", &statements, flag, &file]).exits(0);
        assert_eq!(fs::read_to_string(file).unwrap(), page);
    }
}

#[test]
fn sample() {
    let statements = grammar("sample", STATEMENTS);
    assert_eq!(mimico(&["sample", &statements]).exits(0).stdout.lines().count(), 10);
    let call = ["sample", &statements, "--seed", "1", "--count", "4", "--json"];
    let (plain, json) = (mimico(&call[..6]).exits(0).stdout, mimico(&call).exits(0).stdout);
    let sentences: Vec<String> = json.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((sentences.len(), sentences.join("\n") + "\n"), (4, plain));
    sentences.iter().for_each(|sentence| _ = piped(sentence, &["parse", &statements, "-"]).exits(0));
}
