//! Writes out the generator's own removal of left recursion: heads, then any number of tails.
//!
//! Where values flow, a tail yields a function from the value so far to the next, and the rule folds
//! those over its head. `steps.rs` makes the functions. Keeps the order.
//!
//! Assumes that no level is `%nonassoc`.

use std::collections::HashMap;

use mimico_generator::transform::{leading_calls, normalize_in_place};
use mimico_language::facts::Nullable;
use mimico_language::grammar::{Alternative, Binding, Choice, Expr, Item, Repeat, Rule, RuleId, Value};
use mimico_language::source::Span;

use super::steps::{Signature, Steps, Variables, without_left};
use super::{min_powers, open_plain_groups, standing_alone};
use crate::Error;
use crate::code::{actions, ascribe, has_actions, named, pure, read, reads_extent, type_of};
use crate::draft::{Draft, Order};
use crate::error::refuse;
use crate::guard::cycles;

pub fn all(draft: &mut Draft) -> Result<Order, Error> {
    draft.reshapes = true;
    let written_cycles = cycles(&draft.grammar);
    // Each rule that the generator makes has the name and the place of the one it is made from.
    let mut signatures: HashMap<(String, Span), Option<Signature>> = HashMap::new();
    for cycle in &written_cycles {
        let signature = prepare(draft, cycle).map_err(|error| error.in_rule(&draft.grammar[cycle[0]].name))?;
        let key = |&id: &RuleId| ((draft.grammar[id].name.clone(), draft.grammar[id].span), signature);
        signatures.extend(cycle.iter().map(key));
    }
    normalize_in_place(&mut draft.grammar);
    // A rule that was only ever a leading call has no version of its own any more.
    for id in cycles(&draft.grammar).into_iter().flatten() {
        draft.spare.remove(&id);
    }

    let reached = draft.reached();
    let regroups = reached.iter().any(|&id| draft.grammar[id].alternatives().any(Alternative::has_looser_operand));
    min_powers::split(&mut draft.grammar, &reached)?;

    let reached = draft.reached();
    let variables = Variables::new(draft);
    let nullable = Nullable::of(&draft.grammar);
    let mut folded = Vec::new();
    for id in reached {
        let rule = draft.grammar[id].clone();
        let signature = signatures.get(&(rule.name.clone(), rule.span));
        if let Some(&signature) = signature.filter(|_| draft.written.contains(&id) || id.0 >= draft.first_new) {
            let name = rule.name.clone();
            let mut folder = Folder { draft, variables: &variables, nullable: &nullable };
            folded.push((id, folder.rule(rule, signature).map_err(|error| error.in_rule(&name))?));
        }
    }
    // Only now, since each rule had to see which of the others go on from a value.
    folded.into_iter().for_each(|(id, rule)| draft.replace(id, rule));
    Ok(if regroups { Order::Regrouped } else { Order::Kept })
}

/// What the cycle's steps take and give. `None` if no value flows round it.
fn prepare(draft: &mut Draft, cycle: &[RuleId]) -> Result<Option<Signature>, Error> {
    let mut signature = Signature::default();
    let mut has_values = cycle.iter().any(|&id| draft.grammar[id].ty.is_some());
    let untyped: Vec<RuleId> = cycle.iter().copied().filter(|&id| draft.grammar[id].ty.is_none()).collect();
    for alternative in cycle.iter().flat_map(|&id| draft.grammar[id].alternatives()) {
        if leading_calls(std::slice::from_ref(alternative), cycle).is_empty() {
            continue;
        }
        if repeats_leading_call(&alternative.items[0].expr, cycle) {
            return refuse("the left recursion stands under a suffix; write it out first");
        }
        has_values |= alternative.items[0].binding != Binding::Unread || has_actions(&alternative.items[0].expr);
        signature.takes_extent |= matches!(alternative.value, Value::Text);
        for action in actions(alternative) {
            signature.takes_extent |= reads_extent(&action.spelled);
            signature.may_fail |= !action.is_effect && read(&action.spelled).is_some_and(|read| read.uses_try);
        }
    }
    if !has_values {
        return Ok(None);
    }
    // Among typed rules, an untyped one must hand its text on as they hand on their values.
    signature.takes_extent |= !untyped.is_empty();
    let text_type = draft.grammar.settings.unit.text_type();
    for &id in cycle {
        let rule = &mut draft.grammar[id];
        if rule.ty.is_none() {
            rule.ty = Some(text_type.to_owned());
            rule.alternatives_mut().for_each(|alternative| alternative.value = Value::Text);
        }
        rule.walk_mut(&mut |expr| match expr {
            Expr::Text(inner) if inner.rule().is_some_and(|rule| untyped.contains(&rule)) => *expr = (**inner).clone(),
            _ => {}
        });
    }
    Ok(Some(signature))
}

