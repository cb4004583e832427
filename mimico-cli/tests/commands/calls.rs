//! What all commands have in common.

use std::io::{BufRead, BufReader};

use insta::assert_snapshot;

use crate::{command, mimico};

const COMMANDS: [&str; 7] = ["check", "parse", "profile", "generate", "normalize", "diagram", "sample"];

#[test]
fn help_has_examples() {
    let mut pages = vec![mimico(&["--help"]).exits(0).stdout];
    let page = |name: &&str| mimico(&[name, "--help"]).exits(0).says(&format!("\n  mimico {name} ")).stdout;
    pages.extend(COMMANDS.iter().chain(&["fmt", "lsp"]).map(page));
    assert_snapshot!(pages.join("\n----\n\n").replace("mimico.exe", "mimico"));
}

#[test]
fn a_bad_call_exits_with_2() {
    mimico(&[]).exits(2).says("Usage");
    mimico(&["prase", "sum.mim"]).exits(2).says("parse");
    mimico(&["parse", "sum.mim"]).exits(2).says("<INPUT>");
    mimico(&["profile", "sum.mim"]).exits(2).says("<INPUT>");
    mimico(&["sample", "sum.mim", "--count", "many"]).exits(2).says("--count");
    mimico(&["generate", "sum.mim", "--check"]).exits(2).says("--output");
}

#[test]
fn a_bad_grammar_exits_with_1() {
    for name in COMMANDS {
        let input = if matches!(name, "parse" | "profile") { &["-"][..] } else { &[] };
        let run = mimico(&[&[name, "mistakes.mim"], input].concat()).exits(1).says("mistakes.mim:1:9");
        assert_eq!(run.stdout, "");
        mimico(&[&[name, "absent.mim"], input].concat()).exits(1).says("absent.mim");
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = command(&["sample", "sum.mim", "--count", &u64::MAX.to_string()]).spawn().unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_pipe_gets_no_colour() {
    for grammar in ["dangling-else.mim", "mistakes.mim"] {
        let output = command(&["check", grammar]).env_remove("NO_COLOR").env("TERM", "xterm").output().unwrap();
        let written = [output.stdout, output.stderr].concat();
        assert!(!written.is_empty() && !written.contains(&0x1B));
    }
}
