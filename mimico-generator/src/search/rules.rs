//! The steps for a rule, its alternatives and their symbols.

use std::rc::Rc;

use mimico_language::grammar::{Action, Alternative, Call, Depth, Expr, Item, Rule, RuleId, Terminal, Value};
use mimico_language::syntax::Grouping;
use mimico_rt::internal::Line;

use super::memo::has_many_levels;
use super::{Builder, Step, StepId, Symbol};
use crate::analyse::Lookahead;
use crate::assemble::{Anchors, has_effect, is_read};

impl<'a> Builder<'a, '_> {
    pub(super) fn rule_step(&mut self) -> StepId {
        let (id, rule) = (self.rule, &self.analysis.grammar[self.rule]);
        let is_anchored = self.assembly.anchors.contains(&id);
        let mut body = if rule.is_longest
            || has_many_levels(rule)
            || (is_anchored && self.assembly.anchoring == Anchors::Replayed)
        {
            self.add(Step::Unknown)
        } else {
            let parts = [self.choice(&rule.heads, true)].into_iter().chain(self.tails(&rule.tails)).collect();
            self.sequence(parts)
        };
        if let Some((line, region)) = rule.block() {
            body = self.add(Step::Block(line, region, body));
        }
        if is_anchored {
            body = self.add(Step::Anchored(id, body));
        }
        if self.uses.is_memoized(id) {
            let unless = self.without_calls(rule).map(|set| self.assembly.lookahead_id(&set));
            return self.add(Step::Memoized { rule: id, step: body, unless });
        }
        if self.purpose.judges(self.analysis, id) && rule.left.is_none() {
            body = self.add(Step::Finished(id, body));
        }
        if self.analysis.role(id).checks_stack { self.add(Step::WithStack(body)) } else { body }
    }

    /// The lookahead at which only alternatives of terminals and tokens are tried, if there is any.
    fn without_calls(&self, rule: &Rule) -> Option<Lookahead> {
        let (mut flat, mut others) = (self.analysis.lexicon.nothing(), self.analysis.lexicon.nothing());
        for (head, branch) in rule.heads.alternatives.iter().zip(&self.analysis.decision(rule.heads.decision).branches)
        {
            let is_flat = head.items.iter().all(|item| matches!(item.expr.core(), Expr::Terminal(_) | Expr::Token(_)));
            if is_flat { flat.add(&branch.lookahead) } else { others.add(&branch.lookahead) }
        }
        flat.0.iter_mut().zip(others.0).for_each(|(flat, others)| *flat &= !others);
        let is_useful =
            rule.tails.is_empty() && !self.purpose.judges(self.analysis, self.rule) && flat.members().next().is_some();
        is_useful.then_some(flat)
    }

    pub(super) fn alternative(&mut self, alternative: &'a Alternative, is_rule: bool) -> StepId {
        let is_marked = self.purpose.judges(self.analysis, self.rule) && has_effect(alternative);
        let is_read = |item: &Item| is_marked && is_read(alternative, item);
        let ends_in_operand = is_rule && self.purpose.last_operand(self.analysis, self.rule, alternative).is_some();
        let mut segments = vec![Vec::new()];
        for (index, item) in alternative.items.iter().enumerate() {
            let step = match item.expr.core() {
                Expr::Cut => {
                    segments.push(Vec::new());
                    continue;
                }
                Expr::Call(call) if ends_in_operand && index + 1 == alternative.items.len() => self.call(call, true),
                _ => self.expr(&item.expr),
            };
            let step = if is_read(item) { self.add(Step::Value(step)) } else { step };
            segments.last_mut().into_iter().for_each(|segment| segment.push(step));
        }
        let mut last = segments.pop().unwrap_or_default();
        last.extend((is_rule && alternative.has_looser_operand()).then(|| self.add(Step::Followed)));
        for value in [&alternative.value].into_iter().chain(alternative.outers.iter().map(|outer| &outer.value)) {
            if let Value::Action(action) = value {
                last.push(self.effect(action));
            }
        }

        let mut step = self.sequence(last);
        // What comes before a later cut is matched from the first end of what comes before the first.
        for (index, segment) in segments.into_iter().enumerate().rev() {
            let before = self.sequence(segment);
            step = match index {
                0 => self.add(Step::Cut { before, after: step }),
                _ => {
                    let first = self.add(Step::First(before));
                    self.sequence(vec![first, step])
                }
            };
        }
        if is_marked {
            let marks = 2 * alternative.items.iter().filter(|item| is_read(item)).count() as u32;
            step = self.add(Step::Marked { marks, step });
        }
        let banned = alternative.level.filter(|level| level.grouping == Grouping::NonAssociative);
        let ban = banned.map(|level| self.add(Step::Ban(level.number)));
        self.sequence([step].into_iter().chain(ban).collect())
    }

    pub(super) fn expr(&mut self, expr: &'a Expr) -> StepId {
        let skips = Some(self.analysis.grammar[self.rule].region);
        let step = match expr {
            Expr::Lexeme(inner) if !self.out.white_space.is_empty() => match self.symbol(inner) {
                Some(symbol) => Step::Match { symbol, skips },
                None => {
                    let skip = Step::Match { symbol: Symbol::Terminal(Terminal::Empty), skips };
                    let parts = vec![self.expr(inner), self.add(skip)];
                    return self.sequence(parts);
                }
            },
            Expr::Text(inner) | Expr::Described(inner, _) | Expr::Lexeme(inner) => return self.expr(inner),
            Expr::Terminal(Terminal::Empty) | Expr::Left | Expr::Cut => return self.sequence(Vec::new()),
            // The step of a block takes these.
            Expr::Terminal(Terminal::Line(Line::Deeper | Line::Outermost | Line::Close, _)) => {
                return self.sequence(Vec::new());
            }
            Expr::Terminal(Terminal::Line(line, region)) => Step::Line(*line, *region),
            Expr::Terminal(Terminal::Capture(..)) => Step::Unknown,
            Expr::Terminal(_) | Expr::Token(_) => match (self.symbol(expr), expr) {
                (Some(symbol), _) => Step::Match { symbol, skips: None },
                (None, Expr::Token(token)) => Step::First(self.judged_token(token.rule)),
                (None, Expr::Terminal(Terminal::Extern(_))) => Step::Unknown,
                (None, _) => Step::Never,
            },
            Expr::Call(call) => return self.call(call, false),
            Expr::Group(choice) => return self.choice(choice, false),
            Expr::Repeat(repeat) => return self.repeat(repeat),
            Expr::Except(inner, words) => Step::Except { step: self.expr(inner), words: self.assembly.words_id(words) },
            Expr::Lookahead { expr, is_negative } => match (self.symbol(expr), expr.rule()) {
                (Some(symbol), _) => Step::Ahead { symbol, is_wanted: !is_negative },
                (None, Some(rule)) => Step::AheadOf { step: self.judged_token(rule), is_wanted: !is_negative },
                (None, None) => unreachable!("lookahead holds a token or a terminal"),
            },
            Expr::Effect(action) => return self.effect(action),
        };
        self.add(step)
    }

    /// What a scanner matches.
    fn symbol(&self, expr: &Expr) -> Option<Symbol> {
        match expr {
            Expr::Text(inner) | Expr::Described(inner, _) => self.symbol(inner),
            Expr::Terminal(Terminal::Never(_) | Terminal::Message(_) | Terminal::Error) => None,
            Expr::Terminal(Terminal::Line(..) | Terminal::Capture(..)) => None,
            Expr::Terminal(Terminal::Extern(_)) if self.assembly.externs.is_empty() => None,
            Expr::Terminal(terminal) => Some(Symbol::Terminal(terminal.clone())),
            Expr::Token(token) if !self.purpose.judges(self.analysis, token.rule) => {
                let is_cached = self.uses.is_cached(token.rule) && !self.analysis.reach.needs_context(token.rule);
                Some(Symbol::Token { rule: token.rule, is_cached })
            }
            _ => None,
        }
    }

    fn judged_token(&mut self, rule: RuleId) -> StepId {
        self.call(&Call { rule, operand: None, depth: Depth::Shallow }, false)
    }

    fn call(&mut self, call: &Call, is_last: bool) -> StepId {
        let mut step = self.add(Step::Rule(call.rule));
        if call.operand.is_some_and(|operand| operand.looser_than.is_some()) {
            step = self.add(Step::LooserOperand(step));
        } else if let Some(operand) = call.operand {
            step = self.add(Step::Operand { min_power: operand.min_power, step, is_last });
        } else if self.analysis.grammar[call.rule].has_levels() {
            step = self.add(Step::WholeExpression(step));
        }
        if call.depth == Depth::Nested && !is_last { self.add(Step::Nested(step)) } else { step }
    }

    fn effect(&mut self, action: &Rc<Action>) -> StepId {
        match self.assembly.judged(action) {
            Some((number, marks)) => {
                let certain = action.uses_try.then(|| self.add(Step::Certain));
                let judge = self.add(Step::Judge { action: number, marks });
                self.sequence(certain.into_iter().chain([judge]).collect())
            }
            None if self.purpose.is_stopped_by(self.analysis, action) => self.add(Step::Unknown),
            None => self.sequence(Vec::new()),
        }
    }
}
