//! Hover, completion, the outline and the colours.

use serde_json::{Value, json};

use crate::client::{Client, edited, offset};

fn hover(client: &mut Client, text: &str) -> String {
    client.open("g.mim", text);
    client.result("hover", Value::Null)["contents"]["value"].as_str().unwrap_or_default().to_owned()
}

fn completions(client: &mut Client, text: &str) -> Vec<String> {
    client.open("g.mim", text);
    let items = client.result("completion", Value::Null);
    items.as_array().unwrap().iter().map(|item| item["label"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_hover_has_the_type_the_doc_comment_the_starts_and_the_conflicts() {
    let mut client = Client::new();
    let grammar = "%skip \" \"\n/// A sum,\n/// or less.\n‸e: i64 = e \"+\" e | \"-\"? Number {| 0 |} | \"(\" e \")\"\nNumber: i64 = n";
    assert_eq!(
        hover(&mut client, grammar),
        "```mimico\ne: i64\n```\n\nA sum,\nor less.\n\nStarts with `\"-\"`, `Number`, `\"(\"`.\n\n\
         Lookahead settles its choices, so they need no search."
    );
    let cases = [
        ("‸p = \"a\" p \"a\" | \"a\"", "It needs the search for:\n- the choice among the alternatives of `p`"),
        ("a = ‸b p\nb = \"b\" | \"c\"\np = \"a\" p \"a\" | \"a\"", "need no search"),
        ("a = \"a\"\n‸b = \"b\"", "No entry point reaches it"),
        ("‸a = b (\nb = [b]", "Starts with `[b]`.\n\nIts choices are analysed once the grammar has no errors."),
        ("‸e = pair:(\"@\"? e) \"!\" | n", "It needs the search"),
        ("‸a = \"a\"", "a: &'input str"),
        ("%tree\n‸sum = n \"+\" n", "sum: Sum"),
        ("‸a = !\"x\" b? c*\nb = \"`\"\nc = [c]", "Starts with `` \"`\" ``, `[c]`. It can be empty."),
        ("‸a = pair<(\"x\"?), n>\npair<x, y> = x y \"z\"", "Starts with `\"x\"`, `n`."),
        ("‸a = b \"y\" | epsilon\nb = a \"x\"", "Starts with `\"x\"`. It can be empty."),
        ("‸a = next_line indented<skipping<\" \", n>>", "Starts with `n`."),
        ("a = ‸indented<n>", "each on a new line"),
        ("%bytes\n‸a = \"a\"", "a: &'input [u8]"),
        ("a = ‸n", "n: i64"),
        ("%sk‸ip \" \"", "white space"),
    ];
    for (text, words) in cases {
        let shown = hover(&mut client, text);
        assert!(shown.contains(words), "{text}:\n{shown}");
    }
}

#[test]
fn completion_offers_what_can_stand_at_the_cursor() {
    let mut client = Client::new();
    client.save("words.mim", "Word = [a-z]+\nSecret = \"s\"");
    let symbols = completions(&mut client, "import \"words.mim\" (Word);\nlist<item> = ( ‸\nlater<other> = n");
    for (name, is_offered) in [("Word", 1), ("item", 1), ("later", 1), ("eoi", 1), ("Secret", 0), ("other", 0)] {
        assert_eq!(symbols.iter().filter(|symbol| *symbol == name).count(), is_offered, "{name} in {symbols:?}");
    }
    assert_eq!(completions(&mut client, "import \"words.mim\" (Word, ‸"), ["Word", "Secret"]);
    assert_eq!(completions(&mut client, "e: u8 = e l:n e {| ‸ |}"), ["e_1", "l", "e_2", "$text", "$span"]);
    assert_eq!(completions(&mut client, "e: u8 = n {| $t‸"), ["$text", "$span"]);
    assert!(completions(&mut client, "e = n | %‸").contains(&"%nonassoc".to_owned()));
    for text in ["a = \"a‸\"", "a = \"‸", "a = n // a‸", "a: u8 = n {| n.‸ |}"] {
        assert_eq!(completions(&mut client, text), [""; 0], "{text}");
    }

    client.open("g.mim", "%sk‸\na = n");
    let items = client.result("completion", Value::Null);
    assert_eq!(edited("%sk\na = n", &json!([items[0]["textEdit"]])), "%skip\na = n");
}

#[test]
fn completion_has_every_directive_of_the_reader() {
    let reader = include_str!("../../../mimico-language/src/read/directive.rs");
    let forms = reader.lines().filter_map(|line| line.trim_start().strip_prefix("(\"%")?.split_once("\", "));
    let known: Vec<String> = forms.map(|(name, _)| format!("%{name}")).collect();
    let offered = completions(&mut Client::new(), "%‸");
    assert!(known.len() > 10 && known.iter().all(|directive| offered.contains(directive)), "{known:?}\n{offered:?}");
}

#[test]
fn the_outline_lists_the_rules() {
    let text = "/// A.\npub a: u8 = b\n  | b\nb = (\n%extern C: char = c\n";
    let nests = json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } });
    for (capabilities, range) in [(nests, "/range"), (json!({}), "/location/range")] {
        let mut client = Client::offering(capabilities);
        client.open("g.mim", text);
        let outline = client.result("documentSymbol", Value::Null);
        let entry = |one: &Value| format!("{} {}", one["name"], client.covered("g.mim", one.pointer(range).unwrap()));
        let entries: Vec<String> = outline.as_array().unwrap().iter().map(entry).collect();
        assert_eq!(entries, ["\"a\" pub a: u8 = b\n  | b", "\"b\" b = (", "\"C\" %extern C: char = c"]);
    }
}

#[test]
fn tokens_are_coloured_by_what_they_mean() {
    let text = "/* 😀\r\n*/ %tree\r\npub l<X>: Vec<X> = \"😀\" k:X{2} [a] W {| f(k) |}\r\nW = n";
    let mut client = Client::new();
    client.open("g.mim", text);
    let data: Vec<usize> =
        serde_json::from_value(client.result("semanticTokens/full", Value::Null)["data"].take()).unwrap();
    let legend = &client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    let (mut line, mut column, mut tokens) = (0, 0, Vec::new());
    for token in data.chunks(5) {
        (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
        let [start, end] = [0, token[2]].map(|more| offset(text, &json!({ "line": line, "character": column + more })));
        tokens.push(format!("{} {}", legend[token[3]].as_str().unwrap(), &text[start..end]));
    }
    assert_eq!(
        tokens.join(", "),
        "comment /* 😀, comment */, keyword %tree, keyword pub, function l, parameter X, type Vec<, parameter X, type >, \
         operator =, string \"😀\", variable k, parameter X, number {2}, regexp [a], class W, variable k, class W, \
         operator =, function n"
    );
}

#[test]
fn the_server_formats_unsaved_text() {
    let mut client = Client::new();
    let mut formatted = |text: &str| {
        client.open("g.mim", text);
        edited(text, &client.result("formatting", json!({ "options": { "tabSize": 4, "insertSpaces": true } })))
    };
    assert_eq!(formatted("\u{FEFF}a=\"😀\"\r\n|n"), "\u{FEFF}a = \"😀\"\r\n  | n\r\n");
    assert_eq!(formatted("a=  (n"), "a=  (n");
}
