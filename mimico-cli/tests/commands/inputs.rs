//! The commands on grammars with `%bytes`, `%prefix` and `%records`.

use crate::{command, mimico, piped, saved};

const SUMS: &str = "%skip [ \\n]\n%prefix\n%records entry\nentry = e \";\"\ne = e \"+\" e | n\n";
const FRAMES: &str = "%bytes\nframes = frames frame | frame\nframe = \"\\xff\" [\\x80-\\x81] \"é\"?\n";

#[test]
fn a_prefix_is_parsed_whatever_follows() {
    let grammar = saved("inputs/prefix.mim", SUMS);
    piped("1; }", &["parse", &grammar, "-"]).exits(1).says("<stdin>:1:4: expected end of input");
    piped("1; }", &["parse", &grammar, "-", "--prefix", "--json"])
        .exits(0)
        .says(r#"{"rule":"entry","start":0,"end":2,"#);
}

#[test]
fn records_stand_under_one_root() {
    let grammar = saved("inputs/records.mim", SUMS);
    let run = piped("1;\n2 + 3;", &["parse", &grammar, "-", "--records"]).exits(0);
    let outer: Vec<&str> = run.stdout.lines().filter(|line| !line.starts_with("    ")).collect();
    assert_eq!(outer, ["%records #1  1:1", "  entry #1  1:1", "  entry #1  2:1"]);
    piped("", &["parse", &grammar, "-", "--records"]).exits(0).says("%records");
    piped("1;\n+", &["parse", &grammar, "-", "--records"])
        .exits(1)
        .says("<stdin>:2:1: expected a number (n) or end of input");
    mimico(&["parse", "sum.mim", "-", "--records"]).exits(2).says("--records: sum.mim has no `%records`");
}

#[test]
fn bytes_are_shown_and_counted_as_bytes() {
    let (grammar, input) = (saved("inputs/shown.mim", FRAMES), b"\xff\x80\xC3\xA9\xff\x81");
    piped(input, &["parse", &grammar, "-"]).exits(0).says(r#""\xc3\xa9"  1:3"#).says(r#"[\x80-\x81] "\x81"  1:6"#);
    piped(input, &["parse", &grammar, "-", "--json"]).exits(0).says(r#"{"literal":"ÿ","start":4,"end":5,"text":"ÿ"}"#);
    piped(b"\xff\xff", &["parse", &grammar, "-"]).exits(1).says(r#"<stdin>:1:2: expected [\x80-\x81], found "\xff""#);
    piped(b"\xff\x80\xff", &["parse", &grammar, "-", "--recover"]).exits(1).says(r#""\xff"  1:3"#);
}

#[test]
fn the_other_commands_know_bytes() {
    let grammar = saved("inputs/commands.mim", FRAMES);
    let sample = command(&["sample", &grammar, "--count", "1"]).output().unwrap().stdout;
    piped(sample.trim_ascii_end(), &["parse", &grammar, "-"]).exits(0);
    let normal = mimico(&["normalize", &grammar]).exits(0).says(r#""\xff""#).stdout;
    piped(sample.trim_ascii_end(), &["parse", &saved("inputs/normal.mim", &normal), "-"]).exits(0);
    mimico(&["check", &grammar]).exits(0);
    mimico(&["generate", &grammar, "--style", "combinators"]).exits(1).says("this grammar has `%bytes`");
}
