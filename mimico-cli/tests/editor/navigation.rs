//! Definitions and references, in sound grammars and in half-typed ones.

use serde_json::{Value, json};

use crate::client::Client;

fn definitions(client: &mut Client, name: &str, text: &str) -> Vec<String> {
    client.open(name, text);
    let found = client.result("definition", Value::Null);
    client.places(&found)
}

#[test]
fn a_name_leads_to_its_definition() {
    let cases: [(&str, &[&str]); 12] = [
        ("a = b‸\nb = \"b\"", &["g.mim:2:1 b"]),
        ("a = ‸Word\nimport \"words.mim\";", &["words.mim:2:1 Word"]),
        ("import \"words.mim\" (‸Word);", &["words.mim:2:1 Word"]),
        ("import \"wor‸ds.mim\";", &["words.mim:1:1 "]),
        ("import \"words.mim\" (Other);\na = ‸Word", &[]),
        ("%skip ‸Blank\nBlank = \" \"", &["g.mim:2:1 Blank"]),
        ("a = ‸B\n%extern B: u8 = b", &["g.mim:2:9 B"]),
        ("list<x>: Vec<‸x> = x*\nx = \"x\"", &["g.mim:1:6 x"]),
        ("a: u8 = b:a {| ‸b |}\nb = \"b\"", &["g.mim:1:9 b"]),
        ("a: u8 = b b {| ‸b_2 |}\nb = \"b\"", &["g.mim:2:1 b"]),
        ("%bare\na = ( ‸b ) + c\nb = b", &["g.mim:3:1 b"]),
        ("a = \"‸a\" // a", &[]),
    ];
    let mut client = Client::new();
    client.save("words.mim", "Other = \"o\"\r\nWord = [a-z]+");
    for (text, expected) in cases {
        assert_eq!(definitions(&mut client, "g.mim", text), expected, "{text}");
    }
}

#[test]
fn a_half_typed_grammar_has_navigation() {
    let beginnings = [
        "a = ‸b (",
        "a = ‸b \"open",
        "a = ‸b [a-",
        "a = list<‸b,",
        "a = ‸b |",
        "a: Vec< = ‸b",
        "a: u8 = ‸b {| f(",
        "a: u8 = b {| f(‸b,",
        "a: u8 = b {| ‸b. |}",
        "a = ‸b /* open",
        "a = ‸b ; ) # @",
        "%no_layout a = 1\na = ‸b",
        "%{ fn f() {\na = ‸b",
        "unfinished\na = ‸b",
    ];
    let mut client = Client::new();
    for beginning in beginnings {
        let expected = format!("g.mim:{}:1 b", beginning.lines().count() + 1);
        assert_eq!(
            definitions(&mut client, "g.mim", &format!("{beginning}\nb = \"b\" (\n")),
            [expected],
            "{beginning}"
        );
        assert!(!client.diagnostics("g.mim").is_empty());
    }
}

#[test]
fn references_are_found_in_closed_files_too() {
    let mut client = Client::new();
    client.save("a/uses.mim", "import \"../words.mim\" (Word);\na: usize = Word {| Word.len() |}");
    client.save("other.mim", "a = Word\nWord = \"its own\"");
    client.open("words.mim", "‸Word = [a-z] Word?");
    let all = ["words.mim:1:1", "words.mim:1:14", "a/uses.mim:1:24", "a/uses.mim:2:12", "a/uses.mim:2:20"];
    let all = all.map(|place| format!("{place} Word"));
    for (with_definition, expected) in [(true, &all[..]), (false, &all[1..])] {
        let found = client.result("references", json!({ "context": { "includeDeclaration": with_definition } }));
        assert_eq!(client.places(&found), expected);
    }
    assert_eq!(client.result("documentHighlight", Value::Null).as_array().unwrap().len(), 2);
}

#[test]
fn abnf_has_definitions_too() {
    let mut client = Client::new();
    let rules = "   host = ‸DEC-octet \".\" ; a comment\r\n   dec-octet = DIGIT\r\n   Dec-Octet =/ 2DIGIT\r\n";
    let expected = ["ip.abnf:2:4 dec-octet", "ip.abnf:3:4 Dec-Octet"];
    assert_eq!(definitions(&mut client, "ip.abnf", rules), expected);
    assert_eq!(definitions(&mut client, "g.mim", "import \"ip.abnf\" (dec_octet);\na = ‸dec_octet"), expected);
}
