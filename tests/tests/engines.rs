//! With no Rust compiled, each engine in turn finds the derivation that the oracle finds.

use mimico_generator::interpret::{Engine, Failure};
use mimico_generator::{Compiled, Step};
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
        let derive = |input: &str| Ok(spell(deriver(input)?.iter().map(|step| (&step.rule, step.alternative))));
        trial.compare("interpreter", derive, expected_steps)?;

        // The command's steps stay out of tokens, where the oracle's go. So the interpreter, which has just
        // agreed with the oracle, is the measure of the compiled search: of its errors too.
        let (interpreter, entry) = (compiled.interpreter(), compiled.entry(None));
        let parse = |input: &str, engine| match interpreter.parse_with(entry, input, engine) {
            Ok(events) => Ok(events.filter_map(|event| Some((Step::of(event)?, event.pos))).collect::<Vec<_>>()),
            Err(Failure::Refused(error)) => Err(error),
            Err(Failure::NeedsRust { .. }) => unreachable!("these grammars hold no Rust that decides"),
        };
        let agreed = |input: &str| {
            let [searched, interpreted] = [Engine::Compiled, Engine::Interpreted].map(|engine| parse(input, engine));
            assert_eq!(format!("{searched:?}"), format!("{interpreted:?}"));
            let (_, is_compiled) = interpreter.measure(entry, input, &());
            assert!(is_compiled, "the compiled search was given up");
            searched.map(|_| String::new())
        };
        trial.compare("compiled search", agreed, |_| String::new())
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
