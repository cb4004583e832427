//! Where a formula needs brackets, and how many dots.

use super::{Connective, Node};

/// Each level of nesting can take one more dot, so that the text would grow with the square of the
/// depth. Past this many, brackets start the count again.
pub const MOST_DOTS: usize = 32;

/// How one node is written.
#[derive(Clone, Copy, Default)]
pub struct Layout {
    pub is_bracketed: bool,
    /// The dots on each side of a connective. A conjunction with dots has them in place of its sign.
    pub before: usize,
    pub after: usize,
}

/// Brackets around every binary operand, and no dots.
pub fn modern(formula: &[Node<'_>]) -> Vec<Layout> {
    let layout = |(index, node): (usize, &Node<'_>)| Layout {
        is_bracketed: matches!(node, Node::Binary(..)) && index + 1 < formula.len(),
        ..Layout::default()
    };
    formula.iter().enumerate().map(layout).collect()
}

/// The fewest dots with which the formula reads back as it is.
///
/// A connective must end all that are open at the right edge of its left operand, and outlast all
/// at the left edge of its right operand. Operands come first, so their needs are known by then.
pub fn dotted(formula: &[Node<'_>]) -> Vec<Layout> {
    let mut layouts = vec![Layout::default(); formula.len()];
    let mut edges = vec![Edges::default(); formula.len()];
    for (index, node) in formula.iter().enumerate() {
        match *node {
            Node::Variable(_) => {}
            Node::Not(operand) => layouts[operand].is_bracketed = !matches!(formula[operand], Node::Variable(_)),
            Node::Binary(left, connective, right) => {
                let is_conjunction = connective == Connective::And;
                let to_end = edges[left].rightward.unwrap_or(0);
                let to_outlast = edges[right].leftward.map_or(0, |force| force + 1);
                let mut dots_beside = |operand: usize, force: Force| {
                    let dots = dots_for(force, is_conjunction);
                    if dots <= MOST_DOTS {
                        return dots;
                    }
                    layouts[operand].is_bracketed = true;
                    edges[operand] = Edges::default();
                    dots_for(0, is_conjunction)
                };
                let (mut before, mut after) = (dots_beside(left, to_end), dots_beside(right, to_outlast));
                if is_conjunction {
                    before = before.max(after);
                    after = before;
                }
                layouts[index] = Layout { is_bracketed: false, before, after };
                edges[index] = Edges {
                    leftward: edges[left].leftward.max(Some(force_of(before, is_conjunction))),
                    rightward: edges[right].rightward.max(Some(force_of(after, is_conjunction))),
                };
            }
        }
    }
    layouts
}

/// Figure 7 as numbers: of two connectives, the left one gets the operand between them unless the
/// force of its dots is greater. Dots weigh a little less in a conjunction.
type Force = usize;

/// The greatest force that points outwards on each edge of an operand. `None` if no connective is there.
#[derive(Clone, Copy, Default)]
struct Edges {
    leftward: Option<Force>,
    rightward: Option<Force>,
}

fn force_of(dots: usize, is_conjunction: bool) -> Force {
    2 * dots - usize::from(is_conjunction)
}

/// The fewest dots that have at least this force.
fn dots_for(force: Force, is_conjunction: bool) -> usize {
    (force + usize::from(is_conjunction)).div_ceil(2)
}
