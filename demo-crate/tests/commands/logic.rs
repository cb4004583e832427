//! `logic`, in both directions.

use crate::run;

fn translate(direction: &str, formula: &str) -> String {
    let (code, output) = run(&[&"logic", &direction, &formula]);
    assert_eq!(code, 0, "{output}");
    output
}

#[test]
fn to_modern() {
    for (dotted, modern) in [
        ("p : q . r . ∨ s", "p ∧ ((q ∧ r) ∨ s)"),
        ("p . q → r", "p ∧ (q → r)"),
        ("p →: q ∨. r ↔ s", "p → (q ∨ (r ↔ s))"),
        ("p:q.r.|s:->:t.u.<->v", "(p & ((q & r) | s)) -> ((t & u) <-> v)"),
        ("p . q . r", "(p & q) & r"),
        ("p -> q | r", "(p -> q) | r"),
        ("¬p . ~(¬(q ∨ r))", "¬p ∧ ¬¬(q ∨ r)"),
    ] {
        assert_eq!(translate("--to-modern", dotted), modern);
    }
}

#[test]
fn to_principia() {
    for (modern, dotted) in [
        ("p ∧ ((q ∧ r) ∨ s)", "p : q . r .∨ s"),
        ("p (q → r)", "p . q → r"),
        ("p → (q ∨ (r ↔ s))", "p →. q ∨. r ↔ s"),
        ("p (q r | s) -> (t u <-> v)", "p : q . r .| s :->: t . u .<-> v"),
        ("p q r", "p : q . r"),
        ("p -q", "p . -q"),
        ("--(p | q)", "-(-(p | q))"),
    ] {
        assert_eq!(translate("--to-principia", modern), dotted);
    }
}

#[test]
fn an_error_shows_its_place() {
    for (direction, formula, start) in [
        ("--to-principia", "p -> q -> r", "formula:1:8: expected"),
        ("--to-principia", "(p", "formula:1:3: expected"),
        ("--to-principia", "", "formula:1:1: expected"),
        ("--to-modern", "p ∨ 1", "formula:1:5: expected"),
        ("--to-modern", "p q", "formula:1:3: expected an operator, found \"q\"\n 1 | p q\n   |   ^"),
        ("--to-modern", "p .∨:", "formula:1:6: expected an operand, found end of input"),
        ("--to-modern", "p . (q", "formula:1:5: \"(\" is never closed"),
        ("--to-modern", "¬¬p", "formula:1:2: \"¬\" cannot follow the \"¬\" at 1:1 without brackets"),
    ] {
        let (code, message) = run(&[&"logic", &direction, &formula]);
        assert!(code == 1 && message.starts_with(start), "{formula}: {message}");
    }
}

#[test]
fn depth_is_no_limit() {
    const DEPTH: usize = 10_000;
    let nested = |open: &str, close: &str| open.repeat(DEPTH) + "p | q" + &close.repeat(DEPTH);
    for modern in [nested("-(", ") | p"), nested("(", ") | p"), nested("p | (", ")")] {
        assert!(translate("--to-modern", &translate("--to-principia", &modern)) == modern);
    }
    assert_eq!(translate("--to-principia", &nested("(", ")")), "p | q");
    assert_eq!(translate("--to-principia", &"p ".repeat(DEPTH)).matches('p').count(), DEPTH);
}
