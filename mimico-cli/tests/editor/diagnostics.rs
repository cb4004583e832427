//! Diagnostics as one types, across imports, and their quick fixes.

use serde_json::{Value, json};

use crate::client::Client;

/// Each as `code text`.
fn marked(client: &mut Client, name: &str) -> Vec<String> {
    let diagnostics = client.diagnostics(name);
    let shown = |one: &Value| format!("{} {}", one["code"].as_str().unwrap(), client.covered(name, &one["range"]));
    diagnostics.iter().map(shown).collect()
}

#[test]
fn unsaved_text_is_checked() {
    let mut client = Client::new();
    client.save("g.mim", "a = \"saved\"");
    client.open("g.mim", "a = numbr\nnumber = [0-9]");
    let error = client.diagnostics("g.mim").remove(0);
    assert_eq!(error["message"], "there is no rule `numbr`\nhelp: did you mean `number`?");
    assert_eq!(error["severity"], 1);
    client.change("g.mim", "a = \"a\"\nnumber = [0-9]");
    assert_eq!(marked(&mut client, "g.mim"), ["unused-rule number"]);
    assert_eq!(client.diagnostics("g.mim")[0]["severity"], 2);
    client.close("g.mim");
    assert_eq!(marked(&mut client, "g.mim"), [""; 0]);
}

#[test]
fn a_change_shows_in_the_files_that_import_it() {
    let mut client = Client::new();
    client.save("lib/words.mim", "Word = [a-z]+\nSpare = \"s\"");
    client.save("g.mim", "import \"lib/words.mim\" (Word);\na = Word");
    client.open("lib/words.mim", "Term = [a-z]+\nSpare = \"s\"");
    assert_eq!(marked(&mut client, "g.mim"), ["not-in-import Word"]);
    assert_eq!(marked(&mut client, "lib/words.mim"), [""; 0]);
    client.close("lib/words.mim");
    assert_eq!(marked(&mut client, "g.mim"), [""; 0]);
}

#[test]
fn an_error_in_an_imported_file_shows_there_and_at_the_import() {
    let mut client = Client::new();
    client.save("words.mim", "Word = Leter+");
    client.open("g.mim", "import \"words.mim\";\na = Word");
    assert_eq!(marked(&mut client, "words.mim"), ["unknown-rule Leter"]);
    assert_eq!(marked(&mut client, "g.mim"), ["unknown-rule \"words.mim\""]);

    client.save("words.mim", "Word = [a-z]+ // mended by another program");
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!([marked(&mut client, "words.mim"), marked(&mut client, "g.mim")].concat(), [""; 0]);
}

#[test]
fn a_file_that_was_never_saved_can_be_imported() {
    let mut client = Client::new();
    client.save("sub/g.mim", "");
    client.open("sub/g.mim", "import \"../new.mim\";\na = b");
    assert_eq!(marked(&mut client, "sub/g.mim"), ["unreadable \"../new.mim\""]);
    client.open("new.mim", "b = \"b\"");
    assert_eq!(marked(&mut client, "sub/g.mim"), [""; 0]);
    client.change("new.mim", "import \"sub/g.mim\";\nb = \"b\"");
    assert!(marked(&mut client, "new.mim").contains(&"import-cycle \"sub/g.mim\"".to_owned()));
}

#[test]
fn an_imported_file_is_judged_as_a_part_of_its_root() {
    let mut client = Client::new();
    client.open("g.mim", "import \"lists.mim\";\n%skip \" \"\na = list<digits>");
    client.open("lists.mim", "list<x> = x*\ndigits = [0-9]+");
    assert_eq!(marked(&mut client, "lists.mim"), ["repeated-class [0-9]+"]);
    client.change("g.mim", "import \"lists.mim\";\na = (");
    client.change("lists.mim", "list<x> = y*");
    assert_eq!(marked(&mut client, "lists.mim"), ["unknown-rule y"]);
}

#[test]
fn mechanical_help_is_a_quick_fix() {
    let cases = [
        ("a = numbr\nnumber = [0-9]", "a = number\nnumber = [0-9]"),
        ("a = \"a\" EOF", "a = \"a\" eoi"),
        ("%skp \" \"\na = \"a\"", "%skip \" \"\na = \"a\""),
        ("import Predef (Digt);\na = \"a\"", "import Predef (Digit);\na = \"a\""),
        ("import Predef (Digit);\na = Digit Letter", "import Predef (Digit, Letter);\na = Digit Letter"),
        ("// A.\r\n  /// B.\r\n  a = Digit", "// A.\r\n  import Predef (Digit);\r\n  /// B.\r\n  a = Digit"),
        ("import words;\na = Word", "import \"words.mim\";\na = Word"),
        ("%skip \" \"\ne = \"-\" e | \"--\" e | n", "%longest_match\n%skip \" \"\ne = \"-\" e | \"--\" e | n"),
        ("a ::= \"a\"", "a = \"a\""),
        ("<a> = \"a\"", "a = \"a\""),
        ("a-b = \"a\"", "a_b = \"a\""),
        ("# A.\na = \"a\"", "// A.\na = \"a\""),
        ("a = \"a\" / \"b\"", "a = \"a\" | \"b\""),
        ("a = \"a\";", "a = \"a\""),
        ("%no_layout\na = b\nb = \"b\";", "%no_layout\na = b;\nb = \"b\";"),
        ("a =\u{A0}\"a\"", "a = \"a\""),
        ("a = \"a\"\u{200B}", "a = \"a\""),
        ("a = 'a'", "a = \"a\""),
        ("a = 'a'..'z'", "a = [a-z]"),
        ("a = n - n", "a = n \"-\" n"),
        ("a = x:!\"b\" Char", "a = !\"b\" Char"),
        ("a: &'a str = \"a\"", "a: &'input str = \"a\""),
        ("%tree\na = \"a\" #one | \"b\"", "%tree\na = \"a\" #One | \"b\""),
        ("a: u8 = x:\"a\" {| 0 |}", "a: u8 = _x:\"a\" {| 0 |}"),
        ("a = \"a\"\nb = \"b\"", "a = \"a\"\npub b = \"b\""),
        ("a = \"a\" | \"b\" | \"a\"", "a = \"a\" | \"b\""),
        ("%skip \" \"\na = W | \"if\"\nW = [a-z]+", "%reserved W = \"if\"\n%skip \" \"\na = W | \"if\"\nW = [a-z]+"),
    ];
    let mut client = Client::new();
    client.save("words.mim", "Word = [a-z]+");
    for (broken, mended) in cases {
        client.open("g.mim", broken);
        let diagnostics = client.diagnostics("g.mim");
        let params = json!({ "range": diagnostics[0]["range"], "context": { "diagnostics": diagnostics } });
        let actions = client.result("codeAction", params);
        assert_eq!(actions[0]["kind"], "quickfix", "{broken}");
        assert_eq!(client.after(&actions[0]["edit"], "g.mim"), mended);
        client.change("g.mim", mended);
        assert_eq!(marked(&mut client, "g.mim"), [""; 0], "{mended}");
    }
}

#[test]
fn help_that_takes_thought_is_none() {
    let mut client = Client::new();
    client.open("g.mim", "a = unheard_of");
    let range = client.diagnostics("g.mim")[0]["range"].take();
    assert_eq!(client.result("codeAction", json!({ "range": range, "context": { "diagnostics": [] } })), json!([]));
}
