//! An expression rule with a random table of operators.

use super::Plan;
use crate::grammar::{Alternative, Grammar, Lexemes, Mark, Repetition, Rule, RuleId, Sequence, Symbol};
use crate::rng::Rng;

/// Many are prefixes of others, or two others run together.
const SIGNS: [&str; 14] = ["+", "++", "-", "*", "^", "<", "<=", "<<", "=", "&", "&&", "!", "!=", "and"];
/// So few that an input can often be split into operators in more than one way.
const CLASHING_SIGNS: [&str; 5] = ["&", "&", "&&", "-", "&-"];

pub fn draft(plan: Plan, rng: &mut Rng) -> Grammar {
    let has_outer_rule = !plan.tidy && rng.percent(45);
    let mut table = Table::new(plan.tidy, usize::from(has_outer_rule), rng);
    for _ in 0..=plan.rules {
        table.add_level();
    }
    // Gives `x&&x` a second reading, which the longest literal must rule out.
    if table.rng.percent(table.clashes) {
        let prefix = vec![Symbol::literal("&"), table.operand()];
        table.push(Mark::None, prefix);
    }
    table.add_atoms();

    let mut rules = Vec::from_iter(has_outer_rule.then(|| table.outer_rule()));
    rules.push(Rule { alternatives: table.alternatives, ..Rule::new("e", Vec::new()) });
    rules.extend(table.operator_rules);

    let mut grammar = Grammar::new(rules);
    if rng.percent(35) {
        grammar.lexemes = Lexemes::Everyday;
        grammar.skip = Some(vec![vec![Symbol::literal(" ")]]);
    }
    grammar
}

struct Table<'r> {
    rng: &'r mut Rng,
    tidy: bool,
    /// The chance in percent that a sign is one of the clashing ones.
    clashes: usize,
    /// The expression rule. Operator rules come after it.
    id: RuleId,
    alternatives: Vec<Alternative>,
    operator_rules: Vec<Rule>,
    fresh: Vec<&'static str>,
    used: Vec<&'static str>,
}

