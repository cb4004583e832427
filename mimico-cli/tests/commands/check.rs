//! `mimico check`: its reports, and that its hints hold.

use insta::assert_snapshot;

use crate::{mimico, saved};

#[test]
fn one_pass() {
    assert_snapshot!(mimico(&["check", "sum.mim"]).exits(0).says("parses in one pass"));
}

#[test]
fn mistakes() {
    assert_snapshot!(mimico(&["check", "mistakes.mim"]).exits(1));
}

#[test]
fn warnings() {
    assert_snapshot!(mimico(&["check", "unused.mim"]).exits(0).says("warning: unused.mim:2:1"));
}

#[test]
fn choices_that_need_the_planner() {
    assert_snapshot!(mimico(&["check", "statements.mim"]).exits(0));
}

#[test]
fn ambiguity() {
    assert_snapshot!(mimico(&["check", "dangling-else.mim"]).exits(0).says("is ambiguous"));
}

#[test]
fn what_needs_rust() {
    assert_snapshot!(mimico(&["check", "needs-rust.mim"]).exits(0).says("`%strict`"));
}

#[test]
fn a_keyword_that_is_also_a_name() {
    let grammar = "%skip [ ]\nstmt = \"do\" e \"!\" | e \"?\"\ne = Name+ | \"(\" e \")\"\nName = [a-z]+\n";
    let hint = "%reserved Name = \"do\"";
    mimico(&["check", &saved("keyword.mim", grammar)]).exits(0).says(hint);
    mimico(&["check", &saved("keyword-reserved.mim", &format!("{grammar}{hint}\n"))]).exits(0).says("in one pass");
}

#[test]
fn the_hint_of_a_cut_holds() {
    let grammar = "%skip [ ]\nstmt = \"if\" n \"then\" stmt (\"else\" ~ stmt)? | \"pass\"\n";
    mimico(&["check", &saved("cut.mim", grammar)]).exits(0).says("in one pass").says("no ambiguity");
}

#[test]
fn a_later_way_that_starts_and_never_wins() {
    let grammar = saved("rival.mim", "s = \"<\" x \"b\" | \"<\" x !\"c\" \"c\"\nx = \"(\" x? \")\"\n");
    mimico(&["check", &grammar]).exits(0).says("input: \"<()b\"").says("also gets past \"<()\"");
}

#[test]
fn a_choice_that_no_short_input_shows() {
    let grammar = "s = \"<\" x \"b\" | \"<\" x \"c\"\nx = \"(\" x \")\" | \"a\"{600}\n";
    mimico(&["check", &saved("long.mim", grammar)]).exits(0).says("for 1 choice").says("no short input was found");
}

#[test]
fn choices_within_tokens_and_behind_error_are_not_listed() {
    let grammar =
        "%skip [ ]\ns = T | error x\nx = \"<\" y \"b\" | \"<\" y \"c\"\ny = \"(\" y? \")\"\nT = \"a\"* \"a\" \"b\"\n";
    let run = mimico(&["check", &saved("unmet.mim", grammar)]).exits(0);
    assert!(!run.stdout.contains("the choice"), "{run}");
}

#[test]
fn ambiguity_under_another_entry_point() {
    let grammar = "first = \"x\"\npub second = \"a\"* \"a\"*\n";
    mimico(&["check", &saved("entries.mim", grammar)]).exits(0).says("input for `--rule second`: \"a\"");
}

#[test]
fn lua_is_not_ambiguous() {
    mimico(&["check", crate::lua::GRAMMAR]).exits(0).says("no ambiguity was found");
}
