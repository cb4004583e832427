//! Times several parsers on one input, in interleaved rounds, and prints a Markdown table.

use std::hint::black_box;
use std::time::Instant;

const DEFAULT_ROUNDS: usize = 41;

/// A name, and a closure that parses once and returns the seconds it took.
pub type Case<'a> = (&'a str, Box<dyn Fn() -> f64 + 'a>);

/// The number of rounds that a command's optional argument asks for.
pub fn rounds(argument: Option<String>) -> Result<usize, &'static str> {
    let rounds = argument.map_or(Ok(DEFAULT_ROUNDS), |text| text.parse());
    rounds.ok().filter(|&rounds| rounds > 0).ok_or("ROUNDS must be a number, and at least 1")
}

/// The result is dropped after the clock has stopped.
pub fn case<'a, T>(name: &'a str, run: impl Fn() -> T + 'a) -> Case<'a> {
    let timed = move || {
        let start = Instant::now();
        let _result = black_box(run());
        start.elapsed().as_secs_f64()
    };
    (name, Box::new(timed))
}

pub fn medians(cases: &[Case<'_>], rounds: usize) -> Vec<f64> {
    sorted_samples(cases, rounds).iter().map(|times| times[rounds / 2]).collect()
}

fn sorted_samples(cases: &[Case<'_>], rounds: usize) -> Vec<Vec<f64>> {
    let mut samples = vec![Vec::with_capacity(rounds); cases.len()];
    for round in 0..rounds {
        for turn in 0..cases.len() {
            let index = (round + turn) % cases.len();
            let (_, run) = &cases[index];
            // An untimed run first, so that no peer pays for the heap another one left behind.
            run();
            samples[index].push(run());
        }
    }
    for times in &mut samples {
        times.sort_by(f64::total_cmp);
    }
    samples
}

/// Each ratio is to the first case.
pub fn report(title: &str, bytes: usize, cases: &[Case<'_>], rounds: usize) {
    let samples = sorted_samples(cases, rounds);
    println!("### {title} ({bytes} bytes, {rounds} rounds)\n");
    println!("| peer | min ms | median ms | MB/s (min) | MB/s (median) | time / {} (median) |", cases[0].0);
    println!("|---|--:|--:|--:|--:|--:|");
    let megabytes = bytes as f64 / 1e6;
    for ((name, _), times) in cases.iter().zip(&samples) {
        let (min, median) = (times[0], times[rounds / 2]);
        println!(
            "| {name} | {:.2} | {:.2} | {:.0} | {:.0} | {:.2} |",
            min * 1e3,
            median * 1e3,
            megabytes / min,
            megabytes / median,
            median / samples[0][rounds / 2],
        );
    }
    println!();
}
