//! Deep nesting and exponential backtracking, each case in a subprocess with a timeout.
//!
//! `limits` runs every case; `limits nested|exponential PEER DEPTH` runs one in this process.

use std::error::Error;
use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use peers::{exponential, json};

const TIMEOUT: Duration = Duration::from_secs(10);

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let args: Vec<String> = env::args().skip(1).collect();
    match &args[..] {
        [] => run_all(),
        [kind, peer, depth] if kind == "nested" => nested(peer, depth.parse()?),
        [kind, peer, depth] if kind == "exponential" => backtrack(peer, depth.parse()?),
        _ => Err("usage: limits [nested|exponential PEER DEPTH]".into()),
    }
}

fn run_all() -> Result<()> {
    println!("| case | peer | depth | outcome |\n|---|---|--:|---|");
    for peer in json::PARSERS.iter().map(|p| p.0).chain(["serde_json"]) {
        spawn("nested", peer, 100_000)?;
    }
    for (peer, _) in exponential::PARSERS {
        for depth in [10, 14, 16, 25] {
            spawn("exponential", peer, depth)?;
        }
    }
    Ok(())
}

fn spawn(kind: &str, peer: &str, depth: usize) -> Result<()> {
    let mut child = Command::new(env::current_exe()?)
        .args([kind, peer, &depth.to_string()])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let start = Instant::now();
    while child.try_wait()?.is_none() && start.elapsed() < TIMEOUT {
        thread::sleep(Duration::from_millis(10));
    }
    let timed_out = child.try_wait()?.is_none();
    if timed_out {
        child.kill()?;
    }
    let output = child.wait_with_output()?;
    let stdout = String::from_utf8_lossy(&output.stdout);
    let mut outcome: Vec<String> = stdout.lines().map(String::from).collect();
    if timed_out {
        outcome.push(format!("killed after {TIMEOUT:?}"));
    } else if String::from_utf8_lossy(&output.stderr).contains("overflowed its stack") {
        outcome.push(format!("stack overflow, {}", output.status));
    } else if !output.status.success() {
        outcome.push(output.status.to_string());
    }
    println!("| {kind} | {peer} | {depth} | {} |", outcome.join("; "));
    Ok(())
}

fn find<P: Copy>(parsers: &[(&str, P)], peer: &str) -> Result<P> {
    Ok(parsers.iter().find(|p| p.0 == peer).ok_or("unknown peer")?.1)
}

fn nested(peer: &str, depth: usize) -> Result<()> {
    let src = "[".repeat(depth) + &"]".repeat(depth);
    if peer == "serde_json" {
        observe(|| json::serde_json(&src));
    } else {
        let parse = find(json::PARSERS, peer)?;
        observe(|| parse(&src));
    }
    Ok(())
}

fn backtrack(peer: &str, depth: usize) -> Result<()> {
    let recognise = find(exponential::PARSERS, peer)?;
    let src = exponential::input(depth);
    observe(|| recognise(&src).then_some(()));
    Ok(())
}

/// Reports before dropping the result, since dropping a deep tree can itself overflow the stack.
fn observe<T>(run: impl FnOnce() -> Option<T>) {
    let start = Instant::now();
    let result = black_box(run());
    let elapsed = start.elapsed();
    let verdict = if result.is_some() { "accepted" } else { "error" };
    println!("{verdict} in {elapsed:.1?}");
}
