//! Each transformation keeps what it claims, on random grammars. The interpreter runs both grammars, so
//! no Rust is compiled.

use std::path::Path;
use std::{fs, panic};

use mimico_build::rewrite::{ErrorKind, Grammar, Keeps};
use mimico_generator::Compiled;
use mimico_model::rewrite::{MARKER, Rewrite, Transformation};
use mimico_model::{Kind, Settings};
use mimico_rewrite::by_name::apply_by_name;

#[test]
fn remove_duplicates() {
    check(Transformation::RemoveDuplicates);
}

#[test]
fn remove_unreachable() {
    check(Transformation::RemoveUnreachable);
}

#[test]
fn inline() {
    check(Transformation::Inline);
}

#[test]
fn extract() {
    check(Transformation::Extract);
}

#[test]
fn left_factor() {
    check(Transformation::LeftFactor);
}

#[test]
fn remove_left_recursion() {
    check(Transformation::RemoveLeftRecursion);
}

#[test]
fn separator_as_list() {
    check(Transformation::SeparatorAsList);
}

#[test]
fn operators_as_levels() {
    check(Transformation::OperatorsAsLevels);
}

#[test]
fn ebnf_as_bnf() {
    check(Transformation::EbnfAsBnf);
}

#[test]
fn normalize() {
    check(Transformation::Normalize);
}

#[test]
fn print_then_read_is_the_identity_on_random_grammars() {
    let settings = Settings::from_env();
    for kind in Kind::ALL {
        for index in 0..settings.planned / 10 {
            let text = settings.grammar(kind, index).to_string();
            let printed = text.parse::<Grammar>().unwrap().to_string();
            assert_eq!(printed.parse::<Grammar>().unwrap().to_string(), printed);
            let [before, after] = [&text, &printed].map(|text| Compiled::from_text("random.mim", text).unwrap());
            assert_eq!(after.normalized(), before.normalized(), "{text}");
        }
    }
}

/// They have all that the random grammars lack: directives, imports, parameters, effects and `%bare`.
#[test]
fn print_then_read_is_the_identity_on_the_conformance_grammars() {
    let mut count = 0;
    for case in fs::read_dir(Path::new(env!("OUT_DIR")).join("cases")).unwrap() {
        let case = case.unwrap();
        let path = case.path().join(case.file_name()).with_extension("mim");
        let Ok(before) = Compiled::from_file(&path) else { continue };
        let printed = Grammar::from_file(&path).unwrap().to_string();
        let copy = path.with_extension("printed");
        fs::write(&copy, &printed).unwrap();
        assert_eq!(Grammar::from_file(&copy).unwrap().to_string(), printed);
        assert_eq!(Compiled::from_file(&copy).unwrap().normalized(), before.normalized(), "{printed}");
        count += 1;
    }
    assert!(count > 50, "only {count} grammars were found");
}

#[test]
fn nullable_and_first_agree_with_the_parser() {
    let settings = Settings::from_env();
    for index in 0..settings.planned / 5 {
        let model = settings.grammar(Kind::Bnf, index);
        let grammar: Grammar = model.to_string().parse().unwrap();
        let compiled = Compiled::from_text("random.mim", &model.to_string()).unwrap();
        let accepts = |input: &str| compiled.derive(input).is_ok();
        assert_eq!(grammar.is_nullable("S"), Some(accepts("")), "{model}");
        let first = grammar.first("S").unwrap();
        for input in settings.inputs(&model, index).iter().filter(|input| !input.is_empty() && accepts(input)) {
            let is_foreseen = first.iter().any(|literal| input.starts_with(literal.trim_matches('"')));
            assert!(is_foreseen, "{model}\n{input:?} starts with none of {first:?}");
        }
    }
}

