//! What decides the form in which something is written: its type, and what its actions read.

use mimico_language::grammar::{Action, Alternative, Binding, Choice, Expr, Item, TEXT_TYPE, Terminal, Value};

use super::rule::Composer;

impl Composer<'_> {
    /// The type of the expression's parser. `None` if only rustc can tell.
    pub fn type_of(&self, expr: &Expr, is_wanted: bool) -> Option<String> {
        let ty = match expr {
            Expr::Terminal(Terminal::Literal(_) | Terminal::ByteOrderMark) => TEXT_TYPE,
            Expr::Terminal(Terminal::Class(_)) => "char",
            Expr::Terminal(Terminal::Number(_)) => "i64",
            Expr::Terminal(Terminal::Extern(parser)) => &parser.ty,
            Expr::Terminal(Terminal::Never(ty)) if is_wanted => ty,
            Expr::Terminal(Terminal::Message(_)) if is_wanted => return None,
            Expr::Call(call) => self.parsers.value_type(call.rule),
            Expr::Token(token) if self.is_walked(*token, is_wanted) => self.parsers.value_type(token.rule),
            Expr::Group(choice) => return self.group_type(choice, is_wanted),
            Expr::Repeat(repeat) => {
                let container = self.names.standard(if repeat.is_option { "Option" } else { "Vec" });
                return Some(format!("{container}<{}>", self.type_of(&repeat.body, is_wanted)?));
            }
            Expr::Text(_) if is_wanted => TEXT_TYPE,
            Expr::Text(inner) | Expr::Lexeme(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => {
                return self.type_of(inner, is_wanted);
            }
            Expr::Left if self.is_built => self.left_type,
            _ => "()",
        };
        Some(ty.to_owned())
    }

    /// `None` as well if the branches' types are not spelled alike.
    pub fn group_type(&self, choice: &Choice, is_wanted: bool) -> Option<String> {
        if !is_wanted {
            return Some("()".to_owned());
        }
        let mut types = choice.alternatives.iter().map(|branch| self.branch_type(branch));
        let first = types.next()??;
        types.all(|other| other.as_ref() == Some(&first)).then_some(first)
    }

    fn branch_type(&self, branch: &Alternative) -> Option<String> {
        let parts =
            branch.items.iter().filter(|item| item.binding.is_part()).map(|part| self.type_of(&part.expr, true));
        match branch.value {
            Value::Text => Some(TEXT_TYPE.to_owned()),
            Value::Parts => match parts.collect::<Option<Vec<_>>>()?.as_slice() {
                [only] => Some(only.clone()),
                several => Some(format!("({})", several.join(", "))),
            },
            _ => None,
        }
    }
}

/// Whether an action in it needs the alternative around it: its values, or its start.
pub(super) fn is_open(expr: &Expr) -> bool {
    match expr {
        Expr::Effect(_) => true,
        Expr::Group(_) => !outer_reads(expr).is_empty(),
        _ => expr.children().into_iter().any(is_open),
    }
}

/// The names that its actions read, and that it does not bind itself.
pub(super) fn outer_reads(expr: &Expr) -> Vec<&str> {
    match expr {
        Expr::Effect(action) => reads(action).collect(),
        Expr::Group(choice) => choice.alternatives.iter().flat_map(outer_reads_of_branch).collect(),
        _ => expr.children().into_iter().flat_map(outer_reads).collect(),
    }
}

fn outer_reads_of_branch(branch: &Alternative) -> Vec<&str> {
    let mut found: Vec<&str> = branch.final_actions().flat_map(reads).collect();
    for Item { expr, binding, .. } in branch.items.iter().rev() {
        if let Binding::Name { name, .. } = binding {
            found.retain(|read| read != name);
        }
        found.extend(outer_reads(expr));
    }
    found
}

pub(super) fn reads(action: &Action) -> impl Iterator<Item = &str> {
    action.reads.iter().map(String::as_str)
}
