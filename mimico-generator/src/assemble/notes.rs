//! The program of the `mimico` command, which tells what the search does in the user's own terms.
//!
//! It holds each rule twice. The first copy is silent, and serves tokens, white space and lookahead.
//! The second has the notes.

use mimico_language::grammar::{Action, Alternative, DecisionId, Expr, Extern, Origin, Terminal};
use mimico_rt::internal::{Capture, Op};

use super::{Assembler, Pending, Purpose};
use crate::analyse::Analysis;

/// What the search has come to when it passes a `Note`.
#[derive(Clone, Copy)]
pub enum Note<'a> {
    /// One of the user's alternatives starts.
    Open(&'a Origin),
    /// A left-recursive one does: what has just been matched is its first part.
    Extend(&'a Origin),
    Close(&'a Origin),
    /// A terminal, a token or a lookahead is tried.
    Try(&'a Expr),
    Match(&'a Expr),
    /// This branch of a decision is taken.
    Branch(DecisionId, usize),
}

/// What only the compiled parser can decide.
#[derive(Clone, Copy)]
pub enum Obstacle<'a> {
    Extern(&'a Extern),
    /// A strict action that may `fail!`.
    Action(&'a Action),
}

impl Purpose {
    /// A strict action that cannot reject anything is no obstacle to the command.
    pub fn is_stopped_by(self, analysis: &Analysis, action: &Action) -> bool {
        self == Purpose::Command && analysis.grammar.settings.is_strict && action.is_effect && action.calls_fail
    }
}

impl<'a> Assembler<'a> {
    /// Adds the second copy of each rule.
    pub(super) fn noted_rules(&mut self) {
        let (first_op, first_rule) = (self.out.code.len(), self.out.rules.len() as u32);
        self.is_noted = true;
        self.rules();
        for op in &mut self.out.code[first_op..] {
            if let Op::Call(rule)
            | Op::Nest(rule)
            | Op::TailCall(rule)
            | Op::LastCall(rule)
            | Op::Operand(rule, ..)
            | Op::LastOperand(rule, _) = op
            {
                *rule += first_rule;
            }
        }
    }

    pub(super) fn note(&mut self, note: Note<'a>) {
        self.push(Op::Note(self.out.notes.len() as u32));
        self.out.notes.push(note);
    }

    /// Opens the alternative, within those that it stands in for.
    pub(super) fn note_start(&mut self, alternative: &'a Alternative) {
        if !self.is_noted {
            return;
        }
        let grammar = &self.analysis.grammar;
        let extends = alternative.items.first().is_some_and(|first| grammar.starts_with_left(&first.expr));
        let outers = alternative.outers.iter().rev().map(|outer| &outer.origin);
        for origin in outers.chain([&alternative.origin]).flatten() {
            self.note(if extends { Note::Extend(origin) } else { Note::Open(origin) });
        }
    }

    /// Assembles what has no parts that the user would see, and says whether `expr` is that.
    pub(super) fn noted_leaf(&mut self, expr: &'a Expr) -> bool {
        let is_leaf = match expr {
            Expr::Terminal(Terminal::Line(..)) => false,
            Expr::Terminal(Terminal::Capture(step, _)) => *step == Capture::Same,
            Expr::Terminal(terminal) => !matches!(terminal, Terminal::Empty | Terminal::ByteOrderMark),
            _ => matches!(expr, Expr::Token(_) | Expr::Lookahead { .. }),
        };
        if !(self.is_noted && is_leaf) {
            return false;
        }
        self.note(Note::Try(expr));
        self.is_noted = false;
        self.expr(expr, Default::default());
        self.is_noted = true;
        self.note(Note::Match(expr));
        true
    }

    /// Takes each branch through a note on to its code.
    pub(super) fn noted_branches(&mut self, decision: DecisionId, branches: Vec<Pending>) -> Vec<Pending> {
        if !self.is_noted {
            return branches;
        }
        let through_note = |(index, branch)| {
            self.land(branch);
            self.note(Note::Branch(decision, index));
            self.push_pending(Op::Jump(0))
        };
        branches.into_iter().enumerate().map(through_note).collect()
    }

    pub(super) fn abort_if_judged(&mut self, action: &'a Action) {
        if self.purpose.is_stopped_by(self.analysis, action) {
            self.abort(Obstacle::Action(action));
        }
    }

    pub(super) fn abort(&mut self, obstacle: Obstacle<'a>) {
        self.push(Op::Abort(self.out.obstacles.len() as u32));
        self.out.obstacles.push(obstacle);
    }
}
