//! Generated code reads as rustfmt would leave it.

use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use mimico_build::Style;
use mimico_generator::Compiled;

use crate::support::{grammars_under, save, scratch};

const WIDTH: usize = 100;

/// For each module that a snapshot test has generated anyway.
pub fn assert_no_line_is_too_wide(grammar: &Path, module: &str) {
    let text = std::fs::read_to_string(grammar).unwrap();
    for line in module.lines() {
        let code = line.rsplit_once(" // ").map_or(line, |(code, _)| code);
        // As under rustfmt, a comment or a string stays whole. So does a line of the user's.
        let is_whole = || code.trim_start().starts_with(['/', '"']) || is_users(line, &text);
        assert!(code.chars().count() <= WIDTH || is_whole(), "{}:\n{line}", grammar.display());
    }
}

/// `-- --ignored --nocapture` gives the figure for each grammar.
#[test]
#[ignore = "needs rustfmt"]
fn rustfmt_would_change_little() {
    let defaults = save(&scratch("rustfmt").join("rustfmt.toml"), "").to_owned();
    let (mut all, mut all_changed) = (0, 0);
    for (path, module) in modules() {
        assert_no_line_is_too_wide(&path, &module);
        // rustfmt would move a note away from a line that opens a block.
        let module: String = module.lines().map(|line| without_note(line).to_owned() + "\n").collect();
        let mut rustfmt = Command::new("rustfmt");
        rustfmt.args(["--edition", "2024", "--config-path"]).arg(&defaults);
        let mut child = rustfmt.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(module.as_bytes()).unwrap();
        let formatted = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        let (lines, changed) = (module.lines().count(), lines_missing(&module, &formatted));
        println!("{}: {changed} of {lines} lines", path.display());
        (all, all_changed) = (all + lines, all_changed + changed);
    }
    assert!(100 * all_changed < 2 * all, "{all_changed} of {all} lines");
}

fn modules() -> impl Iterator<Item = (PathBuf, String)> {
    grammars_under("../grammars").into_iter().flat_map(|path| {
        let compiled = Compiled::from_file(&path).unwrap();
        let module = |style| compiled.check_style(style).is_ok().then(|| (path.clone(), compiled.module(style)));
        [Style::Direct, Style::Combinators].map(module).into_iter().flatten()
    })
}

fn without_note(line: &str) -> &str {
    line.rsplit_once(" // ").filter(|(_, note)| note.contains(".mim:")).map_or(line, |(code, _)| code)
}

/// Whether it has a long piece of the grammar's line that its note names.
fn is_users(line: &str, grammar: &str) -> bool {
    let number = line.rsplit_once(".mim:").and_then(|(_, number)| number.parse::<usize>().ok());
    let Some(written) = number.and_then(|number| grammar.lines().nth(number - 1)) else { return false };
    written.trim().as_bytes().windows(20).any(|piece| line.as_bytes().windows(20).any(|own| own == piece))
}

fn lines_missing(text: &str, other: &str) -> usize {
    let mut counts: HashMap<&str, isize> = HashMap::new();
    text.lines().for_each(|line| *counts.entry(line).or_default() += 1);
    other.lines().for_each(|line| *counts.entry(line).or_default() -= 1);
    counts.values().map(|&count| count.max(0).unsigned_abs()).sum()
}
