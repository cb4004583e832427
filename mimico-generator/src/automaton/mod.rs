//! A deterministic automaton for a rule that is a regular language, whatever its choices.
//!
//! 1. `nfa` writes the rule, with all that it calls, as a graph whose forks keep the search's order.
//! 2. `alphabet` sorts the characters into the classes that the graph tells apart.
//! 3. `threads` follows all the branches through the graph at once, a character at a time.
//! 4. `states` makes a state of each list of threads, and merges the states that behave alike.
//! 5. `table` lays them out for `mimico_rt::internal::Automaton`.
//!
//! `scanners` says which generated scanners are automata.

mod alphabet;
mod interner;
mod nfa;
mod scanners;
mod single;
mod states;
mod table;
#[cfg(test)]
mod tests;
mod threads;

use mimico_language::grammar::RuleId;
use mimico_language::stack::on_large_stack;
pub use scanners::{Scanner, Scanners};
pub use table::Dfa;

use crate::analyse::Analysis;

/// Which match an automaton finds.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Goal {
    /// The first in the depth-first order.
    First,
    /// The longest text that the rule can match, where a lazy repetition stops as soon as it can.
    Longest,
    /// Any that takes the whole input. It is for `Automaton::matches`.
    Whole,
}

impl Dfa {
    /// `None` if the rule nests, has operators, can be rejected by an action, holds a terminal that no
    /// table can stand for, or needs too many states. No action is run, and no number is checked for size.
    pub fn of(analysis: &Analysis, rule: RuleId, goal: Goal) -> Option<Self> {
        if analysis.reach.is_judged(rule) {
            return None;
        }
        on_large_stack(|| {
            let nfa = nfa::Nfa::of(&analysis.grammar, rule, goal)?;
            let alphabet = alphabet::Alphabet::of(&nfa.sets);
            let states = states::explore(&nfa, &alphabet, goal)?;
            table::lay_out(&states::minimize(states), &alphabet)
        })
    }
}
