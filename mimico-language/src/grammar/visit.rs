//! Branches through a grammar.

use super::{Action, Alternative, Choice, Expr, Grammar, Rule, RuleId, Value};

impl Grammar {
    /// The rules that a rule uses. Skipping white space is no use of a rule.
    pub fn uses(&self, id: RuleId) -> Vec<RuleId> {
        let mut used = Vec::new();
        self[id].walk(&mut |expr| used.extend(expr.rule()));
        used
    }

    /// Whether the first thing in it is the value that has been parsed so far.
    pub fn starts_with_left(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Left => true,
            Expr::Call(call) => self[call.rule].left.is_some(),
            _ => expr.children().first().is_some_and(|first| self.starts_with_left(first)),
        }
    }
}

impl Rule {
    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        self.heads.alternatives.iter().chain(&self.tails.alternatives)
    }

    pub fn alternatives_mut(&mut self) -> impl Iterator<Item = &mut Alternative> {
        self.heads.alternatives.iter_mut().chain(&mut self.tails.alternatives)
    }

    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        self.alternatives().for_each(|alternative| alternative.walk(visit));
    }

    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        self.alternatives_mut().for_each(|alternative| alternative.walk_mut(visit));
    }

    /// Whether precedence has a say in what it matches.
    pub fn has_levels(&self) -> bool {
        self.alternatives().any(|alternative| alternative.level.is_some()) || self.has_operands()
    }

    /// Whether it has right operands, and so takes the loosest level that it may hold.
    pub fn has_operands(&self) -> bool {
        let mut found = false;
        self.walk(&mut |expr| found |= matches!(expr, Expr::Call(call) if call.operand.is_some()));
        found
    }
}

impl Choice {
    pub fn is_empty(&self) -> bool {
        self.alternatives.is_empty()
    }

    pub fn has_cut(&self) -> bool {
        self.alternatives.iter().any(Alternative::has_cut)
    }
}

impl Alternative {
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        self.items.iter().for_each(|item| item.expr.walk(visit));
    }

    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        self.items.iter_mut().for_each(|item| item.expr.walk_mut(visit));
    }

    pub fn has_cut(&self) -> bool {
        self.items.iter().any(|item| matches!(item.expr, Expr::Cut))
    }

    /// Whether it must check at its end that input has followed each looser operand.
    pub fn has_looser_operand(&self) -> bool {
        let mut found = false;
        self.walk(&mut |expr| found |= expr.looser_than().is_some());
        found
    }

    /// The actions at its end: its own, then those of its outers.
    pub fn final_actions(&self) -> impl Iterator<Item = &Action> {
        let values = [&self.value].into_iter().chain(self.outers.iter().map(|outer| &outer.value));
        values.filter_map(|value| if let Value::Action(action) = value { Some(&**action) } else { None })
    }
}

impl Expr {
    /// The rule that it calls or takes as a token.
    pub fn rule(&self) -> Option<RuleId> {
        match self {
            Expr::Call(call) => Some(call.rule),
            Expr::Token(token) => Some(token.rule),
            _ => None,
        }
    }

    /// See [`super::Operand::looser_than`].
    pub fn looser_than(&self) -> Option<u16> {
        if let Expr::Call(call) = self { call.operand?.looser_than } else { None }
    }

    /// The expression within those that add only a value, a name or white space to it.
    pub fn core(&self) -> &Expr {
        match self {
            Expr::Text(inner) | Expr::Lexeme(inner) | Expr::Described(inner, _) => inner.core(),
            _ => self,
        }
    }

    pub fn core_mut(&mut self) -> &mut Expr {
        match self {
            Expr::Text(inner) | Expr::Lexeme(inner) | Expr::Described(inner, _) => inner.core_mut(),
            _ => self,
        }
    }

    /// Whether it is a group with a cut, which reaches the repetition around it.
    pub fn is_cut_group(&self) -> bool {
        matches!(self.core(), Expr::Group(choice) if choice.has_cut())
    }

    pub fn children(&self) -> Vec<&Expr> {
        match self {
            Expr::Group(choice) => {
                choice.alternatives.iter().flat_map(|branch| &branch.items).map(|item| &item.expr).collect()
            }
            Expr::Repeat(repeat) => [&repeat.body].into_iter().chain(&repeat.separator).collect(),
            Expr::Text(inner) | Expr::Lexeme(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => vec![inner],
            Expr::Lookahead { expr, .. } => vec![expr],
            _ => Vec::new(),
        }
    }

    pub fn children_mut(&mut self) -> Vec<&mut Expr> {
        match self {
            Expr::Group(choice) => {
                choice.alternatives.iter_mut().flat_map(|branch| &mut branch.items).map(|item| &mut item.expr).collect()
            }
            Expr::Repeat(repeat) => [&mut repeat.body].into_iter().chain(&mut repeat.separator).collect(),
            Expr::Text(inner) | Expr::Lexeme(inner) | Expr::Described(inner, _) | Expr::Except(inner, _) => vec![inner],
            Expr::Lookahead { expr, .. } => vec![expr],
            _ => Vec::new(),
        }
    }

    /// Visits this expression, then all within it.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        self.children().into_iter().for_each(|child| child.walk(visit));
    }

    /// Visits all within this expression, then the expression itself.
    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        self.children_mut().into_iter().for_each(|child| child.walk_mut(visit));
        visit(self);
    }

    /// Like `walk`, but for what lookahead holds, whose actions never run.
    pub fn walk_taken<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        if !matches!(self, Expr::Lookahead { .. }) {
            visit(self);
            self.children().into_iter().for_each(|child| child.walk_taken(visit));
        }
    }

    /// The actions that stand directly in this expression.
    pub fn actions(&self) -> Vec<&Action> {
        match self {
            Expr::Effect(action) => vec![action],
            Expr::Group(choice) => choice.alternatives.iter().flat_map(Alternative::final_actions).collect(),
            _ => Vec::new(),
        }
    }
}
