//! The catalogue of mistakes in a file's syntax, the habits of other notations among them.

use super::{Words, code, say};

#[derive(Clone, Debug, PartialEq)]
pub enum Mistake {
    Unexpected { expected: &'static str, found: String, help: &'static str },
    Invisible { character: char },
    Unclosed { opener: &'static str, closer: &'static str },
    Unopened { opener: &'static str, closer: &'static str },

    // Rules
    ForeignDefiner { definer: &'static str },
    BracketedName { name: String },
    HyphenInName { name: String },
    ForeignComment { opener: &'static str },
    ClosingSemicolon,
    MissingSemicolon,
    IndentedRule,
    EqualsInRule,
    SlashForBar,
    EmptyAlternative,
    ActionNotLast,

    // Symbols
    ForeignQuotes { literal: String },
    ForeignRange { class: String },
    Unquoted { text: String },
    StraySuffix { suffix: char },
    BadCount,
    NoWords,
    BadEscape { escape: String },

    // ABNF
    UnclosedInAbnf { opener: char, closer: char },
    NotInString { character: char },
    BadNumber { reason: &'static str },
    Redefined { name: String, first_line: usize },
}

impl Words for Mistake {
    fn words(&self) -> (String, String) {
        use Mistake::*;
        match self {
            Unexpected { expected, found, help } => say!(
                "expected {expected}, found {found}",
                "{help}",
                found = if found.is_empty() { "the end of the line".to_owned() } else { code(found) }
            ),
            Invisible { character } => say!(
                "the invisible character U+{number:04X} stands here",
                "delete it, or put a plain blank in its place; to match it, write `\"\\u{{{number:X}}}\"`",
                number = u32::from(*character)
            ),
            Unclosed { opener, closer } => say!(
                "this `{opener}` is never closed",
                "add the `{closer}`{detail}",
                detail = match *opener {
                    "\"" => " on this line; within a literal, a quote is written `\\\"` and a backslash `\\\\`",
                    "[" => " on this line; within a class, a bracket is written `\\[` or `\\]`",
                    "(" => "; to match a bracket, write `\"(\"`",
                    "<" => "",
                    "/*" => "; comments nest, so each `/*` inside needs its own",
                    _ => ", or close the brace, the quote or the comment that is open in the Rust",
                }
            ),
            Unopened { opener, closer } => say!(
                "this `{closer}` has no `{opener}` before it",
                "{help}",
                help = match *opener {
                    "(" => "add the `(`, or write `\")\"` to match a bracket",
                    _ => "an action is written `{| code |}` or `{ code }`",
                }
            ),

            ForeignDefiner { definer } => {
                say!("a rule is defined with `=`, not `{definer}`", "write `name = symbols`, or `name: Type = symbols`")
            }
            BracketedName { name } => say!("a rule's name stands without angle brackets", "write `{name}`"),
            HyphenInName { name } => {
                say!("a rule's name cannot hold a hyphen", "write `{name}`", name = name.replace('-', "_"))
            }
            ForeignComment { opener } => {
                say!("`{opener}` does not start a comment", "comments are written `// like this` or `/* like this */`")
            }
            ClosingSemicolon => say!(
                "a rule does not end with `;`",
                "remove it, or put `%no_layout` at the top of the file; `\";\"` matches a semicolon"
            ),
            MissingSemicolon => {
                say!("this rule has no `;` at its end", "add one: under `%no_layout`, every rule needs it")
            }
            IndentedRule => say!(
                "this rule is indented further than the one before, and so is read as a part of it",
                "start it in the same column as the rule before"
            ),
            EqualsInRule => say!(
                "`=` cannot stand inside a rule",
                "start each rule on a line of its own; `\"=\"` matches an equals sign, and a label is written `name:symbol`"
            ),
            SlashForBar => say!("alternatives are separated by `|`, not `/`", "write `|`, or `\"/\"` to match a slash"),
            EmptyAlternative => say!(
                "this alternative is empty",
                "write `epsilon` to match nothing; symbols on the next line belong to it only if they are indented"
            ),
            ActionNotLast => say!(
                "nothing may follow an action in its alternative",
                "add a `|` for a new alternative; an action between symbols is written `[| ... |]`, and repetition `x*`"
            ),

            ForeignQuotes { literal } => say!("a literal takes straight double quotes", "write `\"{literal}\"`"),
            ForeignRange { class } => say!("a range of characters is written as a class", "write `{class}`"),
            Unquoted { text } => say!(
                "`{text}` is no symbol",
                "write `{text:?}` to match it, or put `%bare` at the top of the file to leave all quotes out{detail}",
                detail = match text.as_str() {
                    "." => "; `Char` matches any character",
                    "," => "; symbols follow each other with nothing between them",
                    _ => "",
                }
            ),
            StraySuffix { suffix } => say!(
                "`{suffix}` cannot stand here: suffixes follow a symbol, and do not stack",
                "write `\"{suffix}\"` to match the character (`%bare` leaves all quotes out), or put the inner repetition in a group"
            ),
            BadCount => {
                say!("this count ends below its start", "write `{{least,most}}`, with the smaller number first")
            }
            NoWords => say!(
                "`%error` needs the words of its message, in double quotes",
                "write it like this: `%error \"a statement ends with ;\"`"
            ),
            BadEscape { escape } => say!(
                "`{escape}` is no escape that Rust knows",
                "a backslash is `\\\\` and any character `\\u{{E9}}`; a regular expression's `\\d` goes in a class: `[\\d]`"
            ),

            UnclosedInAbnf { opener, closer } => say!(
                "this `{opener}` is never closed",
                "add the `{closer}`{detail}",
                detail =
                    if *opener == '"' { " on this line; a string has no escapes, and `DQUOTE` is a quote" } else { "" }
            ),
            NotInString { character } => say!(
                "an ABNF string holds only printable ASCII, and this is U+{number:04X}",
                "write `%x{number:02X}` outside the quotes",
                number = u32::from(*character)
            ),
            BadNumber { reason } => say!(
                "this number is malformed: {reason}",
                "write one value, `%x41`; a range, `%x41-5A`; or a sequence, `%d13.10`"
            ),
            Redefined { name, first_line } => say!(
                "`{name}` is defined twice, first on line {first_line}",
                "write `=/` to add alternatives, or rename one; in ABNF, names ignore case"
            ),
        }
    }
}
