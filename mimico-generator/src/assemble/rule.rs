//! The instructions for a rule, its choices and its expressions.

use mimico_language::grammar::{
    Alternative, Call, Choice, DecisionId, Depth, Expr, Item, Operand, RuleId, Terminal, Value,
};
use mimico_language::syntax::Grouping;
use mimico_rt::internal::{Line, Op};

use super::{Assembler, Note, Obstacle, Pending, Purpose};

/// Where an expression stands.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    /// The rule returns right after it.
    pub is_last: bool,
    /// How many open choices a cut directly in it drops.
    pub cut_drops: u8,
}

impl<'a> Assembler<'a> {
    pub(super) fn rule(&mut self, id: RuleId) {
        self.rule = id;
        let rule = &self.analysis.grammar[id];
        self.unshare_if_lazy();
        let is_anchored = self.anchor();
        if let Some(longest) = rule.longest() {
            self.longest(longest);
        } else {
            self.choice(&rule.heads, Context { is_last: rule.tails.is_empty(), cut_drops: 0 }, true);
            self.tails(&rule.tails);
        }
        if is_anchored {
            self.end_anchor();
        }
        self.push(Op::Return);
    }

    fn tails(&mut self, tails: &'a Choice) {
        let Some(first) = tails.alternatives.first() else { return };
        let again = self.here();
        self.out.loops.entry(tails.decision).or_insert(again);
        let (has_levels, has_cut) = (first.level.is_some(), tails.has_cut());
        let choose = |count, conflicting| match (has_levels, has_cut) {
            (true, _) => Op::Operators(count, conflicting, has_cut),
            (false, true) => Op::ChooseOrCut(count, conflicting),
            (false, false) => Op::Choose(count, conflicting),
        };
        let mut branches = self
            .decision(tails.decision, choose, |branch| Some(tails.alternatives.get(branch)?.level?.number))
            .into_iter();
        for (tail, branch) in tails.alternatives.iter().zip(&mut branches) {
            self.land(branch);
            self.within(tails, tail, |this| this.alternative(tail, Context { is_last: false, cut_drops: 1 }, true));
            self.push(Op::Jump(again));
        }
        branches.for_each(|stop| self.land(stop));
        if has_levels {
            self.push(Op::EndOperand);
        }
    }

    fn choice(&mut self, choice: &'a Choice, context: Context, is_rule: bool) {
        if let [only] = choice.alternatives.as_slice()
            && only.level.is_none()
        {
            return self.within(choice, only, |this| this.alternative(only, context, is_rule));
        }
        let choose = match (choice.has_cut(), context.cut_drops) {
            (false, _) => Op::Choose,
            (true, 0) => Op::ChooseOrCut,
            (true, _) => Op::ChooseInLoop,
        };
        let guards_prefixes = is_rule && self.analysis.role(self.rule).takes_prefix_power;
        let branches = self.decision(choice.decision, choose, |branch| {
            Some(choice.alternatives[branch].level.filter(|_| guards_prefixes)?.number)
        });
        let mut ends = Vec::new();
        for (index, (alternative, branch)) in choice.alternatives.iter().zip(branches).enumerate() {
            self.land(branch);
            let context = Context { cut_drops: context.cut_drops + 1, ..context };
            self.within(choice, alternative, |this| this.alternative(alternative, context, is_rule));
            if index + 1 < choice.alternatives.len() {
                ends.push(self.push_pending(Op::Jump(0)));
            }
        }
        ends.into_iter().for_each(|end| self.land(end));
    }

    /// Pushes a choice and its branches, whose code is still to come.
    pub(super) fn decision(
        &mut self,
        id: DecisionId,
        choose: impl FnOnce(u32, u32) -> Op<'a>,
        level: impl Fn(usize) -> Option<u16>,
    ) -> Vec<Pending> {
        let decision = self.analysis.decision(id);
        let conflicting =
            self.out.set_id(if self.purpose == Purpose::Walk { decision.conflicting } else { Default::default() });
        self.push(choose(decision.branches.len() as u32, conflicting));
        let mut branches = Vec::new();
        for (index, branch) in decision.branches.iter().enumerate() {
            let first = self.out.lookahead_id(&branch.lookahead);
            branches.push(
                self.push_pending(level(index).map_or(Op::Branch(first, 0), |level| Op::Operator(first, 0, level))),
            );
        }
        self.noted_branches(id, branches)
    }

