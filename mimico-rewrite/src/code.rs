//! Actions as text: what they mention, and how they are moved to another place.

use std::collections::BTreeSet;
use std::rc::Rc;

use mimico_language::grammar::{Action, Alternative, Binding, Expr, Grammar, Item, Repeat, RuleId, Terminal, Value};
use mimico_language::rust::{
    Placeholder, Position, ReadAction, Vocabulary, defined_names, evident_type, read_action, replace_ranges,
};
use mimico_language::syntax::Text;

use super::draft::numbered;

pub(super) type Names = BTreeSet<String>;

/// `None` for code past the reader's limits, which is refused when the result is read.
pub(super) fn read(code: &str) -> Option<ReadAction> {
    read_action(&Text { text: code.to_owned(), span: Default::default() }, &mut Vocabulary::default()).ok()
}

/// An action to be printed. It is read again with the result, so only its code and its kind count.
pub(super) fn action(spelled: String, is_effect: bool) -> Rc<Action> {
    Rc::new(Action { spelled, is_effect, ..Action::default() })
}

pub(super) fn pure(spelled: String) -> Value {
    Value::Action(action(spelled, false))
}

/// A name of Rust's prelude, with its path if the user's items may hide it.
pub(super) fn standard(name: &str, grammar: &Grammar) -> String {
    let is_defined = grammar.preludes.iter().flat_map(defined_names).any(|defined| defined == name);
    let module = match name {
        _ if !is_defined && !grammar.vocabulary.may_shadow_prelude => "",
        "Box" => "std::boxed::",
        "Vec" => "std::vec::",
        "Option" => "std::option::",
        "Some" | "None" => "std::option::Option::",
        "Result" => "std::result::",
        "Ok" => "std::result::Result::",
        _ => unreachable!("no pass writes another"),
    };
    format!("{module}{name}")
}

/// The type of a repetition's value.
pub(super) fn repeated_type(repeat: &Repeat, item: &str, grammar: &Grammar) -> String {
    format!("{}<{item}>", standard(if repeat.is_option { "Option" } else { "Vec" }, grammar))
}

pub(super) fn named(name: &str) -> Binding {
    Binding::Name { name: name.to_owned(), is_mutable: false, is_part: false }
}

/// Without the `r#` of a keyword.
pub(super) fn bound_name(item: &Item) -> Option<&str> {
    if let Binding::Name { name, .. } = &item.binding { Some(name.trim_start_matches("r#")) } else { None }
}

/// Whether the code uses `$text` or `$span`.
pub(super) fn reads_extent(code: &str) -> bool {
    read(code).is_some_and(|read| !read.placeholders.is_empty())
}

/// The code as one expression.
pub(super) fn expression(code: &str) -> String {
    match read(code).is_some_and(|read| read.is_plain_expression) {
        true => code.to_owned(),
        false => block(code),
    }
}

pub(super) fn block(code: &str) -> String {
    let gap = if code.lines().last().is_some_and(|line| line.contains("//")) { "\n" } else { " " };
    format!("{{ {code}{gap}}}")
}

/// The code with other expressions for `$text` and `$span`.
pub(super) fn with_extent(code: &str, text: &str, span: &str) -> String {
    let placeholders = read(code).map(|read| read.placeholders).unwrap_or_default();
    let spell = |placeholder| if placeholder == Placeholder::Text { text } else { span }.to_owned();
    replace_ranges(code, placeholders.into_iter().map(|(range, one)| (range, spell(one))).collect())
}

/// Every action in the alternative, at any depth.
pub(super) fn actions(alternative: &Alternative) -> Vec<&Action> {
    let mut found: Vec<&Action> = alternative.final_actions().collect();
    alternative.walk(&mut |expr| found.extend(expr.actions()));
    found
}

pub(super) fn has_actions(expr: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |inner| found |= !inner.actions().is_empty());
    found
}

/// The variables and functions that the actions in `items` and `value` take from outside them.
pub(super) fn free_names(items: &[Item], value: &Value) -> Names {
    let mut names = if let Value::Action(action) = value { mentions(action) } else { Names::new() };
    for item in items.iter().rev() {
        if let Some(name) = bound_name(item) {
            names.remove(name);
        }
        names.extend(free_names_in(&item.expr));
    }
    names
}

pub(super) fn free_names_in(expr: &Expr) -> Names {
    match expr {
        Expr::Effect(action) => mentions(action),
        Expr::Group(choice) => choice.alternatives.iter().flat_map(|one| free_names(&one.items, &one.value)).collect(),
        _ => expr.children().into_iter().flat_map(free_names_in).collect(),
    }
}

pub(super) fn mentions(action: &Action) -> Names {
    read(&action.spelled).into_iter().flat_map(|read| read.references).map(|reference| reference.name).collect()
}

