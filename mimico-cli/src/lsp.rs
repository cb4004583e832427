//! `mimico lsp`: the language server, over standard input and output.

use std::io;

use anyhow::{Result, ensure};
use mimico_editor::{Conflict, Ending, serve};
use mimico_generator::Compiled;

use crate::conflict::forks;
use crate::output::Output;

pub fn run(out: &mut Output) -> Result<()> {
    let ending = serve(io::stdin(), out, conflicts)?;
    ensure!(ending == Ending::Orderly, "the client has sent `exit` with no `shutdown` before it");
    Ok(())
}

fn conflicts(compiled: &Compiled) -> Vec<Conflict> {
    let conflicts = forks(compiled).into_iter().filter(|fork| fork.is_conflict);
    conflicts.map(|fork| Conflict { span: fork.place.span, subject: fork.subject }).collect()
}
