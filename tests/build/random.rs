//! Compiles the first few random grammars of each kind, and lists their parsers in a constant.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;
use mimico_build::Style;
use mimico_generator::Compiled;
use mimico_model::{Kind, Settings};

use crate::parsers;

pub fn batches(settings: Settings, style: Style, out: &Path) -> Result<String> {
    let is_direct = style == Style::Direct;
    let mut code = format!("const SEED: u64 = {};\n", settings.seed);
    let mut batches = String::new();
    for kind in Kind::ALL {
        let mut entries = String::new();
        for index in 0..settings.compiled {
            let name = format!("{}_{index}", kind.name());
            let stem = format!("{}-{name}", if is_direct { "random" } else { "combinators" });
            let path = out.join("random").join(format!("{stem}.mim"));
            parsers::save(&path, &settings.grammar(kind, index).to_string())?;
            match parsers::compile_in(&path, style) {
                Ok(()) => {
                    let entry = Compiled::from_file(&path)?.entry(None).0;
                    let tapes = format!(
                        "pub fn tapes(input: &str) -> [String; 2] {{ ::mimico_tests::property::tapes(&PROGRAM, {entry}, input) }}"
                    );
                    code += &parsers::module_with(&name, &stem, if is_direct { &tapes } else { "" });
                    let every = format!("|input| Box::new({name}::parse_all(input))");
                    writeln!(
                        entries,
                        "    Ok({}),",
                        if is_direct { format!("({name}::parse, {name}::matches, {name}::tapes)") } else { every }
                    )?;
                }
                Err(failure) => writeln!(entries, "    Err({:?}),", failure.report())?,
            }
        }
        writeln!(batches, "&[\n{entries}],")?;
    }
    Ok(format!("{code}const BATCHES: &[&[Built]] = &[\n{batches}];\n"))
}
