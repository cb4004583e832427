//! Which grammars the analysis settles without the search, and what that costs in code.

use mimico_build::Style;
use mimico_generator::Compiled;

fn compiled(grammar: &str) -> Compiled {
    Compiled::from_text("test.mim", grammar).unwrap()
}

#[test]
fn the_example_languages_take_one_pass() {
    for name in ["expr", "json", "lua", "toml", "papers/expr-left", "papers/expr-op"] {
        let path = format!("{}/../grammars/{name}.mim", env!("CARGO_MANIFEST_DIR"));
        assert!(Compiled::from_file(path.as_ref()).unwrap().is_one_pass(), "{name}");
    }
}

#[test]
fn a_few_tokens_or_a_shared_rule_settle_a_choice() {
    for grammar in [
        "%skip \" \"\ns = Name \"=\" n | Name \"==\" Name | Name\nName = [a-z]+",
        "s = \"[\" n ++ \",\" \",\"? \"]\"",
        "s = \"a\"+ !\"a\" [a-z]",
        "s = \"[\" n ++ comma comma? \"]\"\ncomma = \",\" \" \"*",
        "%skip \" \"\ns = (Float | Integer)*\nFloat = Integer \".\" [0-9]*\nInteger = [0-9]+ \"u\"",
        "s = \"a\"{3} \"a\"",
        "E = T \"+\" E | T \"-\" E | T\nT = \"(\" E \")\" | \"n\"",
    ] {
        assert!(compiled(grammar).is_one_pass(), "{grammar}");
    }
}

#[test]
fn what_is_ambiguous_or_too_far_off_needs_the_search() {
    for grammar in [
        "s = \"i\" s | \"i\" s \"e\" s | \"x\"",
        "%skip \" \"\ns = (Float | Integer) (\".\" Integer)?\nFloat = [0-9]+ \".\" [0-9]+\nInteger = [0-9]+",
        "s = \"a\"* \"b\" | \"a\"* \"c\"",
        "s = \"a\" ~ \"b\" \"c\" | \"ab\" \"d\" | \"x\"? \"x\"?",
        "E = T \"+\" E | T\nT = \"(\" E \")\" | \"n\" \"n\"? \"n\"?",
    ] {
        assert!(!compiled(grammar).is_one_pass(), "{grammar}");
    }
}

/// What a guard may look at. Each alternative after it starts with `e`, which no few tokens see past.
const GUARDED: [&str; 6] = ["\"((\"", "[(]", "Open", "e", "(e \"!\")", "(\"(\"+ (n | Open) !\")\")"];

fn guarded(choice: &str) -> Compiled {
    compiled(&format!("%skip \" \"\ns = {choice}\ne = \"(\" e \")\" | n\nOpen = \"(\"+ \"0\""))
}

#[test]
fn guards_settle_a_choice() {
    for x in GUARDED {
        for shape in ["&x a | !x b", "!x a | &x b", "&x ~ a | b", "!x ~ a | b", "\"<\" (!x | &x b) a"] {
            let choice = shape.replace('a', "e \"!\"").replace('b', "e \"?\"").replace('x', x);
            assert!(guarded(&choice).is_one_pass(), "{choice}");
        }
    }
}

#[test]
fn guards_that_leave_two_branches_open_do_not() {
    for choice in [
        "&e e \"!\" | &e e \"?\"",
        "&e e \"!\" | e \"?\"",
        "e \"!\" | &e ~ e \"?\"",
        "&(e \"!\") e \"!\" | !(e \"?\") e \"!\" n",
        "&(e+ \"!\") e \"!\" | !(e* \"!\") e \"?\"",
        "&Open e \"!\" | !Open e \"?\" | &n e \";\" | e",
    ] {
        assert!(!guarded(choice).is_one_pass(), "{choice}");
    }
}

#[test]
fn a_guard_with_strict_actions_settles_nothing() {
    let has_conflict = |effect: &str| {
        let rules = "s = &x e \"!\" | !x e \"?\"\ne = \"(\" e \")\" | n";
        let compiled = compiled(&format!("%strict\n%state u8\n{rules}\nx: () = e {effect}"));
        let rule = compiled.grammar().rules.iter().find(|rule| rule.name == "s" && rule.heads.alternatives.len() == 2);
        compiled.decision(rule.unwrap().heads.decision).conflicting != Default::default()
    };
    assert!(has_conflict("[| if *state > 0 { fail!(\"no\") } |]"));
    assert!(!has_conflict("{| () |}"));
}

#[test]
fn a_dense_cycle_grows_polynomially() {
    let cycle = |rules: usize| {
        let rule = |at: usize| {
            let led = [1, 2, 3, 7].map(|step| format!("r{} \"{step}\"", (at + step) % rules));
            format!("r{at} = {} | \"<{at}>\"\n", led.join(" | "))
        };
        compiled(&(0..rules).map(rule).collect::<String>())
    };
    let [small, large] = [20, 40].map(|rules| cycle(rules).module(Style::Direct).lines().count());
    assert!(small < 5000 && large <= 4 * small, "{small}, then {large}");

    let steps = cycle(20).derive("<10>73").unwrap();
    let steps: Vec<_> = steps.iter().map(|step| (step.rule.as_str(), step.alternative)).collect();
    assert_eq!(steps, [("r10", 4), ("r3", 3), ("r0", 2)]);
}
