//! Compiles the `.mim` and the LALRPOP grammars, and a `#[recursive_ascent]` copy of each one that uses `logos`.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    for language in ["json", "lua", "toml"] {
        mimico_build::compile(format!("../grammars/{language}.mim"))?;
    }
    for grammar in ["grammars/json-pairs.mim", "grammars/arith.mim"] {
        mimico_build::compile(grammar)?;
    }

    for hostile in ["hard", "lists", "statements"] {
        mimico_build::compile(format!("../tests/parsers/grammars/{hostile}.mim"))?;
    }

    println!("cargo::rerun-if-changed=src/arith");
    println!("cargo::rerun-if-changed=src/json");
    lalrpop::process_src()?;

    let dir = Path::new(&env::var("OUT_DIR")?).join("ascent");
    fs::create_dir_all(&dir)?;
    for workload in ["arith", "json"] {
        let table = fs::read_to_string(format!("src/{workload}/with_logos.lalrpop"))?;
        let ascent = table.replacen("\ngrammar", "\n#[recursive_ascent]\ngrammar", 1);
        assert_ne!(ascent, table, "no `grammar` declaration found");
        fs::write(dir.join(format!("{workload}.lalrpop")), ascent)?;
    }
    lalrpop::Configuration::new().set_in_dir(&dir).set_out_dir(&dir).process()
}
