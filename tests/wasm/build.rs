//! Generates the parsers with the command that `MIMICO` names, which spares a second build of the generator.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

const DIRECT: &[&str] = &[
    "grammars/corners.mim",
    "grammars/ladder.mim",
    "grammars/light.mim",
    "grammars/lines.mim",
    "grammars/scopes.mim",
    "grammars/sum.mim",
    "../parsers/grammars/brackets.mim",
    "../parsers/grammars/else-if.mim",
    "../parsers/grammars/lists.mim",
    "../parsers/grammars/statements.mim",
    "../../grammars/json-tree.mim",
];

fn main() {
    DIRECT.iter().for_each(|grammar| generate(grammar, "direct"));
    generate("../parsers/grammars/brackets.mim", "combinators");
    if cfg!(feature = "java") {
        generate("../../grammars/java.mim", "direct");
    }
}

fn generate(grammar: &str, style: &str) {
    let mimico = env::var("MIMICO").expect("`MIMICO` names the `mimico` command");
    println!("cargo::rerun-if-env-changed=MIMICO\ncargo::rerun-if-changed={mimico}\ncargo::rerun-if-changed={grammar}");
    let name = Path::new(grammar).file_stem().unwrap().display();
    let module = PathBuf::from(env::var_os("OUT_DIR").unwrap()).join(format!("{name}.{style}.rs"));
    let status = Command::new(mimico).args(["generate", grammar, "--style", style, "--output"]).arg(module).status();
    assert!(status.expect("the command runs").success(), "{grammar} is refused");
}
