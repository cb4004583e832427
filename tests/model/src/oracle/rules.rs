//! Rules, left recursion and operators.
//!
//! A rule is matched once without reaching itself on the left, and then grown: its alternatives
//! are tried again, with the match so far as the seed in which the leftmost descent must end.
//! For direct left recursion that is `(b1 | b2) (r1 | r2)*`. Operators are precedence climbing
//! over that loop.

use std::ops::ControlFlow::Continue;
use std::rc::Rc;

use super::symbols::{ThenAll, extended};
use super::{Context, Cursor, Flow, NaiveSearch, Scope, Then};
use crate::forms::{Form, Grouping};
use crate::grammar::{Lexemes, RuleId, Symbol};
use crate::value::Tree;

/// The limits on a use of `rule` inside one of its own operators.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    rule: RuleId,
    /// The loosest level that its loop may take.
    min_power: usize,
    /// The loosest prefix operator that it may start with.
    prefix_power: usize,
    in_infix: bool,
    /// It is a right operand, after which its alternative may take more.
    may_be_followed: bool,
    /// Its loop has yet to take a level below this one, unless that is 0.
    looser_than: usize,
}

/// A rule that is being matched.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    limits: Operand,
    context: Context<'a>,
    /// The rule whose leading call this is.
    parent: Option<&'a Frame<'a>>,
}

/// A match of `rule` that ends at the cursor.
pub(super) struct Seed {
    rule: RuleId,
    tree: Rc<Tree>,
}

impl NaiveSearch<'_> {
    pub(super) fn call(&self, rule: RuleId, context: Context, at: Cursor, then: Then) -> Flow {
        if *context.lexemes == Lexemes::Everyday && self.grammar.is_token(rule) {
            return match self.token(rule, at)? {
                Some((end, tree)) => then(end.returning_to(at, usize::MAX), tree),
                None => Continue(()),
            };
        }
        let operand = context.operand.filter(|operand| operand.rule == rule);
        let frame = Frame { limits: operand.unwrap_or(Operand::whole(rule)), context, parent: None };
        self.rule(&frame, None, at.entering(), &mut |end, tree| {
            let max_power = operand.map_or(usize::MAX, |operand| operand.min_power.min(end.max_power));
            then(end.returning_to(at, max_power), tree)
        })?;
        // Only now may it hold a looser expression, and then more of its alternative must follow.
        let Some(tight) = operand.filter(|it| it.may_be_followed && it.min_power > 0) else { return Continue(()) };
        let frame = Frame { limits: Operand { min_power: 0, looser_than: tight.min_power, ..tight }, ..frame };
        self.rule(&frame, None, at.entering(), &mut |end, tree| then(Cursor { is_unfollowed: true, ..end }, tree))
    }

    pub(super) fn rule(&self, frame: &Frame, seed: Option<&Seed>, at: Cursor, then: Then) -> Flow {
        self.scoped(|scope| {
            let frame = Frame { context: Context { scope, ..frame.context }, ..*frame };
            let mut head = |form: &Form, own_scope| {
                if form.is_prefix() && form.level < frame.limits.prefix_power {
                    return Continue(());
                }
                let scope = if form.leading.is_some() { scope } else { own_scope };
                let inner = Frame { context: Context { scope, ..frame.context }, ..frame };
                let barred = (form.is_prefix() && form.grouping == Grouping::NonAssoc).then_some(form.level);
                self.form(&inner, form, seed, at, &mut |end, tree| self.grow(&frame, barred, tree, end, then))
            };
            self.each_form(&self.forms[frame.limits.rule], 0, scope, &mut head)
        })
    }

    /// Visits each form with the scope of the rule that it is written in, `depth` unit alternatives down.
    fn each_form(
        &self,
        forms: &[Form],
        depth: usize,
        scope: Scope,
        visit: &mut dyn FnMut(&Form, Scope) -> Flow,
    ) -> Flow {
        for written in forms.chunk_by(|one, next| one.path[depth] == next.path[depth]) {
            match written[0].path.len() == depth + 1 {
                true => written.iter().try_for_each(|form| visit(form, scope))?,
                false => self.scoped(|scope| self.each_form(written, depth + 1, scope, visit))?,
            }
        }
        Continue(())
    }

    /// Tries every way to extend `tree`, and then stops. `barred` is a level that does not chain.
    fn grow(&self, frame: &Frame, barred: Option<usize>, tree: Rc<Tree>, at: Cursor, then: Then) -> Flow {
        let seed = Seed { rule: frame.limits.rule, tree };
        let levels = frame.limits.min_power..at.max_power;
        self.scoped(|scope| {
            let context = Context { scope, longest_operator: 0, ..frame.context };
            let frame = Frame { context, ..*frame };
            for form in &self.forms[seed.rule] {
                if levels.contains(&form.level) && barred != Some(form.level) {
                    let barred = (form.grouping == Grouping::NonAssoc).then_some(form.level);
                    let looser_than = if form.level < frame.limits.looser_than { 0 } else { frame.limits.looser_than };
                    let grown = Frame { limits: Operand { looser_than, ..frame.limits }, ..frame };
                    self.form(&frame, form, Some(&seed), at, &mut |end, tree| {
                        self.grow(&grown, barred, tree, end, then)
                    })?;
                }
            }
            if frame.limits.looser_than == 0 { then(at, seed.tree.clone()) } else { Continue(()) }
        })
    }

    /// Matches one alternative. With a seed, its leftmost descent must end in that seed.
    pub(super) fn form(&self, frame: &Frame, form: &Form, seed: Option<&Seed>, at: Cursor, then: Then) -> Flow {
        let mut body = |at, leading| self.body(frame, form, leading, at, then);
        match (form.leading, seed) {
            (None, None) => body(at, None),
            (None, Some(_)) => Continue(()),
            (Some(rule), Some(seed)) if rule == seed.rule => body(at, Some(seed.tree.clone())),
            (Some(rule), _) if frame.is_within(rule) => Continue(()),
            (Some(rule), _) => {
                let inner = Frame { limits: Operand::whole(rule), parent: Some(frame), ..*frame };
                self.metered(|| self.rule(&inner, seed, at, &mut |end, tree| body(end, Some(tree))))
            }
        }
    }

    /// Matches what follows the leading call, if there is one, and builds the alternative's tree.
    fn body(&self, frame: &Frame, form: &Form, leading: Option<Rc<Tree>>, mut at: Cursor, then: Then) -> Flow {
        let rule = frame.limits.rule;
        let start = leading.as_ref().map_or(at.offset, |tree| tree.span.start);
        let mut context = Context { operand: Operand::right(rule, form), ..frame.context };
        if let Some(leading) = form.leading {
            at = self.skip_after(&Symbol::Call(leading), context, at)?;
            context.longest_operator = self.longest_operator(rule, form, context, at);
        }
        let plain = Context { operand: None, longest_operator: 0, ..context };
        let (&choice, units) = form.path.split_last().expect("a form is an alternative");
        let late = if leading.is_some() { form.empty.len() } else { 0 };
        let finish: ThenAll = &mut |end, children| {
            if end.is_unfollowed {
                return Continue(());
            }
            let own = Rc::new(Tree { choice, span: start..end.solid.max(start), children, late });
            then(end, units.iter().rev().fold(own, |inner, &choice| end.tree(start, choice, vec![inner])))
        };
        self.sequence(form.empty, plain, Vec::new(), at, &mut |end, mut done| {
            done.extend(leading.clone());
            match form.body {
                _ if end.offset > at.offset => Continue(()),
                [first, rest @ ..] if form.must_take => {
                    self.symbol(first, plain, at, &mut |end, tree| match end.offset > at.offset {
                        true => self.sequence(rest, context, extended(&done, tree), end, finish),
                        false => Continue(()),
                    })
                }
                body => self.sequence(body, context, done, at, finish),
            }
        })
    }

    /// The length that the literal which opens `form` must have to be tried here.
    fn longest_operator(&self, rule: RuleId, form: &Form, context: Context, at: Cursor) -> usize {
        let forms = &self.forms[rule];
        if !forms.iter().any(|it| it.has_right_operand) || form.openers(self.grammar).is_empty() {
            return 0;
        }
        let openers = forms.iter().flat_map(|form| form.openers(self.grammar));
        openers.filter(|text| self.sees(text, context, at)).map(str::len).max().unwrap_or(0)
    }

    /// The limits on a use of the rule that has `rest` after it, given those on a `right` operand.
    pub(super) fn operand_before(&self, rest: &[Symbol], right: Operand) -> Option<Operand> {
        match rest {
            _ if self.analysis.is_nullable(rest) => Some(right.followed_if(rest.iter().any(|it| *it != Symbol::Cut))),
            // The middle of `e "between" e "and" e`.
            [Symbol::Literal(word), ..] if right.in_infix => {
                let mut infixes = self.forms[right.rule].iter().filter(|form| form.is_infix());
                let rival = infixes.find(|it| it.openers(self.grammar).contains(&word.as_str()))?;
                Some(Operand { min_power: rival.level + 1, ..Operand::whole(right.rule) })
            }
            _ => None,
        }
    }
}

