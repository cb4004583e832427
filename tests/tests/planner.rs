//! The planner alone, in both of its searches, finds the derivation that the oracle finds.

use mimico_build::internal::{Compiled, Search};
use mimico_model::{Derivation, Kind, Settings};
use mimico_tests::property::for_each_grammar;
use mimico_tests::test_each_kind;

test_each_kind!(check);

fn check(kind: Kind) {
    let settings = Settings::from_env();
    let mut one_pass = 0;
    for_each_grammar(settings, kind, settings.planned, |trial| {
        let compiled = Compiled::from_text("random.mim", &trial.grammar.to_string())
            .map_err(|error| format!("the grammar was refused:\n{error:#}"))?;
        one_pass += usize::from(compiled.is_one_pass());

        let deriver = compiled.deriver();
        for search in [Search::Automatic, Search::Memoized] {
            let derive = |input: &str| {
                let steps = deriver(input, search)?;
                Ok(spell(steps.iter().map(|step| (&step.rule, step.alternative))))
            };
            trial.compare(format!("{search:?}"), derive, expected_steps)?;
        }
        Ok(())
    });

    // The compiled tests draw from these same grammars, and must meet both kinds of parser.
    println!("{}: {one_pass} grammars take one pass", kind.name());
    if matches!(kind, Kind::Bnf | Kind::Ebnf | Kind::Operators | Kind::Corners) {
        assert!(one_pass >= settings.planned / 10, "only {one_pass} grammars take one pass");
    }
}

fn expected_steps(derivation: &Derivation) -> String {
    spell(derivation.steps.iter().map(|(rule, alternative)| (rule, *alternative)))
}

fn spell<'a>(steps: impl Iterator<Item = (&'a String, usize)>) -> String {
    let steps: Vec<_> = steps.map(|(rule, alternative)| format!("{rule}.{alternative}")).collect();
    steps.join(" ")
}
