//! Throughput on Lua and on TOML: `languages LUA_DIR [ROUNDS] [WORD...]`. Prints Markdown tables.
//!
//! `.ci/fetch-lua LUA_DIR` fills the folder, and installs `luac5.4`.

use std::error::Error;
use std::hint::black_box;
use std::path::Path;
use std::{env, fs, process};

use peers::options::Options;
use peers::timing::{case, report};
use peers::{lua, toml};

fn main() -> Result<(), Box<dyn Error>> {
    let ([dir], options) = Options::read("languages LUA_DIR [ROUNDS] [WORD...]")?;
    let rounds = options.rounds_or(21);
    if options.picks("Lua") {
        time_lua(&dir, rounds)?;
    }
    if options.picks("TOML") {
        time_toml(rounds)?;
    }
    Ok(options.finish()?)
}

fn time_lua(dir: &Path, rounds: usize) -> Result<(), Box<dyn Error>> {
    let src = &*lua::corpus(dir)?;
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

    // The ratios are to the table that borrows its strings, as Mímico's does.
    let cases = [
        case("toml_borrowed", || toml::toml_borrowed(black_box(src))),
        case("mimico", || toml::mimico(black_box(src))),
        case("toml, which also copies its strings", || toml::toml(black_box(src))),
    ];
    report(&format!("Cargo.lock, {} packages", toml::BENCH_PACKAGES), src.len(), &cases, rounds);
    Ok(())
}
