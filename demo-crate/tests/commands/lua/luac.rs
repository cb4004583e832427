//! Agreement with `luac5.4 -p`. `.ci/fetch-lua DIR` installs it, and fills a folder for `MIMICO_LUA` to name.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use super::cases;
use crate::{files_under, run, saved};

const COPIES_PER_FILE: usize = 5;

fn luac(file: &Path) -> i32 {
    let output = Command::new("luac5.4").arg("-p").arg(file).output().expect("luac5.4 is installed");
    output.status.code().unwrap()
}

/// The exit code that both give.
fn agreed(file: &Path, origin: &str) -> i32 {
    let (code, output) = run(&[&"lua", &file]);
    assert_eq!(code, luac(file), "{origin}: {output}");
    code
}

fn real_files() -> Vec<PathBuf> {
    let folder = env::var_os("MIMICO_LUA").expect("MIMICO_LUA names a folder of Lua files");
    let files = files_under(folder.as_ref(), "lua");
    assert!(!files.is_empty(), "MIMICO_LUA holds no Lua file");
    files
}

#[test]
#[ignore = "needs luac5.4"]
fn on_the_cases() {
    let expect = |code: i32, program: &[u8]| {
        assert_eq!(luac(&saved("case.lua", program)), code, "{}", program.escape_ascii());
    };
    cases::VALID.iter().for_each(|program| expect(0, program));
    cases::INVALID.iter().for_each(|(program, _)| expect(1, program.as_bytes()));
    for &(program, most, _) in cases::LIMITS {
        expect(0, program(most).as_bytes());
        expect(1, program(most + 1).as_bytes());
    }
}

#[test]
#[ignore = "needs luac5.4 and MIMICO_LUA"]
fn on_real_files() {
    let codes: Vec<i32> = real_files().iter().map(|file| agreed(file, &file.display().to_string())).collect();
    report("files", &codes);
}

/// `MIMICO_LUA_COPIES` sets how many copies are made of each file.
#[test]
#[ignore = "needs luac5.4 and MIMICO_LUA"]
fn with_one_token_dropped() {
    let copies = env::var("MIMICO_LUA_COPIES").map_or(COPIES_PER_FILE, |count| count.parse().unwrap());
    let (mut seed, mut codes) = (1u64, Vec::new());
    for file in real_files() {
        let text = fs::read(&file).unwrap();
        let mut tokens = tokens(&text);
        for _ in 0..copies.min(tokens.len()) {
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            let dropped = tokens.swap_remove((seed >> 33) as usize % tokens.len());
            let copy = saved("dropped.lua", [&text[..dropped.start], &text[dropped.end..]].concat());
            codes.push(agreed(&copy, &format!("{} without bytes {dropped:?}", file.display())));
        }
    }
    report("copies", &codes);
}

fn report(what: &str, codes: &[i32]) {
    println!("{} {what}, of which {} are valid", codes.len(), codes.iter().filter(|&&code| code == 0).count());
}

/// Near enough to Lua's tokens: a numeral with a point or a sign counts as several.
fn tokens(text: &[u8]) -> Vec<Range<usize>> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let rest = &text[start..];
        let end = start + token_length(rest).min(rest.len());
        if !rest[0].is_ascii_whitespace() && !rest.starts_with(b"--") {
            tokens.push(start..end);
        }
        start = end;
    }
    tokens
}

fn token_length(text: &[u8]) -> usize {
    let run_of = |is_part: fn(u8) -> bool| text.iter().take_while(|&&byte| is_part(byte)).count();
    match text {
        [b'-', b'-', rest @ ..] => long_bracket_length(rest).map_or_else(|| run_of(|byte| byte != b'\n'), |n| 2 + n),
        [b'[', ..] => long_bracket_length(text).unwrap_or(1),
        [quote @ (b'"' | b'\''), ..] => {
            let mut end = 1;
            while let Some(byte) = text.get(end).filter(|byte| *byte != quote) {
                end += if *byte == b'\\' { 2 } else { 1 };
            }
            end + 1
        }
        [b'.', b'.', b'.', ..] => 3,
        [b'=' | b'~' | b'<' | b'>', b'=', ..] => 2,
        [first @ (b'.' | b':' | b'/' | b'<' | b'>'), second, ..] if first == second => 2,
        _ => run_of(|byte| byte.is_ascii_alphanumeric() || byte == b'_').max(1),
    }
}

fn long_bracket_length(text: &[u8]) -> Option<usize> {
    let level = text.strip_prefix(b"[")?.iter().take_while(|&&byte| byte == b'=').count();
    text.get(level + 1).filter(|&&byte| byte == b'[')?;
    let close = format!("]{}]", "=".repeat(level));
    Some(text.windows(close.len()).position(|window| window == close.as_bytes())? + close.len())
}
