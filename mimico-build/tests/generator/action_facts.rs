//! What an action can do is read from its tokens, and not from its text.

use mimico_generator::Compiled;

const ITEMS: &str = r#"%{
macro_rules! ensure { ($test:expr) => { reject_unless!($test) } }
macro_rules! reject_unless { ($test:expr) => { if !$test { fail!("no") } } }
macro_rules! apply { ($name:ident) => { $name!() } }
macro_rules! failure_count { () => { 0 } }
%}"#;

/// Whether it calls `fail!`, and whether it uses `?`.
fn facts(code: &str) -> (bool, bool) {
    let compiled = Compiled::from_text("facts.mim", &format!("%strict\n{ITEMS}\ns: () = n [| {code} |]\n")).unwrap();
    let alternatives = compiled.grammar().rules.iter().flat_map(|rule| rule.alternatives());
    let action = alternatives.flat_map(|alternative| alternative.final_actions()).next().unwrap();
    (action.calls_fail, action.uses_try)
}

#[test]
fn fail_is_found_through_macros() {
    for code in ["fail!()", "fail ! {}", "ensure!(n > 0)", "apply!(fail)", "assert!(n > 0 || fail!())"] {
        assert_eq!(facts(code), (true, false), "{code}");
    }
}

#[test]
fn the_word_alone_is_no_call() {
    for code in ["log(\"fail!()\")", "/* fail!() */ ()", "let fail = n; log(fail != (1))", "log(failure_count!())"] {
        assert_eq!(facts(code), (false, false), "{code}");
    }
}

#[test]
fn only_a_question_mark_that_leaves_the_action_counts() {
    for (code, leaves) in
        [("check(n)?", true), ("vec![check(n)?; 2];", true), ("log(|| check(n)?)", false), ("log('?')", false)]
    {
        assert_eq!(facts(code), (false, leaves), "{code}");
    }
}
