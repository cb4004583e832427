//! What is left to match at a place in the grammar, and the moves with which that can begin.
//!
//! It may allow more than the grammar does: counts, precedence and most lookahead are left out.

use std::collections::HashMap;
use std::rc::Rc;

use mimico_language::grammar::{Choice, DecisionId, Expr, Grammar, Item, Literal, Repeat, RuleId, Terminal};

use super::first::{FirstSets, Start};

#[derive(Clone)]
pub(super) enum Rest<'a> {
    Then(Rc<(Part<'a>, Rest<'a>)>),
    /// Whatever follows any call of the rule.
    Callers(RuleId),
    /// A first match ends here.
    Anything,
}

#[derive(Clone)]
pub(super) enum Part<'a> {
    Expr(&'a Expr),
    Items(&'a [Item]),
    /// Any more iterations of a repetition that has had one.
    Iterations(&'a Repeat),
    Rule(RuleId),
    Tails(RuleId),
    Skip,
    /// What is left of a literal.
    Literal(Literal),
}

/// A part, compared by its address in the grammar.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum PartKey {
    Expr(*const Expr),
    Items(*const [Item]),
    Iterations(*const Repeat),
    Rule(RuleId),
    Tails(RuleId),
    Callers(RuleId),
    Skip,
    Literal(Literal),
}

#[derive(Clone)]
pub(super) struct Move<'a> {
    /// None of these matches here.
    pub unless: Vec<Terminal>,
    /// `None` skips white space.
    pub start: Option<Start>,
    pub rest: Rest<'a>,
}

impl<'a> Rest<'a> {
    pub fn after(&self, part: Part<'a>) -> Self {
        Self::Then(Rc::new((part, self.clone())))
    }

    /// Equal for two that stand at the same place of the grammar, within the same calls.
    pub fn key(&self) -> Vec<PartKey> {
        let (mut key, mut rest) = (Vec::new(), self);
        while let Self::Then(link) = rest {
            key.push(match &link.0 {
                Part::Expr(expr) => PartKey::Expr(*expr),
                Part::Items(items) => PartKey::Items(*items),
                Part::Iterations(repeat) => PartKey::Iterations(*repeat),
                Part::Rule(rule) => PartKey::Rule(*rule),
                Part::Tails(rule) => PartKey::Tails(*rule),
                Part::Skip => PartKey::Skip,
                Part::Literal(literal) => PartKey::Literal(literal.clone()),
            });
            rest = &link.1;
        }
        key.extend(if let Self::Callers(rule) = rest { Some(PartKey::Callers(*rule)) } else { None });
        key
    }

    /// The rules that it is sure to start with, each of them the first symbol of the one before.
    pub fn opening_calls(&self, grammar: &'a Grammar) -> Vec<RuleId> {
        let only_start = |choice: &'a Choice| match choice.alternatives.as_slice() {
            [only] => only.items.first().map(|item| &item.expr),
            _ => None,
        };
        let Self::Then(link) = self else { return Vec::new() };
        let first = match link.0 {
            Part::Expr(expr) => Some(expr),
            Part::Items(items) => items.first().map(|item| &item.expr),
            _ => None,
        };
        let inward = |expr: &&'a Expr| match expr {
            Expr::Call(call) => only_start(&grammar[call.rule].heads),
            Expr::Group(choice) => only_start(choice),
            Expr::Lexeme(inner) | Expr::Text(inner) | Expr::Described(inner, _) => Some(&**inner),
            _ => None,
        };
        let calls = std::iter::successors(first, inward).filter(|expr| matches!(expr, Expr::Call(_)));
        calls.filter_map(Expr::rule).collect()
    }

    fn after_iteration(&self, repeat: &'a Repeat) -> Self {
        if repeat.can_repeat() { self.after(Part::Iterations(repeat)) } else { self.clone() }
    }

    fn iteration(&self, repeat: &'a Repeat) -> Self {
        self.after_iteration(repeat).after(Part::Expr(&repeat.body))
    }

    fn later_iteration(&self, repeat: &'a Repeat) -> Self {
        repeat.separator.iter().fold(self.iteration(repeat), |rest, separator| rest.after(Part::Expr(separator)))
    }

    fn branches(&self, choice: &'a Choice) -> Vec<Self> {
        choice.alternatives.iter().map(|alternative| self.after(Part::Items(&alternative.items))).collect()
    }
}

