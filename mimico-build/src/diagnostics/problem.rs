//! The catalogue of errors: every reason for which the generator refuses a grammar.

use super::{Words, say};

#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    // Reading
    Limit { what: &'static str, most: usize },
    Unreadable { reason: String },
    ImportCycle { path: Vec<String> },
    UnknownModule { name: String },
    UnknownDirective { name: String, nearest: Option<String> },
    MalformedDirective { form: &'static str },
    Unexpected { expected: &'static str, found: String },
    Unclosed { opener: &'static str, closer: &'static str },
    UnclosedClass,
    ForeignDefiner { definer: &'static str },
    ForeignQuotes { text: String },
    SlashForBar,
    ClosingSemicolon,
    MissingSemicolon,
    EqualsInRule,
    ActionNotLast,
    StraySuffix { suffix: char },
    Unquoted { text: String },
    EmptyAlternative,
    BadCount,
    BadEscape,

    // Names
    NoRules,
    DefinedTwice { name: String },
    ImportClash { name: String, first: String, second: String },
    NotInImport { name: String, file: String, nearest: Option<String> },
    UnknownRule { name: String, nearest: Option<String> },
    NotImported { name: String },
    ArgumentCount { name: String, expected: usize, found: usize },
    EntryWithParameters { name: String },
    EndlessExpansion { name: String },
    UntypedArgument { parameter: String },

    // Directives
    RepeatedDirective { name: String },
    ClashingDirectives { first: String, second: String },
    ReservedNeedsToken { name: String },
    NotAWord,
    NotALexeme,

    // Symbols
    BadClass { reason: String },
    EmptyClass,
    RepeatedClass { token: String, written: String },
    MarkInGroup,
    TwoGroupings,

    // Actions
    BadRust { what: &'static str, reason: String },
    ActionWithoutType { rule: String },
    LabelTwice { name: String },
    LabelOnNothing { name: String },
    TooManyUses { name: String, count: usize },
    NoSuchUse { name: String, rule: String, count: usize },
    UnknownPlaceholder { name: String },
    NoDefaultAction { reason: String, action: String },

    // Structure
    NeverEnds { rule: String },
    EmptyLoop { path: Vec<String> },
    DerivesItself { path: Vec<String> },
    HiddenLeftRecursion { path: Vec<String> },
    LeftRecursionThroughToken { path: Vec<String> },
}

impl Words for Problem {
    fn words(&self) -> (String, String) {
        use Problem::*;
        match self {
            Limit { what, most } => say!(
                "there are more than {most} {what}, which is the generator's limit",
                "split this into smaller parts"
            ),
            Unreadable { reason } => say!("cannot import {reason}", "the path is relative to the file that imports it"),
            ImportCycle { path } => say!(
                "these files import each other in a cycle: {path}",
                "move the rules that they share into a file of their own",
                path = path.join(" -> ")
            ),
            UnknownModule { name } => {
                say!("there is no module `{name}`", "import `Predef`, or a file in quotes: `import \"{name}.mim\";`")
            }
            UnknownDirective { name, nearest } => say!(
                "there is no directive `{name}`",
                "{help}",
                help = did_you_mean(nearest, "see the manual for the directives")
            ),
            MalformedDirective { form } => say!("this directive is malformed", "write it like this: `{form}`"),
            Unexpected { expected, found } => say!(
                "expected {expected}, found {found}",
                "a rule is written `name: Type = symbols {{| action |}} | ...`, and goes on over lines that are indented or start with a bar",
                found = found_words(found)
            ),
            Unclosed { opener, closer } => say!(
                "this `{opener}` is never closed",
                "add the `{closer}`, or close the bracket or the quote that is open inside"
            ),
            UnclosedClass => say!(
                "this class is never closed",
                "add the `]` on this line; within a class, a bracket is written `\\[` or `\\]`"
            ),
            ForeignDefiner { definer } => {
                say!("a rule is defined with `=`, not `{definer}`", "write `name = symbols`, or `name: Type = symbols`")
            }
            ForeignQuotes { text } => say!("a literal takes straight double quotes", "write `{text:?}`"),
            SlashForBar => say!("alternatives are separated by `|`, not `/`", "write `|`, or `\"/\"` to match a slash"),
            ClosingSemicolon => say!(
                "a rule does not end with `;`",
                "remove it, or put `%no_layout` at the top of the file; `\";\"` matches a semicolon"
            ),
            MissingSemicolon => {
                say!("the rule before this place has no `;`", "under `%no_layout`, every rule ends with `;`")
            }
            EqualsInRule => say!(
                "`=` cannot stand inside a rule",
                "a new rule starts a line, indented no further than the rule before; `\"=\"` matches an equals sign"
            ),
            ActionNotLast => say!(
                "nothing may follow an action in its alternative",
                "add a `|` for a new alternative; an action between symbols is written `[| ... |]`"
            ),
            StraySuffix { suffix } => say!(
                "`{suffix}` cannot stand here: suffixes follow a symbol, and do not stack",
                "put a group around the inner repetition, or write `\"{suffix}\"` to match the character"
            ),
            Unquoted { text } => say!(
                "`{text}` is no symbol",
                "write `{text:?}` to match it, or put `%bare` at the top of the file to write terminals without quotes"
            ),
            EmptyAlternative => say!("this alternative is empty", "write `epsilon` to match nothing"),
            BadCount => say!(
                "this count allows no repetition",
                "write `{{least,most}}`, with `most` at least 1 and at least `least`"
            ),
            BadEscape => {
                say!("this literal holds an unknown escape", "literals take Rust's escapes; a backslash is `\\\\`")
            }

            NoRules => say!("the grammar has no rules", "add one, such as `greeting = \"hello\"`"),
            DefinedTwice { name } => {
                say!("`{name}` is defined twice", "rename one, or join the alternatives of both with `|`")
            }
            ImportClash { name, first, second } => say!(
                "`{name}` comes from both {first} and {second}",
                "list the rules that you want, as in `import \"file.mim\" (Name);`, or rename one"
            ),
            NotInImport { name, file, nearest } => {
                say!("{file} has no rule `{name}`", "{help}", help = did_you_mean(nearest, "remove it from the list"))
            }
            UnknownRule { name, nearest } => say!(
                "there is no rule `{name}`",
                "{help}",
                help = did_you_mean(
                    nearest,
                    &format!(
                        "define it, or write `{name:?}` to match the text (`%bare` lets you leave the quotes out)"
                    )
                )
            ),
            NotImported { name } => say!("there is no rule `{name}`", "define it, or add `import Predef ({name});`"),
            ArgumentCount { name, expected, found } => say!(
                "`{name}` takes {expected}, but has {found}",
                "give one argument for each parameter, as in `list<item>`",
                expected = arguments(*expected),
                found = arguments(*found)
            ),
            EntryWithParameters { name } => say!(
                "`{name}` has parameters, so it cannot be an entry point",
                "make the first rule, or the `pub` one, a rule that gives it its arguments"
            ),
            EndlessExpansion { name } => say!(
                "the arguments of `{name}` expand without end",
                "a rule that uses itself must pass its parameters on unchanged"
            ),
            UntypedArgument { parameter } => say!(
                "the type of this argument is unknown, and the rule's type needs it for `{parameter}`",
                "move the argument into a rule of its own, with a type"
            ),

            RepeatedDirective { name } => {
                say!("`{name}` is given twice", "keep one; `%skip` takes several alternatives, separated by `|`")
            }
            ClashingDirectives { first, second } => {
                say!("`{second}` cannot be used with `{first}`", "keep one of them")
            }
            ReservedNeedsToken { name } => say!(
                "`%reserved` needs a token, and `{name}` is none",
                "name a rule of the grammar that starts with a capital and has no parameters"
            ),
            NotAWord => say!("this is no word to reserve", "list literals, as in `%reserved Name = \"if\" \"then\"`"),
            NotALexeme => say!(
                "this cannot be listed as a lexeme",
                "list rules, literals and classes, as in `%lexemes e \"+\" Name`"
            ),

            BadClass { reason } => say!(
                "this class is malformed: {reason}",
                "classes have the syntax of the `regex` crate, as in `[a-z_]` or `[^\"\\\\]`"
            ),
            EmptyClass => say!("this class holds no character", "remove it, or widen it"),
            RepeatedClass { token, written } => say!(
                "white space is skipped after each of these characters, so they could stand apart",
                "make it a token, a rule that starts with a capital: `{token} = {written}`"
            ),
            MarkInGroup => say!(
                "a precedence mark has no meaning in a group",
                "marks go on the alternatives of a left-recursive rule; `Char` matches any character"
            ),
            TwoGroupings => {
                say!("this level cannot both group to the right and be `%nonassoc`", "keep one of the marks")
            }

            BadRust { what, reason } => say!("this {what} is not valid Rust: {reason}", "mend the Rust at the caret"),
            ActionWithoutType { rule } => {
                say!("`{rule}` has an action but no type", "give it the type of its actions: `{rule}: Type = ...`")
            }
            LabelTwice { name } => say!("the label `{name}` stands twice in this alternative", "rename one"),
            LabelOnNothing { name } => say!("the label `{name}` names a symbol that has no value", "remove the label"),
            TooManyUses { name, count } => say!(
                "this `{name}` is one too many: the alternative has only {count}",
                "number them, from `{name}_1` to `{name}_{count}`, or use labels"
            ),
            NoSuchUse { name, rule, count } => say!(
                "there is no `{name}`: the alternative has {count} unlabelled `{rule}`",
                "they are numbered from 1, from the left"
            ),
            UnknownPlaceholder { name } => say!(
                "there is no `${name}`",
                "an action can use `$text` and `$span`; other values go by their labels or their rules' names"
            ),
            NoDefaultAction { reason, action } => {
                say!("this alternative has no action, and {reason}", "add an action, such as `{{| {action} |}}`")
            }

            NeverEnds { rule } => say!(
                "`{rule}` can match no input: every alternative needs a rule that never ends",
                "add an alternative that does not lead back to `{rule}`"
            ),
            EmptyLoop { path } => say!(
                "this repeats something that can be empty{path}",
                "make what is repeated take at least one character, for example with `+` in place of `*`",
                path = after_colon(path)
            ),
            DerivesItself { path } => say!(
                "a rule can derive just itself{path}",
                "remove the alternative that closes the cycle, or make it take some input",
                path = after_colon(path)
            ),
            HiddenLeftRecursion { path } => say!(
                "left recursion stands behind something that can be empty{path}",
                "write one alternative with that part and one without it",
                path = after_colon(path)
            ),
            LeftRecursionThroughToken { path } => say!(
                "left recursion passes through a token{path}",
                "give all the rules of the cycle lowercase names",
                path = after_colon(path)
            ),
        }
    }
}

fn did_you_mean(nearest: &Option<String>, otherwise: &str) -> String {
    nearest.as_ref().map_or(otherwise.to_owned(), |name| format!("did you mean `{name}`?"))
}

fn found_words(found: &str) -> String {
    match found.char_indices().nth(40) {
        _ if found.is_empty() => "the end of the line".to_owned(),
        Some((cut, _)) => format!("`{}...`", &found[..cut]),
        None if found.contains(|c: char| c.is_control() || c.is_whitespace()) => {
            format!("`{}`", found.escape_default())
        }
        None => format!("`{found}`"),
    }
}

fn arguments(count: usize) -> String {
    match count {
        0 => "no arguments".to_owned(),
        1 => "1 argument".to_owned(),
        _ => format!("{count} arguments"),
    }
}

fn after_colon(path: &[String]) -> String {
    if path.is_empty() { String::new() } else { format!(": {}", path.join(" -> ")) }
}
