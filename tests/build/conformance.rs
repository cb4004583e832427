//! Turns each conformance case into a module and a test.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;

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
        let path = directory.join(format!("{name}.mim"));
        parsers::save(&path, &case.grammar)?;

        let body = match (parsers::compile(&path), &case.refused) {
            (Ok(()), None) => {
                code += &parsers::module(name, name);
                checks(case)?
            }
            (Ok(()), Some(_)) => fail("the grammar was built, but must be refused"),
            (Err(Failure::Refused(message)), Some(words)) => {
                format!("    mimico_tests::conformance::refused({message:?}, &{words:?});\n")
            }
            (Err(failure), _) => fail(&failure.report()),
        };
        writeln!(code, "#[test]\nfn r#{name}() {{\n{body}}}\n")?;
    }
    Ok(code)
}

fn checks(case: &Case) -> Result<String> {
    let name = &case.name;
    let run = match &case.state {
        None => format!("Run::stateless(r#{name}::parse(input))"),
        Some(state) => {
            format!("Run::stateful::<{state}, _>(|state| r#{name}::parse(input, state))")
        }
    };
    let mut body = String::from("    use mimico_tests::conformance::{Parser, Run};\n");
    writeln!(body, "    Parser(|input| {run})")?;
    for [input, value] in &case.accepts {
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
