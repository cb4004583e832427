//! Generated trees compile without a warning, leave the language as it was, and hold real input.

#![deny(warnings)]

use std::fmt::Debug;
use std::path::PathBuf;
use std::{env, fs};

use json::Value;
use mimico_model::{Kind, Settings};
use mimico_tests::property::for_each_grammar;

mod json {
    include!(concat!(env!("OUT_DIR"), "/json-tree.rs"));
}

/// A parser, or why the build script could not generate it.
type Built = Result<fn(&str) -> Result<String, mimico_rt::Error>, &'static str>;

// `SEED`, and `BATCHES` with the parsers of each kind.
include!(concat!(env!("OUT_DIR"), "/tree-batches.rs"));

const ACCEPTED: &str = "accepted";

fn exercise<T: Clone + Debug + PartialEq>(tree: T) -> String {
    assert_eq!(tree.clone(), tree);
    ACCEPTED.to_owned()
}

#[test]
fn random_grammars_accept_what_the_oracle_does() {
    let settings = Settings { seed: SEED, ..Settings::from_env() };
    for &(kind, batch) in BATCHES {
        for_each_grammar(settings, kind, batch.len(), |trial| {
            trial.compare("parser", batch[trial.index]?, |_| ACCEPTED.to_owned())
        });
    }
}

#[test]
fn json_keeps_every_value_with_its_span() {
    let text = r#" {"a": [1.5e3, true, null], "b\n": {"c": false}, "": []} "#;
    let value = json::parse(text).unwrap();
    assert_eq!(value.span(), 1..text.len() - 1);
    assert_eq!(compact(&value, text), text.replace(' ', ""));
}

#[test]
#[ignore = "needs the corpora, in the folder that MIMICO_CORPORA names"]
fn json_parses_the_large_files() {
    let corpora = PathBuf::from(env::var_os("MIMICO_CORPORA").expect("MIMICO_CORPORA names the folder of the corpora"));
    for name in ["canada.json", "citm_catalog.json", "twitter.json"] {
        let text = fs::read_to_string(corpora.join("json-large").join(name)).unwrap();
        let value = json::parse(&text).unwrap_or_else(|error| panic!("{}", error.render(name, &text)));
        let solid = |text: &str| text.replace([' ', '\t', '\r', '\n'], "");
        assert!(solid(&compact(&value, &text)) == solid(&text), "the tree of {name} does not spell the file");
    }
}

/// The value as JSON with no white space. Checks on the way that each span is the value's own.
fn compact(value: &Value<'_>, text: &str) -> String {
    let spelled = match value {
        Value::Null { .. } => "null".to_owned(),
        Value::True { .. } => "true".to_owned(),
        Value::False { .. } => "false".to_owned(),
        Value::Number { number: token, .. } | Value::String { string: token, .. } => (*token).to_owned(),
        Value::Array { items, .. } => {
            format!("[{}]", items.iter().map(|item| compact(item, text)).collect::<Vec<_>>().join(","))
        }
        Value::Object { members, .. } => {
            let members = members.iter().map(|member| format!("{}:{}", member.key, compact(&member.value, text)));
            format!("{{{}}}", members.collect::<Vec<_>>().join(","))
        }
    };
    let solid = |c: &char| !c.is_ascii_whitespace();
    assert!(text[value.span()].chars().filter(solid).eq(spelled.chars().filter(solid)), "at {:?}", value.span());
    spelled
}
