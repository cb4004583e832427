//! Properties of the translation, on random formulas.

use super::layout::{self, Layout, MOST_DOTS};
use super::notations::add;
use super::print::{Alphabet, print};
use super::{Connective, Formula, Node, dots, read_modern, to_modern, to_principia};

const CONNECTIVES: [Connective; 4] = [Connective::And, Connective::Or, Connective::Implies, Connective::Iff];

#[test]
fn a_formula_survives_the_round_trip() {
    for formula in random_formulas() {
        for alphabet in [Alphabet::Ascii, Alphabet::Unicode] {
            let modern = print(&formula, &layout::modern(&formula), alphabet);
            assert_eq!(read_modern(&modern).unwrap(), formula, "for {modern}");
            let dotted = to_principia(&modern).unwrap();
            // With nothing but conjunctions, the dots are all ASCII.
            let expected = print(&formula, &layout::modern(&formula), Alphabet::of(&dotted));
            assert_eq!(to_modern(&dotted).unwrap(), expected, "through {dotted}");
        }
    }
}

#[test]
fn no_dot_and_no_bracket_can_be_left_out() {
    for formula in random_formulas() {
        let layouts = layout::dotted(&formula);
        for (index, &layout) in layouts.iter().enumerate() {
            for lighter in lighter_layouts(formula[index], layout) {
                let mut changed = layouts.clone();
                changed[index] = lighter;
                assert!(!reads_back(&formula, &changed), "{} is enough", print(&formula, &changed, Alphabet::Ascii));
            }
        }
    }
}

/// Nor can several be left out together: all ways to dot three connectives are tried.
#[test]
fn no_other_dots_are_fewer_anywhere() {
    for formula in random_formulas().filter(|formula| binary_nodes(formula).len() == 3).take(40) {
        let (least, connectives) = (layout::dotted(&formula), binary_nodes(&formula));
        for choice in 0..3usize.pow(6) {
            let mut layouts = least.clone();
            for (place, &index) in (0..).step_by(2).zip(&connectives) {
                let [before, after] = [place, place + 1].map(|digit| choice / 3usize.pow(digit) % 3);
                let (before, after) =
                    if is_conjunction(formula[index]) { (after + 1, after + 1) } else { (before, after) };
                layouts[index] = Layout { before, after, ..least[index] };
            }
            let is_fewer = |(one, least): (&Layout, &Layout)| one.before < least.before || one.after < least.after;
            if layouts.iter().zip(&least).any(is_fewer) {
                assert!(!reads_back(&formula, &layouts), "{} is enough", print(&formula, &layouts, Alphabet::Ascii));
            }
        }
    }
}

#[test]
fn brackets_take_over_from_too_many_dots() {
    let conjunction = |terms: usize| to_principia(&vec!["p"; terms].join(" ")).unwrap();
    assert!(!conjunction(MOST_DOTS + 1).contains('('));
    assert!(conjunction(MOST_DOTS + 2).starts_with("p . (p :"));
}

fn reads_back(formula: &Formula<'_>, layouts: &[Layout]) -> bool {
    let modern = |formula: &Formula<'_>| print(formula, &layout::modern(formula), Alphabet::Ascii);
    dots::read(&print(formula, layouts, Alphabet::Ascii)).is_ok_and(|read| modern(&read) == modern(formula))
}

fn lighter_layouts(node: Node<'_>, layout: Layout) -> Vec<Layout> {
    let mut lighter = Vec::new();
    if is_conjunction(node) {
        lighter.extend((1..layout.after).map(|dots| Layout { before: dots, after: dots, ..layout }));
    } else {
        lighter.extend((0..layout.before).map(|before| Layout { before, ..layout }));
        lighter.extend((0..layout.after).map(|after| Layout { after, ..layout }));
    }
    lighter.extend(layout.is_bracketed.then_some(Layout { is_bracketed: false, ..layout }));
    lighter
}

fn is_conjunction(node: Node<'_>) -> bool {
    matches!(node, Node::Binary(_, Connective::And, _))
}

fn binary_nodes(formula: &Formula<'_>) -> Vec<usize> {
    (0..formula.len()).filter(|&index| matches!(formula[index], Node::Binary(..))).collect()
}

fn random_formulas() -> impl Iterator<Item = Formula<'static>> {
    let mut random = Random(1927);
    (0..600).map(move |index| {
        let mut formula = Formula::new();
        random.formula(index % 15, &mut formula);
        formula
    })
}

/// A linear congruential generator, so that every run sees the same formulas.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn formula(&mut self, connectives: usize, nodes: &mut Formula<'static>) -> usize {
        let node = if self.below(6) == 0 {
            Node::Not(self.formula(connectives, nodes))
        } else if connectives == 0 {
            Node::Variable(["p", "q", "r", "rain"][self.below(4)])
        } else {
            let to_the_left = self.below(connectives);
            let left = self.formula(to_the_left, nodes);
            Node::Binary(left, CONNECTIVES[self.below(4)], self.formula(connectives - 1 - to_the_left, nodes))
        };
        add(nodes, node)
    }
}
