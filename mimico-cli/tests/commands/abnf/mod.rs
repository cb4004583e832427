//! ABNF: that its language is exact, and that every command reads it.

mod random;

use std::env;
use std::path::Path;

use mimico_generator::Compiled;
use mimico_language::read::Disk;
use random::Abnf;

use crate::{mimico, piped, saved};

const VERSION: &str = "   Version = 1*DIGIT *(\".\" 1*DIGIT) [pre-Release]\r\n   pre-release = \"-\" *([ALPHA])\r\n   \
                       import = <not reached>\r\n";

#[test]
fn random_grammars_have_exactly_their_language() {
    let setting = |name: &str, default: u64| env::var(name).map_or(default, |value| value.parse().unwrap());
    let (mut rng, count) = (fastrand::Rng::with_seed(setting("MIMICO_SEED", 2001)), setting("MIMICO_ABNF", 60));
    let (inputs, mut built) = (random::inputs(), 0);
    for _ in 0..count {
        let grammar = Abnf::draw(&mut rng);
        let text = grammar.to_string();
        let compiled = match Compiled::new(Path::new("random.abnf"), &text, &Disk) {
            Ok(compiled) => compiled,
            Err(refused) if refused.errors.iter().all(|error| error.code() == "never-ends") => continue,
            Err(refused) => panic!("{text}\n{}", refused.report()),
        };
        let (interpreter, sentences) = (compiled.interpreter(), grammar.sentences());
        for input in &inputs {
            let is_accepted = interpreter.parse(compiled.entry(None), input).is_ok();
            assert_eq!(is_accepted, sentences.contains(input), "on {input:?}, with\n{text}");
        }
        built += 1;
    }
    assert!(built > count * 3 / 4, "only {built} were built");
}

#[test]
fn every_command_reads_it() {
    let grammar = saved("abnf/version.abnf", VERSION);
    mimico(&["check", &grammar]).exits(0).says("parses in one pass");
    piped("1.20-rc", &["parse", &grammar, "-"]).exits(0).says("pre_release");
    piped("1.x", &["parse", &grammar, "-"]).exits(1).says("1:3: expected DIGIT");
    piped("1.20", &["profile", &grammar, "-"]).exits(0).says("1 input of 4 bytes");
    mimico(&["generate", &grammar]).exits(0).says("pub fn parse<'input>");
    mimico(&["diagram", &grammar]).exits(0).says("&lt;not reached&gt;");
    let sample = mimico(&["sample", &grammar, "--seed", "1"]).exits(0).stdout;
    assert!(sample.lines().all(|line| line.starts_with(|c: char| c.is_ascii_digit())), "{sample}");
    assert_eq!(sample.lines().count(), 10);
}

#[test]
fn a_rule_to_start_from_is_named_in_any_case() {
    let grammar = saved("abnf/start.abnf", VERSION);
    piped("-rc", &["parse", &grammar, "-", "--rule", "PRE-release"]).exits(0);
    piped("-rc", &["parse", &grammar, "-", "--rule", "pre-releas"]).exits(2).says("did you mean `pre_release`?");
    piped("", &["parse", &grammar, "-", "--rule", "import"]).exits(1).says("start.abnf:3:13").says("[prose]");
}

#[test]
fn normalize_gives_mim_rules_with_the_same_language() {
    let rules =
        "import = import \"&\" import / import \"&&\" \"b\" / \"&\" import / *[epsilon]\nepsilon = DIGIT / \"\"";
    let printed = mimico(&["normalize", &saved("abnf/and.abnf", rules)]).exits(0).stdout;
    let grammar = saved("abnf/and.mim", &printed);
    for (input, status) in [("1&&23", 0), ("1&&B", 0), ("", 0), ("1&b", 1)] {
        piped(input, &["parse", &grammar, "-"]).exits(status);
    }
}

#[test]
fn normalize_merges_no_abnf_into_a_grammar_that_imports_it() {
    saved("abnf/pair.abnf", "pair = \"<\" \">\"");
    let import = "import \"pair.abnf\" (pair);\n%skip \" \"\n";
    mimico(&["normalize", &saved("abnf/list.mim", &format!("{import}s = pair+"))]).exits(0).says("pair.abnf");
    mimico(&["normalize", &saved("abnf/left.mim", &format!("{import}s = s pair | pair"))])
        .exits(1)
        .says("imports ABNF");
}
