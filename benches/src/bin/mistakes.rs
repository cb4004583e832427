//! A file with one mistake near its end, beside the valid file:
//! `mistakes DATA_DIR LUA_DIR JAVA_DIR C_DIR [ROUNDS] [WORD...]`. Prints a Markdown table.

use std::hint::black_box;

use mimico_rt::{Error, ErrorKind};
use peers::options::Options;
use peers::timing::{case, medians};
use peers::{files, json, lua};

/// How far past the mistake the error may stand: the white space up to the next token.
const SLACK: usize = 100;

struct Row<'a> {
    name: &'a str,
    /// Drops its value, as a parse that fails must drop what it has built.
    parse: fn(&str) -> Result<(), Error>,
    /// A `%strict` grammar has none.
    matches: Option<fn(&str) -> bool>,
    input: &'a dyn Fn() -> Result<String, String>,
    /// The mistake is that the first character of the last match of this is left out.
    left_out: &'a str,
}

macro_rules! row {
    ($name:literal, $($module:ident)::+, $input:expr, $left_out:literal) => {
        Row {
            name: $name,
            parse: |src| $($module)::+::parse(src).map(drop),
            matches: Some($($module)::+::matches),
            input: $input,
            left_out: $left_out,
        }
    };
}

fn main() -> Result<(), String> {
    let (folders, options) = Options::read::<4>("mistakes DATA_DIR LUA_DIR JAVA_DIR C_DIR [ROUNDS] [WORD...]")?;
    let citm = || files::read(&folders[0].join("citm_catalog.json"));
    let chunk = || lua::corpus(&folders[1]);
    #[cfg(feature = "java")]
    let class = || files::read(&folders[2].join(peers::java::LARGE_FILE));
    #[cfg(feature = "c")]
    let sqlite = || files::read(&folders[3].join(peers::c::LARGE_FILE));
    let rows = [
        row!("JSON", json::plain, &citm, ",\n"),
        row!("JSON with the rival first", json::with_pairs, &citm, ",\n"),
        row!("Lua", lua::parser, &chunk, "= function(...)\n"),
        #[cfg(feature = "java")]
        row!("Java", peers::java::plain, &class, ";\n"),
        #[cfg(feature = "c")]
        row!("SQLite, no actions", peers::c::plain, &sqlite, ";"),
        #[cfg(feature = "c")]
        Row {
            name: "SQLite, typedef names",
            parse: peers::c::with_typedef_names,
            matches: None,
            input: &sqlite,
            left_out: ";",
        },
    ];
    println!("| input | MB | the mistake's place | through | valid, ms | with the mistake, ms | ratio |");
    println!("|---|--:|--:|---|--:|--:|--:|");
    for row in rows.iter().filter(|row| options.picks(row.name)) {
        measure(row, options.rounds_or(11)).map_err(|error| format!("{}: {error}", row.name))?;
    }
    options.finish()
}

fn measure(row: &Row<'_>, rounds: usize) -> Result<(), String> {
    let valid = (row.input)()?;
    let at = valid.rfind(row.left_out).ok_or("the input has no place for the mistake")?;
    let invalid = [&valid[..at], &valid[at + 1..]].concat();

    (row.parse)(&valid).map_err(|error| format!("the valid file is refused: {error}"))?;
    let error = (row.parse)(&invalid).err().ok_or("the mistake is not found")?;
    if error.kind() != ErrorKind::Syntax || !(at..at + SLACK).contains(&error.span().start) {
        return Err(format!("the mistake at byte {at} is reported as {error}"));
    }

    let print = |through: &str, accepts: &dyn Fn(&str) -> bool| {
        let times = medians(&[&valid, &invalid].map(|src| case(through, move || accepts(black_box(src)))), rounds);
        println!(
            "| {} | {:.2} | {:.1}% | `{through}` | {:.2} | {:.2} | {:.2} |",
            row.name,
            valid.len() as f64 / 1e6,
            100.0 * at as f64 / valid.len() as f64,
            times[0] * 1e3,
            times[1] * 1e3,
            times[1] / times[0],
        );
    };
    print("parse", &|src| (row.parse)(src).is_ok());
    if let Some(matches) = row.matches {
        if !matches(&valid) || matches(&invalid) {
            return Err("`matches` differs from `parse`".to_owned());
        }
        print("matches", &matches);
    }
    Ok(())
}
