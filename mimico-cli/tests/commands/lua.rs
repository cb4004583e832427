//! `mimico parse` against the compiled Lua parser of `demo-crate`, on the files under `$MIMICO_LUA`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::{mimico, saved};

pub const GRAMMAR: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../grammars/lua.mim");

#[test]
#[ignore = "needs the files that `.ci/fetch-lua DIR` fetches, with MIMICO_LUA=DIR"]
fn agrees_with_the_compiled_parser() {
    let compiled = demo_program();
    let mut files = Vec::new();
    find_lua(Path::new(&env::var_os("MIMICO_LUA").expect("MIMICO_LUA names the folder")), &mut files);
    assert!(files.len() > 100, "only {} files were found", files.len());

    let mut refused = 0;
    for file in &files {
        let whole = String::from_utf8_lossy(&fs::read(file).unwrap()).into_owned();
        // Without one of its lines, a file often has an error.
        let mut lines: Vec<&str> = whole.lines().collect();
        lines.drain(lines.len() / 2..(lines.len() / 2 + 1).min(lines.len()));
        for text in [&whole, &lines.join("\n")] {
            let input = saved("input.lua", text);
            let expected = Command::new(&compiled).args(["lua", &input]).output().unwrap();
            let run = mimico(&["parse", GRAMMAR, &input, "--json"]);
            assert_eq!(Some(run.status), expected.status.code(), "{}: {}", file.display(), run.stderr);
            let error = |stderr: &str| stderr.trim_start_matches("error: ").to_owned();
            assert_eq!(error(&run.stderr), error(&String::from_utf8_lossy(&expected.stderr)), "{}", file.display());
            refused += usize::from(run.status != 0);
        }
    }
    println!("{} files, {refused} refusals", files.len());
    assert!(refused > files.len() / 20);
}

fn demo_program() -> PathBuf {
    // As the whole workspace's tests build it, so that after those it is not built again.
    let arguments = ["test", "--workspace", "--no-run", "--test", "commands", "--message-format=json"];
    let build = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    assert!(build.status.success(), "{}", String::from_utf8_lossy(&build.stderr));
    let messages = serde_json::Deserializer::from_slice(&build.stdout).into_iter::<serde_json::Value>();
    let mut artifacts = messages.map(Result::unwrap).filter(|message| message["target"]["name"] == "demo-crate");
    artifacts.find_map(|artifact| Some(artifact["executable"].as_str()?.into())).unwrap()
}

fn find_lua(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let (path, kind) = (entry.path(), entry.file_type().unwrap());
        if kind.is_dir() {
            find_lua(&path, found);
        } else if kind.is_file() && path.extension().is_some_and(|extension| extension == "lua") {
            found.push(path);
        }
    }
}
