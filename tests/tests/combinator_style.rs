//! What the combinator style adds to the conformance cases, on some of their grammars.

use std::fmt::Debug;
use std::thread;

use mimico_rt::{Error, ErrorKind};
use mimico_tests::conformance::Run;

macro_rules! parsers {
    ($($module:ident = $stem:literal,)*) => {
        $(pub mod $module { include!(concat!(env!("OUT_DIR"), "/", $stem, ".rs")); })*
    };
}

parsers! {
    trees = "ambiguous_trees-combinators",
    effects = "ambiguous_with_effects-combinators",
    lists = "long_lists_of_every_kind-combinators",
    names = "names_that_the_combinator_style_uses-combinators",
    fold = "strict_actions_in_a_fold-combinators",
    fold_direct = "strict_actions_in_a_fold",
    steps = "strict_state_across_backtracking-combinators",
    steps_direct = "strict_state_across_backtracking",
    tokens = "strict_tokens-combinators",
    tokens_direct = "strict_tokens",
}

/// The list of successes of `S = "a" S S | epsilon` with this many letters left, as the papers compute it.
fn naive_trees(letters: usize) -> Vec<(String, usize)> {
    let mut found = Vec::new();
    for (first, rest) in letters.checked_sub(1).map(naive_trees).unwrap_or_default() {
        found.extend(naive_trees(rest).into_iter().map(|(second, rest)| (format!("({first}{second})"), rest)));
    }
    found.push((".".to_owned(), letters));
    found
}

fn words(alphabet: &str, longest: usize) -> Vec<String> {
    let shorter = longest.checked_sub(1).map(|length| words(alphabet, length)).unwrap_or_default();
    let longer = shorter.iter().flat_map(|word| alphabet.chars().map(move |letter| format!("{letter}{word}")));
    [String::new()].into_iter().chain(longer).collect()
}

fn kinds<T>(parses: impl Iterator<Item = Result<T, Error>>) -> Vec<Result<T, ErrorKind>> {
    parses.map(|parse| parse.map_err(|error| error.kind())).collect()
}

fn strict<S: Debug + Default, T: Debug>(parse: fn(&str, &mut S) -> Result<T, Error>, input: &str) -> Run {
    Run::stateful(|state| parse(input, state))
}

#[test]
fn fourteen_parses_in_the_order_of_the_naive_search() {
    let parses: Vec<String> = trees::parse_all("aaaa").map(Result::unwrap).collect();
    let expected: Vec<String> =
        naive_trees(4).into_iter().filter(|(_, rest)| *rest == 0).map(|(tree, _)| tree).collect();
    assert_eq!(parses.len(), 14);
    assert_eq!(parses, expected);
}

#[test]
fn the_first_parse_comes_without_the_rest() {
    // It has more than 10^50 parses.
    let input = "a".repeat(100);
    let first = trees::parse_all(&input).next().unwrap().unwrap();
    assert_eq!(first, format!("{}.{}", "(".repeat(100), ".)".repeat(100)));
}

#[test]
fn an_input_with_no_parse_gives_its_error_once() {
    assert_eq!(kinds(trees::parse_all("aab")), [Err(ErrorKind::Syntax)]);
}

#[test]
fn effects_run_for_each_delivered_parse_and_an_error_ends_only_its_own() {
    let mut state = Vec::new();
    assert_eq!(kinds(effects::parse_all("aa", &mut state)), [Err(ErrorKind::Action), Ok(200), Ok(0)]);
    assert_eq!(state, [2, 1, 0]);

    state.clear();
    assert_eq!(kinds(effects::parse_all("a", &mut state).take(1)), [Ok(200)]);
    assert_eq!(state, [1]);
}

#[test]
fn each_strict_parse_starts_from_the_callers_state() {
    let mut state = "-".to_owned();
    let values: Vec<String> = steps::parse_all("aa", &mut state).map(Result::unwrap).collect();
    assert_eq!(values, ["[2]None", "[2]None", "[0]None"]);
    assert_eq!(state, "-bb");
}

#[test]
fn a_public_rule_keeps_the_name_parse_all() {
    assert_eq!(names::parse_all("!", &mut Vec::new()).unwrap(), 10);
    assert_eq!(kinds(names::parse_every("x y z !", &mut Vec::new())), [Ok(14)]);
}

#[test]
fn strict_grammars_agree_with_the_direct_style_on_every_short_input() {
    for input in words("13+-", 6) {
        strict(fold_direct::parse, &input).same_as(strict(fold::parse, &input));
    }
    for input in words("abc", 7) {
        strict(steps_direct::parse, &input).same_as(strict(steps::parse, &input));
    }
    for input in words("a1 ", 6) {
        Run::stateless(tokens_direct::parse(&input)).same_as(Run::stateless(tokens::parse(&input)));
    }
}

#[test]
fn long_lists_fit_a_small_stack() {
    const ITEMS: usize = 100_001;
    let count = |kind: &str| lists::parse(&format!("{kind} {}", ".".repeat(ITEMS))).unwrap();
    let counts = thread::Builder::new().stack_size(256 * 1024).spawn(move || ["*", "l", "r", "o"].map(count));
    assert_eq!(counts.unwrap().join().unwrap(), [ITEMS, ITEMS, ITEMS, ITEMS.div_ceil(2)]);
}
