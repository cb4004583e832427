//! Compiles the grammars in `grammars/`, and a few random ones of each kind with `%syntax_tree`.

#[path = "../build/save.rs"]
mod save;

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use anyhow::Result;
use mimico_build::Config;
use mimico_build::internal::without_warnings;
use mimico_model::{Kind, Settings};

/// Of the grammars that the other tests compile, one in this many is compiled here.
const SHARE: usize = 7;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=grammars");
    Settings::BUILD_VARIABLES.iter().for_each(|variable| println!("cargo::rerun-if-env-changed={variable}"));
    let (out, settings) = (PathBuf::from(env::var("OUT_DIR")?), Settings::from_env());
    let mut paths = fs::read_dir("grammars")?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    let (mut code, mut random) = (String::new(), String::new());
    for kind in Kind::ALL {
        for index in 0..settings.compiled.div_ceil(SHARE) {
            let name = format!("{}_{index}", kind.name());
            paths.push(out.join(&name).with_extension("mim"));
            save::save(&paths[paths.len() - 1], &format!("%syntax_tree\n{}", settings.grammar(kind, index)))?;
            writeln!(
                random,
                "(mimico_model::Kind::{kind:?}, {index}, |input| crate::shape::checked(&{name}::syntax_tree(input), input)),"
            )?;
        }
    }
    for path in paths {
        without_warnings(Config::new()).compile(&path)?;
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        writeln!(code, "pub mod {name} {{ include!(concat!(env!(\"OUT_DIR\"), \"/{name}.rs\")); }}")?;
    }
    writeln!(code, "pub const SEED: u64 = {};", settings.seed)?;
    writeln!(code, "pub type Built = (mimico_model::Kind, usize, fn(&str) -> crate::shape::Checked);")?;
    Ok(fs::write(out.join("all-parsers.rs"), format!("{code}pub const RANDOM: &[Built] = &[\n{random}];\n"))?)
}
