//! Compiles each `mim` fence, and makes each page the documentation of an item, so that its `rust`
//! fences are doctests. A fence that starts with `// name.mim` is saved under that name, and so is an `abnf`
//! fence that starts with `; name.abnf`, for a grammar to import.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use mimico_build::Config;
use mimico_build::internal::without_warnings;

fn main() -> Result<()> {
    for path in ["../../README.md", "../../docs", "released"] {
        println!("cargo::rerun-if-changed={path}");
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let current = [vec![PathBuf::from("../../README.md")], pages_in("../../docs")?].concat();
    let code = [
        // A later version may have more to warn of, but must build them.
        edition("released", &pages_in("released")?, &without_warnings(Config::new()), &out)?,
        edition("current", &current, &Config::new(), &out)?,
    ];
    Ok(fs::write(out.join("manual-pages.rs"), code.concat())?)
}

/// The module for one edition of the manual. Its examples see a folder of its own as `OUT_DIR`.
fn edition(name: &str, pages: &[PathBuf], config: &Config, out: &Path) -> Result<String> {
    let folder = out.join(name);
    fs::create_dir_all(&folder)?;
    let mut code = format!("pub mod {name} {{\n");
    let mut grammars: Vec<PathBuf> = Vec::new();
    for page in pages {
        let (text, title) = (fs::read_to_string(page)?, identifier(page));
        let docs = text.replace("env!(\"OUT_DIR\")", &format!("{folder:?}"));
        writeln!(code, "#[cfg(doctest)]\n#[doc = {docs:?}]\nmod page_{title} {{}}")?;
        for rules in text.split("```abnf\n").skip(1).filter_map(|rest| rest.split("```").next()) {
            let file = rules.lines().next().and_then(|line| line.strip_prefix("; "));
            save(&folder.join(file.with_context(|| format!("{}: ABNF has no name", page.display()))?), rules)?;
        }
        for (index, grammar) in text.split("```mim\n").skip(1).filter_map(|rest| rest.split("```").next()).enumerate() {
            let written = grammar.lines().next().and_then(|line| line.strip_prefix("// "));
            let file =
                written.filter(|file| file.ends_with(".mim")).map_or(format!("{title}_{index}.mim"), str::to_owned);
            let path = folder.join(&file);
            ensure!(!grammars.contains(&path), "{}: another grammar is called {file}", page.display());
            save(&path, grammar)?;
            grammars.push(path);
        }
    }
    // Only now are all the files there that a grammar may import.
    for grammar in grammars {
        config.compile(&grammar)?;
        let module = grammar.with_extension("rs");
        fs::rename(out.join(module.strip_prefix(&folder)?), &module)?;
        writeln!(code, "pub mod grammar_{} {{ include!({module:?}); }}", identifier(&module))?;
    }
    Ok(code + "}\n")
}

fn pages_in(folder: &str) -> Result<Vec<PathBuf>> {
    let files = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<PathBuf>>>()?;
    Ok(files.into_iter().filter(|path| path.extension().is_some_and(|it| it == "md")).collect())
}

fn identifier(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase().replace('-', "_")
}

/// Cargo watches the file, and would run this script again on every build if the file were new.
fn save(path: &Path, text: &str) -> Result<()> {
    fs::write(path, text)?;
    Ok(fs::File::options().write(true).open(path)?.set_modified(SystemTime::now() - Duration::from_secs(86_400))?)
}
