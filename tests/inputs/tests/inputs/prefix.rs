//! `%prefix`.

use crate::calls;

#[test]
fn effects_run_for_the_prefix_alone() {
    let mut terms = Vec::new();
    let (sum, length) = calls::parse_prefix(" 1 + 2 + ; 4", &mut terms).unwrap();
    assert_eq!((*sum, length, terms), (3, 7, vec![1, 2]));
}

#[test]
fn the_whole_input_must_still_match_in_parse() {
    assert_eq!(calls::parse("1 + 2 + ; 4", &mut Vec::new()).unwrap_err().span(), 8..9);
    assert_eq!(
        calls::parse_prefix("; 4", &mut Vec::new()).unwrap_err().to_string(),
        r#"1:1: expected a number (n), found ";""#
    );
}
