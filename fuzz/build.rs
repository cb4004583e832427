//! Compiles the grammars of the `parsers` target, and lists their parsers in `SUBJECTS`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};
use mimico_build::Config;
use mimico_build::internal::without_warnings;
use mimico_generator::Compiled;
use mimico_model::{Kind, Settings};

const WRITTEN: [&str; 8] = [
    "../grammars/json.mim",
    "../grammars/lua.mim",
    "../grammars/uri.mim",
    "../tests/parsers/grammars/statements.mim",
    "../tests/parsers/grammars/late-choice.mim",
    "../tests/parsers/grammars/nested-lists.mim",
    "../tests/parsers/grammars/hard.mim",
    "grammars/conflicts.mim",
];

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut paths: Vec<PathBuf> = WRITTEN.iter().map(PathBuf::from).collect();
    for kind in Kind::ALL {
        let path = out.join(format!("random-{}.mim", kind.name()));
        let text = Settings::from_env().grammar(kind, 0).to_string();
        // Cargo watches the file, and would run this script again after each write.
        if fs::read_to_string(&path).ok().as_ref() != Some(&text) {
            fs::write(&path, text)?;
        }
        paths.push(path);
    }
    paths.extend(env::var_os("CARGO_FEATURE_JAVA").map(|_| "../grammars/java.mim".into()));

    let (mut code, mut subjects) = (String::new(), String::new());
    for (index, path) in paths.iter().enumerate() {
        writeln!(code, "pub mod parser_{index} {{ {} }}", module(path, &out)?)?;
        write!(subjects, "parser_{index}::SUBJECT, ")?;
    }
    Ok(fs::write(out.join("subjects.rs"), format!("{code}const SUBJECTS: &[Subject] = &[{subjects}];\n"))?)
}

fn module(path: &Path, out: &Path) -> Result<String> {
    without_warnings(Config::new()).compile(path)?;
    let name = path.file_stem().context("a grammar has a name")?.to_string_lossy();
    let generated = out.join(format!("{name}.rs"));
    let entry = Compiled::from_file(path)?.entry(None).0;
    let recover = match fs::read_to_string(&generated)?.contains("pub fn parse_recover") {
        true => "Some(|input| { let (value, errors) = parse_recover(input); (value.is_some(), errors) })",
        false => "None",
    };
    Ok(format!(
        "include!({generated:?});
        pub const SUBJECT: super::Subject = super::Subject {{
            name: {name:?}, program: &PROGRAM, entry: {entry}, parse: |input| parse(input).map(drop), matches, recover: {recover},
        }};"
    ))
}
