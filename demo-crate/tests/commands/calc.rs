//! `calc`: values, and faults of syntax and of arithmetic.

use crate::run;

#[test]
fn values() {
    for (expression, value) in [("1 + 2 * 3", "7"), ("10 - 3 - 2", "5"), ("-(1 + 2) * 8 / 5", "-4"), ("2 * -3", "-6")] {
        assert_eq!(run(&[&"calc", &expression]), (0, value.to_owned()), "{expression}");
    }
}

#[test]
fn an_error_shows_its_line() {
    let message = "expression:1:5: expected \"-\", a number (n) or \"(\", found \"*\"\n 1 | 1 + * 3\n   |     ^";
    assert_eq!(run(&[&"calc", &"1 + * 3"]), (1, message.to_owned()));
}

#[test]
fn arithmetic_faults_are_errors() {
    for (expression, start) in [
        ("1 + 4 / (2 - 2)", "expression:1:5: division by zero"),
        ("9223372036854775807 + 1", "expression:1:1: the result does not fit"),
        ("(-9223372036854775807 - 1) / -1", "expression:1:1: the result does not fit"),
        ("-(-9223372036854775807 - 1)", "expression:1:1: the result does not fit"),
        ("1 + 9223372036854775808", "expression:1:5: number too large"),
    ] {
        let (code, message) = run(&[&"calc", &expression]);
        assert!(code == 1 && message.starts_with(start), "{expression}: {message}");
    }
}
