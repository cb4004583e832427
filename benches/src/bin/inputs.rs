//! HTTP heads, and JSON Lines as a stream and on two threads: `inputs [ROUNDS] [WORD...]`. Prints Markdown tables.

use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use peers::http;
use peers::json_lines::{self, Repeated, parser};
use peers::options::Options;
use peers::timing::{Case, case, report};

const MEGABYTE: usize = 1_000_000;
const THREADS_INPUT: usize = 100 * MEGABYTE;
/// Has this program parse once, on that many threads, and print the seconds.
const ONE_PARSE: &str = "MIMICO_ONE_PARSE";
const HEADS: usize = 20_000;

fn main() -> Result<(), String> {
    if let Ok(threads) = env::var(ONE_PARSE) {
        return one_parse(threads.parse().map_err(|error| format!("{ONE_PARSE}: {error}"))?);
    }
    let ([], options) = Options::read("inputs [ROUNDS] [WORD...]")?;
    // The peak is the whole process's, so this comes first.
    if options.picks("memory") {
        memory()?;
    }
    for (title, head) in http::HEADS.into_iter().filter(|(title, _)| options.picks(title)) {
        heads(title, &head.repeat(HEADS), options.rounds_or(21))?;
    }
    if options.picks("stream") {
        stream(&json_lines::events(20 * MEGABYTE), options.rounds_or(11))?;
    }
    if options.picks("threads") {
        threads(&json_lines::events(THREADS_INPUT), options.rounds_or(5))?;
    }
    options.finish()
}

fn memory() -> Result<(), String> {
    let (text, start) = (json_lines::events(MEGABYTE), Instant::now());
    let records = json_lines::stream(Repeated::new(&text, 1000));
    let seconds = start.elapsed().as_secs_f64();
    let status = fs::read_to_string("/proc/self/status").map_err(|error| format!("the peak needs Linux: {error}"))?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("the peak is not reported")?;
    println!(
        "### A stream of 1 GB\n\n{records} records in {seconds:.1} s. The process has held {} at most.\n",
        peak.trim()
    );
    Ok(())
}

fn heads(title: &str, input: &str, rounds: usize) -> Result<(), String> {
    let [theirs, ours] = http::PARSERS.map(|(_, parser)| http::take_all(parser, input.as_bytes()));
    if theirs != ours || ours.1 != input.len() {
        return Err(format!("the parsers disagree on {title}"));
    }
    let cases = http::PARSERS.map(|(name, parser)| case(name, move || http::take_all(parser, input.as_bytes())));
    report(&format!("{HEADS} of {title}"), input.len(), &cases, rounds);
    Ok(())
}

fn stream(text: &str, rounds: usize) -> Result<(), String> {
    if json_lines::stream(text.as_bytes()) != json_lines::line_by_line(text) {
        return Err("the stream has other records than the text".to_owned());
    }
    let cases = [
        case("in memory, line by line", || json_lines::line_by_line(text)),
        case("`read_records`", || json_lines::stream(text.as_bytes())),
        case("`parse`, which keeps every value", || parser::parse(text).map(drop)),
    ];
    report("JSON Lines as a stream", text.len(), &cases, rounds);
    Ok(())
}

fn threads(text: &str, rounds: usize) -> Result<(), String> {
    let parse = |threads: usize| parser::par_records(text, threads).ok();
    if parse(1).is_none_or(|values| Some(values) != parse(2)) {
        return Err("two threads give other records than one".to_owned());
    }
    // glibc keeps the main thread's freed heap and unmaps that of others, so within one process only they get page faults.
    let cases = [case("two threads", || parse(2)), case("one thread", || parse(1))];
    report("JSON Lines on threads, again and again in one process", text.len(), &cases, rounds);
    let cases: [Case<'_>; 2] =
        [("two threads", Box::new(|| in_new_process(2))), ("one thread", Box::new(|| in_new_process(1)))];
    report("JSON Lines on threads, each time in a new process", text.len(), &cases, rounds);
    Ok(())
}

fn in_new_process(threads: usize) -> f64 {
    let program = env::current_exe().expect("the program has a path");
    let output = Command::new(program).env(ONE_PARSE, threads.to_string()).output().expect("the program starts");
    String::from_utf8_lossy(&output.stdout).trim().parse().expect("the program prints its seconds")
}

fn one_parse(threads: usize) -> Result<(), String> {
    let (text, start) = (json_lines::events(THREADS_INPUT), Instant::now());
    let _values = parser::par_records(&text, threads).map_err(|error| error.to_string())?;
    println!("{}", start.elapsed().as_secs_f64());
    Ok(())
}
