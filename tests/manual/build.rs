//! Compiles each `mim` fence, and makes each page the documentation of an item, so that its `rust`
//! fences are doctests. A fence that starts with `// name.mim` is saved under that name.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{env, fs};

use anyhow::{Result, ensure};

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=../../README.md");
    println!("cargo::rerun-if-changed=../../docs");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut pages = vec![PathBuf::from("../../README.md")];
    for entry in fs::read_dir("../../docs")? {
        pages.push(entry?.path());
    }

    let mut code = String::new();
    let mut names: Vec<String> = Vec::new();
    for page in pages {
        let (text, title) = (fs::read_to_string(&page)?, identifier(&page));
        writeln!(code, "#[cfg(doctest)]\n#[doc = {text:?}]\nmod page_{title} {{}}")?;
        for (index, grammar) in text.split("```mim\n").skip(1).filter_map(|rest| rest.split("```").next()).enumerate() {
            let written = grammar.lines().next().and_then(|line| line.strip_prefix("// "));
            let name =
                written.filter(|name| name.ends_with(".mim")).map_or(format!("{title}_{index}.mim"), str::to_owned);
            ensure!(!names.contains(&name), "{}: another grammar is called {name}", page.display());
            save(&out.join(&name), grammar)?;
            names.push(name);
        }
    }
    // Only now are all the files there that a grammar may import.
    for name in names {
        mimico_build::compile(out.join(&name))?;
        let module = out.join(&name).with_extension("rs");
        writeln!(code, "pub mod grammar_{} {{ include!({module:?}); }}", identifier(&module))?;
    }
    Ok(fs::write(out.join("manual-pages.rs"), code)?)
}

fn identifier(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase().replace('-', "_")
}

/// Cargo watches the file, and would run this script again on every build if the file were new.
fn save(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text)?;
    Ok(fs::File::options().write(true).open(path)?.set_modified(SystemTime::now() - Duration::from_secs(86_400))?)
}
