//! Compiles `grammars/json-tree.mim`, and the random grammars with `%tree` in place of their actions.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;
use mimico_model::{Grammar, Kind, Settings};

use crate::parsers;

/// Names that Rust, or a generated type, has a use of its own for.
const LOWERCASE: [&str; 8] = ["self", "box", "span", "option", "type", "part", "text", "string"];
const UPPERCASE: [&str; 8] = ["String", "Some", "Self", "Vec", "Span", "Box", "Rules", "Part"];

pub fn batches(settings: Settings, out: &Path) -> Result<String> {
    mimico_build::compile("../grammars/json-tree.mim")?;
    let mut code = format!("const SEED: u64 = {};\n", settings.seed);
    let mut batches = String::new();
    for kind in Kind::ALL {
        let mut entries = String::new();
        for index in 0..settings.compiled {
            let name = format!("{}_{index}", kind.name());
            let stem = format!("tree-{name}");
            let path = out.join("random").join(format!("{stem}.mim"));
            parsers::save(&path, &with_tree(settings.grammar(kind, index), index))?;
            match parsers::compile(&path) {
                Ok(()) => {
                    // The module is private, so that rustc looks for dead code in it.
                    code += parsers::module(&name, &stem).trim_start_matches("pub ");
                    writeln!(entries, "    Ok(|input| {name}::parse(input).map(exercise)),")?;
                }
                Err(failure) => writeln!(entries, "    Err({:?}),", failure.report())?,
            }
        }
        writeln!(batches, "(Kind::{kind:?}, &[\n{entries}]),")?;
    }
    Ok(format!("{code}const BATCHES: &[(Kind, &[Built])] = &[\n{batches}];\n"))
}

fn with_tree(mut grammar: Grammar, index: usize) -> String {
    for (number, rule) in grammar.rules.iter_mut().enumerate() {
        rule.typed = false;
        let names = if rule.is_lowercase() { LOWERCASE } else { UPPERCASE };
        if number < names.len() {
            rule.name = names[(index + number) % names.len()].to_owned();
        }
    }
    format!("%tree\n{grammar}")
}
