//! Times several parsers on one input, in interleaved rounds, and prints a Markdown table.

use std::hint::black_box;
use std::time::Instant;

/// A name, and a closure that parses once and returns the seconds it took.
pub type Case<'a> = (&'a str, Box<dyn Fn() -> f64 + 'a>);

/// The result is dropped after the clock has stopped.
pub fn case<'a, T>(name: &'a str, run: impl Fn() -> T + 'a) -> Case<'a> {
    (name, Box::new(move || seconds(&run)))
}

fn seconds<T>(run: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _result = black_box(run());
    start.elapsed().as_secs_f64()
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
    print_table(title, bytes, cases, &sorted_samples(cases, rounds));
}

/// As [`report`], for many files. A round gives each file to every parser in turn, and adds up each parser's times.
/// `cases` names the same parsers for every file.
pub fn report_files<'a>(title: &str, files: &[&'a str], cases: impl Fn(&'a str) -> Vec<Case<'a>>, rounds: usize) {
    let by_file: Vec<Vec<Case<'_>>> = files.iter().map(|src| cases(src)).collect();
    let parsers = by_file[0].len();
    let mut samples = vec![Vec::new(); parsers];
    for round in 0..rounds {
        let mut sums = vec![0.0; parsers];
        for (file, cases) in by_file.iter().enumerate() {
            // The first to read a file finds it outside the cache, so they take turns at that.
            for index in (0..parsers).map(|turn| (round + file + turn) % parsers) {
                sums[index] += cases[index].1();
            }
        }
        samples.iter_mut().zip(sums).for_each(|(times, sum)| times.push(sum));
    }
    for times in &mut samples {
        times.sort_by(f64::total_cmp);
    }
    print_table(title, files.iter().map(|src| src.len()).sum(), &by_file[0], &samples);
}

fn print_table(title: &str, bytes: usize, cases: &[Case<'_>], samples: &[Vec<f64>]) {
    let rounds = samples[0].len();
    println!("### {title} ({bytes} bytes, {rounds} rounds)\n");
    println!("| peer | min ms | median ms | MB/s (min) | MB/s (median) | time / {} (median) |", cases[0].0);
    println!("|---|--:|--:|--:|--:|--:|");
    let megabytes = bytes as f64 / 1e6;
    for ((name, _), times) in cases.iter().zip(samples) {
        let (min, median) = (times[0], times[rounds / 2]);
        println!(
            "| {name} | {:.2} | {:.2} | {:.1} | {:.1} | {:.2} |",
            min * 1e3,
            median * 1e3,
            megabytes / min,
            megabytes / median,
            median / samples[0][rounds / 2],
        );
    }
    println!();
}
