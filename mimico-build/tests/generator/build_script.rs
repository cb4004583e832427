//! What `compile` writes and what it tells cargo. It reads the environment and prints, so each test
//! runs it in a process of its own: this binary again, as a build script.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use mimico_build::{Config, Style};

use crate::support::{save, scratch};

/// The steps of the build script, a line for each.
const GRAMMARS: &str = "MIMICO_TEST_GRAMMARS";

struct Build {
    /// What it printed for cargo, without the prefix.
    instructions: Vec<String>,
    error: Option<String>,
    modules: Vec<String>,
}

#[test]
fn runs_only_as_a_build_script() {
    match env::var(GRAMMARS) {
        Ok(grammars) => grammars.lines().try_for_each(step).unwrap(),
        Err(_) => assert!(mimico_build::compile("expr.mim").unwrap_err().to_string().contains("from a build script")),
    }
}

#[test]
fn watches_the_grammar_and_all_that_it_imports() {
    let root = scratch("imports");
    save(&root.join("src/list.mim"), "import \"words/name.mim\";\nlist = Name+");
    save(&root.join("src/words/name.mim"), "import \"letter.mim\";\nName = Letter Letter");
    save(&root.join("src/words/letter.mim"), "Letter = [a-z]");
    let build = build(&root, &["src/list.mim"]);
    let watched: Vec<&Path> =
        build.instructions.iter().map(|line| Path::new(line.strip_prefix("rerun-if-changed=").unwrap())).collect();
    assert_eq!(watched, ["src/list.mim", "src/words/name.mim", "src/words/letter.mim"].map(Path::new));
    assert_eq!((build.error, build.modules), (None, vec!["list.rs".to_owned()]));
}

#[test]
fn passes_each_line_of_a_warning_to_cargo() {
    let root = scratch("warnings");
    save(&root.join("s.mim"), "s = \"a\"\nspare = \"b\"");
    let build = build(&root, &["s.mim"]);
    let warnings: Vec<&str> = build.instructions.iter().filter_map(|line| line.strip_prefix("warning=")).collect();
    assert!(warnings[0].starts_with("s.mim:2:1: `spare` is never used"), "{warnings:?}");
    assert_eq!((warnings.len(), warnings[1]), (4, " 2 | spare = \"b\""));
    assert_eq!((build.error, build.modules), (None, vec!["s.rs".to_owned()]));
}

#[test]
fn names_the_module_after_any_stem() {
    let root = scratch("names");
    let paths = ["my grammars/expr v1.2.mim", "gramática/ação.mim", "if-else.mim", "no_extension"];
    paths.iter().for_each(|path| _ = save(&root.join(path), "s = \"a\""));
    assert_eq!(build(&root, &paths).modules, ["ação.rs", "expr v1.2.rs", "if-else.rs", "no_extension.rs"]);
}

#[test]
fn a_failure_leaves_no_module_behind() {
    let root = scratch("stale");
    let faults: [(&str, Option<&[u8]>); 3] =
        [("s.mim:1:5: there is no rule", Some(b"s = t")), ("not UTF-8", Some(b"s = \"\xE9\"")), ("no such file", None)];
    for (words, faulty) in faults {
        save(&root.join("s.mim"), "s = \"a\"");
        assert_eq!(build(&root, &["s.mim"]).modules, ["s.rs"]);
        match faulty {
            Some(bytes) => fs::write(root.join("s.mim"), bytes).unwrap(),
            None => fs::remove_file(root.join("s.mim")).unwrap(),
        }
        let build = build(&root, &["s.mim"]);
        assert!(build.error.unwrap().contains(words));
        assert_eq!((build.instructions, build.modules), (vec!["rerun-if-changed=s.mim".to_owned()], vec![]));
    }
}

#[test]
fn a_module_that_cannot_be_written_leaves_no_part_behind() {
    let root = scratch("unwritable");
    save(&root.join("s.mim"), "s = \"a\"");
    save(&root.join("out/s.rs/in the way"), "");
    let build = build(&root, &["s.mim"]);
    assert!(build.error.unwrap().contains("cannot write"));
    assert_eq!(build.modules, ["s.rs"]);
}

