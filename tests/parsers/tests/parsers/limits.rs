//! No input crashes a parser, or takes it more work than it should. `benches/` has the timings.

use mimico_rt::{Error, ErrorKind};

use crate::allocation::usage;
use crate::{json, on_small_stack, parser};

parser!(boxes, "boxes");
parser!(brackets, "brackets");
parser!(hard, "hard", steps);
parser!(lists, "lists", steps);
parser!(small_budget, "small-budget");

const MILLION: usize = 1_000_000;

fn nested(opener: &str, depth: usize, core: &str, closer: &str) -> String {
    opener.repeat(depth) + core + &closer.repeat(depth)
}

/// Ten times the size takes at most eleven times as much.
fn assert_linear(what: &str, size: usize, cost: impl Fn(usize) -> u64) {
    let (small, large) = (cost(size / 10), cost(size));
    assert!(small > 0 && large <= 11 * small, "{what}: {small}, then {large}");
}

#[test]
fn a_million_brackets_are_refused() {
    on_small_stack(|| {
        let error = json::parse(&"[".repeat(MILLION)).unwrap_err();
        assert_eq!((error.kind(), error.column()), (ErrorKind::TooDeep, 4098));
        for parse in [hard::parse_E, hard::parse_F] {
            assert_eq!(parse(&"(".repeat(MILLION)).unwrap_err().kind(), ErrorKind::TooDeep);
            assert_eq!(parse(&nested("(", MILLION, "n", ")")).unwrap_err().kind(), ErrorKind::TooDeep);
        }
    });
}

#[test]
fn four_thousand_levels_parse() {
    on_small_stack(|| {
        let input = nested("(", 4000, "n", ")");
        assert_eq!(hard::parse_E(&input).unwrap(), input);
        assert_eq!(hard::parse_F(&input).unwrap(), input);
    });
}

#[test]
fn the_depth_can_be_raised() {
    on_small_stack(|| {
        assert_eq!(brackets::parse(&nested("(", 100_000, "x", ")")).unwrap(), 100_000);
        assert_eq!(brackets::parse(&nested("(", 100_001, "x", ")")).unwrap_err().kind(), ErrorKind::TooDeep);
    });
}

fn check_list(rule: &'static str, parse: fn(&str) -> Result<usize, Error>, list: fn(usize) -> String) {
    on_small_stack(move || {
        assert_eq!(parse(&list(MILLION)).unwrap(), MILLION);
        let faulty = list(MILLION) + "?";
        let error = parse(&faulty).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (ErrorKind::Syntax, faulty.len() - 1));
        for ending in ["", "?"] {
            assert_linear(rule, 20_000, |size| lists::steps(rule, &(list(size) + ending)));
            // A vector that doubles can hold twice what it needs.
            let input = list(20_000) + ending;
            assert!(usage(|| parse(&input)).peak < 400 * input.len() as isize, "{rule}");
        }
    });
}

#[test]
fn a_repeated_list() {
    check_list("repeated", |input| lists::parse_repeated(input).map(str::len), |size| "a".repeat(size));
}

#[test]
fn a_left_recursive_list() {
    check_list("left", lists::parse_left, |size| "a".repeat(size));
}

#[test]
fn a_right_recursive_list() {
    check_list("right", lists::parse_right, |size| "a".repeat(size));
}

#[test]
fn a_list_that_tries_to_stop_first() {
    check_list("short_first", lists::parse_short_first, |size| "a".repeat(size));
}

#[test]
fn a_list_through_two_rules() {
    check_list("even", lists::parse_even, |size| "a".repeat(size));
}

#[test]
fn a_list_of_operators_that_group_to_the_right() {
    check_list("arrows", lists::parse_arrows, |size| "a->".repeat(size - 1) + "a");
}

#[test]
fn a_list_of_prefix_operators() {
    check_list("prefixes", lists::parse_prefixes, |size| "-".repeat(size) + "a");
}

#[test]
fn brackets_are_linear_in_their_depth_closed_or_not() {
    for (rule, parse) in [("E", hard::parse_E as fn(&str) -> Result<&str, Error>), ("F", hard::parse_F)] {
        assert_eq!(parse(&nested("(", 2000, "n", "")).unwrap_err().span().start, 2001);
        for closer in [")", ""] {
            let steps = |depth| hard::steps(rule, &nested("(", depth, "n", closer));
            assert_linear(rule, 2000, steps);
            // A losing branch of `F` nests twice for each bracket, so these are the interpreter's steps.
            assert!(10 * steps(4000) <= 17 * steps(2500), "{rule}: {}, then {}", steps(2500), steps(4000));
        }
    }
}

#[test]
fn runs_that_can_be_split_in_many_ways_are_not_exponential() {
    assert_eq!(hard::parse_nested_runs(&"a".repeat(5000)).unwrap_err().span().start, 5000);
    assert_linear("runs", 5000, |size| hard::steps("nested_runs", &"a".repeat(size)));
    assert_eq!(hard::parse_gaps(&"   x".repeat(5000)).unwrap_err().span().start, 20_000);
    assert_linear("gaps", 5000, |size| hard::steps("gaps", &"   x".repeat(size)));
}

#[test]
fn the_most_ambiguous_grammar_is_cubic() {
    let faulty = |size| "a".repeat(size) + "b";
    let error = hard::parse_S(&faulty(300)).unwrap_err();
    assert_eq!((error.kind(), error.column()), (ErrorKind::Syntax, 301));
    assert!(hard::steps("S", &faulty(200)) <= 8 * hard::steps("S", &faulty(100)));
}

#[test]
fn a_runaway_is_refused_with_the_name_of_its_rule() {
    on_small_stack(|| {
        let error = hard::parse_S(&("a".repeat(100_000) + "b")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooMuchWork);
        assert!(error.message().contains("`S`") && error.message().contains("%max_work"), "{error}");
    });
}

#[test]
fn the_budget_can_be_set() {
    assert_eq!(small_budget::parse(&("a".repeat(300) + "b")).unwrap_err().kind(), ErrorKind::TooMuchWork);
}

#[test]
fn a_tree_of_a_million_operators_is_dropped_safely() {
    on_small_stack(|| {
        let input = "1+".repeat(MILLION) + "1";
        let tree = boxes::parse(&input).unwrap();
        assert!(tree.clone() == tree);
        assert_eq!(boxes::parse(&(input + "+")).unwrap_err().kind(), ErrorKind::Syntax);
    });
}

#[test]
fn a_parser_serves_many_threads_at_once() {
    std::thread::scope(|scope| {
        for depth in 1..=8 {
            let input = nested("(", 100 * depth, "n", ")");
            scope.spawn(move || (0..20).for_each(|_| assert_eq!(hard::parse_F(&input).unwrap(), input)));
        }
    });
}
