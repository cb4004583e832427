//! The life cycle, bad messages, and what a column counts.

use serde_json::{Value, json};

use crate::client::Client;

#[test]
fn the_life_cycle_is_the_protocols() {
    let mut client = Client::uninitialized();
    assert_eq!(client.request("shutdown", Value::Null)["error"]["code"], -32002);
    assert_eq!(client.request("initialize", json!({}))["result"]["serverInfo"]["name"], "mimico");
    assert_eq!(client.request("initialize", json!({}))["error"]["code"], -32600);
    assert_eq!(client.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(client.request("textDocument/hover", json!({}))["error"]["code"], -32600);
    client.notify("exit", Value::Null);
    assert_eq!(client.status(), Some(0));

    let mut client = Client::new();
    client.notify("exit", Value::Null);
    assert_eq!(client.status(), Some(1));
    assert_eq!(Client::new().status(), Some(0));
}

#[test]
fn a_bad_message_gets_an_error_and_the_server_goes_on() {
    let mut client = Client::new();
    client.open("g.mim", "a = ‸b\nb = \"b\"\n");
    let mut expect = |bytes: &[u8], id: Value, code: i32| {
        client.write(bytes);
        let response = client.response();
        assert_eq!((&response["id"], &response["error"]["code"]), (&id, &json!(code)), "{response}");
        let found = client.result("definition", Value::Null);
        assert_eq!(client.places(&found), ["g.mim:2:1 b"]);
    };
    let framed = |body: &str| format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes();
    expect(&framed("{\"id\": 1,"), Value::Null, -32700);
    expect(&framed(""), Value::Null, -32700);
    expect(&framed(&"[".repeat(10_000)), Value::Null, -32700);
    expect(b"Content-Length: 2\r\n\r\n\xFF\xFE", Value::Null, -32700);
    expect(b"Content-Length: 3\r\n\r\n{\"too\": \"short\"}", Value::Null, -32700);
    expect(b"Content-Length: many\r\n\r\n{}", Value::Null, -32700);
    expect(b"Content-Length: 99999999999999\r\n\r\n{}", Value::Null, -32700);
    expect(b"hello\r\n\r\n", Value::Null, -32700);
    expect(&framed("[1, \"shutdown\"]"), Value::Null, -32600);
    expect(&framed(r#"{"id": "x"}"#), json!("x"), -32600);
    expect(&framed(r#"{"id": 7, "method": 7}"#), json!(7), -32600);
    expect(&framed(r#"{"id": 1.5, "method": "shutdown"}"#), json!(1.5), -32600);
    expect(&framed(r#"{"id": 7, "method": "textDocument/guess"}"#), json!(7), -32601);
    expect(&framed(r#"{"id": 7, "method": "textDocument/hover", "params": {"position": -1}}"#), json!(7), -32602);
}

#[test]
fn a_bad_notification_is_logged() {
    let mut client = Client::new();
    client.notify("textDocument/didOpen", json!({ "textDocument": 1 }));
    client.change("never-opened.mim", "a = b");
    client.notify("$/cancelRequest", json!({ "id": 1 }));
    assert_eq!(client.ask("hover", Value::Null)["error"]["code"], -32602);
    assert!(matches!(&client.log[..], [first, second] if first.contains("didOpen") && second.contains("is not open")));
}

#[test]
fn a_position_past_the_end_is_the_end() {
    let mut client = Client::new();
    client.open("g.mim", "a = b\nb = \"b\" a?\n");
    let found = client.result("definition", json!({ "position": { "line": 0, "character": u32::MAX } }));
    assert_eq!(client.places(&found), ["g.mim:2:1 b"]);
    assert_eq!(client.result("hover", json!({ "position": { "line": u32::MAX, "character": 0 } })), Value::Null);
}

#[test]
fn columns_are_utf16_unless_the_client_offers_otherwise() {
    let offers = [
        (Value::Null, "utf-16", 12),
        (json!(["utf-8", "utf-16"]), "utf-8", 15),
        (json!(["ebcdic", "utf-32"]), "utf-32", 11),
        (json!(["ebcdic"]), "utf-16", 12),
    ];
    for (offer, name, column) in offers {
        let mut client = Client::offering(json!({ "general": { "positionEncodings": offer } }));
        assert_eq!(client.capabilities["positionEncoding"], name);
        client.open("g.mim", "a = \"😀é\" b c\nb = \"b\"");
        assert_eq!(client.diagnostics("g.mim")[0]["range"]["start"], json!({ "line": 0, "character": column }));
        let found = client.result("definition", json!({ "position": { "line": 0, "character": column - 2 } }));
        assert_eq!(client.places(&found), ["g.mim:2:1 b"]);
    }
}

#[test]
fn line_ends_and_a_byte_order_mark_move_no_place() {
    let mut client = Client::new();
    client.open("g.mim", "\u{FEFF}a = ‸b one\r\n\r\nb = two\r\n");
    let diagnostics = client.diagnostics("g.mim");
    assert_eq!(Vec::from_iter(diagnostics.iter().map(|one| client.covered("g.mim", &one["range"]))), ["one", "two"]);
    let edit = client.result("rename", json!({ "newName": "c" }));
    assert_eq!(client.after(&edit, "g.mim"), "\u{FEFF}a = c one\r\n\r\nc = two\r\n");
}

#[test]
fn a_change_may_have_a_range() {
    let mut client = Client::new();
    client.open("g.mim", "a = \"😀\" bad\r\nb = \"b\"");
    let range = |start: u32, end: u32| json!({ "start": { "line": 0, "character": start }, "end": { "line": 0, "character": end } });
    let changes = json!([{ "range": range(11, 12), "text": "" }, { "range": range(10, 11), "text": "\r\n  b" }]);
    let document = json!({ "uri": client.uri("g.mim"), "version": 2 });
    assert_eq!(client.diagnostics("g.mim").len(), 1);
    client.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": changes }));
    assert_eq!(client.diagnostics("g.mim"), [Value::Null; 0]);
}
