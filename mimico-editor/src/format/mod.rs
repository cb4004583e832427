//! The formatter. It changes white space and nothing else, and breaks lines where the author did.
//!
//! The file's tokens become `pieces`, `lines` indents and spaces them, and `columns` aligns what ends a line.
//! Then `shape` has the language's own reader confirm that the grammar is the same.

mod columns;
mod lines;
mod pieces;
mod shape;

use std::fmt;
use std::path::{Path, PathBuf};

use mimico_language::diagnostics::Report;
use mimico_language::load;
use mimico_language::read::Provider;
use mimico_language::source::{Sources, is_abnf};
use mimico_language::stack::on_large_stack;

use crate::checks::is_only_of_root;
use crate::sketch::Sketch;
use crate::workspace::{line_end_of, mark_of};

/// Why a file is left as it is.
#[derive(Debug)]
pub enum Unformatted {
    Abnf(PathBuf),
    Mistakes(Report),
    /// The reader would not take the formatted text for the same grammar.
    WouldChange(PathBuf),
}

/// `text` is that of the file at `path`, whose imports come from `provider`. A byte-order mark and the kind of line
/// end are kept.
pub fn format(path: &Path, text: &str, provider: &dyn Provider) -> Result<String, Unformatted> {
    if is_abnf(path) {
        return Err(Unformatted::Abnf(path.to_owned()));
    }
    let mut sources = Sources::of_root(path, text);
    let mut mistakes = load(&mut sources, provider).err().unwrap_or_default();
    mistakes.retain(|mistake| mistake.span.file == 0 && !is_only_of_root(&mistake.code()));
    if !mistakes.is_empty() {
        return Err(Unformatted::Mistakes(Report::of(mistakes, &sources)));
    }

    let before = sources.text(0);
    let after = on_large_stack(|| {
        let after = columns::write(lines::lines(&pieces::pieces(before, &Sketch::of_mim(before))));
        shape::is_same(path, before, &after).then_some(after)
    });
    let after = after.ok_or_else(|| Unformatted::WouldChange(path.to_owned()))?;
    Ok(mark_of(text).to_owned() + &after.replace('\n', line_end_of(text)))
}

impl fmt::Display for Unformatted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Abnf(path) => write!(
                f,
                "{}: ABNF is not formatted, so that it stays as its specification has it\n  help: name only `.mim` files",
                path.display()
            ),
            Self::Mistakes(report) => report.fmt(f),
            Self::WouldChange(path) => write!(
                f,
                "{}: the formatter found no layout that keeps this grammar's meaning\n  \
                 help: start each rule on a line of its own, or put `{}` above one that is laid out oddly",
                path.display(),
                pieces::SKIP
            ),
        }
    }
}

impl std::error::Error for Unformatted {}
