//! Random grammars, on their sentences, near misses and noise.

use mimico_generator::Compiled;
use mimico_generator::interpret::{Event, Failure, Interpreter, Note};
use mimico_language::grammar::{Expr, Origin, Terminal};
use mimico_language::syntax::{Repetition, Rule, SymbolKind};
use mimico_model::{Kind, Settings};

use crate::parsers::{RANDOM, SEED};
use crate::shape::{Checked, checked, facts};

/// Of the grammars that the search is tried on, one in this many is tried here.
const SHARE: usize = 20;

#[test]
fn with_no_rust_compiled_a_tree_agrees_with_the_parse() {
    let settings = Settings::from_env();
    let mut counts = [0, 0];
    for (kind, index) in
        Kind::ALL.into_iter().flat_map(|kind| (0..settings.planned / SHARE).map(move |index| (kind, index)))
    {
        let interpreted = |interpreter: &Interpreter<'_>, compiled: &Compiled, input: &str| {
            checked(&interpreter.syntax_tree(compiled.entry(None), input).ok().expect("it needs no Rust"), input)
        };
        compare(settings, (kind, index), &mut counts, interpreted);
    }
    assert!(counts.iter().all(|&count| count > settings.planned), "too few are valid, or invalid: {counts:?}");
}

#[test]
fn a_generated_tree_agrees_with_the_parse() {
    let (settings, mut counts) = (Settings { seed: SEED, ..Settings::from_env() }, [0, 0]);
    for &(kind, index, generated) in RANDOM {
        compare(settings, (kind, index), &mut counts, |_, _, input| generated(input));
    }
    assert!(counts.iter().all(|&count| count > RANDOM.len()), "too few are valid, or invalid: {counts:?}");
}

/// Counts the valid inputs and the others.
fn compare(
    settings: Settings,
    (kind, index): (Kind, usize),
    counts: &mut [usize; 2],
    tree_of: impl Fn(&Interpreter<'_>, &Compiled, &str) -> Checked,
) {
    let grammar = settings.grammar(kind, index);
    let compiled = Compiled::from_text("random.mim", &grammar.to_string()).unwrap();
    let (interpreter, rules) = (compiled.interpreter(), compiled.written().files.remove(0).rules);
    let inputs = settings.inputs(&grammar, index);
    let joined = inputs.iter().zip(inputs.iter().rev()).step_by(6).map(|(one, other)| format!("{one} § {other}{one}"));
    for input in inputs.iter().cloned().chain(joined) {
        let Checked { shape, errors } = tree_of(&interpreter, &compiled, &input);
        let case = || format!("{input:?} has the tree {shape} under\n{grammar}");
        match interpreter.parse(compiled.entry(None), &input) {
            Ok(events) => assert_eq!((&shape, &errors[..]), (&expected(events, &input, &rules), &[][..]), "{}", case()),
            Err(Failure::Refused(error)) => assert_eq!(errors.first(), Some(&facts(&error)), "{}", case()),
            Err(Failure::NeedsRust { .. }) => unreachable!("these grammars hold no Rust that decides"),
        }
        let is_in_order = errors.is_sorted_by(|(_, one, _), (_, other, _)| one.start < other.start);
        assert!(
            is_in_order && errors.iter().all(|(kind, ..)| *kind == mimico_rt::ErrorKind::Syntax),
            "{errors:?}: {}",
            case()
        );
        counts[usize::from(!errors.is_empty())] += 1;
    }
}

/// The shape that the manual gives to a derivation.
fn expected<'a>(events: impl Iterator<Item = Event<'a>>, input: &str, rules: &[Rule]) -> String {
    // The parts so far, each with whether it is a leaf. What matched nothing is `None`.
    let (mut parts, mut open, mut start) = (Vec::<Option<(String, bool)>>::new(), Vec::new(), 0);
    for Event { note, pos } in events {
        match note {
            Note::Open(_) => open.push(parts.len()),
            Note::Extend(_) => open.push(parts.len() - 1),
            Note::Try(_) => start = pos,
            Note::Match(Expr::Lookahead { .. } | Expr::Terminal(Terminal::End)) | Note::Branch(..) => {}
            Note::Match(_) => parts.push((start < pos).then(|| (input[start..pos].to_owned(), true))),
            Note::Close(origin) => {
                let children: Vec<(String, bool)> = parts.drain(open.pop().unwrap()..).flatten().collect();
                let texts: Vec<&str> = children.iter().map(|(text, _)| text.as_str()).collect();
                parts.push(match &children[..] {
                    [] => None,
                    [only @ (_, false)] if !keeps_its_node(origin, rules) => Some(only.clone()),
                    _ => Some((format!("{}({})", origin.rule, texts.join(" ")), false)),
                });
            }
        }
    }
    parts.pop().flatten().map_or(format!("{}()", rules[0].name.text), |(root, _)| root)
}

fn keeps_its_node(origin: &Origin, rules: &[Rule]) -> bool {
    let rule = rules.iter().find(|rule| rule.name.text == *origin.rule).unwrap();
    let is_list = match &rule.alternatives[origin.alternative].symbols[..] {
        [only] => std::iter::successors(Some(only), |symbol| symbol.inner())
            .find(|symbol| !matches!(symbol.kind, SymbolKind::Labelled(..) | SymbolKind::Text(_)))
            .is_some_and(|core| {
                matches!(core.kind, SymbolKind::Repeat(_, Repetition::Many { .. }) | SymbolKind::Separated { .. })
            }),
        _ => false,
    };
    is_list || rule.is_public || rule.name.text == rules[0].name.text
}
