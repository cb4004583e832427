//! On random grammars, an alternative that is said never to win is in no derivation.

use mimico_generator::{Compiled, Step};
use mimico_model::{Kind, Settings};

#[test]
fn the_warning_is_never_a_false_alarm() {
    let settings = Settings::from_env();
    let mut warned = 0;
    for (kind, index) in
        Kind::ALL.into_iter().flat_map(|kind| (0..settings.planned / 3).map(move |index| (kind, index)))
    {
        let grammar = settings.grammar(kind, index);
        let text = grammar.to_string();
        let compiled = Compiled::from_text("random.mim", &text).unwrap();
        let losers: Vec<Step> = compiled.warnings().iter().filter_map(|warning| loser(&text, warning)).collect();
        warned += losers.len();
        for input in settings.inputs(&grammar, index).iter().filter(|_| !losers.is_empty()) {
            let steps = compiled.derive(input).unwrap_or_default();
            let winner = steps.iter().find(|step| losers.contains(step));
            assert_eq!(winner, None, "on {input:?}, with\n{text}\n{}", compiled.warnings().join("\n"));
        }
    }
    assert!(warned > settings.planned / 10, "too few warnings were tried: {warned}");
}

/// A random grammar has a line for each rule's name, and then one for each of its alternatives.
fn loser(grammar: &str, warning: &str) -> Option<Step> {
    let (place, _) = warning.strip_prefix("random.mim:")?.split_once(": this alternative can never win")?;
    let (line, column) =
        place.split_once(':').map(|(line, column)| (line.parse().unwrap(), column.parse().unwrap()))?;
    let lines: Vec<&str> = grammar.lines().take(line).collect();
    let is_whole_alternative = lines[line - 1].chars().take(column).filter(|c| !" |=".contains(*c)).count() == 1;
    let alternative = lines.iter().rev().position(|line| !line.starts_with(' '))?.checked_sub(1)?;
    let rule = lines[line - alternative - 2].split(':').next()?.to_owned();
    is_whole_alternative.then_some(Step { rule, alternative })
}
