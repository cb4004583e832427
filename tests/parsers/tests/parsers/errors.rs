//! What a syntax error says, and how it is shown.

use std::error::Error as _;

use mimico_rt::{Error, ErrorKind};

use crate::json;
use crate::recovery::statements;

fn error(input: &str) -> Error {
    json::parse(input).unwrap_err()
}

fn rendered(input: &str) -> Vec<String> {
    error(input).render("in.json", input).lines().map(str::to_owned).collect()
}

#[test]
fn it_can_be_sent_and_boxed() {
    let boxed: Box<dyn std::error::Error + Send + Sync + 'static> = error("?").into();
    assert!(boxed.to_string().starts_with("1:1: expected "));
}

#[test]
fn it_lists_only_what_can_follow_here() {
    assert_eq!(error("[1 2]").expected(), ["\",\"", "\"]\""]);
    assert_eq!(error("{\"a\": 1 2}").expected(), ["\",\"", "\"}\""]);
    assert_eq!(error("1 2").expected(), ["end of input"]);
    assert_eq!(error("[1,]").expected(), ["\"null\"", "\"true\"", "\"false\"", "Number", "String", "\"[\"", "\"{\""]);
}

#[test]
fn it_spans_the_word_that_it_found() {
    let error = error("[\n \"é\", nil]");
    assert_eq!((error.kind(), error.span(), error.line(), error.column()), (ErrorKind::Syntax, 9..12, 2, 7));
    assert!(error.message().contains("found \"nil\""));
}

#[test]
fn an_action_error_keeps_its_source() {
    let error = statements::parse("1 + 300;").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 4..7));
    assert!(error.source().unwrap().is::<std::num::ParseIntError>());
}

#[test]
fn an_unclosed_bracket_points_at_its_opener() {
    assert_eq!(
        rendered("{\"]\": [[1],\n  2}"),
        [
            "in.json:2:4: expected \",\" or \"]\", found \"}\"; the \"[\" at 1:7 is still open",
            " 2 |   2}",
            "   |    ^",
            " 1 | {\"]\": [[1],",
            "   |       ^ opened here",
        ]
    );
    assert_eq!(error("[1, [").opener(), Some(4..5));
    assert_eq!(error("[1, \"never ends").opener(), Some(4..5));
    assert_eq!(error("[1] ]").opener(), None);
    assert_eq!(error("[1, ?]").opener(), None);
}

#[test]
fn the_caret_stands_under_its_place() {
    assert_eq!(rendered("\t\"一😀\" x\r\n")[1..], [" 1 |     \"一😀\" x", "   |            ^"]);
    assert_eq!(rendered("\u{FEFF}\r\n1 \u{1B}[2J")[1..], [" 2 | 1 \\u{1b}[2J", "   |   ^^^^^^"]);
}

#[test]
fn a_long_line_is_cut_short() {
    let half = "1,".repeat(250_000);
    let lines = rendered(&format!("[{half}?{half}]"));
    assert!(lines.iter().all(|line| line.len() < 200), "{lines:?}");
    assert_eq!(lines[1].find('?'), lines[2].find('^'));
}
