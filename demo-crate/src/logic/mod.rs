//! `logic`: translates between modern notation and the dots of *Principia Mathematica*.

mod dots;
mod layout;
mod print;
#[cfg(test)]
mod tests;

use mimico_rt::Error;
use notations::{Connective, Node};
use print::Alphabet;

use crate::Outcome;

mod notations {
    include!(concat!(env!("OUT_DIR"), "/notations.rs"));
}

/// Each node comes after its operands, and the last is the whole formula.
type Formula<'a> = Vec<Node<'a>>;

pub fn to_principia(text: &str) -> Outcome {
    let formula = read_modern(text).map_err(|error| error.render("formula", text))?;
    Ok(print::print(&formula, &layout::dotted(&formula), Alphabet::of(text)))
}

pub fn to_modern(text: &str) -> Outcome {
    let formula = dots::read(text).map_err(|error| error.render("formula", text))?;
    Ok(print::print(&formula, &layout::modern(&formula), Alphabet::of(text)))
}

fn read_modern(text: &str) -> Result<Formula<'_>, Error> {
    let mut formula = Formula::new();
    notations::parse(text, &mut formula)?;
    Ok(formula)
}
