//! `mimico parse`: trees, every parse, and traces.

use std::io::{self, Write};

use insta::assert_snapshot;

use crate::{command, mimico, piped, saved};

#[test]
fn tree() {
    assert_snapshot!(piped("x = 1 + y + 2;\nf();", &["parse", "statements.mim", "-"]).exits(0));
}

#[test]
fn indirect_left_recursion_is_folded_as_written() {
    assert_snapshot!(piped("a.b(c).d", &["parse", "postfix.mim", "-"]).exits(0));
}

#[test]
fn json() {
    let run = piped("f( ) ", &["parse", "statements.mim", "-", "--json"]).exits(0);
    assert_eq!(serde_json::from_str::<serde_json::Value>(&run.stdout).unwrap()["end"], 4);
    assert_snapshot!(run);
}

#[test]
fn recover_prints_the_repaired_tree_and_every_error() {
    let grammar = saved("repaired.mim", "%skip \" \"\nunit = stmt*\nstmt = n \";\"\n");
    let run = piped("1 2; §", &["parse", &grammar, "-", "--recover"]).exits(1);
    let nodes = ["stmt  1:1", "  n \"1\"  1:1", "  missing \";\"  1:2", "trivia \" \"  1:2"];
    assert!(run.stdout.starts_with(&format!("unit  1:1\n  {}\n", nodes.join("\n  "))), "{}", run.stdout);
    assert!(run.stdout.ends_with("  error  1:6\n    unknown \"§\"  1:6\n"), "{}", run.stdout);
    run.says("1:3: expected \";\", found \"2\"; missing `;`").says("skipped `§`");

    let run = piped("1", &["parse", &grammar, "-", "--recover", "--json"]).exits(1);
    let tree: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(tree["children"][0]["children"][1]["missing"], true);
    piped("1;", &["parse", &grammar, "-", "--recover"]).exits(0);
}

#[test]
fn json_holds_any_text() {
    let (grammar, input) = (saved("any.mim", "%skip [ ]\ns = All\nAll = Char*\n"), "\"\\\n\0\u{1B}\u{2028}é😀");
    let run = piped(input, &["parse", &grammar, "-", "--json"]).exits(0);
    assert_eq!(serde_json::from_str::<serde_json::Value>(&run.stdout).unwrap()["children"][0]["text"], input);
}

#[test]
fn a_file_as_input() {
    let input = saved("sum.txt", "1 +\n+");
    mimico(&["parse", "sum.mim", &input]).exits(1).says("sum.txt:2:1: expected");
    mimico(&["parse", "sum.mim", "1 + 2"]).exits(1).says("pipe it in");
    piped(b"1 +\n \xFF", &["parse", "sum.mim", "-"]).exits(1).says("<stdin>:2:2: the byte 0xFF is not UTF-8");
}

#[test]
fn utf16_is_read_or_named() {
    let grammar = saved("wide.mim", "s = [^!]*\n");
    let parse = |input: Vec<u8>| piped(input, &["parse", &grammar, "-", "--json"]);
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        let wide = |text: &str| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        let expected = parse("aé😀".into()).exits(0).stdout;
        assert_eq!(parse(wide("\u{FEFF}aé😀")).exits(0).stdout, expected);
        assert_eq!(parse(wide("aé😀")).exits(0).stdout, expected);
        parse(wide("\u{FEFF}a\né!")).exits(1).says("<stdin>:2:2: expected");
        parse(wide("plain")).exits(0).says("looks like UTF-16");
        parse([wide("\u{FEFF}ab"), vec![b'c']].concat()).exits(1).says("<stdin>:1:3: the UTF-16 ends in half");
    }
    parse(b"\xFF\xFE\0\0a\0\0\0".into()).exits(1).says("UTF-32");
    assert_eq!(parse(b"one\0two\0".into()).exits(0).stderr, "");
}

#[test]
fn syntax_error() {
    assert_snapshot!(piped("1 + * 2", &["parse", "sum.mim", "-"]).exits(1));
}

#[test]
fn any_rule_can_be_the_start() {
    piped(" 1 + x ", &["parse", "statements.mim", "-", "--rule", "e"]).exits(0).says("e #1  1:2");
    piped("abc", &["parse", "statements.mim", "-", "--rule", "Name"]).exits(0).says("[a-z] \"c\"");
    piped("", &["parse", "statements.mim", "-", "--rule", "stnt"]).exits(2).says("did you mean `stmt`?");
    piped("", &["parse", "statements.mim", "-", "--rule", "list"]).exits(2).says("takes arguments");
}

#[test]
fn all_parses() {
    assert_snapshot!(piped("aaa", &["parse", "splits.mim", "-", "--all"]).exits(0));
    // There are as many ways to split a run into ones and twos as Fibonacci's numbers say.
    let run = piped("a".repeat(10), &["parse", "splits.mim", "-", "--all", "--json"]).exits(0);
    assert_eq!(run.stdout.lines().count(), 89);
    piped("b", &["parse", "splits.mim", "-", "--all"]).exits(1).says("1:1: expected");
}

#[test]
fn all_and_trace_end_with_the_budget() {
    let grammar = saved("budget.mim", "%max_work 1000\ns = part+ \"b\"?\npart = \"a\" | \"aa\"\n");
    let run = piped("a".repeat(60), &["parse", &grammar, "-", "--all"]).exits(1);
    run.says("parse 2:").says("there may be more");
    let run = piped("a".repeat(60) + "c", &["parse", &grammar, "-", "--trace"]).exits(1);
    run.says("the trace ends here").says("1:61: expected");
}

#[test]
fn trace() {
    assert_snapshot!(piped("print(1 + 2);", &["parse", "statements.mim", "-", "--trace"]).exits(0).says("go back"));
}

#[test]
fn trace_of_a_failure() {
    assert_snapshot!(piped("(1 + )", &["parse", "sum.mim", "-", "--trace"]).exits(1));
}

#[test]
fn what_needs_rust() {
    let parse = |input| piped(input, &["parse", "needs-rust.mim", "-"]);
    assert_snapshot!(format!("{}{}", parse("blob 1").exits(1), parse("even 1").exits(1)));
}

#[test]
fn a_strict_action_that_cannot_fail_needs_no_rust() {
    let grammar = saved("harmless.mim", "%strict\n%state u8\ns: () = \"a\" [| state.write(1) |]\n");
    piped("a", &["parse", &grammar, "-"]).exits(0);
}

#[test]
fn a_tree_a_million_levels_deep() {
    const LEVELS: u64 = 1_000_000;
    let left = saved("left.mim", "s = s \"a\" | epsilon\n");
    let right = saved("right.mim", "s = \"a\" s | epsilon\n");
    for arguments in [&["parse", &left, "-"][..], &["parse", &right, "-", "--json"]] {
        let mut child = command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(&vec![b'a'; LEVELS as usize]).unwrap();
        let bytes = io::copy(&mut child.stdout.take().unwrap(), &mut io::sink()).unwrap();
        assert!(child.wait().unwrap().success());
        assert!((20 * LEVELS..200 * LEVELS).contains(&bytes), "{bytes} bytes");
    }
}
