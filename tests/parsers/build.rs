#[path = "build/wide.rs"]
mod wide;

fn main() -> anyhow::Result<()> {
    println!("cargo::rerun-if-changed=grammars");
    for entry in std::fs::read_dir("grammars")? {
        mimico_build::compile(entry?.path())?;
    }
    wide::compile()?;
    mimico_build::compile("../../grammars/json.mim")
}
