//! EBNF as BNF: each group and each repetition becomes a rule. Keeps the order.
//!
//! Classes, `$`, lookahead and cuts stay, since no rules can say what they do.

mod repetition;

use mimico_language::grammar::{Alternative, Binding, Expr, Rule, RuleId, Terminal, Value};
use repetition::Iterations;

use super::{open_plain_groups, parts_of};
use crate::Error;
use crate::code::{bound_name, free_names_in, type_of};
use crate::draft::{Draft, Order, is_instance};
use crate::error::refuse;

pub fn all(draft: &mut Draft) -> Result<Order, Error> {
    for id in draft.written.clone() {
        let mut rule = draft.grammar[id].clone();
        let mut has_sugar = is_instance(&rule);
        rule.walk(&mut |expr| has_sugar |= matches!(expr, Expr::Group(_) | Expr::Repeat(_)));
        if has_sugar {
            let ty = rule.ty.clone();
            let mut writer = Writer { draft, host: id };
            let written = rule.alternatives_mut().try_for_each(|one| writer.alternative(one, ty.as_deref(), &[]));
            written.map_err(|error| error.in_rule(&rule.name))?;
            draft.replace(id, rule);
        }
    }
    draft.keeps_unused_definitions = false;
    Ok(Order::Kept)
}

struct Writer<'a, 'b> {
    pub draft: &'a mut Draft<'b>,
    host: RuleId,
}

impl Writer<'_, '_> {
    /// `ty` is the alternative's own type, if it is known. `outer` are the values that it can see.
    fn alternative(&mut self, alternative: &mut Alternative, ty: Option<&str>, outer: &[String]) -> Result<(), Error> {
        let is_forwarded = alternative.items.iter().filter(|item| item.binding == Binding::Part).count() == 1;
        let mut visible = outer.to_vec();
        for item in &mut alternative.items {
            let is_sugar = !matches!(item.expr, Expr::Effect(_));
            if let Some(name) = free_names_in(&item.expr).iter().find(|name| is_sugar && visible.contains(name)) {
                return refuse(format!("an action in a group reads `{name}`, which stands outside it"));
            }
            let ty = ty.filter(|_| is_forwarded && item.binding == Binding::Part);
            self.expr(&mut item.expr, item.binding != Binding::Unread, ty)?;
            visible.extend(bound_name(item).map(str::to_owned));
        }
        Ok(())
    }

    /// `ty` is the type that the place calls for, if it is known.
    fn expr(&mut self, expr: &mut Expr, is_wanted: bool, ty: Option<&str>) -> Result<(), Error> {
        match expr {
            // The skip before a token's use of a lowercase rule is not written.
            Expr::Group(choice) if is_skip_and_call(&choice.alternatives) => {}
            Expr::Group(_) => {
                let ty = self.type_of(expr, is_wanted, ty)?;
                let branches = self.branches(expr, ty.as_deref())?;
                let rule = self.add("group", ty);
                self.draft.grammar[rule].heads.alternatives = branches;
                *expr = Expr::call(rule);
            }
            Expr::Repeat(repeat) => {
                let inner = ty.and_then(|ty| {
                    ty.strip_prefix(if repeat.is_option { "Option<" } else { "Vec<" })?.strip_suffix('>')
                });
                let item_type = if is_wanted { self.type_of(&repeat.body, true, inner)? } else { None };
                // A cut reaches the repetition only from an alternative of its own.
                let has_cut = repeat.body.is_cut_group();
                let is_plain = matches!(&repeat.body, Expr::Group(choice) if !is_wanted && choice.alternatives.iter().all(yields_nothing));
                let branches = if has_cut || (is_plain && repeat.separator.is_none()) {
                    self.cut_branches(&mut repeat.body, item_type.as_deref())?
                } else {
                    self.expr(&mut repeat.body, is_wanted, item_type.as_deref())?;
                    vec![Alternative::forwarding(repeat.body.clone(), is_wanted, Default::default())]
                };
                if let Some(separator) = &mut repeat.separator {
                    self.expr(separator, false, None)?;
                }
                *expr = Expr::call(Iterations { writer: self, repeat, branches, item_type }.rule()?);
            }
            _ => {
                let ty = ty.filter(|_| !matches!(expr, Expr::Text(_)));
                parts_of(expr, is_wanted)
                    .into_iter()
                    .try_for_each(|(part, is_wanted)| self.expr(part, is_wanted, ty))?
            }
        }
        Ok(())
    }

    /// The branches of a repeated group, which yield its text if that is its value.
    fn cut_branches(&mut self, body: &mut Expr, ty: Option<&str>) -> Result<Vec<Alternative>, Error> {
        let yields_text = matches!(body, Expr::Text(_));
        let mut branches = self.branches(body.core_mut(), ty)?;
        if yields_text && !branches.iter().all(yields_nothing) {
            return refuse("a repeated group has a cut, and actions whose values nothing reads");
        }
        branches.iter_mut().filter(|_| yields_text).for_each(|branch| branch.value = Value::Text);
        Ok(branches)
    }

    fn branches(&mut self, group: &mut Expr, ty: Option<&str>) -> Result<Vec<Alternative>, Error> {
        let Expr::Group(choice) = group else { unreachable!("only a group has branches") };
        let mut branches = std::mem::take(&mut choice.alternatives);
        for branch in &mut branches {
            open_plain_groups(branch);
            self.alternative(branch, ty, &[])?;
        }
        Ok(branches)
    }

    /// The type of the rule that takes the expression's place. Only a rule with a type can have actions.
    fn type_of(&self, expr: &Expr, is_wanted: bool, called_for: Option<&str>) -> Result<Option<String>, Error> {
        if !is_wanted && matches!(expr, Expr::Group(choice) if choice.alternatives.iter().all(yields_nothing)) {
            return Ok(None);
        }
        let is_uniform =
            is_wanted || matches!(expr, Expr::Group(choice) if !choice.alternatives.iter().any(yields_nothing));
        match called_for.map(str::to_owned).or_else(|| type_of(expr, &self.draft.grammar).filter(|_| is_uniform)) {
            None => refuse("only its actions tell the type of a group; extract it first, as `name: Type`"),
            known => Ok(known),
        }
    }

    /// A rule that has no alternatives yet.
    pub fn add(&mut self, role: &str, ty: Option<String>) -> RuleId {
        let rule = Rule { ty, ..self.draft.grammar[self.host].variant(role, Vec::new()) };
        self.draft.grammar.add(rule)
    }
}

fn yields_nothing(branch: &Alternative) -> bool {
    matches!(branch.value, Value::Nothing)
}

fn is_skip_and_call(branches: &[Alternative]) -> bool {
    let [Alternative { items, origin: None, span, .. }] = branches else { return false };
    matches!(items.as_slice(), [skip, call] if matches!(skip.expr.core(), Expr::Terminal(Terminal::Empty)) && skip.span == *span && call.span == *span)
}
