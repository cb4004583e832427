//! No text makes a request fail. A panic in the server would come back as an error, or in the log.

use mimico_model::Settings;
use serde_json::{Value, json};

use crate::client::{CURSOR, Client};
use crate::{corpus, is_small};

#[test]
fn every_request_is_answered_on_a_damaged_grammar() {
    let (corpus, settings, mut client) = (corpus(), Settings::from_env(), Client::new());
    let mut rng = fastrand::Rng::with_seed(settings.seed);
    for index in 0..settings.mutants / 4 {
        let mut text = corpus.damaged(index);
        if !is_small(&text) {
            continue;
        }
        let places: Vec<usize> = text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
        let cursor = places[rng.usize(..places.len())];
        // As if it were being typed.
        text.truncate(if rng.bool() { cursor } else { text.len() });
        text.insert_str(cursor, CURSOR);
        let name = if index % 10 == 0 { "g.abnf" } else { "g.mim" };
        client.open(name, &text);
        for method in ["definition", "hover", "completion", "documentSymbol", "semanticTokens/full"] {
            client.result(method, Value::Null);
        }
        client.result("references", json!({ "context": { "includeDeclaration": true } }));
        client.result("formatting", json!({ "options": { "tabSize": 4, "insertSpaces": true } }));
        assert_ne!(client.ask("rename", json!({ "newName": "z" }))["error"]["code"], -32603, "{text}");
        assert_eq!(client.log, [""; 0], "{text}");
        client.close(name);
    }
}
