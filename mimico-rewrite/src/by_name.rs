//! Transformations by name, for `mimico normalize --apply` and the tests.

use mimico_language::diagnostics::nearest;

use super::{Error, Grammar, Keeps, Side};

/// Each form that [`apply_by_name`] takes, and what it does.
pub const NAMED_TRANSFORMATIONS: [(&str, &str); 11] = [
    ("remove-duplicates", "remove alternatives that repeat an earlier one"),
    ("remove-unreachable", "remove rules that no entry point reaches"),
    ("inline=RULE", "put a rule's right-hand side in place of its uses"),
    ("extract=RULE=NAME=PIECE", "give a piece of a rule a rule of its own"),
    ("left-factor=RULE", "match once what several alternatives start with"),
    ("remove-left-recursion", "turn left recursion into repetition"),
    ("left-list=RULE", "turn a separator rule into a left-recursive list"),
    ("right-list=RULE", "turn a separator rule into a right-recursive list"),
    ("operators-as-levels", "give each level of operators a rule"),
    ("ebnf-as-bnf", "replace groups, repetitions and parameters by plain rules"),
    ("normalize", "remove unreachable rules, operators and left recursion"),
];

/// Applies a transformation that is written as one of [`NAMED_TRANSFORMATIONS`].
pub fn apply_by_name(grammar: &mut Grammar, request: &str) -> Result<Keeps, Error> {
    let words: Vec<&str> = request.splitn(4, '=').map(str::trim).collect();
    match words[..] {
        ["remove-duplicates"] => grammar.remove_duplicates(),
        ["remove-unreachable"] => grammar.remove_unreachable(),
        ["inline", rule] => grammar.inline(rule),
        ["extract", rule, name, piece] => grammar.extract(rule, piece, name),
        ["left-factor", rule] => grammar.left_factor(rule),
        ["remove-left-recursion"] => grammar.remove_left_recursion(),
        ["left-list", rule] => grammar.separator_as_list(rule, Side::Left),
        ["right-list", rule] => grammar.separator_as_list(rule, Side::Right),
        ["operators-as-levels"] => grammar.operators_as_levels(),
        ["ebnf-as-bnf"] => grammar.ebnf_as_bnf(),
        ["normalize"] => grammar.normalize(),
        _ => Err(Error::argument(explain(words[0]))),
    }
}

fn explain(name: &str) -> String {
    let forms = NAMED_TRANSFORMATIONS.map(|(form, _)| form);
    let names = forms.map(|form| form.split('=').next().unwrap_or(form));
    match (names.iter().position(|known| *known == name), nearest(name, names)) {
        (Some(index), _) => format!("`{name}` is written `{}`", forms[index]),
        (None, Some(near)) => format!("there is no transformation `{name}`; did you mean `{near}`?"),
        (None, None) => format!("there is no transformation `{name}`; there are {}", forms.join(", ")),
    }
}
