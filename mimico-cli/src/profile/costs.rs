//! The work of the search, summed over the inputs.

use std::collections::BTreeMap;

use mimico_language::grammar::{Grammar, RuleId};
use mimico_rt::internal::Location;

use super::recorder::{Record, RuleCost};
use super::waste::{Attempt, Winners, losses};
use crate::input::Input;

/// How many characters of the input an example quotes.
const QUOTED: usize = 30;

#[derive(Default)]
pub struct Costs {
    pub inputs: usize,
    pub bytes: u64,
    pub work: u64,
    pub waste: u64,
    pub rules: Vec<RuleCost>,
    /// By the number of the decision.
    pub choices: BTreeMap<usize, ChoiceCost>,
    /// How many calls of each rule the interpreter has finished, and the place of the first.
    pub handovers: BTreeMap<RuleId, (usize, String)>,
    /// The inputs that were left to the interpreter as a whole.
    pub interpreted: Vec<String>,
}

#[derive(Default)]
pub struct ChoiceCost {
    pub waste: u64,
    pub losses: usize,
    /// The costliest of them.
    pub example: Example,
    /// Some branch has lost to a later one, so a cut might reject these inputs.
    pub has_retreat: bool,
}

#[derive(Default)]
pub struct Example {
    pub waste: u64,
    pub lost: usize,
    pub won: usize,
    pub place: String,
    pub text: String,
}

impl Costs {
    pub fn new(grammar: &Grammar) -> Self {
        Self { rules: vec![RuleCost::default(); grammar.rules.len()], ..Self::default() }
    }

    pub fn add(&mut self, input: &Input, record: Record, winners: &Winners, is_compiled: bool) {
        self.inputs += 1;
        self.bytes += input.text.len() as u64;
        self.work += record.work;
        self.rules.iter_mut().zip(&record.rules).for_each(|(sum, cost)| sum.add(cost));
        self.add_losses(input, &losses(&record.nodes, winners), winners);
        if !is_compiled {
            return self.interpreted.push(input.name.clone());
        }
        for (rule, pos) in record.handovers {
            self.handovers.entry(rule).or_insert_with(|| (0, place(input, pos))).0 += 1;
        }
    }

    fn add_losses(&mut self, input: &Input, losses: &[(Attempt, u64)], winners: &Winners) {
        // To find a place is to count lines, so that waits until the costliest are known.
        let mut examples = BTreeMap::new();
        for &(attempt, waste) in losses.iter().filter(|(_, waste)| *waste > 0) {
            self.waste += waste;
            // Otherwise it has gone on from a losing end of something earlier, and this choice is not the cause.
            let Some(won) = winners.rival_of(attempt) else { continue };
            let (choice, lost) = (self.choices.entry(attempt.decision as usize).or_default(), attempt.branch as usize);
            choice.waste += waste;
            choice.losses += 1;
            choice.has_retreat |= lost < won;
            if waste > choice.example.waste {
                choice.example = Example { waste, lost, won, ..Example::default() };
                examples.insert(attempt.decision as usize, attempt.pos as usize);
            }
        }
        for (decision, pos) in examples {
            let example = &mut self.choices.entry(decision).or_default().example;
            example.place = place(input, pos);
            example.text = input.text[pos..].chars().take(QUOTED).take_while(|c| !matches!(c, '\n' | '\r')).collect();
        }
    }
}

fn place(input: &Input, pos: usize) -> String {
    format!("{}:{}", input.name, Location::of(&input.text, pos))
}
