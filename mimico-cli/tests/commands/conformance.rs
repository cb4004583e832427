//! `mimico parse` against the conformance cases, to which the compiled parsers are held too.

#[path = "../../../tests/build/cases.rs"]
mod cases;

use std::path::Path;

use cases::Case;
use mimico_generator::Compiled;
use mimico_language::grammar::Action;

use crate::{Run, mimico, piped, saved};

#[derive(Debug, Default)]
struct Tally {
    agreed: usize,
    /// The command said so.
    needs_rust: usize,
    /// The command accepted it, and the grammar has an action that can refuse it.
    left_to_actions: usize,
    disagreements: Vec<String>,
}

#[test]
fn every_case_that_needs_no_rust() {
    let mut tally = Tally::default();
    for case in cases::read_all(Path::new("../tests/conformance")).unwrap() {
        let name = &case.name;
        for (file, text) in &case.files {
            saved(&format!("cases/{name}/{file}"), text);
        }
        let grammar = saved(&format!("cases/{name}/{name}.mim"), &case.grammar);
        match &case.refused {
            Some(words) => {
                let run = mimico(&["parse", &grammar, "-"]);
                tally.expect(name, "", &run, run.status == 1 && holds(&run, words));
            }
            None => tally.inputs(&case, &grammar),
        }
    }
    let Tally { agreed, needs_rust, left_to_actions, disagreements } = tally;
    println!("{agreed} agree, {needs_rust} need Rust, {left_to_actions} are left to actions");
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n"));
    assert!(agreed > 5 * (needs_rust + left_to_actions));
}

impl Tally {
    fn inputs(&mut self, case: &Case, grammar: &str) {
        let accepted = case.accepts.iter().filter(|_| case.call.is_none()).map(|[input, _]| (input, None));
        let rejected = case.rejects.iter().map(|input| (input, Some(Vec::new())));
        let errors = case.errors.iter().map(|error| {
            let place = format!("<stdin>:{}: ", error[1]);
            (&error[0], Some([&[place], &error[2..]].concat()))
        });
        for (input, error) in accepted.chain(rejected).chain(errors) {
            let run = piped(input, &["parse", grammar, "-"]);
            match error {
                _ if run.stderr.contains("this input needs Rust") => self.needs_rust += 1,
                None => self.expect(&case.name, input, &run, run.status == 0),
                Some(_) if run.status == 0 && has_fallible_action(grammar) => self.left_to_actions += 1,
                Some(words) => self.expect(&case.name, input, &run, run.status == 1 && holds(&run, &words)),
            }
        }
    }

    fn expect(&mut self, case: &str, input: &str, run: &Run, agrees: bool) {
        match agrees {
            true => self.agreed += 1,
            false => self.disagreements.push(format!("{case}, on {input:?}:\n{run}")),
        }
    }
}

fn holds(run: &Run, words: &[String]) -> bool {
    words.iter().all(|word| run.stderr.contains(word))
}

fn has_fallible_action(grammar: &str) -> bool {
    let compiled = Compiled::from_file(Path::new(grammar)).unwrap();
    let mut actions: Vec<&Action> = Vec::new();
    for rule in &compiled.grammar().rules {
        actions.extend(rule.alternatives().flat_map(|alternative| alternative.final_actions()));
        rule.walk(&mut |expr| actions.extend(expr.actions()));
    }
    actions.iter().any(|action| action.may_fail)
}
