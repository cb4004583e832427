//! Python beside tree-sitter and ruff, file by file: `python PYTHON_DIR [ROUNDS] [WORD...]`. Prints a Markdown table.
//!
//! The folder is a standard library. Its tests hold files that are wrong on purpose, which are left out.

use peers::options::Options;
use peers::tree_sitter::{Row, TreeSitter, compare};
use peers::{files, row};

mod plain {
    include!(concat!(env!("OUT_DIR"), "/python.rs"));
}

/// The same grammar with `%tree`.
#[cfg(feature = "python-tree")]
mod tree {
    include!(concat!(env!("OUT_DIR"), "/python-tree.rs"));
}

fn main() -> Result<(), String> {
    let ([dir], options) = Options::read("python PYTHON_DIR [ROUNDS] [WORD...]")?;
    let rows: &[Row] = &[
        row!("mimico, no actions", plain::parse),
        #[cfg(feature = "python-tree")]
        row!("mimico, %tree", tree::parse),
        #[cfg(feature = "ruff")]
        Row {
            name: "ruff",
            check: |_| Ok(()),
            case: |src| {
                peers::timing::case("ruff", move || ruff_python_parser::parse_module(std::hint::black_box(src)))
            },
        },
    ];
    let rows: Vec<&Row> = rows.iter().filter(|row| options.picks(row.name)).collect();
    let rounds = options.rounds_or(1);
    options.finish()?;

    let mut files = files::under(&dir, "py")?;
    files.retain(|file| !file.path.strip_prefix(&dir).is_ok_and(|path| path.starts_with("site-packages")));
    let count = files.len();
    files.retain(|file| plain::matches(&file.text));
    let title = format!("Python, less {} invalid files", count - files.len());
    compare(&title, &files, &TreeSitter::new(tree_sitter_python::LANGUAGE), &rows, rounds)
}
