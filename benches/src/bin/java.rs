//! Java beside tree-sitter, file by file: `java JAVA_DIR [ROUNDS] [WORD...]`. Prints a Markdown table.
//!
//! `.ci/fetch-java JAVA_DIR` fills the folder.

use peers::options::Options;
use peers::tree_sitter::{Row, compare};
use peers::{files, java, row};

fn main() -> Result<(), String> {
    let ([dir], options) = Options::read("java JAVA_DIR [ROUNDS] [WORD...]")?;
    let rows: &[Row] = &[
        row!("mimico, no actions", java::plain::parse),
        #[cfg(feature = "java-tree")]
        row!("mimico, %tree", java::tree::parse),
    ];
    let rows: Vec<&Row> = rows.iter().filter(|row| options.picks(row.name)).collect();
    let rounds = options.rounds_or(1);
    options.finish()?;
    compare("Java", &files::under(&dir, "java")?, &java::tree_sitter(), &rows, rounds)
}