/// What is left after each call, and along each branch of each decision.
pub(super) struct Continuations<'a> {
    callers: Vec<Vec<Rest<'a>>>,
    branches: HashMap<usize, Vec<Rest<'a>>>,
    /// The rules that skip other white space than a caller does. No move leads into or out of them.
    is_border: Vec<bool>,
    /// For each greedy loop, its iterations with nothing known of what follows them.
    lone_iterations: HashMap<usize, Vec<Rest<'a>>>,
}

impl<'a> Continuations<'a> {
    pub fn of(grammar: &'a Grammar) -> Self {
        let mut all = Self {
            callers: vec![Vec::new(); grammar.rules.len()],
            branches: HashMap::new(),
            is_border: vec![false; grammar.rules.len()],
            lone_iterations: HashMap::new(),
        };
        for root in grammar.roots() {
            all.callers[root.0].push(Rest::Anything);
        }
        for (id, rule) in grammar.ids().zip(&grammar.rules) {
            let rest = Rest::Callers(id).after(Part::Tails(id));
            rule.walk(&mut |expr| {
                if let Expr::Call(call) = expr {
                    all.is_border[call.rule.0] |= grammar[call.rule].region != rule.region;
                }
            });
            all.choice(&rule.heads, &rest);
            all.choice(&rule.tails, &rest);
            all.branches.entry(rule.tails.decision.0).or_default().push(Rest::Callers(id));
            all.lone_iterations.insert(rule.tails.decision.0, Rest::Anything.branches(&rule.tails));
        }
        all
    }

    pub fn branches(&self, decision: DecisionId) -> &[Rest<'a>] {
        &self.branches[&decision.0]
    }

    pub fn lone_iterations(&self, decision: DecisionId) -> Option<&[Rest<'a>]> {
        self.lone_iterations.get(&decision.0).map(Vec::as_slice)
    }

    fn choice(&mut self, choice: &'a Choice, rest: &Rest<'a>) {
        self.branches.insert(choice.decision.0, rest.branches(choice));
        for items in choice.alternatives.iter().map(|alternative| &alternative.items) {
            for (index, item) in items.iter().enumerate() {
                self.expr(&item.expr, &rest.after(Part::Items(&items[index + 1..])));
            }
        }
    }

    fn expr(&mut self, expr: &'a Expr, rest: &Rest<'a>) {
        match expr {
            Expr::Call(call) => self.callers[call.rule.0].push(rest.clone()),
            Expr::Token(token) => self.callers[token.rule.0].push(Rest::Anything),
            Expr::Group(choice) => self.choice(choice, rest),
            Expr::Repeat(repeat) => {
                let mut branches = vec![rest.clone()];
                branches.insert(repeat.iterating_branch(), rest.iteration(repeat));
                self.branches.insert(repeat.iteration.0, branches);
                self.branches.insert(repeat.later_iteration.0, vec![rest.later_iteration(repeat), rest.clone()]);
                if !repeat.is_lazy {
                    let body = Rest::Anything.after(Part::Expr(&repeat.body));
                    let later = repeat.separator.iter().map(|separator| body.after(Part::Expr(separator)));
                    self.lone_iterations.extend(later.map(|later| (repeat.later_iteration.0, vec![later])));
                    self.lone_iterations.insert(repeat.iteration.0, vec![body]);
                }
                self.expr(&repeat.body, &rest.after_iteration(repeat));
                repeat.separator.iter().for_each(|separator| self.expr(separator, &rest.iteration(repeat)));
            }
            Expr::Lexeme(inner) => self.expr(inner, &rest.after(Part::Skip)),
            _ => expr.children().into_iter().for_each(|inner| self.expr(inner, rest)),
        }
    }
}

/// How to look for moves.
#[derive(Clone, Copy, Default)]
pub(super) struct View {
    /// No white space stands here, so a skip takes nothing.
    pub is_past_white_space: bool,
    /// A token is read as a rule, and so may have other matches than its first.
    pub opens_tokens: bool,
    /// A call of this rule is not looked into.
    pub stops_at: Option<RuleId>,
}

