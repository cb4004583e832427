//! The edge towards cargo: paths, `OUT_DIR`, and what a build script prints.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use anyhow::{Context, bail, ensure};
use mimico_generator::{Compiled, Style};
use mimico_language::diagnostics::Report;
use mimico_language::read::{Disk, read_text};
use mimico_language::source::{Sources, identity};

/// For each module that this build script has written, the grammar and the style that it came from.
static WRITTEN: Mutex<BTreeMap<PathBuf, (PathBuf, Style)>> = Mutex::new(BTreeMap::new());

/// Generates `OUT_DIR/<stem>.rs` from the grammar at `path`, which is relative to the crate.
///
/// Call it from `build.rs`. It tells cargo to run the script again when the grammar, or a file that
/// it imports, changes, and passes the grammar's warnings on to cargo.
///
/// # Errors
///
/// The error holds every mistake of the first stage that found any, each with `file.mim:line:column`.
///
/// ```no_run
/// mimico_build::compile("expr.mim").unwrap();
/// ```
pub fn compile(path: impl AsRef<Path>) -> anyhow::Result<()> {
    Config::new().compile(path)
}

/// The builder behind [`compile`].
///
/// ```no_run
/// mimico_build::Config::new().compile("expr.mim").unwrap();
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Config {
    style: Style,
    module_name: Option<String>,
    pub(crate) hides_warnings: bool,
}

impl Config {
    /// What [`compile`] uses.
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks the style of the generated code.
    ///
    /// ```no_run
    /// use mimico_build::{Config, Style};
    ///
    /// Config::new().style(Style::Combinators).compile("expr.mim").unwrap();
    /// ```
    #[must_use]
    pub fn style(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// Writes `OUT_DIR/<name>.rs`, in place of the file that is named after the grammar. That keeps
    /// apart two styles of one grammar, or two grammars with one stem.
    ///
    /// ```no_run
    /// use mimico_build::{Config, Style};
    ///
    /// mimico_build::compile("expr.mim").unwrap();
    /// Config::new().style(Style::Combinators).module_name("expr_all").compile("expr.mim").unwrap();
    /// ```
    #[must_use]
    pub fn module_name(self, name: impl Into<String>) -> Self {
        Self { module_name: Some(name.into()), ..self }
    }

    /// The same as [`compile`], with these settings.
    pub fn compile(&self, path: impl AsRef<Path>) -> anyhow::Result<()> {
        let path = &from_crate(path.as_ref());
        let module = self.module_path(path)?;
        watch(path);
        self.deliver(self.generate(path), path, &module)
    }

    fn generate(&self, path: &Path) -> anyhow::Result<String> {
        let watch_imports = |sources: &Sources| sources.paths().skip(1).for_each(watch);
        let compiled = Compiled::new(path, &read_text(path)?, &Disk).map_err(|refused| {
            watch_imports(&refused.sources);
            refused.report()
        })?;
        watch_imports(compiled.sources());
        self.tell_cargo(&compiled.warning_report());
        compiled.check_style(self.style)?;
        Ok(compiled.module(self.style))
    }

    fn module_path(&self, grammar: &Path) -> anyhow::Result<PathBuf> {
        let out_dir =
            env::var_os("OUT_DIR").context("`OUT_DIR` is not set: call `mimico_build::compile` from a build script")?;
        let mut name = match &self.module_name {
            Some(name) if name.is_empty() || name.contains(['/', '\\']) || name.ends_with(".rs") => {
                bail!("{}: {name:?} is no module name: give one with no folder and no `.rs`", grammar.display())
            }
            Some(name) => name.into(),
            None => grammar
                .file_stem()
                .with_context(|| format!("{}: this path names no file", grammar.display()))?
                .to_owned(),
        };
        name.push(".rs");
        Ok(identity(Path::new(&out_dir)).join(name))
    }

    /// Never changes a module that this build script has written and left in its place.
    fn deliver(&self, code: anyhow::Result<String>, grammar: &Path, module: &Path) -> anyhow::Result<()> {
        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((first, style)) = written.get(&identity(module))
            && let Ok(standing) = fs::read(module)
        {
            let style = if *style == self.style { String::new() } else { format!(" in `Style::{style:?}`") };
            ensure!(
                standing == code?.as_bytes(),
                "{}: its module, {}, would overwrite that of {}{style}\n  \
                 help: give one of them another name, with `Config::new().module_name(\"other\")`",
                grammar.display(),
                module.file_name().unwrap_or_default().display(),
                first.display()
            );
            return Ok(());
        }
        code.and_then(|code| write_whole(module, &code).with_context(|| format!("cannot write {}", module.display())))
            // The module of an earlier build must not pass for this one's. Often there is none.
            .inspect_err(|_| _ = fs::remove_file(module))?;
        written.insert(identity(module), (grammar.to_owned(), self.style));
        Ok(())
    }

    fn tell_cargo(&self, warnings: &Report) {
        // Cargo takes one line at a time.
        for line in warnings.messages.iter().flat_map(|message| message.lines()).filter(|_| !self.hides_warnings) {
            println!("cargo::warning={line}");
        }
    }
}

/// Tells cargo to run the script again when this file changes.
fn watch(path: &Path) {
    // A line end would start a new instruction. With none, cargo watches the whole crate.
    let name = path.to_str().filter(|name| !name.contains(['\n', '\r'])).unwrap_or(".");
    println!("cargo::rerun-if-changed={name}");
}

/// Cargo starts a build script in the crate's folder; messages then show the path as it was given.
fn from_crate(path: &Path) -> PathBuf {
    match env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from) {
        Some(root) if env::current_dir().is_ok_and(|current| root.canonicalize().is_ok_and(|root| root != current)) => {
            root.join(path)
        }
        _ => path.to_owned(),
    }
}

/// Leaves the file alone if it is right already, and never leaves half of it.
fn write_whole(path: &Path, code: &str) -> std::io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == code.as_bytes()) {
        return Ok(());
    }
    let partial = path.with_extension("rs.partial");
    fs::write(&partial, code).and_then(|()| fs::rename(&partial, path)).inspect_err(|_| _ = fs::remove_file(&partial))
}
