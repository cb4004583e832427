//! Reads the notation of *Principia Mathematica*, in which more dots make a larger break.

use mimico_rt::Error;
use mimico_rt::precedence::{self, Reduction, Relation};

use super::notations::{add, parse_dotted};
use super::{Connective, Formula, Node};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    /// A conjunction is its dots alone.
    Conj(usize),
    /// Any other connective, between the dots to its left and those to its right.
    Disj(usize, Connective, usize),
    Not,
    Bracket,
}

pub fn read(text: &str) -> Result<Formula<'_>, Error> {
    let mut formula = Formula::new();
    let tokens = parse_dotted(text, &mut formula)?;
    precedence::parse(text, tokens, relation, |reduction| match reduction {
        Reduction::Prefix(_, operand) => add(&mut formula, Node::Not(operand)),
        Reduction::Infix(left, Operator::Disj(_, connective, _), right) => {
            add(&mut formula, Node::Binary(left, connective, right))
        }
        Reduction::Infix(left, _, right) => add(&mut formula, Node::Binary(left, Connective::And, right)),
        Reduction::Brackets(_, inner, _) => inner,
    })?;
    Ok(formula)
}

/// Figure 7 of the case study.
fn relation(left: &Operator, right: &Operator) -> Option<Relation> {
    use Operator::{Bracket, Conj, Disj, Not};
    let yields = match (*left, *right) {
        (Bracket, _) | (_, Bracket) => return Some(Relation::Equal),
        (Not, Not) => return None,
        (Not, _) => false,
        (_, Not) => true,
        (Disj(_, _, after), Conj(before)) => after >= before,
        (Conj(after) | Disj(_, _, after), Conj(before) | Disj(before, _, _)) => after > before,
    };
    Some(if yields { Relation::Yields } else { Relation::Takes })
}
