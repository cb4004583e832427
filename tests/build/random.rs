//! Compiles the first few random grammars of each kind, and lists their parsers in a constant.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;
use mimico_model::{Kind, Settings};

use crate::parsers;

pub fn batches(settings: Settings, out: &Path) -> Result<String> {
    let mut code = format!("const SEED: u64 = {};\n", settings.seed);
    for kind in Kind::ALL {
        let mut entries = String::new();
        for index in 0..settings.compiled {
            let name = format!("{}_{index}", kind.name());
            let stem = format!("random-{name}");
            let path = out.join("random").join(format!("{stem}.mim"));
            parsers::save(&path, &settings.grammar(kind, index).to_string())?;
            match parsers::compile(&path) {
                Ok(()) => {
                    code += &parsers::module(&name, &stem);
                    writeln!(entries, "    Ok({name}::parse),")?;
                }
                Err(failure) => writeln!(entries, "    Err({:?}),", failure.report())?,
            }
        }
        writeln!(code, "const {}: &[Built] = &[\n{entries}];", kind.name().to_uppercase())?;
    }
    Ok(code)
}
