//! `mimico normalize`: what it prints, warns of and refuses.

use insta::assert_snapshot;

use crate::{mimico, piped, saved};

#[test]
fn without_left_recursion() {
    let run = mimico(&["normalize", "sum.mim"]).exits(0);
    let normal = saved("sum-normal.mim", &run.stdout);
    piped("1 + 2 * (3 + 4)", &["parse", &normal, "-"]).exits(0);
    assert_snapshot!(run);
}

#[test]
fn named_transformations() {
    let arguments = ["normalize", "statements.mim", "--apply", "left-factor=stmt", "--apply", "remove-left-recursion"];
    assert_snapshot!(mimico(&arguments).exits(0));
}

#[test]
fn one_that_may_change_the_winner() {
    let grammar = saved("factor.mim", "s = x \"a\" | x \"b\"?\nx = \"a\" \"a\"?\n");
    mimico(&["normalize", &grammar, "--apply", "left-factor=s"]).exits(0).says("another parse may now win");
}

#[test]
fn one_that_is_refused_or_unknown() {
    let apply = |request| mimico(&["normalize", "statements.mim", "--apply", request]);
    assert_eq!(apply("inline=e").exits(1).says("statements.mim: cannot inline `e`").stdout, "");
    apply("inlin=e").exits(2).says("did you mean `inline`?");
    apply("inline=absent").exits(2).says("`absent`");
}
