//! The catalogue of warnings: what is allowed, but hardly what its author meant.

use super::{Diagnostic, Words, code, say};
use crate::source::Span;

#[derive(Clone, Debug, PartialEq)]
pub enum Warning {
    UnusedRule { name: String },
    UnusedLabel { name: String },
    NumberedInMacro { name: String },

    // Alternatives that can never win. `earlier` is the one that does, as written.
    RepeatedAlternative { line: usize },
    ShadowedAlternative { earlier: String },
    ShadowedKeyword { token: String, keyword: String },
    ShadowedByPrefix { earlier: String },
    ShadowedByEmpty { earlier: String },
    ShadowedByCut { earlier: String },

    // Precedence marks that do nothing
    MarkWithoutOperators { mark: &'static str, rule: String },
    MarkWithoutInfix { mark: &'static str, rule: String },
    MarkWithoutPeer { mark: &'static str },

    LowercaseHelper { token: String, helper: String, renamed: String },
    SplitLiteral { whole: String, first: String, second: String, rule: String },
    SplitReading { input: String, whole: String, first: String, token: Option<String> },
    SkippedTerminal { terminal: String },
    PhraseInSkip { rule: String },
    UnusedSkip,
}

impl Warning {
    pub fn at(self, span: Span) -> Diagnostic<Warning> {
        Diagnostic { span, problem: self }
    }
}

impl Words for Warning {
    fn words(&self) -> (String, String) {
        use Warning::*;
        match self {
            UnusedRule { name } => say!(
                "`{name}` is never used: neither the first rule nor a `pub` one leads to it",
                "use it or remove it; `pub` before a rule makes it an entry point"
            ),
            UnusedLabel { name } => {
                say!("no action reads the label `{name}`", "remove it, or call it `_{name}` to keep it as a comment")
            }
            NumberedInMacro { name } => say!(
                "each plain `{name}` in this macro is taken for the next `{name}` of the alternative, even one that the macro binds",
                "give the symbols labels, as in `first:{name}`, and use those; or write `{name}_1` and `{name}_2`"
            ),

            RepeatedAlternative { line } => {
                say!("this alternative repeats the one on line {line}", "remove one of the two")
            }
            ShadowedAlternative { earlier } => say!(
                "this alternative can never win: {earlier} comes first, and matches all that it does",
                "move it before that one, or remove it",
                earlier = code(earlier)
            ),
            ShadowedKeyword { token, keyword } => say!(
                "this alternative can never win: `{token}` comes first, and matches {keyword:?} too",
                "move it before that one, or add `%reserved {token} = {keyword:?}`"
            ),
            ShadowedByPrefix { earlier } => say!(
                "this alternative can never win: only the first match counts here, and {earlier} matches wherever it does",
                "move it before that one",
                earlier = code(earlier)
            ),
            ShadowedByEmpty { earlier } => say!(
                "this alternative can never win: only the first match counts here, and {earlier} can be empty",
                "make that one take at least one character, for example with `+` in place of `*`",
                earlier = code(earlier)
            ),
            ShadowedByCut { earlier } => say!(
                "this alternative can never win: {earlier} reaches its cut first",
                "move it before that one, or move the `~` past the point where the two differ",
                earlier = code(earlier)
            ),

            MarkWithoutOperators { mark, rule } => say!(
                "the mark `{mark}` does nothing: `{rule}` has no levels of precedence",
                "{help}; levels belong to a rule with itself on both sides of an operator, as in `{rule} \"+\" {rule}`",
                help = remove(mark)
            ),
            MarkWithoutInfix { mark, rule } => say!(
                "the mark `{mark}` does nothing: this level has no infix operator to group",
                "{help}, or put the mark on an alternative such as `{rule} \"^\" {rule}`",
                help = remove(mark)
            ),
            MarkWithoutPeer { mark } => say!(
                "the mark `{mark}` does nothing: it does not put two operators on one level",
                "write `|`; `{mark}` gives an operator the level of the operator before it"
            ),

            LowercaseHelper { token, helper, renamed } => say!(
                "white space is skipped inside the token `{token}`, because `{helper}` has a lowercase name",
                "use a rule that starts with a capital, `{renamed}`, for the pieces of a token"
            ),
            SplitLiteral { whole, first, second, rule } => say!(
                "{whole:?} can be read as two literals: {first:?} in `{rule}`, and then {second:?}",
                "write `!{whole:?} {first:?}` in `{rule}`, or make the operators levels of one left-recursive rule"
            ),
            SplitReading { input, whole, first, token } => say!(
                "in {input:?}, the {kind} {whole:?} is read as {first:?} and then the rest",
                "add `%longest_match`, so that the longer one wins; or put a `!` before {first:?}",
                kind = token.as_ref().map_or("literal".to_owned(), |token| format!("`{token}`"))
            ),
            SkippedTerminal { terminal } => say!(
                "{terminal} can never match: `%skip` takes it first, as white space",
                "take it out of `%skip`, or match it inside a token",
                terminal = code(terminal)
            ),
            PhraseInSkip { rule } => say!(
                "`%skip` reaches `{rule}`, so no white space is skipped inside it, wherever it is used",
                "take it out of `%skip`, and write that kind of comment in the rules where it may stand"
            ),
            UnusedSkip => say!(
                "this `%skip` is never used: white space is skipped only in lowercase rules, and no entry point leads to one",
                "give the rules that are no tokens lowercase names, or remove `%skip`"
            ),
        }
    }
}

fn remove(mark: &str) -> &'static str {
    if mark.contains('|') { "write `|`" } else { "remove it" }
}
