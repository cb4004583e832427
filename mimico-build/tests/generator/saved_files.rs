//! However a grammar is saved, it means the same.

use mimico_build::Style;
use mimico_generator::Compiled;

use crate::support::{grammars_under, save, scratch};

/// It has all that a line end or an indentation could get into.
const GRAMMAR: &str = r#"%{
fn twice(x: i64) -> i64 {
    x * 2
}
%}
%skip [ \t\r\n]
    | "//" [^\n]*

/// Un café.
pub e: String = e "+" e {| format!("{e_1}{e_2}") |}
    // a comment
    | "é" Name
        "𝄞" {|
            let x = twice(1); // another
            format!("{Name}{x}")
        |}
Name = [a-zé]+
"#;

type Saver = fn(&str) -> Vec<u8>;

/// These leave every character of a line as it is.
const ENCODINGS: [(&str, Saver); 9] = [
    ("byte-order mark", |text| format!("\u{FEFF}{text}").into()),
    ("CRLF", |text| text.replace('\n', "\r\n").into()),
    ("CR", |text| text.replace('\n', "\r").into()),
    ("mixed line ends", |text| text.replacen('\n', "\r\n", 4).into()),
    ("no last line end", |text| text.trim_end().into()),
    ("UTF-16 LE", |text| utf16(&format!("\u{FEFF}{}", text.replace('\n', "\r\n")), u16::to_le_bytes)),
    ("UTF-16 BE", |text| utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes)),
    ("UTF-16 LE with no mark", |text| utf16(text, u16::to_le_bytes)),
    ("UTF-16 BE with no mark", |text| utf16(text, u16::to_be_bytes)),
];

const LAYOUTS: [(&str, Saver); 6] = [
    ("tabs", |text| text.replace("    ", "\t").into()),
    ("trailing blanks", |text| text.replace('\n', " \t\n").into()),
    ("blank lines", |text| text.replace('\n', "\n\n  \n").into()),
    ("indented", |text| format!("  {}", text.replace('\n', "\n  ")).into()),
    ("indented by a tab", |text| format!("\n\t{}", text.replace('\n', "\n\t")).into()),
    ("form feeds", |text| text.replace("\n\n", "\n\u{C}\n").into()),
];

#[test]
fn encodings_and_line_ends_give_the_same_module() {
    let path = scratch("encodings").join("grammar.mim");
    let module = |bytes: Vec<u8>| Compiled::from_file(save(&path, bytes)).unwrap().module(Style::Direct);
    let text = format!("{GRAMMAR}pub lines: String = \"a\" {{| \"one\n  two\".to_owned() |}}\n");
    let expected = module(text.clone().into());
    assert!(expected.contains("\"one\n  two\""), "{expected}");
    for (name, saved) in ENCODINGS {
        assert!(module(saved(&text)) == expected, "{name}");
    }
}

#[test]
fn layouts_give_the_same_code() {
    let path = scratch("layouts").join("grammar.mim");
    let papers = grammars_under("../grammars/papers").into_iter().map(|path| std::fs::read_to_string(path).unwrap());
    for text in papers.chain([GRAMMAR.to_owned()]) {
        let tokens = |bytes: Vec<u8>| {
            let module = Compiled::from_file(save(&path, bytes)).unwrap().module(Style::Direct);
            let code: Vec<&str> = module.lines().filter(|line| !line.trim_start().starts_with("///")).collect();
            code.join("\n").parse::<proc_macro2::TokenStream>().unwrap().to_string()
        };
        let expected = tokens(text.clone().into());
        for (name, saved) in LAYOUTS {
            assert!(tokens(saved(&text)) == expected, "{name}:\n{text}");
        }
    }
}

#[test]
fn errors_have_the_same_place() {
    let path = scratch("places").join("grammar.mim");
    for (text, place) in
        [("s = \"é𝄞\" t\n", "grammar.mim:1:10: "), (&GRAMMAR.replace("twice(1)", "1 1"), "grammar.mim:14:23: ")]
    {
        for (name, saved) in ENCODINGS {
            let message = refusal(save(&path, saved(text)));
            assert!(message.contains(place), "{name}: {message}");
        }
    }
}

