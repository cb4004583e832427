//! Turns each conformance case into a module for each output style, and a test.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;
use mimico_build::Style;
use mimico_generator::Compiled;

use crate::cases::Case;
use crate::parsers::{self, Failure};

pub fn tests(cases: &[Case], out: &Path) -> Result<String> {
    let mut code = String::new();
    for case in cases {
        let name = &case.name;
        let directory = out.join("cases").join(name);
        for (file, text) in &case.files {
            parsers::save(&directory.join(file), text)?;
        }
        let second = format!("{name}-combinators");
        let [direct, combinators] = [name, &second].map(|stem| directory.join(format!("{stem}.mim")));
        parsers::save(&direct, &case.grammar)?;
        parsers::save(&combinators, &case.grammar)?;
        // Where the combinator style refuses a grammar, the direct one stands in for it.
        let built =
            parsers::compile(&direct).and_then(|()| match parsers::compile_in(&combinators, Style::Combinators) {
                Err(Failure::Refused(message)) if message.contains("the combinator style") => Ok(false),
                other => other.map(|()| true),
            });

        let body = match (built, &case.refused) {
            (Ok(has_both), None) => {
                code += &parsers::module(name, name);
                code += &match has_both {
                    true => parsers::module(&format!("{name}_combinators"), &second),
                    false => format!("#[allow(unused_imports)]\nuse self::r#{name} as {name}_combinators;\n"),
                };
                warnings(case, &direct)? + &calls(case) + &checks(case)?
            }
            (Ok(_), Some(_)) => fail("the grammar was built, but must be refused"),
            (Err(Failure::Refused(message)), Some(words)) => {
                format!("    mimico_tests::conformance::refused({message:?}, &{words:?});\n")
            }
            (Err(failure), _) => fail(&failure.report()),
        };
        writeln!(code, "#[test]\nfn r#{name}() {{\n{body}}}\n")?;
    }
    Ok(code)
}

fn warnings(case: &Case, grammar: &Path) -> Result<String> {
    let Some(words) = &case.warns else { return Ok(String::new()) };
    let warnings = Compiled::from_file(grammar)?.warnings().join("\n\n");
    Ok(format!("    mimico_tests::conformance::warned({warnings:?}, &{words:?});\n"))
}

/// The `accepts` of a case with a `call`, which is made in the direct style.
fn calls(case: &Case) -> String {
    let Some(call) = &case.call else { return String::new() };
    let (name, accepts) = (&case.name, &case.accepts);
    format!(
        "    use self::r#{name} as parser;\n    \
         mimico_tests::conformance::calls(|input| format!(\"{{:?}}\", {{\n{call}\n}}), &{accepts:?});\n"
    )
}

fn checks(case: &Case) -> Result<String> {
    let name = &case.name;
    let accepts = if case.call.is_some() { &[] } else { &case.accepts[..] };
    if accepts.is_empty() && case.rejects.is_empty() && case.errors.is_empty() {
        return Ok(String::new());
    }
    let run = match &case.state {
        None => {
            format!("Run::stateless(r#{name}::parse(input)).same_as(Run::stateless({name}_combinators::parse(input)))")
        }
        Some(state) => format!(
            "Run::stateful::<{state}, _>(|state| r#{name}::parse(input, state))\
             .same_as(Run::stateful(|state| {name}_combinators::parse(input, state)))"
        ),
    };
    let mut body = String::from("    use mimico_tests::conformance::{Parser, Run};\n");
    writeln!(body, "    Parser(|input| {run})")?;
    for [input, value] in accepts {
        writeln!(body, "        .accepts({input:?}, {value:?})")?;
    }
    for input in &case.rejects {
        writeln!(body, "        .rejects({input:?})")?;
    }
    for error in &case.errors {
        writeln!(body, "        .fails_at({:?}, {:?}, &{:?})", error[0], error[1], &error[2..])?;
    }
    Ok(format!("{};\n", body.trim_end()))
}

fn fail(message: &str) -> String {
    format!("    mimico_tests::conformance::fail({message:?});\n")
}
