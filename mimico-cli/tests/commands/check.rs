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
fn conflicts() {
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
fn a_later_branch_that_starts_and_never_wins() {
    let grammar = saved("rival.mim", "s = \"<\" x \"b\" | \"<\" x !\"c\" \"c\"\nx = \"(\" x? \")\"\n");
    mimico(&["check", &grammar]).exits(0).says("input: \"<()b\"").says("also gets past \"<()\"");
}

#[test]
fn a_choice_that_no_short_input_shows() {
    let grammar = "s = \"<\" x \"b\" | \"<\" x \"c\"\nx = \"(\" x \")\" | \"a\"{600}\n";
    mimico(&["check", &saved("long.mim", grammar)]).exits(0).says("for 1 conflict").says("no short input was found");
}

#[test]
fn choices_behind_error_are_not_listed() {
    let grammar = "%skip [ ]\ns = \"a\" | error x\nx = \"<\" y \"b\" | \"<\" y \"c\"\ny = \"(\" y? \")\"\n";
    let run = mimico(&["check", &saved("unmet.mim", grammar)]).exits(0);
    assert!(!run.stdout.contains("the choice"), "{run}");
}

/// With this choice in a token, in a lookahead and in white space.
fn within_tokens(choice: &str) -> [String; 3] {
    [
        format!("%skip [ ]\ns = T+\nT = \"'\" ({choice}) \"!\""),
        format!("s = !(({choice}) \"!\") Char+"),
        format!("%skip \"#\" ({choice}) \"!\"\ns = \"a\"+"),
    ]
}

#[test]
fn an_open_choice_in_a_token_with_no_automaton_is_a_conflict() {
    for grammar in within_tokens("nest \"b\" | nest \"b\" \"c\"") {
        let grammar = saved("token.mim", &format!("{grammar}\nnest = \"(\" nest? \")\""));
        let run = mimico(&["check", &grammar]).exits(0).says("is a conflict within a token");
        assert!(!run.stdout.contains("parses in one pass"), "{run}");
    }
}

#[test]
fn an_automaton_settles_every_choice_of_its_token() {
    for grammar in within_tokens("[a-z]* \"b\" | [a-z]* \"c\"") {
        mimico(&["check", &saved("token-regular.mim", &grammar)]).exits(0).says("parses in one pass");
    }
}

#[test]
fn a_token_that_is_walked_for_its_value_keeps_its_conflicts() {
    let token = "T: u8 = \"'\" v:([a-z]* \"b\" {| 1 |} | [a-z]* \"c\" {| 2 |}) {| v |}";
    let grammar = saved("token-value.mim", &format!("%skip [ ]\ns: u8 = T\n{token}"));
    mimico(&["check", &grammar]).exits(0).says("is a conflict within a token");
}

#[test]
fn a_cut_that_is_there_is_not_advised() {
    let nest = "\nx = \"(\" x? \")\"\n";
    for rule in ["s = x x ~ \"a\" | x x \"b\"", "s = (x x ~ \"a\")? x x \"b\"", "s = (x x ~ \"a\")* x x \"b\""] {
        let run = mimico(&["check", &saved("late-cut.mim", &format!("{rule}{nest}")), "--all"]).exits(0);
        assert!(!run.stdout.contains("put a cut"), "{}", run.says("is a conflict"));
    }
}

/// Statements under many levels of declarations, with many conflicts and ambiguities before them.
fn large_grammar(conditional: &str) -> String {
    let levels: String = (0..40)
        .map(|i| format!("d{i} = \"k{i}\" e \";\" | \"k{i}\" e \",\" | \"m{i}\" e* e* | d{}\n", i + 1))
        .collect();
    let others: String = (0..30).map(|i| format!(" | \"is{i}\" e stmt")).collect();
    // Each of these levels doubles the work of backtracking.
    let operators: String = (0..5).map(|i| format!("c{i} = c{0} \"?{i}\" c{i} | c{0}\n", i + 1)).collect();
    let conditional = conditional.replace("\"if\" e", "\"if\" c0");
    format!(
        "%skip [ ]\nfile = d0*\n{levels}d40 = \"fn\" e \"{{\" stmt* \"}}\"\ne = \"(\" e \")\" | one | other\n\
         one = n\nother = n\nstmt = e \";\"{others} | {conditional}\n{operators}c5 = n\n"
    )
}

#[test]
fn a_dangling_else_is_found_in_a_large_grammar() {
    let conditionals = [
        "\"if\" e stmt (\"else\" stmt)?",
        "\"if\" e stmt \"else\" stmt | \"if\" e stmt",
        "short | long\nshort = \"if\" e stmt\nlong = \"if\" e stmt \"else\" stmt",
        "\"if\" e stmt rest\nrest = \"else\" stmt | epsilon",
    ];
    for conditional in conditionals {
        let run = mimico(&["check", &saved("large.mim", &large_grammar(conditional))]).exits(0);
        let (_, ambiguities) = run.stdout.split_once(": is ambiguous at").unwrap();
        let is_dangling = |line: &str| line.matches("if ").count() == 2 && line.matches(" else ").count() == 1;
        assert!(ambiguities.lines().any(is_dangling), "{conditional}: {run}");
        assert!(run.stdout.lines().count() < 200, "{run}");
    }
}

#[test]
fn the_costliest_conflicts_come_first() {
    let rare: String = (0..7).map(|i| format!(" | \"k{i}\" (item \"?\" | item \"!\")")).collect();
    let grammar =
        format!("%skip [ ]\ns = item{rare}\nitem = \"<\" e \">\"\ne = \"(\" e? \")\" \"+\" | \"(\" e? \")\" \"-\"\n");
    let grammar = saved("ranked.mim", &grammar);
    let headings =
        |text: &str| text.lines().filter(|line| line.ends_with("is a conflict")).map(str::to_owned).collect();
    let top: Vec<String> = headings(&mimico(&["check", &grammar]).says("and 3 cheaper conflicts").stdout);
    let all: Vec<String> = headings(&mimico(&["check", &grammar, "--all"]).stdout);
    assert!(top[0].contains("the alternatives of `e`"), "{top:?}");
    assert_eq!((all.len(), &all[..5]), (8, &top[..]));
}

#[test]
fn two_trees_are_shown_where_they_differ() {
    let grammar = "s = \"<\" e \">\"\ne = t \"-\" t \"-\" t | t \"-\" e | t\nt = u\nu = v\nv = w\nw = n\n";
    assert_snapshot!(mimico(&["check", &saved("narrow.mim", grammar)]).stdout.split_once("is ambiguous\n").unwrap().1);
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
