//! The time and the memory of Mímico's parsers on hostile input, on 256 KiB of stack: `hostile [WORD...]`. Prints a
//! Markdown table. Most grammars are those of the tests in `tests/parsers`, which check the results.

use std::time::Instant;

use mimico_rt::Error;
use peers::heap::{self, Counting};
use peers::options::Options;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

mod else_if {
    include!(concat!(env!("OUT_DIR"), "/else-if.rs"));
}

mod groups {
    include!(concat!(env!("OUT_DIR"), "/groups.rs"));
}

mod hard {
    include!(concat!(env!("OUT_DIR"), "/hard.rs"));
}

mod lists {
    include!(concat!(env!("OUT_DIR"), "/lists.rs"));
}

mod statements {
    include!(concat!(env!("OUT_DIR"), "/statements.rs"));
}

const MILLION: usize = 1_000_000;

fn main() -> Result<(), String> {
    let ([], options) = Options::read("hostile [WORD...]")?;
    let table = move || {
        println!("| grammar | input | outcome | seconds | MB on the heap |\n|---|---|---|--:|--:|");
        limits(&options);
        typos(&options);
        options.finish()
    };
    std::thread::Builder::new().stack_size(256 * 1024).spawn(table).expect("a thread").join().expect("no panic")
}

fn limits(options: &Options) {
    let brackets = |depth: usize, closer: &str| "(".repeat(depth) + "n" + &closer.repeat(depth);
    for (rule, parse) in [("E", hard::parse_E as fn(&str) -> Result<&str, Error>), ("F", hard::parse_F)] {
        row(options, rule, "a million `(`", "(".repeat(MILLION), |input| outcome(parse(input)));
        row(options, rule, "4,000 brackets", brackets(4000, ")"), |input| outcome(parse(input)));
        row(options, rule, "2,000 brackets, not closed", brackets(2000, ""), |input| outcome(parse(input)));
    }

    type Count = fn(&str) -> Result<usize, Error>;
    let lists: [(&str, Count, &str); 6] = [
        ("repeated", |input| lists::parse_repeated(input).map(str::len), "a"),
        ("left", lists::parse_left, "a"),
        ("right", lists::parse_right, "a"),
        ("short_first", lists::parse_short_first, "a"),
        ("even", lists::parse_even, "a"),
        ("arrows", lists::parse_arrows, "a->"),
    ];
    for (rule, parse, item) in lists {
        let list = item.repeat(MILLION - 1) + "a";
        row(options, rule, "a million items", list.clone(), |input| outcome(parse(input)));
        row(options, rule, "the same, then an error", list + "?", |input| outcome(parse(input)));
    }

    row(options, "nested_runs", "100,000 `a`", "a".repeat(100_000), |input| outcome(hard::parse_nested_runs(input)));
    row(options, "gaps", "100,000 gaps", "   x".repeat(100_000), |input| outcome(hard::parse_gaps(input)));
    row(options, "S", "300 `a` and a `b`", "a".repeat(300) + "b", |input| outcome(hard::parse_S(input)));
    row(options, "S", "100,000 `a` and a `b`", "a".repeat(100_000) + "b", |input| outcome(hard::parse_S(input)));
    row(options, "S", "a million `a` and a `b`", "a".repeat(MILLION) + "b", |input| outcome(hard::parse_S(input)));

    let piece = "let abc = 1 + b[2];".repeat(52) + "let = (1 + 2);\n";
    for (size, copies) in [("1 MB with 1,000 errors", 1000), ("10 MB with 10,000 errors", 10_000)] {
        row(options, "statements", size, piece.repeat(copies), |input| {
            format!("{} errors", statements::parse_recover(input).1.len())
        });
    }
}

/// One typo at the end of a long input that has many readings up to there.
fn typos(options: &Options) {
    let arms = "if (a) b;\nelse ".repeat(3000);
    let (chain, typo) = (format!("{arms}if (a) b c;"), arms.len() + "if (a) b ".len());
    row(options, "else-if", "3,000 arms, a typo in the last", chain.clone(), |input| {
        placed(else_if::parse(input).err().as_slice(), typo)
    });
    row(options, "else-if", "the same, with recovery", chain, |input| placed(&else_if::parse_recover(input).1, typo));

    let names = "a ".repeat(3000);
    row(options, "groups", "3,000 names and a stray `)`", format!("{names})"), |input| {
        placed(groups::parse(input).err().as_slice(), names.len())
    });
}

fn placed(errors: &[Error], typo: usize) -> String {
    match errors {
        [error] if error.span().start == typo => format!("{:?}, at the typo", error.kind()),
        _ => format!("WRONG: {:?}", errors.iter().map(|error| (error.kind(), error.span())).collect::<Vec<_>>()),
    }
}

fn outcome<T>(result: Result<T, Error>) -> String {
    result.map_or_else(|error| format!("{:?}", error.kind()), |_| "parsed".to_owned())
}

fn row(options: &Options, rule: &str, what: &str, input: String, parse: impl FnOnce(&str) -> String) {
    if !options.picks(&format!("{rule} {what}")) {
        return;
    }
    let (start, mut outcome) = (Instant::now(), String::new());
    let megabytes = heap::usage(|| outcome = parse(&input)).peak as f64 / 1e6;
    println!("| `{rule}` | {what} | {outcome} | {:.3} | {megabytes:.0} |", start.elapsed().as_secs_f64());
}