#[test]
fn two_grammars_cannot_share_a_stem() {
    let root = scratch("stems");
    save(&root.join("one/expr.mim"), "first = \"a\"");
    save(&root.join("two/expr.mim"), "second = \"b\"");
    assert_eq!(build(&root, &["one/expr.mim", "two/../one/expr.mim"]).error, None);

    let error = build(&root, &["one/expr.mim", "two/expr.mim"]).error.unwrap();
    assert!(error.contains("two/expr.mim: its module, expr.rs, would overwrite that of one/expr.mim"), "{error}");
    assert!(fs::read_to_string(root.join("out/expr.rs")).unwrap().contains("first"));
}

#[test]
fn two_styles_need_two_names() {
    let root = scratch("styles");
    save(&root.join("s.mim"), "s = \"a\"");
    let error = build(&root, &["s.mim", "combinators: s.mim"]).error.unwrap();
    assert!(error.contains("would overwrite that of s.mim in `Style::Direct`") && error.contains("module_name"));
    let is_combinators = |name: &str| fs::read_to_string(root.join("out").join(name)).unwrap().contains("parse_all");
    assert!(!is_combinators("s.rs"));

    assert_eq!(build(&root, &["s.mim", "combinators: s.mim as all"]).error, None);
    assert!(!is_combinators("s.rs") && is_combinators("all.rs"));
    // What an earlier run wrote is no obstacle, and nor is what this one has moved away.
    assert_eq!(build(&root, &["combinators: s.mim", "move: s.rs", "s.mim"]).error, None);
    assert!(!is_combinators("s.rs") && is_combinators("moved.rs"));
}

#[test]
fn a_bad_grammar_leaves_the_module_of_its_namesake() {
    let root = scratch("namesakes");
    save(&root.join("one/s.mim"), "s = \"a\"");
    save(&root.join("two/s.mim"), "s = t");
    let build = build(&root, &["one/s.mim", "two/s.mim"]);
    assert!(build.error.unwrap().contains("there is no rule"));
    assert_eq!(build.modules, ["s.rs"]);
}

#[test]
fn a_module_name_is_no_path() {
    let root = scratch("module-names");
    save(&root.join("s.mim"), "s = \"a\"");
    for name in ["../s", "s.rs", ""] {
        let build = build(&root, &[&format!("s.mim as {name}")]);
        assert!(build.error.unwrap().contains("is no module name") && build.modules.is_empty());
    }
}

/// `move: MODULE`, or `[combinators: ]GRAMMAR[ as NAME]`
fn step(line: &str) -> anyhow::Result<()> {
    if let Some(module) = line.strip_prefix("move: ") {
        return Ok(fs::rename(Path::new("out").join(module), "out/moved.rs")?);
    }
    let (config, line) = match line.strip_prefix("combinators: ") {
        Some(rest) => (Config::new().style(Style::Combinators), rest),
        None => (Config::new(), line),
    };
    match line.split_once(" as ") {
        Some((grammar, name)) => config.module_name(name).compile(grammar),
        None => config.compile(line),
    }
}

/// Runs a build script for the crate at `root`.
fn build(root: &Path, grammars: &[&str]) -> Build {
    let out = root.join("out");
    fs::create_dir_all(&out).unwrap();
    let output = Command::new(env::current_exe().unwrap())
        .args(["build_script::runs_only_as_a_build_script", "--exact", "--nocapture", "--quiet"])
        .envs([("OUT_DIR", &*out), ("CARGO_MANIFEST_DIR", root)])
        .env(GRAMMARS, grammars.join("\n"))
        .current_dir(root)
        .output()
        .unwrap();
    let (stdout, stderr) = (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap());
    let mut modules: Vec<String> =
        fs::read_dir(out).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    modules.sort();
    Build {
        instructions: stdout.lines().filter_map(|line| line.strip_prefix("cargo::")).map(str::to_owned).collect(),
        error: (!output.status.success()).then_some(stderr),
        modules,
    }
}