impl<'r> Table<'r> {
    fn new(tidy: bool, id: RuleId, rng: &'r mut Rng) -> Table<'r> {
        let mut fresh = SIGNS.to_vec();
        rng.shuffle(&mut fresh);
        let clashes = if tidy { 0 } else { *rng.pick(&[20, 60, 100]) };
        let (alternatives, operator_rules, used) = Default::default();
        Table { rng, tidy, clashes, id, alternatives, operator_rules, fresh, used }
    }

    fn add_level(&mut self) {
        let (mark, symbols) = match self.rng.below(10) {
            0..3 => (Mark::None, self.infix()),
            3 | 4 => (Mark::Right, self.infix()),
            5 => (Mark::NonAssoc, self.infix()),
            6 | 7 => (Mark::None, self.prefix()),
            8 if !self.tidy => (Mark::None, vec![self.operand(), self.operand()]),
            _ => (Mark::None, self.postfix()),
        };
        self.push(mark, symbols);

        while self.rng.percent(22) {
            let (mark, symbols) = match self.rng.below(6) {
                _ if mark == Mark::NonAssoc => (Mark::Same, self.infix()),
                0 => (Mark::Same, self.prefix()),
                1 => (Mark::Same, self.postfix()),
                2 | 3 => (Mark::SameRight, self.infix()),
                _ => (Mark::Same, self.infix()),
            };
            self.push(mark, symbols);
        }
    }

    fn add_atoms(&mut self) {
        let place = if self.rng.percent(20) { 0 } else { self.alternatives.len() };
        self.alternatives.insert(place, Alternative::new(vec![Symbol::literal("x")]));
        if self.rng.percent(50) {
            self.push(Mark::None, vec![Symbol::literal("("), self.operand(), Symbol::literal(")")]);
        }
    }

    /// Follows `e` with one of its own operators, which `e` must then give back.
    fn outer_rule(&mut self) -> Rule {
        let mut greedy = vec![self.operand(), self.used_sign()];
        match self.rng.below(3) {
            0 => greedy.push(self.operand()),
            1 => greedy.extend([Symbol::literal("x"), Symbol::literal(";")]),
            _ => {}
        }
        let mut sequences = vec![greedy];
        if self.rng.percent(60) {
            sequences.push(vec![self.operand()]);
        }
        Rule::new("s", sequences)
    }

    fn infix(&mut self) -> Sequence {
        let middle = match self.rng.below(12) {
            0 => vec![Symbol::literal("?"), self.operand(), Symbol::literal(":")],
            1 | 2 if !self.used.is_empty() => {
                vec![Symbol::literal("in"), self.operand(), self.used_sign()]
            }
            _ => vec![self.operator()],
        };
        [vec![self.operand()], middle, self.right_operand()].concat()
    }

    fn prefix(&mut self) -> Sequence {
        let opening = match self.rng.below(6) {
            0 => vec![Symbol::literal("if"), self.operand(), Symbol::literal(":")],
            1 | 2 => vec![self.used_sign()],
            _ => vec![self.operator()],
        };
        [opening, self.right_operand()].concat()
    }

    fn postfix(&mut self) -> Sequence {
        if self.rng.percent(35) {
            vec![self.operand(), Symbol::literal("["), self.operand(), Symbol::literal("]")]
        } else {
            vec![self.operand(), self.operator()]
        }
    }

    /// Mostly a bare `e`; else one of the other ways in which a use can be last.
    fn right_operand(&mut self) -> Sequence {
        let operand = self.operand();
        let marked = |word| Symbol::Group(vec![vec![Symbol::literal(word), operand.clone()]]);
        match self.rng.below(24) {
            _ if self.tidy => vec![operand],
            0..3 => vec![operand, self.sign().repeated(Repetition::Optional)],
            3 => vec![operand.repeated(Repetition::Optional)],
            4 => vec![operand.clone(), marked("else").repeated(Repetition::Optional)],
            5 => vec![operand.clone(), marked(",").repeated(Repetition::Greedy { min: 0 })],
            6 => vec![operand.repeated(Repetition::Separated { min: 1, separator: Box::new(Symbol::literal(",")) })],
            7 => vec![
                marked(",").repeated(Repetition::Counted { min: 1, max: 2 }),
                self.used_sign().repeated(Repetition::Optional),
            ],
            8 => vec![
                operand.clone(),
                marked("else").repeated(Repetition::Optional),
                marked(",").repeated(Repetition::Lazy { min: 0 }),
            ],
            9 => vec![operand.repeated(Repetition::Greedy { min: 1 })],
            _ => vec![operand],
        }
    }

    /// A literal, a group of them, or a new operator rule.
    fn operator(&mut self) -> Symbol {
        match self.rng.below(10) {
            0 => Symbol::Group(self.spellings()),
            1 => {
                let name = format!("op{}", char::from(b'a' + self.operator_rules.len() as u8));
                let rule = Rule::new(&name, self.spellings());
                self.operator_rules.push(rule);
                Symbol::Call(self.id + self.operator_rules.len())
            }
            _ => self.sign(),
        }
    }

    fn spellings(&mut self) -> Vec<Sequence> {
        let mut spellings = vec![vec![self.sign()], vec![self.sign()]];
        if self.rng.percent(20) {
            spellings[0].push(self.sign());
        }
        spellings
    }

    fn sign(&mut self) -> Symbol {
        let clash = self.rng.percent(self.clashes);
        let fresh = if clash { None } else { self.fresh.pop() };
        let sign = fresh.unwrap_or_else(|| self.rng.pick::<&str>(&CLASHING_SIGNS));
        self.used.push(sign);
        Symbol::literal(sign)
    }

    fn used_sign(&mut self) -> Symbol {
        if self.used.is_empty() {
            return self.sign();
        }
        Symbol::literal(self.rng.pick::<&str>(&self.used))
    }

    fn operand(&self) -> Symbol {
        Symbol::Call(self.id)
    }

    fn push(&mut self, mark: Mark, symbols: Sequence) {
        self.alternatives.push(Alternative { mark, ..Alternative::new(symbols) });
    }
}
