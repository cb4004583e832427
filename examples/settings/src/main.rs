//! Prints each setting of a file under its full name: `cargo run -- server.conf`.

use std::process::ExitCode;
use std::{env, fs};

use settings::Entry;

mod settings {
    include!(concat!(env!("OUT_DIR"), "/settings.rs"));
}

fn main() -> ExitCode {
    match run() {
        Ok(lines) => {
            lines.iter().for_each(|line| println!("{line}"));
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<Vec<String>, String> {
    let path = env::args().nth(1).ok_or("usage: settings FILE")?;
    let source = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
    let file = settings::parse(&source).map_err(|error| error.render(&path, &source))?;
    Ok(flatten(&file.entries, ""))
}

fn flatten(entries: &[Entry<'_>], prefix: &str) -> Vec<String> {
    let lines = entries.iter().flat_map(|entry| match entry {
        Entry::Setting { name, value, .. } => vec![format!("{prefix}{name} = {value}")],
        Entry::Section { name, entries, .. } => flatten(entries, &format!("{prefix}{name}.")),
    });
    lines.collect()
}

#[test]
fn sections_give_their_names_to_what_they_hold() {
    let file = settings::parse(include_str!("../server.conf")).unwrap();
    assert_eq!(flatten(&file.entries, ""), ["name = \"demo\"", "server.port = 8080", "server.tls.enabled = true"]);
}
