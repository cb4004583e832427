//! The decisions of a normalized grammar, in the words of the grammar as it is written.

use mimico_generator::analyse::Decision;
use mimico_generator::{Compiled, TokenParts};
use mimico_language::diagnostics::{code, one_line};
use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{Alternative, Choice, DecisionId, Expr, Repeat, Rule, RuleId};
use mimico_language::source::Span;

/// A decision with more than one branch.
pub struct Fork {
    pub decision: DecisionId,
    /// Transformations copy a choice. The copies have one place.
    pub place: ForkSite,
    /// What is decided, to follow "the choice".
    pub subject: String,
    pub branches: Vec<Branch>,
    /// It is met only within tokens, lookahead and white space, where the first match counts.
    pub is_in_token: bool,
    pub is_conflict: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ForkSite {
    pub span: Span,
    pub kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Alternatives,
    /// Whether a left-recursive rule goes on.
    Tails,
    Iteration,
    LaterIteration,
}

#[derive(Default)]
pub struct Branch {
    pub name: String,
    /// It matches nothing, and leaves the input to what follows.
    pub is_stop: bool,
    pub has_cut: bool,
    /// It is written in another rule, out of which no cut would reach.
    pub is_borrowed: bool,
    /// The terminal or token that it is written to open with.
    pub first_symbol: Option<Expr>,
}

/// In the order of the grammar's text.
pub fn forks(compiled: &Compiled) -> Vec<Fork> {
    let grammar = compiled.grammar();
    let (pending, tokens) = (grammar.entry_rules().collect(), grammar.white_spaces().collect());
    let (parts, current) = (compiled.token_parts(), RuleId(0));
    let mut finder = Finder { compiled, parts, current, pending, tokens, is_in_token: false, forks: Vec::new() };
    let mut is_seen = vec![false; grammar.rules.len()];
    while let Some(id) = finder.next_rule() {
        if !std::mem::replace(&mut is_seen[id.0], true) {
            finder.current = id;
            finder.rule(&grammar[id]);
        }
    }
    finder.forks.sort_by_key(|fork| (fork.place, fork.decision.0));
    finder.forks
}

struct Finder<'a> {
    compiled: &'a Compiled,
    parts: TokenParts,
    current: RuleId,
    pending: Vec<RuleId>,
    /// They wait until every rule outside tokens has been seen.
    tokens: Vec<RuleId>,
    is_in_token: bool,
    forks: Vec<Fork>,
}

