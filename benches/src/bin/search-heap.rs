//! The heap that the search holds: `search-heap JAVA_DIR C_DIR [WORD...]`. Prints a Markdown table.
//!
//! These parsers build nothing, so all that they hold is the search's and the tape's.

use mimico_rt::Error;
use peers::heap::{self, Counting};
use peers::options::Options;
use peers::{c, files, java};

#[global_allocator]
static ALLOCATOR: Counting = Counting;

type Parse = fn(&str) -> Result<(), Error>;
type Input<'a> = &'a dyn Fn() -> Result<String, String>;

fn main() -> Result<(), String> {
    let ([java_dir, c_dir], options) = Options::read("search-heap JAVA_DIR C_DIR [WORD...]")?;
    let plain_java: Parse = |src| java::plain::parse(src).map(drop);
    let sqlite = || files::read(&c_dir.join(c::LARGE_FILE));
    let rows: [(&str, Parse, Input<'_>); 5] = [
        ("Java, a dense class", plain_java, &|| Ok(java::dense_class(500_000))),
        ("Java, a dense class ten times as long", plain_java, &|| Ok(java::dense_class(5_000_000))),
        ("Java, ConcurrentHashMap", plain_java, &|| files::read(&java_dir.join(java::LARGE_FILE))),
        ("SQLite, no actions", |src| c::plain::parse(src).map(drop), &sqlite),
        ("SQLite, typedef names", c::with_typedef_names, &sqlite),
    ];
    println!("| input | MB | peak of the heap, MB | bytes for each byte |\n|---|--:|--:|--:|");
    for (name, parse, input) in rows.into_iter().filter(|(name, ..)| options.picks(name)) {
        let (src, mut result) = (input()?, Ok(()));
        let peak = heap::usage(|| result = parse(&src)).peak as f64;
        result.map_err(|error| format!("{name}: {error}"))?;
        let bytes = src.len() as f64;
        println!("| {name} | {:.2} | {:.2} | {:.1} |", bytes / 1e6, peak / 1e6, peak / bytes);
    }
    options.finish()
}
