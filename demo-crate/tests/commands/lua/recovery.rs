//! `lua --all-errors`: each mistake is reported once.

use crate::{located, run, saved};

/// Each is one mistake, on its first line.
const MISTAKES: &[&str] = &[
    "x = = f(1) + 2",
    "local = function(a)\n  return a\nend",
    "x = = {\n  a = 1,\n  b = 2\n}",
    "print(a b, 'if or end')",
    "t = {a = 1 b = 2,\n  c = 3}",
    "x = 'unfinished",
    "x = 3y",
    ")",
    "if a b then\n  f()\nelseif c then\nelse\nend",
    "if a f() end",
    "a == 1 then\n  f()\nend",
    "for i = 1 do\n  f()\nend",
    "while a f() end",
    "function f(a b)\n  return a\nend",
    "local function (a)\n  return a\nend",
    "x = function(a,)\n  return a\nend",
    "goto 1",
    "f('a', {b c})",
    "f(function() x = = 1\n  g()\nend)",
    "f(function() x = = 1 end).a, b = 1",
];

fn lines_of_errors(name: &str, program: &str) -> Vec<usize> {
    let file = saved(name, program);
    let (code, output) = run(&[&"lua", &"--all-errors", &file]);
    let errors = output.lines().filter_map(|line| located(&file, line));
    let lines: Vec<usize> = errors.map(|error| error.split(':').next().unwrap().parse().unwrap()).collect();
    assert_eq!(code, i32::from(!lines.is_empty()), "{output}");
    lines
}

#[test]
fn each_mistake_is_reported_once() {
    for (open, close) in [
        ("do", "end"),
        ("a:b(c(function()", "end)) d()"),
        ("function f()", "end"),
        ("if a then", "else end"),
        ("repeat", "until a"),
    ] {
        let (mut program, mut expected) = (format!("{open}\n"), Vec::new());
        for mistake in MISTAKES {
            expected.push(program.lines().count() + 1);
            program += &format!("{mistake}\nlocal a = 1\n");
        }
        assert_eq!(lines_of_errors("mistakes.lua", &(program + close)), expected, "{open}");
    }
}

#[test]
fn mistakes_in_a_row() {
    assert_eq!(lines_of_errors("row.lua", "x = = 1\ny.z = * 2\nf(,)\nlocal = 3\nreturn )"), [1, 2, 3, 4, 5]);
}

#[test]
fn a_missing_part_shows_at_the_next_token() {
    assert_eq!(lines_of_errors("missing.lua", "f(a\nx = 1 +\nlocal t = {1\nif a then\nf()\n"), [2, 3, 4, 6]);
}

#[test]
fn with_sound_syntax_every_check_is_made() {
    assert_eq!(lines_of_errors("checks.lua", "goto a\nbreak\nlocal b <const> = '\\300'\nb = 1"), [1, 2, 3, 4]);
    assert_eq!(lines_of_errors("checks.lua", "goto a\n::a::"), [0; 0]);
}

#[test]
fn no_more_than_a_hundred_are_shown() {
    let (code, output) = run(&[&"lua", &"--all-errors", &saved("hundreds.lua", "x = = 1\n".repeat(300))]);
    assert_eq!((code, output.matches("expected").count()), (1, 100));
    assert!(output.ends_with("there are more errors than these 100"), "{output}");
}