impl Finder<'_> {
    fn next_rule(&mut self) -> Option<RuleId> {
        self.is_in_token |= self.pending.is_empty();
        self.pending.pop().or_else(|| self.tokens.pop())
    }

    fn rule(&mut self, rule: &Rule) {
        let name = format!("`{}`", one_line(&rule.name));
        let span = self.name_span(rule);
        let heads = self.branches(&rule.heads, rule);
        let subject = format!("among the alternatives of {name}");
        if !rule.is_longest {
            self.add(rule.heads.decision, ForkSite { span, kind: Kind::Alternatives }, subject, heads);
        }

        let mut tails = self.branches(&rule.tails, rule);
        tails.push(Branch { name: format!("ending {name}"), is_stop: true, ..Branch::default() });
        self.add(rule.tails.decision, ForkSite { span, kind: Kind::Tails }, format!("of how {name} goes on"), tails);
    }

    /// What stands before the rule's type and its alternatives.
    fn name_span(&self, rule: &Rule) -> Span {
        let written = self.compiled.sources().slice(rule.span);
        rule.span.part(0..written.split([':', '=']).next().unwrap_or(written).trim_end().len())
    }

    /// Finds the forks within them too.
    fn branches(&mut self, choice: &Choice, rule: &Rule) -> Vec<Branch> {
        for item in choice.alternatives.iter().flat_map(|alternative| &alternative.items) {
            self.expr(&item.expr, item.span, rule);
        }
        let branch = |one: &Alternative| {
            let has_cut = one.items.iter().any(|item| holds_cut(&item.expr));
            let lender = one.origin.as_ref().map(|origin| &origin.rule).filter(|lender| ***lender != *rule.name);
            let of_lender = lender.map_or(String::new(), |lender| format!(" of `{}`", one_line(lender)));
            let first = one.items.first().map(|first| first.expr.core());
            Branch {
                name: self.alternative(one, rule) + &of_lender,
                is_stop: false,
                has_cut,
                is_borrowed: lender.is_some(),
                first_symbol: first.filter(|first| matches!(first, Expr::Terminal(_) | Expr::Token(_))).cloned(),
            }
        };
        choice.alternatives.iter().map(branch).collect()
    }

    fn alternative(&self, alternative: &Alternative, rule: &Rule) -> String {
        let called = alternative.items.first().and_then(|first| first.expr.rule());
        if let Some(called) = called.filter(|_| alternative.span == rule.span) {
            // A step that the removal of left recursion has made.
            return format!("the branch through `{}`", one_line(&self.compiled.grammar()[called].name));
        }
        let is_within = |span: &Span| alternative.span.start <= span.start && span.end <= alternative.span.end;
        let symbols = alternative.items.iter().map(|item| item.span).filter(is_within).reduce(Span::to);
        symbols.map_or("the empty alternative".to_owned(), |span| self.quote(span))
    }

    fn expr(&mut self, expr: &Expr, span: Span, rule: &Rule) {
        match expr {
            Expr::Call(call) => self.pending.push(call.rule),
            Expr::Token(token) => self.tokens.push(token.rule),
            Expr::Group(choice) => {
                let mut branches = self.branches(choice, rule);
                let mut subject = format!("among the branches of {}", self.quote(span));
                if expr.children().last().is_some_and(|last| last.looser_than().is_some()) {
                    subject = format!("of how far the operand in {} reaches", self.quote(span));
                    (branches[0].name, branches[1].name) =
                        ("the tight operand".to_owned(), "a looser expression".to_owned());
                }
                self.add(choice.decision, ForkSite { span, kind: Kind::Alternatives }, subject, branches);
            }
            _ => expr.children().into_iter().for_each(|child| self.expr(child, span, rule)),
        }
        if let Expr::Repeat(repeat) = expr {
            self.repeat(repeat, span);
        }
    }

    fn repeat(&mut self, repeat: &Repeat, span: Span) {
        let written = self.quote(span);
        let branches = |iteration: &str, stop: &str| {
            let mut branches = vec![Branch { name: stop.to_owned(), is_stop: true, ..Branch::default() }];
            let has_cut = holds_cut(&repeat.body) || repeat.separator.as_ref().is_some_and(holds_cut);
            branches
                .insert(repeat.iterating_branch(), Branch { name: iteration.to_owned(), has_cut, ..Branch::default() });
            branches
        };
        let (subject, first) = match repeat.can_repeat() && repeat.separator.is_none() {
            true => (format!("of when {written} stops"), branches("one more iteration", "stopping")),
            false => (format!("of whether to take {written}"), branches("taking it", "leaving it out")),
        };
        self.add(repeat.iteration, ForkSite { span, kind: Kind::Iteration }, subject, first);
        if repeat.separator.is_some() {
            let (place, subject) = (ForkSite { span, kind: Kind::LaterIteration }, format!("of when {written} stops"));
            self.add(repeat.later_iteration, place, subject, branches("one more item", "stopping"));
        }
    }

    fn add(&mut self, decision: DecisionId, place: ForkSite, subject: String, branches: Vec<Branch>) {
        if branches.len() < 2 {
            return;
        }
        let (is_in_token, Decision { conflicting, doubtful, unsure, .. }) =
            (self.is_in_token, self.compiled.decision(decision));
        // An automaton follows all the branches at once. Direct code tries them in turn, which is enough if the
        // first to match is sure to stand. Neither says which branch a value is to be built from.
        let is_interpreted = self.parts.lacks_automaton[self.current.0] && conflicting.meets(doubtful.or(*unsure));
        let is_scanned = is_in_token && !is_interpreted && !self.parts.is_taped[self.current.0];
        let is_conflict = !conflicting.is_empty() && !is_scanned;
        self.forks.push(Fork { decision, place, subject, branches, is_in_token, is_conflict });
    }

    fn quote(&self, span: Span) -> String {
        one_line(&code(self.compiled.sources().slice(span)))
    }
}

fn holds_cut(expr: &Expr) -> bool {
    let mut found = false;
    expr.walk(&mut |inner| found |= matches!(inner, Expr::Cut));
    found
}
