//! Which rules have a generated scanner, and of what kind. A simple token keeps its direct code, which
//! needs no table.

use mimico_language::facts::ByteSetExt;
use mimico_language::grammar::{DecisionId, Depth, Expr, Longest, RuleId, Unit};
use mimico_language::graph::Graph;

use super::{Dfa, Goal};
use crate::analyse::{Analysis, trivia};

#[derive(Default)]
pub struct Scanner {
    /// It has code in the shape of the rule, which goes first if it has an automaton too.
    pub is_direct: bool,
    pub dfa: Option<Dfa>,
}

pub struct Scanners {
    /// By rule. A rule that is used only within automata has none.
    scanners: Vec<Option<Scanner>>,
    /// The entry points that would need the search, but skip nothing and are regular languages over text.
    pub recognizers: Vec<(RuleId, Dfa)>,
}

impl Scanners {
    pub fn of(analysis: &Analysis) -> Self {
        let grammar = &analysis.grammar;
        let users = Graph::of_uses(grammar).reversed();
        let with_at_least = |least| users.reach(grammar.ids().filter(|&id| need(analysis, id) >= least));
        let (wants_automaton, is_slow) = (with_at_least(Need::BackUp), with_at_least(Need::Replacement));

        let mut scanners: Vec<Option<Scanner>> = grammar.ids().map(|_| None).collect();
        let mut is_tried = vec![false; scanners.len()];
        // Each rule comes with whether it is called, rather than taken as a first match.
        let mut pending: Vec<(RuleId, bool)> = first_matches(analysis).into_iter().map(|id| (id, false)).collect();
        while let Some((id, is_called)) = pending.pop() {
            let scanner = scanners[id.0].get_or_insert_default();
            if !is_called && wants_automaton[id.0] && !std::mem::replace(&mut is_tried[id.0], true) {
                scanner.dfa = match grammar[id].longest() {
                    Some(Longest::OfCall(body)) => Dfa::of(analysis, body, Goal::Longest),
                    _ => Dfa::of(analysis, id, Goal::First),
                };
            }
            let is_replaced = scanner.dfa.is_some() && is_slow[id.0] && !is_called;
            // Direct code cannot go through all the matches of a rule, and leaves that to the interpreter.
            let gives_up = matches!(grammar[id].longest(), Some(Longest::OfCall(_)));
            if !is_replaced && !std::mem::replace(&mut scanner.is_direct, true) && !gives_up {
                grammar[id]
                    .walk(&mut |expr| pending.extend(expr.rule().map(|used| (used, matches!(expr, Expr::Call(_))))));
            }
        }
        let is_searched = |id: &RuleId| {
            analysis.role(*id).reads_tape && grammar.white_space.is_none() && grammar.settings.unit == Unit::Character
        };
        let entries =
            grammar.ids().filter(|id| grammar.whole_entries().any(|entry| entry.rule == *id)).filter(is_searched);
        let recognizers = entries.filter_map(|id| Some((id, Dfa::of(analysis, id, Goal::Whole)?))).collect();
        Self { scanners, recognizers }
    }

    pub fn get(&self, rule: RuleId) -> Option<&Scanner> {
        self.scanners[rule.0].as_ref()
    }
}

/// The rules whose scanners are asked for from outside the scanners.
fn first_matches(analysis: &Analysis) -> Vec<RuleId> {
    let grammar = &analysis.grammar;
    let mut rules: Vec<RuleId> = grammar
        .white_spaces()
        .chain(grammar.names.iter().copied())
        .chain(analysis.lexicon.reserving.iter().copied())
        .chain(analysis.lexicon.name.as_ref().map(|name| name.rule))
        .collect();
    if grammar.settings.has_syntax_tree {
        rules.extend(trivia(grammar).into_iter().map(|(rule, _)| rule));
    }
    for id in grammar.ids() {
        let is_only_scanned = analysis.role(id).has_scanner && !analysis.role(id).has_walker;
        grammar[id].walk(&mut |expr| match expr {
            Expr::Token(token) if token.is_named || !is_only_scanned => rules.push(token.rule),
            Expr::Lookahead { expr, .. } => rules.extend(expr.rule()),
            _ => {}
        });
    }
    rules
}

/// What direct code needs of an automaton.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Nothing,
    /// It is quicker than a table as long as the first branch that it takes is right.
    BackUp,
    /// It gives up on ordinary text, or reads it once for each of several pieces.
    Replacement,
}

fn need(analysis: &Analysis, id: RuleId) -> Need {
    let of_decision = |id: DecisionId, if_doubtful: Need| match analysis.decision(id) {
        decision if !decision.unsure.is_empty() => Need::Replacement,
        decision if !decision.doubtful.is_empty() => if_doubtful,
        _ => Need::Nothing,
    };
    let rule = &analysis.grammar[id];
    if rule.is_longest {
        return Need::Replacement;
    }
    let mut need = of_decision(rule.heads.decision, Need::BackUp).max(of_decision(rule.tails.decision, Need::BackUp));
    rule.walk(&mut |expr| {
        need = need.max(match expr {
            Expr::Call(call) if call.depth != Depth::Shallow => Need::BackUp,
            Expr::Group(choice) => of_decision(choice.decision, Need::BackUp),
            // An exact count never chooses.
            Expr::Repeat(repeat) if repeat.max != Some(repeat.min) => {
                let if_doubtful = if repeat.is_lazy { Need::Replacement } else { Need::BackUp };
                of_decision(repeat.iteration, if_doubtful).max(of_decision(repeat.later_iteration, if_doubtful))
            }
            _ => Need::Nothing,
        })
    });
    need
}