#[test]
fn other_encodings_are_named() {
    let path = scratch("others").join("grammar.mim");
    let utf32 = |text: &str| text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect::<Vec<u8>>();
    let cases: [(Vec<u8>, &str, &str); 7] = [
        (b"s = \"a\"\r\nt = \"caf\xE9\"".into(), ":2:9: ", "Windows-1252"),
        (b"s = \"a\"\r// \xEF\xF0\xE8".into(), ":2:4: ", "Windows-1251"),
        (b"s = \"\x82\xA0\"".into(), ":1:6: ", "Shift JIS"),
        (utf32("\u{FEFF}s = \"a\""), ":1:1: ", "UTF-32"),
        (utf32("s = \"a\""), ":1:1: ", "UTF-32"),
        (b"\xFF\xFEs\0 \0=".into(), ":1:3: ", "UTF-16"),
        (b"\xFF\xFEs\0\0\xD8s\0".into(), ":1:2: ", "UTF-16"),
    ];
    for (bytes, place, encoding) in cases {
        let message = refusal(save(&path, bytes));
        assert!([place, encoding, "save the file as UTF-8"].iter().all(|words| message.contains(words)), "{message}");
    }
}

#[test]
fn each_imported_file_has_its_own_encoding() {
    let folder = scratch("saved-imports");
    save(&folder.join("léxico comum/my-words.mim"), utf16("\u{FEFF}Word = \"é\"\r\n", u16::to_le_bytes));
    let root = folder.join("root.mim");
    let compiled = Compiled::from_file(save(&root, "import \"léxico comum/my-words.mim\";\ns = Word+")).unwrap();
    assert!(compiled.derive("éé").is_ok());
}

#[test]
fn two_files_share_a_use_however_they_are_indented() {
    let folder = scratch("uses");
    save(&folder.join("words.mim"), "\t%{\r\n\tuse std::rc::Rc; \r\n\t%}\r\n\tWord = [a-z]");
    let root = folder.join("root.mim");
    let compiled = Compiled::from_file(save(&root, "%{ use std::rc::Rc; %}\nimport \"words.mim\";\ns = Word")).unwrap();
    assert_eq!(compiled.module(Style::Direct).matches("use std::rc::Rc;").count(), 1);
}

#[test]
fn a_folder_is_no_grammar() {
    assert!(refusal(&scratch("folder")).contains("it is a folder"));
}

/// Were any of it to end its comment or its literal, `escaped` would be an identifier.
#[test]
fn text_stays_text() {
    let grammar = r##"/// */ escaped(); /* "
pub s = "\"); escaped(); (\"" "*/ escaped /*" "\\" "\n escaped \r escaped" "\u{202E}" "{escaped}" ['"\\] Word
    | "\" escaped \""i <?> "\"# escaped #\" \n escaped" // */ escaped
pub t: u8 = "a" {| 1 |}
Word = [*/ escaped "]
"##;
    let file_names = ["plain.mim", "a\nescaped();.mim", "a\rescaped();.mim", "*\\ \" escaped \u{202E}.mim"];
    for (file_name, style) in
        file_names.into_iter().flat_map(|name| [(name, Style::Direct), (name, Style::Combinators)])
    {
        let module = Compiled::from_text(file_name, grammar).unwrap().module(style);
        assert!(syn::parse_file(&module).is_ok(), "{module}");
        assert!(!has_identifier(module.parse().unwrap(), "escaped"), "{module}");
        assert!(!module.contains(['\r', '\u{202E}']), "{module}");
    }
}

fn has_identifier(tokens: proc_macro2::TokenStream, name: &str) -> bool {
    tokens.into_iter().any(|token| match token {
        proc_macro2::TokenTree::Ident(identifier) => identifier == name,
        proc_macro2::TokenTree::Group(group) => has_identifier(group.stream(), name),
        _ => false,
    })
}

fn refusal(path: &std::path::Path) -> String {
    Compiled::from_file(path).err().expect("the grammar must be refused").to_string()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}
