//! C beside tree-sitter, file by file: `c C_DIR [ROUNDS] [WORD...]`. Prints Markdown tables.
//!
//! `.ci/fetch-c C_DIR` fills the folder.

use peers::options::Options;
use peers::tree_sitter::{Row, compare};
use peers::{c, files, row};

fn main() -> Result<(), String> {
    let ([dir], options) = Options::read("c C_DIR [ROUNDS] [WORD...]")?;
    let rows = [row!("mimico, no actions", c::plain::parse), row!("mimico, typedef names", c::with_typedef_names)];
    let rows: Vec<&Row> = rows.iter().filter(|row| options.picks(row.name)).collect();
    let rounds = options.rounds_or(5);
    options.finish()?;
    let (sqlite, lua): (Vec<_>, Vec<_>) =
        files::under(&dir, "i")?.into_iter().partition(|file| file.path.ends_with(c::LARGE_FILE));
    compare("SQLite", &sqlite, &c::tree_sitter(), &rows, rounds)?;
    compare("Lua's sources", &lua, &c::tree_sitter(), &rows, rounds)
}
