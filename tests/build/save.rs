//! Writes a grammar that a build script then compiles.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::time::{Duration, SystemTime};

use anyhow::Result;

pub fn save(path: &Path, text: &str) -> Result<()> {
    if let Some(directory) = path.parent() {
        fs::create_dir_all(directory)?;
    }
    let mut file = File::create(path)?;
    file.write_all(text.as_bytes())?;
    // `compile` tells cargo to watch the file. Were it newer than the start of this script,
    // the script would run again on every build.
    file.set_modified(SystemTime::now() - Duration::from_secs(24 * 60 * 60))?;
    Ok(())
}
