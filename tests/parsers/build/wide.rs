//! A grammar whose unoptimised frames are far larger than the least red zone.

use std::path::PathBuf;
use std::time::{Duration, SystemTime};
use std::{env, fs};

/// A rule of 150 alternatives with large values, under 14 levels of operators.
pub fn compile() -> anyhow::Result<()> {
    let levels: String = (0..14).map(|i| format!("e{i} = e{0} (\"o{i};\" e{0})*\n", i + 1)).collect();
    let alternatives: String = (0..150).map(|i| format!("  | \"k{i};\" large large e0 \";\"\n")).collect();
    let large = "n \",\" ".repeat(100);
    let grammar = format!("%tree\n{levels}e14 = \"(\" e0 \")\" | n\n{alternatives}large = {large}\n");

    let path = PathBuf::from(env::var("OUT_DIR")?).join("wide.mim");
    let file = fs::write(&path, grammar).and_then(|()| fs::File::options().write(true).open(&path))?;
    // Cargo watches the file, and would run the script again on every build if it were new.
    file.set_modified(SystemTime::now() - Duration::from_secs(86_400))?;
    mimico_build::compile(path)
}
