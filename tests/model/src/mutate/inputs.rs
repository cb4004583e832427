//! Inputs for a grammar of which only the text is known.

use mimico_rt::internal::Boundaries;

use super::text::{AWKWARD, range};
use super::tokens::{Sort, split};
use crate::rng::Rng;

const LONGEST: usize = 60;
const COMMON: [&str; 8] = ["a", "b", "A", "1", "42", "99999999999999999999", " ", "_"];

/// Hands `count` inputs to `parse`, which says how many bytes it got through. What it got through is
/// built on, so that later inputs reach deep into the grammar.
pub fn explore(grammar: &str, seed: u64, count: usize, mut parse: impl FnMut(&str) -> usize) {
    let rng = &mut Rng::new(&[seed, grammar.len() as u64]);
    let pieces = pieces(grammar);
    let mut prefixes = vec![String::new()];
    for _ in 0..count {
        let recent = &prefixes[prefixes.len().saturating_sub(*rng.pick(&[1, 3, count]))..];
        let mut input = rng.pick(recent).clone();
        let part = range(&input, rng);
        match rng.below(12) {
            0 => input.replace_range(part, ""),
            1 => input.insert_str(part.start, rng.pick_text(&AWKWARD)),
            2 => input.insert_str(part.end, &input[part].repeat(3)),
            3 => input.replace_range(part, rng.pick_text(&pieces)),
            _ => input += rng.pick_text(&pieces),
        }
        input.truncate(input.boundary_before(LONGEST));
        let passed = input[..parse(&input)].to_owned();
        if !prefixes.contains(&passed) {
            prefixes.push(passed);
        }
    }
}

/// The literals, the characters that classes name, and the words and signs of a `%bare` grammar.
fn pieces(grammar: &str) -> Vec<String> {
    let mut pieces: Vec<String> = COMMON.map(str::to_owned).into();
    for token in split(grammar) {
        match token.sort {
            Sort::Literal => pieces.push(token.text.trim_matches('"').replace("\\n", "\n").replace('\\', "")),
            Sort::Class => pieces.extend(token.text.chars().filter(|c| !"[]^\\".contains(*c)).map(String::from)),
            Sort::Name | Sort::Other if grammar.contains("%bare") => pieces.push(token.text),
            _ => {}
        }
    }
    pieces.sort();
    pieces.dedup();
    pieces
}
