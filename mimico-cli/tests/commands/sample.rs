//! `mimico sample`: its sentences, and that it always ends.

use std::collections::HashSet;

use insta::assert_snapshot;

use crate::{mimico, piped, saved};

#[test]
fn sentences() {
    assert_snapshot!(mimico(&["sample", "statements.mim", "--seed", "1", "--count", "5"]).exits(0));
}

#[test]
fn the_seed_decides() {
    let sample = |seed| mimico(&["sample", "sum.mim", "--seed", seed]).exits(0).stdout;
    assert_eq!(sample("7"), sample("7"));
    assert_ne!(sample("7"), sample("8"));
    assert_eq!(sample("7").lines().collect::<HashSet<_>>().len(), 10);
}

#[test]
fn a_small_language_repeats_itself() {
    let grammar = saved("lines.mim", "s = \"a\\nb\"\n");
    assert_eq!(mimico(&["sample", &grammar, "--count", "2", "--json"]).exits(0).stdout, "\"a\\nb\"\n\"a\\nb\"\n");
}

#[test]
fn lookahead_and_unusual_white_space() {
    for (name, grammar) in [
        ("ahead.mim", "s = &\"secret\" [a-z]{6} \"!\"\n"),
        ("dashes.mim", "%skip \"--\"\ns = Name Name Name\nName = [a-z]+\n"),
    ] {
        let grammar = saved(name, grammar);
        let sentence = mimico(&["sample", &grammar, "--count", "1"]).exits(0).stdout;
        piped(sentence.trim_end(), &["parse", &grammar, "-"]).exits(0);
    }
}

#[test]
fn it_ends_where_there_is_nothing_to_print() {
    let doubling = |last: &str| {
        let rules: String = (0..70).map(|level| format!("r{level} = r{0} r{0}\n", level + 1)).collect();
        format!("{rules}r70 = {last}\n")
    };
    for (name, grammar, cause) in [
        ("empty.mim", "s = !\"a\" \"a\"\n", "empty.mim:1:1: found no sentence that the parser accepts"),
        ("error.mim", "s = error \";\"\n", "meets `error`"),
        ("extern.mim", "%extern X: u8 = x\ns = X\n", "the `%extern` parser `X`"),
        ("huge.mim", &doubling("\"a\""), "the shortest sentence has more than"),
        ("hollow.mim", &doubling("epsilon"), "found no sentence"),
    ] {
        mimico(&["sample", &saved(name, grammar)]).exits(1).says(cause);
    }
}
