//! ABNF files, alone and as imports.

use serde_json::{Value, json};

use crate::client::Client;

#[test]
fn abnf_has_diagnostics_and_quick_fixes() {
    let mut client = Client::new();
    client.open("ip.abnf", "   host = dec-octt ; a slip\r\n   dec-octet = 1*3DIGIT\r\n");
    let error = client.diagnostics("ip.abnf").remove(0);
    assert_eq!(client.covered("ip.abnf", &error["range"]), "dec-octt");
    let actions = client.result("codeAction", json!({ "range": error["range"], "context": { "diagnostics": [] } }));
    let mended = client.after(&actions[0]["edit"], "ip.abnf");
    assert_eq!(mended, "   host = dec-octet ; a slip\r\n   dec-octet = 1*3DIGIT\r\n");
    client.change("ip.abnf", &mended);
    assert_eq!(client.diagnostics("ip.abnf"), [Value::Null; 0]);
}

#[test]
fn abnf_has_a_hover() {
    let mut client = Client::new();
    client.open("n.abnf", "; A number.\n‸number = [\"-\"] 1*digit\nnumber =/ %x7E\n");
    let hover = client.result("hover", Value::Null)["contents"]["value"].take();
    let words = "A number.\n\nStarts with `\"-\"`, `digit`, `%x7E`.\n\nLookahead settles";
    assert!(hover.as_str().unwrap().contains(words), "{hover}");
}

#[test]
fn what_abnf_leaves_open_comes_from_its_importer() {
    let mut client = Client::new();
    client.save("g.mim", "import \"url.abnf\" (url);\na = url\nhost = [a-z]+\nport_number = n");
    client.open("url.abnf", "url = ‸Host \":\" port-number\nhost = <see RFC 3986>\n");
    assert_eq!(client.diagnostics("url.abnf"), [Value::Null; 0]);
    let found = client.result("definition", Value::Null);
    assert_eq!(client.places(&found), ["g.mim:3:1 host"]);

    client.open("g.mim", &client.texts["g.mim"].replace("port_", "‸port_"));
    let edit = client.result("rename", json!({ "newName": "tcp_port" }));
    assert_eq!(client.after(&edit, "url.abnf"), "url = Host \":\" tcp-port\nhost = <see RFC 3986>\n");
}
