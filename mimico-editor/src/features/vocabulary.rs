//! What the language's own words mean, in a line each.

use mimico_language::lower::Predefined;

pub const DIRECTIVES: &[(&str, &str)] = &[
    ("%skip", "What white space is. Rules with a capital are then tokens, and the others skip it after each lexeme."),
    ("%reserved", "Keeps a token from matching these words: `%reserved Name = \"if\" \"then\"`."),
    ("%longest_match", "The longest literal or token wins, as in a lexer, but for those after `except`."),
    ("%lexemes", "Lists the symbols after which white space is skipped."),
    ("%lexeme_convention", "White space is skipped after each use of a lowercase rule, as in the papers."),
    ("%bare", "In this file, a symbol that is no rule's name is a terminal, with no quotes."),
    ("%no_layout", "In this file, a rule ends with `;`."),
    ("%extern", "A parser written by hand: `%extern Name: Type = path::to::function`."),
    ("%state", "The type of the `state` that `[| |]` actions see."),
    ("%monad", "A type, its bind and its return, for `[| |]` actions: `%monad Option<_>, Option::and_then, Some`."),
    ("%strict", "A `[| |]` action runs when the search reaches it, and may reject that derivation."),
    ("%tree", "Each rule that has no type and is no token gets a generated one."),
    ("%syntax_tree", "Adds `syntax_tree`, which gives every input a tree that loses nothing."),
    ("%bytes", "The input is `&[u8]`, and a class matches one byte."),
    ("%prefix", "Adds `parse_prefix`, which takes the first match, whatever follows it."),
    ("%records", "Adds `read_records` and `par_records`, for input that repeats one rule: `%records name`."),
    ("%max_record", "How many bytes a record of a stream may have."),
    ("%max_depth", "How deep the input may nest."),
    ("%max_work", "How many steps the search may take."),
];

/// What starts with `%` and stands among symbols.
pub const KEYWORDS: &[(&str, &str)] = &[
    ("%nonassoc", "The operators of this level do not chain."),
    ("%error", "Never matches, and gives the syntax error its message: `%error \"words\"`."),
    ("%same", "Matches once more the text that a label matched: `%same label`."),
];

pub const PLACEHOLDERS: &[(&str, &str)] =
    &[("$text", "The text that the alternative matched."), ("$span", "The bytes that the alternative matched.")];

pub fn describe(predefined: Predefined) -> String {
    let words = match predefined {
        Predefined::Character("Char", _) => "Any character.",
        Predefined::Character(_, class) => return format!("One character of `{class}`."),
        Predefined::Number(_) => "A run of digits, taken whole.",
        Predefined::Identifier(_) => "A letter or `_`, and then any letters, digits and `_`.",
        Predefined::Core(_) => "A core rule of ABNF, from RFC 5234.",
        Predefined::Epsilon => "Matches nothing, and always succeeds.",
        Predefined::Eoi => "The end of the input.",
        Predefined::Error => "Never matches in `parse`. In `parse_recover`, it skips over a mistake.",
        Predefined::Skipping => "`skipping<S, x>` is `x`, with `S` in place of `%skip`.",
        Predefined::Indented => "`indented<x>` is one or more `x`, each on a new line, all at one deeper indentation.",
        Predefined::NextLine => "The way to the next line, if it has the indentation of the innermost `indented`.",
        Predefined::Spaces => "Any white space.",
    };
    words.to_owned()
}