fn repeats_leading_call(expr: &Expr, cycle: &[RuleId]) -> bool {
    match expr.core() {
        Expr::Repeat(_) => {
            !leading_calls(&[Alternative::forwarding(expr.clone(), false, Span::default())], cycle).is_empty()
        }
        Expr::Group(choice) => {
            let mut firsts = choice.alternatives.iter().filter_map(|branch| branch.items.first());
            firsts.any(|first| repeats_leading_call(&first.expr, cycle))
        }
        _ => false,
    }
}

struct Folder<'a, 'b> {
    draft: &'a mut Draft<'b>,
    variables: &'a Variables,
    nullable: &'a Nullable,
}

impl Folder<'_, '_> {
    fn rule(&mut self, mut rule: Rule, signature: Option<Signature>) -> Result<Rule, Error> {
        let ty = rule.ty.clone();
        for alternative in rule.alternatives_mut() {
            *alternative = standing_alone(alternative.clone(), ty.as_deref(), &self.draft.grammar)?;
        }
        let (heads, tails) = (std::mem::take(&mut rule.heads), std::mem::take(&mut rule.tails));
        let alternatives = match signature {
            None => recognizer(heads, tails, rule.span),
            Some(signature) => self.with_values(&mut rule, heads, tails, signature)?,
        };
        Ok(Rule { heads: Choice::of(alternatives), left: None, ..rule })
    }

    fn with_values(
        &mut self,
        rule: &mut Rule,
        heads: Choice,
        tails: Choice,
        signature: Signature,
    ) -> Result<Vec<Alternative>, Error> {
        let (ty, left, span) = (rule.value_type().to_owned(), rule.left.clone(), rule.span);
        let steps =
            Steps { grammar: &self.draft.grammar, variables: self.variables, nullable: self.nullable, signature };
        let heads: Vec<Alternative> = heads
            .alternatives
            .into_iter()
            .map(|head| steps.head(head, left.as_deref(), &ty))
            .collect::<Result<_, _>>()?;
        let head_type = left.as_ref().map_or(ty.clone(), |left| steps.function_type(left, &ty));
        rule.ty = Some(head_type.clone());
        if tails.is_empty() {
            return Ok(heads);
        }
        let tails: Vec<Alternative> =
            tails.alternatives.into_iter().map(|tail| steps.step(tail, &ty, &ty)).collect::<Result<_, _>>()?;
        let (code, tail_type) = (steps.fold(left.as_deref(), &ty), steps.function_type(&ty, &ty));

        let heads = match heads.as_slice() {
            [Alternative { items, value: Value::Parts, .. }]
                if items.len() == 1 && type_of(&items[0].expr, &self.draft.grammar).as_ref() == Some(&head_type) =>
            {
                items[0].expr.clone()
            }
            _ => self.helper(rule, "head", head_type, heads),
        };
        let tail = match tails.iter().any(Alternative::has_cut) {
            // In a rule of its own, the cut would not drop the choice of stopping.
            true => {
                let mut branches = tails;
                branches.iter_mut().for_each(|branch| ascribe(branch, &tail_type, &self.draft.grammar));
                Expr::Group(Choice::of(branches))
            }
            false => self.helper(rule, "tail", tail_type, tails),
        };
        let item = |expr, name: &str| Item { expr, binding: named(name), span };
        let items = vec![item(heads, &self.variables.head), item(Expr::many(tail, 0), &self.variables.tails)];
        Ok(vec![Alternative::new(items, pure(code), span)])
    }

    fn helper(&mut self, of: &Rule, role: &str, ty: String, alternatives: Vec<Alternative>) -> Expr {
        Expr::call(self.draft.grammar.add(Rule { ty: Some(ty), left: None, ..of.variant(role, alternatives) }))
    }
}

/// `(heads) (tails)*`, for a rule through which no value flows.
fn recognizer(heads: Choice, tails: Choice, span: Span) -> Vec<Alternative> {
    let [heads, tails] =
        [heads, tails].map(|choice| choice.alternatives.into_iter().map(without_left).collect::<Vec<_>>());
    if tails.is_empty() {
        return heads;
    }
    let tail = match tails.as_slice() {
        [Alternative { items, .. }]
            if items.len() == 1
                && matches!(items[0].expr.core(), Expr::Call(_) | Expr::Token(_) | Expr::Terminal(_)) =>
        {
            items[0].expr.clone()
        }
        _ => Expr::Group(Choice::of(tails)),
    };
    let exprs = [Expr::Group(Choice::of(heads)), Expr::Repeat(Box::new(Repeat::new(tail, 0)))];
    let mut whole = Alternative::new(exprs.map(|expr| Item::unread(expr, span)).into(), Value::Nothing, span);
    open_plain_groups(&mut whole);
    vec![whole]
}
