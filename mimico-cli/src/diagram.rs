//! `mimico diagram`: one HTML page with a railroad diagram for each rule.

use anyhow::Result;
use mimico_generator::Compiled;

use crate::arguments::Diagram;
use crate::output::Output;

pub fn run(arguments: &Diagram, out: &mut Output) -> Result<()> {
    let written = Compiled::from_file(&arguments.grammar)?.written();
    out.deliver(&mimico_diagram::page(&written), arguments.output.as_deref(), &written.sources)
}
