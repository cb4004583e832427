//! Throughput on Lua and on TOML: `languages LUA_DIR [ROUNDS]`. Prints Markdown tables.
//!
//! `.ci/fetch-lua LUA_DIR` fills the folder, and installs `luac5.4`.

use std::error::Error;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::{env, fs, process};

use peers::timing::{self, case, report};
use peers::{lua, toml};

fn main() -> Result<(), Box<dyn Error>> {
    let mut args = env::args().skip(1);
    let dir = PathBuf::from(args.next().ok_or("usage: languages LUA_DIR [ROUNDS]")?);
    let rounds = timing::rounds(args.next())?;
    time_lua(&dir, rounds)?;
    time_toml(rounds)
}

fn time_lua(dir: &Path, rounds: usize) -> Result<(), Box<dyn Error>> {
    let src = &*lua::corpus(dir).map_err(|error| format!("{}: {error}", dir.display()))?;
    let tree = lua::mimico(src).ok_or("mimico rejects the Lua")?;
    assert!(lua::peg(src).as_ref() == Some(&tree), "peg differs");
    let lossless = lua::full_moon(src).ok_or("full_moon rejects the Lua")?;
    assert!(lossless.nodes().stmts().count() == tree.len() && lossless.to_string() == src, "full_moon differs");
    let title = format!("Lua, {} files", tree.len());
    drop((tree, lossless));

    let file = env::temp_dir().join(format!("languages-{}.lua", process::id()));
    fs::write(&file, src)?;
    let mut cases = vec![
        case("peg", || lua::peg(black_box(src))),
        case("mimico", || lua::mimico(black_box(src))),
        case("full_moon", || lua::full_moon(black_box(src))),
    ];
    match lua::luac(&file) {
        Some(()) => cases.push(case("luac5.4 -p", || lua::luac(&file))),
        None => eprintln!("luac5.4 is left out: it is not installed, or it rejects the Lua"),
    }
    report(&title, src.len(), &cases, rounds);
    Ok(fs::remove_file(&file)?)
}

fn time_toml(rounds: usize) -> Result<(), Box<dyn Error>> {
    let src = &*toml::generate(toml::BENCH_SEED, toml::BENCH_PACKAGES);
    let table = toml::mimico(src).ok_or("mimico rejects the TOML")?;
    assert!(toml::toml(src) == Some(toml::converted(&table)), "toml differs");
    assert!(toml::toml_borrowed(src).is_some(), "toml_borrowed rejects the TOML");
    drop(table);

    let cases = [
        case("toml", || toml::toml(black_box(src))),
        case("toml_borrowed", || toml::toml_borrowed(black_box(src))),
        case("mimico", || toml::mimico(black_box(src))),
    ];
    report(&format!("Cargo.lock, {} packages", toml::BENCH_PACKAGES), src.len(), &cases, rounds);
    Ok(())
}
