//! Memory, and how time and memory grow with the input: `growth DATA_DIR LUA_DIR [ROUNDS] [WORD...]`. Prints Markdown
//! tables.

use std::error::Error;
use std::hint::black_box;
use std::path::Path;

use peers::heap::{self, Counting, Usage};
use peers::options::Options;
use peers::timing::{case, medians};
use peers::{arith, files, json, lua, toml};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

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
    let ([data, lua_dir], options) = Options::read("growth DATA_DIR LUA_DIR [ROUNDS] [WORD...]")?;
    let rounds = options.rounds_or(5);
    let citm = files::read(&data.join("citm_catalog.json"))?;
    let chunk = lua::corpus(&lua_dir)?;

    let documents = |copies: usize| format!("[{}]", vec![&*citm; copies].join(","));
    let workloads: &[(&str, Run, Input<'_>)] = &[
        ("JSON", run!(json::mimico), &documents),
        ("JSON with the rival first", run!(json::mimico_rival_first), &documents),
        ("arithmetic", run!(arith::mimico), &|copies| {
            vec![arith::generate(arith::BENCH_SEED, arith::BENCH_LEN); copies].join("+")
        }),
        ("Lua", run!(lua::mimico), &|copies| chunk.repeat(copies)),
        ("TOML", run!(toml::mimico), &|copies| toml::generate(toml::BENCH_SEED, toml::BENCH_PACKAGES * copies / 2)),
        #[cfg(feature = "java")]
        ("a dense Java class", run!(peers::java::mimico), &|copies| peers::java::dense_class(500_000 * copies)),
    ];
    println!(
        "| work | input | MB, ten times over | time, ten times over | memory, ten times over | result, per byte | peak beyond it, per byte |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|");
    for &(name, run, input) in workloads.iter().filter(|(name, ..)| options.picks(name)) {
        for (kind, ending) in [("valid", ""), ("an error at the end", "?")] {
            let inputs = [1, 10].map(|copies| input(copies) + ending);
            let [(is_valid, small), (_, large)] = inputs.each_ref().map(|src| run(src));
            assert_eq!(is_valid, ending.is_empty(), "{name}");
            let times = medians(&inputs.each_ref().map(|src| case(name, move || run(src))), rounds);
            println!(
                "| {name} | {kind} | {:.1} | {:.1} | {:.1} | {:.1} | {:.3} |",
                inputs[1].len() as f64 / 1e6,
                times[1] / times[0],
                large.peak.max(1) as f64 / small.peak.max(1) as f64,
                large.kept as f64 / inputs[1].len() as f64,
                (large.peak - large.kept) as f64 / inputs[1].len() as f64,
            );
        }
    }
    if options.picks("allocations") {
        count_allocations(&data)?;
    }
    Ok(options.finish()?)
}

fn count_allocations(data: &Path) -> Result<(), String> {
    println!("\n| file | allocations by hand | by Mímico |\n|---|--:|--:|");
    for file in ["canada.json", "citm_catalog.json", "twitter.json"] {
        let src = files::read(&data.join(file))?;
        let [hand, ours] = [json::hand, json::mimico].map(|parse| heap::usage(|| parse(&src)).allocations);
        println!("| {file} | {hand} | {ours} |");
    }
    Ok(())
}
