//! The `mimico` command: check a grammar, try or profile it on an input, draw it, or generate its parser.

#![forbid(unsafe_code)]

mod abnf;
mod arguments;
mod check;
mod conflict;
mod diagram;
mod fmt;
mod generate;
mod input;
mod lsp;
mod normalize;
mod output;
mod parse;
mod profile;
mod sample;
mod sentences;
mod tree;
mod words;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use arguments::{BadCall, Command};
use clap::Parser;
use mimico_language::diagnostics::Report;
use mimico_language::stack::on_large_stack;
use output::Output;

fn main() -> ExitCode {
    let mut command = Command::parse();
    let mut out = Output::standard();
    // A grammar nests as deep as the generator allows, and the commands recurse over it.
    let result = on_large_stack(|| run(&mut command, &mut out));
    let flushed = out.flush();
    match result.and(flushed.map_err(Into::into)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => report(&error),
    }
}

fn run(command: &mut Command, out: &mut Output) -> Result<()> {
    match command {
        Command::Check(arguments) => check::run(arguments, out),
        Command::Parse(arguments) => parse::run(arguments.with_defined_rule(), out),
        Command::Profile(arguments) => profile::run(arguments, out),
        Command::Generate(arguments) => generate::run(arguments, out),
        Command::Normalize(arguments) => normalize::run(arguments, out),
        Command::Diagram(arguments) => diagram::run(arguments, out),
        Command::Sample(arguments) => sample::run(arguments, out),
        Command::Fmt(arguments) => fmt::run(arguments),
        Command::Lsp { .. } => lsp::run(out),
    }
}

fn report(error: &anyhow::Error) -> ExitCode {
    // Whoever closed the pipe has read all that they want.
    if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    match error.downcast_ref::<Report>() {
        Some(report) => output::errors(&report.messages),
        None => output::errors(&[format!("{error:#}")]),
    }
    ExitCode::from(if error.is::<BadCall>() { 2 } else { 1 })
}
