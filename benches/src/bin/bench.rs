//! Throughput of every peer: `bench DATA_DIR [ROUNDS] [WORD...]`. Prints Markdown tables.

use std::error::Error;
use std::hint::black_box;

use peers::json::{self, Json};
use peers::options::Options;
use peers::timing::{case, report};
use peers::{arith, files};
use serde_json::Value;

const FILES: [&str; 3] = ["canada.json", "citm_catalog.json", "twitter.json"];

fn main() -> Result<(), Box<dyn Error>> {
    let ([dir], options) = Options::read("bench DATA_DIR [ROUNDS] [WORD...]")?;
    let rounds = options.rounds_or(21);

    for file in FILES.into_iter().filter(|file| options.picks(file)) {
        let src = &*files::read(&dir.join(file))?;
        let expected = json::hand(src).ok_or("invalid JSON")?;
        let mut cases = Vec::new();
        for &(name, parse) in json::PARSERS {
            assert!(parse(src).as_ref() == Some(&expected), "{name} differs on {file}");
            cases.push(case(name, move || parse(black_box(src))));
        }
        let reference = json::serde_json(src).ok_or("invalid JSON")?;
        assert!(agrees(&expected, &reference), "serde_json differs on {file}");
        drop((expected, reference));
        cases.push(case("serde_json", move || json::serde_json(black_box(src))));
        report(file, src.len(), &cases, rounds);
    }
    if options.picks("arithmetic") {
        time_arithmetic(rounds)?;
    }
    Ok(options.finish()?)
}

fn time_arithmetic(rounds: usize) -> Result<(), Box<dyn Error>> {
    let src = &*arith::generate(arith::BENCH_SEED, arith::BENCH_LEN);
    let expected = arith::hand(src).ok_or("invalid expression")?;
    let mut cases = Vec::new();
    for &(name, eval) in arith::PARSERS {
        assert_eq!(eval(src), Some(expected), "{name} differs");
        cases.push(case(name, move || eval(black_box(src))));
    }
    report(&format!("arithmetic = {expected}"), src.len(), &cases, rounds);
    Ok(())
}

/// Compares after decoding strings. By default `serde_json` does not round floats exactly.
fn agrees(ours: &Json<'_>, theirs: &Value) -> bool {
    let decode = |raw| serde_json::from_str::<String>(&format!("\"{raw}\"")).ok();
    match (ours, theirs) {
        (Json::Null, Value::Null) => true,
        (Json::Bool(a), Value::Bool(b)) => a == b,
        (Json::Num(a), Value::Number(b)) => b.as_f64().is_some_and(|b| a.to_bits().abs_diff(b.to_bits()) <= 2),
        (Json::Str(a), Value::String(b)) => decode(a).as_ref() == Some(b),
        (Json::Arr(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| agrees(a, b)),
        (Json::Obj(a), Value::Object(b)) => {
            a.len() == b.len()
                && a.iter().all(|(key, a)| decode(key).and_then(|key| b.get(&key)).is_some_and(|b| agrees(a, b)))
        }
        _ => false,
    }
}
