//! `mimico profile`: which rules and choices cost what on real input.

mod costs;
mod recorder;
mod report;
mod waste;

use std::io::Write;
use std::path::Path;

use anyhow::{Result, bail};
use costs::Costs;
use mimico_generator::Compiled;
use mimico_generator::interpret::Interpreter;
use recorder::Recorder;
use waste::Winners;

use crate::arguments::Profile;
use crate::input::Input;
use crate::output::{self, Output};
use crate::tree::overflow;
use crate::words::counted;

pub fn run(arguments: &Profile, out: &mut Output) -> Result<()> {
    let compiled = Compiled::from_file(&arguments.grammar)?;
    let interpreter = compiled.interpreter();
    let mut costs = Costs::new(compiled.grammar());
    for path in &arguments.inputs {
        if let Err(error) = measure(path, &compiled, &interpreter, &mut costs) {
            output::errors(&[format!("{error:#}")]);
        }
    }
    if costs.inputs > 0 {
        report::write(&compiled, &costs, arguments.all, out)?;
        out.flush()?;
    }
    match arguments.inputs.len() - costs.inputs {
        0 => Ok(()),
        refused => bail!("{refused} of {} could not be profiled", counted(arguments.inputs.len(), "input")),
    }
}

/// Parses twice: to learn which branches win, and then to count. An input that is refused adds nothing.
fn measure(path: &Path, compiled: &Compiled, interpreter: &Interpreter<'_>, costs: &mut Costs) -> Result<()> {
    let (input, entry) = (Input::read(path, compiled)?, compiled.entry(None));
    let events = interpreter.parse(entry, &input.text).map_err(|failure| input.error(failure, compiled))?;
    if let Some((span, cause)) = overflow(&input.text, events.clone()) {
        bail!(input.located(span, &cause.to_string()));
    }
    let winners = Winners::of(events);
    let recorder = Recorder::new(compiled.grammar());
    let (result, is_compiled) = interpreter.measure(entry, &input.text, &recorder);
    result.map_err(|failure| input.error(failure, compiled))?;
    costs.add(&input, recorder.into_record(), &winners, is_compiled);
    Ok(())
}
