//! `mimico generate`: the file that it writes or checks.

use std::fs;

use insta::assert_snapshot;

use crate::{mimico, saved};

#[test]
fn writes_the_module_and_checks_it() {
    let module = mimico(&["generate", "sum.mim"]).exits(0).says("pub fn parse<'input>").stdout;
    let file = saved("sum.rs", "");
    mimico(&["generate", "sum.mim", "-o", &file, "--check"]).exits(1).says("sum.rs:1: the module is stale");
    assert_eq!(fs::read_to_string(&file).unwrap(), "");

    assert_eq!(mimico(&["generate", "sum.mim", "-o", &file]).exits(0).stdout, "");
    assert_eq!(fs::read_to_string(&file).unwrap(), module);
    mimico(&["generate", "sum.mim", "-o", &file, "--check"]).exits(0);
    mimico(&["generate", "splits.mim", "-o", &file, "--check"]).exits(1);

    fs::write(&file, module.replace('\n', "\r\n")).unwrap();
    mimico(&["generate", "sum.mim", "-o", &file, "--check"]).exits(0);
}

#[test]
fn either_style() {
    let module = |style| mimico(&["generate", "sum.mim", "--style", style]).exits(0).stdout;
    assert_eq!(module("direct"), mimico(&["generate", "sum.mim"]).stdout);
    assert!(module("combinators").contains("pub fn parse_all") && !module("direct").contains("pub fn parse_all"));
}

#[test]
fn stale() {
    assert_snapshot!(mimico(&["generate", "unused.mim", "-o", "sum.mim", "--check"]).exits(1));
}

#[test]
fn a_file_that_cannot_be_written() {
    mimico(&["generate", "sum.mim", "-o", "absent/sum.rs"]).exits(1).says("absent/sum.rs: cannot write");
    mimico(&["generate", "sum.mim", "-o", "absent.rs", "--check"]).exits(1).says("absent.rs: cannot read");
    let grammar = saved("own.mim", "s = \"a\"\n");
    mimico(&["generate", &grammar, "-o", &grammar]).exits(2).says("would overwrite the grammar");
}

#[test]
fn no_file_of_the_grammar_is_overwritten() {
    let text = "Word = [a-z]+\n";
    let imported = saved("overwrite/words.mim", text);
    saved("overwrite/middle.mim", "import \"words.mim\";\nlist = Word ** \",\"\n");
    let root = saved("overwrite/root.mim", "import \"middle.mim\";\ns = list\n");
    let link = |name: &str, make: fn(&str, &str) -> std::io::Result<()>| {
        let path = imported.replace("words.mim", name);
        let _ = fs::remove_file(&path);
        make(&imported, &path).unwrap();
        path
    };
    let names = [
        imported.clone(),
        imported.replace("words.mim", "../overwrite/words.mim"),
        link("hard.rs", |file, link| fs::hard_link(file, link)),
        #[cfg(unix)]
        link("soft.rs", |file, link| std::os::unix::fs::symlink(file, link)),
    ];
    for name in names {
        for command in ["generate", "diagram"] {
            mimico(&[command, &root, "-o", &name])
                .exits(2)
                .says("would overwrite the grammar's file")
                .says("words.mim");
            assert_eq!(fs::read_to_string(&imported).unwrap(), text);
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn little_memory_is_enough() {
    let generate = |mebibytes: u32, grammar: &str| {
        let script = format!("ulimit -v {} && exec \"$0\" generate \"$1\"", mebibytes * 1024);
        let arguments = ["-c", &script, env!("CARGO_BIN_EXE_mimico"), grammar];
        std::process::Command::new("sh").args(arguments).output().unwrap()
    };
    let module = mimico(&["generate", crate::lua::GRAMMAR]).exits(0).stdout;
    for mebibytes in [64, 96, 128, 256] {
        assert!(generate(mebibytes, crate::lua::GRAMMAR).stdout == module.as_bytes(), "{mebibytes} MiB");
    }
    let deep = saved("deep-action.mim", &format!("s: u8 = n {{| {}1{} |}}", "(".repeat(9000), ")".repeat(9000)));
    let refusal = generate(200, &deep);
    assert_eq!(refusal.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&refusal.stderr).contains("not enough memory"));
}

#[test]
fn a_bad_grammar_leaves_the_file_alone() {
    let file = saved("kept.rs", "kept");
    mimico(&["generate", "mistakes.mim", "-o", &file]).exits(1);
    assert_eq!(fs::read_to_string(&file).unwrap(), "kept");
}
