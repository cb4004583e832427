//! What `%strict` costs, and what becomes of a hand-written parser that lies.

use std::sync::atomic::Ordering;

use mimico_rt::ErrorKind;

use crate::parser;

parser!(declarations, "declarations");
parser!(liar, "liar");

#[test]
fn a_strict_parse_does_not_copy_its_state_for_each_declaration() {
    let program = |count| (0..count).map(|at| format!("dimension a{at}; a{at}(1) f(2) ")).collect::<String>();
    let mut arrays = declarations::Arrays::default();
    assert_eq!(declarations::parse(&program(100_000), &mut arrays).unwrap(), 100_000);
    assert_eq!(arrays.0.len(), 100_000);
    assert_eq!(declarations::COPIES.load(Ordering::Relaxed), 2);

    // The search for an error backtracks over every declaration, and meets each use in two ways.
    let error = declarations::parse(&(program(5000) + "?"), &mut declarations::Arrays::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Syntax);
    assert!(declarations::COPIES.load(Ordering::Relaxed) < 100);
}

#[test]
fn an_impossible_length_is_an_error() {
    for parse in [liar::parse, liar::parse_planned] {
        assert!(parse("<3é").is_ok());
        for input in ["<9", "<2é"] {
            let error = parse(input).unwrap_err();
            assert!(error.to_string().starts_with("1:2: the parser `Claimed` claims"), "{error}");
        }
    }
}
