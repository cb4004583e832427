//! Grammars in a specification's shape cost the search little, on valid and invalid input. Work is counted in steps.

use std::sync::atomic::Ordering;

use mimico_rt::ErrorKind;

use crate::allocation::usage;
use crate::parser;

parser!(blanks, "blanks", steps);
parser!(casts, "casts");
parser!(else_if, "else-if", steps);
parser!(groups, "groups", steps);
parser!(old_style, "old-style", steps);
parser!(trailing_comma, "trailing-comma", steps);
parser!(unreached, "unreached");

const COUNT: usize = 3000;

#[test]
fn a_typo_after_thousands_of_else_if_arms_is_found() {
    let input = "if (a) b; else ".repeat(COUNT) + "if (a) b c;";
    let error = else_if::parse(&input).unwrap_err();
    assert_eq!((error.kind(), error.span().start), (ErrorKind::Syntax, input.len() - 2));
    let steps = else_if::steps("stmt", &input);
    assert!(steps < 100 * input.len() as u64, "{steps}");

    let (value, errors) = else_if::parse_recover(&input);
    let places: Vec<_> = errors.iter().map(|error| (error.kind(), error.span().start)).collect();
    assert_eq!((value, places), (Some(&*input), vec![(ErrorKind::Syntax, input.len() - 2)]));
}

/// Each group has an end at every later name. With thousands, those outgrow the budget, and the place is still right.
#[test]
fn a_stray_bracket_after_thousands_of_names_is_found() {
    for (count, kind) in [(COUNT / 10, ErrorKind::Syntax), (COUNT, ErrorKind::TooMuchWork)] {
        let input = "a ".repeat(count) + ")";
        let error = groups::parse(&input).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (kind, input.len() - 1));
    }
    let [small, large] = [100, 300].map(|count| groups::steps("file", &("a ".repeat(count) + ")")));
    assert!(large <= 10 * small, "{small}, then {large}");
}

#[test]
fn valid_input_stays_linear_where_an_eager_search_would_not() {
    for (steps, rule, item, last) in
        [(else_if::steps as fn(&str, &str) -> u64, "stmt", "if (a) b; else ", "c;"), (groups::steps, "file", "a ", "")]
    {
        let [small, large] = [COUNT / 10, COUNT].map(|count| steps(rule, &(item.repeat(count) + last)));
        assert!(large <= 12 * small, "{rule}: {small}, then {large}");
    }
}

#[test]
fn a_list_that_may_end_in_a_comma_does_not_end_at_each_comma() {
    let input = format!("{{{}}}?", "a,".repeat(COUNT));
    assert!(trailing_comma::matches(&input));
    let steps = trailing_comma::steps("file", &input);
    assert!(steps < 5 * COUNT as u64, "{steps}");
}

#[test]
fn a_loop_that_has_failed_is_not_run_again_from_each_of_its_items() {
    let input = |count| "a b c; ".repeat(count);
    let [small, large] = [COUNT / 10, COUNT].map(|count| old_style::steps("file", &input(count)));
    assert!(large <= 12 * small, "{small}, then {large}");
    assert!(old_style::matches(&input(COUNT)) && old_style::matches(&(input(COUNT) + "{}")));
    let error = old_style::parse(&(input(100) + "{ a")).unwrap_err();
    assert_eq!((error.span().start, error.expected()), (702, &["\"}\"".to_owned()][..]));
}

#[test]
fn blanks_that_two_rules_could_take_are_not_split_in_every_way() {
    let item = format!("[{0}x{0}]{0},{0}", " ".repeat(100));
    let input = format!("[{}x]", item.repeat(500));
    // A run of one class is a single step, and any other loop a step for each round.
    for (rule, steps_per_byte) in [("runs", 1), ("notes", 10)] {
        let steps = blanks::steps(rule, &input);
        assert!(steps < steps_per_byte * input.len() as u64, "{rule}: {steps}");
    }
    assert!(usage(|| blanks::parse_notes(&input).unwrap().len()).peak < 20 * input.len() as isize);
    let faulty = input.clone() + "?";
    assert_eq!(blanks::parse_runs(&faulty).unwrap_err().span().start, input.len());
    assert!(blanks::steps("runs", &faulty) < input.len() as u64);
}

#[test]
fn strict_actions_that_leave_the_state_alone_run_a_few_times_each() {
    const DEPTH: usize = 200;
    for (ending, is_valid) in [(" = b", true), (" b", false)] {
        casts::ACTIONS.store(0, Ordering::Relaxed);
        let input = "(T)(".repeat(DEPTH) + "a" + &")".repeat(DEPTH);
        assert_eq!(casts::parse(&format!("({input}){ending}")).is_ok(), is_valid);
        let actions = casts::ACTIONS.load(Ordering::Relaxed);
        assert!((DEPTH..20 * DEPTH).contains(&actions), "{actions}");
    }
}

#[test]
fn no_strict_action_runs_where_the_depth_first_search_would_not_come() {
    let run = |input| (unreached::parse(input).map_err(|error| error.kind()).err(), unreached::RUN.take());
    assert_eq!(run("a."), (None, "1".to_owned()));
    let (error, actions) = run("a..");
    assert!(error.is_none() && actions.contains('2') && !actions.contains('3'), "{actions}");
    assert_eq!(run("a...").0, Some(ErrorKind::Action));
}
