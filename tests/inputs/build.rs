use std::path::PathBuf;
use std::{env, fs};

fn main() -> anyhow::Result<()> {
    println!("cargo::rerun-if-changed=grammars");
    for entry in fs::read_dir("grammars")? {
        mimico_build::compile(entry?.path())?;
    }
    mimico_build::compile("../../grammars/http.mim")?;
    mimico_build::compile("../../grammars/json-lines.mim")?;
    // The same rules over text, with a sign in place of each byte above ASCII.
    let twin = fs::read_to_string("grammars/corners.mim")?.replace("%bytes", "").replace("[u8]", "str");
    let twin = twin.replace(r"\xff", "}").replace(r"\x80", "{");
    let path = PathBuf::from(env::var("OUT_DIR")?).join("corners-as-text.mim");
    // Cargo watches this file too, so writing it each time would start the next build.
    if !fs::read_to_string(&path).is_ok_and(|old| old == twin) {
        fs::write(&path, twin)?;
    }
    mimico_build::compile(path)
}
