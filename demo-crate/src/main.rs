//! A command for each grammar.

mod c;
mod calc;
mod input;
mod java;
mod json;
mod json_lines;
mod logic;
mod lua;
mod python;
mod toml;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

const USAGE: &str = "\
usage: demo-crate c FILE
       demo-crate calc EXPRESSION
       demo-crate java FILE
       demo-crate json FILE
       demo-crate json-lines (FILE | -)
       demo-crate logic (--to-principia | --to-modern) FORMULA
       demo-crate lua [--all-errors] FILE
       demo-crate python FILE
       demo-crate toml FILE";

/// What to print, or why the input is bad.
type Outcome = Result<String, String>;

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let words: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    let file = Path::new(arguments.last().map_or("".as_ref(), OsString::as_os_str));
    let outcome = match words.iter().map(AsRef::as_ref).collect::<Vec<&str>>()[..] {
        ["c", _] => c::run(file),
        ["calc", expression] => calc::run(expression),
        ["java", _] => java::run(file),
        ["json", _] => json::run(file),
        ["json-lines", _] => json_lines::run(file),
        ["lua", "--all-errors", _] => lua::all_errors(file),
        ["lua", name] if name != "--all-errors" => lua::first_error(file),
        ["logic", "--to-principia", formula] => logic::to_principia(formula),
        ["logic", "--to-modern", formula] => logic::to_modern(formula),
        ["python", _] => python::run(file),
        ["toml", _] => toml::run(file),
        ["-h" | "--help"] => Ok(USAGE.to_owned()),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match outcome.and_then(|output| print(&output)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn print(output: &str) -> Result<(), String> {
    match writeln!(io::stdout(), "{output}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("cannot write the output: {error}")),
        _ => Ok(()),
    }
}
