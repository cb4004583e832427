//! The catalogue of errors. Mistakes of syntax and the limits have catalogues of their own.

use super::{Limit, Mistake, Words, say};

#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    // Reading
    Syntax(Mistake),
    Limit(Limit),
    Unreadable { place: String, cause: String, help: &'static str },
    ImportCycle { path: Vec<String> },
    UnknownModule { name: String },
    UnknownDirective { name: String, nearest: Option<String> },
    MalformedDirective { form: &'static str },

    // Names
    NoRules,
    DefinedTwice { name: String, first_line: usize },
    ParameterTwice { name: String },
    ImportClash { name: String, first: String, second: String },
    NotInImport { name: String, file: String, nearest: Option<String> },
    UnknownRule { name: String, nearest: Option<String> },
    NotImported { name: String, origin: String },
    ArgumentCount { name: String, expected: usize, found: usize },
    EntryWithParameters { name: String },
    RecoverIsTaken,
    EndlessExpansion { name: String },
    UntypedArgument { parameter: String },

    // ABNF
    Prose { rule: Option<String> },
    UndefinedInAbnf { name: String, nearest: Option<String> },
    NothingToExtend { name: String },

    // Directives
    RepeatedDirective { name: String },
    ClashingDirectives { first: String, second: String },
    ReservedNeedsToken { name: String },
    RecordsNeedRule { name: String },
    NotAWord,
    NotALexeme,
    LongestMatchNeedsTokens,
    NotAnException,
    UnusedException,

    // Symbols
    BadClass { reason: String },
    EmptyClass,
    ByteInText { byte: u8 },
    RepeatedClass { token: String, written: String },
    MarkInGroup,
    TwoGroupings,

    // Layout
    LayoutInWhiteSpace { name: &'static str },
    SameOutsideToken,
    NoEarlierLabel { name: String },
    SameInStrictValue,

    // Actions
    BadRust { what: &'static str, reason: String },
    OpaqueValue,
    UndeclaredLifetime { name: String },
    ActionWithoutType { rule: String, has_bars: bool },
    ActionInSkip,
    LabelTwice { name: String },
    LabelOnNothing { name: String },
    TooManyUses { name: String, count: usize },
    NoSuchUse { name: String, rule: String, count: usize },
    UnknownPlaceholder { name: String },
    NoDefaultAction { reason: String, action: String },

    // Trees
    StrayVariant { name: String },
    LowercaseVariant { name: String, capital: String },
    VariantTwice { name: String },
    TypeNameTaken { name: String },
    KindTwice { first: String, second: String, variant: String },
    SpanLabel,
    GroupAsArgument,

    // Structure
    NeverEnds { rule: String, path: Vec<String> },
    EmptyLoop { path: Vec<String> },
    DerivesItself { path: Vec<String> },
    HiddenLeftRecursion { path: Vec<String> },
    LeftRecursionThroughToken { path: Vec<String> },
}

impl Words for Problem {
    fn words(&self) -> (String, String) {
        use Problem::*;
        match self {
            Syntax(mistake) => mistake.words(),
            Limit(limit) => limit.words(),
            Unreadable { place, cause, help } => say!("cannot import {place}: {cause}", "{help}"),
            ImportCycle { path } => say!(
                "these files import each other in a cycle: {path}",
                "move the rules that they share into a file of their own",
                path = path.join(" -> ")
            ),
            UnknownModule { name } => {
                say!("there is no module `{name}`", "import `Predef`, or a file in quotes: `import \"{name}.mim\";`")
            }
            UnknownDirective { name, nearest } => {
                say!("there is no directive `{name}`", "{help}", help = instead_of_directive(name, nearest))
            }
            MalformedDirective { form } => say!("this directive is malformed", "write it like this: `{form}`"),

            NoRules => say!("the grammar has no rules", "add one, such as `greeting = \"hello\"`"),
            DefinedTwice { name, first_line } => say!(
                "`{name}` is defined twice, first on line {first_line}",
                "rename one, or join the alternatives of both with `|`"
            ),
            ParameterTwice { name } => say!("this rule has two parameters called `{name}`", "rename one"),
            ImportClash { name, first, second } => say!(
                "`{name}` comes from both {first} and {second}",
                "list the rules that you want, as in `import \"file.mim\" (Name);`, or rename one"
            ),
            NotInImport { name, file, nearest } => {
                say!("{file} has no rule `{name}`", "{help}", help = did_you_mean(nearest, "remove it from the list"))
            }
            UnknownRule { name, nearest } => {
                say!("there is no rule `{name}`", "{help}", help = instead_of_rule(name, nearest))
            }
            NotImported { name, origin } => {
                say!("there is no rule `{name}` in this file", "define it, or add `import {origin} ({name});`")
            }
            ArgumentCount { name, expected, found } => say!(
                "`{name}` takes {takes}, but is given {found}",
                "write `{name}{form}`",
                takes = arguments(*expected),
                form =
                    if *expected == 0 { String::new() } else { format!("<{}>", vec!["symbol"; *expected].join(", ")) },
                found = if *found == 0 { "none".to_owned() } else { found.to_string() }
            ),
            EntryWithParameters { name } => say!(
                "`{name}` has parameters, so it cannot be an entry point",
                "make the first rule, or the `pub` one, a rule that gives it its arguments"
            ),
            RecoverIsTaken => say!(
                "this rule's function would be `parse_recover`, which a grammar with `error` has already",
                "rename the rule"
            ),
            EndlessExpansion { name } => say!(
                "the arguments of `{name}` expand without end",
                "a rule that uses itself must pass its parameters on unchanged"
            ),
            UntypedArgument { parameter } => say!(
                "the type of this argument is unknown, and the rule's type needs it for `{parameter}`",
                "move the argument into a rule of its own, with a type"
            ),

            Prose { rule: Some(rule) } => say!(
                "`{rule}` is defined only in prose, and a parse can reach it",
                "{help}",
                help = how_to_supply(rule)
            ),
            Prose { rule: None } => say!(
                "a parse can reach this prose",
                "write ABNF in its place; or write a name, and define or import that rule in a `.mim` file that imports this one"
            ),
            UndefinedInAbnf { name, nearest } => say!(
                "there is no rule `{name}`, and a parse can reach it",
                "{slip}{help}",
                slip = nearest.as_ref().map_or(String::new(), |near| format!("did you mean `{near}`? If not, ")),
                help = how_to_supply(name)
            ),
            NothingToExtend { name } => say!(
                "`=/` adds to `{name}`, which this file does not define",
                "copy the rule that it adds to, `{name} = ...`, into this file"
            ),

            RepeatedDirective { name } => say!(
                "`{name}` is given twice",
                "keep one{detail}",
                detail = if name == "%skip" { ", with the alternatives of both: `%skip a | b`" } else { " of the two" }
            ),
            ClashingDirectives { first, second } => {
                say!("`{second}` cannot be used with `{first}`", "keep one of them")
            }
            ReservedNeedsToken { name } => say!(
                "`%reserved` needs a token, and `{name}` is none",
                "name a rule of the grammar that starts with a capital and has no parameters"
            ),
            RecordsNeedRule { name } => say!(
                "`%records` needs a rule of the grammar with no parameters, and `{name}` is none",
                "write a rule for one record, and name that"
            ),
            NotAWord => say!("this is no word to reserve", "list literals, as in `%reserved Name = \"if\" \"then\"`"),
            LongestMatchNeedsTokens => say!(
                "`%longest_match` is about tokens, and this grammar has none",
                "write `%skip`, with neither `%lexemes` nor `%lexeme_convention`"
            ),
            NotAnException => say!(
                "this is neither a literal nor a token",
                "list those that take no part, as in `%longest_match except \">\" Text`"
            ),
            UnusedException => say!("no lowercase rule has this literal", "spell it as the rules do, or take it out"),
            NotALexeme => say!(
                "this cannot be listed as a lexeme",
                "list rules, literals and classes, as in `%lexemes e \"+\" Name`"
            ),

            BadClass { reason } => say!(
                "this class is malformed: {reason}",
                "classes have the syntax of the `regex` crate, as in `[a-z_]` or `[^\"\\\\]`"
            ),
            ByteInText { byte } => say!(
                "this escape is a byte, and the input is text",
                "write `\\u{{{byte:X}}}` for the character, or `%bytes` in the root file to parse bytes"
            ),
            EmptyClass => say!("this class holds no character", "remove it, or widen it"),
            RepeatedClass { token, written } => say!(
                "white space is skipped after each of these characters, so they could stand apart",
                "move it into a token, a rule that starts with a capital, such as `{token} = {written}`"
            ),
            MarkInGroup => say!(
                "a precedence mark has no meaning in a group",
                "marks go on the alternatives of a left-recursive rule; `Char` matches any character"
            ),
            TwoGroupings => {
                say!(
                    "this level cannot both group to the right and be `%nonassoc`",
                    "keep one of the marks, or write `|` to start a new level"
                )
            }

            LayoutInWhiteSpace { name } => say!(
                "`{name}` cannot stand in white space",
                "take it out of `%skip`, out of the first argument of `skipping`, and out of the rules that those use"
            ),
            SameOutsideToken => say!(
                "`%same` can stand only in a token",
                "move it, with its label, into a rule that starts with a capital"
            ),
            NoEarlierLabel { name } => say!(
                "no symbol before this `%same` has the label `{name}`",
                "label an earlier symbol of the same alternative, as in `{name}:Word Char*? %same {name}`"
            ),
            SameInStrictValue => say!(
                "a `%strict` action may read this value, and so it cannot hold a `%same`",
                "give the token a plain action, and put the effect in the rule that uses the token"
            ),

            BadRust { what, reason } => say!(
                "this {what} is not valid Rust: {reason}",
                "{help}",
                help = match *what {
                    "action" => "an action is a Rust expression, with any statements before it",
                    "type" => "write it as in a Rust function's signature, such as `Vec<(&'input str, i64)>`",
                    "function" => "name it by its path alone, such as `crate::lexer::number`",
                    "monad" => "write it like this: `%monad Option<_>, Option::and_then, Some`",
                    _ => "`%{ %}` holds what a Rust module does: `use` lines, types and functions",
                }
            ),
            OpaqueValue => say!(
                "the type of a value cannot hold `impl`, since the parser keeps it in variables",
                "name the type, or box it, as in `Box<dyn Fn(i64) -> i64>`"
            ),
            UndeclaredLifetime { name } => say!(
                "the lifetime `{name}` is not declared: a parser has only `'input`",
                "write `'input` in its place, or `'static`; the types of the `%{{ %}}` items may keep their own names"
            ),
            ActionWithoutType { rule, has_bars } => say!(
                "`{rule}` has an action but no type",
                "give it the type of its actions: `{rule}: Type = ...`{detail}",
                detail =
                    if *has_bars { "" } else { "; if you meant repetition, write `x*`, or `x{0,3}` with no blank" }
            ),
            ActionInSkip => say!("`%skip` cannot have an action", "remove it: no action runs in white space"),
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

            StrayVariant { name } => say!(
                "`#{name}` names a part of a tree, but no type is generated here",
                "under `%tree`, a rule gets one if it has no type and is no token, and so do the groups in its fields; a comment starts with `//`"
            ),
            LowercaseVariant { name, capital } => say!(
                "`#{name}` names a variant or a struct, so it must start with a capital",
                "write `#{capital}`; a comment starts with `//`"
            ),
            VariantTwice { name } => say!("two alternatives are named `#{name}`", "rename one"),
            KindTwice { first, second, variant } => say!(
                "`{first}` and `{second}` would both be `Kind::{variant}`",
                "rename a rule, or move a literal into a token of its own"
            ),
            TypeNameTaken { name } => say!(
                "`#{name}` names a struct, but Rust's prelude or this grammar already has that name",
                "choose another name"
            ),
            SpanLabel => say!("under `%tree`, the field `span` holds the bytes that were matched", "rename the label"),
            GroupAsArgument => say!(
                "this group needs a generated type, which an argument cannot have",
                "move it into a rule of its own, and pass that rule"
            ),

            NeverEnds { rule, path } => say!(
                "`{rule}` can match no input, as its recursion has no way to end{path}",
                "add an alternative that does not lead back to `{rule}`",
                path = after_colon(path)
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
                "left recursion stands where it cannot become a loop{path}",
                "it may follow `x?`, `x*` or a rule that can be empty, but no lookahead, cut, token or skipped white space; \
                 write two alternatives: one where something takes input before this symbol, and one that starts with it",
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

fn how_to_supply(rule: &str) -> String {
    let in_mim = rule.replace('-', "_");
    format!(
        "supply the rule: add `{rule} = ...` to this file, or define `{in_mim}` in a `.mim` file that imports this one, \
         or import it there, as in `import \"other.abnf\" ({in_mim});`"
    )
}

/// What does the work of another tool's directive.
fn instead_of_directive(name: &str, nearest: &Option<String>) -> String {
    let help = match name {
        "%left" | "%right" | "%nonassoc" | "%prec" | "%precedence" => {
            "earlier alternatives bind looser, and a mark groups one: `e = e \"+\" e | . e \"^\" e | %nonassoc e \"<\" e | n`"
        }
        "%token" => "a token is a rule that starts with a capital, in a grammar with `%skip`: `Name = [a-z]+`",
        "%start" => "the first rule is the start, and `pub` before a rule makes it another",
        "%type" | "%union" => "a rule states its own type: `name: Type = symbols`",
        "%ignore" | "%whitespace" => "say what white space is with `%skip [ \\t\\r\\n]`",
        _ => return did_you_mean(nearest, "remove it, or look up the directives in the manual"),
    };
    help.to_owned()
}

fn instead_of_rule(name: &str, nearest: &Option<String>) -> String {
    let predefined = match name {
        "EOI" | "EOF" | "eof" => "`eoi` for the end of input",
        "ANY" | "any" => "`Char` for any character",
        "empty" | "eps" | "ε" => "`epsilon` to match nothing",
        _ => {
            let define = format!("define it, or write `{name:?}` to match the text (`%bare` leaves all quotes out)");
            return did_you_mean(nearest, &define);
        }
    };
    format!("write {predefined}, or define it")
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
