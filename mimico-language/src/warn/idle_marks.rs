//! Precedence marks that change no parse.

use std::collections::HashSet;

use super::{Survey, Warnings, lone};
use crate::diagnostics::Warning;
use crate::grammar::{Alternative, Expr, RuleId};
use crate::syntax::{Grouping, Mark};

/// The sides on which an alternative has an operand.
#[derive(Clone, Copy)]
struct Operands {
    left: bool,
    right: bool,
}

pub(super) fn find(survey: &Survey<'_>) -> Warnings {
    let is_marked = |id: &&RuleId| survey.alternatives(**id).iter().any(|one| one.mark != Mark::default());
    let lenders = lenders(survey);
    survey
        .used
        .iter()
        .filter(is_marked)
        .filter(|id| !lenders.contains(id))
        .flat_map(|&id| in_rule(survey, id))
        .collect()
}

fn in_rule(survey: &Survey<'_>, id: RuleId) -> Warnings {
    let alternatives: Vec<(&Alternative, Operands)> =
        survey.alternatives(id).iter().map(|one| (one, operands(survey, id, one))).collect();
    let has_levels = alternatives
        .iter()
        .any(|(one, operands)| operands.right || (operands.left && one.mark.grouping == Grouping::NonAssociative));
    let rule = || survey.grammar[id].name.clone();

    let mut warnings = Vec::new();
    for peers in alternatives.chunk_by(|_, (next, _)| next.mark.joins) {
        let (has_left, has_right) = (peers.iter().any(|(_, has)| has.left), peers.iter().any(|(_, has)| has.right));
        let is_operator = |(_, has): &(&Alternative, Operands)| has.left || has.right;
        let (first_operator, last_operator) = (peers.iter().position(is_operator), peers.iter().rposition(is_operator));
        for (index, (peer, _)) in peers.iter().enumerate() {
            let Some(mark) = spelling(peer.mark) else { continue };
            let joins_operators = first_operator.is_some_and(|first| first < index) && last_operator >= Some(index);
            let warning = match peer.mark.grouping {
                _ if !has_levels => Warning::MarkWithoutOperators { mark, rule: rule() },
                Grouping::Right if !(has_left && has_right) => Warning::MarkWithoutInfix { mark, rule: rule() },
                Grouping::NonAssociative if !has_left => Warning::MarkWithoutInfix { mark, rule: rule() },
                Grouping::Left if !joins_operators => Warning::MarkWithoutPeer { mark },
                _ => continue,
            };
            warnings.push(warning.at(peer.span));
        }
    }
    warnings
}

fn spelling(mark: Mark) -> Option<&'static str> {
    match mark.grouping {
        Grouping::Left => mark.joins.then_some("|="),
        Grouping::Right => Some(if mark.joins { "=|" } else { "." }),
        Grouping::NonAssociative => Some("%nonassoc"),
    }
}

fn operands(survey: &Survey<'_>, id: RuleId, alternative: &Alternative) -> Operands {
    // An alternative that is only a name may stand for that rule's alternatives.
    let mut stand_ins = named_rules(survey, [alternative]).into_iter().flat_map(|named| survey.alternatives(named));
    Operands {
        left: survey.opens_with_operand(id, alternative),
        right: survey.closes_with_operand(id, alternative) || stand_ins.any(|one| survey.closes_with_operand(id, one)),
    }
}

/// The rules whose prefix operators may take their place in a left-recursive rule, marks and all.
fn lenders(survey: &Survey<'_>) -> HashSet<RuleId> {
    let is_left_recursive = |id: &RuleId| survey.left_cycles[id.0].is_some();
    let borrowers = survey.used.iter().copied().filter(is_left_recursive);
    let mut named = named_rules(survey, borrowers.flat_map(|id| survey.alternatives(id)));
    let may_be_prefix =
        |one: &Alternative| survey.last_calls(one).iter().any(is_left_recursive) || lone_call(one).is_some();
    named.retain(|id| !is_left_recursive(id) && survey.alternatives(*id).iter().any(may_be_prefix));
    named
}

/// The rules that the alternatives lead to through alternatives that are only a name.
fn named_rules<'a>(survey: &Survey<'a>, alternatives: impl IntoIterator<Item = &'a Alternative>) -> HashSet<RuleId> {
    let mut found = HashSet::new();
    let mut pending: Vec<RuleId> = alternatives.into_iter().filter_map(lone_call).collect();
    while let Some(id) = pending.pop() {
        if found.insert(id) {
            pending.extend(survey.alternatives(id).iter().filter_map(lone_call));
        }
    }
    found
}

fn lone_call(alternative: &Alternative) -> Option<RuleId> {
    if let Expr::Call(call) = lone(alternative)? { Some(call.rule) } else { None }
}
