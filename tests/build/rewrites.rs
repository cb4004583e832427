//! Compiles grammars before and after a transformation: the written cases, and some random ones.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::Result;
use mimico_build::rewrite::{Grammar, Keeps};
use mimico_generator::Compiled;
use mimico_model::Settings;
use mimico_model::rewrite::Transformation;
use mimico_rewrite::by_name::apply_by_name;
use serde::Deserialize;

use crate::parsers;

/// `rewrites.toml` explains the keys.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    name: String,
    grammar: String,
    #[serde(default)]
    files: BTreeMap<String, String>,
    state: Option<String>,
    apply: Vec<String>,
    outcome: String,
    #[serde(default)]
    inputs: Vec<String>,
}

#[derive(Deserialize)]
struct File {
    case: Vec<Case>,
}

/// Most draws change a grammar and keep its first parse. After this many, a batch stays short.
const MOST_DRAWS: usize = 1_000;

pub fn tests(cases: &Path, settings: Settings, out: &Path) -> Result<String> {
    let mut code = String::new();
    for case in toml::from_str::<File>(&fs::read_to_string(cases)?)?.case {
        written(&case, &out.join("rewrites").join(&case.name), &mut code)?;
    }
    for transformation in Transformation::ALL {
        random(transformation, settings, &out.join("rewrites"), &mut code)?;
    }
    Ok(code)
}

fn written(case: &Case, directory: &Path, code: &mut String) -> Result<()> {
    let Case { name, inputs, .. } = case;
    let path = directory.join("grammar.mim");
    parsers::save(&path, &case.grammar)?;
    for (file, text) in &case.files {
        parsers::save(&directory.join(file), text)?;
    }
    let applied = Grammar::from_file(&path).and_then(|mut grammar| {
        let claims = case.apply.iter().map(|request| apply_by_name(&mut grammar, request));
        Ok((claims.collect::<Result<Vec<Keeps>, _>>()?, grammar))
    });
    let outcome = match &applied {
        Ok((claims, grammar)) => format!("// {claims:?}\n{grammar}"),
        Err(error) => format!("{:?}: {error}\n", error.kind()),
    };
    let mut body = format!("    same_outcome({outcome:?}, {:?});\n", case.outcome);
    if let (Ok((_, grammar)), false) = (applied, inputs.is_empty()) {
        let run = |module: &str| match &case.state {
            None => format!("|input| show({module}::parse(input), ())"),
            Some(ty) => format!(
                "|input| {{ let mut state = <{ty}>::default(); show({module}::parse(input, &mut state), state) }}"
            ),
        };
        body += &match pair(name, [&case.grammar, &grammar.to_string()], directory, code)? {
            Ok([before, after]) => {
                format!("    same_values({name:?}, {}, {}, &{inputs:?});\n", run(&before), run(&after))
            }
            Err(report) => format!("    mimico_tests::conformance::fail({report:?});\n"),
        };
    }
    Ok(writeln!(code, "#[test]\nfn {name}() {{\n{body}}}")?)
}

fn random(transformation: Transformation, settings: Settings, directory: &Path, code: &mut String) -> Result<()> {
    let draws = (0..MOST_DRAWS).filter_map(|index| {
        let rewrite = transformation.draw(settings, index, false);
        let mut grammar: Grammar = rewrite.grammar.to_string().parse().ok()?;
        let printed = grammar.to_string();
        let keeps = apply_by_name(&mut grammar, &rewrite.request).ok()?;
        (keeps == Keeps::FirstParse && grammar.to_string() != printed).then_some(())?;
        let (interpreter, inputs) =
            (Compiled::from_text("random.mim", &printed).ok()?, settings.inputs(&rewrite.grammar, index));
        let has_values = inputs.iter().any(|input| interpreter.derive(input).is_ok());
        has_values.then_some((index, rewrite, grammar, inputs))
    });
    let name = format!("random_{transformation:?}").to_lowercase();
    let mut body = String::new();
    for (index, rewrite, grammar, inputs) in draws.take(settings.compiled.div_ceil(5)) {
        let texts = [rewrite.grammar.to_string(), grammar.to_string()];
        let subject = texts.join(&format!("\nafter `{}`:\n\n", rewrite.request));
        body += &match pair(&format!("{name}_{index}"), [&texts[0], &texts[1]], directory, code)? {
            Ok([before, after]) => format!(
                "    same_values({subject:?}, |input| show({before}::parse(input), ()), |input| show({after}::parse(input), ()), &{inputs:?});\n"
            ),
            Err(report) => format!("    mimico_tests::conformance::fail({report:?});\n"),
        };
    }
    if body.is_empty() && settings.compiled > 0 {
        body += "    mimico_tests::conformance::fail(\"no grammar was changed with its first parse kept\");\n";
    }
    Ok(writeln!(code, "#[test]\nfn {name}() {{\n{body}}}")?)
}

/// Adds a module for each text to `code`. Gives their names, or why one was not generated.
fn pair(name: &str, texts: [&str; 2], directory: &Path, code: &mut String) -> Result<Result<[String; 2], String>> {
    let modules = ["before", "after"].map(|time| format!("{name}_{time}"));
    for (module, text) in modules.iter().zip(texts) {
        let stem = format!("rewrite-{module}");
        let path = directory.join(format!("{stem}.mim"));
        parsers::save(&path, text)?;
        if let Err(failure) = parsers::compile(&path) {
            return Ok(Err(failure.report()));
        }
        *code += &parsers::module(module, &stem);
    }
    Ok(Ok(modules))
}
