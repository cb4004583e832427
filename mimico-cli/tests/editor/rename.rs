//! Renaming, in actions too.

use mimico_generator::Compiled;
use mimico_model::Settings;
use serde_json::{Value, json};

use crate::client::{CURSOR, Client};
use crate::{corpus, is_small};

fn renamed(client: &mut Client, text: &str, new: &str) -> Result<String, String> {
    client.open("g.mim", text);
    let response = client.ask("rename", json!({ "newName": new }));
    match response["error"]["message"].as_str() {
        Some(refusal) => Err(refusal.to_owned()),
        None => Ok(client.after(&response["result"], "g.mim")),
    }
}

#[test]
fn actions_follow_a_new_name() {
    let cases = [
        ("‸e: u8 = e \"e\" e {| e + e_2 + e_1 |} // e", "x", "x: u8 = x \"e\" x {| x + x_2 + x_1 |} // e"),
        ("‸e: P = e {| f(p.e, m::e, \"e\", |e| e, e) |}", "x", "x: P = x {| f(p.e, m::e, \"e\", |e| e, x) |}"),
        ("‸e: P = e {| P { e } |}", "x", "x: P = x {| P { e: x } |}"),
        ("‸e: P = e {| f(e, format!(\"{e}\")) |}", "type", "type: P = type {| f(r#type, format!(\"{type}\")) |}"),
        ("‸e: P = l:e {| e(l) |} | !e \"\" {| e |}", "x", "x: P = l:x {| e(l) |} | !x \"\" {| e |}"),
        ("‸e: P = e* (\"a\" { e }) [| e |] (e) { e }", "x", "x: P = x* (\"a\" { x }) [| x |] (x) { x }"),
        ("e: P = l:e {| ‸l |} | l:e {| l |}", "x", "e: P = x:e {| x |} | l:e {| l |}"),
        ("list<X>: Vec<‸X> = X* {| X |}\nX = n", "Y", "list<Y>: Vec<Y> = Y* {| Y |}\nX = n"),
        ("%reserved ‸W = \"W\"\n%lexemes W\nW = n", "V", "%reserved V = \"W\"\n%lexemes V\nV = n"),
        ("%{ use E::*; %}\ne: E = ‸W {| W(W) |}\nW = n", "V", "%{ use E::*; %}\ne: E = V {| W(V) |}\nV = n"),
        ("‸e: P = e {| f(e, p.e", "x", "x: P = x {| f(x, p.e"),
        ("T = ‸q:n (!%same q Char)* %same q", "x", "T = x:n (!%same x Char)* %same x"),
        ("‸e = indented<e> skipping<e, (e n)>", "x", "x = indented<x> skipping<x, (x n)>"),
        ("%records ‸b\na = b*\nb = n", "x", "%records x\na = x*\nx = n"),
        ("a = number\n‸numbr = n", "number", "a = number\nnumber = n"),
    ];
    let mut client = Client::new();
    for (before, new, after) in cases {
        assert_eq!(renamed(&mut client, before, new).as_deref(), Ok(after));
    }
    client.open("g.mim", "e: u8 = e e {| e_‸2 |}");
    let range = client.result("prepareRename", Value::Null);
    assert_eq!(client.covered("g.mim", &range), "e");
}

#[test]
fn a_name_that_would_change_a_meaning_is_refused() {
    let cases = [
        ("‸a = b\nb = n", "b", "already means"),
        ("‸a = n", "n", "already means"),
        ("‸a: u8 = a {| a + limit |}", "limit", "already means"),
        ("‸a: u8 = a {| let x = 1; a + x |}", "x", "already means"),
        ("‸a = n\nlist<x> = x a", "x", "already means"),
        ("a: u8 = ‸x:n y:n", "y", "already means"),
        ("%bare\n‸a = if a", "if", "already means"),
        ("import \"words.mim\";\n‸a = n", "Word", "already means"),
        ("‸a = n", "two words", "is no name"),
        ("‸a = n", "self", "is no name"),
        ("‸a = n", "", "is no name"),
        ("a = ‸n", "x", "is predefined"),
        ("a = ‸b", "x", "is not defined"),
        ("a = \"‸b\"", "x", "there is no rule"),
    ];
    let mut client = Client::new();
    client.save("words.mim", "Word = [a-z]+");
    for (text, new, words) in cases {
        let result = renamed(&mut client, text, new);
        assert!(result.as_ref().is_err_and(|refusal| refusal.contains(words)), "{text}: {result:?}");
    }
}

#[test]
fn every_file_follows_a_new_name() {
    let mut client = Client::new();
    client.save("ip.abnf", "host = dec-octet\ndec-octet = DIGIT\nDEC-OCTET =/ 2DIGIT\n");
    client.save("other.mim", "import \"ip.abnf\";\nb: u8 = dec_octet {| dec_octet.parse()? |}");
    client.open("g.mim", "import \"ip.abnf\" (dec_octet);\na = ‸dec_octet");
    let edit = client.result("rename", json!({ "newName": "one_byte" }));
    assert_eq!(client.after(&edit, "ip.abnf"), "host = one-byte\none-byte = DIGIT\none-byte =/ 2DIGIT\n");
    assert_eq!(client.after(&edit, "other.mim"), "import \"ip.abnf\";\nb: u8 = one_byte {| one_byte.parse()? |}");
    assert_eq!(client.after(&edit, "g.mim"), "import \"ip.abnf\" (one_byte);\na = one_byte");
}

/// The server reads names in its own way, so the generator must agree: each action still reads as many values.
#[test]
fn a_renamed_grammar_reads_the_same_values() {
    let reads = |compiled: &Compiled| -> usize {
        let alternatives = compiled.grammar().rules.iter().flat_map(|rule| [&rule.heads, &rule.tails]);
        let items = alternatives.flat_map(|choice| &choice.alternatives).flat_map(|alternative| &alternative.items);
        items.filter(|item| item.binding != mimico_language::grammar::Binding::Unread).count()
    };
    let (corpus, settings, mut client, mut tried) = (corpus(), Settings::from_env(), Client::new(), 0);
    let mut rng = fastrand::Rng::with_seed(settings.seed);
    let with_actions = Vec::from_iter(corpus.originals().iter().filter(|text| is_small(text) && text.contains("{|")));
    for _ in 0..settings.mutants / 10 {
        let Ok(before) = Compiled::from_text("g.mim", rng.choice(&with_actions).unwrap()) else { continue };
        let rules = before.written().files.remove(0).rules;
        let name = &rng.choice(&rules).unwrap().name;
        let mut text = before.sources().text(0).to_owned();
        text.insert_str(name.span.start, CURSOR);
        let result = renamed(&mut client, &text, &format!("{}z", name.text));
        let text = result.unwrap_or_else(|refusal| panic!("{refusal}:\n{text}"));
        let after = Compiled::from_text("g.mim", &text).unwrap_or_else(|error| panic!("{error}:\n{text}"));
        assert_eq!(reads(&after), reads(&before), "{text}");
        tried += 1;
    }
    assert!(tried > settings.mutants / 20, "{tried}");
}