    fn alternative(&mut self, alternative: &'a Alternative, context: Context, is_rule: bool) {
        let notes = self.purpose == Purpose::Derivation || self.is_noted;
        self.note_start(alternative);
        let is_message = |item: &Item| matches!(item.expr.core(), Expr::Terminal(Terminal::Message(_)));
        if alternative.items.iter().any(is_message)
            && !self.analysis.grammar.starts_with_left(&alternative.items[0].expr)
        {
            self.push(Op::Begin);
        }
        let outer_marks = self.mark_start(alternative);
        let mut drops = context.cut_drops;
        let mut segments = alternative.items.split(|item| matches!(item.expr, Expr::Cut)).peekable();
        while let Some(items) = segments.next() {
            if segments.peek().is_some() {
                let drops = std::mem::take(&mut drops);
                self.part(|part| Op::Cut(part, drops), |this| this.items(items, Context::default()));
            } else if let Some(min_power) =
                self.purpose.last_operand(self.analysis, self.rule, alternative).filter(|_| is_rule)
                && let Some((last, before)) = items.split_last()
                && let Some(operand) = last.expr.core().rule()
            {
                self.items(before, Context::default());
                self.push(Op::LastOperand(operand.0 as u32, min_power));
            } else {
                self.items(
                    items,
                    Context { is_last: context.is_last && !(notes && alternative.origin.is_some()), cut_drops: 0 },
                );
            }
        }

        if is_rule && alternative.has_looser_operand() {
            self.push(Op::Followed);
        }

        let values = [(&alternative.value, &alternative.origin)]
            .into_iter()
            .chain(alternative.outers.iter().map(|outer| (&outer.value, &outer.origin)));
        for (index, (value, origin)) in values.enumerate() {
            if let Value::Action(action) = value {
                self.judge(action, index > 0, is_rule && alternative.outers.is_empty());
            }
            if let Some(origin) = origin.as_ref().filter(|_| notes) {
                self.note(Note::Close(origin));
            }
        }
        self.end_nodes(alternative);
        self.unmark(outer_marks);
        if let Some(level) = alternative.level.filter(|level| level.grouping == Grouping::NonAssociative) {
            self.push(Op::Ban(level.number));
        }
    }

    pub(super) fn items(&mut self, items: &'a [Item], context: Context) {
        for (index, item) in items.iter().enumerate() {
            let is_last = context.is_last && index + 1 == items.len();
            self.marked(item, |this| this.expr(&item.expr, Context { is_last, cut_drops: 0 }));
        }
    }

    pub(super) fn expr(&mut self, expr: &'a Expr, context: Context) {
        if let Some(Call { rule, operand: None, .. }) =
            self.analysis.last_call(self.rule, expr).filter(|_| context.is_last)
        {
            return self.push(Op::TailCall(rule.0 as u32));
        }
        if self.noted_leaf(expr) || self.outlined_leaf(expr) {
            return;
        }
        let inside = Context { is_last: false, ..context };
        match expr {
            Expr::Terminal(terminal) => self.terminal(terminal),
            Expr::Call(Call { rule, operand: Some(Operand { looser_than: Some(min_power), .. }), depth }) => {
                self.push(Op::Operand(rule.0 as u32, 0, *depth == Depth::Nested));
                self.push(Op::Looser(*min_power));
            }
            Expr::Call(Call { rule, operand, depth }) => self.push(match (operand, *depth == Depth::Nested) {
                (Some(operand), nests) => Op::Operand(rule.0 as u32, operand.min_power, nests),
                (None, true) => Op::Nest(rule.0 as u32),
                (None, false) if context.is_last && !self.analysis.reach.is_judged(self.rule) => {
                    Op::LastCall(rule.0 as u32)
                }
                (None, false) => Op::Call(rule.0 as u32),
            }),
            Expr::Token(token) => self.push(if token.is_named { Op::Token } else { Op::First }(token.rule.0 as u32)),
            Expr::Group(choice) => self.choice(choice, context, false),
            Expr::Repeat(repeat) => self.repeat(repeat, context.is_last),
            Expr::Text(inner) => self.expr(inner, context),
            Expr::Lexeme(inner) => {
                self.expr(inner, inside);
                self.out.code.extend(self.analysis.grammar.skipped_in(self.rule).map(|rule| Op::Skip(rule.0 as u32)));
            }
            Expr::Described(inner, label) => {
                self.push(Op::Label(label));
                self.expr(inner, inside);
                self.push(Op::EndLabel);
            }
            Expr::Except(inner, words) => self.part(Op::Part, |this| {
                this.expr(inner, Context::default());
                let words = this.out.words_id(words);
                this.push(Op::Except(words));
            }),
            Expr::Lookahead { expr, is_negative } => match expr.rule() {
                Some(rule) => self.push(if *is_negative { Op::NotAhead } else { Op::Ahead }(rule.0 as u32)),
                None => {
                    self.push(Op::Unless);
                    self.expr(expr, Context::default());
                }
            },
            Expr::Effect(action) => self.judge(action, false, false),
            Expr::Cut | Expr::Left => {}
        }
    }

    fn terminal(&mut self, terminal: &'a Terminal) {
        let op = match terminal {
            Terminal::Literal(literal) => return self.literal(literal),
            Terminal::Class(class) => Op::Class(self.class(class)),
            Terminal::Number(name) => Op::Digits(name),
            Terminal::Extern(parser) if self.purpose == Purpose::Command => {
                return self.abort(Obstacle::Extern(parser));
            }
            Terminal::Extern(parser) => {
                self.out.externs.push((self.here(), parser));
                Op::Extern(&parser.name, |_| None)
            }
            // A block's context ends with its call.
            Terminal::Empty | Terminal::Line(Line::Close, _) => return,
            Terminal::Line(line, region) => Op::Line(*line, self.analysis.grammar.on_empty_lines(*region).0 as u32),
            Terminal::Capture(step, label) => Op::Capture(*step, *label),
            Terminal::End => Op::End,
            Terminal::ByteOrderMark => Op::ByteOrderMark,
            Terminal::Error => return self.error(),
            Terminal::Message(words) => Op::Message(words),
            Terminal::Never(_) => Op::Never,
        };
        self.push(op);
    }
}