impl Operand {
    fn whole(rule: RuleId) -> Operand {
        Operand { rule, min_power: 0, prefix_power: 0, in_infix: false, may_be_followed: false, looser_than: 0 }
    }

    pub(super) fn followed_if(self, has_more: bool) -> Operand {
        Operand { may_be_followed: self.may_be_followed || has_more, ..self }
    }

    fn right(rule: RuleId, form: &Form) -> Option<Operand> {
        form.has_right_operand.then(|| Operand {
            rule,
            min_power: form.level + usize::from(form.grouping != Grouping::Right),
            prefix_power: if form.is_juxtaposition() { form.level } else { 0 },
            in_infix: form.is_infix(),
            ..Operand::whole(rule)
        })
    }
}

impl<'a> Frame<'a> {
    pub(super) fn whole(rule: RuleId, context: Context<'a>) -> Frame<'a> {
        Frame { limits: Operand::whole(rule), context, parent: None }
    }

    /// Whether `rule` is being matched from this same position already.
    fn is_within(&self, rule: RuleId) -> bool {
        self.limits.rule == rule || self.parent.is_some_and(|parent| parent.is_within(rule))
    }
}

impl Cursor {
    /// A maximum binding power binds the loops around an operand, not those of a rule called after it.
    pub(super) fn entering(self) -> Cursor {
        Cursor { max_power: usize::MAX, is_unfollowed: false, ..self }
    }

    /// Leaves a call made at `caller`, whose own maximum binding power holds as long as nothing is consumed.
    fn returning_to(self, caller: Cursor, max_power: usize) -> Cursor {
        let kept = if self.solid == caller.solid { caller.max_power } else { usize::MAX };
        Cursor {
            max_power: max_power.min(kept),
            is_unfollowed: caller.is_unfollowed && self.solid == caller.solid,
            ..self
        }
    }
}
