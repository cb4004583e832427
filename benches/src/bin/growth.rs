//! Memory, and how time and memory grow with the input: `growth DATA_DIR LUA_DIR`. Prints Markdown tables.

use std::error::Error;
use std::hint::black_box;
use std::path::PathBuf;
use std::{env, fs};

use peers::heap::{self, Counting, Usage};
use peers::timing::{case, medians};
use peers::{arith, json, lua, toml};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

const ROUNDS: usize = 21;

/// Parses, and says whether that succeeded. The result is still held when the usage is read.
type Run = fn(&str) -> (bool, Usage);

/// Makes an input of this many copies.
type Input<'a> = &'a dyn Fn(usize) -> String;

macro_rules! run {
    ($parse:path) => {
        |src| {
            let mut is_valid = false;
            let usage = heap::usage(|| $parse(black_box(src)).inspect(|_| is_valid = true));
            (is_valid, usage)
        }
    };
}

fn main() -> Result<(), Box<dyn Error>> {
    let [data, lua_dir] = [1, 2].map(|index| env::args().nth(index).map(PathBuf::from));
    let (data, lua_dir) = data.zip(lua_dir).ok_or("usage: growth DATA_DIR LUA_DIR")?;
    let citm = fs::read_to_string(data.join("citm_catalog.json"))?;
    let chunk = lua::corpus(&lua_dir)?;

    let documents = |copies: usize| format!("[{}]", vec![&*citm; copies].join(","));
    let workloads: [(&str, Run, Input<'_>); 5] = [
        ("JSON", run!(json::mimico), &documents),
        ("JSON that needs a plan", run!(json::mimico_planned), &documents),
        ("arithmetic", run!(arith::mimico), &|copies| {
            vec![arith::generate(arith::BENCH_SEED, arith::BENCH_LEN); copies].join("+")
        }),
        ("Lua", run!(lua::mimico), &|copies| chunk.repeat(copies)),
        ("TOML", run!(toml::mimico), &|copies| toml::generate(toml::BENCH_SEED, toml::BENCH_PACKAGES * copies / 2)),
    ];
    println!(
        "| work | input | MB | time, ten times over | memory, ten times over | result, per byte | peak beyond it, per byte |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|");
    for (name, run, input) in workloads {
        for (kind, ending) in [("valid", ""), ("an error at the end", "?")] {
            let inputs = [1, 10].map(|copies| input(copies) + ending);
            let [(is_valid, small), (_, large)] = inputs.each_ref().map(|src| run(src));
            assert_eq!(is_valid, ending.is_empty(), "{name}");
            let times = medians(&inputs.each_ref().map(|src| case(name, move || run(src))), ROUNDS);
            println!(
                "| {name} | {kind} | {:.1} | {:.1} | {:.1} | {:.1} | {:.3} |",
                inputs[0].len() as f64 / 1e6,
                times[1] / times[0],
                large.peak.max(1) as f64 / small.peak.max(1) as f64,
                large.kept as f64 / inputs[1].len() as f64,
                (large.peak - large.kept) as f64 / inputs[1].len() as f64,
            );
        }
    }

    println!("\n| file | allocations by hand | by Mímico |\n|---|--:|--:|");
    for file in ["canada.json", "citm_catalog.json", "twitter.json"] {
        let src = fs::read_to_string(data.join(file))?;
        let [hand, ours] = [json::hand, json::mimico].map(|parse| heap::usage(|| parse(&src)).allocations);
        println!("| {file} | {hand} | {ours} |");
    }
    Ok(())
}
