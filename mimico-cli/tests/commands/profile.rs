//! `mimico profile`: what it counts, and whom it blames.

use crate::{mimico, piped, saved};

const NEST: &str = "e = \"(\" e \")\" | \"[\" e \"]\" | n";

fn nested(depth: usize) -> String {
    format!("{}1{}", "(".repeat(depth), ")".repeat(depth))
}

/// The share of the work that a report calls wasted, in percent.
fn waste(report: &str) -> f64 {
    report.lines().nth(1).unwrap().trim().split_once('%').unwrap().0.parse().unwrap()
}

#[test]
fn one_pass_is_told_so() {
    let run = piped("1+2", &["profile", "sum.mim", "-"]).exits(0).says("parses in one pass");
    assert!(!run.stdout.contains("own work"), "{run}");
}

#[test]
fn work_that_the_memo_hands_on_is_no_waste() {
    let input = format!("<{}?", nested(100));
    let report = |name: &str, second: &str| {
        let other = NEST.replace('e', "f");
        let grammar = format!("s = \"<\" e \"!\" | \"<\" {second} \"?\" | f\n{NEST}\n{other}");
        piped(&input, &["profile", &saved(name, &grammar), "-"]).exits(0).stdout
    };
    let (shared, repeated) = (report("profile-shared.mim", "e"), report("profile-repeated.mim", "f"));
    assert!(waste(&shared) < 2.0, "{shared}");
    assert!((45.0..55.0).contains(&waste(&repeated)), "{repeated}");
}

#[test]
fn a_branch_that_matches_and_loses_is_waste_and_the_costliest_comes_first() {
    let other = NEST.replace('e', "f");
    let rules = "s = small large\nsmall = \"<\" e \"!\" | \"<\" f \"?\"\nlarge = \">\" e | \">\" f";
    let grammar = saved("profile-ranked.mim", &format!("{rules}\n{NEST}\n{other}"));
    let run = piped(format!("<1?>{}", nested(50)), &["profile", &grammar, "-"]).exits(0);
    let run = run.says("at <stdin>:1:4").says("`\">\" f` is tried, but `\">\" e` wins");
    let headings: Vec<&str> = run.stdout.lines().filter(|line| line.contains(" wastes ")).collect();
    assert!(matches!(headings[..], [one, two] if one.contains("`large`") && two.contains("`small`")), "{run}");
    assert_eq!(run.stdout.matches("put a cut").count(), 1, "{run}");
}

#[test]
fn the_interpreter_is_named() {
    let grammar = saved("profile-ends.mim", "s = x \"a\"{100} \"!\"\nx = \"a\"* | \"(\" x \")\"");
    piped("a".repeat(120) + "!", &["profile", &grammar, "-"]).exits(0).says("the interpreter had to finish");
    piped("print 1", &["profile", "statements.mim", "-"]).exits(0).says("never had to take over");
}

#[test]
fn a_token_with_no_automaton_is_named() {
    let grammar = format!("%skip \" \"\ns = (T | Name)* Name?\nT = \"<\" e\nName = [a-z]+\n{NEST}");
    let run = piped("<(1) a <2", &["profile", &saved("profile-token.mim", &grammar), "-"]).exits(0);
    assert_eq!(run.says("the token `T` has no automaton").stdout.matches("has no automaton").count(), 1);
}

#[test]
fn bad_inputs_do_not_stop_the_others() {
    let (good, bad) = (saved("profile-good.txt", "print 1"), saved("profile-bad.txt", "x = ;"));
    let alone = mimico(&["profile", "statements.mim", &good]).exits(0);
    let run = piped(b"x = \xFF", &["profile", "statements.mim", &bad, "absent.txt", "-", &good]).exits(1);
    let run = run.says("profile-bad.txt:1:5: expected").says("absent.txt: cannot read").says("<stdin>:1:5");
    assert_eq!(run.says("3 of 4 inputs could not be profiled").stdout, alone.stdout);

    let run = piped("print 99999999999999999999", &["profile", "statements.mim", "-"]).exits(1).says("too large");
    assert_eq!(run.stdout, "");
}
