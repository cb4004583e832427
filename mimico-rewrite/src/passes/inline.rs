//! Puts a rule's alternatives, as a group, in place of each use.
//!
//! Copying the user once for each alternative would reorder parses and move cuts. A group keeps the
//! order, the reach of a cut, and the meaning of `$text` and `$span`.

use mimico_generator::transform::leading_calls;
use mimico_language::grammar::{Alternative, Choice, Expr, RuleId, Terminal, Value};
use mimico_language::syntax::{Mark, is_uppercase};

use super::open_plain_groups;
use crate::Error;
use crate::code::{Names, ascribe, bound_name, free_names_in};
use crate::draft::{Draft, Order};
use crate::error::refuse;
use crate::guard::cycles;

pub fn rule(draft: &mut Draft, name: &str) -> Result<Order, Error> {
    let id = draft.find(name)?;
    if draft.in_white_space()[id.0] {
        return refuse("it is a part of `%skip`, where nothing is skipped");
    }
    let is_directly_recursive = |cycle: &Vec<RuleId>| {
        cycle.contains(&id) && leading_calls(&draft.grammar[id].heads.alternatives, cycle).contains(&id)
    };
    if cycles(&draft.grammar).iter().any(is_directly_recursive) {
        return refuse("it is left-recursive");
    }
    let body = body(draft, id);
    let inliner = Inliner { id, free: free_names_in(&body), body };

    let users = draft.grammar.ids().filter(|&user| user != id && draft.grammar.uses(user).contains(&id));
    for user in users.collect::<Vec<RuleId>>() {
        if draft.grammar.entries.iter().any(|entry| entry.rule == user) {
            continue;
        }
        if !draft.written.contains(&user) {
            return refuse("it has reserved words");
        }
        let mut rule = draft.grammar[user].clone();
        if draft.source.has_tokens() && is_uppercase(name) != is_uppercase(&rule.name) {
            return refuse(format!(
                "`{}` uses it, and only one of the two is a token, in which nothing is skipped",
                rule.name
            ));
        }
        let inlined = rule.alternatives_mut().try_for_each(|one| inliner.alternative(one, &mut Vec::new()));
        inlined.map_err(|error| error.in_rule(&rule.name))?;
        draft.replace(user, rule);
        draft.spare.remove(&id);
    }
    Ok(Order::Kept)
}

fn body(draft: &Draft, id: RuleId) -> Expr {
    let rule = &draft.grammar[id];
    let mut branches = rule.heads.alternatives.clone();
    for branch in &mut branches {
        branch.mark = Mark::default();
        rule.ty.iter().for_each(|ty| ascribe(branch, ty, &draft.grammar));
    }
    // A lone symbol needs no brackets, unless they keep it from being an operator or a rule's stand-in.
    if let [Alternative { items, value: Value::Nothing | Value::Parts, .. }] = branches.as_slice()
        && let [only] = items.as_slice()
        && matches!(only.expr, Expr::Terminal(Terminal::Class(_) | Terminal::Number(_)))
    {
        return only.expr.clone();
    }
    Expr::Group(Choice::of(branches))
}

struct Inliner {
    id: RuleId,
    body: Expr,
    /// What the body's actions name of the module around them.
    free: Names,
}

impl Inliner {
    /// `visible` are the values to the left, which an action in a group can see.
    fn alternative(&self, alternative: &mut Alternative, visible: &mut Vec<String>) -> Result<(), Error> {
        let outer = visible.len();
        let mut items = Vec::new();
        for item in &alternative.items {
            let is_use = item.expr.rule() == Some(self.id);
            let mut alone = Alternative::new(vec![item.clone()], Value::Nothing, item.span);
            self.expr(&mut alone.items[0].expr, visible)?;
            visible.extend(bound_name(item).map(str::to_owned));
            if is_use {
                open_plain_groups(&mut alone);
            }
            items.extend(alone.items);
        }
        alternative.items = items;
        visible.truncate(outer);
        Ok(())
    }

    fn expr(&self, expr: &mut Expr, visible: &mut Vec<String>) -> Result<(), Error> {
        match expr {
            Expr::Call(call) if call.rule == self.id => {
                if let Some(name) = visible.iter().find(|name| self.free.contains(*name)) {
                    return refuse(format!("the value `{name}` would hide what the inlined action means by that name"));
                }
                *expr = self.body.clone();
            }
            Expr::Group(choice) => {
                choice.alternatives.iter_mut().try_for_each(|branch| self.alternative(branch, visible))?
            }
            Expr::Repeat(repeat) => {
                let had_cut = repeat.body.is_cut_group();
                self.expr(&mut repeat.body, visible)?;
                repeat.separator.iter_mut().try_for_each(|separator| self.expr(separator, visible))?;
                // A cut in a repeated group would drop the choice of stopping, and one in a rule does not.
                if repeat.body.is_cut_group() && !had_cut {
                    let group = repeat.body.core_mut();
                    let yields =
                        matches!(&*group, Expr::Group(one) if !matches!(one.alternatives[0].value, Value::Nothing));
                    *group = Expr::sequence(Alternative::forwarding(group.clone(), yields, Default::default()));
                }
            }
            _ => expr.children_mut().into_iter().try_for_each(|child| self.expr(child, visible))?,
        }
        Ok(())
    }
}