#[test]
fn the_analyses_speak_of_tokens_and_see_through_sugar() {
    let grammar: Grammar = r#"
%skip " "
block = (call ";")* end
end = "end"?
call = callee "(" argument ** "," ")"
callee = call | Name
argument = !"(" sign (n | Name)
sign = "-" | epsilon
Name = [a-z]+
"#
    .parse()
    .unwrap();
    let sets = |rule| [grammar.first(rule), grammar.follow(rule)].map(|set| Vec::from_iter(set.unwrap()).join(" "));
    assert_eq!(sets("block"), [r#""end" Name"#, "eoi"]);
    assert_eq!(sets("call"), ["Name", r#""(" ";""#]);
    assert_eq!(sets("argument"), [r#""-" Name n"#, r#"")" ",""#]);
    assert_eq!(sets("sign"), [r#""-""#, "Name n"]);
    assert_eq!(sets("Name"), ["[a-z]", r#""(" ")" ",""#]);
    assert_eq!(["block", "call", "nothing"].map(|rule| grammar.is_nullable(rule)), [Some(true), Some(false), None]);
    assert_eq!(grammar.left_recursive_cycles(), [["call", "callee"]]);
}

#[derive(Debug, Default)]
struct Tally {
    kept_first_parse: usize,
    kept_language: usize,
    unchanged: usize,
    refused: usize,
    accepted: usize,
    rejected: usize,
}

fn check(transformation: Transformation) {
    let settings = Settings::from_env();
    let count = settings.planned / 5;
    let mut tally = Tally::default();
    let mut reports = Vec::new();
    for index in 0..count {
        let rewrite = transformation.draw(settings, index, index % 3 != 0);
        let trial = panic::AssertUnwindSafe(|| trial(transformation, &rewrite, settings, index, &mut tally));
        if let Err(report) = panic::catch_unwind(trial).unwrap_or_else(|_| Err("panicked".to_string())) {
            let Rewrite { grammar, request } = &rewrite;
            reports
                .push(format!("grammar {index} of seed {}, with `{request}`:\n\n{grammar}\n{report}", settings.seed));
        }
    }
    println!("{transformation:?}: {tally:?}");
    if let Some(shortest) = reports.iter().min_by_key(|report| report.len()) {
        panic!("{} of {count} grammars failed; the smallest is {shortest}\n", reports.len());
    }
    // A transformation that always refused, or never claimed much, would pass all of the above.
    assert!(tally.kept_first_parse > count / 20, "too few grammars kept their first parse: {tally:?}");
    assert!(tally.accepted.min(tally.rejected) > (tally.accepted + tally.rejected) / 10, "{tally:?}");
}

fn trial(
    transformation: Transformation,
    rewrite: &Rewrite,
    settings: Settings,
    index: usize,
    tally: &mut Tally,
) -> Result<(), String> {
    let text = rewrite.grammar.to_string();
    let Ok(mut grammar) = text.parse::<Grammar>() else { return Ok(()) };
    let printed = grammar.to_string();
    let keeps = match apply_by_name(&mut grammar, &rewrite.request) {
        Ok(keeps) => keeps,
        Err(error) if error.kind() == ErrorKind::Refused && grammar.to_string() == printed => {
            tally.refused += 1;
            return Ok(());
        }
        Err(error) => return Err(error.to_string()),
    };
    let result = grammar.to_string();
    *match keeps {
        _ if result == printed => &mut tally.unchanged,
        Keeps::FirstParse => &mut tally.kept_first_parse,
        _ => &mut tally.kept_language,
    } += 1;
    let fail = |what: String| Err(format!("became, keeping {keeps:?}:\n\n{result}\n{what}"));
    if let Some(leftover) = leftover(transformation, &grammar) {
        return fail(leftover.to_string());
    }
    if result == printed {
        return Ok(());
    }

    let build = |text| Compiled::from_text("random.mim", text).map_err(|error| format!("{error:#}"));
    let (before, after) = (build(&text)?, build(&result)?);
    for input in settings.inputs(&rewrite.grammar, index) {
        let (expected, actual) = (markers(&before, &input), markers(&after, &input));
        *if expected.is_some() { &mut tally.accepted } else { &mut tally.rejected } += 1;
        if expected.is_some() != actual.is_some() || (keeps == Keeps::FirstParse && expected != actual) {
            return fail(format!("input: {input:?}\nbefore: {expected:?}\nafter: {actual:?}"));
        }
    }
    Ok(())
}

/// The markers that the first parse passes. `None` if there is no parse.
fn markers(grammar: &Compiled, input: &str) -> Option<Vec<String>> {
    let steps = grammar.derive(input).ok()?;
    Some(steps.into_iter().map(|step| step.rule).filter(|rule| rule[1..].starts_with(MARKER)).collect())
}

/// What the result still has, although the transformation is there to remove it.
fn leftover(transformation: Transformation, grammar: &Grammar) -> Option<&'static str> {
    let normal_form = || Compiled::from_text("random.mim", &grammar.to_string()).unwrap().normalized();
    match transformation {
        Transformation::RemoveUnreachable => {
            grammar.rules().iter().any(|rule| rule.ends_with("_unused")).then_some("an unreachable rule")
        }
        Transformation::RemoveLeftRecursion | Transformation::Normalize => {
            (!grammar.left_recursive_cycles().is_empty()).then_some("left recursion")
        }
        Transformation::OperatorsAsLevels => normal_form().contains(":e@").then_some("an operand"),
        _ => None,
    }
}
