//! A repetition as rules, which try its iterations in the same order.
//!
//! An unbounded one is left-recursive, `xs = xs x | epsilon`, so that its `Vec` grows at the end. A lazy
//! or a counted one recurses on the right.

use mimico_language::grammar::{Alternative, Binding, Expr, Item, Repeat, RuleId, Value};
use mimico_language::source::Span;

use super::Writer;
use crate::Error;
use crate::code::{self, expression, named, pure, read, repeated_type, spell_value, standard};
use crate::error::refuse;

/// A counted repetition takes a rule for each iteration.
const MOST_ITERATIONS: u16 = 256;

pub(super) struct Iterations<'a, 'b, 'c> {
    pub writer: &'a mut Writer<'b, 'c>,
    pub repeat: &'a Repeat,
    /// The ways to match one iteration.
    pub branches: Vec<Alternative>,
    /// `None` if nothing reads the value.
    pub item_type: Option<String>,
}

impl Iterations<'_, '_, '_> {
    pub fn rule(mut self) -> Result<RuleId, Error> {
        let Repeat { min, max, is_lazy, is_option, .. } = *self.repeat;
        if max.unwrap_or(min) > MOST_ITERATIONS {
            return refuse(format!("a repetition counts to more than {MOST_ITERATIONS}"));
        }
        if is_option {
            let rule = self.add("option");
            let some = standard("Some", &self.writer.draft.grammar);
            let branches = self.each_branch(&[], &[], |item| format!("{some}({item})"))?;
            return Ok(self.define(rule, branches, true));
        }
        if self.repeat.separator.is_some() && min == 0 {
            return self.optional_list();
        }
        let (mut rule, mut counted) = match max {
            None if is_lazy => (Some(self.lazy()?), min),
            None => (Some(self.greedy(min > 0)?), min.saturating_sub(1)),
            Some(max) => (None, max),
        };
        while counted > 0 {
            rule = Some(self.iteration_before(rule, counted > min)?);
            counted -= 1;
        }
        Ok(rule.expect("a repetition has an iteration"))
    }

    fn greedy(&mut self, at_least_one: bool) -> Result<RuleId, Error> {
        let (rule, list) = (self.add("list"), self.list_name());
        let separator = self.repeat.separator.iter().map(|separator| Item::unread(separator.clone(), Span::default()));
        let before: Vec<Item> = [self.list_item(rule)].into_iter().chain(separator).collect();
        let mut branches = self.each_branch(&before, &[], |item| format!("{list}.push({item}); {list}"))?;
        if at_least_one {
            branches.extend(self.each_branch(&[], &[], |item| format!("vec![{item}]"))?);
        }
        Ok(self.define(rule, branches, !at_least_one))
    }

    fn optional_list(&mut self) -> Result<RuleId, Error> {
        if self.branches.iter().any(Alternative::has_cut) {
            return refuse("a cut in the first item of a `**` list would not drop the choice of an empty list");
        }
        let (rule, list) = (self.add("option"), self.greedy(true)?);
        let some = Alternative::forwarding(Expr::call(list), self.item_type.is_some(), Span::default());
        Ok(self.define(rule, vec![some], true))
    }

    fn lazy(&mut self) -> Result<RuleId, Error> {
        let rule = self.add("list");
        let branches = self.branches_before(Some(rule))?;
        self.define(rule, branches, true);
        self.writer.draft.grammar[rule].heads.alternatives.rotate_right(1);
        Ok(rule)
    }

    fn iteration_before(&mut self, rest: Option<RuleId>, may_stop: bool) -> Result<RuleId, Error> {
        let rule = self.add("list");
        let branches = self.branches_before(rest)?;
        Ok(self.define(rule, branches, may_stop))
    }

    fn branches_before(&mut self, rest: Option<RuleId>) -> Result<Vec<Alternative>, Error> {
        let list = self.list_name();
        match rest {
            Some(rest) => {
                self.each_branch(&[], &[self.list_item(rest)], |item| format!("{list}.insert(0, {item}); {list}"))
            }
            None => self.each_branch(&[], &[], |item| format!("vec![{item}]")),
        }
    }

    /// Each branch between other items, with the action that `build` makes of its value.
    fn each_branch(
        &self,
        before: &[Item],
        after: &[Item],
        build: impl Fn(&str) -> String,
    ) -> Result<Vec<Alternative>, Error> {
        let one_branch = |branch: &Alternative| {
            let mut branch = branch.clone();
            match &branch.value {
                Value::Action(_) if self.item_type.is_none() => {
                    return refuse("a repeated group has a cut, and actions whose values nothing reads");
                }
                _ if self.item_type.is_none() => {}
                _ => {
                    let item = spell_value(&mut branch, &self.writer.draft.grammar);
                    let is_movable =
                        read(&item).is_some_and(|read| read.placeholders.is_empty() && read.returns.is_empty());
                    if !is_movable || branch.final_actions().any(|action| action.is_effect) {
                        return refuse("a repeated group has a cut, and an action that cannot be part of another");
                    }
                    branch.value = pure(build(&expression(&item)));
                }
            }
            if branch
                .items
                .iter()
                .any(|item| matches!(&item.expr, Expr::Effect(one) if code::reads_extent(&one.spelled)))
            {
                return refuse("an action in a repeated group reads `$text` or `$span`");
            }
            branch.items = [before, &branch.items, after].concat();
            Ok(branch)
        };
        self.branches.iter().map(one_branch).collect()
    }

    fn define(&mut self, rule: RuleId, mut branches: Vec<Alternative>, may_stop: bool) -> RuleId {
        let grammar = &self.writer.draft.grammar;
        let no_iteration = match self.item_type {
            None => Value::Nothing,
            Some(_) if self.repeat.is_option => pure(standard("None", grammar)),
            Some(_) => pure(standard("Vec", grammar) + "::new()"),
        };
        branches.extend(may_stop.then(|| Alternative::new(Vec::new(), no_iteration, Span::default())));
        self.writer.draft.grammar[rule].heads.alternatives = branches;
        rule
    }

    fn add(&mut self, role: &str) -> RuleId {
        let ty = self.item_type.as_ref().map(|item| repeated_type(self.repeat, item, &self.writer.draft.grammar));
        self.writer.add(role, ty)
    }

    fn list_name(&self) -> String {
        self.writer.draft.unused("list")
    }

    fn list_item(&self, rule: RuleId) -> Item {
        let binding = if self.item_type.is_some() { named(&self.list_name()) } else { Binding::Unread };
        Item { expr: Expr::call(rule), binding, span: Span::default() }
    }
}
