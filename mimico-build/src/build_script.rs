//! The edge towards cargo: paths, `OUT_DIR`, and what a build script prints.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use anyhow::{Context, bail};

use crate::diagnostics::Report;
use crate::pipeline;
use crate::read::read_text;
use crate::source::{Sources, identity};

/// For each module that this build script has written, the path of the grammar that it came from.
static WRITTEN: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());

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
    pub(crate) hides_warnings: bool,
}

/// What the generated code looks like. Both styles give the same values and the same errors.
///
/// ```
/// assert_eq!(mimico_build::Style::default(), mimico_build::Style::Direct);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// Plain recursive descent, built for speed.
    #[default]
    Direct,
    /// One list-of-successes expression for each rule, over `mimico_rt::combinator`. It adds
    /// `parse_all`, has no `parse_recover`, and promises nothing about time.
    Combinators,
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

    /// The same as [`compile`], with these settings.
    pub fn compile(&self, path: impl AsRef<Path>) -> anyhow::Result<()> {
        let path = &from_crate(path.as_ref());
        let module = module_path(path)?;
        let mut sources = Sources::default();
        let text = read_text(path).map_err(anyhow::Error::from);
        let analysis = text.and_then(|text| pipeline::analyse_text(path, &text, &mut sources));
        let code = analysis.map(|(analysis, warnings)| {
            self.tell_cargo(&warnings);
            pipeline::module(&analysis, &sources, self.style)
        });
        for read in [path.as_path()].into_iter().chain(sources.paths().skip(1)) {
            // A line end would start a new instruction. With none, cargo watches the whole crate.
            let name = read.to_str().filter(|name| !name.contains(['\n', '\r'])).unwrap_or(".");
            println!("cargo::rerun-if-changed={name}");
        }
        let written = code
            .and_then(|code| write_whole(&module, &code).with_context(|| format!("cannot write {}", module.display())));
        if written.is_err() {
            // The module of an earlier build must not pass for this one's. Often there is none.
            let _ = fs::remove_file(&module);
        }
        written
    }

    fn tell_cargo(&self, warnings: &Report) {
        // Cargo takes one line at a time.
        for line in warnings.messages.iter().flat_map(|message| message.lines()).filter(|_| !self.hides_warnings) {
            println!("cargo::warning={line}");
        }
    }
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

fn module_path(grammar: &Path) -> anyhow::Result<PathBuf> {
    let out_dir =
        env::var_os("OUT_DIR").context("`OUT_DIR` is not set: call `mimico_build::compile` from a build script")?;
    let mut name =
        grammar.file_stem().with_context(|| format!("{}: this path names no file", grammar.display()))?.to_owned();
    name.push(".rs");

    let module = identity(Path::new(&out_dir)).join(&name);

    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    let first = written.entry(identity(&module)).or_insert_with(|| grammar.to_owned());
    if identity(first) != identity(grammar) {
        bail!(
            "{}: its module, {}, would overwrite that of {}; rename one of them",
            grammar.display(),
            name.display(),
            first.display()
        );
    }
    Ok(module)
}

/// Leaves the file alone if it is right already, and never leaves half of it.
fn write_whole(path: &Path, code: &str) -> std::io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == code.as_bytes()) {
        return Ok(());
    }
    let partial = path.with_extension("rs.partial");
    fs::write(&partial, code).and_then(|()| fs::rename(&partial, path)).inspect_err(|_| _ = fs::remove_file(&partial))
}
