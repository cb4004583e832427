//! `lua`: the verdict on each case, and on very long or deep programs.

mod cases;
mod luac;
mod recovery;

use crate::{assert_verdicts, error_of};

fn error(name: &str, program: impl AsRef<[u8]>) -> Option<String> {
    error_of("lua", name, program)
}

#[test]
fn valid_programs() {
    for program in cases::VALID {
        assert_eq!(error("valid.lua", program), None, "{}", program.escape_ascii());
    }
}

#[test]
fn each_mistake_is_located() {
    assert_verdicts("lua", "invalid.lua", cases::INVALID.iter().map(|&(program, start)| (program, Some(start))));
}

#[test]
fn the_limits_are_luacs() {
    for &(program, most, words) in cases::LIMITS {
        assert_eq!(error("limit.lua", program(most)), None, "{}", program(most));
        let message = error("limit.lua", program(most + 1));
        assert!(message.is_some_and(|message| message.contains(words)), "{}", program(most + 1));
    }
}

#[test]
fn utf_16_is_named() {
    let utf16: Vec<u8> = "\u{FEFF}x = 1".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(error("wide.lua", utf16).unwrap().contains("UTF-16"));
}

#[test]
fn a_million_operators_fold() {
    let sum = format!("x = 1{}", "+1".repeat(1_000_000));
    assert_eq!(error("sum.lua", &sum), None);
    assert!(error("sum.lua", sum + "\n)").unwrap().starts_with("2:1: expected"));
}

#[test]
fn suffixes_fold() {
    let chain = format!("a{}", ".b[1]()".repeat(30_000));
    assert_eq!(error("chain.lua", &chain), None);
    assert!(error("chain.lua", chain + "\n)").unwrap().starts_with("2:1: expected"));
}

#[test]
fn deep_nesting_is_refused() {
    let depth = 10_000;
    for (open, close) in [("(", ")"), ("{", "}"), ("- ", ""), ("a ^ ", ""), ("function() return ", " end")] {
        let message = error("deep.lua", format!("x = {}1{}", open.repeat(depth), close.repeat(depth))).unwrap();
        assert!(message.contains("nested too deeply"), "{open}: {message}");
    }
}