/// Renames a value that is bound before `items`.
pub(super) fn rename(items: &mut [Item], value: &mut Value, old: &str, new: &str) {
    for item in items {
        rename_in(&mut item.expr, old, new);
        if bound_name(item) == Some(old) {
            return;
        }
    }
    if let Value::Action(action) = value {
        *action = renamed(action, old, new);
    }
}

fn rename_in(expr: &mut Expr, old: &str, new: &str) {
    match expr {
        Expr::Effect(action) => *action = renamed(action, old, new),
        Expr::Group(choice) => {
            choice.alternatives.iter_mut().for_each(|branch| rename(&mut branch.items, &mut branch.value, old, new))
        }
        _ => expr.children_mut().into_iter().for_each(|child| rename_in(child, old, new)),
    }
}

fn renamed(written: &Action, old: &str, new: &str) -> Rc<Action> {
    let code = &written.spelled;
    let references = read(code).into_iter().flat_map(|read| read.references);
    let edits = references.filter(|reference| reference.name == old).map(|reference| {
        let replacement = match reference.position {
            Position::Shorthand => format!("{}: {new}", &code[reference.range.clone()]),
            Position::FormatString => new.trim_start_matches("r#").to_owned(),
            Position::Expression => new.to_owned(),
        };
        (reference.range, replacement)
    });
    action(replace_ranges(code, edits.collect()), written.is_effect)
}

/// The alternative's value as code. Its parts get names for that.
pub(super) fn spell_value(alternative: &mut Alternative, grammar: &Grammar) -> String {
    match &alternative.value {
        Value::Action(action) => return action.spelled.clone(),
        Value::Text => return "$text".to_owned(),
        Value::Parts => {}
        _ => return "()".to_owned(),
    }
    let mut taken: Names = alternative.items.iter().filter_map(bound_name).map(str::to_owned).collect();
    let mut is_free = |name: &str| !grammar.vocabulary.identifiers.contains(name) && taken.insert(name.to_owned());
    let mut parts = Vec::new();
    for item in alternative.items.iter_mut().filter(|item| item.binding.is_part()) {
        let name = match &item.binding {
            Binding::Name { name, .. } => name.clone(),
            _ => numbered("value", &mut is_free),
        };
        item.binding = named(&name);
        parts.push(name);
    }
    let code = tuple(&parts);
    alternative.value = pure(code.clone());
    code
}

/// One thing alone is itself.
pub(super) fn tuple(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}

/// Keeps a rule's alternative at the rule's type when it becomes a group's branch, which has none.
pub(super) fn ascribe(alternative: &mut Alternative, ty: &str, grammar: &Grammar) {
    match &alternative.value {
        Value::Nothing => alternative.value = pure("()".to_owned()),
        Value::Action(written) if evident_type(&written.spelled).as_deref() != Some(ty) => {
            let monad = grammar.settings.monad.as_ref().filter(|_| written.is_effect);
            let ty = monad.map_or(ty.to_owned(), |monad| monad.of(ty));
            let code = format!("std::convert::identity::<{ty}>({})", expression(&written.spelled));
            alternative.value = Value::Action(action(code, written.is_effect));
        }
        _ => {}
    }
}

/// The type of the expression's value, unless only rustc can tell it.
pub(super) fn type_of(expr: &Expr, grammar: &Grammar) -> Option<String> {
    let of_rule = |id: RuleId| grammar[id].value_type().to_owned();
    Some(match expr {
        Expr::Terminal(Terminal::Class(_)) => grammar.settings.unit.character_type().to_owned(),
        Expr::Terminal(Terminal::Number(_)) => "i64".to_owned(),
        Expr::Terminal(Terminal::Extern(parser)) => parser.ty.clone(),
        Expr::Call(_) | Expr::Token(_) => of_rule(expr.rule()?),
        Expr::Group(choice) => choice.alternatives.iter().find_map(|branch| type_of_branch(branch, grammar))?,
        Expr::Repeat(repeat) => repeated_type(repeat, &type_of(&repeat.body, grammar)?, grammar),
        Expr::Lexeme(inner) | Expr::Described(inner, _) => type_of(inner, grammar)?,
        _ => grammar.settings.unit.text_type().to_owned(),
    })
}

fn type_of_branch(branch: &Alternative, grammar: &Grammar) -> Option<String> {
    match &branch.value {
        Value::Action(action) if action.is_effect && grammar.settings.monad.is_some() => None,
        Value::Action(action) => {
            let forwarded = branch.items.iter().find(|item| bound_name(item) == Some(&action.spelled));
            forwarded.map_or_else(|| evident_type(&action.spelled), |item| type_of(&item.expr, grammar))
        }
        Value::Parts => {
            let parts =
                branch.items.iter().filter(|item| item.binding.is_part()).map(|item| type_of(&item.expr, grammar));
            Some(tuple(&parts.collect::<Option<Vec<String>>>()?))
        }
        _ => Some(grammar.settings.unit.text_type().to_owned()),
    }
}
