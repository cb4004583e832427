//! `mimico generate`: the module that `compile` would write.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use mimico_generator::Compiled;

use crate::arguments::{Generate, Style};
use crate::output::{self, Output};

pub fn run(arguments: &Generate, out: &mut Output) -> Result<()> {
    let compiled = Compiled::from_file(&arguments.grammar)?;
    output::warnings(&compiled.warnings());
    let style = match arguments.style {
        Style::Direct => mimico_generator::Style::Direct,
        Style::Combinators => mimico_generator::Style::Combinators,
    };
    compiled.check_style(style)?;
    let module = compiled.module(style);
    match &arguments.output {
        Some(file) if arguments.check => compare(&module, file),
        file => out.deliver(&module, file.as_deref(), compiled.sources()),
    }
}

fn compare(module: &str, file: &Path) -> Result<()> {
    let name = file.display();
    let bytes = fs::read(file).with_context(|| format!("{name}: cannot read the module to check"))?;
    // A checkout may have changed the line ends, which Rust reads alike.
    let old = String::from_utf8_lossy(&bytes).replace("\r\n", "\n");
    if old != module {
        let same = old.split_inclusive('\n').zip(module.split_inclusive('\n')).take_while(|(old, new)| old == new);
        bail!(
            "{name}:{}: the module is stale: it differs here from what the grammar gives\n  \
             help: run the same command without `--check`",
            same.count() + 1
        );
    }
    Ok(())
}
