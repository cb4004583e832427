//! Compiles the grammars that the features ask for, and the variants that are derived from them.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    for language in ["json", "lua", "toml"] {
        mimico_build::compile(format!("../grammars/{language}.mim"))?;
    }
    for grammar in ["arith", "json-pairs"] {
        mimico_build::compile(format!("grammars/{grammar}.mim"))?;
    }
    for hostile in ["else-if", "groups", "hard", "lists", "statements"] {
        mimico_build::compile(format!("../tests/parsers/grammars/{hostile}.mim"))?;
    }

    if cfg!(feature = "java") {
        mimico_build::compile("../grammars/java.mim")?;
    }
    if cfg!(feature = "java-tree") {
        compile_variant("../grammars/java.mim", "java-tree.mim", |grammar| format!("{grammar}\n%tree\n"))?;
    }
    if cfg!(feature = "java-syntax") {
        compile_variant("../grammars/java.mim", "java-syntax.mim", |grammar| format!("{grammar}\n%syntax_tree\n"))?;
    }
    if cfg!(feature = "c") {
        mimico_build::compile("../grammars/c.mim")?;
        compile_variant("../grammars/c.mim", "c-plain.mim", without_rust)?;
    }
    if cfg!(feature = "python") {
        mimico_build::compile("../grammars/python.mim")?;
    }
    if cfg!(feature = "python-tree") {
        compile_variant("../grammars/python.mim", "python-tree.mim", |grammar| format!("{grammar}\n%tree\n"))?;
    }
    if cfg!(feature = "uri") {
        mimico_build::compile("../grammars/uri.mim")?;
        mimico_build::compile("../examples/uri/rfc3986.abnf")?;
    }
    if cfg!(feature = "inputs") {
        mimico_build::compile("../grammars/http.mim")?;
        mimico_build::compile("../grammars/json-lines.mim")?;
    }
    #[cfg(feature = "libraries")]
    compile_lalrpop()?;
    Ok(())
}

fn compile_variant(source: &str, name: &str, change: fn(&str) -> String) -> Result<()> {
    let (path, variant) = (out_dir()?.join(name), change(&fs::read_to_string(source)?));
    // Cargo watches this file too, so writing it each time would start the next build.
    if !fs::read_to_string(&path).is_ok_and(|old| old == variant) {
        fs::write(&path, variant)?;
    }
    Ok(mimico_build::compile(path)?)
}

/// The same rules with no actions, effects, types, labels or state.
fn without_rust(grammar: &str) -> String {
    let mut grammar = grammar.to_owned();
    for (open, close) in [("%{", "%}"), ("{| ", " |}"), ("[| ", " |]"), ("%strict", "\n"), ("%state", "\n")] {
        while let Some((before, rest)) = grammar.split_once(open) {
            grammar = [before, rest.split_once(close).expect("it is closed").1].concat();
        }
    }
    grammar.lines().map(|line| without_labels(&without_type(line)) + "\n").collect()
}

fn without_type(line: &str) -> String {
    match line.split_once(": ") {
        Some((name, rest)) if !name.contains(' ') => format!("{name}{}", rest.find(" =").map_or("", |at| &rest[at..])),
        _ => line.to_owned(),
    }
}

fn without_labels(line: &str) -> String {
    let is_name = |text: &str| !text.is_empty() && text.chars().all(|character| character.is_ascii_lowercase());
    let symbol = |word| str::split_once(word, ':').filter(|(label, _)| is_name(label)).map_or(word, |(_, rest)| rest);
    line.split(' ').map(symbol).collect::<Vec<_>>().join(" ")
}

/// Each grammar that uses `logos` also gets a `#[recursive_ascent]` copy.
#[cfg(feature = "libraries")]
fn compile_lalrpop() -> Result<()> {
    println!("cargo::rerun-if-changed=src/arith");
    println!("cargo::rerun-if-changed=src/json");
    lalrpop::process_src()?;

    let dir = out_dir()?.join("ascent");
    fs::create_dir_all(&dir)?;
    for workload in ["arith", "json"] {
        let table = fs::read_to_string(format!("src/{workload}/with_logos.lalrpop"))?;
        let ascent = table.replacen("\ngrammar", "\n#[recursive_ascent]\ngrammar", 1);
        assert_ne!(ascent, table, "no `grammar` declaration found");
        fs::write(dir.join(format!("{workload}.lalrpop")), ascent)?;
    }
    lalrpop::Configuration::new().set_in_dir(&dir).set_out_dir(&dir).process()
}

fn out_dir() -> Result<PathBuf> {
    Ok(env::var("OUT_DIR")?.into())
}
