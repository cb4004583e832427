//! `mimico normalize`: the grammar as `.mim` text, after transformations.

use std::io::Write;

use anyhow::{Result, anyhow};
use mimico_generator::Compiled;
use mimico_language::diagnostics::one_line;
use mimico_language::source::is_abnf;
use mimico_rewrite::by_name::apply_by_name;
use mimico_rewrite::{ErrorKind, Grammar, Keeps};

use crate::abnf;
use crate::arguments::{BadCall, Normalize};
use crate::output::{self, Output};

pub fn run(arguments: &Normalize, out: &mut Output) -> Result<()> {
    let file = arguments.grammar.display();
    let mut grammar: Grammar = match is_abnf(&arguments.grammar) {
        true => abnf::as_mim(&arguments.grammar)?.parse()?,
        // `Compiled` has the same mistakes, but one by one, as the other commands show them.
        false => Grammar::from_file(&arguments.grammar)
            .map_err(|error| Compiled::from_file(&arguments.grammar).err().unwrap_or(error.into()))?,
    };
    for request in &arguments.apply {
        match apply_by_name(&mut grammar, request) {
            Err(error) if error.kind() == ErrorKind::Argument => {
                return Err(BadCall(format!("--apply: {error}")).into());
            }
            Ok(Keeps::FirstParse) => {}
            Ok(_) => output::warnings(&[format!(
                "{file}: `{}` keeps the language, but another parse may now win",
                one_line(request)
            )]),
            Err(error) => return Err(anyhow!("{file}: {error}")),
        }
    }
    Ok(write!(out, "{grammar}")?)
}
