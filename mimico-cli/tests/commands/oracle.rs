//! The commands against the naive search of `mimico-model`, on random grammars.

use mimico_model::grammar::Symbol;
use mimico_model::{Grammar, Kind, Oracle, Settings, Verdict};
use serde_json::Value;

use crate::{mimico, piped, saved};

const GRAMMARS_OF_A_KIND: usize = 12;
const ORACLE_STEPS: usize = 20_000;

#[test]
fn samples_are_accepted_and_their_trees_are_the_derivations() {
    let (settings, mut compared) = (Settings::from_env(), 0);
    for (kind, index) in Kind::ALL.into_iter().flat_map(|kind| (0..GRAMMARS_OF_A_KIND).map(move |index| (kind, index)))
    {
        let grammar = settings.grammar(kind, index);
        let file = saved(&format!("random/{}-{index}.mim", kind.name()), &grammar.to_string());
        let samples = mimico(&["sample", &file, "--seed", "1", "--count", "6", "--json"]);
        assert!(samples.status == 0 || samples.stderr.contains("found no sentence"), "{file}: {samples}");
        for line in samples.stdout.lines() {
            let input: String = serde_json::from_str(line).unwrap();
            let derivation = match Oracle::new(&grammar, ORACLE_STEPS).parse(&input) {
                Verdict::Accepted(derivation) => derivation,
                Verdict::Rejected => panic!("{file}: {input:?} is no sentence"),
                Verdict::GaveUp => continue,
            };
            let json = piped(&input, &["parse", &file, "-", "--json"]).exits(0).stdout;
            // The oracle's steps go into tokens, and serde_json reads only so deep.
            if let Some(tree) =
                serde_json::from_str(&json).ok().filter(|_| !matches!(kind, Kind::WhiteSpace | Kind::LongestMatch))
            {
                let mut steps = Vec::new();
                walk(&tree, &grammar, &mut steps);
                assert_eq!(steps, derivation.steps, "{file}: {input:?}");
                compared += 1;
            }
        }
    }
    assert!(compared > 20 * GRAMMARS_OF_A_KIND, "only {compared} trees were compared");
}

/// Lists the alternatives, children first. Each that is a plain sequence must have its symbols as children.
fn walk(node: &Value, grammar: &Grammar, steps: &mut Vec<(String, usize)>) {
    let Some(children) = node["children"].as_array() else { return };
    let mut end = &node["start"];
    for child in children {
        assert!(end.as_u64() <= child["start"].as_u64() && child["end"].as_u64() <= node["end"].as_u64(), "{node}");
        end = &child["end"];
        walk(child, grammar, steps);
    }
    let rule = grammar.rules.iter().find(|rule| node["rule"] == rule.name).unwrap();
    let alternative = node["alternative"].as_u64().unwrap() as usize - 1;
    steps.push((rule.name.clone(), alternative));

    let spelled = |symbol: &Symbol| match symbol {
        Symbol::Literal(text) => Some(text.to_string()),
        Symbol::Call(called) => Some(grammar.rules[*called].name.clone()),
        _ => None,
    };
    if let Some(mut symbols) = rule.alternatives[alternative].symbols.iter().map(spelled).collect::<Option<Vec<_>>>() {
        let found: Vec<_> =
            children.iter().filter_map(|one| one["rule"].as_str().or(one["literal"].as_str())).collect();
        // Empty symbols before a left operand are matched just after it.
        let late = symbols.iter().position(|symbol| Some(&&**symbol) == found.first()).unwrap_or(0);
        assert!(children[1..=late].iter().all(|empty| empty["start"] == empty["end"]), "{node}");
        symbols[..=late].rotate_right(1);
        assert_eq!(found, symbols, "{node}");
    }
}
