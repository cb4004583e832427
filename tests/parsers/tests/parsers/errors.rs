//! What a syntax error says, and how it is shown.

use std::error::Error as _;

use mimico_rt::{Error, ErrorKind};

use crate::recovery::statements;
use crate::{json, parser};

parser!(splits, "splits");
parser!(wordy, "wordy");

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

#[test]
fn a_byte_order_mark_that_nothing_takes_is_named() {
    let error = splits::parse("\u{FEFF}a").unwrap_err();
    assert_eq!(
        (error.to_string().as_str(), error.span()),
        (r#"1:1: expected "a" or end of input, found a byte-order mark"#, 0..3)
    );
}

#[test]
fn matches_says_yes_or_no_and_runs_no_action() {
    assert!(wordy::matches("a = B;") && !wordy::matches("a = B"));
    assert!(wordy::matches_Code("300") && !wordy::matches_Code("3x"));
    assert_eq!(wordy::parse_Code("300").unwrap_err().kind(), ErrorKind::Action);
    assert!(!json::matches(&("[".repeat(5000) + &"]".repeat(5000))));
}

#[test]
fn a_long_list_of_tokens_gives_way_to_their_rules() {
    let error = wordy::parse_letter("(1)").unwrap_err();
    assert_eq!(error.message(), r#"expected an upper letter, a lower letter or "?", found "1""#);
    assert_eq!(error.expected().len(), 43);
    assert_eq!(wordy::parse("a = 1").unwrap_err().message(), r#"expected a value, found "1""#);
}

#[test]
fn an_author_can_word_an_error() {
    let said = |input| wordy::parse(input).map_err(|error| (error.kind(), error.message().to_owned(), error.span()));
    assert_eq!(said("a = B next"), Err((ErrorKind::Syntax, "a setting ends with ;".to_owned(), 6..10)));
    assert_eq!(said("a == B;"), Err((ErrorKind::Syntax, "to assign, write =".to_owned(), 2..4)));
    assert_eq!(wordy::parse("a = B next").unwrap_err().expected(), ["\";\""]);
}

#[test]
fn a_refusal_for_too_much_work_says_how_far_the_search_came() {
    let error = splits::parse(&("a".repeat(300) + "b")).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::TooMuchWork, 300..301));
    assert!(error.expected().iter().any(|one| one == "\"a\""), "{error}");
    assert!(error.message().ends_with("found \"b\""), "{error}");
}

#[test]
fn a_syntax_error_costs_about_one_more_search() {
    let valid = "let abc = 1 + b[2];".repeat(2000);
    let [right, wrong] = [&valid, &format!("{valid}a b")].map(|input| statements::steps("program", input));
    assert!(wrong < 2 * right, "{wrong} steps against {right}");
}

#[test]
#[deny(overlapping_range_endpoints)]
fn ranges_that_meet_in_one_byte_give_no_warning() {
    parser!(shared_endpoint, "shared-endpoint");
    assert_eq!(["fn", "for"].map(|input| shared_endpoint::parse(input).ok()), [Some(1), Some(2)]);
}

#[test]
fn a_refusal_before_any_line_has_failed_stands_where_the_search_was() {
    parser!(small_budget, "small-budget");
    let error = small_budget::parse(&("a".repeat(3000) + "b")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooMuchWork);
    assert!(error.span().start > 100, "{error}");
}