impl<'a> Continuations<'a> {
    /// Every first move of any of `rests`, and what is left after each call that the view stops at.
    /// `None` if they cannot all be known, or `fuel` runs out.
    pub fn moves(
        &self,
        rests: Vec<Rest<'a>>,
        view: View,
        firsts: &mut FirstSets<'a>,
        fuel: &mut usize,
    ) -> Option<(Vec<Move<'a>>, Vec<Rest<'a>>)> {
        let grammar = firsts.grammar;
        let (mut moves, mut after_calls) = (Vec::new(), Vec::new());
        let mut returns: HashMap<RuleId, Vec<Vec<Terminal>>> = HashMap::new();
        let mut pending: Vec<(Rest<'a>, Vec<Terminal>)> =
            rests.into_iter().rev().map(|rest| (rest, Vec::new())).collect();
        while let Some((whole, mut unless)) = pending.pop() {
            *fuel = fuel.checked_sub(1)?;
            let mut only = |start: Option<Start>, rest: &Rest<'a>| {
                moves.push(Move { unless: unless.clone(), start, rest: rest.clone() });
                Vec::new()
            };
            let next = match &whole {
                Rest::Anything => return None,
                Rest::Callers(rule) if self.is_border[rule.0] => return None,
                Rest::Callers(rule) => {
                    let known = returns.entry(*rule).or_default();
                    if known.contains(&unless) {
                        continue;
                    }
                    known.push(unless.clone());
                    self.callers[rule.0].clone()
                }
                Rest::Then(link) => match &**link {
                    (Part::Items([]), rest) => vec![rest.clone()],
                    (Part::Items([first, later @ ..]), rest) => {
                        vec![rest.after(Part::Items(later)).after(Part::Expr(&first.expr))]
                    }
                    (Part::Iterations(repeat), rest) => vec![rest.later_iteration(repeat), rest.clone()],
                    (Part::Rule(rule), _) if self.is_border[rule.0] || grammar[*rule].block().is_some() => return None,
                    (Part::Rule(rule), rest) => rest.after(Part::Tails(*rule)).branches(&grammar[*rule].heads),
                    (Part::Tails(rule), rest) => [whole.branches(&grammar[*rule].tails), vec![rest.clone()]].concat(),
                    (Part::Skip, rest) if view.is_past_white_space => vec![rest.clone()],
                    (Part::Skip, rest) => only(None, rest),
                    (Part::Literal(literal), rest) => {
                        only(Some(Start::Terminal(Terminal::Literal(literal.clone()))), rest)
                    }
                    (Part::Expr(expr), rest) => match expr {
                        Expr::Terminal(Terminal::Never(_) | Terminal::Message(_) | Terminal::Error) => Vec::new(),
                        Expr::Terminal(Terminal::Empty) | Expr::Effect(_) | Expr::Left => vec![rest.clone()],
                        Expr::Token(token) if view.opens_tokens => vec![rest.after(Part::Rule(token.rule))],
                        Expr::Terminal(_) | Expr::Token(_) => only(Some(firsts.exact_start(expr)?), rest),
                        Expr::Call(call) if view.stops_at == Some(call.rule) => {
                            after_calls.push(rest.clone());
                            Vec::new()
                        }
                        Expr::Call(call) => vec![rest.after(Part::Rule(call.rule))],
                        Expr::Group(choice) => rest.branches(choice),
                        Expr::Repeat(repeat) => [rest.iteration(repeat)]
                            .into_iter()
                            .chain((repeat.min == 0).then(|| rest.clone()))
                            .collect(),
                        Expr::Lexeme(inner) => vec![rest.after(Part::Skip).after(Part::Expr(inner))],
                        Expr::Text(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => {
                            vec![rest.after(Part::Expr(inner))]
                        }
                        Expr::Lookahead { expr, is_negative } => {
                            if let Expr::Terminal(guard) = &**expr
                                && *is_negative
                                && !unless.contains(guard)
                            {
                                unless.push(guard.clone());
                            }
                            vec![rest.clone()]
                        }
                        // It may drop a branch that would match.
                        Expr::Cut => return None,
                    },
                },
            };
            pending.extend(next.into_iter().rev().map(|rest| (rest, unless.clone())));
        }
        Some((moves, after_calls))
    }
}
